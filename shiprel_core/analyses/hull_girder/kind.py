"""What ShipRel registers of this kind: its inputs, its run and the data of a new one."""

import tomllib
from typing import Any

from shiprel_core.analyses.base import Kind, StudyHooks
from shiprel_core.analyses.hull_girder.accidents import FREQUENCIES
from shiprel_core.analyses.hull_girder.inputs import HullGirder
from shiprel_core.analyses.hull_girder.result import GirderResult
from shiprel_core.analyses.hull_girder.run import run
from shiprel_core.analyses.hull_girder.ship_defaults import can_flood
from shiprel_core.errors import InputError
from shiprel_core.mechanics.strength.scantlings import properties_of, scantlings_of
from shiprel_core.resources import resource
from shiprel_core.schema.assumed import starting_values
from shiprel_core.ship.model import Ship
from shiprel_core.ship.steel import DENSITY


def _new(ship: Ship | None) -> dict[str, Any]:
    """A ship gives its own loads. With none, the published Aframax is there to be typed over."""
    if ship is None:
        text = resource("examples", "11-aframax.shiprel").read_text(encoding="utf-8")
        published = tomllib.loads(text)["analysis"][0]
        data = {key: published[key] for key in ("psi", "k_uw", "variables", "damage")}
        data["ultimate_moment"] = {"as built": published["ultimate_moment"]["as built"]}
    elif ship.has_section:
        unflooded = {"loss": "sample", "k_us_intact": 1.0, "k_us_damaged": 1.0}
        frequencies = FREQUENCIES["IACS 2014"].items()
        damage = [{"name": name, "annual_probability": chance} | unflooded for name, chance in frequencies]
        data = {"psi": 1.0, "k_uw": 1.0, "damage": damage}
    else:
        data = {"psi": 1.0}
    flooded = {"k_us": "cases"} if "damage" in data and can_flood(ship) else {}
    return {"kind": "hull_girder", **data, **flooded, "assumed": starting_values(data, *data)}


def _area(inputs: HullGirder) -> float:
    if inputs.ship is None or not inputs.uses_section:
        raise InputError("Only a hull girder with a midship section has an area.")
    return properties_of(scantlings_of(inputs.ship, net=False)).area


def _metrics(inputs: HullGirder) -> list[str]:
    further = {"beta_damaged": bool(inputs.damage), "pf_casualty": inputs.has_casualty}
    return ["beta", "pf", "beta_intact", *(key for key, applies in further.items() if applies)]


def _cautions(inputs: HullGirder) -> list[str]:
    by_form = ["The designs are solved by FORM alone, as the analysis is."] * (not inputs.simulate)
    return by_form + ["Weights are those of one metre of the hull."] * inputs.uses_section


def _margins(result: GirderResult) -> tuple[float | None, float | None]:
    """The target is for each case, given its accident, and for the loading conditions together."""
    cases = [*result.cases, *(result.casualty.cases if result.casualty else ())]
    betas = [beta for beta in (*(case.beta for case in cases), *result.joint.values()) if beta is not None]
    return min(betas, default=None), max((check.usage for check in result.rule_checks), default=None)


_HOOKS = StudyHooks(
    metrics=_metrics,
    quantities={"area": _area, "weight": lambda inputs: DENSITY * _area(inputs)},
    cautions=_cautions,
    margins=_margins,
    weighed=lambda inputs: inputs.uses_section,
)
KIND = Kind(HullGirder, run, _new, _HOOKS)
