"""Rule formulas as text, each with its source. The same text gives the numbers and the workings, and can be edited."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from shiprel_core.arrays import Batched
from shiprel_core.errors import Notice, suggestion
from shiprel_core.reliability.formula import FormulaError, parse
from shiprel_core.reliability.operations import RULE_FUNCTIONS
from shiprel_core.reliability.program import Program
from shiprel_core.reliability.sheet import Sheet, Step, WorkedStep
from shiprel_core.rules.sources import Basis, Source

# An edited formula may use the main dimensions, besides the names that it has in the book.
MAIN_DIMENSIONS = ("L", "B", "D", "C_b", "T_s")
_LONGEST = 500  # characters


@dataclass(frozen=True)
class Entry:
    """A formula or a number. Of several with one symbol, each holds `when` its own case is asked for.

    `also` are further names that an edit of it may use.
    """

    symbol: str
    text: str
    unit: str
    label: str
    source: Source
    when: str = ""
    also: tuple[str, ...] = ()

    @property
    def key(self) -> str:
        """What a project file calls it."""
        return f"{self.symbol}_{self.when}" if self.when else self.symbol

    @property
    def is_confirmed(self) -> bool:
        """Whether it was read in the rule's own text, or typed by the user."""
        return self.source.basis in (Basis.READ, Basis.GIVEN)

    @cached_property
    def step(self) -> Step:
        """The entry as a line of a calculation sheet."""
        return Step(self.symbol, self.text, self.unit, self.label, self.source.cited)


class Book:
    """Entries in the order of calculation."""

    def __init__(self, entries: Iterable[Entry]) -> None:
        self.entries = {each.key: each for each in entries}
        self._by_step = {each.step: each for each in self.entries.values()}
        self._sheets: dict[frozenset[str], Sheet] = {}

    def edited(self, texts: Mapping[str, str]) -> "Book":
        """Return the book with other texts under some keys."""
        return Book(
            replace(each, text=texts[key], source=each.source.on(Basis.GIVEN))
            if texts.get(key, each.text) != each.text
            else each
            for key, each in self.entries.items()
        )

    def edit_faults(self, texts: Mapping[str, str]) -> Iterator[Notice]:
        """Yield each edit that names no entry, or that is no formula of the names which its entry may use."""
        for key, text in texts.items():
            if key not in self.entries:
                yield Notice(f'There is no rule formula "{key}".{suggestion(key, self.entries)}', (key,))
                continue
            own = self.entries[key]
            try:
                if len(text) > _LONGEST:
                    raise FormulaError(f"it may have {_LONGEST} characters at most.", _LONGEST, len(text))
                parse(text, RULE_FUNCTIONS).require([*own.step.formula.names, *own.also, *MAIN_DIMENSIONS])
            except FormulaError as error:
                yield Notice(f"{own.label}: {error}", (key,))

    def sheet(self, when: Collection[str] = ()) -> Sheet:
        """Return the entries that hold always, or in one of these cases."""
        cases = frozenset(when)
        if cases not in self._sheets:
            self._sheets[cases] = Sheet(each.step for each in self.entries.values() if each.when in ("", *cases))
        return self._sheets[cases]

    def value(self, symbol: str, inputs: Mapping[str, Batched], when: Collection[str] = ()) -> Batched:
        """Return what a symbol comes to. The inputs may be arrays, and take the place of entries with their names."""
        return Program(parse(symbol), (), inputs, self.sheet(when).definitions).value(())

    def values(
        self, symbols: Iterable[str], inputs: Mapping[str, Batched], when: Collection[str] = ()
    ) -> dict[str, Batched]:
        """Return what several symbols come to. A step that they share is worked out once."""
        known, wanted = dict(inputs), tuple(symbols)
        for step in self.sheet(when).needed(wanted, inputs)[0]:
            known[step.symbol] = Program(step.formula, (), known).value(())
        return {symbol: known[symbol] for symbol in wanted}

    def work(self, symbols: Iterable[str], inputs: Mapping[str, float], when: Collection[str] = ()) -> list[WorkedStep]:
        """Return each step towards the symbols, with its numbers put in."""
        return self.sheet(when).work(inputs, symbols)

    def entries_of(self, worked: Iterable[WorkedStep]) -> list[Entry]:
        """Return the entries that some workings use, each once."""
        return [self._by_step[step] for step in dict.fromkeys(done.step for done in worked) if step in self._by_step]
