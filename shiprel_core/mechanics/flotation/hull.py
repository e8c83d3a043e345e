"""A hull cut into strips and layers, and how it floats with some tanks open to the sea. Heel is left out."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import shapely

from shiprel_core.arrays import Array
from shiprel_core.errors import Notice
from shiprel_core.formatting import number
from shiprel_core.mechanics.flotation.loaded import Loaded, arrangement_faults, condition_faults, loaded
from shiprel_core.mechanics.waves.response import GRAVITY
from shiprel_core.ship.loading import LoadingCondition
from shiprel_core.ship.model import Ship
from shiprel_core.ship.particulars import Particulars
from shiprel_core.ship.tanks import Compartment

_STRIPS, _LAYERS, _LAYERS_ABOVE = 200, 20, 4
_FULL, _REFUSED_MISMATCH = 0.98, 0.05
_STEEPEST = 0.25  # trim over length


@dataclass(frozen=True, eq=False)
class Afloat:
    """Draughts at the perpendiculars in m. Along `x`, the shear in MN and the moment in MNm, sagging positive."""

    aft: float
    fore: float
    x: Array
    shear: Array
    moment: Array
    lost: float  # t that ran out of the tanks
    heel: float = 0.0  # degrees, positive to starboard
    deck_under: bool = False

    def _between(self, values: Array, start: float, end: float) -> Array:
        return values[(self.x >= start - 1e-6) & (self.x <= end + 1e-6)]

    def sagging(self, start: float = -np.inf, end: float = np.inf) -> float:
        """Return the greatest sagging moment between two places, or 0 if it only hogs there."""
        return float(self._between(self.moment, start, end).max(initial=0.0))

    def hogging(self, start: float = -np.inf, end: float = np.inf) -> float:
        """Return the greatest hogging moment between two places as a magnitude, or 0 if it only sags there."""
        return abs(float(self._between(self.moment, start, end).min(initial=0.0)))

    def greatest_shear(self, start: float = -np.inf, end: float = np.inf) -> float:
        """Return the greatest shear force between two places, as a magnitude."""
        return float(np.abs(self._between(self.shear, start, end)).max(initial=0.0))

    def largest(self, start: float = -np.inf, end: float = np.inf) -> float:
        """Return the largest moment between two places, with its sign."""
        within = self._between(self.moment, start, end)
        return float(within[np.abs(within).argmax()])


class Hull:
    """A loaded ship, ready to be floated. Masses are in t for each strip."""

    def __init__(self, ship: Loaded) -> None:
        self.loaded, self.form, self.tanks, self.water = ship, ship.form, ship.tanks, ship.condition.water_density
        self.named = {tank.name: tank for tank in self.tanks}
        weights = ship.condition.weights
        marks = [x for each in self.tanks for x in (each.aft, each.fore)]
        marks += [x for each in weights for x in (each.aft, each.fore)]
        heights = np.clip([end for each in self.tanks for end in (each.bottom, each.top)], 0, self.form.depth)
        # A space holds cargo up into a trunk or a camber, where the hull has no buoyancy.
        top = max([self.form.depth, *(each.top for each in self.tanks if each.outline is not None)])
        above = np.linspace(self.form.depth, top, _LAYERS_ABOVE + 1)
        self.x = np.unique(np.round([*np.linspace(*self.form.ends, _STRIPS + 1), *marks], 6))
        self.z = np.unique(np.round([*np.linspace(0, self.form.depth, _LAYERS + 1), *heights, *above], 6))
        self._middle, self._layers = ((each[1:] + each[:-1]) / 2 for each in (self.x, self.z))
        half, lengths = self.form.half_breadths(self._middle, self._layers), np.diff(self.x)[:, None]
        self._in_hull = self._layers < self.form.depth
        self._planes = 2 * half * lengths * self._in_hull  # the waterplane area of each strip in each layer
        self._prisms: dict[shapely.Geometry, Array] = {}
        self._spaces = {tank.name: tank.permeability * self._widths(tank, half) * lengths for tank in self.tanks}
        self.fixed = sum((np.diff(each.aft_of(self.x)) for each in weights), np.zeros(len(self._middle)))
        self.displacement = self.water * float(
            self._below(self._planes, np.full(len(self._middle), ship.draught)).sum()
        )

        fills = {tank.name: tank.fill for tank in self.tanks}
        self.contents = {tank.name: self._held(tank, tank.fill) for tank in self.tanks}
        self.fill = 0.0  # of the cargo tanks, if they are filled to the draught
        if ship.fills_to_draught:
            cargo = [tank for tank in self.tanks if tank.cargo]
            room = sum(tank.density * self.volume(tank.name) for tank in cargo)
            self.fill = (self.displacement - self.mass) / max(room, 1e-9)
            if ship.condition.draught is None:  # the weights alone may take it deeper
                self.fill = max(self.fill, 0.0)
            fills |= {tank.name: self.fill for tank in cargo}
            self.contents |= {tank.name: self._held(tank, self.fill) for tank in cargo}
        self._floodable = {tank.name: self._open_to_the_sea(tank, fills[tank.name]) for tank in self.tanks}
        self._solid = {tank.name for tank in self.tanks if tank.cargo_permeability is not None}
        self._states: dict[frozenset[str], Afloat | str] = {}

    def _widths(self, tank: Compartment, half: Array) -> Array:
        """Return a tank's width in each strip and layer. A box is cut by the hull, and a space narrows with it."""
        along = (self._middle > tank.aft) & (self._middle < tank.fore)
        if tank.outline is None:
            inside = np.outer(along, (self._layers > tank.bottom) & (self._layers < tank.top) & self._in_hull)
            return np.asarray(inside * np.maximum(0, np.minimum(half, tank.starboard) - np.maximum(-half, tank.port)))
        if tank.outline not in self._prisms:
            widest = half.max(axis=0)
            slices = shapely.intersection(tank.outline, shapely.box(-widest, self.z[:-1], widest, self.z[1:]))
            self._prisms[tank.outline] = shapely.area(slices) / np.diff(self.z) * half / np.maximum(widest, 1e-9)
        return np.asarray(along[:, None] * self._prisms[tank.outline])

    def _level(self, tank: Compartment, fill: float) -> float:
        """Return the height of the level surface in a tank that is so full."""
        volumes = np.concatenate([[0], np.cumsum(self._spaces[tank.name].sum(axis=0) * np.diff(self.z))])
        return float(np.interp(fill * volumes[-1], volumes, self.z))

    def _held(self, tank: Compartment, fill: float) -> Array:
        """Return the mass in each strip of a tank that is so full."""
        space = self._spaces[tank.name]
        return tank.density * self._below(space, np.full(len(space), self._level(tank, fill)))

    def _open_to_the_sea(self, tank: Compartment, fill: float) -> Array:
        """Return the waterplanes that an open tank loses. A solid cargo keeps the sea out of part of its hold."""
        space = np.where(self._in_hull, self._spaces[tank.name], 0.0)
        if tank.cargo_permeability is None:
            return space
        in_cargo = np.clip((self._level(tank, fill) - self.z[:-1]) / np.diff(self.z), 0, 1)
        return np.asarray(space * (1 - in_cargo * (1 - tank.cargo_permeability)))

    @property
    def mass(self) -> float:
        """Of the weights and the contents of the tanks, in t."""
        return float(self.fixed.sum() + sum(each.sum() for each in self.contents.values()))

    def volume(self, name: str) -> float:
        """Return the free volume of a tank in m³."""
        return float(self._spaces[name].sum(axis=0) @ np.diff(self.z))

    def joined(self, names: Collection[str]) -> frozenset[str]:
        """Return these tanks and all that are open to them."""
        mains = {tank.joins or tank.name for tank in self.tanks if tank.name in names}
        return frozenset(tank.name for tank in self.tanks if (tank.joins or tank.name) in mains)

    def _below(self, planes: Array, levels: Array) -> Array:
        return np.asarray((planes * np.clip(levels[:, None] - self.z[:-1], 0, np.diff(self.z))).sum(axis=1))

    def float_with(self, opened: Collection[str]) -> Afloat | str:
        """Return how it floats, or why it does not. Open tanks lose their liquid and their buoyancy."""
        key = frozenset(opened)
        if key not in self._states:
            self._states[key] = self._solve(key)
        return self._states[key]

    def _solve(self, opened: frozenset[str]) -> Afloat | str:
        planes = self._planes - sum((self._floodable[name] for name in sorted(opened)), np.zeros(1))
        kept = (each for name, each in self.contents.items() if name not in opened or name in self._solid)
        mass = self.fixed + sum(kept, np.zeros(1))
        if mass.sum() >= self.water * planes.sum(axis=0) @ np.diff(self.z):
            return "sinks"
        arms = np.array([np.ones(len(mass)), self._middle / self.form.length - 0.5])
        line, strips = np.array([self.loaded.draught, 0.0]), np.arange(len(mass))
        for _ in range(200):
            levels = line @ arms
            load = self.water * self._below(planes, levels) - mass
            if np.abs(arms @ load).max() < 1e-9 * mass.sum():
                break
            layer = np.clip(self.z.searchsorted(levels) - 1, 0, len(self.z) - 2)
            waterplane = np.where((levels > 0) & (levels < self.form.depth), planes[strips, layer], 0.0)
            per_metre = self.water * waterplane + 1e-6 * mass.mean()  # never 0, so that there is always a step
            step = np.linalg.solve(arms * per_metre @ arms.T, arms @ load)
            line -= step * min(1, 0.15 * self.form.depth / np.abs(step).max())
            if abs(line[1]) > _STEEPEST * self.form.length:
                return "has no equilibrium in trim"
        else:
            return "has no equilibrium in trim"
        lost = float(sum(self.contents[name].sum() for name in sorted(set(opened) - self._solid)))
        shear = np.concatenate([[0], np.cumsum(load)]) * GRAVITY / 1000
        moment = np.concatenate([[0], np.cumsum((shear[1:] + shear[:-1]) / 2 * np.diff(self.x))])
        aft, fore = line[0] - line[1] / 2, line[0] + line[1] / 2
        return Afloat(aft, fore, self.x, shear, moment, lost, 0.0, bool(max(aft, fore) > self.form.depth))


_hull = lru_cache(maxsize=8)(Hull)


def hull_of(ship: Ship, sizes: Particulars, condition: LoadingCondition) -> Hull:
    """Return the hull of a ship in one of its loading conditions, which must be free of `flotation_faults`."""
    return _hull(loaded(ship, sizes, condition))


def mismatch(hull: Hull) -> float:
    """Return the share by which the weights miss the displacement at the condition's draught, if it states one."""
    return abs(hull.mass - hull.displacement) / max(hull.displacement, 1e-9) if hull.loaded.condition.draught else 0.0


def mismatch_text(hull: Hull) -> str:
    """Return a sentence that sets the weights beside the displacement."""
    return (
        f"The weights and the tanks' contents come to {number(hull.mass, 5)} t, but the hull displaces "
        f"{number(hull.displacement, 5)} t at a draught of {hull.loaded.draught:g} m."
    )


def flotation_faults(ship: Ship, sizes: Particulars, condition: LoadingCondition) -> list[Notice]:
    """Return what keeps a ship that has its particulars from being floated. Places are in the ship."""
    if ship.form == "outlines":  # these strips know neither a hull below the baseline nor an unsymmetric one
        return [Notice("A hull from a mesh cannot be floated. Give its offsets.", ("form",))]
    place = ("loading", ship.loading.index(condition))
    return (
        list(arrangement_faults(ship, sizes))
        or [each.under(*place) for each in condition_faults(ship, sizes, condition)]
        or list(_balance_faults(ship, hull_of(ship, sizes, condition), place))
    )


def _balance_faults(ship: Ship, hull: Hull, place: tuple[str, int]) -> Iterator[Notice]:
    for index, tank in enumerate(ship.tanks if ship.arrangement == "table" else ()):
        if hull.volume(tank.name) <= 0:
            yield Notice(f'"{tank.name}" lies outside the hull.', ("tanks", index, "port"))
    if not 0 <= hull.fill <= _FULL:
        message = f"At this draught the cargo tanks would be {hull.fill:.0%} full. The most is {_FULL:.0%}."
        yield Notice(message, (*place, "draught"))
    elif mismatch(hull) >= _REFUSED_MISMATCH:
        yield Notice(mismatch_text(hull), (*place, "weights"))
    elif hull.mass <= 0:
        yield Notice(f'"{hull.loaded.condition.name}" has no weights.', (*place, "weights"))
