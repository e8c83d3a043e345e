"""All the entries in one book."""

from functools import lru_cache

from shiprel_core.rules.book import Book
from shiprel_core.rules.csr_members import girder, pressures, strength, waves
from shiprel_core.rules.ur_s11 import Sense

CONSTANTS = {"g": 9.81, "rho": 1.025}  # gravity in m/s², and sea water in t/m³

BOOK = Book(entry for part in (waves, pressures, strength, girder) for entry in part.entries())


@lru_cache(maxsize=8)
def edited_book(texts: tuple[tuple[str, str], ...]) -> Book:
    """Return the book with these keys and texts. The same edits give the same object."""
    return BOOK.edited(dict(texts)) if texts else BOOK


def least_still_water(length: float, breadth: float, block_coefficient: float, sense: Sense) -> float:
    """Return the least still-water moment in MNm that the rules let a ship be designed for."""
    return float(BOOK.value("M_least", {"L": length, "B": breadth, "C_b": block_coefficient}, [sense])) / 1000
