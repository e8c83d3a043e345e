"""The part of a mode's workings that shows what FORM found."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from shiprel_core.analyses.system.glossary import MEANING
from shiprel_core.formatting import fixed, number, plural, probability
from shiprel_core.reliability.form import FormResult, Status
from shiprel_core.reliability.sheet import WORKING_DIGITS
from shiprel_core.report.blocks import Block, Column, Paragraph, Table


class VariableRow(NamedTuple):
    symbol: str
    distribution: str
    mean: float
    std: float


def design_point_blocks(solution: FormResult, variables: Mapping[str, VariableRow]) -> Iterator[Block]:
    if solution.status is Status.CERTAIN:
        yield Paragraph(f"Nothing in this mode is random, so Pf is {probability(solution.pf)}.")
        return
    columns = (
        Column("Variable"),
        Column("Distribution"),
        Column("Mean", numeric=True),
        Column("Std", numeric=True),
        Column("Design value", numeric=True, help=MEANING["design value"]),
        Column("u", numeric=True, help=MEANING["u"]),
        Column("α", numeric=True, help=MEANING["alpha"]),
        Column("α², %", numeric=True, help=MEANING["importance"]),
    )
    rows = []
    for name, alpha in solution.alpha.items():
        symbol, distribution, mean, std = variables[name]
        values = (number(value, WORKING_DIGITS) for value in (mean, std, solution.design_point[name]))
        place = (fixed(solution.u[name], 3), fixed(alpha, 3), fixed(100 * alpha**2, 1))
        rows.append((symbol, distribution, *values, *place))
    yield Paragraph(
        f"FORM converged in {plural(solution.iterations, 'iteration')}. The design point lies at "
        f"β = {'−' * (float(solution.beta or 0) < 0)}√Σu² = {fixed(solution.beta, 3)}, "
        f"so Pf = Φ(−β) = {probability(solution.pf)}."
    )
    yield Table(columns, tuple(rows))
