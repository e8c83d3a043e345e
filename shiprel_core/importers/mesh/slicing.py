"""A closed mesh cut into outlines, most closely where its shape changes fastest."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from shiprel_core.arrays import Array
from shiprel_core.errors import InputError
from shiprel_core.mechanics.flotation.hydrostatics import submerged, vector_areas
from shiprel_core.monitor import Monitor
from shiprel_core.ship.hull_form import areas_of
from shiprel_core.ship.hull_outlines import FARTHEST, MOST_POINTS, HullOutline, mirrored, points_text

_FIRST, _MOST, _MOST_STEPS = 80, 300, 60  # outlines
_AIM = 6e-4  # the errors of all outlines, each without its sign, as a share of the volume
_SMOOTHING = 3e-5  # the farthest that a dropped point lies from its outline, as a share of the section's size
_ALIKE = 5e-5  # of their area: by no more than this do neighbours differ that become one
_STEP = 2e-3  # the least area of a transom or a step, as a share of breadth times height


def section(triangles: Array, x: float) -> BaseGeometry:
    """Return all that lies inside any body at x, from the triangles that reach across it."""
    ends = np.roll(triangles, -1, axis=1)
    aft, next_aft = triangles[:, :, 0] < x, ends[:, :, 0] < x

    def crossings(behind: Array, ahead: Array) -> Array:
        share = (x - behind[:, :1]) / (ahead - behind)[:, :1]
        return np.asarray(behind[:, 1:] * (1 - share) + ahead[:, 1:] * share)

    start = crossings(triangles[aft & ~next_aft], ends[aft & ~next_aft])
    end = crossings(ends[~aft & next_aft], triangles[~aft & next_aft])
    if not len(start):
        return shapely.Polygon()
    lines = shapely.union_all([shapely.MultiLineString(list(np.stack([start, end], axis=1)))], grid_size=1e-7)
    rooms = shapely.get_parts(shapely.polygonize(shapely.get_parts(lines)))
    y, z = shapely.get_coordinates(shapely.point_on_surface(rooms)).T[:, :, None]
    (y1, z1), (y2, z2) = start.T, end.T
    sense = (z1 < z).astype(int) - (z2 < z)
    winding = (sense * (y1 + (y2 - y1) * (z - z1) / np.where(sense, z2 - z1, 1) > y)).sum(axis=1)
    return areas_of(shapely.union_all(rooms[winding != 0]))


class _VolumeAft:
    """The exact volume below one draught, aft of any x. Each triangle adds its area across times its distance aft."""

    def __init__(self, triangles: Array, draught: float) -> None:
        wet = submerged(triangles, draught)
        wet = wet[np.argsort(wet[:, :, 0].max(axis=1))]
        self._across = -vector_areas(wet)[:, 0]
        self._aft, self._between, self._fore = np.sort(wet[:, :, 0], axis=1).T.copy()
        self._areas = np.r_[0, np.cumsum(self._across)]
        self._moments = np.r_[0, np.cumsum(self._across * wet[:, :, 0].mean(axis=1))]

    def __call__(self, x: float) -> float:
        done = int(self._fore.searchsorted(x, side="right"))
        cut = done + np.flatnonzero(self._aft[done:] < x)
        a, b, c = self._aft[cut], self._between[cut], self._fore[cut]
        tip = np.where(x <= b, x - a, c - x) ** 3 / (3 * (c - a) * np.where(x <= b, b - a, c - b))
        distance = tip + (x > b) * (x - (a + b + c) / 3)
        return float(x * self._areas[done] - self._moments[done] + distance @ self._across[cut])


@dataclass(frozen=True)
class _Slice:
    outline: HullOutline
    errors: Array


class _Cutter:
    def __init__(self, triangles: Array, draughts: Array) -> None:
        self.triangles = triangles
        self.waters = [shapely.box(-FARTHEST, -FARTHEST, FARTHEST, each) for each in draughts]
        self.aft, self.fore = triangles[:, :, 0].min(axis=1), triangles[:, :, 0].max(axis=1)
        self.extents = np.ptp(triangles, axis=(0, 1))
        self.decimals = int(np.ceil(3.9 - np.log10(self.extents[1:].min())))
        self.volumes = [_VolumeAft(triangles, each) for each in draughts]
        self.whole = np.array([each(self.fore.max()) for each in self.volumes])

    def first_edges(self) -> Array:
        """Evenly spaced, and at each transom and step."""
        flat = self.fore - self.aft < 1e-5 * self.extents[0]
        places, index = np.unique(np.round(self.aft[flat], self.decimals), return_inverse=True)
        areas = np.bincount(index, np.abs(vector_areas(self.triangles[flat])[:, 0]))
        largest = np.argsort(-areas)[:_MOST_STEPS]
        steps = places[largest[areas[largest] > _STEP * self.extents[1:].prod()]]
        even = np.round(np.linspace(self.aft.min(), self.fore.max(), _FIRST + 1), self.decimals)
        return np.unique(np.concatenate([even, steps]) + 0.0)

    def slice(self, aft: float, fore: float) -> _Slice:
        x = (aft + fore) / 2
        shape = section(self.triangles[(self.aft < x) & (self.fore >= x)], x)
        half = bool(shapely.symmetric_difference(shape, mirrored(shape)).area <= 2e-4 * shape.area)
        if half:
            shape = areas_of(shapely.intersection(shape, shapely.box(0, -FARTHEST, FARTHEST, FARTHEST)))
        shape = shapely.simplify(shape, _SMOOTHING * np.sqrt(shape.area))
        shape = areas_of(shapely.set_precision(shape, 10.0**-self.decimals))
        shape = shapely.normalize(shapely.simplify(shapely.set_precision(shape, 0), 0))
        if shapely.get_num_coordinates(shape) > MOST_POINTS:
            raise InputError(f"The section at x = {x:.4g} m has more than the limit of {MOST_POINTS} points.")
        outline = HullOutline(aft=aft, fore=fore, half=half, points=points_text(shape, self.decimals))
        below = shapely.intersection(outline.shape, self.waters)
        exact = np.array([each(fore) - each(aft) for each in self.volumes])
        return _Slice(outline, np.abs(shapely.area(below) * (fore - aft) - exact) / self.whole)


def outlines_of(triangles: Array, draughts: Array, monitor: Monitor) -> tuple[HullOutline, ...]:
    """Return outlines that keep the mesh's volume at each draught. Neighbours that are alike become one."""
    cutter, slices = _Cutter(triangles, draughts), []
    for aft, fore in pairwise(cutter.first_edges().tolist()):
        monitor.check()
        slices.append(cutter.slice(aft, fore))
    settled: set[float] = set()  # the aft ends of those that are too short to halve
    while len(slices) + len(settled) < _MOST and (totals := np.sum([each.errors for each in slices], 0)).max() > _AIM:
        monitor.check()
        errors = [0 if each.outline.aft in settled else each.errors[totals.argmax()] for each in slices]
        if max(errors) < _AIM / 100:
            break
        index = int(np.argmax(errors))
        aft, fore = slices[index].outline.aft, slices[index].outline.fore
        middle = round((aft + fore) / 2, cutter.decimals)
        if fore - aft > 2e-4 * cutter.extents[0] and aft < middle < fore:
            slices[index : index + 1] = cutter.slice(aft, middle), cutter.slice(middle, fore)
        else:
            settled.add(aft)
    outlines: list[HullOutline] = []
    for outline in (each.outline for each in slices):
        if outlines and (outlines[-1].shape ^ outline.shape).area <= _ALIKE * outline.shape.area:
            outlines[-1] = outlines[-1].changed(fore=outline.fore)
        else:
            outlines.append(outline)
    return tuple(outlines)
