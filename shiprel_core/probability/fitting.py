"""Distributions fitted to measurements, with their goodness of fit."""

import math
import warnings
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal, TypeAlias

import numpy as np
from scipy.special import ndtri

from shiprel_core.arrays import Array
from shiprel_core.errors import InputError
from shiprel_core.probability.distributions import Distribution
from shiprel_core.probability.families import FAMILIES, from_moments, from_parameters, parameters_of

FitMethod: TypeAlias = Literal["moments", "likelihood"]
FITTED = ("normal", "lognormal", "gumbel", "gumbel_min", "weibull", "gamma", "exponential", "rayleigh", "uniform")
FEWEST = 3


@dataclass(frozen=True)
class Fit:
    """The Anderson-Darling statistic and AIC are infinite if the distribution rules out a measurement."""

    family: str
    distribution: Distribution
    anderson_darling: float
    kolmogorov_smirnov: float
    aic: float
    plot_correlation: float


@dataclass(frozen=True, eq=False)
class Fitting:
    """`fits` are in the order of the Anderson-Darling statistic, best first. `values` are sorted."""

    values: Array
    method: FitMethod
    fits: tuple[Fit, ...]
    warnings: tuple[str, ...]

    @property
    def mean(self) -> float:
        return float(self.values.mean())

    @property
    def std(self) -> float:
        return float(self.values.std(ddof=1))


def expected_values(distribution: Distribution, count: int) -> Array:
    """Where the sorted measurements should lie, by Hazen's plotting positions."""
    return np.asarray(distribution.from_normal(ndtri((np.arange(count) + 0.5) / count)))


def fit_all(measurements: Sequence[float], method: FitMethod = "moments") -> Fitting:
    """InputError says why nothing can be fitted."""
    values = np.sort(np.asarray(measurements, dtype=float))
    if len(values) < FEWEST:
        raise InputError(f"A fit needs at least {FEWEST} measurements, and there are {len(values)}.")
    if values[0] == values[-1]:
        raise InputError(f"All measurements are {values[0]:g}, so there is no scatter to fit.")
    if np.abs(values).max() > 1e150:
        raise InputError("The measurements are too large to calculate with.")
    fits, notes = [], []
    if len(values) < 30:
        notes.append(f"{len(values)} measurements cannot tell distributions apart, least of all in their tails.")
    if values[0] <= 0:
        notes.append("Lognormal, Weibull and gamma are left out, because not every measurement is above 0.")
    for family in FITTED:
        if values[0] > 0 or not FAMILIES[family].positive:
            try:
                with warnings.catch_warnings(action="ignore"):
                    fits.append(_judged(family, _fitted(family, values, method), values))
            except (ValueError, RuntimeError) as error:
                notes.append(f"{FAMILIES[family].title} is left out. {error}")
    fits.sort(key=lambda fit: (fit.anderson_darling, fit.kolmogorov_smirnov))
    return Fitting(values, method, tuple(fits), tuple(notes))


def _scipy_family(family: str) -> Any:
    from scipy import stats  # slow to import

    names = {"normal": "norm", "lognormal": "lognorm", "gumbel": "gumbel_r", "gumbel_min": "gumbel_l"}
    return getattr(stats, (names | {"weibull": "weibull_min", "exponential": "expon"}).get(family, family))


def _fitted(family: str, values: Array, method: FitMethod) -> Distribution:
    if method == "moments":
        return from_moments(family, float(values.mean()), float(values.std(ddof=1)))
    if family in ("uniform", "exponential"):
        # The likeliest limits are the extreme measurements themselves; these are the unbiased ones.
        gap = (values[-1] - values[0] if family == "uniform" else values.mean() - values[0]) / (len(values) - 1)
        lower, upper = float(values[0] - gap), float(values[-1] + gap)
        given = {"lower": lower, "upper": upper, "location": lower, "scale": float(values.mean() - lower)}
        return from_parameters(family, given)
    fixed = {"floc": 0} if FAMILIES[family].positive else {}
    unit = float(np.abs(values).mean())  # scipy's optimiser has absolute tolerances
    *shape, location, scale = map(float, _scipy_family(family).fit(values / unit, **fixed))
    given = {"location": location * unit, "scale": scale * unit, "log_mean": math.log(scale * unit)}
    return from_parameters(family, given | ({"shape": shape[0], "log_std": shape[0]} if shape else {}))


def _judged(family: str, distribution: Distribution, values: Array) -> Fit:
    own = parameters_of(family, distribution)
    if family == "lognormal":
        own = {"shape": own["log_std"], "scale": math.exp(own["log_mean"])}
    elif family == "uniform":
        own = {"location": own["lower"], "scale": own["upper"] - own["lower"]}
    shape = [own["shape"]] if "shape" in own else []
    model = _scipy_family(family)(*shape, loc=own.get("location", 0), scale=own["scale"])
    count, rank, below = len(values), np.arange(1, len(values) + 1), model.cdf(values)
    return Fit(
        family,
        distribution,
        float(-count - np.mean((2 * rank - 1) * (model.logcdf(values) + model.logsf(values)[::-1]))),
        float(max((rank / count - below).max(), (below - (rank - 1) / count).max())),
        float(4 - 2 * model.logpdf(values).sum()),  # every family has two free parameters
        float(np.corrcoef(values, expected_values(distribution, count))[0, 1]),
    )
