"""The draught, the trim and the heel at which a buoyant body carries its weight."""

import math
from dataclasses import dataclass

import numpy as np

from shiprel_core.arrays import Array
from shiprel_core.mechanics.flotation.prisms import AREA, AREA_U, AREA_W, BREADTH, BREADTH_U, BREADTH_UU, Prisms
from shiprel_core.mechanics.flotation.rooms import HEELS, Strips

SINKS, CAPSIZES, PLUNGES = "sinks", "capsizes", "has no equilibrium in trim"
GREATEST_HEEL = math.radians(60)  # a ship that comes to rest at no smaller angle has capsized
_STEEPEST = 0.25  # trim over length
_LONGEST_STEP = math.radians(5)
_EXACT, _NEAR = 1e-9, 3e-4  # misses of the displacement: in an answer, and on the way to the heel
_LEVER_TOLERANCE = 1e-5  # m


@dataclass(frozen=True, eq=False)
class Gravity:
    """The centre of gravity with the liquids as they lie upright, in m.

    `shifts` has how far the liquids move it to starboard at each of `HEELS`, and `free_surface` is their loss of GM.
    """

    y: float
    z: float
    shifts: Array
    free_surface: float

    def at(self, heel: float) -> tuple[float, float, float]:
        """Return its `u` and `w` at a heel, and by how much `u` grows for each radian more."""
        cos, sin = math.cos(heel), math.sin(heel)
        after = min(max(int(HEELS.searchsorted(heel)), 1), len(HEELS) - 1)
        rate = float((self.shifts[after] - self.shifts[after - 1]) / (HEELS[after] - HEELS[after - 1]))
        shift, height = self.shifts[after] + rate * (heel - HEELS[after]), self.z * cos - self.y * sin
        return float(self.y * cos + self.z * sin + shift), height, height + rate


@dataclass(frozen=True, eq=False)
class Position:
    """A body held at a heel, and free to sink and trim.

    `line` has the height `w` of the water amidships, and its rise over the length; `drift` is how those change for each
    radian of heel. `lever` is GZ in m, positive where it turns the ship to port, and `stiffness` is its slope.
    """

    heel: float
    line: Array
    drift: Array
    lever: float
    stiffness: float
    sums: Array
    wet: Array


class Body:
    """What is buoyant of a hull, with the `masses` in t of its strips. Without `gravity` it is held upright."""

    def __init__(self, strips: Strips, prisms: Prisms, masses: Array, water: float, gravity: Gravity | None) -> None:
        self.strips, self.prisms, self.masses, self.water, self.gravity = strips, prisms, masses, water, gravity
        place = strips.middle / strips.form.length - 0.5
        self._place = place[prisms.strip]
        self._powers = (prisms.length * np.array([np.ones_like(self._place), self._place, self._place**2])).T
        self._volume, self._trimming = float(masses.sum()) / water, float(masses @ place) / water
        # A little more waterplane than there is, so that there is always a step.
        self._spare = 1e-6 * self._volume * np.array([1, place.mean(), (place**2).mean()])

    def settle(self, heel: float, line: Array, tolerance: float = _EXACT) -> Position | None:
        """Return its position at a heel, by Newton's method from a waterline, or None if it finds no trim."""
        form, volume = self.strips.form, self._volume
        gravity_u, gravity_w, tipping = self.gravity.at(heel) if self.gravity else (0.0, 0.0, 0.0)
        for _ in range(200):
            wet = self.prisms.wet(heel, line[0] + line[1] * self._place)
            sums = wet @ self._powers
            # A trim puts buoyancy and weight out of line by the height between them.
            couple = (sums[AREA_W, 0] - sums[AREA, 0] * gravity_w) / form.length**2 if self.gravity else 0.0
            miss = sums[AREA, :2] - (volume, self._trimming - couple * line[1])
            plane, first, second = (sums[BREADTH] + self._spare).tolist()
            is_stable = plane * (second + couple) > first**2
            second += couple if is_stable else 0.0
            inverse = np.array([[second, -first], [-first, plane]]) / (plane * second - first**2)
            step = inverse @ miss
            if max(abs(miss[0]), abs(miss[1])) < tolerance * volume:
                break
            line = line - step * min(1, 0.15 * form.depth / max(abs(step[0]), abs(step[1])))
            if abs(line[1]) > _STEEPEST * form.length:
                return None
        else:
            return None
        if not is_stable:
            return None
        off_centre = sums[BREADTH_U, :2]
        drift = -inverse @ off_centre
        righting = sums[AREA_U, 0] - sums[AREA, 0] * gravity_u - (off_centre - gravity_u * sums[BREADTH, :2]) @ step
        stiffness = (sums[AREA_W, 0] + sums[BREADTH_UU, 0] + off_centre @ drift) / volume - tipping
        return Position(heel, line - step, drift, float(righting / volume), float(stiffness), sums, wet)

    def upright(self, draught: float) -> Position | str:
        """Return its position without heel, from a first guess of the draught, or why it has none."""
        if self._volume >= self.prisms.volume:
            return SINKS
        return self.settle(0.0, np.array([draught, 0.0])) or PLUNGES

    def heeled(self, start: Position, heel: float, tolerance: float = _NEAR) -> Position | None:
        """Return its position at a heel that is near that of another."""
        turn = heel - start.heel
        return self.settle(heel, start.line * math.cos(turn) + start.drift * math.sin(turn), tolerance)

    def at_rest(self, upright: Position) -> Position | str:
        """Return the first stable position on the side to which it falls. If that is either, it is starboard."""
        if self.gravity is None or (abs(upright.lever) <= _LEVER_TOLERANCE and upright.stiffness > 0):
            return upright
        side = -1 if upright.lever > _LEVER_TOLERANCE else 1
        now, low, high = upright, 0.0, math.inf
        for _ in range(100):
            angle, righting = abs(now.heel), side * now.lever
            low, high = (low, angle) if righting > 0 and angle > 0 else (angle, high)
            aim = angle - righting / now.stiffness if now.stiffness > 0 else math.inf
            if (abs(righting) <= _LEVER_TOLERANCE and now.stiffness > 0) or high - low < 1e-7:
                break
            if low >= GREATEST_HEEL:
                return CAPSIZES
            if math.isinf(high):
                aim = min(aim, angle + _LONGEST_STEP, GREATEST_HEEL)
            elif not low < aim < high:
                aim = (low + high) / 2
            if (found := self.heeled(now, side * aim)) is None:
                return PLUNGES
            now = found
        else:
            return CAPSIZES
        return self.heeled(now, now.heel, _EXACT) or PLUNGES

    def metacentric_height(self, upright: Position) -> float | None:
        """Return GM in m of the upright ship, by lost buoyancy and less the free surfaces."""
        if self.gravity is None:
            return None
        sums = upright.sums[:, 0]
        inertia = sums[BREADTH_UU] - sums[BREADTH_U] ** 2 / max(sums[BREADTH], 1e-12)
        return float((sums[AREA_W] + inertia) / sums[AREA] - self.gravity.z - self.gravity.free_surface)

    def loads(self, position: Position) -> tuple[Array, Array]:
        """Return the shear in t and the moment in t m at the ends of the strips, in the plane of the true vertical."""
        count = len(self.masses)
        buoyancy = self.water * self.prisms.by_strip(position.wet[AREA], count)
        shear = np.concatenate([[0], np.cumsum(buoyancy - self.masses)])
        growth = (shear[1:] + shear[:-1]) / 2 * self.strips.lengths
        if self.gravity is not None:  # with a trim, buoyancy also acts along the ship, and not at the height of G
            heights = self.water * self.prisms.by_strip(position.wet[AREA_W], count)
            slope = position.line[1] / self.strips.form.length
            growth -= slope * (heights - buoyancy * self.gravity.at(position.heel)[1])
        return shear, np.concatenate([[0], np.cumsum(growth)])
