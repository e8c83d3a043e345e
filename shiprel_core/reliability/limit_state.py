"""A limit state as a function in standard normal space, for a batch of cases at once."""

from collections.abc import Iterable, Mapping

import numpy as np

from shiprel_core.arrays import Array, Batched
from shiprel_core.probability.distributions import Distribution
from shiprel_core.probability.nataf import cholesky_factor
from shiprel_core.reliability.formula import Formula
from shiprel_core.reliability.program import Program


class LimitState:
    """Failure is g <= 0. Points are arrays of the shape (variables, rows).

    A constant or a distribution's parameter may be an array of `rows` values, which makes each row a case
    of its own.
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
        self.names = tuple(variables)
        self.distributions = tuple(variables.values())
        self.rows = rows
        self.cholesky = cholesky_factor(variables, correlations)
        self.program = Program(formula, self.names, constants or {}, definitions)

    def correlated(self, u: Array) -> Array:
        return u if self.cholesky is None else self.cholesky @ u

    def physical(self, u: Array) -> list[Array]:
        """The variables in their own units."""
        return [each.from_normal(z) for each, z in zip(self.distributions, self.correlated(u), strict=True)]

    def value(self, u: Array) -> Array:
        return np.broadcast_to(self.program.value(self.physical(u)), u.shape[1:])

    def value_and_gradient(self, u: Array) -> tuple[Array, Array]:
        mapped = [each.transform(z) for each, z in zip(self.distributions, self.correlated(u), strict=True)]
        value, slopes = self.program.value_and_gradient([x for x, _ in mapped])
        gradient = np.empty_like(u)
        for row, slope, (_, stretch) in zip(gradient, slopes, mapped, strict=True):
            np.multiply(slope, stretch, out=row)
        if np.shape(value) != u.shape[1:]:
            value = np.broadcast_to(value, u.shape[1:])
        return value, gradient if self.cholesky is None else self.cholesky.T @ gradient
