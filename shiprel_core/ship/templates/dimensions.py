"""The dimensions that every template asks for."""

from collections.abc import Iterator
from typing import Any, ClassVar

from shiprel_core.errors import Notice
from shiprel_core.schema.checked import Checked
from shiprel_core.schema.fields import Number, Text, Whole, quantity, text
from shiprel_core.ship.templates.layout import Layout
from shiprel_core.ship.templates.proportions import Chooser, MainSizes, Proportions, main_sizes

_BLANK = "in proportion"


def size_field(label: str, low: float, high: float, help: str, symbol: str = "") -> Any:
    """A field for a size in m that may be left blank."""
    return quantity(label, symbol, "m", low, high, help, blank=_BLANK)


def name_field(default: str) -> Any:
    """The field for the ship's name."""
    return text("Name", "The ship's name or yard number.", default)


def length_field(low: float, high: float) -> Any:
    """The field for the length, with the range of one type of ship."""
    return size_field("Length", low, high, "The rule length, which also serves between perpendiculars.", "L")


def block_field(low: float, high: float) -> Any:
    """The field for the block coefficient, with the range of one type of ship."""
    return quantity("Block coefficient", "C_b", "", low, high, "At the scantling draught.", blank=_BLANK)


def holds_field(label: str, most: int) -> Any:
    """The field for the number of compartments along the ship."""
    return quantity(label, "", "", 3, most, "Of equal length, between transverse bulkheads.", blank=_BLANK)


class Dimensions(Checked):
    """What the user says of a new ship. Each type adds its own sizes, and draws its section from them."""

    PROPORTIONS: ClassVar[Proportions]

    name: Text = name_field("New ship")
    length: Number | None = length_field(40, 400)
    breadth: Number | None = size_field("Breadth", 6, 80, "Moulded.", "B")
    depth: Number | None = size_field("Depth", 2, 40, "Moulded, to the deck at the side.", "D")
    draught: Number | None = size_field("Draught", 1, 30, "The scantling draught.", "T")
    block_coefficient: Number | None = block_field(0.55, 1)
    holds: Whole | None = holds_field("Holds", 12)
    spacing: Number | None = quantity("Spacing", "s", "mm", 500, 1000, "Of the longitudinals.", blank=_BLANK)
    web_frames: Number | None = size_field("Web frame spacing", 1.2, 6, "The span of the longitudinals.", "l")

    def draw(self, sizes: MainSizes, chooser: Chooser) -> Layout:
        """Return the starboard half of the section, having settled the type's own dimensions."""
        raise NotImplementedError

    def drawn(self) -> tuple[MainSizes, Layout, Chooser]:
        """Return the main sizes, the section, and the record of how each dimension was settled."""
        chooser = Chooser(self)
        sizes = main_sizes(chooser, self.PROPORTIONS)
        return sizes, self.draw(sizes, chooser), chooser

    def completed(self) -> dict[str, float]:
        """Return every dimension as the ship will have it, the blank ones included."""
        return self.drawn()[2].chosen

    def faults(self) -> Iterator[Notice]:
        if not self.name.strip():
            yield Notice("A name is needed.", ("name",))
        # The limits of each dimension rest on those before it, so only the first fault is sure.
        yield from self.drawn()[2].faults[:1]
