"""FORM for all the cases of a panel, with like cases as rows of one batch."""

from collections.abc import Sequence

import numpy as np

from shiprel_core.monitor import Monitor
from shiprel_core.probability.distributions import Scaled
from shiprel_core.reliability.form import FormBatch, form
from shiprel_core.reliability.limit_state import LimitState
from shiprel_core.schema.variables import Uncertainty
from shiprel_core.ship.panel.cases import Case, Template
from shiprel_core.ship.panel.settings import Uncertainties

_ROWS_AT_ONCE = 4096


def limit_state(
    template: Template, margin: str, numbers: Sequence[tuple[float, ...]], uncertainties: Uncertainties
) -> LimitState:
    constants = dict(zip(template.symbols, np.array(numbers, dtype=float).T, strict=True))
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
            batches = [form(limit_state(template, margin, rows, uncertainties)) for margin in template.margins]
            # argmin picks a NaN first, so a branch with no answer is never passed over.
            governing = np.argmin([batch.beta for batch in batches], axis=0)
            for row, numbers in enumerate(rows):
                solved |= dict.fromkeys(group[numbers], (batches[governing[row]], row))
    return [solved[index] for index in range(len(cases))]
