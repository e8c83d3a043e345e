"""Splitting strakes and turning them over, so that each panel keeps its steel and its redundant members."""

from collections.abc import Collection

from shiprel_core.project.renaming import strakes_of, with_references
from shiprel_core.project.tables import Data, Tables, ship_key, unused_name
from shiprel_core.ship import editing
from shiprel_core.ship.members import SAME_PLACE
from shiprel_core.ship.sketch import sketch_of


def split_strake(tables: Tables, key: int, row: int, at: float) -> dict[int, Data]:
    """Return the tables with a seam in a ship's strake, so many mm from its point 1. InputError if it cannot be."""
    strakes = list(tables[key]["strakes"])
    name = strakes[row]["name"]
    second = unused_name(f"{name}b" if name[-1:].isdigit() else f"{name} b", {each["name"] for each in strakes})
    strakes[row : row + 1] = editing.split(strakes[row], at, second)
    changed = _with_strakes(tables, key, strakes)
    for other, table in changed.items():
        if name in (names := strakes_of(table)) and ship_key(tables, other) == key:
            names.insert(names.index(name) + 1, second)
            changed[other] = table | {"strake": names}
        if table["kind"] == "sizing" and ship_key(tables, other) == key:
            twins = [each | {"name": second} for each in table.get("strakes", ()) if each.get("name") == name]
            changed[other] = table | {"strakes": [*table["strakes"], *twins]} if twins else table
    return changed


def turn_over(tables: Tables, key: int, rows: Collection[int]) -> dict[int, Data]:
    """Return the tables with the stiffeners of some of a ship's strakes on the other side of their plating."""
    strakes = [editing.turned_over(each) if row in rows else each for row, each in enumerate(tables[key]["strakes"])]
    return _with_strakes(tables, key, strakes)


def _with_strakes(tables: Tables, key: int, strakes: list[Data]) -> dict[int, Data]:
    """Members are numbered along their strake, so those that a panel names are found again by their places."""
    changed = {**tables, key: tables[key] | {"strakes": strakes}}
    panels = [other for other in tables if tables[other].get("redundant_members") and ship_key(tables, other) == key]
    if not panels:
        return changed
    before, after = _members(tables[key]), _members(changed[key])

    def rename(name: str) -> str:
        if name not in before:
            return name
        return next((new for new, place in after.items() if abs(place - before[name]) < 2 * SAME_PLACE), name)

    return changed | {other: with_references(tables[other], "redundant_members", rename) for other in panels}


def _members(ship: Data) -> dict[str, complex]:
    sketch = sketch_of(ship)
    fields = sketch.section.fields if sketch.section and not sketch.section.plating.overlaps else ()
    return {each.name: each.foot for each in sketch.stiffeners} | {each.name: each.middle for each in fields}
