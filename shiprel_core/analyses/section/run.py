"""From the inputs of a midship section to its result."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product

import numpy as np

from shiprel_core.analyses.hull_girder.accidents import ACCIDENTS
from shiprel_core.analyses.section.charts import LossCurve
from shiprel_core.analyses.section.inputs import Section
from shiprel_core.analyses.section.result import SectionResult
from shiprel_core.analyses.section.strength import SENSES, conditions, damaged, rule_checks, rule_damages
from shiprel_core.errors import Notice
from shiprel_core.formatting import listed
from shiprel_core.mechanics.damage.section_loss import losses_of, random_damage
from shiprel_core.mechanics.strength.elements import Elements, elements_of
from shiprel_core.monitor import Monitor
from shiprel_core.rules.mepc_110 import Collisions, Groundings


def run(section: Section, monitor: Monitor) -> SectionResult:
    shape, by_sense = section.geometry, {sense: conditions(section, sense) for sense in SENSES}
    extents = {"Your damage": section.damage} if section.damage.extent_keys else {}
    residuals = []
    for (title, extent), sense in product((extents | rule_damages(section.rule, shape)).items(), SENSES):
        monitor.check()
        residuals.append(damaged(section, title, extent, sense))
    checks = list(rule_checks(section, {sense: own[-1].curve.ultimate for sense, own in by_sense.items()}, residuals))
    intact = [each for pair in zip(*by_sense.values(), strict=True) for each in pair]
    notices = [
        *section_warnings(section),
        *(
            Notice(f"The rule's check fails: {each.title.lower()}, {each.sense}.", ("rule", each.sense))
            for each in checks
            if each.load > each.capacity
        ),
    ]
    result = SectionResult(section, tuple(notices), intact, residuals, checks)
    if not section.draws:
        return result
    if monitor.preview is not None:
        monitor.preview(result)
    losses = {
        pair: random_damage(shape, *pair, section.draws, section.seed).losses(monitor.part(index / 4, (index + 1) / 4))
        for index, pair in enumerate(product(ACCIDENTS, SENSES))
    }
    return replace(result, losses=losses, loss_curves=tuple(_loss_curves(elements_of(shape, True))))


def section_warnings(section: Section) -> Iterator[Notice]:
    shape = section.geometry
    if loose := elements_of(shape, False).loose:
        index = [each.name for each in section.listed].index(loose[0])
        yield Notice(f"No other strake touches {listed(loose)}. It is counted all the same.", ("strakes", index, "y1"))
    if abs(keel := min(z for _, z in shape.points)) > 0.02 * shape.depth:
        yield Notice(f"The lowest strake lies at z = {keel:g} m, but damage is measured from z = 0.", ("strakes",))
    if section.source == "strakes" and not section.half and abs(shape.sides[0]) < 0.02:
        yield Notice("All strakes lie on one side of the centreline, and are taken as the whole section.", ("half",))
    if not section.buckling:
        yield Notice("Buckling is switched off, so the ultimate moments are too high.", ("buckling",))


def _loss_curves(elements: Elements) -> Iterator[LossCurve]:
    shape, shares = elements.geometry, np.linspace(0, 1, 21)
    ones = np.ones_like(shares)
    for sense in SENSES:
        for reach in (1e-3, 0.15):
            deep = {key: "outer shell" if reach < 0.01 else f"0.15 {key} deep" for key in "BD"}
            side = Collisions(
                shape.depth * (1 - shares), shape.depth * (ones - 0.01 * (shares == 0)), reach * shape.breadth * ones
            )
            bottom = Groundings(0 * ones, shape.breadth * shares, reach * shape.depth * ones, 0 * ones)
            yield LossCurve("collision", sense, deep["B"], shares, losses_of(elements, side, sense))
            yield LossCurve("grounding", sense, deep["D"], shares, losses_of(elements, bottom, sense))
