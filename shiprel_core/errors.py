"""What can go wrong, kept apart: bad input, an analysis with no answer, and work that was cancelled."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from difflib import get_close_matches
from typing import Any, TypeAlias

Place: TypeAlias = tuple[str | int, ...]


@dataclass(frozen=True)
class Notice:
    """An error or a warning, with the keys that lead to the input that it concerns."""

    message: str
    place: Place = ()

    def under(self, *keys: str | int) -> "Notice":
        """Return the same notice as it is seen from the record that holds its own under these keys."""
        return replace(self, place=(*keys, *self.place))


@dataclass(frozen=True)
class Spot(Notice):
    """A notice about a section, with the points (y, z) in m at which a drawing marks it."""

    points: tuple[tuple[float, float], ...] = ()


@dataclass(frozen=True)
class Shortfall(Notice):
    """A notice that says what is not met. A result that is not met and has none is given one."""


class InputError(ValueError):
    """The input cannot be used. `notices` holds each fault with its place."""

    def __init__(self, message: str, notices: Iterable[Notice] = ()) -> None:
        super().__init__(message)
        self.notices = tuple(notices) or (Notice(message),)


class AnalysisError(RuntimeError):
    """The input is valid, but the analysis reached no answer that can be trusted."""

    def __init__(self, message: str, details: Mapping[str, Any] | None = None) -> None:
        super().__init__(message)
        self.details = dict(details or {})  # what it found on the way, under the keys of its JSON


class Cancelled(Exception):
    """The caller asked for the work to stop."""


def nearest(word: str, known: Iterable[str], cutoff: float = 0.5) -> str | None:
    """The known word most like `word`, letter case aside."""
    by_folded = {name.casefold(): name for name in known}
    matches = get_close_matches(word.casefold(), by_folded, n=1, cutoff=cutoff)
    return by_folded[matches[0]] if matches else None


def suggestion(word: str, known: Iterable[str]) -> str:
    """A sentence to append to a message about an unknown word; empty if nothing is close."""
    match = nearest(word, known)
    return f' Did you mean "{match}"?' if match else ""
