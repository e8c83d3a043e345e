"""The strakes of a midship section, read from a table."""

import re
from typing import Any

from shiprel_core.errors import InputError, nearest
from shiprel_core.formatting import exact
from shiprel_core.importers.headings import length_ratio, name_and_unit
from shiprel_core.importers.tables import DataTable
from shiprel_core.ship.model import MOST_STRAKES
from shiprel_core.ship.strakes import STIFFENERS

_NUMBERS = {
    "y1": "y1_m",
    "z1": "z1_m",
    "y2": "y2_m",
    "z2": "z2_m",
    "thickness": "t_mm",
    "span": "web_frame_spacing_m",
    "web_height": "hw_mm",
    "web_thickness": "tw_mm",
    "flange_width": "bf_mm",
    "flange_thickness": "tf_mm",
    "spacing": "spacing_mm",
    "corrosion": "corrosion_mm",
}
_TEXTS = {
    "grade": "plate_grade",
    "id": "id",
    "part": "part",
    "stiffener": "stiffener",
    "stiffener_grade": "stiffener_grade",
}
_NEEDED = ("y1", "z1", "y2", "z2", "thickness", "span", "grade")
COLUMNS = ", ".join([*_TEXTS.values(), *_NUMBERS.values()])


def _column(table: DataTable, heading: str) -> int | None:
    name = name_and_unit(heading)[0]
    spellings = (name, heading.replace("_", ""))
    found = [index for index, each in enumerate(table.headers) if name_and_unit(each)[0] in spellings]
    if len(found) > 1:
        raise InputError(f'{len(found)} columns stand for "{heading}". Take one of them out.')
    return found[0] if found else None


def _lengths(table: DataTable, column: int, wanted: str) -> list[float]:
    title = table.titled(column)
    ratio = length_ratio(title, name_and_unit(title)[1], wanted)
    return [value if ratio == 1 else float(f"{value * ratio:.12g}") for value in table.numbers(column)]


def strakes_from_table(table: DataTable) -> list[dict[str, Any]]:
    """As plain data, still to be checked. An unstiffened "bilge" that is as wide as high is a quarter circle."""
    if len(table.rows) > MOST_STRAKES:
        raise InputError(f"There are {len(table.rows)} strakes; the limit is {MOST_STRAKES}.")
    rows: list[dict[str, Any]] = [{} for _ in table.rows]
    unread = {index for index in range(len(table.headers)) if any(cells[index] != "" for _, cells in table.rows)}
    for key, heading in (_NUMBERS | _TEXTS).items():
        if (column := _column(table, heading)) is None:
            if key in _NEEDED:
                raise InputError(f'There is no column "{heading}". The columns are {COLUMNS}.')
            continue
        unread.discard(column)
        numbers = iter(_lengths(table, column, name_and_unit(heading)[1]) if key in _NUMBERS else ())
        for row, (line, cells) in zip(rows, table.rows, strict=True):
            if (cell := cells[column]) != "":
                row[key] = next(numbers) if key in _NUMBERS else cell if isinstance(cell, str) else exact(cell)
            elif key in _NEEDED:
                raise InputError(f'Line {line} has no "{heading}".')
    absent = [heading for heading in ("stiffener", "stiffener_grade") if _column(table, heading) is None]
    misspelt = {index for index in unread if nearest(table.headers[index].lower(), absent, cutoff=0.7)}
    if unknown := misspelt | unread & set(table.data_columns):  # such a one must not be passed over unseen
        raise InputError(f'The column "{table.headers[min(unknown)]}" is unknown. The columns are {COLUMNS}.')
    kinds = {word.lower(): name for name, title in STIFFENERS.items() for word in (name, title)} | {"-": "none"}
    for number, row in enumerate(rows, 1):
        label = re.sub(r"^(\d+)\.0$", r"\1", row.pop("id", str(number)))
        row["name"] = f"{label} {row.pop('part', '')}".strip()
        row["stiffener"] = kinds.get(row.get("stiffener", "none").lower(), row.get("stiffener"))
        square = abs(abs(row["y2"] - row["y1"]) - abs(row["z2"] - row["z1"])) <= 0.05
        row["arc"] = "bilge" in row["name"].lower() and square and row["stiffener"] == "none"
        for key in ("web_height", "web_thickness", "flange_width", "flange_thickness", "spacing"):
            if row.get(key) == 0:
                del row[key]
    return rows
