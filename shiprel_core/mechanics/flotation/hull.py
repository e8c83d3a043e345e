"""A hull cut into strips and layers, and how it floats with some tanks open to the sea. Heel is left out."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

import numpy as np

from shiprel_core.analyses.flooding.inputs import Flooding, Tank
from shiprel_core.arrays import Array
from shiprel_core.errors import Notice
from shiprel_core.formatting import number
from shiprel_core.mechanics.waves.response import GRAVITY, SEA_WATER

_WATER = SEA_WATER / 1000
_STRIPS, _LAYERS = 200, 20
_FULL, _REFUSED_MISMATCH = 0.98, 0.05
_STEEPEST = 0.25  # trim over length


def tanks_of(inputs: Flooding) -> tuple[Tank, ...]:
    """Generated cargo tanks are given as full."""
    if inputs.arrangement == "table":
        return inputs.tanks
    own, edge, top = inputs.layout, inputs.breadth / 2, inputs.depth
    inner, floor = edge - own.double_side, own.double_bottom

    def tank(name: str, *box: float, **rest: object) -> Tank:
        keys = ("aft", "fore", "port", "starboard", "bottom", "top")
        return Tank.model_validate({"name": name} | {key: round(x, 6) for key, x in zip(keys, box, strict=True)} | rest)

    tanks = [tank("Engine room", inputs.ends[0], own.aft, -edge, edge, 0, top, permeability=0.85)]
    for index, ends in enumerate(pairwise(np.linspace(own.aft, own.fore, own.holds + 1).tolist())):
        hold, cargo = own.holds - index, {"fill": 1.0, "density": own.density}
        for side, sign in (("P", -1), ("S", 1)):
            tanks += [
                tank(f"Ballast {hold}{side}", *ends, *sorted((sign * inner, sign * edge)), floor, top),
                tank(f"Bottom {hold}{side}", *ends, *sorted((0, sign * edge)), 0, floor, joins=f"Ballast {hold}{side}"),
                *[tank(f"Cargo {hold}{side}", *ends, *sorted((0, sign * inner)), floor, top, **cargo)]
                * own.centre_bulkhead,
            ]
        tanks += [tank(f"Cargo {hold}", *ends, -inner, inner, floor, top, **cargo)] * (not own.centre_bulkhead)
    return (*tanks, tank("Fore peak", own.fore, inputs.ends[1], -edge, edge, 0, top, permeability=0.95))


def half_breadths(inputs: Flooding, x: Array, z: Array) -> Array:
    if inputs.form == "offsets":
        rows = np.array([np.interp(z, inputs.waterlines, each.values) for each in inputs.stations])
        return np.array([np.interp(x, [each.x for each in inputs.stations], layer) for layer in rows.T]).T
    if inputs.form == "areas":
        half = np.interp(x, *np.array([(each.x, each.values[0]) for each in inputs.stations]).T) / (2 * inputs.draught)
    else:  # a parallel body between parabolic ends, or for a fine hull one curve all along
        block, out = inputs.block_coefficient, np.abs(2 * x / inputs.length - 1)
        ends, power = (max(3 * (1 - block), 1e-9), 2.0) if block > 2 / 3 else (1.0, block / (1 - block))
        half = inputs.breadth / 2 * (1 - np.maximum(0, 1 - (1 - out) / ends) ** power)
    return np.repeat(half[:, None], len(z), axis=1)


@dataclass(frozen=True, eq=False)
class Afloat:
    """Draughts at the perpendiculars in m. Along `x`, the shear in MN and the moment in MNm, sagging positive."""

    aft: float
    fore: float
    x: Array
    shear: Array
    moment: Array
    lost: float  # t that ran out of the tanks

    def largest(self, start: float = -np.inf, end: float = np.inf) -> float:
        """With its sign."""
        within = self.moment[(self.x >= start - 1e-6) & (self.x <= end + 1e-6)]
        return float(within[np.abs(within).argmax()])


class Hull:
    """Masses are in t for each strip."""

    def __init__(self, inputs: Flooding) -> None:
        self.inputs, self.tanks = inputs, tanks_of(inputs)
        marks = [x for each in self.tanks for x in (each.aft, each.fore)] + [
            x for each in inputs.weights for x in (each.aft, each.fore)
        ]
        heights = np.clip([end for each in self.tanks for end in (each.bottom, each.top)], 0, inputs.depth)
        self.x = np.unique(np.round([*np.linspace(*inputs.ends, _STRIPS + 1), *marks], 6))
        self.z = np.unique(np.round([*np.linspace(0, inputs.depth, _LAYERS + 1), *heights], 6))
        self._middle, layers = ((each[1:] + each[:-1]) / 2 for each in (self.x, self.z))
        half, lengths = half_breadths(inputs, self._middle, layers), np.diff(self.x)[:, None]
        self._planes = 2 * half * lengths  # the waterplane area of each strip in each layer
        self._spaces, self.contents = {}, {}
        for tank in self.tanks:
            inside = np.outer(
                (self._middle > tank.aft) & (self._middle < tank.fore), (layers > tank.bottom) & (layers < tank.top)
            )
            width = np.maximum(0, np.minimum(half, tank.starboard) - np.maximum(-half, tank.port))
            self._spaces[tank.name] = tank.permeability * inside * width * lengths
        self.fixed = np.zeros(len(self._middle))
        for each in inputs.weights:
            self.fixed += (
                each.mass
                * lengths[:, 0]
                * ((self._middle > each.aft) & (self._middle < each.fore))
                / (each.fore - each.aft)
            )
        self.displacement = _WATER * float(self._below(self._planes, np.full(len(self._middle), inputs.draught)).sum())
        self.fill = 1.0  # of generated cargo tanks
        if inputs.arrangement == "layout":
            room = sum(tank.fill * tank.density * self.volume(tank.name) for tank in self.tanks)
            self.fill = (self.displacement - self.fixed.sum()) / max(room, 1e-9)
        for tank in self.tanks:
            space = self._spaces[tank.name]
            volumes = np.concatenate([[0], np.cumsum(space.sum(axis=0) * np.diff(self.z))])
            level = np.interp(tank.fill * self.fill * volumes[-1], volumes, self.z)
            self.contents[tank.name] = tank.density * self._below(space, np.full(len(space), level))

    @property
    def mass(self) -> float:
        return float(self.fixed.sum() + sum(each.sum() for each in self.contents.values()))

    def volume(self, name: str) -> float:
        return float(self._spaces[name].sum(axis=0) @ np.diff(self.z))

    def joined(self, names: Collection[str]) -> frozenset[str]:
        mains = {tank.joins or tank.name for tank in self.tanks if tank.name in names}
        return frozenset(tank.name for tank in self.tanks if (tank.joins or tank.name) in mains)

    def _below(self, planes: Array, levels: Array) -> Array:
        return np.asarray((planes * np.clip(levels[:, None] - self.z[:-1], 0, np.diff(self.z))).sum(axis=1))

    def float_with(self, opened: Collection[str]) -> Afloat | str:
        """Open tanks lose what they hold, and their buoyancy. The text says why the ship does not float."""
        planes = self._planes - sum((self._spaces[name] for name in sorted(opened)), np.zeros(1))
        mass = self.fixed + sum((each for name, each in self.contents.items() if name not in opened), np.zeros(1))
        if mass.sum() >= _WATER * planes.sum(axis=0) @ np.diff(self.z):
            return "sinks"
        arms = np.array([np.ones(len(mass)), self._middle / self.inputs.length - 0.5])
        line, strips = np.array([self.inputs.draught, 0.0]), np.arange(len(mass))
        for _ in range(200):
            levels = line @ arms
            load = _WATER * self._below(planes, levels) - mass
            if np.abs(arms @ load).max() < 1e-9 * mass.sum():
                break
            layer = np.clip(self.z.searchsorted(levels) - 1, 0, len(self.z) - 2)
            cut = _WATER * planes[strips, layer] * ((levels > 0) & (levels < self.z[-1])) + 1e-6 * mass.mean()
            step = np.linalg.solve(arms * cut @ arms.T, arms @ load)
            line -= step * min(1, 0.15 * self.inputs.depth / np.abs(step).max())
            if abs(line[1]) > _STEEPEST * self.inputs.length:
                return "has no equilibrium in trim"
        else:
            return "has no equilibrium in trim"
        shear = np.concatenate([[0], np.cumsum(load)]) * GRAVITY / 1000
        moment = np.concatenate([[0], np.cumsum((shear[1:] + shear[:-1]) / 2 * np.diff(self.x))])
        return Afloat(
            line[0] - line[1] / 2, line[0] + line[1] / 2, self.x, shear, moment, self.mass - float(mass.sum())
        )


hull_of = lru_cache(maxsize=4)(Hull)


def mismatch_text(hull: Hull) -> str:
    return (
        f"The weights and the tanks' contents come to {number(hull.mass, 5)} t, but the hull displaces "
        f"{number(hull.displacement, 5)} t at a draught of {hull.inputs.draught:g} m."
    )


def balance_faults(inputs: Flooding) -> Iterator[Notice]:
    hull = hull_of(inputs)
    for index, tank in enumerate(inputs.tanks if inputs.arrangement == "table" else ()):
        if hull.volume(tank.name) <= 0:
            yield Notice(f'"{tank.name}" lies outside the hull.', ("tanks", index, "port"))
    if inputs.arrangement == "layout" and not 0 <= hull.fill <= _FULL:
        message = f"At this draught the cargo tanks would be {hull.fill:.0%} full. The most is {_FULL:.0%}."
        yield Notice(message, ("draught",))
    elif abs(hull.mass - hull.displacement) >= _REFUSED_MISMATCH * hull.displacement:
        yield Notice(mismatch_text(hull), ("weights",))
