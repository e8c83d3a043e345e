"""Linear margins that share variables, and the points at which those variables are integrated."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray
from scipy.special import log_ndtr, ndtri

from shiprel_core.arrays import Array
from shiprel_core.probability.mixture import Mixture

REPLICATES = 8
_QUANTILE = 2.36  # Student's, for 95 % with so many replicates
_MOST_CENTRES, _APART = 24, 2.5
_WIDENED, _WIDER = 2, 1.6


@dataclass(frozen=True, eq=False)
class Sharing:
    """Mode i fails in configuration c if loadings[c, i] . S + own Z_i > beta, for standard normal S and Z_i.

    `own` fills the variance up to 1. A `persistent` mode keeps its Z_i from level to level; any other is drawn anew.
    """

    loadings: Array
    persistent: NDArray[np.bool_]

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


def centres_for(beta: Array, loadings: Array, together: Iterable[Sequence[int]]) -> Array:
    """Where the shared variables lie when a mode fails, alone or with others like it, or when modes fail `together`."""
    found = []
    possible = np.isfinite(beta) & loadings.any(axis=1)
    for rows in together:
        chosen = [row for row in rows if possible[row] and beta[row] > 0][:50]
        correlation = loadings[chosen] @ loadings[chosen].T
        np.fill_diagonal(correlation, 1.001)
        found.append(loadings[chosen].T @ np.maximum(0, np.linalg.solve(correlation, beta[chosen] + 0.3)))
    ranked = [row for row in np.argsort(np.abs(beta), kind="stable") if possible[row]][:200]
    for row in (row for row in ranked if abs(beta[row]) < abs(beta[ranked[0]]) + 2.5):
        share, distance = loadings[row] @ loadings[row], beta[row] + math.copysign(0.5, beta[row])
        found += [loadings[row] * distance * alike / (1 + (alike - 1) * share) for alike in (1, 3, 20)]
    centres = [np.zeros(loadings.shape[1])]
    for centre in found:
        if len(centres) <= _MOST_CENTRES and np.linalg.norm(np.array(centres) - centre, axis=1).min() > 1.2:
            centres.append(centre)
    return np.array(centres).T


def density_about(centres: Array) -> Mixture:
    """Centres that differ only along the first axis share one stretched component, and so one lattice.

    The first component holds the first centre, which is the origin.
    """
    groups: list[list[Array]] = []
    for centre in centres.T:
        near = next((each for each in groups if np.linalg.norm(each[0][1:] - centre[1:]) < _APART), None)
        if near is None:
            groups.append(near := [])
        near.append(centre)
    means, stds = np.array([group[0] for group in groups]), np.ones((len(groups), len(centres)))
    for mean, std, group in zip(means, stds, groups, strict=True):
        along = [float(centre[:1].sum()) for centre in group]
        mean[:1], std[:1] = (min(along) + max(along)) / 2, 1.4 + (max(along) - min(along)) / 5
        std[1:_WIDENED] = _WIDER
    shares = np.full(len(groups), 0.5 / len(groups))
    shares[0] += 0.5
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
            unit = (np.outer(_generator(own, size), np.arange(own)) / own + random.random((size, 1))) % 1
            # A lattice wants a periodic integrand. Along a widened axis the weights make it so; the others are folded.
            unit[_WIDENED:] = 1 - np.abs(2 * unit[_WIDENED:] - 1)
            sets.append(mean[:, None] + np.sqrt(variance)[:, None] * ndtri(np.clip(unit, 1e-16, 1 - 1e-16)))
    shared = np.hstack(sets)
    weights = np.exp(replace(density, shares=counts / each).log_weights(shared)[0]).reshape(REPLICATES, -1)
    return Points(shared, (weights / weights.sum(axis=1, keepdims=True) / REPLICATES).ravel())


@lru_cache(maxsize=64)
def _generator(count: int, size: int) -> tuple[int, ...]:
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
