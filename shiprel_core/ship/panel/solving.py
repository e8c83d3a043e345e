"""FORM for all the cases of a panel, with like cases as rows of one batch."""

from collections.abc import Iterator, Sequence

import numpy as np

from shiprel_core.arrays import Array, Indices
from shiprel_core.monitor import Monitor
from shiprel_core.probability.distributions import Scaled
from shiprel_core.reliability.form import FormBatch, form
from shiprel_core.reliability.limit_state import LimitState
from shiprel_core.schema.variables import Uncertainty
from shiprel_core.ship.panel.cases import Case, Template
from shiprel_core.ship.panel.settings import Uncertainties

_ROWS_AT_ONCE = 4096
_FAR, _SECOND_ITERATIONS = 3.5, 60


def limit_state(
    template: Template, margin: str, numbers: Sequence[tuple[float, ...]], uncertainties: Uncertainties
) -> LimitState:
    columns = np.array(numbers, dtype=float).T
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
    return limit_state(case.template, "g", [case.numbers], uncertainties)


def solve_cases(cases: Sequence[Case], uncertainties: Uncertainties, monitor: Monitor) -> list[tuple[FormBatch, int]]:
    """The batch and row that hold each case's design point. Equal cases are solved once."""
    groups: dict[Template, dict[tuple[float, ...], list[int]]] = {}
    for index, case in enumerate(cases):
        groups.setdefault(case.template, {}).setdefault(case.numbers, []).append(index)
    solved: dict[int, tuple[FormBatch, int]] = {}
    for template, group in groups.items():
        distinct = list(group)
        for start in range(0, len(distinct), _ROWS_AT_ONCE):
            monitor.tick(len(solved) / len(cases))
            rows = distinct[start : start + _ROWS_AT_ONCE]
            searches = [
                each for margin in template.margins for each in _searches(template, margin, rows, uncertainties)
            ]
            # argmin picks a NaN first, so a margin with no answer is never passed over.
            governing = np.argmin([beta for beta, _, _ in searches], axis=0)
            for row, numbers in enumerate(rows):
                _, batch, own_rows = searches[governing[row]]
                solved |= dict.fromkeys(group[numbers], (batch, int(own_rows[row])))
    return [solved[index] for index in range(len(cases))]


def _searches(
    template: Template, margin: str, rows: list[tuple[float, ...]], uncertainties: Uncertainties
) -> Iterator[tuple[Array, FormBatch, Indices]]:
    """The beta of each row by each search, with the batch and its rows.

    Far out, a margin can have two design points: one where the strength model is nearly zero, and one at an
    extreme wave. There a second search starts from the one that the first did not head for.
    """
    first = form(limit_state(template, margin, rows, uncertainties))
    yield first.beta, first, np.arange(len(rows))
    far = np.flatnonzero((first.beta > _FAR) & np.isfinite(first.beta))
    if far.size and {"x_u", "Mw"} <= set(first.names):
        state = limit_state(template, margin, [rows[row] for row in far], uncertainties)
        if state.names == first.names:
            weak = first.alpha[first.names.index("x_u"), far] ** 2 > 0.5
            start = np.zeros((len(first.names), far.size))
            start[first.names.index("Mw")], start[first.names.index("x_u")] = weak, -1.0 * ~weak
            second = form(state, start * first.beta[far], _SECOND_ITERATIONS)
            beta, own_rows = np.full(len(rows), np.inf), np.zeros(len(rows), dtype=np.intp)
            nearer = (second.beta > 0) & (second.beta < first.beta[far] - 1e-4)
            beta[far], own_rows[far] = np.where(nearer, second.beta, np.inf), np.arange(far.size)
            yield beta, second, own_rows
