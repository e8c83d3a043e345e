"""Distributions, each given as the map from a standard normal variable u to the variable itself.

FORM and simulation both work through that map. It is written with logarithms of the normal distribution
function, so that neither tail is rounded away. A parameter is a float, or an array with a value for each
row of a batch.
"""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass

import numpy as np
from scipy.special import gammaln, log_ndtr, ndtr

from shiprel_core.arrays import Batched

_LOG_ROOT_2PI = 0.5 * math.log(2 * math.pi)


def log_normal_density(u: Batched) -> Batched:
    return -0.5 * u * u - _LOG_ROOT_2PI


def _log_hazard(u: Batched) -> tuple[Batched, Batched]:
    """ln H and its slope, where H = -ln Phi(-u) is the unit exponential variable that matches u."""
    log_survival = log_ndtr(-u)
    # Below u = -37, H underflows; there it equals Phi(u), whose logarithm does not.
    log_h = np.log(-log_survival) if np.min(u) > -30 else _far_log_hazard(u, log_survival)
    return log_h, np.exp(log_normal_density(u) - log_survival - log_h)


def _far_log_hazard(u: Batched, log_survival: Batched) -> Batched:
    return np.where(u > -30, np.log(np.maximum(-log_survival, 1e-300)), log_ndtr(u))


class Distribution(ABC):
    @abstractmethod
    def transform(self, u: Batched) -> tuple[Batched, Batched]:
        """The value x with the same probability below it as u, and the slope dx/du."""

    def from_normal(self, u: Batched) -> Batched:
        return self.transform(u)[0]


@dataclass(frozen=True)
class Normal(Distribution):
    mean: Batched
    std: Batched

    def transform(self, u: Batched) -> tuple[Batched, Batched]:
        return self.mean + self.std * u, self.std


@dataclass(frozen=True)
class Lognormal(Distribution):
    log_mean: Batched
    log_std: Batched

    def transform(self, u: Batched) -> tuple[Batched, Batched]:
        x = np.exp(self.log_mean + self.log_std * u)
        return x, self.log_std * x


@dataclass(frozen=True)
class Gumbel(Distribution):
    """For largest values."""

    location: Batched
    scale: Batched

    def transform(self, u: Batched) -> tuple[Batched, Batched]:
        log_h, slope = _log_hazard(-u)
        return self.location - self.scale * log_h, self.scale * slope


@dataclass(frozen=True)
class Weibull(Distribution):
    """Shape 1 is the exponential distribution."""

    scale: Batched
    shape: Batched
    location: Batched = 0.0

    def transform(self, u: Batched) -> tuple[Batched, Batched]:
        log_h, slope = _log_hazard(u)
        excess = self.scale * np.exp(log_h / self.shape)
        return self.location + excess, excess * slope / self.shape


@dataclass(frozen=True)
class Uniform(Distribution):
    lower: Batched
    upper: Batched

    def transform(self, u: Batched) -> tuple[Batched, Batched]:
        width = self.upper - self.lower
        from_end = width * ndtr(-np.abs(u))
        x = np.where(u < 0, self.lower + from_end, self.upper - from_end)
        return x, width * np.exp(log_normal_density(u))


@dataclass(frozen=True)
class Scaled(Distribution):
    """A nominal value times a random factor."""

    nominal: Batched
    factor: Distribution

    def transform(self, u: Batched) -> tuple[Batched, Batched]:
        x, slope = self.factor.transform(u)
        return self.nominal * x, self.nominal * slope


def from_moments(family: str, mean: float, std: float) -> Distribution:
    """The member of a family with this mean and standard deviation. ValueError says why there is none."""
    if not std > 0:
        raise ValueError("The standard deviation must be above 0.")
    if family in ("lognormal", "weibull") and not mean > 0:
        raise ValueError(f"A {family} variable is always positive, so its mean must be above 0.")
    match family:
        case "normal":
            return Normal(mean, std)
        case "lognormal":
            variance = math.log1p((std / mean) * (std / mean))
            return Lognormal(math.log(mean) - variance / 2, math.sqrt(variance))
        case "gumbel":
            scale = std * math.sqrt(6) / math.pi
            return Gumbel(mean - np.euler_gamma * scale, scale)
        case "weibull":
            shape = _weibull_shape(std / mean)
            return Weibull(mean / math.gamma(1 + 1 / shape), shape)
        case "exponential":
            return Weibull(std, 1.0, mean - std)
        case "uniform":
            return Uniform(mean - math.sqrt(3) * std, mean + math.sqrt(3) * std)
    raise ValueError(f'There is no distribution "{family}".')


def _weibull_shape(cov: float) -> float:
    from scipy.optimize import brentq  # slow to import and seldom needed

    if not 1e-4 <= cov <= 100:
        raise ValueError(f"A Weibull variable needs a COV from 0.0001 to 100; this one has {cov:.3g}.")
    target = math.log1p(cov * cov)
    return float(brentq(lambda k: gammaln(1 + 2 / k) - 2 * gammaln(1 + 1 / k) - target, 0.05, 1e5))
