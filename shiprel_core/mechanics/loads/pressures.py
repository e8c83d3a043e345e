"""The pressure of every load case at points of the plating."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from functools import cached_property, lru_cache

import numpy as np

from shiprel_core.arrays import Array, Batched, Flags, Indices, Points
from shiprel_core.errors import AnalysisError
from shiprel_core.mechanics.loads.cases import LoadCases
from shiprel_core.mechanics.loads.contents import Heap, Room, rooms_of
from shiprel_core.rules.csr_members.load_sets import DRY_BULK, LoadSet
from shiprel_core.rules.csr_members.waves import HEAD_AND_FOLLOWING
from shiprel_core.ship.cells import OUTSIDE
from shiprel_core.ship.model import Ship
from shiprel_core.ship.strakes import TOUCHING

NO_ROOM = -1
# The two sides of the plating, and the sign of a pressure on each.
STIFFENER_SIDE, PLATE_SIDE = 0, 1
SIGNS = np.array([-1.0, 1.0])

_FACES_UP = 0.7  # the upward part of the unit normal of a deck


@dataclass(frozen=True, eq=False)
class Wetted:
    """Points of the plating, with y to port. `rooms`, `is_outside` and `up` have a column for each side.

    `up` is the upward part of the unit normal into that side. A room that lies on both sides counts on neither.
    """

    y: Array
    z: Array
    rooms: Indices
    is_outside: Flags
    up: Array
    is_deck: Flags

    @cached_property
    def sea_sign(self) -> Array:
        """1 where the sea or the weather is on the plate side, -1 on the stiffeners' side, and else 0."""
        return np.asarray(self.is_outside @ SIGNS)


@dataclass(frozen=True, eq=False)
class Pressures:
    """In kPa, by point and case. The `inner` parts and `sea_acts` have a last axis for the side whose room is filled.

    On deck the two `waves` are those at the port and the starboard edge, between which `port_share` interpolates.
    """

    points: Wetted
    rooms: list[Room]
    still_sea: Array
    waves: tuple[Array, Array]
    port_share: Array
    least_sea: Array
    sea_acts: Array
    inner_static: Array
    inner_dynamic: Array

    def sea(self, point: Batched, case: Batched, dynamic: Batched = 1.0) -> Batched:
        """Return the pressure of the sea or the green sea, with its dynamic part scaled."""
        port, starboard = (
            np.maximum(self.still_sea[point, case] + dynamic * own[point, case], 0) for own in self.waves
        )
        return np.maximum(
            starboard + self.port_share[point] * (port - starboard), dynamic * self.least_sea[point, case]
        )

    def at(self, point: Batched, case: Batched, side: Batched, dynamic: Batched = 1.0) -> Batched:
        """Return the design pressure, positive on the plate side, with the room on one side filled.

        The indices are arrays that broadcast. `dynamic` scales all that the waves cause.
        """
        inner = np.maximum(self.inner_static[point, case, side] + dynamic * self.inner_dynamic[point, case, side], 0)
        return SIGNS[side] * inner + self.sea_acts[point, case, side] * self.sea(point, case, dynamic)

    @cached_property
    def nominal(self) -> Array:
        """The design pressure at every point, in every case, with the room on each side filled."""
        point, case, side = np.ix_(*map(np.arange, self.sea_acts.shape))
        return np.asarray(self.at(point, case, side))


def pressures_at(ship: Ship, cases: LoadCases, strips: Indices, points: Points) -> Pressures:
    """Return the pressures at points y + iz of the ship's section, each on one of its strips."""
    # No scantling enters a pressure, so an edit of one finds the pressures that were worked out before it.
    shape = ship.section.plating.strips, ship.section.half, ship.section.depth
    key = cases, shape, ship.spaces, ship.loading, ship.bulkheads, strips.tobytes(), points.tobytes()
    return _pressures(_Asked(key, ship, cases, strips, points))


@dataclass(frozen=True)
class _Asked:
    """Two are equal if their keys are."""

    key: Hashable
    ship: Ship = field(compare=False)
    cases: LoadCases = field(compare=False)
    strips: Indices = field(compare=False)
    points: Points = field(compare=False)


@lru_cache(maxsize=4)
def _pressures(asked: _Asked) -> Pressures:
    ship, cases, strips, points = asked.ship, asked.cases, asked.strips, asked.points
    rooms = rooms_of(ship)
    wetted = _wetted(ship, rooms, strips, points)
    shape = len(points), len(cases.each)
    static, dynamic, sea_acts = np.zeros((*shape, 2)), np.zeros((*shape, 2)), np.zeros((*shape, 2))
    for load_set, chosen in cases.by_set.items():
        if load_set.filled == "nothing":
            sea_acts[:, chosen] = wetted.sea_sign[:, None, None]
        for index, room in enumerate(rooms):
            point, side = (each[:, None] for each in np.nonzero(wetted.rooms == index))
            if not point.size:
                continue
            place = {"y": wetted.y[point], "z": wetted.z[point], "up": wetted.up[point, side]}
            if (parts := _inner(cases, load_set, room, place)) is not None:
                static[point, chosen, side], dynamic[point, chosen, side] = parts
                # The sea holds against a tank on the shell, but a green sea is not counted on.
                sea_acts[point, chosen, side] = load_set.sea * wetted.sea_sign[point] * ~wetted.is_deck[point]
    still, port, starboard, least = _sea(cases, wetted, ship.section.deck_height)
    if not all(np.isfinite(each).all() for each in (still, port, starboard, least, static, dynamic)):
        raise AnalysisError("A pressure is no number. Check the edited formulas.")
    share = np.clip(0.5 + wetted.y / cases.figures.breadth, 0, 1)
    return Pressures(wetted, rooms, still, (port, starboard), share, least, sea_acts, static, dynamic)


def _wetted(ship: Ship, rooms: list[Room], strips: Indices, points: Points) -> Wetted:
    section = ship.section
    room_of = np.full(len(section.cells.each) + 1, NO_ROOM)  # the last is for the outside
    for index, room in enumerate(rooms):
        room_of[list(room.cells)] = index
    cells = np.array(section.cells.beside)[strips]
    beside, is_outside = room_of[cells], cells == OUTSIDE
    beside[beside[:, 0] == beside[:, 1]] = NO_ROOM
    up = np.array([strip.direction.real for strip in section.plating.strips])[strips, None] * -SIGNS
    faces_the_sky = (is_outside & (up > _FACES_UP)).any(axis=1) & (points.imag > ship.particulars.size("draught"))
    is_deck = is_outside.any(axis=1) & ((points.imag >= section.deck_height - TOUCHING) | faces_the_sky)
    return Wetted(section.middle - points.real, points.imag, beside, is_outside, up, is_deck)


def wave_point(y: Batched, z: Batched, draught: Batched, breadth: float) -> dict[str, Batched]:
    """Return where the wave pressure for a point of the shell is taken: there, or at the waterline on its side."""
    return {"y_w": np.where(z > draught, np.copysign(breadth / 2, y), y), "z_w": np.minimum(z, draught)}


def _sea(cases: LoadCases, wetted: Wetted, depth: float) -> tuple[Array, Array, Array, Array]:
    """Return the still sea, the wave pressure as seen from port and from starboard, and the least green sea."""
    book, breadth, every = cases.book, cases.figures.breadth, np.arange(len(cases.each))
    z = np.where(wetted.is_deck, np.minimum(wetted.z, depth), wetted.z)[:, None]
    still = np.broadcast_to(book.value("P_still", cases.symbols(every) | {"z": z}), (len(z), len(every)))
    waves, least = np.zeros((2, *still.shape)), np.zeros(still.shape)
    outer = np.flatnonzero(wetted.sea_sign)[:, None]
    y = np.where(wetted.is_deck[outer], breadth / 2 * np.array([1, -1])[:, None, None], wetted.y[outer])
    for wave, chosen in cases.by_wave.items():
        symbols = cases.symbols(chosen)
        place = wave_point(y, z[outer, 0], symbols["T"], breadth)
        waves[:, outer, chosen] = book.value("P_wave", symbols | place, [wave])
        if wave in HEAD_AND_FOLLOWING:
            least[:, chosen] = wetted.is_deck[:, None] * book.value("P_green", symbols)
    return still, waves[0], waves[1], least


def _inner(cases: LoadCases, load_set: LoadSet, room: Room, place: dict[str, Array]) -> tuple[Batched, Batched] | None:
    """Return the static and the dynamic pressure in a room, or None if a load set leaves it empty."""
    book, symbols = cases.book, cases.symbols(cases.by_set[load_set]) | place
    if room.holds_liquid(load_set.filled):
        symbols, when = symbols | liquid_symbols(cases, room), liquid_cases(load_set, room)
        if load_set.is_static:
            return book.value("P_harbour", symbols, when), 0.0
        symbols |= book.values(("a_X", "a_Y", "a_Z"), symbols)
        symbols |= highest_corner(room, symbols["a_Y"], symbols["a_Z"] + symbols["g"])
        return book.value("P_full", symbols, when), book.value("P_liquid", symbols, when)
    if room.space.contents == "dry_bulk" and load_set.filled in DRY_BULK:
        symbols |= heap_symbols(room.heap(load_set.filled, cases), place["y"])
        return book.value("P_heap", symbols), 0.0 if load_set.is_static else book.value("P_bulk", symbols)
    return None


def liquid_cases(load_set: LoadSet, room: Room) -> tuple[str, ...]:
    """Return the cases of the rule book that hold for a full tank."""
    if room.space.contents == "cargo_oil":
        return ("cargo",)
    return "other", "overflowing" if load_set.overflowing else "vented"


def liquid_symbols(cases: LoadCases, room: Room) -> dict[str, float]:
    """Return a full tank's figures, as the rule's formulas name them."""
    density, valve = (float(cases.book.value(key, cases.figures.symbols)) for key in ("rho_least", "P_pv"))
    if room.space.contents != "dry_bulk":
        density = max(density, room.density)
    sizes = {"z_top": room.top, "h_air": room.air_pipe, "l_tank": room.length}
    centre = {"y_G": room.centre[0], "z_G": room.centre[1]}
    return sizes | centre | {"rho_L": density, "P_valve": max(valve, room.space.relief_valve or 0)}


def highest_corner(room: Room, to_port: Batched, upwards: Batched) -> dict[str, Batched]:
    """Return the corner of a tank that is highest against these accelerations, gravity included."""
    y, z = room.corners.T
    highest = np.argmax(np.multiply.outer(to_port, y) + np.multiply.outer(upwards, z), axis=-1)
    return {"y_0": y[highest], "z_0": z[highest]}


def heap_symbols(heap: Heap, y: Batched) -> dict[str, Batched]:
    """Return the figures of dry cargo over some points, as the rule's formulas name them."""
    return {"rho_c": heap.density, "z_c": heap.surface(y), "y_G": heap.centre[0], "z_G": heap.centre[1]}
