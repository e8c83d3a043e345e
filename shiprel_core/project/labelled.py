"""Tables whose first column and whose headings are both numbers."""

import re
from collections.abc import Sequence

from shiprel_core.errors import InputError
from shiprel_core.project.tables import DataTable

_NUMBER = re.compile(r"-?\d+(?:[.,]\d+)?")


def number_in(cell: object, what: str) -> float:
    found = _NUMBER.findall(str(cell))
    if len(found) != 1 or str(cell).startswith("Column "):
        raise InputError(f'"{cell}" does not name one {what}. Head each column with a single number.')
    return float(found[0].replace(",", "."))


def labelled(table: DataTable, blanks: bool) -> tuple[str, list[object], list[list[float]]]:
    """The corner, the other headings and the columns. Headings that are numbers arrive as the first row."""
    head: Sequence[object] = table.headers
    first = table.rows[0][1]
    if isinstance(first[0], str) and not re.fullmatch(r"[-+\d.,eE ]+", first[0]):
        head, table = first, DataTable(tuple(map(str, first)), table.rows[1:], table.decimal, table.delimiter)
    rows = tuple(
        (line, tuple(0.0 if blanks and i and cell == "" else cell for i, cell in enumerate(cells)))
        for line, cells in table.rows
    )
    if line := next((line for line, cells in rows if "" in cells), 0):
        raise InputError(f"Line {line} has an empty cell.")
    if len(head) < 2:
        raise InputError("The table needs at least two columns.")
    table = DataTable(table.headers, rows, table.decimal, table.delimiter)
    return str(head[0]), list(head[1:]), [table.numbers(index) for index in range(len(head))]
