"""Correlated variables by the Nataf model: correlated normals, each mapped to its own distribution."""

import math
from collections.abc import Iterable, Mapping
from functools import cache
from typing import NamedTuple

import numpy as np

from shiprel_core.arrays import Array
from shiprel_core.probability.distributions import Distribution, Normal

_SINGULAR = 1e-10  # an eigenvalue below this is 0
_LAST_DIGIT = 5e-4  # a correlation that rounds to its limit is that limit
# A singular matrix lies on the edge of the possible, and rounding or the transformation can push it over.
# Its correlations are then moved back, by at most:
_ROUNDING = 0.002
_NATAF_MISMATCH = 0.01


@cache
def _quadrature() -> tuple[Array, Array]:
    nodes, weights = np.polynomial.hermite_e.hermegauss(64)
    return nodes, weights / weights.sum()


def pearson(first: Distribution, second: Distribution, normal_rho: float) -> float:
    """The correlation of two variables whose underlying normals have the correlation `normal_rho`."""
    nodes, weights = _quadrature()
    x, y = first.from_normal(nodes), second.from_normal(nodes)
    x, y_mean = x - weights @ x, weights @ y
    paired = second.from_normal(normal_rho * nodes[:, None] + np.sqrt(1 - normal_rho**2) * nodes)
    covariance = (weights * x) @ (paired - y_mean) @ weights
    return float(covariance / np.sqrt((weights @ x**2) * (weights @ (y - y_mean) ** 2)))


def normal_correlation(first: Distribution, second: Distribution, rho: float) -> float:
    """The correlation of the underlying normals that gives the variables the Pearson correlation `rho`."""
    if rho == 0 or (isinstance(first, Normal) and isinstance(second, Normal)):
        return rho
    from scipy.optimize import brentq  # slow to import and seldom needed

    lowest, highest = pearson(first, second, -1.0), pearson(first, second, 1.0)
    if not lowest - _LAST_DIGIT <= rho <= highest + _LAST_DIGIT:
        limit = highest if rho > 0 else lowest
        raise ValueError(
            f"with these distributions it must lie between {lowest:.3f} and {highest:.3f}, and it is {rho:g}. "
            f"At {limit:.3f} either variable fixes the other"
        )
    if abs(rho) == 1 or not lowest < rho < highest:
        return math.copysign(1, rho)
    return float(brentq(lambda r: pearson(first, second, r) - rho, -1.0, 1.0, xtol=1e-12))


class Factor(NamedTuple):
    """`matrix` correlates independent normals. `adjustment` is the most that a correlation of them had to move."""

    matrix: Array | None
    adjustment: float = 0.0


def cholesky_factor(
    variables: Mapping[str, Distribution], correlations: Iterable[tuple[str, str, float]]
) -> Array | None:
    """Return the matrix of `correlation_factor`."""
    return correlation_factor(variables, correlations).matrix


def correlation_factor(variables: Mapping[str, Distribution], correlations: Iterable[tuple[str, str, float]]) -> Factor:
    """Return the square matrix that correlates independent normals, which is None if no pair is correlated.

    It is Cholesky's, or the symmetric root where the correlations are singular. Pairs that name a variable outside
    `variables` are passed over. ValueError explains an impossible set.
    """
    index = {name: i for i, name in enumerate(variables)}
    pairs = [(a, b, rho) for a, b, rho in correlations if a in index and b in index and rho != 0]
    if not pairs:
        return Factor(None)
    given, matrix = np.eye(len(index)), np.eye(len(index))
    solved: dict[tuple[int, int, float], float] = {}  # a field has many pairs of one kind
    for a, b, rho in pairs:
        kind = id(variables[a]), id(variables[b]), rho
        if kind not in solved:
            try:
                solved[kind] = normal_correlation(variables[a], variables[b], rho)
            except ValueError as error:
                raise ValueError(f"The correlation of {a} and {b} is impossible: {error}.") from None
        given[index[a], index[b]] = given[index[b], index[a]] = rho
        matrix[index[a], index[b]] = matrix[index[b], index[a]] = solved[kind]
    values, vectors = np.linalg.eigh(matrix)
    if values[0] > _SINGULAR:
        return Factor(np.asarray(np.linalg.cholesky(matrix), dtype=float))

    root = (vectors * np.sqrt(np.where(values > _SINGULAR, values, 0.0))) @ vectors.T
    root[np.abs(root) < 1e-12] = 0.0  # variables that have nothing in common stay exactly so
    root /= np.linalg.norm(root, axis=1, keepdims=True)
    adjustment = float(np.abs(root @ root.T - matrix).max())
    valid_as_given = np.linalg.eigvalsh(given)[0] > -_SINGULAR
    if adjustment > (_NATAF_MISMATCH if valid_as_given else _ROUNDING):
        culprits = [name for name, part in zip(index, vectors[:, 0], strict=True) if abs(part) > 0.05]
        raise ValueError(
            f"The correlations among {', '.join(culprits)} cannot all hold at once: after the Nataf transformation "
            "to normal variables their matrix is not positive definite, nor semi-definite. Weaken one of them, "
            "or give more digits if they are rounded."
        )
    return Factor(root, adjustment)


def independent_parts(cholesky: Array | None, size: int) -> Array:
    """Another such matrix, which gives each variable as large a part of its own as all can have, and few in common."""
    if cholesky is None:
        return np.eye(size)
    matrix = cholesky @ cholesky.T
    tied = np.count_nonzero(matrix, axis=1) > 1
    values, vectors = np.linalg.eigh(matrix[np.ix_(tied, tied)])
    values = np.where(values > _SINGULAR, values, 0.0)
    kept = values > values[0] + 1e-9
    common = np.zeros((size, int(kept.sum())))
    common[tied] = vectors[:, kept] * np.sqrt(values[kept] - values[0])
    return np.hstack([common, np.diag(np.where(tied, np.sqrt(values[0]), 1.0))])
