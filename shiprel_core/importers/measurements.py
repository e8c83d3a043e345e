"""A column of measurements, with those that are censored told apart.

A cell such as >700000 or <0.1 is censored. So is one whose row is marked in a column such as "runout".
"""

import re
from dataclasses import replace
from typing import NamedTuple

from shiprel_core.errors import InputError
from shiprel_core.formatting import plural
from shiprel_core.importers.tables import Cell, DataTable
from shiprel_core.probability.sample import Sample
from shiprel_core.schema.typed import readings

_BOUND = re.compile(r"([<>≤≥])=?\s*(.+)")
_SURVIVED = r"(right ?)?censored|run ?outs?|suspended|suspensions?|survived|unbroken|no failure"
_FAILED = r"fail(ed|ures?)?|broken|fractured?"
_YES, _NO = r"1|yes|y|true|x|da", r"0|no|n|false|ne"


class Measurements(NamedTuple):
    """`notes` say what was taken as censored, and why."""

    sample: Sample
    notes: tuple[str, ...] = ()


def without_bounds(table: DataTable) -> DataTable:
    """Return the table with the > and < taken off its numbers."""
    return replace(table, rows=tuple((line, tuple(_split(c)[1] for c in cells)) for line, cells in table.rows))


def marking_column(table: DataTable) -> int | None:
    """Return the first column that, by its heading or its words, says which tests ended without failure."""
    for column, heading in enumerate(table.headers):
        words = [_words(cells[column]) for _, cells in table.rows]
        by_heading = re.fullmatch(f"{_SURVIVED}|{_FAILED}", _words(re.sub(r"[(\[].*", "", heading)))
        by_cells = any(re.fullmatch(_SURVIVED, each) for each in set(words))
        # A column such as "Failure" may just as well hold the loads at failure.
        numbers = [each for each in words if each not in ("0", "1") and readings(str(_split(each)[1]))]
        measured = by_heading and 2 * len(numbers) > len(words)
        if by_cells or (by_heading and not measured):
            return column
    return None


def measured_column(table: DataTable, name: str | None, marks: int | None) -> int:
    """Return the named column, or else the only one of numbers besides that of the `marks`."""
    plain = without_bounds(table)
    if name is None and marks is not None:
        rows = tuple((line, (*cells[:marks], "", *cells[marks + 1 :])) for line, cells in plain.rows)
        plain = replace(plain, rows=rows)
    return plain.numeric_column(name)


def read_measurements(table: DataTable, column: int, marks: int | None) -> Measurements:
    """Return a column's measurements. `marks` is the column that says which of them are run-outs, if any does."""
    if _split(table.headers[column])[0]:
        raise InputError(f'The column starts with the censored value "{table.headers[column]}". Give it a heading.')
    filled = [(line, cells) for line, cells in table.rows if cells[column] != ""]
    found: dict[str, list[float]] = {"": [], ">": [], "<": []}
    marked = 0
    for (line, cells), value in zip(filled, without_bounds(table).numbers(column), strict=True):
        side = _split(cells[column])[0]
        if marks is not None and marks != column and _is_runout(table.headers[marks], cells[marks], line) and not side:
            side, marked = ">", marked + 1
        found[side].append(value)
    notes = []
    if marks is not None and marked:
        notes.append(
            f'The column "{table.headers[marks]}" marks {plural(marked, "run-out")}: the true value is greater.'
        )
    return Measurements(Sample.of(found[""], found[">"], found["<"]), tuple(notes))


def _split(cell: Cell) -> tuple[str, Cell]:
    """The side on which the true value lies, if the cell is a bound, and the rest of it."""
    match = _BOUND.fullmatch(cell) if isinstance(cell, str) else None
    if match is None or not readings(match[2]):
        return "", cell
    return ">" if match[1] in ">≥" else "<", match[2]


def _words(cell: Cell) -> str:
    text = re.sub(r"^([01])[.,]0+$", r"\1", str(cell))
    return re.sub(r"[\s_?-]+", " ", text.casefold()).strip()


def _is_runout(heading: str, cell: Cell, line: int) -> bool:
    mark, asks_for_failure = _words(cell), re.match(_FAILED, _words(heading)) is not None
    if re.fullmatch(_SURVIVED, mark) or re.fullmatch(_FAILED, mark):
        return re.fullmatch(_SURVIVED, mark) is not None
    if re.fullmatch(_YES, mark):
        return not asks_for_failure
    if re.fullmatch(_NO, mark) or (mark == "" and not asks_for_failure):
        return asks_for_failure
    raise InputError(
        f'Line {line}, column "{heading}": "{cell}" does not say whether the test was a run-out. '
        "Write 1 or 0, yes or no, or runout or failed."
    )
