"""A hull form, read from a table of sectional areas or offsets."""

from typing import Any

from shiprel_core.errors import InputError
from shiprel_core.project.labelled import labelled, number_in
from shiprel_core.project.tables import DataTable


def hull_from_table(table: DataTable, form: str) -> dict[str, Any]:
    """An empty offset is 0."""
    _, heads, columns = labelled(table, blanks=form == "offsets")
    if form == "areas" and len(heads) != 1:
        raise InputError("Sectional areas take two columns: x and the area.")
    stations = [{"x": x, "values": values} for x, *values in sorted(zip(*columns, strict=True))]
    waterlines = [number_in(each, "waterline") for each in heads] if form == "offsets" else []
    return {"form": form, "waterlines": waterlines, "stations": stations}
