"""A limit state as a function in standard normal space, for one case or a batch of them."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from numpy.random import Generator

from shiprel_core.arrays import Array, Batched
from shiprel_core.probability.distributions import Distribution
from shiprel_core.probability.nataf import cholesky_factor
from shiprel_core.reliability.formula import Formula
from shiprel_core.reliability.intervals import is_smooth, value_range
from shiprel_core.reliability.program import Program


class LimitState:
    """Failure is g <= 0. Points are arrays of the shape (variables, rows), or (variables,) for just one.

    A constant or a distribution's parameter may be an array of `rows` values, which makes each row a case
    of its own. A limit state of one row can be evaluated at any number of points.
    """

    def __init__(
        self,
        formula: Formula,
        variables: Mapping[str, Distribution],
        constants: Mapping[str, Batched] | None = None,
        *,
        rows: int = 1,
        correlations: Iterable[tuple[str, str, float]] = (),
        definitions: Mapping[str, Formula] | None = None,
    ) -> None:
        self.formula, self.constants, self.definitions = formula, constants or {}, definitions
        self.names = tuple(variables)
        self.distributions = tuple(variables.values())
        self.correlations = tuple(correlations)
        self.rows = rows
        self.cholesky = cholesky_factor(variables, self.correlations)
        self.program = Program(formula, self.names, self.constants, definitions)

    @property
    def is_batched(self) -> bool:
        return any(getattr(value, "ndim", 0) for value in self.constants.values())

    def changed(self, values: Mapping[str, Any], rows: int = 1) -> "LimitState":
        """The same with other distributions or constants under some names."""
        variables = {name: values.get(name, each) for name, each in zip(self.names, self.distributions, strict=True)}
        constants = {name: values.get(name, each) for name, each in self.constants.items()}
        return LimitState(
            self.formula, variables, constants, rows=rows, correlations=self.correlations, definitions=self.definitions
        )

    def correlated(self, u: Array) -> Array:
        return u if self.cholesky is None else self.cholesky @ u

    def physical(self, u: Array) -> list[Array]:
        """The variables in their own units."""
        return [each.from_normal(z) for each, z in zip(self.distributions, self.correlated(u), strict=True)]

    def sample(self, random: Generator, size: int) -> list[Array]:
        """Random values of the variables, in their own units."""
        if self.cholesky is not None:
            return self.physical(random.standard_normal((len(self.names), size)))
        return [each.sample(random, size) for each in self.distributions]

    def value(self, u: Array) -> Array:
        return np.broadcast_to(self.program.value(self.physical(u)), u.shape[1:])

    def value_and_gradient(self, u: Array) -> tuple[Array, Array]:
        value, slopes = self.value_and_slopes(u)
        return value, slopes if self.cholesky is None else self.cholesky.T @ slopes

    def value_and_slopes(self, u: Array) -> tuple[Array, Array]:
        """Return g and its derivative by each variable's own normal, which may be correlated with the others."""
        mapped = [each.transform(z) for each, z in zip(self.distributions, self.correlated(u), strict=True)]
        value, slopes = self.program.value_and_gradient([x for x, _ in mapped])
        gradient = np.empty_like(u)
        for index, (_, stretch) in enumerate(mapped):
            gradient[index] = slopes[index] * stretch
        if value.shape != u.shape[1:]:
            value = np.broadcast_to(value, u.shape[1:])
        return value, gradient

    def certain_beta(self) -> Array:
        """For each row: inf if the variables' limits prove failure impossible, -inf if certain, else NaN."""
        with np.errstate(all="ignore"):
            low, high = value_range(self.program, [each.support for each in self.distributions])
            median = self.value(np.zeros((len(self.names), self.rows)))
        safe = (median > 0) & ((low > 0) | ((low == 0) & is_smooth(self.program)))
        return np.where(np.isnan(low) | np.isnan(high), np.nan, np.select([safe, high <= 0], [np.inf, -np.inf], np.nan))
