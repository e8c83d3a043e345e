"""What all analyses of a ship have in common."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cached_property
from typing import Any

from shiprel_core.errors import Notice
from shiprel_core.formatting import number
from shiprel_core.report.blocks import Symbol
from shiprel_core.rules.csr_corrosion import corrosion_assumptions, corrosion_doubts, corrosion_faults
from shiprel_core.rules.csr_members.rule_book import least_still_water
from shiprel_core.rules.ur_s11 import Sense
from shiprel_core.schema.analysis import Analysis
from shiprel_core.schema.assumed import Assumption, StartingValues, assumed_field
from shiprel_core.schema.checked import Checked
from shiprel_core.schema.fields import Number, field, part, specs
from shiprel_core.ship.model import AFLOAT_KEYS, PERMISSIBLE_KEYS, SECTION_KEYS, Ship
from shiprel_core.ship.particulars import Particulars

RULE_PARTICULARS = ("length", "breadth", "block_coefficient")

_SAME = 0.005  # figures that differ by less than this share agree


def _figure(key: str) -> Any:
    return field(replace(specs(Ship)[key], blank="the ship's"), None)


class Figures(Checked):
    """Particulars that an analysis of an older file gave for itself, and that are not its ship's."""

    length: Number | None = _figure("length")
    breadth: Number | None = _figure("breadth")
    depth: Number | None = _figure("depth")
    draught: Number | None = _figure("draught")
    block_coefficient: Number | None = _figure("block_coefficient")
    double_side: Number | None = _figure("double_side")
    double_bottom: Number | None = _figure("double_bottom")

    @property
    def given(self) -> dict[str, float]:
        """Those that are not left empty."""
        return self.model_dump(exclude_none=True)


def differ(one: float, other: float) -> bool:
    """Whether two statements of a figure disagree."""
    return abs(one - other) > _SAME * max(abs(one), abs(other))


def shown(key: str, value: float) -> str:
    """Return a figure of the ship in running text, such as `a length of 174 m`."""
    spec = specs(Ship)[key]
    return f"a {spec.label.lower()} of {number(value)} {spec.unit}".strip()


class ShipAnalysis(Analysis):
    """An analysis that reads its ship, and holds only what is its own.

    `own_figures` and `former_figures` keep what an older file said against its ship. The first are used, the second
    are not, and both are warned of.
    """

    ship: Ship | None = part("Ship", None)
    own_figures: Figures | None = part("Own figures", None)
    former_figures: Figures | None = part("Former figures", None)
    assumed: StartingValues | None = assumed_field()

    @cached_property
    def particulars(self) -> Particulars:
        """The main dimensions that it calculates with."""
        theirs = Particulars() if self.ship is None else self.ship.particulars
        return theirs if self.own_figures is None else replace(theirs, **self.own_figures.given)

    def lacking(self, keys: Iterable[str]) -> Iterator[Notice]:
        """Yield a fault for each of these particulars that the ship does not state."""
        for key in dict.fromkeys(keys):
            if getattr(self.particulars, key) is None:
                owner = "a ship, with its" if self.ship is None else "the ship's"
                message = f"{specs(Ship)[key].label} is missing. This analysis needs {owner} {key.replace('_', ' ')}."
                yield Notice(message, ("ship",) if self.ship is None else ("ship", key))

    def section_faults(self) -> Iterator[Notice]:
        """Yield what keeps the ship's section from being used."""
        if self.ship is None:
            yield Notice("This needs a ship with a midship section.", ("ship",))
        elif not self.ship.has_section:
            yield Notice(f'"{self.ship.name}" has no strakes yet.', ("ship", "strakes"))
        else:
            yield from (each.under("ship") for each in corrosion_faults(self.ship))

    def section_doubts(self, *, net: bool = True) -> Iterator[Notice]:
        """Yield the warnings about the ship's section, for an analysis that rests on it."""
        assert self.ship is not None
        yield from (each.under("ship") for each in self.ship.doubts())
        yield from (each.under("ship") for each in (corrosion_doubts(self.ship) if net else ()))

    def disagreements(self) -> Iterator[Notice]:
        """Yield each figure in which it departs from its ship."""
        if self.ship is None:
            return
        for name, figures in (("own_figures", self.own_figures), ("former_figures", self.former_figures)):
            for key, value in figures.given.items() if figures else ():
                theirs = getattr(self.ship.particulars, key)
                if theirs is None or not differ(value, theirs):
                    continue
                stated = f'the ship "{self.ship.name}" has {shown(key, theirs)}'
                if name == "own_figures":
                    yield Notice(f"This analysis takes {shown(key, value)}, but {stated}.", (name, key))
                else:
                    message = f"This analysis was made for {shown(key, value)}, but {stated}, which is used."
                    yield Notice(f"{message} Check that its moments are this ship's.", (name, key))

    def permissible(self, sense: Sense) -> float:
        """Return the ship's permissible still-water moment at sea in MNm, or else the rule's least one."""
        stated: float | None = getattr(self.ship, f"still_water_{sense}", None)
        if stated is not None:
            return abs(stated)
        length, breadth, block = map(self.particulars.size, RULE_PARTICULARS)
        return least_still_water(length, breadth, block, sense)

    def permissible_assumptions(self, senses: Iterable[Sense]) -> Iterator[Assumption]:
        """Yield each of these still-water moments that the ship does not state."""
        for sense in dict.fromkeys(senses):
            if getattr(self.ship, key := f"still_water_{sense}", None) is None:
                reason = "It is the least that the rules allow, and the ship's own may be far more"
                value = f"{number(self.permissible(sense))} MNm"
                yield Assumption(f"Permissible still-water moment, {sense}", value, reason, ("ship", key))

    def idle_in_ship(self, *, section: bool, afloat: bool, loads: bool) -> list[tuple[str, ...]]:
        """Return the places that are not read by an analysis which uses only some parts of its ship."""
        if self.ship is None:
            return [("assumed",)]
        idle = [
            "assumed",
            *PERMISSIBLE_KEYS[2 if loads else 0 :],
            "heavy_ballast_draught",
            *(self.own_figures.given if self.own_figures else ()),
        ]
        idle += ["strakes" if self.ship.source == "tanker" else "tanker"]
        idle += ["tanks" if self.ship.arrangement == "layout" else "layout"]
        if not afloat:
            idle += AFLOAT_KEYS
        if not section:
            idle += ["ballast_draught"] if afloat else ["ballast_draught", *SECTION_KEYS]
        return [("assumed",), ("former_figures",), *(("ship", key) for key in idle)]

    def ship_assumptions(self, *, section: bool, afloat: bool, loads: bool, net: bool = True) -> Iterator[Assumption]:
        """Yield what is assumed in the parts of the ship that it uses."""
        if self.ship is None:
            return
        idle = {key[-1] for key in self.idle_in_ship(section=section, afloat=afloat, loads=loads)}
        found = [each for each in self.ship.assumptions() if each.place[0] not in idle]
        if section and net:
            found += corrosion_assumptions(self.ship)
        yield from (each.under("ship") for each in found if section or each.place[0] != "strakes")

    def ship_rows(self, keys: Iterable[str]) -> list[tuple[str, ...]]:
        """Return the rows of a table of inputs for the ship and some of its particulars, with where each is from."""
        if self.ship is None:
            return []
        own = self.own_figures.given if self.own_figures else {}
        assumed = {each.place[0] for each in self.ship.assumptions()}
        rows: list[tuple[str, ...]] = [("Ship", Symbol(""), self.ship.name, "", "")]
        for key in keys:
            if (value := getattr(self.particulars, key)) is not None:
                spec = specs(Ship)[key]
                origin = "the ship's" if getattr(self.ship, key) is not None else "from the section"
                note = "its own" if key in own else "assumed" if key in assumed else origin
                rows.append((spec.label, Symbol(spec.symbol), number(value, 6), spec.unit, note))
        return rows
