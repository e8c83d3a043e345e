"""What FORM found, as workings and as a plot."""

from collections.abc import Callable, Iterator, Mapping
from typing import NamedTuple

from shiprel_core.analyses.common.glossary import MEANING
from shiprel_core.formatting import fixed, number, plural, probability
from shiprel_core.reliability.form import FormResult, Status
from shiprel_core.reliability.sheet import WORKING_DIGITS, Sheet, Step
from shiprel_core.report.blocks import Block, Column, Paragraph, Table, Working
from shiprel_core.report.figures import MOST_BARS, Bar, BarChart
from shiprel_core.schema.random_variable import TITLES, RandomVariable


class VariableRow(NamedTuple):
    symbol: str
    distribution: str
    mean: float
    std: float


def design_point_blocks(solution: FormResult, variables: Mapping[str, VariableRow]) -> Iterator[Block]:
    if solution.status is Status.CERTAIN:
        yield Paragraph(f"The limits of the variables decide the outcome, so Pf is {probability(solution.pf)}.")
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


def formula_workings(
    g: str, variables: Mapping[str, float | RandomVariable], solution: FormResult | None
) -> Iterator[Block]:
    """The workings of a user's own formula."""
    means = {name: value for name, value in variables.items() if not isinstance(value, RandomVariable)}
    rows = {}
    for name, value in variables.items():
        if isinstance(value, RandomVariable):
            rows[name] = VariableRow(name, TITLES[value.distribution], *value.build().moments)
            means[name] = rows[name].mean
    yield _margin_working(g, means, "Margin at the means")
    if solution is not None and solution.beta is not None:
        yield from design_point_blocks(solution, rows)
        if solution.design_point:
            yield _margin_working(g, means | solution.design_point, "Margin at the design point")


def _margin_working(g: str, values: dict[str, float], label: str) -> Working:
    symbol = "g"
    while symbol in values:  # a variable may be called g too
        symbol += "′"
    return Working(tuple(Sheet([Step(symbol, g, "", label)]).work(values, [symbol])), typeset=False)


def importance_chart(mode: str, solution: FormResult, label: Callable[[str], str] = str) -> BarChart:
    ranked = sorted(solution.alpha.items(), key=lambda item: -abs(item[1]))[:MOST_BARS]
    bars = tuple(
        Bar(
            label(name),
            100 * alpha**2,
            f"{100 * alpha**2:.1f} %" + (", load" if alpha > 0 else ", strength" if alpha < 0 else ""),
            "transitive" if alpha > 0 else "",
        )
        for name, alpha in ranked
    )
    return BarChart(f"Importance factors of {mode}", "Share of the uncertainty, α² in %", bars)
