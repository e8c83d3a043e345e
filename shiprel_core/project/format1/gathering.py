"""One ship, gathered from the analyses of format 1 that were linked with each other."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from shiprel_core.analyses.common.on_ship import differ
from shiprel_core.errors import InputError
from shiprel_core.project.format1.records import OldLayout, OldTanker
from shiprel_core.schema.checking import check
from shiprel_core.ship.model import Ship
from shiprel_core.ship.particulars import Particulars

Data = dict[str, Any]

IN_THE_SECTION = ("breadth", "depth", "double_side", "double_bottom")
_DOUBLE_HULL = ("double_side", "double_bottom", "centre_bulkhead")
_CONTENTS = ("fill", "density")
_AS_DRAWN = 0.001  # a breadth or a depth so close to the section's can be stated beside it


def without(data: Mapping[str, Any], *keys: str) -> Data:
    """Return the data without these keys."""
    return {key: value for key, value in data.items() if key not in keys}


def condition_name(flooding: Mapping[str, Any]) -> str:
    """Return the name of the loading condition that a flooding becomes. Unlike the flooding, it must have one."""
    return str(flooding["name"]) if flooding["name"].strip() else "Loading"


@dataclass
class Gathering:
    """The data of a ship as it grows. The numbers are those of the analyses that it comes from."""

    data: Data
    section: int | None = None
    floodings: list[int] = field(default_factory=list)
    girder: int | None = None
    drawn: Particulars = field(default_factory=Particulars)
    _afloat: Data = field(default_factory=dict)

    @property
    def name(self) -> str:
        """What its analyses call it."""
        return str(self.data["name"])

    def take_section(self, number: int, section: Data) -> None:
        """Take the strakes and the permissible moments of a section analysis."""
        self.section, rule, tanker = number, section["rule"], section["tanker"]
        # An addition of 0 was the default, and so says nothing.
        strakes = [each if each["corrosion"] else without(each, "corrosion") for each in section["strakes"]]
        self.data |= {key: section[key] for key in ("source", "half", "youngs_modulus")} | {"strakes": strakes}
        self.data |= {f"still_water_{sense}": rule[sense] for sense in ("sagging", "hogging") if sense in rule}
        if section["source"] == "tanker":
            self.data |= {"type": "tanker", "breadth": tanker["breadth"], "depth": tanker["depth"]}
        if section["source"] == "tanker" or tanker != OldTanker().model_dump():
            self.data["tanker"] = without(tanker, "breadth", "depth")
        with suppress(InputError):  # its faults are reported when the whole ship is checked
            self.drawn = check(Ship, self.data).particulars

    def fits(self, flooding: Data) -> bool:
        """Whether a flooding has the ship's hull and tanks, and so is just another loading condition of it."""
        taken = {each["name"] for each in self.data.get("loading", ())}
        return not self.floodings or (_arrangement(flooding) == self._afloat and condition_name(flooding) not in taken)

    def take_flooding(self, number: int, flooding: Data, *, follows_tanker: bool) -> None:
        """Take a flooding's weights as a loading condition, and from the first one the hull form and the tanks."""
        if not self.floodings:
            self._afloat = _arrangement(flooding)
            self.data |= {key: flooding[key] for key in ("form", "waterlines", "stations", "arrangement", "tanks")}
            if flooding["arrangement"] == "layout" or flooding["layout"] != OldLayout().model_dump():
                self.data["layout"] = without(flooding["layout"], *(_DOUBLE_HULL if follows_tanker else ()))
        self.floodings.append(number)
        pairs = zip(flooding["tanks"], self.data["tanks"], strict=True) if flooding["arrangement"] == "table" else ()
        contents = [{key: own[key] for key in ("name", *_CONTENTS)} for own, first in pairs if own != first]
        condition = {"name": condition_name(flooding), "contents": contents}
        condition |= {key: flooding[key] for key in ("draught", "weights")}
        self.data["loading"] = [*self.data.get("loading", ()), condition]

    def figure(self, key: str) -> float | None:
        """Return a particular that the ship has so far."""
        value: float | None = self.data.get(key, getattr(self.drawn, key))
        return value

    def offer(self, figures: Mapping[str, float]) -> Data:
        """Take the particulars that the ship lacks, and return those that are not the ship's."""
        for key, value in figures.items():
            drawn = getattr(self.drawn, key)
            if self.section is not None and key in IN_THE_SECTION:
                can_state = key in ("breadth", "depth") and drawn and abs(value / drawn - 1) <= _AS_DRAWN
            else:
                can_state = key != "draught" or self.section is None or value < (self.drawn.depth or 0)
            if can_state:
                self.data.setdefault(key, value)
        return {key: value for key, value in figures.items() if self.figure(key) != value}

    def superseded(self, figures: Mapping[str, float]) -> Data:
        """Return those of some unused particulars that disagree with the ship."""
        return {key: value for key, value in figures.items() if differ(value, self.figure(key) or value)}


def _arrangement(flooding: Data) -> Data:
    """Return all of a flooding but what a loading condition can change. Sectional areas belong to one draught."""
    own = without(flooding, "name", "opened", "weights", *(() if flooding["form"] == "areas" else ("draught",)))
    return own | {"tanks": [without(tank, *_CONTENTS) for tank in flooding["tanks"]]}
