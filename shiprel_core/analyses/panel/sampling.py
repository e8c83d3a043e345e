"""The limit states of a panel as they are, for many random panels that have each lost other members."""

from collections.abc import Iterator, Sequence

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
    """The cases that the random panels have met. A mode feels only the losses next to it, so they are few."""

    def __init__(self, model: PanelModel) -> None:
        self._model, panel = model, model.panel
        self.cases: list[Case] = list(model.intact)
        self._redundant = [min(model.indices([name])) for name in panel.redundancy.members]
        self._members = np.array([min(model.indices([case.member])) for case in model.intact])
        self._is_plate = np.array([member.is_plate for member in panel.members])[:, None]
        merging, of_plate = panel.method.plates_after_loss == "merged", self._is_plate[self._members, 0]
        carries_breadth = np.array(
            [not {"s", "s_L"}.isdisjoint(case.template.symbols) or case.mode == "bending" for case in model.intact]
        )
        self._feels_supports = (merging | (carries_breadth & ~of_plate))[:, None]
        # A plate that is held at its edges feels neither of its neighbours, and nor does a member that simply yields.
        yields = np.array([case.mode in ("tension", "compression") for case in model.intact])
        self._feels_neighbours = (~of_plate & ~yields)[:, None]
        self._feels_k = np.array([case.known and case.mode == "tripping" for case in model.intact])[:, None]
        self._known: dict[int, int] = {}
        self._intact_keys = self._keys(np.zeros((len(panel.members), 1), dtype=bool), np.ones(1))

    def lookup(self, lost: Flags) -> tuple[Indices, Array]:
        """Return the case of each mode in each panel, and each panel's k. `lost` is by redundant member."""
        gone = np.zeros((len(self._is_plate), lost.shape[1]), dtype=bool)
        gone[self._redundant] = lost
        k = self._model.layout.load_factors(gone)
        keys = self._keys(gone, k)
        index = np.where(gone[self._members], ABSENT, np.arange(len(keys))[:, None])
        modes, columns = np.nonzero((keys != self._intact_keys) & (index != ABSENT))
        distinct, first, which = np.unique(keys[modes, columns], return_index=True, return_inverse=True)
        for key, mode, column in zip(distinct.tolist(), modes[first].tolist(), columns[first].tolist(), strict=True):
            if key not in self._known:
                self._known[key] = self._added(mode, gone[:, column], round(k[column] * _STEPS_OF_K) / _STEPS_OF_K)
        index[modes, columns] = np.array([self._known[key] for key in distinct.tolist()], dtype=np.intp)[which]
        return index, k

    def _keys(self, gone: Flags, k: Array) -> Indices:
        """A number for all that each mode's case depends on: its supports, the members beside it, and k."""
        size = len(gone)
        places, stands = np.arange(size)[:, None], ~gone & ~self._is_plate
        edge = np.zeros((1, gone.shape[1]), dtype=np.intp)
        left = np.vstack([edge, np.maximum.accumulate(np.where(stands, places + 1, 0))[:-1]])
        right = np.vstack([np.maximum.accumulate(np.where(stands, size - places, 0)[::-1])[-2::-1], edge])
        beside = 2 * np.vstack([edge, gone[:-1]]) + np.vstack([gone[1:], edge])
        supports = np.where(self._feels_supports, (left * (size + 1) + right)[self._members], 0)
        keys = supports * 4 + np.where(self._feels_neighbours, beside[self._members], 0)
        if self._feels_k.any():
            keys += 4 * (size + 1) ** 2 * np.where(self._feels_k, np.rint(k * _STEPS_OF_K).astype(np.intp), 0)
        return np.asarray(keys * len(keys) + np.arange(len(keys))[:, None])

    def _added(self, mode: int, gone: Flags, k: float) -> int:
        lost = set(np.flatnonzero(gone).tolist())
        case = self._model.mode_case(int(self._members[mode]), self.cases[mode].mode, lost, k)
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

    def program(self) -> Program:
        """Its variables are the factors of the `random` symbols, and then k."""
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
            variables = [*(f"{symbol}_factor" for symbol in self.random), "k"]
            self._program = Program(definitions["g"], variables, constants, definitions)
        return self._program


class PanelFunctions(ModeFunctions):
    """A shared symbol has one factor for the whole panel, and any other has one for each mode."""

    def __init__(self, model: PanelModel, intact: Sequence[FormResult | None]) -> None:
        self.mode_count, self._store = len(model.intact), CaseStore(model)
        self._uncertainties: dict[str, Uncertainty] = dict(model.panel.uncertainty)
        self._families: dict[Template, _Family] = {}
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
        for number, family in enumerate(self._families.values()):
            modes = np.flatnonzero((family_of == number).any(axis=1))
            if modes.size:
                case = np.where(family_of[modes] == number, row_of[index[modes]], ABSENT)
                variables = np.array([self._variables[symbol][modes] for symbol in family.random], dtype=np.intp)
                yield Batch(modes, variables.reshape(-1, len(modes)), family.program(), case, (k,))

    def _sort_new_cases(self) -> None:
        for case in self._store.cases[len(self._row_of) :]:
            if case.template not in self._families:
                self._families[case.template] = _Family(case.template, self._uncertainties)
            family = self._families[case.template]
            self._family_of.append(list(self._families.values()).index(family))
            self._row_of.append(len(family.rows))
            family.rows.append(case.numbers)
