"""The pressure and the hull-girder stresses of any load case, along all the plating of a section."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, TypeAlias

import numpy as np

from shiprel_core.arrays import Array, Indices, Points
from shiprel_core.mechanics.loads.pressures import PLATE_SIDE, STIFFENER_SIDE, Pressures, pressures_at
from shiprel_core.mechanics.members.structure import Branch, Structure
from shiprel_core.report.figures import LoadDiagram, Ordinates
from shiprel_core.rules.ur_s11 import SENSES
from shiprel_core.ship.strakes import TOUCHING

Load: TypeAlias = Literal["pressure", "normal", "shear"]

LOADS: dict[Load, str] = {"pressure": "Pressure", "normal": "Normal stress", "shear": "Shear stress"}
HOW_TO_READ: dict[Load, str] = {
    "pressure": "The net pressure stands on the side from which it presses. Each tank or hold is filled by itself.",
    "normal": "The hull girder is net of half the corrosion additions.",
    "shear": "The still-water and the wave shear force are made to add.",
}

_STEP = 0.5  # m between ordinates, at most
_INSET = 1.25 * TOUCHING  # m; the very top of the side would count as deck


@dataclass(frozen=True, eq=False)
class Diagrams:
    """The loads of one structure. What all its cases share is worked out once."""

    structure: Structure

    @cached_property
    def _stations(self) -> tuple[Indices, Points, Points]:
        """The strip and the point of each ordinate, and the unit vector there to the side without stiffeners."""
        strips = self.structure.layout.ship.section.plating.strips
        counts = [math.ceil(each.width / _STEP) + 1 for each in strips]
        points = []
        for strip, count in zip(strips, counts, strict=True):
            inset = strip.direction * min(_INSET, strip.width / 4)
            points.append(np.linspace(strip.start + inset, strip.end - inset, count))
        outwards = np.repeat([-1j * each.direction for each in strips], counts)
        return np.repeat(np.arange(len(strips)), counts), np.concatenate(points), outwards

    @cached_property
    def _pressures(self) -> Pressures:
        layout, (strips, points, _) = self.structure.layout, self._stations
        return pressures_at(layout.ship, layout.cases, strips, points)

    def of(self, load: Load, case: int, sense: int) -> LoadDiagram:
        """Return a load in one case, with the sagging (0) or the hogging (1) still-water moment."""
        (strips, points, outwards), branch = self._stations, Branch(case, sense)
        if load == "pressure":
            return LoadDiagram(LOADS[load], "kPa", ("net, on its side",), tuple(self._pressed(case)))
        if load == "normal":
            stress = np.asarray(self.structure.stress(points, branch))
            return LoadDiagram(LOADS[load], "MPa", ("tension, +", "compression, −"), self._by_strip(stress, outwards))
        shear = self.structure.unit_shear(strips, points) * self.structure.shear_force(branch)
        return LoadDiagram(LOADS[load], "MPa", ("magnitude",), self._by_strip(shear, outwards))

    def case_text(self, load: Load, case: int, sense: int) -> str:
        """Return the case in words. The still-water moment bears on the normal stress alone."""
        own = self.structure.layout.cases.each[case]
        return f"{own.name} ({own.title})" + f", with the {SENSES[sense]} still-water moment" * (load == "normal")

    def _pressed(self, case: int) -> Iterator[Ordinates]:
        """Yield the pressure with the room on one side filled, and then on the other where that is another one."""
        strips, _, outwards = self._stations
        first, second = (
            np.asarray(self._pressures.at(np.arange(len(strips)), case, side)) for side in (STIFFENER_SIDE, PLATE_SIDE)
        )
        for pressure in (first, np.where(second == first, 0.0, second)):
            yield from self._by_strip(np.abs(pressure), np.where(pressure < 0, -outwards, outwards))

    def _by_strip(self, values: Array, directions: Points) -> tuple[Ordinates, ...]:
        strips, points, _ = self._stations
        cuts = np.flatnonzero(np.diff(strips)) + 1
        parts = zip(np.split(points, cuts), np.split(directions, cuts), np.split(values, cuts), strict=True)
        return tuple(Ordinates(*each) for each in parts if each[2].any())
