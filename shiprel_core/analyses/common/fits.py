"""Fitted distributions as a table, a plot and JSON."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from shiprel_core.arrays import Array
from shiprel_core.formatting import finite, fixed, number, plural
from shiprel_core.probability.distributions import Distribution
from shiprel_core.probability.families import parameters_of
from shiprel_core.probability.fitting import Fit, Fitting, expected_values
from shiprel_core.report.blocks import Block, Column, Paragraph, Table
from shiprel_core.report.figures import Axis, Series, XYChart
from shiprel_core.schema.random_variable import TITLES

MOST_STORED = 5000
_MOST_POINTS = 400


def fit_table(fitting: Fitting) -> Table:
    columns = (
        Column("Distribution"),
        Column("Mean", numeric=True),
        Column("Std", numeric=True),
        Column("A²", True, "Anderson-Darling statistic, which weights the tails. Less is better; ∞ rules a value out."),
        Column("D", True, "Kolmogorov-Smirnov distance: the greatest gap in probability. Less is better."),
        Column("AIC", True, "Akaike's criterion. Less is better, and a gap under 2 means little."),
        Column("r", True, "Correlation of the probability plot. 1 is a straight line."),
    )
    rows = tuple(
        (
            TITLES[fit.family],
            *(number(value, 6) for value in fit.distribution.moments),
            fixed(fit.anderson_darling, 3),
            fixed(fit.kolmogorov_smirnov, 3),
            fixed(fit.aic, 1),
            fixed(fit.plot_correlation, 4),
        )
        for fit in fitting.fits
    )
    return Table(columns, rows, f"Fits by {fitting.method}, best first by the Anderson-Darling statistic A²")


def fit_summary(fitting: Fitting) -> Iterator[Block]:
    count = plural(len(fitting.values), "measurement")
    yield Paragraph(f"{count}, mean {number(fitting.mean, 6)}, std {number(fitting.std, 6)}")
    yield from (Paragraph(text, warning=True) for text in fitting.warnings)
    yield fit_table(fitting)


def fitted_variable(fitting: Fitting, fit: Fit) -> dict[str, Any]:
    """The data of a variable. It keeps the measurements, unless they would swell the project."""
    mean, std = (float(f"{value:.8g}") for value in fit.distribution.moments)
    kept = {"measurements": fitting.values.tolist()} if len(fitting.values) <= MOST_STORED else {}
    return {"distribution": fit.family, "mean": mean, "std": std, **kept}


def fit_json(fitting: Fitting) -> dict[str, Any]:
    fits = [
        {
            "distribution": fit.family,
            **dict(zip(("mean", "std"), fit.distribution.moments, strict=True)),
            "parameters": parameters_of(fit.family, fit.distribution),
            **{
                key: finite(getattr(fit, key))
                for key in ("anderson_darling", "kolmogorov_smirnov", "aic", "plot_correlation")
            },
        }
        for fit in fitting.fits
    ]
    head = {"count": len(fitting.values), "mean": fitting.mean, "std": fitting.std, "method": fitting.method}
    return head | {"fits": fits, "warnings": list(fitting.warnings)}


def probability_plot(name: str, family: str, distribution: Distribution, values: Array) -> XYChart:
    """`values` are sorted. Of very many, those at the ends are all shown and the middle is thinned."""
    expected, count = expected_values(distribution, len(values)), len(values)
    ranks = np.geomspace(1, max(1, count / 2), _MOST_POINTS // 2).astype(int) - 1
    shown = np.arange(count) if count <= _MOST_POINTS else np.union1d(ranks, count - 1 - ranks)
    ends = np.array([min(expected[0], values[0]), max(expected[-1], values[-1])])
    series = (
        Series("dashed", ends, ends, "a perfect fit", "plain"),
        Series("marks", expected[shown], values[shown], plural(count, "measurement")),
    )
    return XYChart(f"Probability plot of {name}", Axis(f"Expected, {TITLES[family]}"), Axis("Measured"), series)
