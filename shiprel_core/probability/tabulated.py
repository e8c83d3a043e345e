"""Sums, products and ratios of independent variables, by quadrature.

Each is kept as a table of values against normal scores: the u that has the same probability below it. Neither tail
is rounded away, and no random number is drawn. With `coarse`, only every so many knots and nodes are used.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.special import ndtr, ndtri

from shiprel_core.arrays import Array
from shiprel_core.probability.distributions import Distribution

REACH = 18.0  # a score beyond this counts as infinite

_FINE = np.linspace(-REACH, REACH, 3601)
_KNOTS = np.linspace(-REACH, REACH, 721)
_NODES = np.linspace(-REACH, REACH, 361)


@dataclass(frozen=True, eq=False)
class Tabulated:
    """A variable as rising `values` with their `scores`. A constant has one value."""

    values: Array
    scores: Array

    @classmethod
    def of(cls, variable: Distribution | float) -> "Tabulated":
        """Return the table of a distribution or a constant."""
        if not isinstance(variable, Distribution):
            return cls(np.array([float(variable)]), np.zeros(1))
        with np.errstate(all="ignore"):
            values = np.asarray(variable.from_normal(_FINE))
        known = np.isfinite(values)
        return cls(np.maximum.accumulate(values[known]), _FINE[known])

    @property
    def is_constant(self) -> bool:
        """Whether it has no scatter."""
        return bool(self.values[0] == self.values[-1])

    def at(self, scores: Array | float) -> Array:
        """Return the values at some scores."""
        return np.asarray(np.interp(scores, self.scores, self.values))

    def score(self, values: Array) -> Array:
        """Return the scores of some values. Φ(−score) is the probability of exceeding one."""
        return np.asarray(np.interp(values, self.values, self.scores, left=-np.inf, right=np.inf))

    @property
    def spread(self) -> float:
        """The width from a score of −2 to one of 2."""
        return float(self.at(2.0) - self.at(-2.0))

    @property
    def relative_spread(self) -> float:
        """The same over its size."""
        return self.spread / (float(abs(self.at(2.0)) + abs(self.at(-2.0))) or 1.0)

    def scaled(self, factor: float) -> "Tabulated":
        """Return it times a constant."""
        if factor < 0:
            return Tabulated(factor * self.values[::-1], -self.scores[::-1])
        return Tabulated(factor * self.values, self.scores)


def total(one: Tabulated, other: Tabulated, coarse: int = 1) -> Tabulated:
    """Return the sum of two independent variables."""
    narrow, wide = sorted((one, other), key=lambda each: each.spread)
    if narrow.is_constant:
        return Tabulated(wide.values + narrow.values[0], wide.scores)
    knots = narrow.at(_KNOTS) + wide.at(_KNOTS)
    return _integrated(knots, narrow, lambda sums, given: wide.score(sums - given), coarse)


def product(one: Tabulated, other: Tabulated, coarse: int = 1) -> Tabulated:
    """Return the product of two independent variables."""
    narrow, wide = sorted((one, other), key=lambda each: each.relative_spread)
    if narrow.is_constant:
        return wide.scaled(float(narrow.values[0]))
    # The second set of knots reaches the products of unlike sign.
    knots = np.concatenate([narrow.at(_KNOTS) * wide.at(_KNOTS), narrow.at(-_KNOTS[::8]) * wide.at(_KNOTS[::8])])
    return _integrated(
        knots, narrow, lambda products, given: np.where(given < 0, -1, 1) * wide.score(products / given), coarse
    )


def needed_strength(load: Tabulated, factor: Tabulated, coarse: int = 1) -> Tabulated:
    """Return the load over a factor on strength, for positive values x: its score is that of load < factor × x."""
    if factor.is_constant:
        return load.scaled(1 / float(factor.values[0]))
    with np.errstate(all="ignore"):
        ratios = load.at(_KNOTS) / factor.at(-_KNOTS)
    usual = float(np.abs(load.at(np.array([-1.0, 1.0]))).mean() / abs(factor.at(0.0)))
    knots = np.concatenate([ratios[np.isfinite(ratios) & (ratios > 0)], usual * np.geomspace(1e-6, 1e3, 200)])
    if load.relative_spread >= factor.relative_spread:
        return _integrated(knots, factor, lambda strengths, given: load.score(strengths * given), coarse)
    return _integrated(knots, load, lambda strengths, given: -factor.score(given / strengths), coarse)


def _integrated(knots: Array, outer: Tabulated, score_given: Callable[[Array, Array], Array], coarse: int) -> Tabulated:
    """Return the variable whose score at each knot is known once the outer variable is given."""
    knots = np.unique(knots[np.isfinite(knots)][::coarse])
    nodes = _NODES[::coarse]
    weights = np.exp(-(nodes**2) / 2) / np.exp(-(nodes**2) / 2).sum()
    with np.errstate(all="ignore"):
        given = np.nan_to_num(score_given(knots[:, None], outer.at(nodes)), nan=0.0)
    smaller = ndtr(-np.abs(given))
    above, below = (np.where(side, smaller, 1 - smaller) @ weights for side in (given > 0, given < 0))
    scores = np.where(above < below, -ndtri(np.minimum(above, 0.5)), ndtri(np.minimum(below, 0.5)))
    within = np.abs(scores) <= REACH
    return Tabulated(knots[within], np.maximum.accumulate(scores[within]))
