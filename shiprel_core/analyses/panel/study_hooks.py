"""What studies need of a panel."""

import math
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any, TypeVar

from shiprel_core.analyses.base import Result, StudyHooks
from shiprel_core.analyses.panel.cases import PanelModel
from shiprel_core.analyses.panel.inputs import Panel
from shiprel_core.analyses.panel.layout import built_area
from shiprel_core.analyses.panel.members import DIMENSIONS, Member
from shiprel_core.analyses.panel.modes_off import hidden, solve_modes_off
from shiprel_core.analyses.panel.picture import panel_parts
from shiprel_core.analyses.panel.result import PanelResult
from shiprel_core.analyses.panel.ship_loads import surroundings
from shiprel_core.analyses.panel.ship_panel import ShipPanel
from shiprel_core.analyses.panel.ship_run import run_many, standalone
from shiprel_core.analyses.system.numbers import system_metrics
from shiprel_core.analyses.system.study_hooks import least_beta, settled_if_near
from shiprel_core.errors import AnalysisError, Place
from shiprel_core.report.figures import SectionFigure
from shiprel_core.schema.fields import specs
from shiprel_core.ship.profiles import SIZE_KEYS
from shiprel_core.ship.steel import DENSITY
from shiprel_core.ship.strakes import Strake

T = TypeVar("T")

_BATCHED_CASES = 1500
_PLURALS = {"bulbs": "bulb flats", "tees": "T bars", "flats": "flat bars"}


def _area(panel: Panel) -> float:
    return sum(map(built_area, panel.members))


def _groups(panel: Panel | ShipPanel) -> dict[str, tuple[str, tuple[Place, ...]]]:
    """One dimension of all members of a type, the steel and the deduction of all, and one scantling of all strakes."""
    groups = {}
    places: tuple[Place, ...]
    if isinstance(panel, ShipPanel) and panel.ship.source == "strakes":
        own = [index for index, each in enumerate(panel.ship.strakes) if each.name in panel.strake]
        for key in ("thickness", "profile", *SIZE_KEYS, "spacing", "grade"):
            places = tuple(("ship", "strakes", index, key) for index in own)
            groups[f"strakes.{key}"] = f"The panel's strakes: {specs(Strake)[key].label.lower()}", places
    wanted = [(f"{kind}s", key, (kind,)) for kind, keys in DIMENSIONS.items() for key in sorted(keys, reverse=True)]
    for name, key, kinds in [*wanted, *(("members", key, tuple(DIMENSIONS)) for key in ("yield_stress", "deduction"))]:
        places = tuple(("members", index, key) for index, member in enumerate(panel.members) if member.type in kinds)
        groups[f"{name}.{key}"] = f"All {_PLURALS.get(name, name)}: {specs(Member)[key].label.lower()}", places
    return dict(groups)


def _batch_size(panel: Panel) -> int:
    """Only where FORM is most of the work; otherwise single designs share out better among the cores."""
    if panel.dependence == "correlated" or panel.simulation != "off":
        return 1
    return max(1, _BATCHED_CASES // (2 * len(panel.members) << min(len(panel.redundant), 12)))


def _cautions(stated: Panel | ShipPanel) -> list[str]:
    """The modes that are off are tried here, once, and not in each design."""
    panel = standalone(stated)
    known = panel.loads.known_stress or any(m.known(mode) for m in panel.members for mode in panel.active_modes(m))
    found = ["The panel has known stresses, which do not follow the inputs that are varied."] if known else []
    with suppress(AnalysisError):  # the study says for itself that the present design has no answer
        if panel.try_modes_off:
            found += (
                f"In the present design: {each.message}" for each in hidden(PanelModel(panel, surroundings(stated)))
            )
    return found


def _corroding(panel: Panel | ShipPanel) -> dict[Place, int]:
    if isinstance(panel, ShipPanel) and panel.strake:
        return {("wastage",): 1}
    return {("members", index, "deduction"): 1 for index, each in enumerate(panel.members) if each.type != "support"}


def _metrics(panel: Panel) -> Sequence[str]:
    return system_metrics(min(len(panel.redundant), panel.max_lost or len(panel.members)))


def _margins(result: PanelResult) -> tuple[float, float | None]:
    """A mode that is off counts too, as it does in the verdict."""
    usages = [each.usage for each in result.findings if not math.isnan(each.usage)]
    return min(result.findings[0].beta, least_beta(result)), max(usages, default=None)


def _settled(result: PanelResult, stated: Mapping[str, Any], whole: Callable[[], Result]) -> Result:
    """The checks that a study spares can only make a panel not met, so one that is not met needs none."""
    if result.judgement().met is not False and stated["try_modes_off"]:
        result = replace(result, modes_off=solve_modes_off(result.model))
    return result if result.judgement().met is False else settled_if_near(result, stated, whole)


def _solved(hook: Callable[[Panel], T]) -> Callable[[Panel | ShipPanel], T]:
    """Return the hook for a panel of either sort."""
    return lambda panel: hook(standalone(panel))


HOOKS = StudyHooks(
    metrics=_solved(_metrics),
    quantities={
        "area": _solved(_area),
        "width": _solved(lambda panel: sum(member.size("width") for member in panel.members)),
        "weight": _solved(lambda panel: DENSITY * _area(panel) * 1e-4 * panel.span),
    },
    groups=_groups,
    corroding=_corroding,
    figure=_solved(lambda panel: SectionFigure("", panel_parts(panel))),
    cautions=_cautions,
    many=run_many,
    margins=_margins,
    settled=_settled,
    batch_size=_solved(_batch_size),
)
