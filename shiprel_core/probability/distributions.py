"""Distributions, each given as the map from a standard normal variable u to the variable itself.

FORM and simulation both work through that map. Each tail is computed from its own end, so that neither is
rounded away. In the maps, a parameter may be an array with a value for each row of a batch.
"""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import ClassVar

import numpy as np
from numpy.random import Generator
from scipy import special
from scipy.special import log_ndtr, ndtr

from shiprel_core.arrays import Array, Batched

_LOG_ROOT_2PI = 0.5 * math.log(2 * math.pi)


def log_normal_density(u: Batched) -> Batched:
    return -0.5 * u * u - _LOG_ROOT_2PI


def _log_hazard(u: Batched) -> tuple[Batched, Batched]:
    """ln H and -H, where H = -ln Phi(-u) is the unit exponential variable that matches u."""
    log_survival = log_ndtr(-u)
    if (u if isinstance(u, float) else u.min(initial=0)) > -30:
        return np.log(-log_survival), log_survival
    # Far below, H underflows; there it equals Phi(u), whose logarithm does not.
    return np.where(u > -30, np.log(np.maximum(-log_survival, 1e-300)), log_ndtr(u))[()], log_survival


def log_hazard_and_slope(u: Batched) -> tuple[Batched, Batched]:
    """Return ln H and its derivative by u, where H = -ln Phi(-u) is the unit exponential variable that matches u."""
    log_h, log_survival = _log_hazard(u)
    return log_h, np.exp(log_normal_density(u) - log_survival - log_h)


class Distribution(ABC):
    EFFORTS: ClassVar[tuple[float, float]] = (50, 5)

    @abstractmethod
    def transform(self, u: Batched) -> tuple[Batched, Batched]:
        """The value x with the same probability below it as u, and the slope dx/du."""

    @property
    @abstractmethod
    def moments(self) -> tuple[float, float]:
        """The mean and the standard deviation."""

    @property
    def support(self) -> tuple[Batched, Batched]:
        return -math.inf, math.inf

    def from_normal(self, u: Batched) -> Batched:
        return self.transform(u)[0]

    def effort(self, mapped: bool) -> float:
        """Roughly the nanoseconds that a value takes, by the map or by `sample`."""
        return self.EFFORTS[0 if mapped else 1]

    def sample(self, random: Generator, size: int) -> Array:
        """Families that have a quicker way than the map override this."""
        return np.asarray(self.from_normal(random.standard_normal(size)))


def _stretched(x: Array, scale: Batched, shift: Batched) -> Array:
    x *= scale
    x += shift
    return x


@dataclass(frozen=True)
class Normal(Distribution):
    EFFORTS = (6, 3)
    location: Batched
    scale: Batched

    def transform(self, u: Batched) -> tuple[Batched, Batched]:
        return self.location + self.scale * u, self.scale

    @property
    def moments(self) -> tuple[float, float]:
        return self.location, self.scale

    def sample(self, random: Generator, size: int) -> Array:
        return _stretched(random.standard_normal(size), self.scale, self.location)


@dataclass(frozen=True)
class Lognormal(Distribution):
    EFFORTS = (9, 5)
    log_mean: Batched
    log_std: Batched

    def transform(self, u: Batched) -> tuple[Batched, Batched]:
        x = np.exp(self.log_mean + self.log_std * u)
        return x, self.log_std * x

    @property
    def moments(self) -> tuple[float, float]:
        mean = math.exp(self.log_mean + self.log_std**2 / 2)
        return mean, mean * math.sqrt(math.expm1(self.log_std**2))

    @property
    def support(self) -> tuple[Batched, Batched]:
        return 0.0, math.inf

    def sample(self, random: Generator, size: int) -> Array:
        x = _stretched(random.standard_normal(size), self.log_std, self.log_mean)
        return np.exp(x, out=x)


@dataclass(frozen=True)
class ShiftedLognormal(Distribution):
    """A lognormal variable that starts at `location` rather than at 0."""

    EFFORTS = (10, 10)
    log_mean: float
    log_std: float
    location: float

    def transform(self, u: Batched) -> tuple[Batched, Batched]:
        excess, slope = Lognormal(self.log_mean, self.log_std).transform(u)
        return self.location + excess, slope

    @property
    def moments(self) -> tuple[float, float]:
        excess, std = Lognormal(self.log_mean, self.log_std).moments
        return self.location + excess, std

    @property
    def support(self) -> tuple[Batched, Batched]:
        return self.location, math.inf


@dataclass(frozen=True)
class Gumbel(Distribution):
    """`sense` is 1 for largest values and -1 for smallest."""

    location: Batched
    scale: Batched
    sense: int = 1

    def transform(self, u: Batched) -> tuple[Batched, Batched]:
        log_h, slope = log_hazard_and_slope(-self.sense * u)
        return self.location - self.sense * self.scale * log_h, self.scale * slope

    def from_normal(self, u: Batched) -> Batched:
        return self.location - self.sense * self.scale * _log_hazard(-self.sense * u)[0]

    @property
    def moments(self) -> tuple[float, float]:
        return self.location + self.sense * np.euler_gamma * self.scale, self.scale * math.pi / math.sqrt(6)

    def sample(self, random: Generator, size: int) -> Array:
        x = random.standard_exponential(size)
        return _stretched(np.log(x, out=x), -self.sense * self.scale, self.location)


@dataclass(frozen=True)
class Weibull(Distribution):
    """Shape 1 is the exponential distribution, and shape 2 is Rayleigh's."""

    scale: Batched
    shape: Batched
    location: Batched = 0.0

    def transform(self, u: Batched) -> tuple[Batched, Batched]:
        log_h, slope = log_hazard_and_slope(u)
        excess = self.scale * np.exp(log_h / self.shape)
        return self.location + excess, excess * slope / self.shape

    def from_normal(self, u: Batched) -> Batched:
        return self.location + self.scale * (-log_ndtr(-u)) ** (1 / self.shape)

    @property
    def moments(self) -> tuple[float, float]:
        first, second = math.lgamma(1 + 1 / self.shape), math.lgamma(1 + 2 / self.shape)
        excess = self.scale * math.exp(first)
        return self.location + excess, excess * math.sqrt(math.expm1(second - 2 * first))

    @property
    def support(self) -> tuple[Batched, Batched]:
        return self.location, math.inf

    def sample(self, random: Generator, size: int) -> Array:
        x = random.standard_exponential(size)
        return _stretched(x if self.shape == 1 else x ** (1 / self.shape), self.scale, self.location)


@dataclass(frozen=True)
class Gamma(Distribution):
    EFFORTS = (700, 15)
    shape: float
    scale: float

    def transform(self, u: Batched) -> tuple[Batched, Batched]:
        tail, x = ndtr(-np.abs(u)), np.empty(np.shape(u))
        below = np.asarray(u < 0)
        x[below] = special.gammaincinv(self.shape, np.asarray(tail)[below])
        x[~below] = special.gammainccinv(self.shape, np.asarray(tail)[~below])
        log_density = special.xlogy(self.shape - 1, x) - x - math.lgamma(self.shape)
        return self.scale * x, self.scale * np.exp(log_normal_density(u) - log_density)

    @property
    def moments(self) -> tuple[float, float]:
        return self.shape * self.scale, math.sqrt(self.shape) * self.scale

    @property
    def support(self) -> tuple[Batched, Batched]:
        return 0.0, math.inf

    def sample(self, random: Generator, size: int) -> Array:
        return random.gamma(self.shape, self.scale, size)


@dataclass(frozen=True)
class Scaled(Distribution):
    """A nominal value that is not negative, times a random factor."""

    nominal: Batched
    factor: Distribution

    def transform(self, u: Batched) -> tuple[Batched, Batched]:
        x, slope = self.factor.transform(u)
        return self.nominal * x, self.nominal * slope

    def from_normal(self, u: Batched) -> Batched:
        return self.nominal * self.factor.from_normal(u)

    @property
    def moments(self) -> tuple[float, float]:
        mean, std = self.factor.moments
        return self.nominal * mean, self.nominal * std

    @property
    def support(self) -> tuple[Batched, Batched]:
        low, high = self.factor.support
        return self.nominal * low, self.nominal * high

    def effort(self, mapped: bool) -> float:
        return self.factor.effort(mapped)

    def sample(self, random: Generator, size: int) -> Array:
        return np.asarray(self.nominal * self.factor.sample(random, size))
