"""What takes panels out of a section: a crack or corrosion in one of them, or an accident."""

from collections.abc import Collection, Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from shiprel_core.analyses.section.inputs import SectionAnalysis
from shiprel_core.analyses.section.rule_checks import rule_damages
from shiprel_core.analyses.section_levels.inputs import Accident, SectionLevels
from shiprel_core.errors import AnalysisError
from shiprel_core.mechanics.damage.extent import Extent
from shiprel_core.mechanics.damage.section_loss import kept_after, losses_of
from shiprel_core.mechanics.strength.panels import Panels
from shiprel_core.rules.ur_s11 import SENSES

_SAME = 1e-3  # of the ultimate moment


class LossCause(NamedTuple):
    """One way to lose panels, independent of the others. `panels` are their indices."""

    name: str
    probability: float
    panels: frozenset[int]
    is_accident: bool = False


def causes_of(inputs: SectionLevels, panels: Panels) -> Iterator[LossCause]:
    """Yield those that can happen: the panels in their order, and then the accidents."""
    for index, (name, chance) in enumerate(inputs.chances.items()):
        if chance > 0:
            yield LossCause(name, chance, frozenset([index]))
    for each in inputs.accidents:
        if each.probability > 0:
            yield LossCause(each.name, each.probability, taken_by(each, inputs, panels), is_accident=True)


def taken_by(accident: Accident, inputs: SectionLevels, panels: Panels) -> frozenset[int]:
    """Return the panels that an accident takes. AnalysisError if a rule damage reaches none."""
    if accident.extent == "listed":
        return frozenset(map(panels.names.index, accident.panels))
    section = SectionAnalysis.model_construct(ship=inputs.ship, own_figures=inputs.own_figures)
    extent = next(each for each in rule_damages(section).values() if each.accident == accident.extent)
    if not (taken := _standing_for(extent, panels)):
        raise AnalysisError(f'The rule\'s {accident.extent} reaches no panel. List those of "{accident.name}" instead.')
    return taken


@lru_cache(maxsize=16)
def _standing_for(extent: Extent, panels: Panels) -> frozenset[int]:
    """Return whole panels that stand for a damage.

    They are those with over half their area in it, and then as many of the next as it takes to leave the section no
    stronger than the damage itself does, in either sense.
    """
    area, kept = panels.elements.columns[0], kept_after(panels.elements, extent.damage)[0]
    shares = np.round(np.bincount(panels.of_element, area * ~kept) / np.bincount(panels.of_element, area), 4)
    left = {sense: 1 - float(losses_of(panels.elements, extent.damage, sense)[0]) for sense in SENSES}
    taken = np.flatnonzero(shares > 0.5).tolist()
    for share in np.unique(shares[(shares > 0) & (shares <= 0.5)])[::-1]:
        if taken and all(panels.residual_ratios([taken], sense)[0] <= left[sense] + _SAME for sense in SENSES):
            break
        taken += np.flatnonzero(shares == share).tolist()
    return frozenset(taken)


def parts_left(panels: Panels, lost: Collection[int]) -> int:
    """Return the number of separate pieces in which the other panels hang together."""
    runs, joined_to, pieces = panels.elements.section.runs, dict[int, int](), 0

    def root(node: int) -> int:
        while joined_to[node] != node:
            node = joined_to[node]
        return node

    for index, panel in enumerate(panels.each):
        if index in lost:
            continue
        first, last = runs[panel.run].stretches[0], runs[panel.run].stretches[-1]
        ends = first.strip.nodes[not first.forward], last.strip.nodes[last.forward]
        for node in ends:
            if node not in joined_to:
                joined_to[node] = node
                pieces += 1
        if (one := root(ends[0])) != (other := root(ends[1])):
            joined_to[other] = one
            pieces -= 1
    return pieces
