"""Turning what a ship generates into tables that can be edited row by row. The ship stays as it is."""

from dataclasses import asdict

from shiprel_core.mechanics.flotation.hull import flotation_faults, hull_of
from shiprel_core.mechanics.flotation.loaded import loaded, tanks_of
from shiprel_core.project.tables import Data
from shiprel_core.ship.model import Ship
from shiprel_core.ship.tanks import Tank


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
