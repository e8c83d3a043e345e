"""From the analyses of format 1 to the ships and the analyses of format 2.

Analyses that were linked get one ship. Where they disagree about it, each goes on calculating as it did, and keeps
its figure beside the ship's so that it is warned of.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from shiprel_core.analyses.kinds import KINDS
from shiprel_core.analyses.references import NO_SHIP
from shiprel_core.errors import InputError, Notice, Place, suggestion
from shiprel_core.mechanics.strength.method import SmithMethod
from shiprel_core.project.format1.gathering import IN_THE_SECTION, Data, Gathering, condition_name, without
from shiprel_core.project.format1.records import DEFAULT_BLOCK_COEFFICIENT, RECORDS
from shiprel_core.rules.csr_hull_girder import COLLISION_HEIGHT_SINGLE
from shiprel_core.schema.checking import check_fields
from shiprel_core.ship.model import AFLOAT_KEYS, SECTION_KEYS

_LINKS = {"panel": ("section",), "flooding": ("section",), "hull_girder": ("section", "flooding")}
_MAIN = ("length", "breadth", "depth", "draught")
_MOVED_FROM_THE_RULE = ("length", "block_coefficient", "sagging", "hogging", "double_side")
_SAME_HULL = 0.03  # by how much a flooding and the section of one hull girder may differ in breadth or depth


@dataclass(frozen=True)
class Migrated:
    """A project's data in format 2. `old` has format 1's of each analysis that changed, with its defaults."""

    ships: Sequence[Gathering]
    analyses: Sequence[Data]
    old: Mapping[int, Data]

    def place_in_file(self, place: Place) -> Place:
        """Return where a fault of the migrated data stands in the file of format 1."""
        if place[0] == "ship":
            return _in_source(self.ships[int(place[1])], place[2:])
        if place[0] != "analysis" or place[2:3] != ("ship",) or int(place[1]) not in self.old:
            return place
        ship = next((each for each in self.ships if each.name == self.analyses[int(place[1])]["ship"]), None)
        in_own_table = self.old[int(place[1])]["kind"] == "hull_girder" and place[3:4] not in _SHARED_KEYS
        return place if ship is None or in_own_table else _in_source(ship, place[3:])


_SHARED_KEYS = [(key,) for key in (*SECTION_KEYS, *AFLOAT_KEYS)]


def _in_source(ship: Gathering, place: Place) -> Place:
    if place[:1] == ("loading",) and place[1:]:
        return ("analysis", ship.floodings[int(place[1])], *place[2:])
    if ship.section is not None and (not ship.floodings or (place and place[0] in SECTION_KEYS)):
        return ("analysis", ship.section, *place)
    return ("analysis", ship.floodings[0], *place) if ship.floodings else ("analysis", ship.girder or 0, "ship", *place)


def migrate(analyses: Sequence[Data]) -> Migrated:
    """Return the same project in format 2. InputError names the faults of single fields and of links."""
    old, notices = {}, list[Notice]()
    for number, data in enumerate(analyses):
        kind = data.get("kind")
        if isinstance(kind, str) and kind in RECORDS and (kind != "panel" or "section" in data):
            try:
                old[number] = check_fields(RECORDS[kind], data).model_dump(mode="json", exclude_none=True)
            except InputError as error:
                notices += (each.under("analysis", number) for each in error.notices)
        elif kind == "panel":  # these keys would make it part of a ship
            notices += (
                Notice(f'The key "{key}" needs format = 2.', ("analysis", number, key))
                for key in ("ship", "strake")
                if key in data
            )
    if notices := notices or list(_link_faults(old)):
        raise InputError("", notices)
    return _Migration(analyses, old).run()


def _named(old: Mapping[int, Data], kind: str, name: str | None) -> list[int]:
    return [number for number, data in old.items() if (data["kind"], data["name"]) == (kind, name)]


def _link_faults(old: Mapping[int, Data]) -> Iterator[Notice]:
    for number, data in old.items():
        for kind in (kind for kind in _LINKS.get(data["kind"], ()) if kind in data):
            name, place = data[kind], ("analysis", number, kind)
            if len(found := _named(old, kind, name)) > 1:
                yield Notice(f'More than one is called "{name}". Rename one.', place)
            elif not found:
                hint = suggestion(name, [each["name"] for each in old.values() if each["kind"] == kind])
                yield Notice(f'There is no {KINDS[kind].title.lower()} "{name}".{hint}', place)
            elif (
                kind == "flooding" and "section" in data and old[found[0]].get("section") not in (None, data["section"])
            ):
                yield Notice(f'"{name}" refers to another section.', place)


class _Migration:
    """The section's figures become the ship's first, and then those of floodings, hull girders and panels."""

    def __init__(self, given: Sequence[Data], old: Mapping[int, Data]) -> None:
        self.old = old
        self.ships: list[Gathering] = []
        self.new = [dict(each) for each in given]

    def run(self) -> Migrated:
        steps = {
            "section": self._section,
            "flooding": self._flooding,
            "hull_girder": self._girder,
            "panel": self._panel,
        }
        for kind, step in steps.items():
            for number in (number for number, data in self.old.items() if data["kind"] == kind):
                self.new[number] = {key: value for key, value in step(number, self.old[number]).items() if value != {}}
        for ship in self.ships:
            # A saved file has the default filled in, so nothing tells whether the user ever gave it.
            has_default = ship.section is not None or bool(ship.floodings)
            if has_default and ship.data.get("block_coefficient") == DEFAULT_BLOCK_COEFFICIENT:
                ship.data["assumed"] = {"block_coefficient": DEFAULT_BLOCK_COEFFICIENT}
        return Migrated(self.ships, self.new, self.old)

    def _linked(self, data: Data, kind: str) -> int | None:
        return next(iter(_named(self.old, kind, data.get(kind))), None)

    def _ship_of(self, section: int | None, flooding: int | None) -> Gathering:
        """Return the ship with this section and this flooding. One that has neither is new."""
        alike = [ship for ship in self.ships if section is not None and ship.section == section]
        if flooding is None:
            return alike[0] if alike else self._new_ship(section)
        if found := next(
            (ship for ship in self.ships if flooding in ship.floodings and section in (None, ship.section)), None
        ):
            return found
        ship = next((ship for ship in alike if ship.fits(self.old[flooding])), None) or self._new_ship(section)
        ship.take_flooding(flooding, self.old[flooding], follows_tanker=self._follows_tanker(self.old[flooding]))
        return ship

    def _new_ship(self, section: int | None) -> Gathering:
        ship = Gathering({"name": f"Ship {len(self.ships) + 1}" if self.ships else "Ship"})
        self.ships.append(ship)
        if section is not None:
            ship.take_section(section, self.old[section])
            if "length" in (rule := self.old[section]["rule"]):
                ship.offer({key: rule[key] for key in ("length", "block_coefficient")})
        return ship

    def _follows_tanker(self, flooding: Data) -> bool:
        section = self._linked(flooding, "section")
        return section is not None and self.old[section]["source"] == "tanker"

    def _section(self, number: int, data: Data) -> Data:
        ship, rule = self._ship_of(number, None), without(data["rule"], *_MOVED_FROM_THE_RULE)
        if not data["rule"]["double_side"] and ship.drawn.double_side is not None:
            rule.setdefault("collision_height", COLLISION_HEIGHT_SINGLE.value)
        return without(data, *SECTION_KEYS) | {"ship": ship.name, "rule": rule, "gross_under_net": True}

    def _hull_of(self, flooding: Data) -> tuple[Data, Data]:
        """Return the particulars with which a flooding calculated, and those that its generated section overrode."""
        used = {key: flooding[key] for key in _MAIN}
        if flooding["form"] == "generated":
            used["block_coefficient"] = flooding["block_coefficient"]
        overridden = {key: used.pop(key) for key in ("breadth", "depth")} if self._follows_tanker(flooding) else {}
        return used, overridden

    def _own_hull(self, ship: Gathering, flooding: Data) -> Data:
        own = ship.offer(self._hull_of(flooding)[0])
        # Its loading condition has the draught, unless the hull form itself rests on it.
        return own if flooding["form"] == "areas" or "draught" not in ship.data else without(own, "draught")

    def _flooding(self, number: int, data: Data) -> Data:
        section = self._linked(data, "section")
        if section is None:  # a hull girder may tie it to one
            girders = (each for each in self.old.values() if each["kind"] == "hull_girder" and "section" in each)
            section = next(
                (self._linked(each, "section") for each in girders if each.get("flooding") == data["name"]), None
            )
        ship = self._ship_of(section, number)
        figures = {"own_figures": self._own_hull(ship, data), "former_figures": ship.superseded(self._hull_of(data)[1])}
        return (
            {key: data[key] for key in ("kind", "name", "opened")}
            | {"ship": ship.name, "loading": condition_name(data)}
            | figures
        )

    def _girder(self, number: int, data: Data) -> Data:
        section, flooding = self._linked(data, "section"), self._linked(data, "flooding")
        new, sizes = without(data, "section", "ship"), data["ship"]
        if section is None and flooding is None and not sizes:
            return new | {"ship": NO_SHIP}
        ship, own, overridden = self._ship_of(section, flooding), {}, set[str]()
        shown: Data = {}
        ship.girder = number if ship.girder is None else ship.girder
        if flooding is not None:
            own, new["flooding"] = self._own_hull(ship, self.old[flooding]), condition_name(self.old[flooding])
            overridden |= {*_MAIN, *self._hull_of(self.old[flooding])[0]}
            shown |= self._hull_of(self.old[flooding])[0]
        if section is not None:
            overridden |= set(IN_THE_SECTION)
            new["smith"] = {key: self.old[section][key] for key in SmithMethod.model_fields}
            if any(
                abs(own[key] / (ship.figure(key) or own[key]) - 1) > _SAME_HULL
                for key in own.keys() & {"breadth", "depth"}
            ):
                fault = Notice(
                    "The section and the flooding differ in breadth or depth.", ("analysis", number, "flooding")
                )
                raise InputError("", [fault])
        own |= ship.offer(without(sizes, *overridden))
        if section is None and ship.section is not None:  # its double hull never followed the flooding's section
            own |= {key: sizes[key] for key in IN_THE_SECTION[2:] if key in sizes}
        # Format 1 repeated in the hull girder what its links gave it.
        shown |= {key: ship.figure(key) for key in ("breadth", "depth") if key in overridden and ship.figure(key)}
        data["ship"] = shown | sizes
        former = ship.superseded(
            {key: sizes[key] for key in sizes if key in overridden - {"draught", *IN_THE_SECTION[2:]}}
        )
        figures = {"own_figures": own, "former_figures": without(former, *own)}
        return new | {"ship": ship.name, "strength": "typed" if section is None else "section"} | figures

    def _panel(self, number: int, data: Data) -> Data:
        ship, hull = self._ship_of(self._linked(data, "section"), None), data["hull"]
        if (
            hull["ship"].strip()
            and ship.name.startswith("Ship")
            and all(each.name != hull["ship"] for each in self.ships)
        ):
            self._rename(ship, hull["ship"])
        own = ship.offer({key: hull[key] for key in ("length", "block_coefficient")})
        former = ship.superseded({key: hull[key] for key in ("breadth", "depth")})
        figures = {"own_figures": own, "former_figures": former}
        return without(data, "section", "hull") | {"ship": ship.name, "scantlings": "gross"} | figures

    def _rename(self, ship: Gathering, name: str) -> None:
        for number in self.old:
            if self.new[number].get("ship") == ship.name:
                self.new[number]["ship"] = name
        ship.data["name"] = name
