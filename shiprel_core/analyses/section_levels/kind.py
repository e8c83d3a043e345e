"""What ShipRel registers of this kind: its inputs, its run and the data of a new one."""

from shiprel_core.analyses.base import Kind, StudyHooks
from shiprel_core.analyses.metrics import INDEX_METRICS, LEVEL_OUTCOMES
from shiprel_core.analyses.section_levels.inputs import SectionLevels
from shiprel_core.analyses.section_levels.run import run
from shiprel_core.mechanics.strength.scantlings import properties_of, scantlings_of
from shiprel_core.ship.steel import DENSITY

_OF_THE_SECTION = ("beta", "pf", "reliability", "beta_intact", "beta_removed", "residual_strength", "vulnerability")
_OF_THE_EVENTS = ("survival", "fu_frangopol", "entropy", "redundancy", "robustness", *INDEX_METRICS)


def _metrics(inputs: SectionLevels) -> list[str]:
    levels = range(1, inputs.max_lost + 2)
    by_level = (f"p_{outcome}_{level}" for level in levels for outcome in LEVEL_OUTCOMES)
    return [*_OF_THE_SECTION, *_OF_THE_EVENTS, *(f"redundancy_{level}" for level in levels[1:]), *by_level]


def _area(inputs: SectionLevels) -> float:
    return properties_of(scantlings_of(inputs.ship, net=False)).area


_HOOKS = StudyHooks(
    metrics=_metrics,
    quantities={"area": _area, "weight": lambda inputs: DENSITY * _area(inputs)},
    cautions=lambda _: ["Weights are those of one metre of the hull."],
)
KIND = Kind(SectionLevels, run, lambda ship: {"kind": "section_levels"}, _HOOKS)
