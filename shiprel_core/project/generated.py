"""Choosing a generator for a ship's strakes or tanks, and turning what it generates into rows that can be edited."""

from dataclasses import asdict

from shiprel_core.mechanics.flotation.hull import flotation_faults, hull_of
from shiprel_core.mechanics.flotation.loaded import loaded, tanks_of
from shiprel_core.project.tables import Data, with_generators
from shiprel_core.ship.model import Ship
from shiprel_core.ship.sketch import is_number
from shiprel_core.ship.tanks import Tank

_CARGO_AREA = {"aft": 0.18, "fore": 0.95}  # of the length, to start from


def with_source(table: Data, key: str, value: str) -> Data:
    """Return a ship's table with another `source` or `arrangement`. A new generator starts from assumed figures."""
    changed = with_generators(table | {key: value})
    if "layout" in changed and "layout" not in table and is_number(table.get("length")):
        ends = {end: float(round(share * table["length"])) for end, share in _CARGO_AREA.items()}
        recorded = {f"layout.{end}": x for end, x in ends.items()}
        changed |= {"layout": changed["layout"] | ends, "assumed": changed["assumed"] | recorded}
    return changed


def _without(table: Data, generator: str) -> Data:
    """Return a table with neither a generator's figures nor the record of those that were assumed."""
    assumed = {path: value for path, value in table.get("assumed", {}).items() if not path.startswith(f"{generator}.")}
    rest = {key: value for key, value in table.items() if key not in (generator, "assumed")}
    return rest | ({"assumed": assumed} if assumed else {})


def with_generated_strakes(table: Data, ship: Ship) -> Data:
    """Return a ship's table with the strakes of its generated tanker. They are assumed if any figure of that was."""
    mark = {"assumed": True} if any(each.place[0] == "tanker" for each in ship.assumptions()) else {}
    strakes = [each.model_dump(mode="json", exclude_none=True) | mark for each in ship.section.strakes]
    return _without(table, "tanker") | {"source": "strakes", "half": True, "strakes": strakes}


def with_generated_tanks(table: Data, ship: Ship) -> Data:
    """Return a ship's table with its tanks typed. Where they were filled to a draught, the fill is typed."""
    sizes = ship.particulars
    tanks = tanks_of(ship, sizes)
    rows = [{key: value for key, value in asdict(each).items() if key in Tank.model_fields} for each in tanks]
    conditions = []
    for data, condition in zip(table["loading"], ship.loading, strict=True):
        if loaded(ship, sizes, condition).fills_to_draught and not flotation_faults(ship, sizes, condition):
            fill = round(hull_of(ship, sizes, condition).fill, 5)
            data = data | {"contents": [{"name": each.name, "fill": fill} for each in tanks if each.cargo]}
        conditions.append(data)
    typed = [{key: value for key, value in row.items() if value is not None} for row in rows]
    return _without(table, "layout") | {"arrangement": "table", "bulkheads": [], "tanks": typed, "loading": conditions}
