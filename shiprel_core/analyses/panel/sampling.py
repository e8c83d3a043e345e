"""Random panels, for the direct simulation of progressive failure on the limit states as they are."""

from functools import cache

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from shiprel_core.analyses.panel.cases import SHARED, CaseGrid, Template
from shiprel_core.analyses.panel.settings import Uncertainties
from shiprel_core.arrays import Array, Batched, Indices
from shiprel_core.events.progressive import Failing
from shiprel_core.reliability.program import Program
from shiprel_core.schema.variables import Uncertainty


def draw_panels(grid: CaseGrid, uncertainties: Uncertainties, random: Generator, size: int) -> Failing:
    @cache
    def factor(symbol: str, key: str, mode: int | None) -> Array:
        """Drawn once for all modes if it is shared, and else once for each mode."""
        scatter: Uncertainty = getattr(uncertainties, key)
        return scatter.build().sample(random, size) if scatter.cov else np.full(size, scatter.bias)

    def margins(template: Template, mode: int, samples: Indices, cases: Indices, k: Array) -> Batched:
        distinct, which = np.unique(cases, return_inverse=True) if cases.min() < cases.max() else (cases[:1], None)
        numbers = np.array([grid.cases[index].numbers for index in distinct]).T
        values = {
            s: row[0] if np.ptp(row) == 0 else row[which] for s, row in zip(template.symbols, numbers, strict=True)
        }
        values["k"] = k[0] if np.ptp(k) == 0 else k
        for symbol, key in template.scatter:
            own = factor(symbol, key, None if symbol in SHARED else mode)
            values[symbol] = values[symbol] * (own if len(samples) == size else own[samples])
        return Program(template.sheet.definitions["g"], (), values, template.sheet.definitions).value(())

    templates = list(dict.fromkeys(case.template for case in grid.cases))
    template_of = np.array([*(templates.index(case.template) for case in grid.cases), -1])

    def failing(samples: Indices, configurations: Indices) -> NDArray[np.bool_]:
        failed = np.zeros((grid.index.shape[1], len(samples)), dtype=bool)
        k = grid.k[configurations]
        for mode, column in enumerate(grid.index.T):
            cases = column[configurations]
            for kind in sorted(set(template_of[column].tolist()) - {-1}):
                if (own := np.flatnonzero(template_of[cases] == kind)).size:
                    # A margin that is not a number, such as that of a negative thickness, has not held.
                    failed[mode, own] = ~(margins(templates[kind], mode, samples[own], cases[own], k[own]) > 0)
        return failed

    return failing
