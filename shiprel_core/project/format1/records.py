"""The analyses of format 1 that said something of a ship, with that format's keys and defaults."""

from typing import Any, Literal

from shiprel_core.analyses.hull_girder.settings import GirderSettings
from shiprel_core.analyses.panel.inputs import Panel
from shiprel_core.analyses.section.inputs import Rule
from shiprel_core.mechanics.damage.extent import Extent
from shiprel_core.mechanics.strength.method import SmithMethod
from shiprel_core.schema.analysis import Analysis
from shiprel_core.schema.fields import REQUIRED, Flag, Number, Record, Spec, Text, field, flag, part, quantity, specs
from shiprel_core.ship.hull_form import Form, Station
from shiprel_core.ship.loading import Weight
from shiprel_core.ship.model import Ship
from shiprel_core.ship.strakes import Strake
from shiprel_core.ship.tanker import Tanker
from shiprel_core.ship.tanks import Layout, Tank

DEFAULT_BLOCK_COEFFICIENT = 0.85


def _like(record: type[Record], key: str, default: Any = ...) -> Any:
    """A field of format 2, with its own default or with that of format 1."""
    return field(specs(record)[key], record.model_fields[key].default if default is ... else default)


def _link(label: str) -> Any:
    return field(Spec("text", label), None)


class OldStrake(Strake):
    """A strake that has no corrosion unless it says so."""

    stiffener: Literal["none", "flat", "T", "angle", "bulb"] = _like(Strake, "stiffener", "none")
    corrosion: Number = _like(Strake, "corrosion", 0.0)


class OldTanker(Tanker):
    """A generated tanker with its own breadth and depth."""

    breadth: Number = quantity("Breadth", "B", "m", 10, 100, "", 40.0)
    depth: Number = quantity("Depth", "D", "m", 5, 50, "", 20.0)


class OldRule(Rule):
    """The rule checks with their own particulars and moments."""

    length: Number | None = quantity("Rule length", "L", "m", 90, 500, "", None)
    block_coefficient: Number = _like(Ship, "block_coefficient", DEFAULT_BLOCK_COEFFICIENT)
    sagging: Number | None = _like(Ship, "still_water_sagging")
    hogging: Number | None = _like(Ship, "still_water_hogging")
    double_side: Flag = flag("The ship has a double side", "", True)


class OldSection(SmithMethod, Analysis):
    """A midship section with its own strakes."""

    source: Literal["strakes", "tanker"] = _like(Ship, "source")
    half: Flag = _like(Ship, "half")
    youngs_modulus: Number = _like(Ship, "youngs_modulus")
    tanker: OldTanker = part("Tanker", OldTanker.model_construct())
    strakes: tuple[OldStrake, ...] = part("Strakes", ())
    rule: OldRule = part("Rule checks", OldRule.model_construct())
    damage: Extent = part("Damage", Extent.model_construct())


class OldLayout(Layout):
    """Generated tanks with their own double hull."""

    double_side: Number = _like(Layout, "double_side", 2.0)
    double_bottom: Number = _like(Layout, "double_bottom", 2.2)
    centre_bulkhead: Flag = flag("Bulkhead on the centreline", "", True)


class OldFlooding(Analysis):
    """A flooding with its own hull, tanks and weights."""

    section: Text | None = _link("Midship section")
    length: Number = _like(Ship, "length", REQUIRED)
    breadth: Number = quantity("Breadth", "B", "m", 2, 120, "")
    depth: Number = quantity("Depth", "D", "m", 1, 60, "")
    draught: Number = quantity("Draught", "T", "m", 0.2, 40, "")
    form: Form = _like(Ship, "form")
    block_coefficient: Number = _like(Ship, "block_coefficient", DEFAULT_BLOCK_COEFFICIENT)
    waterlines: tuple[Number, ...] = _like(Ship, "waterlines")
    arrangement: Literal["table", "layout"] = _like(Ship, "arrangement")
    opened: tuple[Text, ...] = field(Spec("names", "Open to the sea"), ())
    layout: OldLayout = part("Layout", OldLayout.model_construct())
    stations: tuple[Station, ...] = part("Stations", ())
    tanks: tuple[Tank, ...] = part("Tanks", ())
    weights: tuple[Weight, ...] = part("Weights", ())


class OldSizes(Record):
    """The particulars that a hull girder kept for itself."""

    length: Number | None = quantity("Length", "L", "m", 20, 600, "", None)
    breadth: Number | None = quantity("Breadth", "B", "m", 3, 120, "", None)
    depth: Number | None = quantity("Depth", "D", "m", 1, 60, "", None)
    draught: Number | None = quantity("Draught", "T", "m", 0.5, 40, "", None)
    block_coefficient: Number | None = _like(Ship, "block_coefficient")
    double_side: Number | None = _like(Ship, "double_side")
    double_bottom: Number | None = _like(Ship, "double_bottom")


class OldGirder(GirderSettings):
    """A hull girder that names a section and a flooding among the analyses."""

    section: Text | None = _link("Midship section")
    flooding: Text | None = _link("Flooding")
    ship: OldSizes = part("Ship", OldSizes.model_construct())


class OldPanel(Panel):
    """A panel that names a section among the analyses."""

    section: Text | None = _link("Midship section")


RECORDS: dict[str, type[Analysis]] = {
    "section": OldSection,
    "flooding": OldFlooding,
    "hull_girder": OldGirder,
    "panel": OldPanel,
}
