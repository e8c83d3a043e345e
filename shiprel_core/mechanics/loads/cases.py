"""The load cases of a ship: each design load set, with each of its waves."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from itertools import groupby, product

import numpy as np

from shiprel_core.arrays import Array, Flags, Indices
from shiprel_core.errors import AnalysisError
from shiprel_core.mechanics.loads.figures import DesignFigures, design_figures
from shiprel_core.rules.book import Book
from shiprel_core.rules.csr_members.load_sets import LOAD_SETS, Filled, LoadSet
from shiprel_core.rules.csr_members.rule_book import BOOK
from shiprel_core.rules.csr_members.waves import HEAD_AND_FOLLOWING, WAVES
from shiprel_core.ship.model import Ship

_CARGOES: dict[str, tuple[Filled, ...]] = {
    "BC-A": ("light", "heavy", "alternate_light", "alternate_heavy"),
    "BC-B": ("light", "heavy"),
    "BC-C": ("light",),
}
# What a wave case comes to, wherever in the section it acts. All of it is 0 in a static case.
_OF_A_WAVE = (
    *("f", "theta", "phi", "a_roll", "a_pitch", "a_surge", "a_sway", "a_heave", "z_R", "f_ps", "f_b", "H_w"),
    *("C_xs", "C_xp", "C_xg", "C_ys", "C_yr", "C_yg", "C_zh", "C_zp", "M_w", "M_h", "Q_w"),
)
_ALLOWABLES = ("beta_a", "C_amax", "beta_s", "C_smax", "C_t", "eta_all")


@dataclass(frozen=True)
class LoadCase:
    """`number` is 1 or 2. A beam or oblique wave has its `weather` from P or S."""

    load_set: LoadSet
    draught: float
    wave: str = ""
    number: int = 1
    weather: str = ""

    @property
    def name(self) -> str:
        """As the rules write it, such as `WB-1 BSR-2P`."""
        return f"{self.load_set.name} {self.wave}-{self.number}{self.weather}" if self.wave else self.load_set.name

    @property
    def title(self) -> str:
        """The case in words."""
        side = {"": "", "P": ", weather from port", "S": ", weather from starboard"}[self.weather]
        return f"{self.load_set.title}; {WAVES[self.wave]}{side}" if self.wave else self.load_set.title

    @property
    def mirrored(self) -> "LoadCase":
        """The case that does to one side what this one does to the other."""
        return LoadCase(self.load_set, self.draught, self.wave, self.number, {"P": "S", "S": "P"}.get(self.weather, ""))

    @property
    def when(self) -> tuple[str, ...]:
        """The cases of the rule book that hold for it."""
        if self.load_set.loading is None:
            return ("static",)
        return "dynamic", self.wave, self.load_set.loading, "exchange" if self.load_set.overflowing else "extreme"

    @property
    def symbols(self) -> dict[str, float]:
        """Its draught and its signs, as the rule's formulas name them."""
        return {"T": self.draught, "n": 1.0 if self.number == 1 else -1.0, "w": -1.0 if self.weather == "S" else 1.0}


@dataclass(frozen=True, eq=False)
class LoadCases:
    """`columns` has, by the rule's symbols, an array with a value for each case."""

    figures: DesignFigures
    book: Book
    each: tuple[LoadCase, ...]
    columns: dict[str, Array] = field(repr=False)

    @cached_property
    def is_static(self) -> Flags:
        """Which cases have no waves."""
        return np.array([case.load_set.is_static for case in self.each])

    @cached_property
    def still_water(self) -> Array:
        """For each case, the permissible sagging and hogging moments in kNm, of which the first is negative."""
        moments = np.where(self.is_static[:, None], self.figures.in_harbour, self.figures.at_sea)
        return np.asarray(moments * (-1000, 1000))

    @cached_property
    def mirrored(self) -> Indices:
        """The index of each case's mirror image."""
        index = {case: number for number, case in enumerate(self.each)}
        return np.array([index[case.mirrored] for case in self.each])

    @cached_property
    def by_set(self) -> dict[LoadSet, Indices]:
        """The cases of each load set."""
        sets = dict.fromkeys(case.load_set for case in self.each)
        return {own: np.flatnonzero([case.load_set is own for case in self.each]) for own in sets}

    @cached_property
    def by_wave(self) -> dict[str, Indices]:
        """The cases of each wave."""
        return {wave: np.flatnonzero([case.wave == wave for case in self.each]) for wave in WAVES}

    def symbols(self, chosen: Indices) -> dict[str, Array | float]:
        """Return the ship's dimensions, and the columns of some cases."""
        return {**self.figures.symbols, **{symbol: column[chosen] for symbol, column in self.columns.items()}}


def load_cases(ship: Ship, book: Book = BOOK) -> LoadCases:
    """Return the cases of a ship that has all its main dimensions. What it carries picks the load sets."""
    figures, contents = design_figures(ship), {each.contents for each in ship.spaces}
    filled: list[Filled] = ["nothing", "ballast"]
    if ship.type == "bulk_carrier" or any(each.ballast_hold for each in ship.spaces):
        filled.append("heavy_ballast")
    if ship.type == "tanker" or "cargo_oil" in contents:
        filled.append("cargo_oil")
    if ship.type == "bulk_carrier" or "dry_bulk" in contents:
        filled += _CARGOES[figures.notation]
    if "fuel" in contents:
        filled.append("fuel")
    return _load_cases(figures, book, tuple(filled))


@lru_cache(maxsize=16)
def _load_cases(figures: DesignFigures, book: Book, filled: tuple[Filled, ...]) -> LoadCases:
    each = tuple(case for own in LOAD_SETS if own.filled in filled for case in _cases_of(own, figures))
    parts: dict[str, list[Array]] = {symbol: [] for symbol in ("T", "n", "w", *_OF_A_WAVE, *_ALLOWABLES)}
    # The cases of one wave in one set differ by their signs alone, and are worked out together.
    for _, group in groupby(each, key=lambda case: (case.load_set, case.wave)):
        cases = list(group)
        signs = {symbol: np.array([case.symbols[symbol] for case in cases]) for symbol in ("T", "n", "w")}
        values = signs | dict.fromkeys(_OF_A_WAVE, 0.0)
        wanted = (*_OF_A_WAVE, *_ALLOWABLES) if cases[0].wave else _ALLOWABLES
        values |= book.values(wanted, figures.symbols | signs, cases[0].when)
        for symbol, value in values.items():
            if not np.isfinite(value).all():
                raise AnalysisError(f"In {cases[0].name}, the rule's {symbol} is no number. Check the edited formulas.")
            parts[symbol].append(np.broadcast_to(value, len(cases)))
    return LoadCases(figures, book, each, {symbol: np.concatenate(own) for symbol, own in parts.items()})


def _cases_of(load_set: LoadSet, figures: DesignFigures) -> Iterator[LoadCase]:
    draughts = {"ballast": figures.ballast_draught, "heavy_ballast": figures.heavy_ballast_draught}
    draught = load_set.share * draughts.get(load_set.draught, figures.draught)
    if load_set.is_static:
        yield LoadCase(load_set, draught)
        return
    for wave in WAVES:
        for weather, number in product([""] if wave in HEAD_AND_FOLLOWING else "PS", (1, 2)):
            yield LoadCase(load_set, draught, wave, number, weather)
