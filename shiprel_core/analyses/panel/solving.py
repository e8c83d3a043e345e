"""FORM for all the cases of a panel, with like cases as rows of one batch."""

from collections.abc import Iterator, Sequence

import numpy as np

from shiprel_core.analyses.panel.case_grid import Case, CaseGrid, Template
from shiprel_core.analyses.panel.settings import Uncertainties
from shiprel_core.arrays import Array, Indices
from shiprel_core.monitor import SILENT, Monitor
from shiprel_core.probability.distributions import Scaled
from shiprel_core.reliability.form import FormBatch, form
from shiprel_core.reliability.limit_state import LimitState
from shiprel_core.reliability.solutions import Solutions
from shiprel_core.schema.variables import Uncertainty

_ROWS_AT_ONCE = 4096
_FAR, _SECOND_ITERATIONS = 3.5, 60


def limit_state(template: Template, margin: str, numbers: Array, uncertainties: Uncertainties) -> LimitState:
    columns = np.ascontiguousarray(numbers.T)
    constants = dict(zip(template.symbols, columns[:, 0] if len(numbers) == 1 else columns, strict=True))
    used = template.sheet.needed([margin], constants)[1]
    variables = {}
    for symbol, key in template.scatter:
        scatter: Uncertainty = getattr(uncertainties, key)
        if scatter.cov > 0 and symbol in used and constants[symbol].any():
            variables[symbol] = Scaled(constants[symbol], scatter.build())
        else:
            constants[symbol] = constants[symbol] * scatter.bias
    definitions = template.sheet.definitions
    return LimitState(definitions[margin], variables, constants, rows=len(numbers), definitions=definitions)


def single_limit_state(case: Case, uncertainties: Uncertainties) -> LimitState:
    """The whole margin of one case, for simulation."""
    return limit_state(case.template, "g", np.array([case.numbers]), uncertainties)


def betas_of(cases: Sequence[Case], uncertainties: Uncertainties, monitor: Monitor = SILENT) -> Array:
    """Return FORM's β of cases with no member lost; NaN where it has none."""
    grid = CaseGrid(list(cases), np.arange(len(cases))[None, :], np.ones(1))
    return np.asarray(solve_grid(grid, uncertainties, monitor).betas()[0])


def solve_grid(grid: CaseGrid, uncertainties: Uncertainties, monitor: Monitor) -> Solutions:
    """Equal cases are solved once."""
    solutions = Solutions.empty(grid.index.shape)
    factors, factor_of = np.unique(grid.k.round(12), return_inverse=True)
    groups: dict[Template, dict[tuple[float, ...], list[int]]] = {}
    for index, case in enumerate(grid.cases):
        groups.setdefault(case.template, {}).setdefault(case.numbers, []).append(index)
    for done, (template, group) in enumerate(groups.items()):
        kind_of = np.full(len(grid.cases) + 1, -1)
        for kind, alike in enumerate(group.values()):
            kind_of[alike] = kind
        cells = np.nonzero(kind_of[grid.index] >= 0)
        loaded = "k" in template.symbols
        keys, row_of = np.unique(
            kind_of[grid.index[cells]] * len(factors) + factor_of[cells[0]] * loaded, return_inverse=True
        )
        numbers = np.array(list(group))[keys // len(factors)]
        if loaded:
            numbers[:, template.symbols.index("k")] = factors[keys % len(factors)]
        batch_of, own_row = np.zeros((2, len(keys)), dtype=np.intp)
        for start in range(0, len(keys), _ROWS_AT_ONCE):
            monitor.tick((done + start / len(keys)) / len(groups))
            span = np.s_[start : start + _ROWS_AT_ONCE]
            searches = [
                each
                for margin in template.margins
                for each in _searches(template, margin, numbers[span], uncertainties)
            ]
            # argmin picks a NaN first, so a margin with no answer is never passed over.
            governing = np.argmin([beta for beta, _, _ in searches], axis=0)
            batch_of[span] = len(solutions.batches) + governing
            own_row[span] = np.choose(governing, [rows for _, _, rows in searches])
            solutions.batches.extend(batch for _, batch, _ in searches)
        solutions.batch[cells], solutions.row[cells] = batch_of[row_of], own_row[row_of]
    return solutions


def _searches(
    template: Template, margin: str, rows: Array, uncertainties: Uncertainties
) -> Iterator[tuple[Array, FormBatch, Indices]]:
    """The beta of each row by each search, with the batch and its rows.

    Far out, a margin can have two design points: one where the strength model is nearly zero, and one at an
    extreme wave. There a second search starts from the one that the first did not head for.
    """
    first = form(limit_state(template, margin, rows, uncertainties))
    yield first.beta, first, np.arange(len(rows))
    far = np.flatnonzero((first.beta > _FAR) & np.isfinite(first.beta))
    wave = "Mw" if "Mw" in first.names else "f_w"
    if far.size and {"x_u", wave} <= set(first.names):
        state = limit_state(template, margin, rows[far], uncertainties)
        if state.names == first.names:
            weak = first.alpha[first.names.index("x_u"), far] ** 2 > 0.5
            start = np.zeros((len(first.names), far.size))
            start[first.names.index(wave)], start[first.names.index("x_u")] = weak, -1.0 * ~weak
            second = form(state, start * first.beta[far], _SECOND_ITERATIONS)
            beta, own_rows = np.full(len(rows), np.inf), np.zeros(len(rows), dtype=np.intp)
            nearer = (second.beta > 0) & (second.beta < first.beta[far] - 1e-4)
            beta[far], own_rows[far] = np.where(nearer, second.beta, np.inf), np.arange(far.size)
            yield beta, second, own_rows
