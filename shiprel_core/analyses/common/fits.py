"""Fitted distributions as a table, a plot and JSON."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from shiprel_core.formatting import finite, fixed, number, plural
from shiprel_core.probability.distributions import Distribution
from shiprel_core.probability.families import parameters_of
from shiprel_core.probability.fitting import Fitting
from shiprel_core.probability.goodness import Fit, expected_values
from shiprel_core.probability.sample import Sample
from shiprel_core.report.blocks import Block, Column, Paragraph, Table
from shiprel_core.report.figures import Axis, Series, XYChart
from shiprel_core.schema.fields import specs
from shiprel_core.schema.random_variable import MEASURED, TITLES, RandomVariable

MOST_STORED = 5000
_MOST_POINTS = 400


def parameter_text(family: str, distribution: Distribution) -> str:
    """Return a distribution's own parameters in words."""
    fields = specs(RandomVariable)
    return ", ".join(
        f"{fields[key].label.lower()} {fields[key].show(value) if key == 'points' else number(value, 6)}"
        for key, value in parameters_of(family, distribution).items()
    )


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
            fit.candidate.title,
            *(number(value, 6) for value in fit.distribution.moments),
            fixed(fit.anderson_darling, 3),
            fixed(fit.kolmogorov_smirnov, 3),
            fixed(fit.aic, 1),
            fixed(fit.plot_correlation, 4),
        )
        for fit in fitting.fits
    )
    measure = "AIC" if fitting.sample.censored else "the Anderson-Darling statistic A²"
    caption = f"Fits by {fitting.method}, best first by {measure}"
    if any(fit.candidate.parameters == 3 for fit in fitting.fits):
        caption += "; a third parameter leads only if it lowers AIC by 2"
    return Table(columns, rows, caption)


def fit_summary(fitting: Fitting) -> Iterator[Block]:
    count = plural(len(fitting.sample.every), "measurement")
    yield Paragraph(f"{count}, mean {number(fitting.mean, 6)}, std {number(fitting.std, 6)}")
    yield from (Paragraph(text, warning=True) for text in fitting.warnings)
    yield fit_table(fitting)
    best = fitting.fits[0]
    yield Paragraph(f"{best.candidate.title}: {parameter_text(best.family, best.distribution)}.")
    yield from map(Paragraph, fitting.left_out)


def fitted_variable(fitting: Fitting, fit: Fit) -> dict[str, Any]:
    """The data of a variable. It keeps the measurements, unless they would swell the project."""
    if fit.candidate.parameters == 3:
        stated = {key: float(f"{value:.12g}") for key, value in parameters_of(fit.family, fit.distribution).items()}
    else:
        stated = {
            key: float(f"{value:.8g}") for key, value in zip(("mean", "std"), fit.distribution.moments, strict=True)
        }
    sample, kept = fitting.sample, {}
    if len(sample.every) <= MOST_STORED:
        parts = zip(MEASURED, (sample.values, sample.above, sample.below), strict=True)
        kept = {key: values.tolist() for key, values in parts if values.size}
    return {"distribution": fit.family, **stated, **kept}


def fit_json(fitting: Fitting) -> dict[str, Any]:
    fits = [
        {
            "distribution": fit.candidate.key,
            **dict(zip(("mean", "std"), fit.distribution.moments, strict=True)),
            "parameters": parameters_of(fit.family, fit.distribution),
            **{
                key: finite(getattr(fit, key))
                for key in ("anderson_darling", "kolmogorov_smirnov", "aic", "plot_correlation")
            },
        }
        for fit in fitting.fits
    ]
    sample = fitting.sample
    return {
        "count": len(sample.every),
        "censored": {"above": len(sample.above), "below": len(sample.below)},
        "mean": fitting.mean,
        "std": fitting.std,
        "method": fitting.method,
        "fits": fits,
        "left_out": list(fitting.left_out),
        "warnings": list(fitting.warnings),
    }


def probability_plot(name: str, family: str, distribution: Distribution, sample: Sample) -> XYChart:
    """Of very many values, those at the ends are all shown and the middle is thinned. Censored ones have no mark."""
    values, expected, count = sample.values, expected_values(distribution, sample), len(sample.values)
    label = plural(count, "measurement")
    if sample.censored:
        label += f", ranked among {sample.censored} more that are censored"
    ranks = np.geomspace(1, max(1, count / 2), _MOST_POINTS // 2).astype(int) - 1
    shown = np.arange(count) if count <= _MOST_POINTS else np.union1d(ranks, count - 1 - ranks)
    ends = np.array([min(expected[0], values[0]), max(expected[-1], values[-1])])
    series = (
        Series("dashed", ends, ends, "a perfect fit", "plain"),
        Series("marks", expected[shown], values[shown], label),
    )
    return XYChart(f"Probability plot of {name}", Axis(f"Expected, {TITLES[family]}"), Axis("Measured"), series)
