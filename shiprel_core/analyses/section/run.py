"""From the inputs of a midship section to its result."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product

import numpy as np

from shiprel_core.analyses.section.charts import LossCurve
from shiprel_core.analyses.section.inputs import SectionAnalysis
from shiprel_core.analyses.section.result import SectionResult
from shiprel_core.analyses.section.rule_checks import rule_checks, rule_damages, rule_warnings
from shiprel_core.analyses.ship.review import size_doubts
from shiprel_core.errors import Notice
from shiprel_core.mechanics.damage.extent import ACCIDENTS
from shiprel_core.mechanics.damage.section_loss import damaged_collapse, losses_of, random_damage
from shiprel_core.mechanics.strength.collapse import intact_collapses
from shiprel_core.mechanics.strength.elements import Elements
from shiprel_core.mechanics.strength.method import BUCKLING_OFF
from shiprel_core.monitor import Monitor
from shiprel_core.rules.mepc_110 import Collisions, Groundings
from shiprel_core.rules.ur_s11 import SENSES


def run(analysis: SectionAnalysis, monitor: Monitor) -> SectionResult:
    """Return the strength of the section. The random damage comes last, after a preview."""
    ship, elements = analysis.ship, analysis.elements(analysis.ship, net=True)
    by_sense = {sense: intact_collapses(ship, analysis, sense) for sense in SENSES}
    by_rule = rule_damages(analysis)
    extents = ({"Your damage": analysis.damage} if analysis.damage.extent_keys else {}) | by_rule
    residuals = []
    for (title, extent), sense in product(extents.items(), SENSES):
        monitor.check()
        residuals.append(damaged_collapse(elements, title, extent, sense, analysis.curvature_step))
    weakest = {sense: collapses[-1] for sense, collapses in by_sense.items()}
    checks = list(rule_checks(analysis, weakest, residuals[-len(by_rule) * len(SENSES) :]))

    notices = [*analysis.disagreements(), *analysis.section_doubts(), *rule_warnings(analysis, checks)]
    if checks:
        notices += (each.under("ship") for each in size_doubts(ship))
    if not analysis.buckling:
        notices.append(Notice(BUCKLING_OFF, ("buckling",)))
    intact = [each for pair in zip(*by_sense.values(), strict=True) for each in pair]
    result = SectionResult(analysis, tuple(notices), intact, residuals, checks)
    if not analysis.draws:
        return result
    if monitor.preview is not None:
        monitor.preview(result)
    losses = {}
    for index, (accident, sense) in enumerate(product(ACCIDENTS, SENSES)):
        drawn = random_damage(elements, accident, sense, analysis.draws, analysis.seed)
        losses[accident, sense] = drawn.losses(monitor.part(index / 4, (index + 1) / 4))
    return replace(result, losses=losses, loss_curves=tuple(_loss_curves(elements)))


def _loss_curves(elements: Elements) -> Iterator[LossCurve]:
    section, shares = elements.section, np.linspace(0, 1, 21)
    ones = np.ones_like(shares)
    for sense in SENSES:
        for reach in (1e-3, 0.15):
            deep = {key: "outer shell" if reach < 0.01 else f"0.15 {key} deep" for key in "BD"}
            side = Collisions(
                section.depth * (1 - shares),
                section.depth * (ones - 0.01 * (shares == 0)),
                reach * section.breadth * ones,
            )
            bottom = Groundings(0 * ones, section.breadth * shares, reach * section.depth * ones, 0 * ones)
            yield LossCurve("collision", sense, deep["B"], shares, losses_of(elements, side, sense))
            yield LossCurve("grounding", sense, deep["D"], shares, losses_of(elements, bottom, sense))
