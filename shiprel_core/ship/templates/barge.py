"""A deck barge: a pontoon with a single bottom, a bulkhead on the centreline and one inside each wing tank."""

from typing import ClassVar

from shiprel_core.schema.fields import Number, Text, Whole
from shiprel_core.ship.templates.dimensions import (
    Dimensions,
    block_field,
    holds_field,
    length_field,
    name_field,
    size_field,
)
from shiprel_core.ship.templates.full_load import Trade
from shiprel_core.ship.templates.layout import BULKHEAD, SHELL, Duty, Layout, Room, Steels, Wall, lower_shell
from shiprel_core.ship.templates.proportions import Chooser, MainSizes, Proportions, Usual

_SHIPS = (
    # L, B, D, T, C_b, holds, spacing, web frames, engine room
    Usual(50, 15.0, 3.2, 2.4, 0.88, 5, 500, 1.6, 0.0),
    Usual(90, 27.0, 5.8, 4.5, 0.90, 6, 600, 2.1, 0.0),
    Usual(120, 33.0, 7.6, 5.9, 0.90, 7, 680, 2.4, 0.0),
    Usual(160, 42.0, 10.2, 7.8, 0.91, 8, 740, 2.6, 0.0),
)
_STEELS = (Steels(0, "", ""), Steels(125, "H32", "H32"))
_TRADE = Trade("Centre void", machinery=0.0, fuel=0.0, bending=0.18, as_weights="Deck cargo", cargo_height=1.4)
_CAMBER = 1 / 150  # of the breadth
_BILGE_RADIUS = 0.1  # of the depth

_CARGO_DECK = Duty(7.5, 0.03, 1.0)


class BargeDimensions(Dimensions):
    """The dimensions of a deck barge."""

    PROPORTIONS: ClassVar[Proportions] = Proportions(
        _SHIPS,
        default_length=90,
        fore_peak=0.0,
        length_over_breadth=(2.5, 7.0),
        length_over_depth=(10.0, 22.0),
        breadth_over_depth=(2.0, 6.0),
    )

    name: Text = name_field("New barge")
    length: Number | None = length_field(50, 160)
    block_coefficient: Number | None = block_field(0.8, 1)
    holds: Whole | None = holds_field("Compartments along the barge", 14)
    double_side: Number | None = size_field("Wing tank", 0.6, 10, "Its width. It counts as a double side.")

    def draw(self, sizes: MainSizes, chooser: Chooser) -> Layout:
        breadth, depth, side = sizes.breadth, sizes.depth, sizes.breadth / 2
        wing = chooser.choose("double_side", breadth / 6, 0.06 * breadth, 0.195 * breadth, step=0.1)

        inner, camber = side - wing, _CAMBER * breadth
        deck_edge, crown = complex(side, depth), complex(0, depth + camber)
        inner_top = complex(inner, depth + camber * wing / side)
        (*bottom, side_shell), _ = lower_shell(sizes, complex(inner, depth), max(0.4, _BILGE_RADIUS * depth))
        walls = [
            *bottom,
            Wall("Side", side_shell.start, deck_edge, SHELL, last="Sheer strake"),
            Wall("Deck", deck_edge, inner_top, _CARGO_DECK),
            Wall("Deck", inner_top, crown, _CARGO_DECK),
            Wall("Wing bulkhead", inner_top, complex(inner, 0), BULKHEAD),
            Wall("Centre bulkhead", crown, 0j, BULKHEAD),
        ]
        rooms = [
            Room("Centre void", "void", [complex(inner / 2, depth / 2)]),
            Room("Wing tank", "ballast", [complex(side - wing / 2, depth / 2)]),
        ]
        return Layout("other", walls, rooms, _STEELS, _TRADE, top=depth)
