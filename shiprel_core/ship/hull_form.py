"""The shape of a hull. x runs forward from the aft perpendicular, and y to starboard."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, Literal, TypeAlias

import numpy as np

from shiprel_core.arrays import Array
from shiprel_core.errors import Notice
from shiprel_core.schema.checked import Checked
from shiprel_core.schema.fields import REQUIRED, Number, Spec, field, quantity

Form: TypeAlias = Literal["generated", "areas", "offsets"]

FORMS = {"generated": "Block coefficient", "areas": "Sectional areas", "offsets": "Offsets"}
MOST_STATIONS, MOST_WATERLINES = 500, 100


def place(label: str, help: str, *, blank: str = "") -> Any:
    """A field for a coordinate in the hull."""
    return quantity(label, "", "m", -100, 600, help, REQUIRED, blank=blank)


class Station(Checked):
    """A cross-section of the hull: its area at the draught, or its half-breadth at each waterline."""

    x: Number = place("x", "From the aft perpendicular.")
    values: tuple[Number, ...] = field(
        Spec("numbers", "Area, m², or half-breadths, m", "One for each waterline; part them by ;")
    )


@dataclass(frozen=True)
class HullForm:
    """All that decides the shape. Only offsets give sides that are not vertical."""

    form: Form
    length: float
    breadth: float
    depth: float
    draught: float
    block_coefficient: float | None
    stations: tuple[Station, ...]
    waterlines: tuple[float, ...]

    @property
    def ends(self) -> tuple[float, float]:
        """The x of the aft and of the fore end."""
        if self.form == "generated" or not self.stations:
            return 0.0, self.length
        return self.stations[0].x, self.stations[-1].x

    def half_breadths(self, x: Array, z: Array) -> Array:
        """Return a row for each x, with a column for each z."""
        along = [station.x for station in self.stations]
        if self.form == "offsets":
            by_station = np.array([np.interp(z, self.waterlines, station.values) for station in self.stations])
            return np.array([np.interp(x, along, layer) for layer in by_station.T]).T
        if self.form == "areas":
            half = np.interp(x, along, [station.values[0] for station in self.stations]) / (2 * self.draught)
        else:
            half = self.breadth / 2 * self._fullness(np.abs(2 * x / self.length - 1))
        return np.repeat(half[:, None], len(z), axis=1)

    def _fullness(self, from_midship: Array) -> Array:
        """A parallel body between parabolic ends, or for a fine hull one curve all along."""
        block = self.block_coefficient or 1.0
        taper, power = (max(3 * (1 - block), 1e-9), 2.0) if block > 2 / 3 else (1.0, block / (1 - block))
        return np.asarray(1 - np.maximum(0, 1 - (1 - from_midship) / taper) ** power)

    def faults(self) -> Iterator[Notice]:
        """Yield what is wrong with the stations and the waterlines."""
        if self.form == "generated":
            return
        offsets = self.form == "offsets"
        if len(self.stations) < 2 or any(a.x >= b.x for a, b in pairwise(self.stations)):
            yield Notice("The hull needs at least two stations, from aft to fore.", ("stations",))
        if offsets and (len(self.waterlines) < 2 or any(a >= b for a, b in pairwise(self.waterlines))):
            yield Notice("Offsets need at least two waterlines, rising.", ("waterlines",))
        elif offsets and not (-100 <= self.waterlines[0] < self.draught <= self.waterlines[-1] <= 100):
            yield Notice("The waterlines are heights in m, from below the draught up to it or above.", ("waterlines",))
        count, most = (len(self.waterlines), self.breadth / 2) if offsets else (1, self.breadth * self.draught)
        for index, station in enumerate(self.stations):
            if len(station.values) != count or not all(0 <= value <= 1.01 * most for value in station.values):
                yield Notice(f"A station needs {count} of these, from 0 to {most:g}.", ("stations", index, "values"))
