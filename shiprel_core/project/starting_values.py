"""Keeping a table's record of its assumed starting values in step with its edits."""

from collections.abc import Collection

from shiprel_core.errors import Place
from shiprel_core.project.tables import Data
from shiprel_core.schema.assumed import starting_values
from shiprel_core.schema.places import leaves, value_at


def _path(table: Data, place: Place) -> str:
    """Return the path by which a place is recorded. A row goes by its name."""
    steps = (
        value_at(table, (*place[:depth], key, "name")) if isinstance(key, int) else key
        for depth, key in enumerate(place)
    )
    return ".".join(map(str, steps))


def is_starting_value(table: Data, place: Place) -> bool:
    """Whether a place still holds the starting value that is recorded for it."""
    if (start := table.get("assumed", {}).get(_path(table, place))) is None:
        return False
    value = value_at(table, place)
    return start in (value, *starting_values({"value": value}, "value").values())


def accepted(table: Data, places: Collection[Place]) -> Data:
    """Return a table in which the starting values at these places are the user's own."""
    own = {_path(table, place) for place in places if is_starting_value(table, place)}
    if not own:
        return table
    left = {path: value for path, value in table["assumed"].items() if path not in own}
    return {key: value for key, value in table.items() if key != "assumed"} | ({"assumed": left} if left else {})


def following_names(before: Data, after: Data) -> Data:
    """Return an edited table in which the starting values of a row that got another name are still assumed."""
    recorded: Data = after.get("assumed") or {}
    if not recorded or recorded != before.get("assumed"):
        return after
    edited = {top for top in {path.partition(".")[0] for path in recorded} if before.get(top) is not after.get(top)}
    old, new = _paths(before, edited), _paths(after, edited)
    old_paths, new_paths = set(old.values()), set(new.values())
    moved = {
        path: new[place]
        for place, path in old.items()
        if place in new and path not in new_paths and new[place] not in old_paths
    }
    return after | {"assumed": {moved.get(path, path): value for path, value in recorded.items()}} if moved else after


def with_rows(table: Data, key: str, rows: list[Data]) -> Data:
    """Return a table with other rows under a key. What a new row has copied of a starting value is assumed too."""
    recorded, old_names = table.get("assumed", {}), {row["name"] for row in table[key]}
    assumed_in_rows = {
        (path, value)
        for row in (table[key] if recorded else ())
        for path, value in starting_values(row, *row).items()
        if recorded.get(f"{key}.{row['name']}.{path}") == value
    }
    copied = {
        f"{key}.{row['name']}.{path}": value
        for row in rows
        if row["name"] not in old_names
        for path, value in starting_values(row, *row).items()
        if (path, value) in assumed_in_rows
    }
    return table | {key: rows} | ({"assumed": recorded | copied} if copied else {})


def _paths(table: Data, keys: Collection[str]) -> dict[Place, str]:
    found = leaves({key: value for key, value in table.items() if key in keys})
    return {place: ".".join(map(str, names)) for place, names, _ in found}
