"""Linear margins that share variables, and the points at which those variables are integrated."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray
from scipy.special import log_ndtr, ndtri

from shiprel_core.arrays import Array
from shiprel_core.probability.mixture import Mixture

REPLICATES = 8
_QUANTILE = 2.36  # Student's, for 95 % with so many replicates
_APART = 2.5
_WIDENED, _WIDER = 2, 1.6


@dataclass(frozen=True, eq=False)
class Sharing:
    """Mode i fails in configuration c if loadings[c, i] . S + own Z_i > beta, for standard normal S and Z_i.

    `own` fills the variance up to 1. A `persistent` mode keeps its Z_i from level to level; any other is drawn anew.
    """

    loadings: Array
    persistent: NDArray[np.bool_]

    @property
    def size(self) -> int:
        """How many variables are shared."""
        return int(self.loadings.shape[2])

    def principal(self, beta: Array) -> "Sharing":
        """The same in as few shared variables as possible. Those that bear most on the weakest modes come first."""
        if not self.loadings.size:
            return self
        flat, distance = self.loadings.reshape(-1, self.loadings.shape[2]), np.minimum(np.abs(beta), 40)
        values, vectors = np.linalg.eigh(flat.T @ flat)
        loadings = self.loadings @ vectors[:, values > 1e-12]
        weighted = loadings[0] * (np.exp(distance.min() - distance) + 0.01)[:, None]
        return Sharing(loadings @ np.linalg.eigh(weighted.T @ weighted)[1][:, ::-1], self.persistent)

    def log_survival(self, configuration: int, beta: Array, shared: Array) -> Array:
        """Of each mode at each point."""
        loadings = self.loadings[configuration]
        own = np.sqrt(np.maximum(1 - (loadings * loadings).sum(axis=1), 1e-16))
        return np.asarray(log_ndtr(np.maximum((beta[:, None] - loadings @ shared) / own[:, None], -37.0)))


@dataclass(frozen=True, eq=False)
class Points:
    """The columns of `shared` are REPLICATES independent sets, one after another. The weights sum to 1."""

    shared: Array
    weights: Array


def replicate_sums(values: Array) -> Array:
    """Weighted values summed over each set, each scaled to be an estimate of the whole."""
    if values.shape[-1] == 1:
        return np.repeat(values, REPLICATES, axis=-1)
    return np.asarray(values.reshape(*values.shape[:-1], REPLICATES, -1).sum(axis=-1) * REPLICATES)


def error_of(replicates: Array) -> float:
    """The half-width of the 95 % interval of their mean."""
    scale = float(np.abs(replicates).max()) or 1.0
    return _QUANTILE * scale * float((replicates / scale).std(ddof=1)) / math.sqrt(REPLICATES)


def joint_centre(beta: Array, loadings: Array) -> Array:
    """Where the shared variables lie when all these modes fail."""
    chosen = np.flatnonzero(np.isfinite(beta) & loadings.any(axis=1) & (beta > 0))[:100]
    correlation, distance = loadings[chosen] @ loadings[chosen].T, beta[chosen] + 0.3
    np.fill_diagonal(correlation, 1.001)
    multipliers = np.linalg.solve(correlation, distance)
    if (multipliers < 0).any():  # some mode fails anyway once the others do
        from scipy.optimize import nnls  # slow to import

        factor = np.linalg.cholesky(correlation)
        multipliers = nnls(factor.T, np.linalg.solve(factor, distance))[0]
    return np.asarray(loadings[chosen].T @ multipliers)


def single_centres(beta: Array, loadings: Array) -> list[Array]:
    """Where they lie when one of the weakest of these modes fails, alone or with others like it."""
    ranked = [row for row in np.argsort(np.abs(beta), kind="stable") if np.isfinite(beta[row]) and loadings[row].any()]
    weakest = [row for row in ranked[:500] if abs(beta[row]) < abs(beta[ranked[0]]) + 2.5]
    return [
        loadings[row]
        * (beta[row] + math.copysign(0.5, beta[row]))
        * alike
        / (1 + (alike - 1) * (loadings[row] @ loadings[row]))
        for alike in (1, 3, 20)
        for row in weakest
    ]


def density_about(centres: Array, most: int) -> Mixture:
    """Centres that differ only along the first axis share one stretched component, and so one lattice.

    The first component holds the first centre, which is the origin. Centres beyond `most` components are passed over.
    """
    groups: list[list[Array]] = []
    anchors = np.empty((0, len(centres[1:])))
    for centre in centres.T:
        if (near := np.flatnonzero(np.linalg.norm(anchors - centre[1:], axis=1) < _APART)).size:
            groups[near[0]].append(centre)
        elif len(groups) < most:
            groups.append([centre])
            anchors = np.vstack([anchors, centre[1:]])
    means, stds = np.array([group[0] for group in groups]), np.ones((len(groups), len(centres)))
    for mean, std, group in zip(means, stds, groups, strict=True):
        along = [float(centre[:1].sum()) for centre in group]
        mean[:1], std[:1] = (min(along) + max(along)) / 2, 1.4 + (max(along) - min(along)) / 5
        std[1:_WIDENED] = _WIDER
    shares = np.full(len(groups), 0.8 / len(groups))
    shares[0] += 0.2
    return Mixture(shares, means, stds**2)


def reaching(density: Mixture, points: Points, masses: Array) -> Mixture:
    """Stretches the first component towards where these weighted `masses` lie.

    A component of their own would sample them better, but its edge in the weights would spoil the lattice.
    """
    if not masses.any():
        return density
    means, variances = density.means.copy(), density.variances.copy()
    gap = (points.shared @ masses / masses.sum() - means[0])[:_WIDENED]
    means[0, :_WIDENED] += gap / 2
    variances[0, :_WIDENED] += gap**2 / 10
    return Mixture(density.shares, means, variances)


def lattice_points(density: Mixture, count: int, seed: int) -> Points:
    """Randomly shifted lattices, one for each component, weighted to stand for standard normal variables."""
    size = density.means.shape[1]
    if not size:
        return Points(np.zeros((0, 1)), np.ones(1))
    each = count // REPLICATES
    counts = np.maximum(1, (density.shares * each).astype(int))
    counts[0] += each - counts.sum()
    random, sets = np.random.default_rng([seed, count]), []
    for _ in range(REPLICATES):
        for mean, variance, own in zip(density.means, density.variances, counts.tolist(), strict=True):
            unit = (np.outer(lattice_generator(own, size), np.arange(own)) / own + random.random((size, 1))) % 1
            # A lattice wants a periodic integrand. Along a widened axis the weights make it so; the others are folded.
            unit[_WIDENED:] = 1 - np.abs(2 * unit[_WIDENED:] - 1)
            sets.append(mean[:, None] + np.sqrt(variance)[:, None] * ndtri(np.clip(unit, 1e-16, 1 - 1e-16)))
    shared = np.hstack(sets)
    weights = np.exp(replace(density, shares=counts / each).log_weights(shared)[0]).reshape(REPLICATES, -1)
    return Points(shared, (weights / weights.sum(axis=1, keepdims=True) / REPLICATES).ravel())


@lru_cache(maxsize=64)
def lattice_generator(count: int, size: int) -> tuple[int, ...]:
    """A rank-1 lattice, built component by component from a sample of the candidates."""
    random, steps = np.random.default_rng(0), np.arange(count)
    coprime = steps[np.gcd(steps, count) == 1]
    chosen, product = [], np.ones(count)
    for dimension in range(size):
        candidates = random.choice(coprime, 32 if dimension < 12 else 1)
        x = np.outer(candidates, steps) % count / count
        factors = product * (1 + 2 * np.pi**2 * (x * x - x + 1 / 6) / (dimension + 1) ** 2)
        best = int(np.argmin(factors.sum(axis=1)))
        chosen.append(int(candidates[best]))
        product = factors[best]
    return tuple(chosen)
