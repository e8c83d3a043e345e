"""A container ship: an open hold in a double hull, with a torsion box under the deck and a continuous coaming."""

from typing import ClassVar

from shiprel_core.schema.fields import Number, Text, Whole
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
from shiprel_core.ship.templates.layout import (
    BULKHEAD,
    DECK,
    GIRDER,
    INNER_BOTTOM,
    SHELL,
    Duty,
    Layout,
    Room,
    Steels,
    Wall,
)
from shiprel_core.ship.templates.proportions import Chooser, MainSizes, Proportions, Usual

_SHIPS = (
    # L, B, D, T, C_b, holds, spacing, web frames, engine room
    Usual(100, 18.0, 8.6, 6.5, 0.70, 3, 640, 2.0, 0.2),
    Usual(160, 26.0, 14.0, 9.8, 0.67, 4, 760, 2.8, 0.19),
    Usual(230, 32.2, 19.2, 12.4, 0.66, 6, 830, 3.1, 0.18),
    Usual(290, 40.0, 24.2, 14.2, 0.66, 8, 860, 3.3, 0.17),
    Usual(350, 49.0, 29.6, 15.6, 0.68, 9, 870, 3.6, 0.17),
    Usual(400, 61.0, 33.2, 16.6, 0.71, 11, 880, 3.9, 0.16),
)
_STEELS = (Steels(0, "H32", ""), Steels(150, "H36", ""), Steels(220, "H36", "H32"), Steels(300, "H40", "H32"))
_TRADE = Trade("Hold", machinery=0.04, fuel=0.05, bending=-0.28, as_weights="Containers", cargo_height=0.65)
_BILGE_RADIUS = 0.1  # of the breadth
_STACK_WIDTH, _TIER_HEIGHT = 2.5, 2.6  # m; the bench in the hold's corner takes the place of one container
_COAMING_TOP = 0.4  # its width, as a share of the double side

_BOX_WALL = Duty(7.0, 0.02, 1.0)
_FACE_PLATE = Duty(8.0, 0.02, 1.0, "none")


class ContainerDimensions(Dimensions):
    """The dimensions of a container ship. Its hatch is as wide as the hold."""

    PROPORTIONS: ClassVar[Proportions] = Proportions(_SHIPS, default_length=230, fore_peak=0.05)

    name: Text = name_field("New container ship")
    length: Number | None = length_field(100, 400)
    block_coefficient: Number | None = block_field(0.55, 0.8)
    holds: Whole | None = holds_field("Holds", 14)
    double_side: Number | None = size_field("Double side", 0.8, 6, "Its width, and that of the deck beside the hatch.")
    double_bottom: Number | None = size_field("Double bottom", 0.6, 6, "Its height.")
    box_height: Number | None = size_field("Torsion box height", 0.8, 10, "From the second deck to the upper deck.")
    coaming_height: Number | None = size_field("Coaming height", 0.5, 3, "Above the upper deck.")

    def draw(self, sizes: MainSizes, chooser: Chooser) -> Layout:
        breadth, depth, side = sizes.breadth, sizes.depth, sizes.breadth / 2
        wing = chooser.choose("double_side", 1.0 + breadth / 35, 0.03 * breadth, 0.12 * breadth)
        floor = chooser.choose("double_bottom", 0.6 + breadth / 29, 0, 0.2 * depth)
        box = chooser.choose("box_height", 1.0 + 0.11 * depth, 0.08 * depth, 0.35 * depth, step=0.1)
        coaming = chooser.choose("coaming_height", min(0.7 + depth / 20, 2.1), 0, 0.25 * depth, step=0.1)

        inner, second_deck = side - wing, depth - box
        bench = complex(inner - min(_STACK_WIDTH, 0.075 * breadth), floor + min(_TIER_HEIGHT, 0.15 * depth))
        bench_foot, coaming_top = complex(bench.real, floor), complex(inner, depth + coaming)
        deck_edge, hatch_edge = complex(side, depth), complex(inner, depth)
        stringers = layout.stringer_heights(bench.imag, second_deck, sizes)

        shell, in_bilge = layout.lower_shell(sizes, bench, _BILGE_RADIUS * breadth)
        bottom, in_bottom = layout.double_bottom(sizes, bench_foot, INNER_BOTTOM, "Bilge girder")
        walls = [
            *shell,
            Wall("Side", complex(side, bench.imag), complex(side, second_deck), SHELL),
            Wall("Side", complex(side, second_deck), deck_edge, SHELL, last="Sheer strake"),
            Wall("Deck", deck_edge, hatch_edge, DECK),
            Wall("Coaming top", coaming_top, coaming_top + _COAMING_TOP * wing, _FACE_PLATE),
            Wall("Coaming", coaming_top, hatch_edge, _BOX_WALL),
            Wall("Inner side", hatch_edge, complex(inner, second_deck), _BOX_WALL),
            Wall("Inner side", complex(inner, second_deck), complex(inner, bench.imag), BULKHEAD),
            Wall("Second deck", complex(side, second_deck), complex(inner, second_deck), BULKHEAD),
            *(Wall("Stringer", complex(side, z), complex(inner, z), GIRDER) for z in stringers),
            Wall("Bilge stringer", complex(side, bench.imag), complex(inner, bench.imag), BULKHEAD),
            Wall("Bench top", complex(inner, bench.imag), bench, BULKHEAD),
            Wall("Bench side", bench, bench_foot, BULKHEAD),
            *bottom,
        ]
        in_wing = [complex(side - wing / 2, z) for z in layout.midway([bench.imag, *stringers, second_deck])]
        rooms = [
            Room("Hold", "dry", [complex(inner / 2, 0.55 * depth)]),
            Room("Passage", "void", [complex(side - wing / 2, depth - box / 2)]),
            Room("Wing tank", "ballast", in_wing),
            Room("Bottom tank", "ballast", [in_bilge, *in_bottom]),
        ]
        return Layout("container", walls, rooms, _STEELS, _TRADE, top=coaming_top.imag)
