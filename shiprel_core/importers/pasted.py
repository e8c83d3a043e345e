"""Text pasted into a table of inputs, where a cell may itself hold a comma or a semicolon."""

import re
from collections.abc import Sequence

from shiprel_core.errors import InputError
from shiprel_core.importers.tables import split_lines

_TITLE_LINES = 6


def _bare(heading: str) -> str:
    return re.sub(r"\s*[,(\[].*", "", heading).strip().casefold()


def pasted_rows(text: str, headings: Sequence[str]) -> tuple[list[int] | None, list[list[str]]]:
    """The columns that its headings name, if it has any, and its rows. With no headings, only tabs part cells."""
    lines, known = re.split(r"\r\n|\r|\n", text.removeprefix("\ufeff")), list(map(_bare, headings))
    for delimiter in "\t" if "\t" in text else ";,\t":
        rows = [list(map(str, cells)) for _, cells in split_lines(lines, delimiter)]
        for index, head in enumerate(rows[:-1][:_TITLE_LINES]):
            if _bare(head[0]) in known and (head[1:] or (delimiter == "\t" and not index)):
                if unknown := [each for each in head if _bare(each) not in known]:
                    raise InputError(f'This table has no column "{unknown[0]}".')
                return [known.index(_bare(each)) for each in head], rows[index + 1 :]
            if sum(map(bool, head)) > 1 and not head[0].lower().startswith("sep="):  # data, and no title
                break
    return None, rows
