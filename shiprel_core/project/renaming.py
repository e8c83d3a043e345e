"""Giving something another name, so that all that refers to it follows; and finding what refers to it."""

import re
from collections.abc import Callable, Collection, Mapping
from typing import Any, Literal, TypeAlias

from shiprel_core.project.tables import Data, Tables, group_of, ship_key
from shiprel_core.schema.fields import as_list

Part: TypeAlias = Literal["strakes", "spaces", "tanks", "loading"]
Names: TypeAlias = Mapping[str, str]  # the new name for each old one

# What follows a strake's name in that of one of its members, and a space's name in that of one of its tanks.
_MEMBER, _TANK = re.compile(r"(.*)( [LP]\d+(?:, port)?)", re.DOTALL), re.compile(r"(.*)( \d+[PS]?)", re.DOTALL)
_STUDY_LISTS = {"vary": "input", "ties": "input", "limits": "of"}
_UNUSED = "\0"


def strake_of(member: str) -> str:
    """Return the name of the strake that a member of a ship's panel is named after."""
    found = _MEMBER.fullmatch(member)
    return found[1] if found else member


def with_references(table: Data, key: str, rename: Callable[[str], str]) -> Data:
    """Return a table with the name, or each of the names, under a key renamed. It is the same table if none is."""
    if (old := table.get(key)) is None:
        return table
    new = [rename(each) for each in old] if isinstance(old, list) else rename(old)
    return table if new == old else table | {key: new}


def _in_rows(table: Data, key: str, change: Callable[[Data], Data]) -> Data:
    rows = [change(row) for row in table.get(key, ())]
    return table | {key: rows} if rows and rows != table[key] else table


def _plain(names: Names) -> Callable[[str], str]:
    return lambda name: names.get(name, name)


def _derived(names: Names, pattern: re.Pattern[str]) -> Callable[[str], str]:
    def rename(name: str) -> str:
        found = pattern.fullmatch(name)
        return names[found[1]] + found[2] if found and found[1] in names else name

    return rename


def _in_paths(lists: Collection[str], names: Names) -> Callable[[str], str]:
    """Return what renames a row of one of these lists within a path such as `ship.strakes.Deck.thickness`."""
    steps = [(f".{key}.{old}.", f".{key}.{new}.") for key in lists for old, new in names.items()]
    steps.sort(key=lambda step: -len(step[0]))  # a name may hold a dot, and so begin with another

    def rename(path: str) -> str:
        dotted = f".{path}"
        return next((dotted.replace(old, new, 1)[1:] for old, new in steps if old in dotted), path)

    return rename


def _study_with(study: Data, rename: Callable[[str], str]) -> Data:
    for key, column in _STUDY_LISTS.items():
        study = _in_rows(study, key, lambda row, column=column: with_references(row, column, rename))  # type: ignore[misc]
    return with_references(study, "wasting", rename)


def _assumed_with(table: Data, rename: Callable[[str], str]) -> Data:
    recorded = {rename(path): value for path, value in table.get("assumed", {}).items()}
    return table | {"assumed": recorded} if recorded != table.get("assumed", {}) else table


def renamed(tables: Tables, key: int, name: str) -> dict[int, Data]:
    """Return the tables with a ship, an analysis or a study renamed."""
    return _following(tables, key, name) | {key: tables[key] | {"name": name}}


def _following(tables: Tables, key: int, name: str) -> dict[int, Data]:
    """What refers to it follows, unless another of its group has the old name too."""
    group, old = group_of(tables[key]), tables[key]["name"]
    is_shared = any(other != key and (group_of(each), each["name"]) == (group, old) for other, each in tables.items())
    referring = {"ship": ("ship",), "analysis": ("analysis", "analyses"), "study": ()}[group]
    changed = dict(tables)
    for other in () if is_shared else tables:
        for field in referring:
            changed[other] = with_references(changed[other], field, _plain({old: name}))
    return changed


def users_of(tables: Tables, key: int) -> list[str]:
    """Return the names of the analyses that use a ship, or of the studies that use an analysis."""
    return [each["name"] for other, each in _following(tables, key, _UNUSED).items() if each is not tables[other]]


def following_members(tables: Tables, key: int, names: Names) -> dict[int, Data]:
    """Return the tables with the studies and the starting values of a panel following its renamed members."""
    rename = _in_paths(["members"], names)
    studies = {other: each for other, each in tables.items() if each.get("analysis") == tables[key]["name"]}
    changed = {other: _study_with(each, rename) for other, each in studies.items()}
    return {**tables, **changed, key: _assumed_with(tables[key], rename)}


def following_parts(tables: Tables, key: int, part: Part, names: Names) -> dict[int, Data]:
    """Return the tables with all that refers to some parts of a ship following their new names.

    The rows of the parts themselves are left as they are.
    """
    ship = tables[key]
    tanks = _tank_names(tables, key, part, names)
    in_part, in_tanks = _in_paths([part], names), _in_paths(["contents", "tanks"], tanks)

    def in_path(path: str) -> str:
        return in_tanks(path) if part == "tanks" else in_tanks(in_part(path))

    def in_contents(condition: Data) -> Data:
        return _in_rows(condition, "contents", lambda row: with_references(row, "name", _plain(tanks)))

    ship = _in_rows(ship, "loading", in_contents)
    ship = _in_rows(ship, "tanks", lambda row: with_references(row, "joins", _plain(tanks)))
    changed = {**tables, key: _assumed_with(ship, in_path)}
    for other, table in tables.items():
        if other != key and ship_key(tables, other) == key:
            is_study = group_of(table) == "study"
            changed[other] = _study_with(table, in_path) if is_study else _analysis_with(table, part, names, tanks)
    return changed


def _tank_names(tables: Tables, key: int, part: Part, names: Names) -> Names:
    """Return the new names of tanks. Those between the bulkheads are named after their spaces."""
    if part != "spaces":
        return names if part == "tanks" else {}
    ship = tables[key]
    if ship.get("arrangement") == "layout":
        return {}
    used = [row["name"] for condition in ship.get("loading", ()) for row in condition.get("contents", ())]
    analyses = [tables[other] for other in tables if ship_key(tables, other) == key]
    used += [name for each in analyses for name in each.get("casualty", each).get("opened", ())]
    others = {row["name"] for each in ("tanks", "spaces") for row in ship.get(each, ())}
    derived = {name: _derived(names, _TANK)(name) for name in used if name not in others}
    return {old: new for old, new in derived.items() if old != new} | dict(names)


def _analysis_with(analysis: Data, part: Part, names: Names, tanks: Names) -> Data:
    if part == "strakes":
        analysis = with_references(analysis, "strake", _plain(names))
        analysis = _in_rows(analysis, "strakes", lambda row: with_references(row, "name", _plain(names)))
        return with_references(analysis, "redundant_members", _derived(names, _MEMBER))
    if "casualty" in analysis:
        key, renamed = ("flooding", names) if part == "loading" else ("opened", tanks)
        if (casualty := with_references(analysis["casualty"], key, _plain(renamed))) is not analysis["casualty"]:
            analysis = analysis | {"casualty": casualty}
    if part == "loading":  # a hull girder's own `loading` is no condition of the ship
        return with_references(analysis, "loading" if analysis["kind"] == "flooding" else "flooding", _plain(names))
    return with_references(analysis, "opened", _plain(tanks))


def users_of_parts(tables: Tables, key: int, part: Part, names: Collection[str]) -> list[str]:
    """Return the names of the loading conditions, tanks, analyses and studies that use some parts of a ship."""
    ship, changed = tables[key], following_parts(tables, key, part, dict.fromkeys(names, _UNUSED))
    found: list[Any] = []
    for rows in ("loading", "tanks"):
        pairs = zip(ship.get(rows, ()), changed[key].get(rows, ()), strict=True)
        found += (old["name"] for old, new in pairs if old != new and not (rows == part and old["name"] in names))
    loses_first = part == "loading" and any(row["name"] in names for row in ship["loading"][:1])
    for other, table in tables.items():
        takes_first = table["kind"] == "flooding" and "loading" not in table and ship_key(tables, other) == key
        if other != key and (changed[other] is not table or (loses_first and takes_first)):
            found.append(table["name"])
    return found


def renames_between(before: list[Data], after: list[Data]) -> dict[str, str]:
    """Return the names of the rows that differ in their name alone, where neither name is another row's."""
    old_names, new_names = ({row["name"] for row in rows} for rows in (before, after))
    return {
        old["name"]: new["name"]
        for old, new in (zip(before, after, strict=True) if len(before) == len(after) else ())
        if old["name"] not in new_names and new["name"] not in old_names and old | {"name": new["name"]} == new
    }


def strakes_of(panel: Data) -> list[str]:
    """Return the names of the strakes of a panel's table."""
    return list(as_list(panel.get("strake", [])))
