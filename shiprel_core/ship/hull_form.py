"""The shape of a hull. x runs forward from the aft perpendicular, and y to starboard."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, Literal, TypeAlias

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from shiprel_core.arrays import Array
from shiprel_core.errors import Notice
from shiprel_core.schema.checked import Checked
from shiprel_core.schema.fields import REQUIRED, Number, Spec, field, quantity
from shiprel_core.ship.hull_outlines import FARTHEST, HullOutline, outline_faults

Form: TypeAlias = Literal["generated", "areas", "offsets", "outlines"]

FORMS = {"generated": "Block coefficient", "areas": "Sectional areas", "offsets": "Offsets", "outlines": "From a mesh"}
MOST_STATIONS, MOST_WATERLINES = 500, 100


def place(label: str, help: str, *, blank: str = "") -> Any:
    """A field for a coordinate in the hull."""
    return quantity(label, "", "m", -100, 600, help, REQUIRED, blank=blank)


def areas_of(shape: BaseGeometry) -> BaseGeometry:
    """Return a shape without the stray lines and points that cutting it has left."""
    if isinstance(shape, shapely.Polygon | shapely.MultiPolygon):
        return shape
    parts = [each for each in shapely.get_parts(shapely.get_parts(shape)) if isinstance(each, shapely.Polygon)]
    return shapely.MultiPolygon(parts) if parts else shapely.Polygon()


def sides_of(shape: BaseGeometry) -> tuple[Array, Array]:
    """Return the start and the end of each side of a section, as rows of y and z, with the inside on their left."""
    rings = shapely.get_rings(shapely.get_parts(shapely.orient_polygons(shape)))
    points, ring = shapely.get_coordinates(rings, return_index=True)
    joined = ring[1:] == ring[:-1]
    return points[:-1][joined], points[1:][joined]


def widths(shape: BaseGeometry, z: Array) -> Array:
    """Return all the width of a section just below each z."""
    (y1, z1), (y2, z2) = (each.T[:, :, None] for each in sides_of(shape))
    sense = (z1 < z).astype(float) - (z2 < z)
    return np.asarray((sense * (y1 + (y2 - y1) * (z - z1) / np.where(sense, z2 - z1, 1))).sum(axis=0))


class Station(Checked):
    """A cross-section of the hull: its area at the draught, or its half-breadth at each waterline."""

    x: Number = place("x", "From the aft perpendicular.")
    values: tuple[Number, ...] = field(
        Spec("numbers", "Area, m², or half-breadths, m", "One for each waterline; part them by ;")
    )


@dataclass(frozen=True)
class HullForm:
    """All that decides the shape. Only offsets and outlines give sides that are not vertical."""

    form: Form
    length: float
    breadth: float
    depth: float
    draught: float
    block_coefficient: float | None
    stations: tuple[Station, ...]
    waterlines: tuple[float, ...]
    outlines: tuple[HullOutline, ...] = ()

    @property
    def ends(self) -> tuple[float, float]:
        """The x of the aft and of the fore end."""
        breaks = self.breaks
        return float(breaks[0]), float(breaks[-1])

    @property
    def breaks(self) -> Array:
        """The x of the ends, and of each station or change of outline between them.

        Strips that end at these, each with the section at its middle, have the hull's own volume.
        """
        if self.form == "outlines" and self.outlines:
            return np.array([self.outlines[0].aft, *(each.fore for each in self.outlines)])
        if self.form in ("areas", "offsets") and self.stations:
            return np.array([station.x for station in self.stations])
        return np.array([0.0, self.length])

    def sections(self, x: Array, top: float | None = None) -> list[BaseGeometry]:
        """Return the closed cross-section at each x, in y and z, up to `top`, which is the depth if left out.

        One may reach below the baseline, be unsymmetric, or have several parts and holes. Beyond the ends it is empty.
        """
        top = self.depth if top is None else top
        if self.form == "outlines":
            shapes = np.array([each.shape for each in self.outlines])
            below = shapely.intersection(shapes, shapely.box(-2 * FARTHEST, -2 * FARTHEST, 2 * FARTHEST, top))
            found = below[self._outline_at(x)]
        else:
            heights = np.unique([0.0, top, *(self.waterlines if self.form == "offsets" else ())])
            heights = heights[heights <= top]
            half = self.half_breadths(x, heights)
            y, z = np.hstack([half, -half[:, ::-1]]), np.concatenate([heights, heights[::-1]])
            found = np.asarray(
                shapely.make_valid(shapely.polygons(np.stack([y, np.broadcast_to(z, y.shape)], axis=-1)))
            )
        aft, fore = self.ends
        return [areas_of(each) if aft <= at <= fore else shapely.Polygon() for each, at in zip(found, x, strict=True)]

    def _outline_at(self, x: Array) -> NDArray[np.intp]:
        return np.searchsorted(self.breaks[1:-1], x, side="right")

    def half_breadths(self, x: Array, z: Array) -> Array:
        """Return a row for each x, with a column for each z. For outlines it is half of all the width there."""
        if self.form == "outlines":
            return np.array([widths(each.shape, z) / 2 for each in self.outlines]).take(self._outline_at(x), axis=0)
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
        """Yield what is wrong with the stations and the waterlines, or with the outlines."""
        if self.form == "outlines":
            yield from outline_faults(self.outlines)
        if self.form in ("generated", "outlines"):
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
