"""Strakes from a table that has the headings of ShipRel's own table of strakes, or those of a section table."""

from typing import Any

from shiprel_core.errors import InputError
from shiprel_core.formatting import exact
from shiprel_core.importers.headings import length_ratio, name_and_unit
from shiprel_core.importers.section_table import strakes_from_table
from shiprel_core.importers.tables import DataTable
from shiprel_core.schema.fields import specs
from shiprel_core.schema.typed import read_value
from shiprel_core.ship.model import MOST_STRAKES
from shiprel_core.ship.strakes import PIECEWISE_KEYS, Strake

COLUMNS = {key: spec for key, spec in specs(Strake).items() if key not in PIECEWISE_KEYS}
HEADINGS = ", ".join(spec.label for spec in COLUMNS.values())

_KEY_OF_HEADING = {name_and_unit(word)[0]: key for key, spec in COLUMNS.items() for word in (key, spec.label)}


def read_strakes(table: DataTable) -> list[dict[str, Any]]:
    """Return plain data, still to be checked. A table with a column "Thickness" is taken to be ShipRel's own."""
    keys = [_KEY_OF_HEADING.get(name_and_unit(heading)[0]) for heading in table.headers]
    if "thickness" not in keys:
        return strakes_from_table(table)
    if len(table.rows) > MOST_STRAKES:
        raise InputError(f"There are {len(table.rows)} strakes; the limit is {MOST_STRAKES}.")
    rows: list[dict[str, Any]] = [{"name": f"Strake {number}"} for number in range(1, len(table.rows) + 1)]
    for column, key in enumerate(keys):
        if key is None or keys.count(key) > 1:
            fault = "is unknown" if key is None else "is there twice"
            raise InputError(f'The column "{table.headers[column]}" {fault}. The columns are {HEADINGS}.')
        for row, value in zip(rows, _values(table, column, key), strict=True):
            if value is not None:
                row[key] = value
    return rows


def _values(table: DataTable, column: int, key: str) -> list[Any]:
    """Return a column's values in the unit of its field, with None for an empty cell."""
    spec, title, cells = COLUMNS[key], table.titled(column), [cells[column] for _, cells in table.rows]
    ratio = length_ratio(title, name_and_unit(title)[1], spec.unit) if spec.unit else 1.0
    if spec.form == "number":
        numbers = iter(table.numbers(column))
        return [None if cell == "" else float(f"{next(numbers) * ratio:.12g}") for cell in cells]
    if ratio != 1:
        raise InputError(f'The column "{title}" must be in {spec.unit}.')
    return [None if cell == "" else read_value(spec, cell if isinstance(cell, str) else exact(cell)) for cell in cells]
