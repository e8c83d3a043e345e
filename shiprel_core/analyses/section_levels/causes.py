"""What takes panels out of a section: a crack or corrosion in one of them, or an accident."""

from collections.abc import Collection, Iterator
from typing import NamedTuple

import numpy as np

from shiprel_core.analyses.section.inputs import SectionAnalysis
from shiprel_core.analyses.section.rule_checks import rule_damages
from shiprel_core.analyses.section_levels.inputs import Accident, SectionLevels
from shiprel_core.errors import AnalysisError
from shiprel_core.mechanics.damage.section_loss import kept_after
from shiprel_core.mechanics.strength.panels import Panels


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
    """Return the panels that an accident takes. AnalysisError if a rule damage takes none."""
    if accident.extent == "listed":
        return frozenset(map(panels.names.index, accident.panels))
    section = SectionAnalysis.model_construct(ship=inputs.ship, own_figures=inputs.own_figures)
    extent = next(each for each in rule_damages(section).values() if each.accident == accident.extent)
    area, kept = panels.elements.columns[0], kept_after(panels.elements, extent.damage)[0]
    surplus = np.bincount(panels.of_element, np.where(kept, -area, area))
    if not (taken := np.flatnonzero(surplus > 1e-9)).size:
        message = f'No panel has over half its area in the rule\'s {accident.extent}, so "{accident.name}" takes none.'
        raise AnalysisError(f"{message} List its panels instead.")
    return frozenset(taken.tolist())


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
