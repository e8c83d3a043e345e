"""The tables of a limit state's result."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from shiprel_core.analyses.common.glossary import MEANING
from shiprel_core.analyses.limit_state.findings import Finding, shown_pf
from shiprel_core.arrays import Array
from shiprel_core.formatting import MISSING, count, fixed, listed, number, probability
from shiprel_core.reliability.design_points import DesignPoints
from shiprel_core.report.blocks import Column, Table


@dataclass(frozen=True)
class Factors:
    """One variable at the design point. `by_mean` and `by_std` are derivatives of beta."""

    design_value: float
    alpha: float
    characteristic: float
    std: float
    by_mean: float
    by_std: float

    @property
    def partial_factor(self) -> float | None:
        return self.design_value / self.characteristic if abs(self.characteristic) > 1e-9 * self.std else None


def methods(findings: Mapping[str, Finding], answer: str) -> Table:
    columns = (
        Column("Method"),
        Column("β", True, MEANING["beta"]),
        Column("Pf", True),
        Column("COV", True, MEANING["cov"]),
        Column("95 % interval", True, MEANING["interval"]),
        Column("Samples", True),
        Column("Note"),
    )
    rows = []
    for key, each in findings.items():
        sampled = ("", "", "")
        if estimate := each.estimate:
            cov = MISSING if estimate.cov is None else f"{100 * estimate.cov:.1f} %"
            sampled = (cov, " to ".join(map(probability, estimate.interval)), count(estimate.samples))
        answers = key == answer and not (key == "form" and each.variants)
        note = "; ".join(filter(None, ("the answer" * answers, each.note)))
        rows.append((each.title, fixed(each.beta, 3), shown_pf(each.beta), *sampled, note))
        for title, beta in each.variants.items():
            rows.append((title, fixed(beta, 3), shown_pf(beta), "", "", "", "the answer" * (key == answer == "form")))
    return Table(columns, tuple(rows), "The methods side by side")


def factors(variables: Mapping[str, Factors]) -> Table:
    columns = (
        Column("Variable"),
        Column("Design value", True, MEANING["design value"]),
        Column("α", True, MEANING["alpha"]),
        Column("α², %", True, MEANING["importance"]),
        Column("Characteristic", True, "The value given for it, or else its nominal value or its mean."),
        Column("Partial factor", True, MEANING["partial factor"]),
        Column("σ·∂β/∂μ", True, MEANING["by mean"]),
        Column("σ·∂β/∂σ", True, MEANING["by std"]),
    )
    rows = tuple(
        (
            name,
            number(each.design_value, 5),
            fixed(each.alpha, 3),
            fixed(100 * each.alpha**2, 1),
            number(each.characteristic, 5),
            *(fixed(value, 3) for value in (each.partial_factor, each.by_mean * each.std, each.by_std * each.std)),
        )
        for name, each in variables.items()
    )
    return Table(
        columns, rows, "FORM's design point, partial safety factors, and the sensitivity of β to each mean μ and std σ"
    )


def design_points(points: DesignPoints) -> Table:
    rows = []
    for index, point in enumerate(points.points, 1):
        solution = point.solution
        leading = sorted(solution.alpha, key=lambda name: -abs(solution.alpha[name]))[:4]
        where = ", ".join(f"{name} = {number(round(solution.design_point[name], 12))}" for name in leading)
        rows.append((str(index), fixed(point.beta, 3), shown_pf(point.beta), where))
    columns = (Column("Point"), Column("β", True), Column("Pf", True), Column("Its most important variables"))
    return Table(columns, tuple(rows), "All design points that were found")


def curvature_text(kappa: Array) -> str:
    values = listed([fixed(float(each), 4) for each in kappa[np.argsort(-np.abs(kappa))]], 8)
    return f"The principal curvatures there, positive where the surface bends away from the origin: {values}."
