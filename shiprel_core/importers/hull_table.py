"""A hull form, read from a table of sectional areas or offsets."""

from typing import Any

from shiprel_core.errors import InputError
from shiprel_core.importers.headings import labelled, name_and_unit, number_in
from shiprel_core.importers.tables import DataTable
from shiprel_core.ship.hull_form import MOST_STATIONS, MOST_WATERLINES, HullForm, Station
from shiprel_core.ship.hull_outlines import FARTHEST


def _areas(table: DataTable) -> tuple[str, list[object], list[list[float]]]:
    """x comes first, unless the headings say otherwise. Columns of remarks are passed over."""
    if len(used := sorted(table.data_columns)) != 2:
        raise InputError("Sectional areas take two columns of numbers: x and the area.")
    names = {index: name_and_unit(table.titled(index)) for index in used}
    x, area = sorted(used, key=lambda i: (names[i][0] != "x", "area" in names[i][0] or names[i][1] == "m2"))
    if names[area][1] not in ("", "m2", "m^2", "sqm", "sq m"):
        raise InputError(f'The column "{table.titled(area)}" must be in m².')
    if line := next((line for line, cells in table.rows if "" in (cells[x], cells[area])), 0):
        raise InputError(f"Line {line} has an empty cell.")
    return table.titled(x), [], [table.numbers(x), table.numbers(area)]


def hull_from_table(table: DataTable, form: str) -> dict[str, Any]:
    """An empty offset is 0."""
    if len(table.rows) > MOST_STATIONS + 1:  # the waterlines may be the first row
        raise InputError(f"The table has more than the limit of {MOST_STATIONS} stations.")
    corner, heads, columns = labelled(table, blanks=True) if form == "offsets" else _areas(table)
    if name_and_unit(corner)[1] in ("cm", "mm", "in", "ft"):
        raise InputError(f'The column "{corner}" must be in m.')
    stations = [{"x": x, "values": values} for x, *values in sorted(zip(*columns, strict=True))]
    waterlines = [number_in(each, "waterline") for each in heads]
    return {"form": form, "waterlines": waterlines, "stations": stations}


def offsets_form(table: DataTable, draught: float) -> HullForm:
    """Return the hull of a table of offsets that belongs to no ship. Its sizes are the table's own."""
    data = hull_from_table(table, "offsets")
    stations, waterlines = tuple(Station(**each) for each in data["stations"]), tuple(data["waterlines"])
    if len(waterlines) > MOST_WATERLINES:
        raise InputError(f"The table has more than the limit of {MOST_WATERLINES} waterlines.")
    if bad := next((each for each in stations if not all(0 <= y <= FARTHEST for y in each.values)), None):
        raise InputError(f"The half-breadths at x = {bad.x:g} must be from 0 to {FARTHEST:g} m.")
    sizes = stations[-1].x - stations[0].x, 2 * max(max(each.values) for each in stations), max(waterlines)
    form = HullForm("offsets", *sizes, draught, None, stations, waterlines)
    if faults := list(form.faults()):
        raise InputError(faults[0].message)
    return form
