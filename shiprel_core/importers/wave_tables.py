"""Transfer functions and scatter tables, read from a table or from a HydroStar file."""

import math
import re
from pathlib import Path
from typing import Any

from shiprel_core.errors import InputError
from shiprel_core.importers.headings import labelled, number_in
from shiprel_core.importers.tables import DataTable
from shiprel_core.mechanics.waves.sea import Rao, Scatter
from shiprel_core.project.text import any_text, read_bytes
from shiprel_core.schema.checking import check

UNITS = {"MNm/m": 1.0, "kNm/m": 1e-3, "Nm/m": 1e-6}


def _rao(source: str, headings: list[float], rows: list[list[float]], factor: float) -> dict[str, Any]:
    rows = sorted(rows)
    amplitudes = [[float(f"{factor * value:.7g}") for value in row[1:]] for row in rows]
    data = {"source": source, "frequencies": [row[0] for row in rows], "headings": headings, "amplitudes": amplitudes}
    check(Rao, data)
    return data


def rao_from_table(table: DataTable, unit: str, source: str = "imported") -> dict[str, Any]:
    """The first column is in rad/s, unless its heading says Hz or period. The others are headed by their angles."""
    corner, heads, columns = labelled(table, blanks=False)
    first = columns[0]
    words = set(re.findall(r"[^\W_]+", corner.lower()))
    if words & {"lambda", "λ", "wavelength", "length", "encounter", "we"}:
        raise InputError(f'The first column, "{corner}", must hold wave frequencies or periods.')
    if re.search(r"1 ?/ ?s|s\^?(-1|⁻¹)", corner.lower()) and not words & {"rad", "omega", "ω", "w", "hz"}:
        raise InputError(f'The first column, "{corner}", could be in Hz or in rad/s. Put one of those in its heading.')
    if "hz" in words:
        first = [2 * math.pi * each for each in first]
    elif words & {"period", "periods", "t", "s", "sec"} and not words & {
        "rad",
        "r",
        "omega",
        "ω",
        "w",
        "freq",
        "frequency",
    }:
        first = [2 * math.pi / each if each > 0 else -1.0 for each in first]
    rows = [list(row) for row in zip(first, *columns[1:], strict=True)]
    return _rao(source, [number_in(each, "heading") for each in heads], rows, UNITS[unit])


def scatter_from_table(table: DataTable, period: str) -> dict[str, Any]:
    """Heights run down the first column and periods along the heading."""
    corner, heads, columns = labelled(table, blanks=True)
    if re.match(r"t(z|p|0|\b|_)|period", corner, re.IGNORECASE):
        raise InputError(f'"{corner}" puts the periods first. Heights must run down the first column.')
    counts = [list(row) for row in zip(*columns[1:], strict=True)]
    data = {
        "period": period,
        "heights": columns[0],
        "periods": [number_in(each, "period") for each in heads],
        "counts": counts,
    }
    check(Scatter, data)
    return data


def read_hydrostar(path: Path) -> dict[str, Any]:
    """Return the RAO in a HydroStar file."""
    return parse_hydrostar(any_text(read_bytes(path)), path.name)


def parse_hydrostar(text: str, source: str) -> dict[str, Any]:
    """Return the RAO of the vertical bending moment in the text of a HydroStar file."""

    def stated(key: str) -> str:
        found = re.findall(rf"^[ \t]*#[ \t]*{key}\b[ \t:]*(.*)", text, re.MULTILINE | re.IGNORECASE)
        if len(found) != 1:
            raise InputError(
                "This is a multi-block file. Export one section." if found else f"The line #{key} is missing."
            )
        return str(found[0]).strip()

    def numbers(words: list[str], where: str) -> list[float]:
        try:
            return [float(word) for word in words]
        except ValueError:
            raise InputError(f"{where} holds something that is not a number.") from None

    text = text.replace("\r\n", "\n").replace("\r", "\n")
    if re.search(r"COS\s*/\s*SIN", text, re.IGNORECASE):
        raise InputError("This RAO is in COS/SIN form. Export it as AMP/PHASE.")
    if (stated("RAOTYPE").upper(), stated("COMPONENT")) != ("INTERNALLOAD", "5"):
        raise InputError("This is no vertical bending moment, which has RAOTYPE INTERNALLOAD and COMPONENT 5.")
    if (unit := re.sub(r"[.\s*]", "", stated("UNIT"))) not in UNITS:
        raise InputError(f'The unit "{stated("UNIT")}" is none of {", ".join(UNITS)}.')
    headings = numbers(stated("HEADING").split(), "#HEADING")
    if stated("NBHEADING") != str(len(headings)):
        raise InputError(f"#NBHEADING says {stated('NBHEADING')}, but #HEADING lists {len(headings)}.")
    stated("ENDFILE")
    rows = []
    for number, line in enumerate(text.split("\n"), 1):
        if line.strip() and not line.lstrip().startswith("#"):
            row = numbers(line.split(), f"Line {number}")
            if len(row) - 1 not in (len(headings), 2 * len(headings)):
                raise InputError(f"Line {number} needs a frequency and {len(headings)} amplitudes, and perhaps phases.")
            rows.append(row[: 1 + len(headings)])
    return _rao(source, headings, rows, UNITS[unit])
