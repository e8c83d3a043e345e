"""The inputs of the analysis of a ship's midship section."""

from collections.abc import Iterator
from typing import Any, ClassVar, Literal

from shiprel_core.analyses.common.on_ship import ShipAnalysis
from shiprel_core.errors import Notice
from shiprel_core.mechanics.damage.extent import Extent
from shiprel_core.mechanics.strength.method import SmithMethod
from shiprel_core.rules import csr_hull_girder as csr
from shiprel_core.rules.sources import Factor
from shiprel_core.schema.analysis import name_field
from shiprel_core.schema.assumed import Assumption
from shiprel_core.schema.checked import Checked
from shiprel_core.schema.fields import Flag, Number, Spec, Text, field, part, quantity
from shiprel_core.ship.model import Ship


def _unconfirmed(factor: Factor, low: float, high: float) -> Any:
    return quantity(factor.name, "", factor.unit, low, high, "Unconfirmed.", factor.value)


class Rule(Checked):
    """The numbers of the rule's residual check that are unconfirmed, and can therefore be changed."""

    damaged_factor: Number = _unconfirmed(csr.DAMAGED_STILL_WATER, 0.5, 3)
    collision_height: Number | None = quantity(
        "Collision: height", "", "of D", 0.01, 1, "Unconfirmed: 0.6 with a double side, else 0.75.", blank="by the side"
    )
    collision_depth: Number = _unconfirmed(csr.COLLISION_DEPTH, 0.001, 0.5)
    grounding_width: Number = _unconfirmed(csr.GROUNDING_WIDTH, 0.01, 1)
    grounding_height: Number | None = quantity(
        "Grounding: height", "", "m", 0.01, 20, "Unconfirmed.", blank="B/15, to 2 m"
    )


class SectionAnalysis(SmithMethod, ShipAnalysis):
    """The ultimate and residual moments of a ship's midship section, and the rule's checks of both."""

    SETTINGS: ClassVar[tuple[str, ...]] = ("element_size", "curvature_step", "rule", "damage")

    kind: Literal["section"] = "section"
    name: Text = name_field("Midship section")
    ship: Ship = part("Ship")
    rule: Rule = part("Rule checks", Rule.model_construct())
    damage: Extent = part("Damage", Extent.model_construct())
    gross_under_net: Flag | None = field(
        Spec(
            "flag", "Gross under net", "For scripts of format 1: with no corrosion, the JSON's net repeats the gross."
        ),
        None,
    )

    def unused(self) -> list[tuple[str, ...]]:
        return self.idle_in_ship(section=True, afloat=False, loads=True)

    def assumptions(self) -> Iterator[Assumption]:
        yield from super().assumptions()
        yield from self.ship_assumptions(section=True, afloat=False, loads=True)

    def faults(self) -> Iterator[Notice]:
        if faults := list(self.section_faults()):
            yield from faults
            return
        yield from self.method_faults(self.ship)
        section = self.ship.section
        yield from (each.under("damage") for each in self.damage.outside_faults(section.breadth, section.depth))
