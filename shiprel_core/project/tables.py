"""A project while it is edited: a table of plain data for each ship, analysis and study, which need not be valid.

The tables are held by keys of the editor's choice. A ship's has the kind "ship". No function changes one in place.
"""

from collections.abc import Mapping
from itertools import count
from typing import Any, Literal, TypeAlias

from shiprel_core.analyses.kinds import KINDS, SHIP, STUDIES
from shiprel_core.analyses.references import NO_SHIP
from shiprel_core.project.model import ship_data
from shiprel_core.schema.assumed import starting_values
from shiprel_core.schema.checking import check
from shiprel_core.ship.model import Ship
from shiprel_core.ship.tanker import Tanker
from shiprel_core.ship.tanks import Layout

Data: TypeAlias = dict[str, Any]
Tables: TypeAlias = Mapping[int, Data]
Group: TypeAlias = Literal["ship", "analysis", "study"]

GROUPS: tuple[Group, ...] = ("ship", "analysis", "study")


def group_of(table: Data) -> Group:
    """Return the key under which a file lists this table."""
    if table["kind"] == SHIP:
        return "ship"
    return "study" if table["kind"] in STUDIES else "analysis"


def takes_ship(table: Data) -> bool:
    """Whether this is an analysis that can have a ship."""
    return table["kind"] in KINDS and KINDS[table["kind"]].ship != "none"


def ship_table(ship: Ship) -> Data:
    """Return the table of a ship."""
    return with_generators({"kind": SHIP} | ship_data(ship))


def with_generators(ship: Data) -> Data:
    """Return a ship's table with the figures of the generators that it uses. Those that it lacked are assumed."""
    generators = {"tanker": (Tanker, "source"), "layout": (Layout, "arrangement")}
    for key, (record, switch) in generators.items():
        if ship.get(switch) == key and key not in ship:
            usual = {key: record().model_dump(mode="json", exclude_none=True)}
            ship = ship | usual | {"assumed": ship.get("assumed", {}) | starting_values(usual, key)}
    return ship


def without_kind(ship: Data) -> Data:
    """Return a ship's table as a file holds it."""
    return {key: value for key, value in ship.items() if key != "kind"}


def check_ship(ship: Data) -> Ship:
    """Return the ship of a table. InputError names each fault."""
    return check(Ship, without_kind(ship))


def ship_key(tables: Tables, key: int) -> int | None:
    """Return the key of the ship that a table is about: its own, its ship's, or that of the analysis it studies."""
    table = tables[key]
    if group_of(table) == "ship":
        return key
    if group_of(table) == "study":
        studied = (other for other in tables if group_of(tables[other]) == "analysis")
        found = next((other for other in studied if tables[other]["name"] == table.get("analysis")), None)
        return None if found is None else ship_key(tables, found)
    ships = (other for other in tables if group_of(tables[other]) == "ship")
    return next((other for other in ships if tables[other]["name"] == table.get("ship")), None)


def with_design(tables: Tables, design: Data) -> dict[int, Data]:
    """Return the tables with a study's design, which holds its whole ship, in place of that analysis and ship."""
    replacements = {(design["kind"], design["name"]): design}
    if ship := design.get("ship"):
        replacements[design["kind"], design["name"]] = design | {"ship": ship["name"]}
        replacements[SHIP, ship["name"]] = with_generators({"kind": SHIP} | ship)
    elif takes_ship(design) and "hull" not in design:
        replacements[design["kind"], design["name"]] = design | {"ship": NO_SHIP}
    return {key: replacements.get((table["kind"], table["name"]), table) for key, table in tables.items()}


def unused_name(name: str, taken: set[str]) -> str:
    """Return the name itself, or else the same with the first free number at its end."""
    stem = name.rstrip("0123456789") if name[-1:].isdigit() else f"{name} "
    return name if name not in taken else next(f"{stem}{n}" for n in count(2) if f"{stem}{n}" not in taken)
