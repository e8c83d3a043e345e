"""Distributions of extreme values and of peaks over a threshold, whose `shape` sets the weight of the upper tail."""

import math
from dataclasses import dataclass

import numpy as np
from scipy import special

from shiprel_core.arrays import Batched
from shiprel_core.probability.distributions import Distribution, log_hazard_and_slope

# From this shape xi upwards the variance is infinite.
HEAVIEST_SHAPE = 0.5


def _growth(shape: float, y: Batched) -> Batched:
    """(exp(shape y) - 1) / shape, which is y itself at a shape of 0."""
    return np.expm1(shape * y) / shape if shape else y


@dataclass(frozen=True)
class Gev(Distribution):
    """F(x) = exp(-(1 + shape z)^(-1 / shape)), where z = (x - location) / scale. Shape 0 is Gumbel's."""

    location: float
    scale: float
    shape: float

    def transform(self, u: Batched) -> tuple[Batched, Batched]:
        log_h, slope = log_hazard_and_slope(-u)
        return self.location + self.scale * _growth(self.shape, -log_h), self.scale * slope * np.exp(
            -self.shape * log_h
        )

    @property
    def moments(self) -> tuple[float, float]:
        xi = self.shape
        if abs(xi) < 1e-3:  # the closed forms cancel, so take the series of ln Gamma(1 - xi)
            zeta2, zeta3, zeta4 = (float(special.zeta(n)) for n in (2, 3, 4))
            first = np.euler_gamma + zeta2 * xi / 2 + zeta3 * xi**2 / 3
            second = zeta2 + 2 * zeta3 * xi + 3.5 * zeta4 * xi**2
        else:
            first = math.lgamma(1 - xi) / xi
            second = (math.lgamma(1 - 2 * xi) - 2 * math.lgamma(1 - xi)) / xi**2
        std = math.exp(xi * first) * math.sqrt(_growth(xi**2, second))
        return self.location + self.scale * float(_growth(xi, first)), self.scale * std

    @property
    def support(self) -> tuple[Batched, Batched]:
        if self.shape == 0:
            return -math.inf, math.inf
        end = self.location - self.scale / self.shape
        return (end, math.inf) if self.shape > 0 else (-math.inf, end)


@dataclass(frozen=True)
class Frechet(Distribution):
    """F(x) = exp(-z^-shape), where z = (x - location) / scale. It is a GEV with xi = 1 / shape."""

    scale: float
    shape: float
    location: float = 0.0

    def transform(self, u: Batched) -> tuple[Batched, Batched]:
        log_h, slope = log_hazard_and_slope(-u)
        excess = self.scale * np.exp(-log_h / self.shape)
        return self.location + excess, excess * slope / self.shape

    @property
    def moments(self) -> tuple[float, float]:
        return Gev(self.location + self.scale, self.scale / self.shape, 1 / self.shape).moments

    @property
    def support(self) -> tuple[Batched, Batched]:
        return self.location, math.inf


@dataclass(frozen=True)
class GeneralisedPareto(Distribution):
    """1 - F(x) = (1 + shape z)^(-1 / shape), where z = (x - location) / scale. Shape 0 is the exponential."""

    location: float
    scale: float
    shape: float

    def transform(self, u: Batched) -> tuple[Batched, Batched]:
        log_h, slope = log_hazard_and_slope(u)
        hazard = np.exp(log_h)
        stretch = self.scale * np.exp(self.shape * hazard) * hazard * slope
        return self.location + self.scale * _growth(self.shape, hazard), stretch

    @property
    def moments(self) -> tuple[float, float]:
        excess = self.scale / (1 - self.shape)
        return self.location + excess, excess / math.sqrt(1 - 2 * self.shape)

    @property
    def support(self) -> tuple[Batched, Batched]:
        return self.location, self.location - self.scale / self.shape if self.shape < 0 else math.inf
