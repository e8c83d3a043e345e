"""The density from which points are drawn, and how it is fitted to where a sample found an event."""

import math
from dataclasses import replace

import numpy as np
from numpy.random import Generator
from scipy.special import ndtri

from shiprel_core.arrays import Array, Indices
from shiprel_core.events.correlated.points import lattice_generator
from shiprel_core.probability.mixture import Mixture

SETS = 16  # of points, each shifted at random by itself; their scatter gives the errors
NOMINAL_SHARE = 0.12  # of every density, at least; no point weighs more than its inverse
_ON_LATTICE = 10  # coordinates; the rest are drawn plainly
_SMOOTH_SIZE = 3
_LEAST_VARIANCE, _BROAD_SHARE = 0.1, 0.3
_FITTED_POINTS, _LEAST_EFFECTIVE = 500, 40.0
_COMPONENTS = (1, 3, 8, 24)
_CELLS_AT_ONCE = 1_000_000


def nominal(size: int) -> Mixture:
    """The standard normal density itself."""
    return Mixture.around(np.zeros((size, 1)))


def widened(size: int) -> Mixture:
    """Densities that look in all directions, the widest of them along the most widely shared coordinates alone."""
    variances = np.ones((3, size))
    variances[0], variances[1, :_ON_LATTICE], variances[2, :4] = 4.0, 7.0, 14.0
    return Mixture(np.full(3, 1 / 3), np.zeros((3, size)), variances)


def draw(density: Mixture, towards: Array, count: int, separable: bool, random: Generator) -> tuple[Array, Array]:
    """Return `count` points in SETS lattices, and weights with which each lattice stands for the nominal density.

    The lattices are turned so that their first axis, along which they are most even, points `towards` failure. The
    weights sum to 1, and to the same in each set. Unless they are `separable`, every n-th point makes a sample too.
    """
    size, each = density.means.shape[1], count // SETS
    leading = min(size, _ON_LATTICE)
    if 0 < size <= _SMOOTH_SIZE and separable and len(density.shares) <= each // 8:
        density, component, unit = _lattice_for_each(density, each, random)
    else:
        unit = _shifted_lattice(each, leading + 1, random).reshape(leading + 1, count)
        component = np.minimum(np.cumsum(density.shares).searchsorted(unit[0]), len(density.shares) - 1)
        unit = unit[1:]
    points = random.standard_normal((size, count))
    points[:leading] = ndtri(np.clip(1 - np.abs(2 * unit - 1), 1e-16, 1 - 1e-16))
    _reflect(points, towards)
    for row, means, variances in zip(points, density.means.T, density.variances.T, strict=True):
        row *= np.sqrt(variances)[component]
        row += means[component]

    blocks = np.array_split(points, 1 + count * len(density.shares) // _CELLS_AT_ONCE, axis=1)
    weights = np.exp(-np.concatenate([_log_sum(_log_parts(density, block)) for block in blocks]))
    weights = weights.reshape(SETS, each) / each
    # What a set's weights lack of 1 goes to its heavy points, which lie near the origin and not where it fails.
    lacking = (1 - weights.sum(axis=1, keepdims=True)) / (weights**2).sum(axis=1, keepdims=True)
    weights *= np.maximum(1 + lacking * weights, 0)
    return points, (weights / weights.sum(axis=1, keepdims=True) / SETS).ravel()


def _shifted_lattice(count: int, size: int, random: Generator) -> Array:
    """In the unit cube, indexed by coordinate, set and point."""
    lattice = np.outer(lattice_generator(count, size), np.arange(count)) / count
    return np.asarray((lattice[:, None] + random.random((size, SETS, 1))) % 1)


def _lattice_for_each(density: Mixture, each: int, random: Generator) -> tuple[Mixture, Indices, Array]:
    """A whole lattice for each component, which in few coordinates is far more accurate than a slice of one.

    Return the density with the shares that it then has, each point's component, and the points in the unit cube.
    """
    counts = np.maximum(1, (density.shares * each).astype(int))
    counts[counts.argmax()] += each - counts.sum()
    size = density.means.shape[1]
    unit = np.concatenate([_shifted_lattice(own, size, random) for own in counts.tolist()], axis=2)
    component = np.tile(np.repeat(np.arange(len(counts)), counts), SETS)
    return replace(density, shares=counts / each), component, unit.reshape(size, SETS * each)


def _reflect(points: Array, towards: Array) -> None:
    """Mirror the points in place, so that the first axis comes to lie along a direction."""
    if towards.any():
        normal = towards / np.linalg.norm(towards)
        normal[0] += math.copysign(1, normal[0])
        along = normal @ points * 2 / (normal @ normal)
        for row in np.flatnonzero(normal):
            points[row] -= normal[row] * along


def effective_count(masses: Array) -> float:
    """Return how many points of equal mass these are worth."""
    if not masses.any():
        return 0.0
    scaled = masses / masses.max()
    return float(scaled.sum() ** 2 / (scaled @ scaled))


def evened(masses: Array) -> Array:
    """Return shares in proportion to a power of the masses, the greatest up to 1 that leaves enough points in play."""
    scaled = masses / masses.max()
    for power in 0.7 ** np.arange(16):
        shares = scaled**power
        if effective_count(shares) >= _LEAST_EFFECTIVE:
            break
    return np.asarray(shares / shares.sum())


def fitted(points: Array, shares: Array, seeds: Mixture) -> Mixture:
    """Return the density that suits points with these shares: some components of its own, and the seeds that help."""
    marks = (np.arange(_FITTED_POINTS) + 0.5) / _FITTED_POINTS
    chosen, repeats = np.unique(np.cumsum(shares).searchsorted(marks), return_counts=True)
    points, shares = points[:, chosen], repeats / _FITTED_POINTS
    effective = effective_count(shares)
    best, best_score = seeds, -math.inf
    for components in _COMPONENTS:
        found, score = _clusters(points, shares, effective, components)
        if score > best_score + 0.03:
            best, best_score = found, score
        elif best.variances.max() < 2:  # a broad component may hide more regions than these few
            break
    both = Mixture.joined([(0.5, best), (0.5, seeds)])
    parts = _log_parts(both, points)
    chances, factors = np.exp(parts - parts.max(axis=0)), np.ones(len(parts))
    for _ in range(8):
        used = factors * (chances @ (shares / (factors @ chances)))
        factors = np.maximum(used / both.shares, 1e-3)
    # A region that holds little of the event still needs points enough to be measured.
    own, seeded = used[: len(best.shares)], used[len(best.shares) :]
    flattened = np.sqrt(seeded) * seeded.sum() / (np.sqrt(seeded).sum() or 1)
    if len(seeded) > effective / 10:  # too many to tell apart by so few points
        flattened = (flattened + 2 * seeds.shares * seeded.sum()) / 3
    own = own**0.7 * own.sum() / ((own**0.7).sum() or 1)
    # A narrow component alone would leave its tails to a few heavy points, so it has a broad one beside it.
    broad = np.where((best.variances < 1).any(axis=1), _BROAD_SHARE, 0.0) * own
    final = np.concatenate([own - broad, broad, flattened])
    means = np.vstack([best.means, best.means, seeds.means])
    narrow = np.where(best.variances < 1, np.minimum(1.5 * best.variances, 1), best.variances)
    variances = np.vstack([narrow, np.maximum(best.variances, 1), seeds.variances])
    kept = final > 1e-5
    return Mixture(final[kept] / final[kept].sum(), means[kept], variances[kept])


def _clusters(points: Array, shares: Array, effective: float, components: int) -> tuple[Mixture, float]:
    """A mixture by expectation and maximisation, and its mean log likelihood less a penalty for its parameters."""
    centres, distances = [points[:, np.argmax(shares)]], np.full(len(shares), np.inf)
    while len(centres) < min(components, len(shares)):
        distances = np.minimum(distances, ((points - centres[-1][:, None]) ** 2).sum(axis=0))
        centres.append(points[:, np.argmax(distances)])
    mixture, squares = Mixture.around(np.array(centres).T), points**2
    # So many standard errors from the nominal value are unlikely by chance, in any of the coordinates.
    telling = math.sqrt(2 * math.log(1 + len(points)))
    for _ in range(1 if components == 1 else 5):
        parts = _log_parts(mixture, points)
        belonging = np.exp(parts - _log_sum(parts)) * shares
        belonging = belonging[belonging.sum(axis=1) > 1e-4]
        totals = belonging.sum(axis=1, keepdims=True)
        counts = np.maximum(effective * totals, 1.0)
        means, second_moments = belonging @ points.T / totals, belonging @ squares.T / totals
        spread = np.maximum(second_moments - means**2, 1.0)
        means = np.where(means**2 > telling**2 * spread / counts, means, 0.0)
        variances = np.maximum(second_moments - means**2, 0.0)
        differs = (np.abs(np.log(variances + 1e-9)) > telling * np.sqrt(2 / counts)) & (counts > 8)
        mixture = Mixture(totals.ravel(), means, np.where(differs, np.maximum(variances, _LEAST_VARIANCE), 1.0))
    parameters = np.count_nonzero(mixture.means) + np.count_nonzero(mixture.variances != 1) + len(mixture.shares)
    score = float(_log_sum(_log_parts(mixture, points)) @ shares) - telling**2 / 2 * parameters / effective
    return replace(mixture, shares=mixture.shares / mixture.shares.sum()), score


def _log_parts(density: Mixture, points: Array) -> Array:
    """ln(each component's part of the density over the nominal density), at each point."""
    precision = 1 / density.variances
    constant = np.log(density.shares) - (np.log(density.variances) + density.means**2 * precision).sum(axis=1) / 2
    parts = (density.means * precision) @ points + constant[:, None]
    stretched = np.flatnonzero((precision != 1).any(axis=1))
    parts[stretched] += (1 - precision[stretched]) / 2 @ points**2
    return np.asarray(parts)


def _log_sum(logs: Array) -> Array:
    top = logs.max(axis=0)
    return np.asarray(top + np.log(np.exp(logs - top).sum(axis=0)))
