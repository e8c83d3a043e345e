"""A panel's margins with nominal strengths, when all its nominal loads are scaled by one factor."""

from functools import partial

import numpy as np

from shiprel_core.analyses.panel.case_grid import Template
from shiprel_core.analyses.panel.cases import PanelModel
from shiprel_core.analyses.panel.sampling import CaseStore
from shiprel_core.arrays import Array, Flags
from shiprel_core.events.strength import Margins
from shiprel_core.reliability.formula import parse
from shiprel_core.reliability.program import Program

# The moments, the stresses that they cause, the pressures, and a known bending stress.
_LOADS = ("Ms", "Mw", "sigma_a", "sigma_s", "sigma_w", "tau_s", "tau_w", "p", "p_s", "p_w", "sigma_p")


class LoadMargins:
    """Fatigue is no matter of one load, and never fails here."""

    def __init__(self, model: PanelModel) -> None:
        self._store = CaseStore(model.at_greatest_usage())

    def __call__(self, lost: Flags) -> Margins:
        """Return the margins of the panels that lack these redundant members, a column for each."""
        index, k = self._store.lookup(lost)
        cases, alike = self._store.cases, dict[Template, list[int]]()
        for number in np.unique(index[index >= 0]).tolist():
            if cases[number].mode != "fatigue":
                alike.setdefault(cases[number].template, []).append(number)
        programs = []
        for template, numbers in alike.items():
            cells = np.isin(index, numbers)
            rows = np.array([cases[number].numbers for number in numbers])[np.searchsorted(numbers, index[cells])]
            programs.append((cells, _program(template, rows, np.broadcast_to(k, index.shape)[cells])))
        return partial(_margins, index.shape, programs)


def _program(template: Template, rows: Array, k: Array) -> Program:
    """Its one variable is the factor on the loads."""
    constants = dict(zip(template.symbols, rows.T, strict=True)) | {"k": k}
    definitions = dict(template.sheet.definitions)
    for symbol in (symbol for symbol in _LOADS if symbol in constants):
        constants[f"{symbol}_nominal"] = constants.pop(symbol)
        definitions[symbol] = parse(f"{symbol}_nominal * load_factor")
    return Program(definitions["g"], ["load_factor"], constants, definitions)


def _margins(shape: tuple[int, ...], programs: list[tuple[Flags, Program]], factors: Array) -> Array:
    margins, factors = np.full(shape, np.inf), np.broadcast_to(np.maximum(factors, 1e-9), shape)
    for cells, program in programs:
        margins[cells] = program.value([factors[cells]])
    return margins
