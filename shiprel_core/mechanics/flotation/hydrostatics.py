"""The hydrostatics of an upright hull on an even keel: of any hull form, and of a closed mesh of triangles."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from shiprel_core.arrays import Array
from shiprel_core.ship.hull_form import HullForm, sides_of

SEA_WATER = 1.025  # t/m³
_STRIPS = 60  # of a generated hull
_GAUSS = 0.5 + np.array([-0.5, 0.5]) / np.sqrt(3)


@dataclass(frozen=True)
class Hydrostatics:
    """In m. Heights are from z = 0, and `lcb` and `lcf` from x = 0. `length` and `breadth` are the waterplane's."""

    draught: float
    volume: float
    lcb: float
    tcb: float
    kb: float
    waterplane: float
    lcf: float
    bm_transverse: float
    bm_longitudinal: float
    length: float
    breadth: float
    largest_section: float

    @classmethod
    def of(cls, draught: float, body: Array, plane: Array, sizes: tuple[float, float, float]) -> "Hydrostatics":
        """`body` has the integrals of 1, x, y and z, and `plane` those of 1, x, y, x² and y²."""
        volume, area = float(body[0]), float(plane[0])
        lcb, tcb, kb = map(float, body[1:] / volume)
        lcf, tcf = map(float, plane[1:3] / area) if area > 1e-9 * volume ** (2 / 3) else (lcb, tcb)
        across, along = float(plane[4] - area * tcf**2), float(plane[3] - area * lcf**2)
        return cls(draught, volume, lcb, tcb, kb, area, lcf, across / volume, along / volume, *sizes)

    def figures(self, density: float = SEA_WATER) -> dict[str, float | None]:
        """Return every figure by its key in JSON. A coefficient is None if what it is a share of is not positive."""

        def share(part: float, whole: float) -> float | None:
            return part / whole if whole > 0 else None

        return {
            "draught_m": self.draught,
            "volume_m3": self.volume,
            "displacement_t": density * self.volume,
            "lcb_m": self.lcb,
            "tcb_m": self.tcb,
            "kb_m": self.kb,
            "waterplane_area_m2": self.waterplane,
            "lcf_m": self.lcf,
            "tonnes_per_cm": density * self.waterplane / 100,
            "bm_transverse_m": self.bm_transverse,
            "km_transverse_m": self.kb + self.bm_transverse,
            "bm_longitudinal_m": self.bm_longitudinal,
            "km_longitudinal_m": self.kb + self.bm_longitudinal,
            "wetted_length_m": self.length,
            "wetted_breadth_m": self.breadth,
            "block_coefficient": share(self.volume, self.length * self.breadth * self.draught),
            "prismatic_coefficient": share(self.volume, self.length * self.largest_section),
            "midship_coefficient": share(self.largest_section, self.breadth * self.draught),
            "waterplane_coefficient": share(self.waterplane, self.length * self.breadth),
        }


def hydrostatics(form: HullForm, draughts: Iterable[float]) -> list[Hydrostatics]:
    """Return the hydrostatics at each of those draughts at which the hull is in the water, up to its depth."""
    edges = np.linspace(*form.ends, _STRIPS + 1) if form.form == "generated" else form.breaks
    lengths = np.diff(edges)
    # Two points in a strip are exact between stations. The edges count only for the greatest breadth and section.
    x = np.concatenate([*(edges[:-1] + each * lengths for each in _GAUSS), edges])
    weights = np.concatenate([lengths / 2, lengths / 2, np.zeros(len(edges))])
    sides = [sides_of(each) for each in form.sections(x)]
    owner = np.repeat(np.arange(len(x)), [len(start) for start, _ in sides])
    (y1, z1), (y2, z2) = (np.concatenate(ends).T for ends in zip(*sides, strict=True))
    slope = (y2 - y1) / np.where(z1 == z2, 1, z2 - z1)
    at, weight, found = x[owner], weights[owner], []
    for draught in draughts:
        # By Green's theorem round each section, in which the waterline itself adds nothing.
        c1, c2 = np.minimum(z1, draught), np.minimum(z2, draught)
        b1, b2 = y1 + slope * (c1 - z1), y1 + slope * (c2 - z1)
        area = (c2 - c1) * (b1 + b2) / 2
        about_y = (c2 - c1) * (b1**2 + b1 * b2 + b2**2) / 6
        about_z = (c2 - c1) * (b1 * (2 * c1 + c2) + b2 * (c1 + 2 * c2)) / 6
        body = np.array([area, area * at, about_y, about_z]) @ weight
        if body[0] <= 1e-12 * form.length**3 or draught > form.depth:
            continue
        sense, y = (z1 < draught).astype(float) - (z2 < draught), y1 + slope * (draught - z1)
        plane = np.array([y, y * at, y**2 / 2, y * at**2, y**3 / 3]) @ (sense * weight)
        wet = np.flatnonzero(np.bincount(owner, sense * y, len(x))[: len(lengths)] > 1e-9)
        length, breadth = (edges[wet[-1] + 1] - edges[wet[0]], np.ptp(y[sense != 0])) if wet.size else (0, 0)
        sizes = float(length), float(breadth), float(np.bincount(owner, area).max())
        found.append(Hydrostatics.of(float(draught), body, plane, sizes))
    return found


def submerged(triangles: Array, draught: float) -> Array:
    """Return the parts of triangles below a height, as triangles that face the same way."""
    under = triangles[:, :, 2] < draught
    count = under.sum(axis=1)
    parts = [triangles[count == 3]]
    for number in (1, 2):
        first = (under[count == number] == (number == 1)).argmax(axis=1)  # the corner that is alone on its side
        order = (first[:, None] + np.arange(3)) % 3
        a, b, c = np.take_along_axis(triangles[count == number], order[:, :, None], axis=1).transpose(1, 0, 2)
        ab, ac = (a + (end - a) * (draught - a[:, 2:]) / (end - a)[:, 2:] for end in (b, c))
        ab[:, 2] = ac[:, 2] = draught
        parts += [np.stack(each, axis=1) for each in ([(a, ab, ac)] if number == 1 else [(ab, b, c), (ab, c, ac)])]
    return np.concatenate(parts)


def vector_areas(triangles: Array) -> Array:
    """Return the normal of each triangle, as long as its area."""
    return np.asarray(np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0]) / 2)


def mesh_hydrostatics(triangles: Array, draught: float, largest_section: float) -> Hydrostatics:
    """Return the exact hydrostatics of a closed mesh that faces outwards, at a draught above its lowest point."""
    wet = submerged(triangles, draught)
    # By the divergence theorem. The middles of its sides integrate a quadratic over a triangle exactly.
    x, y, z = ((wet + np.roll(wet, 1, axis=1)) / 2).transpose(2, 0, 1)
    upward, depth = vector_areas(wet)[:, 2], z - draught
    body = np.array([each.mean(axis=1) @ upward for each in (depth, x * depth, y * depth, depth * (z + draught) / 2)])
    plane = -np.array([each.mean(axis=1) @ upward for each in (np.ones_like(x), x, y, x**2, y**2)])
    waterline = wet[wet[:, :, 2] == draught]
    length, breadth = np.ptp(waterline[:, :2], axis=0) if len(waterline) else (0, 0)
    return Hydrostatics.of(draught, body, plane, (float(length), float(breadth), largest_section))
