"""The families of distributions by name, each built from its moments or from its own parameters.

ValueError says in plain words why a distribution does not exist.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np

from shiprel_core.probability.bounded import Beta, PiecewiseLinear, Triangular, TruncatedNormal, Uniform
from shiprel_core.probability.distributions import (
    Distribution,
    Gamma,
    Gumbel,
    Lognormal,
    Normal,
    ShiftedLognormal,
    Weibull,
)
from shiprel_core.probability.extreme import HEAVIEST_SHAPE, Frechet, GeneralisedPareto, Gev


@dataclass(frozen=True)
class Family:
    """`parameters` are required and `optional` ones are not. A `positive` family changes shape with its COV.

    `beside_moments` are the parameters that a mean and a std leave open.
    """

    title: str
    parameters: tuple[str, ...]
    optional: tuple[str, ...] = ()
    positive: bool = False
    beside_moments: tuple[str, ...] = ()

    @property
    def keys(self) -> tuple[str, ...]:
        return self.parameters + self.optional


LIMITS = ("lower", "upper")
_START = ("location",)
FAMILIES = {
    "normal": Family("Normal", ("location", "scale")),
    "lognormal": Family("Lognormal", ("log_mean", "log_std"), _START, positive=True, beside_moments=_START),
    "gumbel": Family("Gumbel", ("location", "scale")),
    "gumbel_min": Family("Gumbel, smallest", ("location", "scale")),
    "gev": Family("GEV", ("location", "scale", "shape"), beside_moments=("shape",)),
    "frechet": Family("Fréchet", ("scale", "shape"), _START, positive=True, beside_moments=_START),
    "generalised_pareto": Family("Generalised Pareto", ("scale", "shape"), _START, beside_moments=("shape",)),
    "weibull": Family("Weibull", ("scale", "shape"), _START, positive=True, beside_moments=_START),
    "exponential": Family("Exponential", ("scale",), _START),
    "rayleigh": Family("Rayleigh", ("scale",), _START),
    "uniform": Family("Uniform", LIMITS),
    "triangular": Family("Triangular", ("lower", "mode", "upper")),
    "gamma": Family("Gamma", ("shape", "scale"), positive=True),
    "beta": Family("Beta", ("shape", "shape2", *LIMITS), beside_moments=LIMITS),
    "truncated_normal": Family("Truncated normal", ("location", "scale"), LIMITS, beside_moments=LIMITS),
    "piecewise_linear": Family("Piecewise linear", ("points",)),
}
# The families that need limits besides their moments, and those that start at 0 if only the mean is given.
LIMITED = ("beta", "truncated_normal")
NATURAL_COV = {"exponential": 1.0, "rayleigh": math.sqrt(4 / math.pi - 1)}
# The families whose shape is xi, which may be 0 or negative.
SIGNED_SHAPE = ("gev", "generalised_pareto")
# Other spellings, and the names under which fits with a free location are listed.
ALIASES = {
    "fréchet": "frechet",
    "generalized_pareto": "generalised_pareto",
    "gpd": "generalised_pareto",
    "shifted_lognormal": "lognormal",
    "lognormal_3p": "lognormal",
    "weibull_3p": "weibull",
}
_LEAST_SHAPE, _LEAST_SIGNED_SHAPE = 0.05, -5.0


def check_shape(family: str, shape: float) -> None:
    """Raise ValueError if the family has no such shape, or none with a finite standard deviation."""
    if family in SIGNED_SHAPE and not _LEAST_SIGNED_SHAPE <= shape < HEAVIEST_SHAPE:
        raise ValueError(
            f"The shape ξ must be at least {_LEAST_SIGNED_SHAPE:g} and below {HEAVIEST_SHAPE:g}, where the standard "
            f"deviation becomes infinite; it is {shape:g}."
        )
    if family == "frechet" and shape <= 1 / HEAVIEST_SHAPE:
        raise ValueError(f"The shape must be above 2, or the standard deviation is infinite; it is {shape:g}.")
    if family not in SIGNED_SHAPE and shape < _LEAST_SHAPE:
        raise ValueError(f"Shape must be at least {_LEAST_SHAPE:g}, not {shape:g}.")


def from_parameters(family: str, given: Mapping[str, Any]) -> Distribution:
    lower, upper = _limits(given.get("lower"), given.get("upper"))
    location, scale = given.get("location", 0.0), given.get("scale", 1.0)
    if "shape" in FAMILIES[family].parameters:
        check_shape(family, given["shape"])
    match family:
        case "normal":
            return Normal(location, scale)
        case "lognormal" if location:
            return ShiftedLognormal(given["log_mean"], given["log_std"], location)
        case "lognormal":
            return Lognormal(given["log_mean"], given["log_std"])
        case "gumbel" | "gumbel_min":
            return Gumbel(location, scale, 1 if family == "gumbel" else -1)
        case "gev":
            return Gev(location, scale, given["shape"])
        case "frechet":
            return Frechet(scale, given["shape"], location)
        case "generalised_pareto":
            return GeneralisedPareto(location, scale, given["shape"])
        case "triangular":
            if not lower <= given["mode"] <= upper:
                raise ValueError(f"The mode, {given['mode']:g}, must lie between the limits.")
            return Triangular(lower, upper, given["mode"])
        case "weibull" | "exponential":
            return Weibull(scale, given.get("shape", 1.0), location)
        case "rayleigh":
            return Weibull(math.sqrt(2) * scale, 2.0, location)
        case "uniform":
            return Uniform(lower, upper)
        case "gamma":
            return Gamma(given["shape"], scale)
        case "beta":
            return Beta(lower, upper, given["shape"], given["shape2"])
        case "truncated_normal":
            if math.isinf(lower) and math.isinf(upper):
                raise ValueError("A truncated normal variable needs a lower or an upper limit.")
            return TruncatedNormal(lower, upper, location, scale)
    return _piecewise(tuple(map(tuple, given["points"])))


def parameters_of(family: str, distribution: Distribution) -> dict[str, Any]:
    """The inverse of `from_parameters`. An infinite limit is left out, and so is a lognormal's location of 0."""
    keys = FAMILIES[family].parameters if isinstance(distribution, Lognormal) else FAMILIES[family].keys
    values = {key: getattr(distribution, key) for key in keys}
    if family == "rayleigh":
        values["scale"] /= math.sqrt(2)
    return {key: value for key, value in values.items() if key not in LIMITS or math.isfinite(value)}


def from_moments(
    family: str,
    mean: float,
    std: float,
    lower: float | None = None,
    upper: float | None = None,
    *,
    location: float = 0.0,
    shape: float = 0.0,
) -> Distribution:
    """A triangular or piecewise-linear density given by its moments is a symmetric triangle.

    The limits, `location` and `shape` count only in a family that has them beside its moments.
    """
    if not std > 0:
        raise ValueError("The standard deviation must be above 0.")
    if location and "location" in FAMILIES[family].beside_moments:
        if not mean > location:
            raise ValueError(f"The mean, {mean:g}, must be above the location, where the variable starts.")
        excess = from_moments(family, mean - location, std)
        return from_parameters(family, parameters_of(family, excess) | {"location": location})
    if FAMILIES[family].positive and not mean > 0:
        raise ValueError(f"A {family} variable is always positive, so its mean must be above 0.")
    match family:
        case "normal":
            return Normal(mean, std)
        case "lognormal":
            variance = math.log1p((std / mean) * (std / mean))
            return Lognormal(math.log(mean) - variance / 2, math.sqrt(variance))
        case "gumbel" | "gumbel_min":
            scale, sense = std * math.sqrt(6) / math.pi, 1 if family == "gumbel" else -1
            return Gumbel(mean - sense * np.euler_gamma * scale, scale, sense)
        case "gev" | "generalised_pareto":
            unit_mean, unit_std = from_parameters(family, {"shape": shape}).moments
            scale = std / unit_std
            return from_parameters(family, {"location": mean - scale * unit_mean, "scale": scale, "shape": shape})
        case "frechet":
            shape = _frechet_shape(std / mean)
            return Frechet(mean / math.gamma(1 - 1 / shape), shape)
        case "triangular":
            return Triangular(mean - math.sqrt(6) * std, mean + math.sqrt(6) * std, mean)
        case "weibull":
            shape = _weibull_shape(std / mean)
            return Weibull(mean / math.gamma(1 + 1 / shape), shape)
        case "exponential":
            return Weibull(std, 1.0, mean - std)
        case "rayleigh":
            above_start = std / NATURAL_COV["rayleigh"]
            return Weibull(above_start / math.gamma(1.5), 2.0, mean - above_start)
        case "uniform":
            return Uniform(mean - math.sqrt(3) * std, mean + math.sqrt(3) * std)
        case "gamma":
            if std < 1e-3 * mean:
                raise ValueError("A gamma variable needs a COV of at least 0.001; one so narrow is a normal one.")
            return Gamma((mean / std) ** 2, std * std / mean)
        case "piecewise_linear":
            return _piecewise(((mean - math.sqrt(6) * std, 0.0), (mean, 1.0), (mean + math.sqrt(6) * std, 0.0)))
    low, high = _limits(lower, upper)
    if not low < mean < high:
        raise ValueError(f"The mean, {mean:g}, must lie between the limits.")
    return _beta(mean, std, low, high) if family == "beta" else _truncated(mean, std, low, high)


def _limits(lower: float | None, upper: float | None) -> tuple[float, float]:
    low, high = -math.inf if lower is None else lower, math.inf if upper is None else upper
    if not low < high:
        raise ValueError(f"The lower limit, {low:g}, must be below the upper, {high:g}.")
    return low, high


def _piecewise(points: tuple[tuple[float, float], ...]) -> PiecewiseLinear:
    if any(b[0] < a[0] for a, b in pairwise(points)):
        raise ValueError("The points of the density must be in the order of rising x.")
    if any(height < 0 for _, height in points):
        raise ValueError("A density cannot be negative.")
    if not any(b[0] > a[0] and a[1] + b[1] > 0 for a, b in pairwise(points)):
        raise ValueError("The density needs at least two points with an area between them.")
    return PiecewiseLinear(points)


def _weibull_shape(cov: float) -> float:
    from scipy.optimize import brentq  # slow to import and seldom needed

    if not 1e-4 <= cov <= 100:
        raise ValueError(f"A Weibull variable needs a COV from 0.0001 to 100; this one has {cov:.3g}.")
    target = math.log1p(cov * cov)
    return float(brentq(lambda k: math.lgamma(1 + 2 / k) - 2 * math.lgamma(1 + 1 / k) - target, 0.05, 1e5))


def _frechet_shape(cov: float) -> float:
    from scipy.optimize import brentq

    if not 1e-4 <= cov <= 100:
        raise ValueError(f"A Fréchet variable needs a COV from 0.0001 to 100; this one has {cov:.3g}.")
    target = math.log1p(cov * cov)
    return float(brentq(lambda k: math.lgamma(1 - 2 / k) - 2 * math.lgamma(1 - 1 / k) - target, 2 + 1e-9, 1e5))


def _beta(mean: float, std: float, lower: float, upper: float) -> Beta:
    if math.isinf(upper - lower):
        raise ValueError("A beta variable needs a lower and an upper limit.")
    widest = math.sqrt((mean - lower) * (upper - mean))
    if std >= widest:
        raise ValueError(f"With this mean and these limits, the standard deviation must be below {widest:.4g}.")
    total, share = (widest / std) ** 2 - 1, (mean - lower) / (upper - lower)
    return Beta(lower, upper, total * share, total * (1 - share))


def _truncated(mean: float, std: float, lower: float, upper: float) -> TruncatedNormal:
    """Finds the normal distribution that has these moments once it is cut."""
    from scipy.optimize import least_squares

    if math.isinf(lower) and math.isinf(upper):
        raise ValueError("A truncated normal variable needs a lower or an upper limit.")

    def candidate(x: Any) -> TruncatedNormal:
        return TruncatedNormal(lower, upper, mean + std * float(x[0] * math.exp(2 * x[1])), std * math.exp(x[1]))

    def misfit(x: Any) -> list[float]:
        found = candidate(x).moments
        return [(found[0] - mean) / std, found[1] / std - 1]

    with np.errstate(all="ignore"):
        best = least_squares(misfit, [0.0, 0.0], bounds=([-5, -1], [5, 4]), xtol=1e-14, ftol=1e-14, gtol=1e-14)
    if max(map(abs, best.fun)) > 1e-7:
        raise ValueError(f"No normal distribution cut at these limits has a mean of {mean:g} and so large a scatter.")
    return candidate(best.x)
