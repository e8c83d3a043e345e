"""The table of stresses as a project stores it: comma-separated text, with the keys of the inputs as headings.

One text is kept whole by an edit, by undo and by a file, so that 100 000 rows cost little.
"""

import csv
import io
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from shiprel_core.analyses.buckling.fields import tidied_profile
from shiprel_core.arrays import Array, Indices
from shiprel_core.errors import suggestion
from shiprel_core.formatting import exact
from shiprel_core.schema.fields import Spec
from shiprel_core.ship.steel import yield_stress

MOST_ROWS = 100_000
MOST_CHARACTERS = 15_000_000  # so that the project can be opened again

STRESS_KEYS = ("stress_x", "stress_y", "shear")
LOAD_KEYS = (*STRESS_KEYS, "pressure")
NUMBER_KEYS = (*LOAD_KEYS, "psi_x", "psi_y", "span", "spacing", "thickness", "corrosion", "tripping_length")
GRADE_KEYS = ("grade", "stiffener_grade")
WORD_KEYS = ("profile", "ends", "method")
COLUMN_KEYS = ("name", *NUMBER_KEYS, *GRADE_KEYS, *WORD_KEYS)


@dataclass(frozen=True, eq=False)
class Words:
    """A column of text: its different entries, and for each row the index of its own."""

    entries: tuple[str, ...]
    of_row: Indices


@dataclass(frozen=True, eq=False)
class StressTable:
    """The columns by their keys. An empty cell is NaN or "", and a grade stands as its yield stress."""

    names: tuple[str, ...]
    numbers: Mapping[str, Array]
    words: Mapping[str, Words]

    @property
    def keys(self) -> tuple[str, ...]:
        """The inputs that it has a column for."""
        return (*self.numbers, *self.words)

    def gives(self, key: str, row: int) -> bool:
        """Return whether a row has its own value of an input."""
        if key in self.words:
            return bool(self.words[key].entries[self.words[key].of_row[row]])
        return key in self.numbers and not np.isnan(self.numbers[key][row])

    def fills(self, key: str) -> bool:
        """Return whether every row has its own value of an input."""
        if key in self.words:
            return all(self.words[key].entries)
        return key in self.numbers and not np.isnan(self.numbers[key]).any()


def table_text(columns: Mapping[str, Sequence[str]]) -> str:
    """Return the stored text of some columns of cells."""
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows([list(columns), *zip(*columns.values(), strict=True)])
    return text.getvalue()


@lru_cache(maxsize=4)
def read_stress_table(text: str, fields: tuple[tuple[str, Spec], ...]) -> StressTable:
    """Return the table in a stored text. `fields` are those of its columns. ValueError names the first fault."""
    columns, specs = _columns(text), dict(fields)
    count = len(next(iter(columns.values())))
    given = columns.get("name", [""] * count)
    names = tuple(name.strip() or f"Row {number}" for number, name in enumerate(given, 1))
    numbers, words = {}, {}
    for key, cells in columns.items():
        try:
            if key in WORD_KEYS:
                words[key] = _words(cells, tidied_profile if key == "profile" else _choice_reader(specs[key]))
            elif key != "name":
                numbers[key] = _numbers(key, cells, specs[key])
        except _BadCell as fault:
            row = f"Row {fault.row + 1}" + (f' "{names[fault.row]}"' if given[fault.row].strip() else "")
            raise ValueError(f'{row}, column "{key}": {fault}') from None
    return StressTable(names, numbers, words)


class _BadCell(Exception):
    def __init__(self, row: int, message: str) -> None:
        super().__init__(message)
        self.row = row


def _columns(text: str) -> dict[str, Sequence[str]]:
    if len(text) > MOST_CHARACTERS:
        raise ValueError(f"The table has more than the limit of {MOST_CHARACTERS // 10**6} million characters.")
    try:
        lines = [cells for cells in csv.reader(io.StringIO(text), skipinitialspace=True) if any(map(str.strip, cells))]
    except csv.Error as error:
        raise ValueError(f"The table cannot be read: {error}.") from None
    if len(lines) < 2:
        raise ValueError("The table needs a line of headings and at least one row.")
    keys, rows = [key.strip() for key in lines[0]], lines[1:]
    if len(rows) > MOST_ROWS:
        raise ValueError(f"The table has {len(rows)} rows; the limit is {MOST_ROWS}.")
    for key in keys:
        if key not in COLUMN_KEYS:
            known = ", ".join(COLUMN_KEYS)
            raise ValueError(f'The column "{key}" is unknown.{suggestion(key, COLUMN_KEYS)} The columns are {known}.')
        if keys.count(key) > 1:
            raise ValueError(f'The column "{key}" is there twice.')
    if not set(keys).intersection(STRESS_KEYS):
        raise ValueError(f"The table has no column of stresses: {', '.join(STRESS_KEYS)}.")
    for number, cells in enumerate(rows, 1):
        if len(cells) != len(keys):
            raise ValueError(f"Row {number} has {len(cells)} cells, and there are {len(keys)} headings.")
    return dict(zip(keys, zip(*rows, strict=True), strict=True))


def _words(cells: Sequence[str], read: Callable[[str], str]) -> Words:
    """Read each different entry once."""
    index_of = {cell: index for index, cell in enumerate(dict.fromkeys(cells))}
    entries = []
    for cell in index_of:
        try:
            entries.append(read(cell.strip()) if cell.strip() else "")
        except ValueError as error:
            raise _BadCell(cells.index(cell), str(error)) from None
    return Words(tuple(entries), np.array([index_of[cell] for cell in cells], dtype=np.intp))


def _choice_reader(spec: Spec) -> Callable[[str], str]:
    def read(cell: str) -> str:
        for value, label in spec.choices:
            if cell.casefold() in (value.casefold(), label.casefold()):
                return str(value)
        raise ValueError(f'It cannot be "{cell}". The choices are {", ".join(value for value, _ in spec.choices)}.')

    return read


def _numbers(key: str, cells: Sequence[str], spec: Spec) -> Array:
    read = yield_stress if key in GRADE_KEYS else float
    values, filled = np.full(len(cells), np.nan), np.zeros(len(cells), dtype=bool)
    for row, cell in enumerate(cells):
        if cell := cell.strip():
            try:
                values[row], filled[row] = read(cell), True
            except ValueError as error:
                raise _BadCell(row, str(error) if key in GRADE_KEYS else f'"{cell}" is not a number.') from None
        elif key in LOAD_KEYS:
            raise _BadCell(row, "It is empty. Write 0 where there is no load.")
    beyond = filled & ~((values >= spec.low) & (values <= spec.high))
    if beyond.any():
        row = int(beyond.argmax())
        raise _BadCell(row, f"{spec.label} must be {spec.limits}, not {exact(float(values[row]))}.")
    return values
