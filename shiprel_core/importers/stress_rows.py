"""The stresses of many panels, as a finite element program or a spreadsheet gives them."""

import re
import unicodedata

from shiprel_core.analyses.buckling.inputs import COLUMN_FIELDS
from shiprel_core.analyses.buckling.stress_table import (
    COLUMN_KEYS,
    LOAD_KEYS,
    NUMBER_KEYS,
    STRESS_KEYS,
    read_stress_table,
    table_text,
)
from shiprel_core.errors import InputError, suggestion
from shiprel_core.importers.headings import length_ratio
from shiprel_core.importers.tables import Cell, DataTable

_FIELDS = dict(COLUMN_FIELDS)
_OTHER_NAMES = {
    "name": ("panel", "id", "element", "label", "no", "panel id", "element id"),
    "stress_x": ("sx", "sxx", "sigma x", "sigma xx", "sig x", "sig xx", "σx", "σxx", "s11"),
    "stress_y": ("sy", "syy", "sigma y", "sigma yy", "sig y", "sig yy", "σy", "σyy", "s22"),
    "shear": ("tau", "txy", "sxy", "tau xy", "sigma xy", "τ", "τxy", "s12"),
    "pressure": ("p",),
    "psi_x": ("ψx",),
    "psi_y": ("ψy",),
    "span": ("l",),
    "spacing": ("s",),
    "thickness": ("t", "tp"),
}
_MEGAPASCALS = {"pa": 1e-6, "n/m2": 1e-6, "kpa": 1e-3, "kn/m2": 1e-3, "bar": 0.1, "mpa": 1.0, "n/mm2": 1.0}
_WITH_UNIT = (r"(.+?)[(\[]([^()\[\]]*)[)\]]", r"(.+?),(.+)", r"(.+)[\s_](mm|cm|m|[km]?pa|bar|n/mm2|k?n/m2)")


def _simple(name: str) -> str:
    return "".join(re.findall(r"[^\W_]", name.casefold()))


_KEY_OF_HEADING = {
    _simple(name): key
    for key in COLUMN_KEYS
    for name in (key, _FIELDS[key].label if key in _FIELDS else key, *_OTHER_NAMES.get(key, ()))
}


def stresses_from_table(table: DataTable) -> str:
    """Return the text that a buckling analysis stores. Units are converted, and signs are kept as they are.

    An unknown column is an error, since a scantling that was passed over would give a wrong usage.
    """
    columns: dict[str, list[str]] = {}
    for index in range(len(table.headers)):
        title = table.titled(index)
        name, unit = _name_and_unit(title)
        key = _KEY_OF_HEADING.get(name)
        if key is None:
            raise InputError(
                f'The column "{title}" is unknown.{suggestion(name, COLUMN_KEYS)} Rename it or take it out. '
                f"The columns are {', '.join(COLUMN_KEYS)}."
            )
        if key in columns:
            raise InputError(f'The column "{title}" gives {key} a second time.')
        cells = [cells[index] for _, cells in table.rows]
        if key in NUMBER_KEYS:
            if key in LOAD_KEYS and "" in cells:
                line = table.rows[cells.index("")][0]
                raise InputError(f'Line {line}, column "{title}" is empty. Write 0 where there is no load.')
            ratio, numbers = _ratio(key, title, unit), iter(table.numbers(index))
            columns[key] = ["" if cell == "" else f"{next(numbers) * ratio:.10g}" for cell in cells]
        else:
            columns[key] = list(map(_text, cells))
    if not set(columns).intersection(STRESS_KEYS):
        raise InputError(f"The table has no column of stresses: {', '.join(STRESS_KEYS)}.")
    text = table_text({key: columns[key] for key in COLUMN_KEYS if key in columns})
    try:
        read_stress_table(text, COLUMN_FIELDS)
    except ValueError as error:
        raise InputError(str(error)) from None
    return text


def _name_and_unit(heading: str) -> tuple[str, str]:
    text = unicodedata.normalize("NFKC", heading).casefold().strip()
    for pattern in _WITH_UNIT:
        if found := re.fullmatch(pattern, text):
            return _simple(found[1]), found[2].replace("^", "").strip(" -")
    return _simple(text), ""


def _ratio(key: str, title: str, unit: str) -> float:
    """Return the factor to the unit of the field. A column with no unit stated is in that one."""
    wanted = _FIELDS[key].unit
    if not unit:
        return 1.0
    if not wanted:
        raise InputError(f'The column "{title}" is a ratio, and can have no unit.')
    if key not in LOAD_KEYS:
        return length_ratio(title, unit, wanted)
    if unit not in _MEGAPASCALS:
        raise InputError(f'The unit of the column "{title}" is none of Pa, kPa, MPa, bar, N/mm² and kN/m².')
    return _MEGAPASCALS[unit] / _MEGAPASCALS[wanted.casefold()]


def _text(cell: Cell) -> str:
    return " ".join(cell.split()) if isinstance(cell, str) else f"{cell:.15g}"
