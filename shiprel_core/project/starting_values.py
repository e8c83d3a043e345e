"""Keeping a table's record of its assumed starting values in step with its edits."""

from collections.abc import Collection

from shiprel_core.errors import Place
from shiprel_core.project.tables import Data
from shiprel_core.schema.assumed import starting_values
from shiprel_core.schema.places import leaves, value_at


def _paths(table: Data, recorded: Collection[str]) -> dict[Place, str]:
    """Return the path of each place in those parts of a table that have starting values."""
    tops = {path.partition(".")[0] for path in recorded}
    found = leaves({key: value for key, value in table.items() if key in tops})
    return {place: ".".join(map(str, names)) for place, names, _ in found}


def starting_places(table: Data) -> dict[Place, str]:
    """Return the places that still hold a starting value, each with its path."""
    recorded = table.get("assumed") or {}
    present = starting_values(table, *{path.partition(".")[0] for path in recorded})
    found = ((place, path) for place, path in _paths(table, recorded).items() if path in recorded)
    return {place: path for place, path in found if recorded[path] in (present.get(path), value_at(table, place))}


def accepted(table: Data, places: Collection[Place]) -> Data:
    """Return a table in which the starting values at these places are the user's own."""
    own = {path for place, path in starting_places(table).items() if place in places}
    if not own:
        return table
    left = {path: value for path, value in table["assumed"].items() if path not in own}
    return {key: value for key, value in table.items() if key != "assumed"} | ({"assumed": left} if left else {})


def following_names(before: Data, after: Data) -> Data:
    """Return an edited table in which the starting values of a row that got another name are still assumed."""
    recorded = after.get("assumed", {})
    if not recorded or recorded is not before.get("assumed"):
        return after
    old, new = _paths(before, recorded), _paths(after, recorded)
    old_paths, new_paths = set(old.values()), set(new.values())
    moved = {
        path: new[place]
        for place, path in old.items()
        if place in new and path not in new_paths and new[place] not in old_paths
    }
    return after | {"assumed": {moved.get(path, path): value for path, value in recorded.items()}} if moved else after
