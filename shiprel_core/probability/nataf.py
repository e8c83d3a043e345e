"""Correlated variables by the Nataf model: correlated normals, each mapped to its own distribution."""

from collections.abc import Iterable, Mapping
from functools import cache

import numpy as np

from shiprel_core.arrays import Array
from shiprel_core.probability.distributions import Distribution, Normal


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
    if not lowest < rho < highest:
        raise ValueError(
            f"with these distributions it must lie between {lowest:.3f} and {highest:.3f}, and it is {rho:g}"
        )
    return float(brentq(lambda r: pearson(first, second, r) - rho, -1.0, 1.0, xtol=1e-12))


def cholesky_factor(
    variables: Mapping[str, Distribution], correlations: Iterable[tuple[str, str, float]]
) -> Array | None:
    """The matrix that correlates independent normals, or None if no pair is correlated.

    Pairs that name a variable outside `variables` are passed over. ValueError explains an impossible set.
    """
    index = {name: i for i, name in enumerate(variables)}
    pairs = [(a, b, rho) for a, b, rho in correlations if a in index and b in index and rho != 0]
    if not pairs:
        return None
    matrix = np.eye(len(index))
    for a, b, rho in pairs:
        try:
            value = normal_correlation(variables[a], variables[b], rho)
        except ValueError as error:
            raise ValueError(f"The correlation of {a} and {b} is impossible: {error}.") from None
        matrix[index[a], index[b]] = matrix[index[b], index[a]] = value
    values, vectors = np.linalg.eigh(matrix)
    if values[0] < 1e-10:
        culprits = [name for name, part in zip(index, vectors[:, 0], strict=True) if abs(part) > 0.05]
        raise ValueError(
            f"The correlations among {', '.join(culprits)} cannot all hold at once: after the Nataf "
            "transformation to normal variables their matrix is not positive definite. Weaken one of them."
        )
    return np.asarray(np.linalg.cholesky(matrix), dtype=float)


def independent_parts(cholesky: Array | None, size: int) -> Array:
    """Another such matrix, which gives each variable as large a part of its own as all can have, and few in common."""
    if cholesky is None:
        return np.eye(size)
    matrix = cholesky @ cholesky.T
    tied = np.count_nonzero(matrix, axis=1) > 1
    values, vectors = np.linalg.eigh(matrix[np.ix_(tied, tied)])
    kept = values > values[0] + 1e-9
    common = np.zeros((size, int(kept.sum())))
    common[tied] = vectors[:, kept] * np.sqrt(values[kept] - values[0])
    return np.hstack([common, np.diag(np.where(tied, np.sqrt(values[0]), 1.0))])
