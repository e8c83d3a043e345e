"""A section cut into hard corners, stiffeners with their plating, and plate elements.

The cuts follow the plate fields and the stiffeners, so seams move none of them.
"""

import math
import statistics
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from shiprel_core.arrays import Array
from shiprel_core.mechanics.strength.scantlings import Scantlings
from shiprel_core.rules.ur_s11a import CORNER_REACH, Corner, Plating, Stiffener
from shiprel_core.ship.members import SAME_PLACE, PlateField
from shiprel_core.ship.runs import Run
from shiprel_core.ship.section import MidshipSection
from shiprel_core.ship.steel import yield_stress

_WIDE = 2.0  # a field of more than so many usual spacings is unstiffened plating
_LEAST_IN_AN_ARC = 4


class Element(NamedTuple):
    """In m. `plate` is its line of plating. Its stiffener runs from `joint` to `tip`; else both are its middle."""

    strake: str
    law: Corner | Stiffener
    area: float
    y: float
    z: float
    plate: tuple[complex, complex]
    joint: complex
    tip: complex


@dataclass(frozen=True, eq=False)
class Elements:
    """Forces are in MN and moments in MNm. Without `buckling`, every element yields.

    `runs` has the index of the run of plating that each element was cut from.
    """

    scantlings: Scantlings
    buckling: bool
    each: Sequence[Element]
    runs: Sequence[int]

    @property
    def section(self) -> MidshipSection:
        """The section that was cut."""
        return self.scantlings.section

    @cached_property
    def columns(self) -> Array:
        """Area, y, z and yield stress."""
        return np.array([(each.area, each.y, each.z, each.law.strength) for each in self.each]).T.copy()

    @cached_property
    def joints(self) -> tuple[Array, Array]:
        """From the middle of the breadth, and above the baseline."""
        points = np.array([each.joint for each in self.each])
        return points.real - self.section.middle, points.imag

    @property
    def neutral_axis(self) -> float:
        """The elastic one, above the baseline."""
        area, _, z, _ = self.columns
        return float(area @ z / area.sum())

    @property
    def plastic_moment(self) -> float:
        """With every element at its yield stress."""
        area, _, z, strength = self.columns
        order = z.argsort()
        forces = np.cumsum((area * strength)[order])
        return float(area * strength @ np.abs(z - z[order[forces.searchsorted(forces[-1] / 2)]]))


class _Band(NamedTuple):
    """The plating between two places of a run. `thickness` in mm and `strength` in MPa are means; `span` is in m."""

    name: str
    ends: tuple[complex, complex]
    middle: complex
    area: float
    centroid: complex
    thickness: float
    strength: float
    span: float


def _band(scantlings: Scantlings, run: Run, low: float, high: float) -> _Band:
    pieces, strakes = run.pieces(low, high), scantlings.section.strakes
    width, area, first_moment, force, surface = 0.0, 0.0, 0j, 0.0, 0.0
    for piece in pieces:
        strake, piece_area = strakes[piece.strake], piece.width * scantlings.thickness(piece.strake) / 1000
        width += piece.width
        area += piece_area
        first_moment += piece_area * (piece.start + piece.end) / 2
        force += piece_area * yield_stress(strake.grade)
        surface += piece.width * strake.span
    centroid, span = first_moment / area, surface / width
    position = run.positions_at((low + high) / 2)[0]
    name, middle = strakes[run.stretches[position].strip.strake].name, run.point(position, (low + high) / 2)
    # Rounded, so that like elements share one curve.
    means = round(1000 * area / width, 4), round(force / area, 4), round(span, 6)
    return _Band(name, (pieces[0].start, pieces[-1].end), middle, area, centroid, *means)


class _Cutter:
    """Cuts one run into its elements."""

    def __init__(self, scantlings: Scantlings, run: Run, fields: Sequence[PlateField], size: float) -> None:
        self.scantlings, self.run, self.fields, self.size = scantlings, run, fields, size
        self.usual_spacing = statistics.median_low(field.width for field in fields)

    def elements(self) -> Iterator[Element]:
        if self.run.is_arc:
            yield from self._plates(0.0, self.run.width, None, _LEAST_IN_AN_ARC)
            return
        attached: dict[int, list[float]] = defaultdict(list)
        for field in self.fields:
            (low, high), whole = field.places, _band(self.scantlings, self.run, *field.places)
            inner = low + self._reach(field, whole, 0), high - self._reach(field, whole, 1)
            for stiffener, places in zip(field.stiffeners, ((low, inner[0]), (inner[1], high)), strict=True):
                if stiffener is None:
                    yield from self._plates(*places, None)
                else:
                    attached[stiffener] += places
            sizes = whole.thickness, 1000 * whole.span, round(1000 * field.width, 1)
            yield from self._plates(*inner, Plating(whole.strength, self.scantlings.youngs_modulus, *sizes))
        for stiffener, ends in attached.items():
            yield self._stiffener(stiffener, min(ends), max(ends))

    def _reach(self, field: PlateField, whole: _Band, edge: int) -> float:
        """Return how much of a field goes with what stands at one of its edges: a stiffener, a corner or nothing."""
        is_wide = field.width > _WIDE * self.usual_spacing + SAME_PLACE
        if field.stiffeners[edge] is not None:
            return (self.usual_spacing if is_wide else field.width) / 2
        if not self.run.supported[edge]:
            return 0.0
        if field.stiffeners[1 - edge] is not None and not is_wide and field.width <= whole.span + SAME_PLACE:
            return field.width / 2
        is_shared = field.stiffeners[1 - edge] is not None or self.run.supported[1 - edge]
        return min(CORNER_REACH.value * whole.thickness / 1000, field.width / 2 if is_shared else field.width)

    def _plates(self, low: float, high: float, law: Plating | None, least: int = 1) -> Iterator[Element]:
        """Yield plating in equal elements. With no law it is a hard corner."""
        if high - low < 1e-6:
            return
        count = max(least, math.ceil((high - low) / self.size - 1e-3))
        for start, end in pairwise(low + (high - low) * step / count for step in range(count + 1)):
            band = _band(self.scantlings, self.run, start, end)
            own = law or Corner(band.strength, self.scantlings.youngs_modulus)
            y, z = band.centroid.real, band.centroid.imag
            yield Element(band.name, own, band.area, y, z, band.ends, band.middle, band.middle)

    def _stiffener(self, index: int, low: float, high: float) -> Element:
        scantlings, band = self.scantlings, _band(self.scantlings, self.run, low, high)
        own, profile = scantlings.section.stiffeners[index], scantlings.profile(index)
        parts = [
            (band.centroid, band.area),
            *((at, width * height) for at, width, height in scantlings.rectangles(index)),
        ]
        area = sum(part for _, part in parts)
        centroid = sum(at * part for at, part in parts) / area
        law = Stiffener(
            profile.shape,
            *(profile.web_height, profile.web_thickness, profile.flange_width, profile.flange_thickness),
            *(round(1000 * (high - low), 1), band.thickness, 1000 * own.span),
            *(band.strength, own.yield_stress, scantlings.youngs_modulus),
        )
        name = scantlings.section.strakes[own.strake].name
        return Element(name, law, area, centroid.real, centroid.imag, band.ends, own.foot, own.top)


@lru_cache(maxsize=8)
def elements_of(scantlings: Scantlings, size: float = 0.5, buckling: bool = True) -> Elements:
    """Return the elements. None of plating alone is wider than `size`, in m."""
    section = scantlings.section
    by_run: dict[int, list[PlateField]] = defaultdict(list)
    for field in section.fields:
        by_run[field.run].append(field)
    cutters = {run: _Cutter(scantlings, section.runs[run], fields, size) for run, fields in by_run.items()}
    cut = [(element, run) for run, cutter in cutters.items() for element in cutter.elements()]
    return Elements(scantlings, buckling, [element for element, _ in cut], [run for _, run in cut])
