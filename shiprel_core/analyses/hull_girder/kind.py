"""What ShipRel registers of this kind: its inputs, its run and the data of a new one."""

import tomllib
from typing import Any

from shiprel_core.analyses.base import Kind, StudyHooks
from shiprel_core.analyses.hull_girder.inputs import HullGirder
from shiprel_core.analyses.hull_girder.run import run
from shiprel_core.errors import InputError
from shiprel_core.mechanics.strength.elements import elements_of
from shiprel_core.resources import resource
from shiprel_core.ship.steel import DENSITY


def _new() -> dict[str, Any]:
    text = resource("examples", "11-aframax.shiprel").read_text(encoding="utf-8")
    data: dict[str, Any] = tomllib.loads(text)["analysis"][0]
    return data | {"name": "Hull girder", "ultimate_moment": {"as built": data["ultimate_moment"]["as built"]}}


def _area(inputs: HullGirder) -> float:
    if inputs.linked.section is None:
        raise InputError("Only a hull girder with a midship section has an area.")
    return elements_of(inputs.linked.section.geometry, False).area


_HOOKS = StudyHooks(
    metrics=lambda inputs: (
        "beta",
        "pf",
        "beta_intact",
        *("beta_damaged",) * bool(inputs.damage),
        *("pf_casualty",) * inputs.has_casualty,
    ),
    quantities={"area": _area, "weight": lambda inputs: DENSITY * _area(inputs)},
    cautions=lambda inputs: [
        "The designs are solved by FORM alone." + " Weights are those of one metre of the hull." * bool(inputs.section)
    ],
    weighed=lambda inputs: inputs.section is not None,
)
KIND = Kind(HullGirder, run, _new, _HOOKS)
