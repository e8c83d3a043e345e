"""The inputs of a flooding analysis. x runs forward from the aft perpendicular, and y to starboard."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any, ClassVar, Literal

from shiprel_core.analyses.section.link import SectionLink, section_field
from shiprel_core.errors import Notice, suggestion
from shiprel_core.schema.analysis import Analysis
from shiprel_core.schema.checking import repeated_names
from shiprel_core.schema.fields import (
    Flag,
    Number,
    Record,
    Spec,
    Text,
    Whole,
    choice,
    field,
    flag,
    part,
    quantity,
    text,
)

MOST_TANKS, MOST_WEIGHTS, MOST_STATIONS, MOST_WATERLINES = 200, 500, 500, 100
MOST_BULKHEADS, MOST_DECKS = 100, 60  # different places at which tanks end
OIL = 0.89
_AXES = (("aft", "fore"), ("port", "starboard"), ("bottom", "top"))


def _place(label: str, help: str, default: Any = ...) -> Any:
    return quantity(label, "", "m", -100, 600, help, default)


def _reversed(record: Any, pairs: tuple[tuple[str, str], ...]) -> Iterator[Notice]:
    for low, high in pairs:
        if getattr(record, high) - getattr(record, low) < 0.01:
            yield Notice(f'"{record.name}" has no size: {high} must be greater than {low}.', (high,))


class Tank(Record):
    """A box, of which only the part within the hull counts."""

    name: Text = text("Name", "")
    aft: Number = _place("Aft", "From the aft perpendicular.")
    fore: Number = _place("Fore", "From the aft perpendicular.")
    port: Number = _place("Port", "From the centreline; negative to port.")
    starboard: Number = _place("Starboard", "From the centreline; negative to port.")
    bottom: Number = _place("Bottom", "Above the baseline.")
    top: Number = _place("Top", "Above the baseline.")
    fill: Number = quantity("Fill", "", "", 0, 1, "The share of its volume. It is all lost if the tank is opened.", 0.0)
    density: Number = quantity("Density", "", "t/m³", 0.05, 5, "Of what it holds.", OIL)
    permeability: Number = quantity("Permeability", "", "", 0.05, 1, "The share of its volume that is free.", 0.98)
    joins: Text | None = text("Open to", "Another box of the same tank, such as a double bottom.", None, blank="–")

    def faults(self) -> Iterator[Notice]:
        return _reversed(self, _AXES)

    def overlaps(self, other: "Tank") -> bool:
        return all(
            min(getattr(self, b), getattr(other, b)) - max(getattr(self, a), getattr(other, a)) > 1e-3 for a, b in _AXES
        )


class Weight(Record):
    name: Text = text("Name", "")
    aft: Number = _place("Aft", "It is spread evenly between its two ends.")
    fore: Number = _place("Fore", "From the aft perpendicular.")
    mass: Number = quantity("Mass", "", "t", 0, 1e6, "What is in the tanks is added by itself.")

    def faults(self) -> Iterator[Notice]:
        return _reversed(self, _AXES[:1])


class Station(Record):
    x: Number = _place("x", "From the aft perpendicular.")
    values: tuple[Number, ...] = field(
        Spec("numbers", "Area, m², or half-breadths, m", "One for each waterline; part them by ;")
    )


class Layout(Record):
    """Cargo tanks in a double hull, between a dry space at each end."""

    aft: Number = quantity("Cargo area: aft end", "", "m", 1, 600, "From the aft perpendicular.", 42.0)
    fore: Number = quantity("Cargo area: fore end", "", "m", 1, 600, "From the aft perpendicular.", 222.0)
    holds: Whole = quantity("Tanks along the ship", "", "", 1, 15, "Of equal length.", 6)
    double_side: Number = quantity("Double side", "", "m", 0.3, 10, "Its width.", 2.0)
    double_bottom: Number = quantity("Double bottom", "", "m", 0.3, 10, "Its height.", 2.2)
    centre_bulkhead: Flag = flag("Bulkhead on the centreline", "It parts the cargo tanks into pairs.", True)
    density: Number = quantity("Cargo density", "", "t/m³", 0.05, 5, "The tanks are filled alike, to the draught.", OIL)


class Flooding(Analysis):
    SETTINGS: ClassVar[tuple[str, ...]] = ("waterlines",)

    kind: Literal["flooding"]
    section: Text | None = section_field("A generated tanker gives its breadth, depth and double hull.")
    length: Number = quantity("Length", "L", "m", 10, 600, "Between perpendiculars.")
    breadth: Number = quantity("Breadth", "B", "m", 2, 120, "Moulded.")
    depth: Number = quantity("Depth", "D", "m", 1, 60, "To the watertight deck.")
    draught: Number = quantity("Draught", "T", "m", 0.2, 40, "The mean one. The weights must match its displacement.")
    form: Literal["generated", "areas", "offsets"] = choice(
        "Hull form",
        {"generated": "Block coefficient", "areas": "Sectional areas", "offsets": "Offsets"},
        "The first two have vertical sides. Areas are those at the draught.",
        "generated",
    )
    block_coefficient: Number = quantity("Block coefficient", "C_b", "", 0.4, 1, "1 makes a box.", 0.85)
    waterlines: tuple[Number, ...] = field(Spec("numbers", "Waterlines, m", "The heights of the offsets, rising."), ())
    arrangement: Literal["table", "layout"] = choice(
        "Tanks", {"table": "A table of tanks", "layout": "Generated tanker"}, "Where they come from.", "table"
    )
    opened: tuple[Text, ...] = field(Spec("names", "Open to the sea"), ())
    layout: Layout = part("Layout", Layout.model_construct())
    stations: tuple[Station, ...] = part("Stations", ())
    tanks: tuple[Tank, ...] = part("Tanks", ())
    weights: tuple[Weight, ...] = part("Weights", ())
    linked: SectionLink = part("Linked", SectionLink.model_construct())

    def model_post_init(self, _: Any, /) -> None:
        if (section := self.linked.section) is not None and section.source == "tanker":
            own = {key: getattr(section.tanker, key) for key in ("double_side", "double_bottom", "centre_bulkhead")}
            vars(self).update(
                breadth=section.tanker.breadth, depth=section.tanker.depth, layout=self.layout.model_copy(update=own)
            )

    def taken(self) -> list[tuple[str, ...]]:
        own = [
            ("breadth",),
            ("depth",),
            *(("layout", key) for key in ("double_side", "double_bottom", "centre_bulkhead")),
        ]
        return own if self.linked.section and self.linked.section.source == "tanker" else []

    def unused(self) -> list[tuple[str, ...]]:
        return [*self.taken(), ("tanks",) if self.arrangement == "layout" else ("layout",)]

    def faults(self) -> Iterator[Notice]:
        from shiprel_core.mechanics.flotation.hull import balance_faults, tanks_of  # which builds on this module

        faults = list(self._size_faults()) or [
            *self._hull_faults(),
            *(self._tank_faults() if self.arrangement == "table" else self._layout_faults()),
        ]
        yield from faults or balance_faults(self)
        names = [] if faults else [each.name for each in tanks_of(self)]
        for name in (name for name in self.opened if not faults and name not in names):
            yield Notice(f'There is no tank "{name}".{suggestion(name, names)}', ("opened",))

    def _size_faults(self) -> Iterator[Notice]:
        tanks = self.tanks * (self.arrangement == "table")
        for key, what, count, most in (
            ("tanks", "tanks", len(tanks), MOST_TANKS),
            ("weights", "weights", len(self.weights), MOST_WEIGHTS),
            ("stations", "stations", len(self.stations), MOST_STATIONS),
            ("waterlines", "waterlines", len(self.waterlines), MOST_WATERLINES),
            ("opened", "open tanks", len(self.opened), MOST_TANKS),
            ("tanks", "different tank ends", len({x for each in tanks for x in (each.aft, each.fore)}), MOST_BULKHEADS),
            (
                "tanks",
                "different tank heights",
                len({z for each in tanks for z in (each.bottom, each.top)}),
                MOST_DECKS,
            ),
        ):
            if count > most:
                yield Notice(f"There are {count} {what}; the limit is {most}.", (key,))

    def _hull_faults(self) -> Iterator[Notice]:
        if self.draught >= self.depth:
            yield Notice("The draught must be less than the depth.", ("draught",))
        yield from repeated_names("weights", (each.name for each in self.weights))
        ends, offsets = self.ends, self.form == "offsets"
        lists: dict[str, Sequence[Tank | Weight]] = {
            "weights": self.weights,
            "tanks": self.tanks * (self.arrangement == "table"),
        }
        for key, rows in lists.items():
            for index, each in enumerate(rows):
                if each.aft < ends[0] - 1e-6 or each.fore > ends[1] + 1e-6:
                    message = f'"{each.name}" lies outside the hull, which runs from {ends[0]:g} to {ends[1]:g} m.'
                    yield Notice(message, (key, index, "fore"))
        if self.form == "generated":
            return
        if len(self.stations) < 2 or any(a.x >= b.x for a, b in pairwise(self.stations)):
            yield Notice("The hull needs at least two stations, from aft to fore.", ("stations",))
        if offsets and (len(self.waterlines) < 2 or any(a >= b for a, b in pairwise(self.waterlines))):
            yield Notice("Offsets need at least two waterlines, rising.", ("waterlines",))
        elif offsets and not (-100 <= self.waterlines[0] < self.draught <= self.waterlines[-1] <= 100):
            yield Notice("The waterlines are heights in m, from below the draught up to it or above.", ("waterlines",))
        count, most = (len(self.waterlines), self.breadth / 2) if offsets else (1, self.breadth * self.draught)
        for index, station in enumerate(self.stations):
            if len(station.values) != count or not all(0 <= value <= 1.01 * most for value in station.values):
                yield Notice(f"A station needs {count} of these, from 0 to {most:g}.", ("stations", index, "values"))

    @property
    def ends(self) -> tuple[float, float]:
        return (
            (0.0, self.length)
            if self.form == "generated" or not self.stations
            else (self.stations[0].x, self.stations[-1].x)
        )

    def _layout_faults(self) -> Iterator[Notice]:
        own = self.layout
        if not self.ends[0] + 0.1 < own.aft < own.fore - 1 < self.ends[1] - 1.1:
            yield Notice("The cargo area must lie within the hull, with its aft end first.", ("layout", "fore"))
        for key, most in (("double_side", self.breadth / 4), ("double_bottom", self.depth / 2)):
            if getattr(own, key) > most:
                yield Notice(f"In this hull it can be at most {most:g} m.", ("layout", key))

    def _tank_faults(self) -> Iterator[Notice]:
        if not 1 <= len(self.tanks) <= MOST_TANKS:
            yield Notice(f"A ship has from 1 to {MOST_TANKS} tanks.", ("tanks",))
            return
        yield from repeated_names("tanks", (each.name for each in self.tanks))
        mains = [each.name for each in self.tanks if each.joins is None]
        for index, each in enumerate(self.tanks):
            if other := next((other for other in self.tanks[:index] if each.overlaps(other)), None):
                yield Notice(f'"{each.name}" overlaps "{other.name}".', ("tanks", index, "aft"))
            if each.joins is not None and each.joins not in mains:
                yield Notice(f'"{each.joins}" must be a tank that is itself open to none.', ("tanks", index, "joins"))
