"""Tables whose first column and whose headings are both numbers."""

import re
import unicodedata
from collections.abc import Sequence

from shiprel_core.errors import InputError
from shiprel_core.importers.tables import DataTable
from shiprel_core.schema.typed import readings

_NUMBER = re.compile(r"(?:-?\d+(?:[.,]\d+)?|(?<![\w.])[.,]\d+)(?:[eE][-+]?\d+)?")
_METRES = {"m": 1.0, "cm": 0.01, "mm": 0.001, "in": 0.0254, "ft": 0.3048}


def length_ratio(heading: str, unit: str, wanted: str) -> float:
    """Return the factor to the unit that is wanted. A column with no unit stated is in that one."""
    if unit and unit not in _METRES:
        raise InputError(f'The unit of the column "{heading}" is none of {", ".join(_METRES)}.')
    return _METRES[unit or wanted] / _METRES[wanted]


def name_and_unit(heading: str) -> tuple[str, str]:
    """Return the two parts of `y1 (m)`, `y1, m` or `y1_m`, in lower case. A name keeps letters and digits."""
    name, unit = unicodedata.normalize("NFKC", heading).casefold().strip(), ""
    for pattern in (r"(.+?)[(\[]([^()\[\]]*)[)\]]", r"(.+)[\s_,/](m|cm|mm|in|ft|m2)"):
        if found := re.fullmatch(pattern, name):
            name, unit = found[1].strip(), unit or found[2].strip(" -")
    return "".join(re.findall(r"[^\W_]", name)), unit


def _numbers_in(cell: object) -> list[str]:
    text = unicodedata.normalize("NFKC", str(cell)).replace("−", "-")
    return [] if text.startswith(("Column ", "#")) else _NUMBER.findall(text)


def number_in(cell: object, what: str) -> float:
    """Return the one number in a heading. `what` names it in the error."""
    if len(found := _numbers_in(cell)) != 1:
        raise InputError(f'"{cell}" does not name one {what}. Head each column with a single number.')
    return float(found[0].replace(",", "."))


def labelled(table: DataTable, blanks: bool) -> tuple[str, list[object], list[list[float]]]:
    """Return the corner, the other headings and the columns. Headings that are numbers arrive as the first row."""
    head: Sequence[object] = (table.titled(0), *table.headers[1:])
    first = table.rows[0][1]
    headed = all(len(_numbers_in(each)) == 1 for each in head[1:])
    if not headed and isinstance(first[0], str) and not readings(first[0]):
        head, table = first, DataTable(tuple(map(str, first)), table.rows[1:], table.decimal, table.delimiter)
    rows = tuple(
        (line, tuple(0.0 if blanks and i and cell == "" else cell for i, cell in enumerate(cells)))
        for line, cells in table.rows
    )
    if line := next((line for line, cells in rows if "" in cells), 0):
        raise InputError(f"Line {line} has an empty cell.")
    if len(head) < 2:
        raise InputError("The table needs at least two columns.")
    if not rows:
        raise InputError("The table has a heading, but no rows below it.")
    table = DataTable(table.headers, rows, table.decimal, table.delimiter)
    return str(head[0]), list(head[1:]), [table.numbers(index) for index in range(len(head))]
