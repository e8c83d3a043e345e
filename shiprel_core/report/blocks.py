"""The blocks of a report. All their text is plain: none of it is ever read as markup."""

from dataclasses import dataclass
from typing import TypeAlias

from shiprel_core.reliability.sheet import WorkedStep
from shiprel_core.report.figures import Figure


class Symbol(str):
    """Text in the notation of formulas, such as `sigma_c`, which a page may set with Greek and subscripts."""

    __slots__ = ()


@dataclass(frozen=True)
class Heading:
    """Level 1 opens a chapter."""

    text: str
    level: int = 2


@dataclass(frozen=True)
class Paragraph:
    text: str
    warning: bool = False


@dataclass(frozen=True)
class Working:
    """Formulas, each with its numbers put in and its result. A user's own formula is not `typeset`."""

    steps: tuple[WorkedStep, ...]
    typeset: bool = True


@dataclass(frozen=True)
class Column:
    title: str
    numeric: bool = False
    help: str = ""


@dataclass(frozen=True)
class Table:
    columns: tuple[Column, ...]
    rows: tuple[tuple[str, ...], ...]
    caption: str = ""


@dataclass(frozen=True)
class Headline:
    """One of the few numbers that sum up a result."""

    symbol: str
    value: str
    label: str
    help: str
    unit: str = ""

    @property
    def caption(self) -> str:
        return f"{self.label} {self.symbol}".strip() + (f", {self.unit}" if self.unit else "")


Block: TypeAlias = Heading | Paragraph | Working | Table | Figure


@dataclass(frozen=True)
class Report:
    title: str
    blocks: tuple[Block, ...]
