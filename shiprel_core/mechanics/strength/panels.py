"""The panels of a section, and the strength that is left when some of them are lost.

A panel is the plating between two junctions, knuckles or free edges, with its stiffeners. Seams do not part it.
"""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from shiprel_core.arrays import Array, Indices
from shiprel_core.mechanics.strength.elements import Elements
from shiprel_core.mechanics.strength.smith import smith_of
from shiprel_core.monitor import SILENT, Monitor
from shiprel_core.rules.ur_s11 import Sense
from shiprel_core.ship.members import SAME_PLACE
from shiprel_core.ship.runs import Run
from shiprel_core.ship.section import MidshipSection
from shiprel_core.ship.strakes import TOUCHING

_PORT = ", port"
_SOLVED_AT_ONCE = 2000  # sets of lost panels; more would only take memory


class SectionPanel(NamedTuple):
    """`run` is an index into the section's runs, and `middle` the point y + iz halfway along it, in m."""

    name: str
    run: int
    middle: complex


@lru_cache(maxsize=8)
def section_panels(section: MidshipSection) -> tuple[SectionPanel, ...]:
    """Return the panels from the keel up, each named after its strakes and followed by its twin to port."""
    cut = {each.run for each in section.fields}
    found = [
        SectionPanel(_name(section, run), index, run.point(run.positions_at(run.width / 2)[0], run.width / 2))
        for index, run in enumerate(section.runs)
        if index in cut
    ]
    found.sort(key=lambda panel: _place(panel.middle - section.middle))
    return tuple(_told_apart(found))


def _place(point: complex) -> tuple[float, float, bool]:
    # The small shift keeps a round figure off the edge between two roundings.
    return round(point.imag + 1e-6, 3), round(abs(point.real) + 1e-6, 3), point.real < -TOUCHING


def _name(section: MidshipSection, run: Run) -> str:
    """Return the names of its strakes nearest to the centreline and farthest from it, or lowest and highest."""
    strakes = []
    for _, strip, _ in run.stretches:
        height, across, to_port = _place((strip.start + strip.end) / 2 - section.middle)
        name = section.strakes[strip.strake].name + (_PORT if strip.mirrored else "")
        strakes.append(((across, height, to_port), name))
    is_to_port = all(name.endswith(_PORT) for _, name in strakes)
    first, last = (name.removesuffix(_PORT) for _, name in (min(strakes), max(strakes)))
    return _range(first, last) + (_PORT if is_to_port else "")


def _range(first: str, last: str) -> str:
    """Return such as `Keel to Bottom 2`, or `Deck 1 to 6` where only the numbers differ."""
    (stem, _, one), (other_stem, _, other) = first.rpartition(" "), last.rpartition(" ")
    if first == last:
        return first
    if stem and stem == other_stem and one.isdecimal() and other.isdecimal():
        return "{} {} to {}".format(stem, *sorted((one, other), key=int))
    return f"{first} to {last}"


def _told_apart(panels: Sequence[SectionPanel]) -> Iterator[SectionPanel]:
    """Number the panels of a strake that junctions divide."""
    counts, seen = Counter(panel.name for panel in panels), Counter[str]()
    for panel in panels:
        seen[panel.name] += 1
        if counts[panel.name] == 1:
            yield panel
        else:
            side = _PORT if panel.name.endswith(_PORT) else ""
            yield panel._replace(name=f"{panel.name.removesuffix(_PORT)} ({seen[panel.name]}){side}")


@dataclass(frozen=True, eq=False)
class Panels:
    """The panels that share out some elements. A set of lost panels is given by their indices."""

    elements: Elements
    each: tuple[SectionPanel, ...]
    _solved: dict[tuple[Sense, tuple[int, ...]], float] = field(default_factory=dict, repr=False)

    @cached_property
    def names(self) -> tuple[str, ...]:
        """No two are alike."""
        return tuple(panel.name for panel in self.each)

    @cached_property
    def of_element(self) -> Indices:
        """The index of each element's panel."""
        of_run = {panel.run: index for index, panel in enumerate(self.each)}
        return np.array([of_run[run] for run in self.elements.runs])

    def kept(self, losses: Sequence[Collection[int]]) -> Array:
        """Return a row for each set of lost panels, which marks the elements that are left."""
        standing = np.ones((len(losses), len(self.each)), dtype=bool)
        for row, lost in enumerate(losses):
            standing[row, list(lost)] = False
        return np.asarray(standing[:, self.of_element])

    @cached_property
    def twins(self) -> tuple[int, ...] | None:
        """The index of each panel's mirror image, or None if the section is not symmetric.

        Stiffeners on one side of a centreline bulkhead count as symmetric.
        """
        area, _, _, strength = self.elements.columns
        across, up = self.elements.joints
        peaks = smith_of(self.elements).peak_stresses
        weights = (area, area * strength, area * peaks, area * np.abs(across), area * np.abs(up))
        sums = np.column_stack([np.bincount(self.of_element, each, len(self.each)) for each in weights])
        middles = np.array([panel.middle for panel in self.each]) - self.elements.section.middle
        apart = np.abs(middles[:, None] + middles.conjugate())
        twins = apart.argmin(axis=1)
        leaning = np.bincount(self.of_element, area * across, len(self.each))
        is_symmetric = (
            apart.min(axis=1).max() <= SAME_PLACE
            and np.allclose(sums, sums[twins], rtol=1e-4, atol=1e-7)
            and np.allclose(leaning, -leaning[twins], rtol=1e-4, atol=1e-6)
        )
        return tuple(twins.tolist()) if is_symmetric else None

    def residual_ratios(self, losses: Sequence[Collection[int]], sense: Sense, monitor: Monitor = SILENT) -> Array:
        """Return the share of the ultimate moment that each loss leaves, on a rotating axis. None is a gain.

        A loss is solved once, together with its mirror image, and remembered.
        """
        keys = [self._or_its_mirror(lost) for lost in losses]
        new = [key for key in dict.fromkeys([(), *keys]) if (sense, key) not in self._solved]
        for first in range(0, len(new), _SOLVED_AT_ONCE):
            batch = new[first : first + _SOLVED_AT_ONCE]
            part = monitor.part(first / len(new), (first + len(batch)) / len(new))
            moments = smith_of(self.elements).ultimates(self.kept(batch), sense, monitor=part)
            self._solved.update({(sense, key): moment for key, moment in zip(batch, moments.tolist(), strict=True)})
        return np.array([min(1.0, self._solved[sense, key] / self._solved[sense, ()]) for key in keys])

    def whole_moment(self, sense: Sense) -> float:
        """Return the ultimate moment in MNm with no panel lost, on a rotating axis."""
        self.residual_ratios([()], sense)
        return self._solved[sense, ()]

    def _or_its_mirror(self, lost: Collection[int]) -> tuple[int, ...]:
        own = tuple(sorted(set(lost)))
        return own if self.twins is None else min(own, tuple(sorted(self.twins[each] for each in own)))


@lru_cache(maxsize=8)
def panels_of(elements: Elements) -> Panels:
    """Return the panels of some elements. Each element belongs to exactly one."""
    return Panels(elements, section_panels(elements.section))
