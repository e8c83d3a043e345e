"""Half a section as lines with no scantlings yet, and the parts that several types share. Points are y + iz, in m."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, NamedTuple

from shiprel_core.ship.model import ShipType
from shiprel_core.ship.spaces import Contents
from shiprel_core.ship.templates.full_load import Trade
from shiprel_core.ship.templates.proportions import MainSizes

_GIRDERS_APART = 4.5  # m, about
_STRINGERS_APART = 5.0  # m, about
_BILGE_IN_ITS_TANK = 0.7  # the most that the bilge's radius takes of the width or the height of its tank


@dataclass(frozen=True)
class Duty:
    """What a wall is there for, which decides its scantlings.

    Its plating is at least `base` mm and `growth` mm for each m of the ship's length. Near the deck or the keel it
    has up to `flange_share` of their thickness. A wall that is not `tight` carries no pressure.
    """

    base: float
    growth: float
    flange_share: float
    framing: Literal["longitudinal", "transverse", "arc", "none"] = "longitudinal"
    tight: bool = True


SHELL = Duty(7.0, 0.03, 1.0)
BILGE = Duty(8.0, 0.03, 1.0, "arc")
DECK = Duty(7.5, 0.02, 1.0)
INNER_BOTTOM = Duty(7.5, 0.03, 0.8)
BULKHEAD = Duty(7.0, 0.02, 0.8)
GIRDER = Duty(7.0, 0.02, 0.6, tight=False)


class Wall(NamedTuple):
    """Plating between two junctions, with its stiffeners on the left. Its first or last plate may have its own name."""

    name: str
    start: complex
    end: complex
    duty: Duty
    first: str = ""
    last: str = ""


class Room(NamedTuple):
    """A space, with a point in each of its cells."""

    name: str
    contents: Contents
    points: list[complex]


class Steels(NamedTuple):
    """The strength levels from a length in m upwards: "" is mild steel, and "H32" has a yield stress of 315 MPa."""

    from_length: float
    deck: str
    bottom: str


@dataclass(frozen=True)
class Layout:
    """A type's section. `top` is the height at which the deck's modulus is taken, and `frames` a transverse spacing."""

    type: ShipType
    walls: list[Wall]
    rooms: list[Room]
    steels: tuple[Steels, ...]
    trade: Trade
    top: float
    frames: float | None = None


def on_longitudinals(low: float, high: float, apart: float, sizes: MainSizes) -> list[float]:
    """Return places between two ends, about so far apart, each where a longitudinal would have stood."""
    fields = max(1, round(1000 * (high - low) / sizes.spacing))
    bays = min(fields, max(1, round((high - low) / apart)))
    return [low + (high - low) * round(fields * bay / bays) / fields for bay in range(1, bays)]


def stringer_heights(low: float, high: float, sizes: MainSizes) -> list[float]:
    """Return the heights of the stringers that part a double side between two decks."""
    return on_longitudinals(low, high, _STRINGERS_APART, sizes)


def midway(places: list[float]) -> Iterator[float]:
    """Yield the middle between each two neighbours."""
    for index in range(1, len(places)):
        yield (places[index - 1] + places[index]) / 2


def lower_shell(sizes: MainSizes, corner: complex, radius: float) -> tuple[list[Wall], complex]:
    """Return the shell from the keel to the top of the bilge tank, and a point in that tank.

    `corner` has the y of the tank's inner girder and the z of its top.
    """
    side = sizes.breadth / 2
    radius = round(min(radius, _BILGE_IN_ITS_TANK * (side - corner.real), _BILGE_IN_ITS_TANK * corner.imag), 1)
    flat_end, bilge_top = complex(side - radius, 0), complex(side, radius)
    walls = [
        Wall("Bottom", 0j, complex(corner.real, 0), SHELL, first="Keel"),
        Wall("Bottom", complex(corner.real, 0), flat_end, SHELL),
        Wall("Bilge", flat_end, bilge_top, BILGE),
        Wall("Side", bilge_top, complex(side, corner.imag), SHELL),
    ]
    return walls, complex(side - radius / 2, radius / 2)


def double_bottom(sizes: MainSizes, edge: complex, duty: Duty, outer_girder: str) -> tuple[list[Wall], list[complex]]:
    """Return an inner bottom from the centreline to its `edge` with its girders, and a point in each cell."""
    height = edge.imag
    girders = on_longitudinals(0, edge.real, _GIRDERS_APART, sizes)
    walls = [
        Wall("Inner bottom", edge, complex(0, height), duty),
        Wall("Centre girder", complex(0, height), 0j, BULKHEAD),
        *(Wall("Side girder", complex(y, height), complex(y, 0), GIRDER) for y in girders),
        Wall(outer_girder, edge, complex(edge.real, 0), GIRDER),
    ]
    return walls, [complex(y, height / 2) for y in midway([0, *girders, edge.real])]
