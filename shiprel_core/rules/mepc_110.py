"""Collisions and groundings drawn from the densities of IMO resolution MEPC.110(49)."""

import csv
from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.random import Generator

from shiprel_core.arrays import Array
from shiprel_core.probability.bounded import PiecewiseLinear
from shiprel_core.resources import resource

APEX_ANGLES = (15.0, 150.0)


@cache
def densities() -> dict[str, PiecewiseLinear]:
    """Of fractions of the length, breadth and depth, each scaled to an area of 1."""
    points: dict[str, list[tuple[float, float]]] = {}
    for row in csv.DictReader(resource("tables", "mepc110_damage_pdfs.csv").read_text(encoding="utf-8").splitlines()):
        ends = (float(row["x_from"]), float(row["x_to"]))
        points.setdefault(row["variable"], []).extend((x, float(row["a"]) + float(row["b"]) * x) for x in ends)
    return {name: PiecewiseLinear(tuple(each)) for name, each in points.items()}


def draw(name: str, random: Generator, size: int) -> Array:
    """One from each of so many equally likely strata, in random order."""
    return densities()[name].quantile((random.permutation(size) + random.random(size)) / size)


@dataclass(frozen=True, eq=False)
class Collisions:
    """In m: heights above the baseline, and the depth of the damage from the side."""

    low: Array
    high: Array
    penetration: Array


@dataclass(frozen=True, eq=False)
class Groundings:
    """A cone cut off at `height`. In m: its `centre` from the centreline, and its `width` at the bottom."""

    centre: Array
    width: Array
    height: Array
    angle: Array  # at the apex, in degrees

    @property
    def widest_angle(self) -> Array:
        """The apex angle in degrees of the cone that just reaches the damage's height."""
        return np.asarray(np.degrees(2 * np.arctan2(self.width, 2 * self.height)))

    @property
    def reach(self) -> Array:
        """The height of the damage in m, which is less than `height` if the cone ends below that."""
        slope = np.maximum(np.tan(np.radians(self.angle) / 2), 1e-12)
        return np.asarray(np.minimum(self.height, self.width / 2 / slope))

    def span_at(self, z: float | Array) -> tuple[Array, Array]:
        """Where the damage begins and ends across the ship, at a height. They meet if it has no width there."""
        half = np.maximum(0, self.width / 2 - z * np.tan(np.radians(self.angle) / 2)) * (self.height > z)
        return self.centre - half, self.centre + half


def draw_collisions(random: Generator, size: int, breadth: float, depth: float) -> Collisions:
    """Return random collisions in a hull of this size."""
    centre, extent = (draw(f"side_vertical_{name}", random, size) for name in ("location", "extent"))
    low, high = (depth * np.clip(centre + side * extent, 0, 1) for side in (-0.5, 0.5))
    return Collisions(low, high, breadth * draw("side_transverse_penetration", random, size))


def draw_groundings(random: Generator, size: int, breadth: float, depth: float) -> Groundings:
    """Return random groundings in a hull of this size. The rock's angle follows Bužančić Primorac (2016)."""
    centre = breadth * (draw("bottom_transverse_location", random, size) - 0.5)
    width = breadth * draw("bottom_transverse_extent", random, size)
    height = depth * draw("bottom_vertical_penetration", random, size)
    widest = np.clip(Groundings(centre, width, height, height).widest_angle, *APEX_ANGLES)
    mean = (APEX_ANGLES[0] + widest) / 2
    angle = np.clip(mean + (widest - mean) / 2 * random.standard_normal(size), APEX_ANGLES[0], widest)
    return Groundings(centre, width, height, angle)
