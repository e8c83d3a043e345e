"""Tables written for a spreadsheet. Text stays text: none of it becomes a formula."""

import re
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from shiprel_core.errors import InputError
from shiprel_core.project.atomic import replacing
from shiprel_core.report.blocks import Block, Heading, Table

Sheet = tuple[Sequence[str], Sequence[Sequence[Any]]]

_NUMBER = re.compile(r"-?\d+(\.\d+)?(e-?\d{1,2})?")
_CONTROL = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f]")


def check_export_name(path: Path) -> None:
    """Raise InputError unless the name is that of a CSV or xlsx file."""
    if path.suffix.lower() not in (".csv", ".xlsx"):
        raise InputError(f"{path}: The name of an export must end in .csv or .xlsx.")


def table_sheets(blocks: Iterable[Block]) -> dict[str, Sheet]:
    """The tables among report blocks, by their captions. Numbers have the digits that are printed."""
    sheets: dict[str, Sheet] = {}
    heading = "Table"
    for block in blocks:
        if isinstance(block, Heading):
            heading = block.text
        elif isinstance(block, Table):
            rows = [
                [
                    float(cell) if column.numeric and _NUMBER.fullmatch(cell) else str(cell)
                    for column, cell in zip(block.columns, row, strict=True)
                ]
                for row in block.rows
            ]
            name = block.caption or heading
            sheets[f"{name} ({len(sheets) + 1})" if name in sheets else name] = (
                [each.title for each in block.columns],
                rows,
            )
    return sheets


def export_sheets(sheets: Mapping[str, Sheet], path: Path) -> None:
    """As xlsx with a sheet for each, or as CSV one after another, by the file's suffix. Failure is an OSError."""
    import pandas as pd  # slow to import

    check_export_name(path)
    as_csv = path.suffix.lower() == ".csv"

    def safe(value: Any) -> Any:
        if not isinstance(value, str):
            return value
        text = _CONTROL.sub(" ", value)
        # A CSV file cannot mark text, so what a spreadsheet would run gets the apostrophe that spreadsheets use.
        return f"'{text}" if as_csv and re.match(r"\s*([=@]|[+-](?![\d.]*(e[+-]?\d+)?$))", text) else text

    frames = {
        name: pd.DataFrame([list(map(safe, row)) for row in rows], columns=list(map(safe, headings)), dtype=object)
        for name, (headings, rows) in sheets.items()
    }
    with replacing(path) as temporary:
        if as_csv:
            parts = [frame.to_csv(index=False, lineterminator="\r\n") for frame in frames.values()]
            if len(parts) > 1:
                titles = (
                    pd.DataFrame(columns=[safe(name)]).to_csv(index=False, lineterminator="\r\n") for name in frames
                )
                parts = [title + part for title, part in zip(titles, parts, strict=True)]
            temporary.write_text("\r\n".join(parts), encoding="utf-8-sig", newline="")
            return
        with temporary.open("wb") as file, pd.ExcelWriter(file, engine="openpyxl") as writer:
            for number, (name, frame) in enumerate(frames.items(), 1):
                title = (f"{number} " + re.sub(r"[^\w ,.-]", "", name))[:31].strip()
                frame.to_excel(writer, sheet_name=title, index=False, freeze_panes=(1, 0))
                for column in writer.sheets[title].columns:
                    writer.sheets[title].column_dimensions[column[0].column_letter].width = min(
                        40, 4 + max(8, len(str(column[0].value)))
                    )
                    for cell in column:
                        cell.data_type = "s" if cell.data_type in ("f", "e") else cell.data_type
