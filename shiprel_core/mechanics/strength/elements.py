"""A section cut into hard corners, stiffeners with their plating, and plate elements."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from shiprel_core.arrays import Array
from shiprel_core.rules.ur_s11a import Corner, Plating, Stiffener
from shiprel_core.ship.geometry import Geometry
from shiprel_core.ship.strakes import TOUCHING, Strake, yield_stress

_KNUCKLE = math.sin(math.radians(30))


class Element(NamedTuple):
    """In m. `plate` is its line of plating, `joint` the middle of that, and `tip` the top of its stiffener."""

    strake: str
    law: Corner | Stiffener
    area: float
    y: float
    z: float
    own_inertia: float
    plate: tuple[complex, complex]
    joint: complex
    tip: complex


@dataclass(frozen=True, eq=False)
class Elements:
    """Forces are in MN and moments in MNm. `loose` names the strakes that touch no other."""

    geometry: Geometry
    each: Sequence[Element]
    loose: Sequence[str]

    @cached_property
    def columns(self) -> Array:
        """Area, y, z and yield stress."""
        return np.array([(each.area, each.y, each.z, each.law.strength) for each in self.each]).T.copy()

    @cached_property
    def joints(self) -> tuple[Array, Array]:
        """From the middle of the breadth, and above the baseline."""
        points = np.array([each.joint for each in self.each])
        return points.real - sum(self.geometry.sides) / 2, points.imag

    @property
    def area(self) -> float:
        return float(self.columns[0].sum())

    @property
    def neutral_axis(self) -> float:
        return float(self.columns[0] @ self.columns[2] / self.area)

    @property
    def inertia(self) -> float:
        area, _, z, _ = self.columns
        return float(area @ (z - self.neutral_axis) ** 2 + sum(each.own_inertia for each in self.each))

    @property
    def deck_modulus(self) -> float:
        return self.inertia / max(self.geometry.depth - self.neutral_axis, 1e-9)

    @property
    def plastic_moment(self) -> float:
        area, _, z, strength = self.columns
        order = z.argsort()
        forces = np.cumsum((area * strength)[order])
        return float(area * strength @ np.abs(z - z[order[forces.searchsorted(forces[-1] / 2)]]))


class _Panel(NamedTuple):
    """A strake between two junctions or ends, as points y + iz."""

    strake: Strake
    ends: tuple[complex, complex]
    hard: tuple[bool, bool]


def _ends(strake: Strake) -> tuple[complex, complex]:
    return complex(strake.y1, strake.z1), complex(strake.y2, strake.z2)


def _distance(point: complex, strake: Strake) -> float:
    start, end = _ends(strake)
    if strake.arc:
        return min(abs(point - start), abs(point - end))
    return abs(point - start - (end - start) * min(1, max(0, ((point - start) / (end - start)).real)))


def _junctions(strake: Strake, others: Sequence[Strake]) -> Iterator[float]:
    """How far along it other plating meets it: at over 30°, or anywhere but end to end."""
    start, end = _ends(strake)
    along = (end - start) / strake.length
    for other in (other for other in others if not other.arc):
        first, last = ((point - start) / along for point in _ends(other))
        if abs(rise := last.imag - first.imag) < 1e-6:
            continue
        crossing = first + (last - first) * min(1, max(0, -first.imag / rise))
        if abs(crossing.imag) < TOUCHING and -TOUCHING < crossing.real < strake.length + TOUCHING:
            inside = TOUCHING < crossing.real < strake.length - TOUCHING
            if (
                inside
                or min(abs(crossing - first), abs(crossing - last)) > TOUCHING
                or abs(rise) > _KNUCKLE * other.length
            ):
                yield crossing.real


def _panels(strake: Strake, others: Sequence[Strake]) -> Iterator[_Panel]:
    start, end = _ends(strake)
    junctions, cuts = sorted(_junctions(strake, others)), [0.0]
    for at in junctions:
        cuts += [at] * (cuts[-1] + TOUCHING < at < strake.length - TOUCHING)
    for pair in pairwise([*cuts, strake.length]):
        a, b = (start + (end - start) * at / strake.length for at in pair)
        first, last = (any(abs(at - each) <= TOUCHING for each in junctions) for at in pair)
        yield _Panel(strake, (a, b), (first, last))


def _free_width(panel: _Panel, panels: Sequence[_Panel]) -> float:
    """Of unstiffened plating, which may run on through several strakes."""
    reached, bare = [panel], [each for each in panels if each.strake.stiffener == "none"]
    for own in reached:
        open_ends = [end for end, hard in zip(own.ends, own.hard, strict=True) if not hard]
        reached += [
            o for o in bare if any(abs(a - b) < TOUCHING for a in open_ends for b in o.ends) and o not in reached
        ]
    return sum(abs(each.ends[1] - each.ends[0]) for each in reached)


def _element(name: str, law: Corner | Stiffener, a: complex, b: complex, thickness: float, arc: float = 1.0) -> Element:
    width, joint = abs(b - a), (a + b) / 2
    along = (b - a) / width
    parts, tip = [(arc * width, thickness, 0.0)], joint
    if isinstance(law, Stiffener):
        hw, tw, bf, tf = (size / 1000 for size in (law.hw, law.tw, law.bf, law.tf))
        parts += [(tw, hw, (thickness + hw) / 2), (bf, tf, hw + (thickness + tf) / 2)]
        tip += 1j * along * (hw + tf)
    area = sum(w * h for w, h, _ in parts)
    offset = sum(w * h * at for w, h, at in parts) / area
    own = sum(
        w * h * ((w * along.imag) ** 2 / 12 + along.real**2 * (h * h / 12 + (at - offset) ** 2)) for w, h, at in parts
    )
    centre = joint + 1j * along * offset
    return Element(name, law, area, centre.real, centre.imag, own, (a, b), joint, tip)


def _arc(strake: Strake, loss: float, shape: Geometry) -> Iterator[Element]:
    inner, outer = sorted(_ends(strake), key=lambda point: abs(point.real - sum(shape.sides) / 2))
    centre, count = complex(inner.real, outer.imag), max(4, math.ceil(1.11 * strake.length / shape.element_size))
    angles = np.linspace(0, math.pi / 2, count + 1)
    points = centre + (inner - centre) * np.cos(angles) + (outer - centre) * np.sin(angles)
    law, stretch = Corner(yield_stress(strake.grade), shape.youngs_modulus), angles[1] / (2 * math.sin(angles[1] / 2))
    for a, b in pairwise(points.tolist()):
        yield _element(strake.name, law, a, b, (strake.thickness - loss) / 1000, stretch)


def _stiffener(strake: Strake, loss: float, modulus: float) -> Stiffener:
    flange = (
        (0.0, 0.0) if strake.stiffener == "flat" else (strake.flange_width or 0, (strake.flange_thickness or 0) - loss)
    )
    web = strake.web_height or 0, (strake.web_thickness or 0) - loss
    steels = yield_stress(strake.grade), yield_stress(strake.stiffener_grade or strake.grade)
    return Stiffener(
        strake.stiffener,
        *web,
        *flange,
        strake.spacing or 0,
        strake.thickness - loss,
        1000 * strake.span,
        *steels,
        modulus,
    )


def _cut(panel: _Panel, panels: Sequence[_Panel], loss: float, shape: Geometry) -> Iterator[Element]:
    """A stiffener's curves take the stated spacing, and its area the plating that falls to it."""
    strake, (start, end) = panel.strake, panel.ends
    length, thickness = abs(end - start), (strake.thickness - loss) / 1000
    corner, spacing = Corner(yield_stress(strake.grade), shape.youngs_modulus), (strake.spacing or 0) / 1000
    reach = 20 * thickness if strake.stiffener == "none" else spacing / 2
    first, last = (min(reach, length / max(1, sum(panel.hard))) * hard for hard in panel.hard)
    count = 0 if strake.stiffener == "none" else int((length - first - last) / spacing + 0.5 + 1e-6)
    law: Corner | Stiffener
    if count:
        law = _stiffener(strake, loss, shape.youngs_modulus)
    else:
        width = _free_width(panel, panels) if strake.stiffener == "none" else spacing
        law = Plating(corner.strength, corner.modulus, 1000 * thickness, 1000 * strake.span, 1000 * width)
    for own, low, high, pieces in (
        (corner, 0, first, 0),
        (law, first, length - last, count),
        (corner, length - last, length, 0),
    ):
        if high - low > 1e-9:
            cuts = np.linspace(low, high, 1 + (pieces or math.ceil((high - low) / shape.element_size - 1e-6))) / length
            for a, b in pairwise((start + (end - start) * cuts).tolist()):
                yield _element(strake.name, own, a, b, thickness)


@lru_cache(maxsize=8)
def elements_of(shape: Geometry, net: bool) -> Elements:
    strakes = shape.strakes
    panels = [panel for each in strakes if not each.arc for panel in _panels(each, strakes)]
    found = [element for each in strakes if each.arc for element in _arc(each, net * each.corrosion / 2, shape)]
    found += [element for each in panels for element in _cut(each, panels, net * each.strake.corrosion / 2, shape)]

    def touch(one: Strake, other: Strake) -> bool:
        return any(_distance(end, b) < TOUCHING for a, b in ((one, other), (other, one)) for end in _ends(a))

    loose = (each.name for each in strakes if not any(touch(each, other) for other in strakes if other is not each))
    return Elements(shape, found, list(dict.fromkeys(loose)))
