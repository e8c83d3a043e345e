"""The settings of Smith's method, which every analysis that uses it holds."""

from collections.abc import Iterator

from shiprel_core.errors import Notice
from shiprel_core.mechanics.strength.elements import Elements, elements_of
from shiprel_core.mechanics.strength.scantlings import scantlings_of
from shiprel_core.schema.analysis import seed_field
from shiprel_core.schema.checked import Checked
from shiprel_core.schema.fields import Flag, Number, Whole, flag, quantity
from shiprel_core.ship.model import Ship

MOST_ELEMENTS = 30_000
BUCKLING_OFF = "Buckling is switched off, so the ultimate moments are too high."

_FEWEST_DRAWS = 20


class SmithMethod(Checked):
    """How finely a section is cut and bent, and how many random damages it is given."""

    buckling: Flag = flag("Elements can buckle", "Without buckling, the moment tends to the plastic one.", True)
    element_size: Number = quantity("Element size", "", "mm", 10, 5000, "The most, for unstiffened plating.", 500.0)
    curvature_step: Number = quantity("Curvature step", "", "", 0.001, 0.1, "As a share of the yield curvature.", 0.01)
    draws: Whole = quantity("Random damages", "", "", 0, 20_000, "Of each kind, from the IMO densities.", 1000)
    seed: Whole = seed_field()

    def elements(self, ship: Ship, *, net: bool) -> Elements:
        """Return a ship's section, cut into elements."""
        return elements_of(scantlings_of(ship, net=net), self.element_size / 1000, self.buckling)

    def method_faults(self, ship: Ship) -> Iterator[Notice]:
        """Yield what makes these settings unfit for a ship."""
        plating = sum(strip.width for strip in ship.section.plating.strips)
        if len(ship.section.stiffeners) + 1000 * plating / self.element_size > MOST_ELEMENTS:
            yield Notice(f"That makes more than {MOST_ELEMENTS} elements. Make them larger.", ("element_size",))
        if 0 < self.draws < _FEWEST_DRAWS:
            yield Notice(f"Draw at least {_FEWEST_DRAWS} damages, or none.", ("draws",))
