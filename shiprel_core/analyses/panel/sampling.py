"""The limit states of a panel as they are, for many random panels that have each lost other members."""

from bisect import insort
from collections.abc import Iterator, Sequence
from functools import cache, partial

import numpy as np

from shiprel_core.analyses.panel.case_grid import Case, Template
from shiprel_core.analyses.panel.cases import SHARED, PanelModel
from shiprel_core.arrays import Array, Flags, Indices
from shiprel_core.probability.distributions import Distribution
from shiprel_core.reliability.form import FormResult
from shiprel_core.reliability.formula import parse
from shiprel_core.reliability.program import Program
from shiprel_core.reliability.simulation.modes.functions import ABSENT, Batch, ModeFunctions, Region, Space
from shiprel_core.schema.variables import Uncertainty

# A known tripping stress follows k through the plating's restraint, so faintly that these steps of k are enough.
_STEPS_OF_K = 500


class CaseStore:
    """The cases that the random panels have met. A mode feels only the losses next to it, so they are few.

    They are far fewer with the `breadths_apart`. The caller must then replace each case's s_L by that of `breadths`.
    """

    def __init__(self, model: PanelModel, *, breadths_apart: bool = False) -> None:
        self._model, panel = model, model.panel
        self.cases: list[Case] = list(model.intact)
        self._redundant = [min(model.indices([name])) for name in panel.redundancy.members]
        self.members = np.array([min(model.indices([case.member])) for case in model.intact])
        self._is_plate = np.array([member.is_plate for member in panel.members])[:, None]
        merging, of_plate = panel.method.plates_after_loss == "merged", self._is_plate[self.members, 0]
        carries_breadth = np.array(
            [
                not breadths_apart if "s_L" in symbols else "s" in symbols or case.mode == "bending"
                for case, symbols in ((case, case.template.symbols) for case in model.intact)
            ]
        )
        self._feels_supports = (merging | (carries_breadth & ~of_plate))[:, None]
        # A plate that is held at its edges feels neither of its neighbours, and nor does a member that simply yields.
        yields = np.array([case.mode in ("tension", "compression") for case in model.intact])
        self._feels_neighbours = (~of_plate & ~yields)[:, None]
        self._feels_k = np.array([case.known and case.mode == "tripping" for case in model.intact])[:, None]
        # Plates and longitudinals stand in turn, so a longitudinal has a lost neighbour only if a plate can be lost.
        loses_plates = self._is_plate[self._redundant].any()
        self._changing = np.flatnonzero(self._feels_supports | self._feels_k | (self._feels_neighbours & loses_plates))
        self._known: dict[int, int] = {}
        self._breadths: dict[int, float] = {}
        self._intact_keys = self._keys(np.zeros((len(panel.members), 1), dtype=bool), np.ones(1))

    def lookup(self, lost: Flags) -> tuple[Indices, Array]:
        """Return the case of each mode in each panel, and each panel's k. `lost` is by redundant member."""
        gone = self._gone(lost)
        k = self._model.layout.load_factors(gone)
        index = np.where(gone[self.members], ABSENT, np.arange(len(self.members))[:, None])
        if not self._changing.size:
            return index, k
        keys = self._keys(gone, k)
        rows, columns = np.nonzero((keys != self._intact_keys) & (index[self._changing] != ABSENT))
        modes = self._changing[rows]
        distinct, first, which = np.unique(keys[rows, columns], return_index=True, return_inverse=True)
        for key, mode, column in zip(distinct.tolist(), modes[first].tolist(), columns[first].tolist(), strict=True):
            if key not in self._known:
                self._known[key] = self._added(mode, gone[:, column], round(k[column] * _STEPS_OF_K) / _STEPS_OF_K)
        index[modes, columns] = np.array([self._known[key] for key in distinct.tolist()], dtype=np.intp)[which]
        return index, k

    def breadths(self, lost: Flags) -> Array:
        """Return the breadth whose pressure each member carries in each panel, in m; 0 for a plate."""
        gone, bars = self._gone(lost), np.flatnonzero(~self._is_plate)
        keys = self._supports(gone)[bars] * len(gone) + bars[:, None]
        distinct, first, which = np.unique(keys, return_index=True, return_inverse=True)
        for key, column in zip(distinct.tolist(), (first % gone.shape[1]).tolist(), strict=True):
            if key not in self._breadths:
                without = set(np.flatnonzero(gone[:, column]).tolist())
                self._breadths[key] = self._model.layout.load_breadth(key % len(gone), without)
        breadths = np.zeros(gone.shape)
        breadths[bars] = np.array([self._breadths[key] for key in distinct.tolist()])[which].reshape(keys.shape)
        return breadths

    def _gone(self, lost: Flags) -> Flags:
        """Return the same with a row for every member."""
        gone = np.zeros((len(self._is_plate), lost.shape[1]), dtype=bool)
        gone[self._redundant] = lost
        return gone

    def _supports(self, gone: Flags) -> Indices:
        """Return for each member a number for the two nearest longitudinals that stand."""
        size = len(gone)
        places, stands = np.arange(size)[:, None], ~gone & ~self._is_plate
        edge = np.zeros((1, gone.shape[1]), dtype=np.intp)
        left = np.vstack([edge, np.maximum.accumulate(np.where(stands, places + 1, 0))[:-1]])
        right = np.vstack([np.maximum.accumulate(np.where(stands, size - places, 0)[::-1])[-2::-1], edge])
        return np.asarray(left * (size + 1) + right)

    def _keys(self, gone: Flags, k: Array) -> Indices:
        """A number for all that each changing mode's case depends on: its supports, the members beside it, and k."""
        modes, members = self._changing, self.members[self._changing]
        edge = np.zeros((1, gone.shape[1]), dtype=np.intp)
        beside = 2 * np.vstack([edge, gone[:-1]]) + np.vstack([gone[1:], edge])
        supports = np.where(self._feels_supports[modes], self._supports(gone)[members], 0)
        keys = supports * 4 + np.where(self._feels_neighbours[modes], beside[members], 0)
        if self._feels_k.any():
            steps = np.where(self._feels_k[modes], np.rint(k * _STEPS_OF_K).astype(np.intp), 0)
            keys += 4 * (len(gone) + 1) ** 2 * steps
        return np.asarray(keys * len(self.members) + modes[:, None])

    def _added(self, mode: int, gone: Flags, k: float) -> int:
        lost = set(np.flatnonzero(gone).tolist())
        case = self._model.mode_case(int(self.members[mode]), self.cases[mode].mode, lost, k)
        if case is None:
            return ABSENT
        self.cases.append(case)
        return len(self.cases) - 1


class _Family:
    """The cases of one template, as rows of one program. A scattered symbol is its nominal value times a factor."""

    def __init__(self, template: Template, uncertainties: dict[str, Uncertainty]) -> None:
        self.template, self.rows = template, list[tuple[float, ...]]()
        self.random = [symbol for symbol, key in template.scatter if uncertainties[key].cov > 0]
        self._biases = {symbol: uncertainties[key].bias for symbol, key in template.scatter}
        self._numbers = np.zeros((0, len(template.symbols)))
        self._program: Program | None = None
        self.modes: list[int] = []  # that have had one of its cases, in rising order
        self.has_breadth = "s_L" in template.symbols

    def program(self) -> Program:
        """Its variables are the factors of the `random` symbols, and then k and any s_L."""
        if self._program is None or len(self._numbers) < len(self.rows):
            self._numbers = np.vstack([self._numbers, self.rows[len(self._numbers) :]])
            definitions, constants = dict(self.template.sheet.definitions), {}
            for symbol, column in zip(self.template.symbols, self._numbers.T, strict=True):
                nominal = column[0] if np.ptp(column) == 0 else column.copy()
                if symbol in self.random:
                    constants[f"{symbol}_nominal"] = nominal
                    definitions[symbol] = parse(f"{symbol}_nominal * {symbol}_factor")
                else:
                    constants[symbol] = nominal * self._biases.get(symbol, 1.0)
            variables = [*(f"{symbol}_factor" for symbol in self.random), "k", *["s_L"] * self.has_breadth]
            self._program = Program(definitions["g"], variables, constants, definitions)
        return self._program


class PanelFunctions(ModeFunctions):
    """A shared symbol has one factor for the whole panel, and any other has one for each mode."""

    def __init__(self, model: PanelModel, intact: Sequence[FormResult | None]) -> None:
        self.mode_count, self._store = len(model.intact), CaseStore(model, breadths_apart=True)
        self._uncertainties: dict[str, Uncertainty] = dict(model.panel.uncertainty)
        self._families: dict[Template, _Family] = {}
        self._mode_of = {case.name: mode for mode, case in enumerate(model.intact)}
        # For each stored case, the number of its family and its row there.
        self._family_of: list[int] = []
        self._row_of: list[int] = []

        places: dict[tuple[str, int | None], int] = {}
        factors = {key: each.build() for key, each in self._uncertainties.items() if each.cov > 0}
        distributions: list[Distribution] = []
        self._variables: dict[str, Indices] = {}
        for mode, case in enumerate(model.intact):
            for symbol, key in (pair for pair in case.template.scatter if pair[1] in factors):
                place = places.setdefault((key, None) if symbol in SHARED else (symbol, mode), len(places))
                if place == len(distributions):
                    distributions.append(factors[key])
                self._variables.setdefault(symbol, np.zeros(self.mode_count, dtype=np.intp))[mode] = place
        self.space = Space.of(distributions)
        self.regions = [
            Region(
                mode,
                found.beta,
                np.array([self._variables[symbol][mode] for symbol in found.alpha]),
                np.array(list(found.alpha.values())),
            )
            for mode, found in enumerate(intact)
            if found is not None and found.beta is not None and found.alpha
        ]

    def batches(self, lost: Flags) -> Iterator[Batch]:
        index, k = self._store.lookup(lost)
        self._sort_new_cases()
        family_of, row_of = np.array([*self._family_of, ABSENT])[index], np.array([*self._row_of, ABSENT])
        breadths = cache(partial(self._store.breadths, lost))
        for number, family in enumerate(self._families.values()):
            if (own := family_of[family.modes] == number).any():
                met = own.any(axis=1)
                modes = np.array(family.modes)[met]
                case = np.where(own[met], row_of[index[modes]], ABSENT)
                variables = np.array([self._variables[symbol][modes] for symbol in family.random], dtype=np.intp)
                parameters = (k, breadths()[self._store.members[modes]]) if family.has_breadth else (k,)
                yield Batch(modes, variables.reshape(-1, len(modes)), family.program(), case, parameters)

    def _sort_new_cases(self) -> None:
        for case in self._store.cases[len(self._row_of) :]:
            if case.template not in self._families:
                self._families[case.template] = _Family(case.template, self._uncertainties)
            family = self._families[case.template]
            self._family_of.append(list(self._families.values()).index(family))
            self._row_of.append(len(family.rows))
            family.rows.append(case.numbers)
            if (mode := self._mode_of[case.name]) not in family.modes:
                insort(family.modes, mode)
