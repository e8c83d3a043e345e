"""A single-side bulk carrier, cut through a hatch. Its coamings are short, so they are no part of the hull girder."""

import math
from typing import ClassVar

from shiprel_core.schema.fields import Number, Text, quantity
from shiprel_core.ship.templates import layout
from shiprel_core.ship.templates.dimensions import Dimensions, block_field, length_field, name_field, size_field
from shiprel_core.ship.templates.full_load import Trade
from shiprel_core.ship.templates.layout import BULKHEAD, DECK, SHELL, Duty, Layout, Room, Steels, Wall
from shiprel_core.ship.templates.proportions import Chooser, MainSizes, Proportions, Usual

_SHIPS = (
    # L, B, D, T, C_b, holds, spacing, web frames, engine room
    Usual(90, 15.0, 7.8, 6.0, 0.78, 3, 620, 1.9, 0.19),
    Usual(130, 21.5, 11.4, 8.3, 0.80, 4, 720, 2.1, 0.17),
    Usual(180, 30.5, 16.0, 11.3, 0.83, 5, 800, 2.4, 0.155),
    Usual(220, 33.0, 19.6, 14.1, 0.86, 7, 830, 2.6, 0.14),
    Usual(280, 45.0, 24.6, 18.1, 0.86, 9, 880, 2.8, 0.135),
    Usual(330, 56.0, 28.0, 20.6, 0.85, 9, 920, 3.0, 0.135),
)
_STEELS = (Steels(0, "", ""), Steels(130, "H32", ""), Steels(170, "H36", ""), Steels(230, "H36", "H32"))
_TRADE = Trade("Hold", machinery=0.03, fuel=0.03, bending=0.2)
_CAMBER = 1 / 25  # the slope of the deck beside the hatch
_BILGE_RADIUS = 0.05  # of the breadth
_HATCH_SIDE = 0.04  # the height of the upright strake under the hatch's edge, as a share of the depth
_TOPSIDE_SLOPE = math.tan(math.radians(30))

_UNDER_GRABS = Duty(11.0, 0.045, 0.8)
_FRAMED_SIDE = Duty(8.5, 0.04, 0.8, "transverse")
_HATCH_GIRDER = Duty(8.0, 0.02, 1.0)


class BulkCarrierDimensions(Dimensions):
    """The dimensions of a single-side bulk carrier."""

    PROPORTIONS: ClassVar[Proportions] = Proportions(_SHIPS, default_length=185, fore_peak=0.05)

    name: Text = name_field("New bulk carrier")
    length: Number | None = length_field(90, 330)
    block_coefficient: Number | None = block_field(0.7, 0.92)
    double_bottom: Number | None = size_field("Double bottom", 0.6, 6, "Its height.")
    hopper_width: Number | None = size_field("Hopper width", 1, 16, "From the side to the hopper's foot.")
    hopper_height: Number | None = size_field("Hopper height", 0.5, 12, "Above the inner bottom.")
    hatch_width: Number | None = size_field("Hatch width", 3, 50, "The whole opening. Topside tanks reach to it.")
    topside_height: Number | None = size_field("Topside tank height", 0.6, 15, "At the side, down from the deck.")
    frame_spacing: Number | None = quantity(
        "Side frame spacing", "", "mm", 500, 1100, "Of the transverse frames of the single side.", blank="in proportion"
    )

    def draw(self, sizes: MainSizes, chooser: Chooser) -> Layout:
        breadth, depth, side = sizes.breadth, sizes.depth, sizes.breadth / 2
        floor = chooser.choose("double_bottom", 0.45 + breadth / 23, 0, 0.2 * depth)
        hopper_width = chooser.choose("hopper_width", 0.14 * breadth, 0.06 * breadth, 0.24 * breadth, step=0.1)
        hopper_height = chooser.choose("hopper_height", 0.9 * hopper_width, 0, 0.39 * depth - floor, step=0.1)
        hatch = chooser.choose("hatch_width", 0.5 * breadth, 0.3 * breadth, 0.72 * breadth, step=0.1)
        deck_width, hatch_side = side - hatch / 2, _HATCH_SIDE * depth
        usual_topside = hatch_side + (_TOPSIDE_SLOPE - _CAMBER) * deck_width
        topside = chooser.choose("topside_height", usual_topside, 0.12 * depth, 0.4 * depth, step=0.1)
        frames = chooser.given_or("frame_spacing", sizes.spacing, step=10) / 1000

        hopper_foot, hopper_top = complex(side - hopper_width, floor), complex(side, floor + hopper_height)
        deck_edge, topside_foot = complex(side, depth), complex(side, depth - topside)
        hatch_edge = complex(hatch / 2, depth + _CAMBER * deck_width)
        knuckle = hatch_edge - 1j * hatch_side

        shell, in_hopper = layout.lower_shell(
            sizes, complex(hopper_foot.real, hopper_top.imag), _BILGE_RADIUS * breadth
        )
        bottom, in_bottom = layout.double_bottom(sizes, hopper_foot, _UNDER_GRABS, "Hopper girder")
        walls = [
            *shell,
            Wall("Side", hopper_top, topside_foot, _FRAMED_SIDE),
            Wall("Side", topside_foot, deck_edge, SHELL, last="Sheer strake"),
            Wall("Deck", deck_edge, hatch_edge, DECK),
            Wall("Hatch side girder", hatch_edge, knuckle, _HATCH_GIRDER),
            Wall("Topside slope", knuckle, topside_foot, BULKHEAD),
            Wall("Hopper", hopper_top, hopper_foot, _UNDER_GRABS),
            *bottom,
        ]
        rooms = [
            Room("Hold", "dry_bulk", [complex(hatch / 4, depth / 2)]),
            Room("Topside tank", "ballast", [(deck_edge + topside_foot + knuckle) / 3]),
            Room("Bottom tank", "ballast", [in_hopper, *in_bottom]),
        ]
        return Layout("bulk_carrier", walls, rooms, _STEELS, _TRADE, top=depth, frames=frames)
