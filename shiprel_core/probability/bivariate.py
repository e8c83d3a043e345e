"""Two correlated standard normal variables, and the bounds on a union that follow from pairs."""

import numpy as np
from scipy.special import ndtr

from shiprel_core.arrays import Array, Batched

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(96)


def both_exceed(first: Batched, second: Batched, rho: Batched) -> Array:
    """P(U1 > first and U2 > second), by Plackett's integral over the correlation.

    It starts from independence for a positive correlation and from -1 for a negative one, so that only
    positive terms are added and a small probability keeps its digits.
    """
    h, k, rho = (each[..., None] for each in np.broadcast_arrays(first, second, np.clip(rho, -1, 1)))
    h, k = np.clip(h, -40, 40), np.clip(k, -40, 40)
    start, end = np.where(rho < 0, -np.pi / 2, 0.0), np.arcsin(rho)
    base = np.where(rho < 0, np.maximum(0, ndtr(-np.maximum(h, k)) - ndtr(np.minimum(h, k))), ndtr(-h) * ndtr(-k))
    angle = start + (end - start) * (_NODES + 1) / 2
    exponent = (h - k * np.sin(angle)) ** 2 / (2 * np.cos(angle) ** 2) + k * k / 2
    return np.asarray(base[..., 0] + ((end - start) * np.exp(-exponent)) @ _WEIGHTS / (4 * np.pi))


def ditlevsen_bounds(betas: Array, correlation: Array) -> tuple[float, float]:
    """Bounds on the probability that any of several linear margins fails."""
    order = np.argsort(betas, kind="stable")
    lower = upper = 0.0
    for rank, i in enumerate(order):
        own, pairs = float(ndtr(-betas[i])), both_exceed(betas[i], betas[order[:rank]], correlation[i, order[:rank]])
        lower += max(0.0, own - float(pairs.sum()))
        upper += max(0.0, own - float(pairs.max(initial=0)))
    return min(1.0, lower), min(1.0, upper)
