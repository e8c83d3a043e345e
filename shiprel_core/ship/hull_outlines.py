"""A hull of any shape, as closed cross-sections that each hold for a short length of it."""

from collections.abc import Iterator, Sequence
from functools import lru_cache

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from shiprel_core.errors import InputError, Notice
from shiprel_core.schema.checked import Checked
from shiprel_core.schema.fields import Flag, Number, Text, flag, quantity, text

MOST_OUTLINES, MOST_POINTS = 500, 2000  # the points are those of one outline
FARTHEST = 100.0  # m from the centreline or the baseline


class HullOutline(Checked):
    """The hull's cross-section from `aft` to `fore`. A loop inside another is a hole."""

    aft: Number = quantity("From x", "", "m", -100, 700, "From the aft perpendicular.")
    fore: Number = quantity("To x", "", "m", -100, 700, "Where the next outline starts.")
    half: Flag = flag("Mirrored", "The points are those of the starboard half.", False)
    points: Text = text("Points y z, m", "Round each closed loop, parted by ; Loops are parted by |")

    @property
    def shape(self) -> BaseGeometry:
        """The whole cross-section in y and z: a polygon, several, or an empty one."""
        return _shape(self.points, self.half)

    def faults(self) -> Iterator[Notice]:
        if self.fore <= self.aft:
            yield Notice("An outline must end forward of its start.", ("fore",))
        try:
            _shape(self.points, self.half)
        except InputError as error:
            yield Notice(str(error), ("points",))


def points_text(shape: BaseGeometry, decimals: int) -> str:
    """Return polygons as the `points` of an outline."""
    loops = (np.round(shapely.get_coordinates(ring)[:-1], decimals) + 0.0 for ring in _rings(shape))
    return " | ".join("; ".join(f"{y:.10g} {z:.10g}" for y, z in loop) for loop in loops)


def outline_faults(outlines: Sequence[HullOutline]) -> Iterator[Notice]:
    """Yield what keeps outlines that are each sound from being one hull. Places are in the ship."""
    if all(each.shape.is_empty for each in outlines):
        yield Notice("The hull has no outlines yet. Import a mesh.", ("outlines",))
    for index in range(1, len(outlines)):
        if outlines[index].aft != outlines[index - 1].fore:
            message = f"An outline must start where the one before it ends, at {outlines[index - 1].fore:g} m."
            yield Notice(message, ("outlines", index, "aft"))


def mirrored(shape: BaseGeometry) -> BaseGeometry:
    """Return a shape with port and starboard exchanged."""
    return shapely.transform(shape, lambda points: points * (-1, 1) + 0.0)


def _rings(shape: BaseGeometry) -> list[BaseGeometry]:
    return list(shapely.get_rings(shapely.get_parts(shape)))


@lru_cache(maxsize=4 * MOST_OUTLINES)
def _shape(points: str, half: bool) -> BaseGeometry:
    if points.count(";") + points.count("|") >= MOST_POINTS:
        raise InputError(f"An outline has more than the limit of {MOST_POINTS} points.")
    loops = [_loop(each, half) for each in points.split("|")] if points.strip() else []
    loops.sort(key=lambda loop: -loop.area)
    shape: BaseGeometry = loops[0] if loops else shapely.Polygon()
    for loop in loops[1:]:
        if shapely.covers(shape, loop):
            shape = shapely.difference(shape, loop)
        elif shapely.disjoint(shape, loop) or shapely.touches(shape, loop):
            shape = shapely.union(shape, loop)
        else:
            raise InputError("Two loops of an outline cross each other.")
    return shapely.union(shape, mirrored(shape)) if half and loops else shape


def _loop(points: str, half: bool) -> shapely.Polygon:
    try:
        corners = np.array([[float(each) for each in point.split()] for point in points.split(";")])
    except ValueError:
        corners = np.zeros((0, 0))
    if len(corners) < 3 or corners.shape[1] != 2:
        raise InputError('A loop needs at least three points, written as "y z; y z; y z".')
    if not (np.abs(corners) <= FARTHEST).all():
        raise InputError(f"Each y and z must be from -{FARTHEST:g} to {FARTHEST:g} m.")
    if half and corners[:, 0].min() < 0:
        raise InputError("A point lies at a negative y, but this is half an outline.")
    loop = shapely.Polygon(corners)
    if not loop.is_valid:
        raise InputError("A loop crosses itself, or encloses nothing.")
    return loop
