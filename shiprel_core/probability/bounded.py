"""Distributions between limits."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.random import Generator
from scipy import special
from scipy.special import log_ndtr, ndtr, ndtri_exp

from shiprel_core.arrays import Array, Batched
from shiprel_core.probability.distributions import Distribution, log_normal_density


@dataclass(frozen=True)
class _Limited(Distribution):
    lower: float
    upper: float

    @property
    def support(self) -> tuple[Batched, Batched]:
        return self.lower, self.upper

    def _from_nearer_end(self, u: Batched, distance: Batched) -> Batched:
        return np.where(u < 0, self.lower + distance, self.upper - distance)[()]


@dataclass(frozen=True)
class Uniform(_Limited):
    def transform(self, u: Batched) -> tuple[Batched, Batched]:
        width = self.upper - self.lower
        return self._from_nearer_end(u, width * ndtr(-np.abs(u))), width * np.exp(log_normal_density(u))

    @property
    def moments(self) -> tuple[float, float]:
        return (self.lower + self.upper) / 2, (self.upper - self.lower) / math.sqrt(12)

    def sample(self, random: Generator, size: int) -> Array:
        return random.uniform(self.lower, self.upper, size)


@dataclass(frozen=True)
class Triangular(_Limited):
    """The density rises from `lower` to its peak at `mode`, and falls to `upper`."""

    mode: float

    def transform(self, u: Batched) -> tuple[Batched, Batched]:
        width, rise, fall = self.upper - self.lower, self.mode - self.lower, self.upper - self.mode
        below, above = ndtr(u), ndtr(-u)
        rising = np.where(u < 0, below * width < rise, above * width > fall)
        side = np.where(rising, rise, fall)
        distance = np.sqrt(np.where(rising, below, above) * width * side)  # from the limit on that side
        x = np.where(rising, self.lower + distance, self.upper - distance)
        return x[()], np.exp(log_normal_density(u)) * width * side / (2 * np.maximum(distance, 1e-300))

    @property
    def moments(self) -> tuple[float, float]:
        width, rise = self.upper - self.lower, self.mode - self.lower
        return self.lower + (width + rise) / 3, math.sqrt((width**2 + rise**2 - width * rise) / 18)

    def sample(self, random: Generator, size: int) -> Array:
        return random.triangular(self.lower, self.mode, self.upper, size)


@dataclass(frozen=True)
class Beta(_Limited):
    EFFORTS = (1500, 50)
    shape: float
    shape2: float

    def transform(self, u: Batched) -> tuple[Batched, Batched]:
        near, far = np.where(u < 0, self.shape, self.shape2), np.where(u < 0, self.shape2, self.shape)
        tail, width = ndtr(-np.abs(u)), self.upper - self.lower
        part = special.betaincinv(near, far, tail)
        # Very far out scipy gives up; there the first term of the series is exact.
        part = np.where(np.isnan(part), (tail * near * special.beta(near, far)) ** (1 / near), part)
        log_density = special.xlogy(near - 1, part) + special.xlog1py(far - 1, -part) - special.betaln(near, far)
        return self._from_nearer_end(u, width * part), width * np.exp(log_normal_density(u) - log_density)

    @property
    def moments(self) -> tuple[float, float]:
        total, width = self.shape + self.shape2, self.upper - self.lower
        spread = math.sqrt(self.shape * self.shape2 / (total + 1)) / total
        return self.lower + width * self.shape / total, width * spread

    def sample(self, random: Generator, size: int) -> Array:
        return self.lower + (self.upper - self.lower) * random.beta(self.shape, self.shape2, size)


@dataclass(frozen=True)
class TruncatedNormal(_Limited):
    """`location` and `scale` are the mean and std before truncation. A limit may be infinite."""

    EFFORTS = (200, 200)
    location: float
    scale: float

    @cached_property
    def _cut(self) -> tuple[float, float, float]:
        """The limits in standard units, and the logarithm of the probability between them."""
        a, b = (self.lower - self.location) / self.scale, (self.upper - self.location) / self.scale
        low, high = (a, b) if a < -b else (-b, -a)
        return a, b, float(log_ndtr(high) + np.log(-np.expm1(log_ndtr(low) - log_ndtr(high))))

    def transform(self, u: Batched) -> tuple[Batched, Batched]:
        a, b, log_mass = self._cut
        below = np.logaddexp(log_ndtr(a), log_ndtr(u) + log_mass)
        above = np.logaddexp(log_ndtr(-b), log_ndtr(-u) + log_mass)
        z = np.clip(np.where(below < above, 1, -1) * ndtri_exp(np.minimum(below, above)), a, b)
        return self.location + self.scale * z, self.scale * np.exp(log_mass + (z * z - u * u) / 2)

    @property
    def moments(self) -> tuple[float, float]:
        """By quadrature, because the closed form cancels when the cut is narrow or far out."""
        a, b, _ = self._cut
        peak = min(max(0.0, a), b)
        reach = min(10.0, 45 / max(abs(peak), 1e-9))
        low, high = max(a, peak - reach) - peak, min(b, peak + reach) - peak
        t = low + (high - low) * (_NODES + 1) / 2
        weight = _WEIGHTS * np.exp(-peak * t - t * t / 2)
        weight /= weight.sum()
        mean = float(weight @ t)
        return self.location + self.scale * (peak + mean), self.scale * math.sqrt(weight @ (t - mean) ** 2)


_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(64)


@dataclass(frozen=True)
class PiecewiseLinear(Distribution):
    """A density through `points`, each (x, height), scaled to an area of 1. Two points at one x make a step."""

    EFFORTS = (150, 150)
    points: tuple[tuple[float, float], ...]

    @cached_property
    def _pieces(self) -> Array:
        """The rows are: start, end, and the density at each. Pieces with no area are left out."""
        x, height = np.array(self.points, dtype=float).T
        area = np.diff(x) * (height[:-1] + height[1:]) / 2
        return np.array([x[:-1], x[1:], height[:-1] / area.sum(), height[1:] / area.sum()])[:, area > 0]

    def transform(self, u: Batched) -> tuple[Batched, Batched]:
        start, end, first, last = self._pieces
        tail = ndtr(-np.abs(u))
        rising = _from_start(tail, start, end, first, last)
        falling = _from_start(tail, -end[::-1], -start[::-1], last[::-1], first[::-1])
        density = np.where(u < 0, rising[1], falling[1])
        return np.where(u < 0, rising[0], -falling[0])[()], np.exp(log_normal_density(u)) / density

    def quantile(self, p: Array) -> Array:
        return np.asarray(_from_start(p, *self._pieces)[0])

    @property
    def moments(self) -> tuple[float, float]:
        start, end, first, last = self._pieces
        x = np.array([start, (start + end) / 2, end])
        weight = (end - start) / 6 * np.array([first, 2 * (first + last), last])  # Simpson's rule is exact here
        mean = float((weight * x).sum())
        return mean, math.sqrt((weight * (x - mean) ** 2).sum())

    @property
    def support(self) -> tuple[Batched, Batched]:
        return float(self._pieces[0, 0]), float(self._pieces[1, -1])


def _from_start(p: Batched, start: Array, end: Array, first: Array, last: Array) -> tuple[Batched, Batched]:
    """The value with the probability p below it, and the density there."""
    before = np.concatenate([[0.0], np.cumsum((end - start) * (first + last) / 2)[:-1]])
    i = before.searchsorted(p, side="right") - 1
    left = p - before[i]
    density = np.sqrt(np.maximum(0, first[i] ** 2 + 2 * left * (last[i] - first[i]) / (end[i] - start[i])))
    return start[i] + 2 * left / np.maximum(first[i] + density, 1e-300), density
