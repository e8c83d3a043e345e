"""A double-hull tanker with a hopper."""

from typing import ClassVar

from shiprel_core.schema.fields import Flag, Number, Text, Whole, flag
from shiprel_core.ship.templates import layout
from shiprel_core.ship.templates.dimensions import (
    Dimensions,
    block_field,
    holds_field,
    length_field,
    name_field,
    size_field,
)
from shiprel_core.ship.templates.full_load import Trade
from shiprel_core.ship.templates.layout import BULKHEAD, DECK, GIRDER, INNER_BOTTOM, SHELL, Layout, Room, Steels, Wall
from shiprel_core.ship.templates.proportions import Chooser, MainSizes, Proportions, Usual

_SHIPS = (
    # L, B, D, T, C_b, holds, spacing, web frames, engine room
    Usual(90, 15.2, 7.6, 6.0, 0.75, 5, 600, 2.2, 0.21),
    Usual(120, 20.0, 10.8, 8.2, 0.77, 6, 670, 2.7, 0.19),
    Usual(175, 32.2, 18.0, 12.6, 0.80, 6, 800, 3.4, 0.17),
    Usual(235, 42.0, 21.2, 14.9, 0.83, 6, 830, 4.2, 0.155),
    Usual(265, 48.0, 23.4, 17.0, 0.83, 6, 860, 4.7, 0.15),
    Usual(340, 62.0, 31.0, 22.8, 0.82, 5, 920, 5.4, 0.15),
)
_STEELS = (Steels(0, "", ""), Steels(190, "H32", ""), Steels(230, "H32", "H32"))
_TRADE = Trade("Cargo", machinery=0.03, fuel=0.035, bending=0.2)
_CAMBER = 1 / 60  # of the breadth
_BILGE_RADIUS = 0.05  # of the breadth


class TankerDimensions(Dimensions):
    """The dimensions of a double-hull tanker."""

    PROPORTIONS: ClassVar[Proportions] = Proportions(_SHIPS, default_length=175, fore_peak=0.05)

    name: Text = name_field("New tanker")
    length: Number | None = length_field(90, 340)
    block_coefficient: Number | None = block_field(0.68, 0.9)
    holds: Whole | None = holds_field("Tanks along the ship", 12)
    double_side: Number | None = size_field("Double side", 0.6, 6, "Its width.")
    double_bottom: Number | None = size_field("Double bottom", 0.6, 6, "Its height.")
    hopper_width: Number | None = size_field("Hopper width", 0.5, 12, "From the inner side to the hopper's foot.")
    hopper_height: Number | None = size_field("Hopper height", 0.5, 12, "Above the inner bottom.")
    centre_bulkhead: Flag = flag("Bulkhead on the centreline", "It parts the cargo tanks into pairs.", True)

    def draw(self, sizes: MainSizes, chooser: Chooser) -> Layout:
        breadth, depth, side = sizes.breadth, sizes.depth, sizes.breadth / 2
        wing = chooser.choose("double_side", max(1.0, breadth / 16), 0, 0.11 * breadth, step=0.1)
        floor = chooser.choose("double_bottom", min(max(1.0, breadth / 15), 3.0), 0, 0.2 * depth, step=0.1)
        hopper_width = chooser.choose("hopper_width", 0.07 * breadth, 0, 0.195 * breadth - wing, step=0.1)
        hopper_height = chooser.choose("hopper_height", 1.2 * hopper_width, 0, 0.39 * depth - floor, step=0.1)

        inner, camber = side - wing, _CAMBER * breadth
        hopper_foot, hopper_top = complex(inner - hopper_width, floor), complex(inner, floor + hopper_height)
        deck_edge, crown = complex(side, depth), complex(0, depth + camber)
        inner_top = complex(inner, depth + camber * wing / side)
        stringers = [hopper_top.imag, *layout.stringer_heights(hopper_top.imag, depth, sizes)]

        shell, in_hopper = layout.lower_shell(
            sizes, complex(hopper_foot.real, hopper_top.imag), _BILGE_RADIUS * breadth
        )
        bottom, in_bottom = layout.double_bottom(sizes, hopper_foot, INNER_BOTTOM, "Hopper girder")
        walls = [
            *shell,
            Wall("Side", complex(side, hopper_top.imag), deck_edge, SHELL, last="Sheer strake"),
            Wall("Deck", deck_edge, inner_top, DECK),
            Wall("Deck", inner_top, crown, DECK),
            Wall("Inner side", inner_top, hopper_top, BULKHEAD),
            Wall("Hopper", hopper_top, hopper_foot, INNER_BOTTOM),
            *bottom,
            *(Wall("Stringer", complex(side, z), complex(inner, z), GIRDER) for z in stringers),
        ]
        if self.centre_bulkhead:
            walls.append(Wall("Centre bulkhead", crown, complex(0, floor), BULKHEAD))
        in_wing = [complex(side - wing / 2, z) for z in layout.midway([*stringers, depth])]
        rooms = [
            Room("Cargo", "cargo_oil", [complex(inner / 2, 0.55 * depth)]),
            Room("Ballast", "ballast", [*in_wing, in_hopper, *in_bottom]),
        ]
        return Layout("tanker", walls, rooms, _STEELS, _TRADE, top=depth)
