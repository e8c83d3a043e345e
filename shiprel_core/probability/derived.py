"""Distributions that come from a sample, or from another distribution."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from scipy.special import ndtr, ndtri

from shiprel_core.arrays import Array, Batched
from shiprel_core.probability.distributions import Distribution

_KNOTS = 61


@dataclass(frozen=True)
class Mirrored(Distribution):
    """Minus another variable."""

    other: Distribution

    def transform(self, u: Batched) -> tuple[Batched, Batched]:
        x, slope = self.other.transform(-u)
        return -x, slope

    @property
    def moments(self) -> tuple[float, float]:
        return -self.other.moments[0], self.other.moments[1]

    @property
    def support(self) -> tuple[Batched, Batched]:
        return -self.other.support[1], -self.other.support[0]


@dataclass(frozen=True, eq=False)
class Empirical(Distribution):
    """A sample's own quantiles, joined by a smooth rising curve so that FORM can search on it."""

    values: Array

    @cached_property
    def _curve(self) -> Any:
        from scipy.interpolate import PchipInterpolator  # slow to import and seldom needed

        u = np.linspace(1, -1, _KNOTS) * ndtri(0.5 / len(self.values))
        return PchipInterpolator(u, np.quantile(self.values, ndtr(u)))

    def transform(self, u: Batched) -> tuple[Batched, Batched]:
        held = np.clip(u, *self._curve.x[[0, -1]])
        return self._curve(held)[()], (self._curve(held, 1) * (held == u))[()]

    @property
    def moments(self) -> tuple[float, float]:
        return float(self.values.mean()), float(self.values.std())

    @property
    def support(self) -> tuple[Batched, Batched]:
        return float(self.values.min()), float(self.values.max())
