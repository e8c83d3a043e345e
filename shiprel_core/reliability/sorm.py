"""The second-order reliability method: the curvatures at a design point, and three formulas."""

import math

import numpy as np
from scipy.special import log_ndtr, ndtr

from shiprel_core.arrays import Array
from shiprel_core.probability.distributions import log_normal_density
from shiprel_core.reliability.limit_state import LimitState

FORMULAS = ("breitung", "hohenbichler", "tvedt")
_STEP = 1e-4


def curvatures(limit_state: LimitState, u: Array) -> tuple[Array, Array]:
    """The principal curvatures at a point, positive where the failure region is convex, and their directions."""
    size = len(u)
    offsets = np.hstack([np.zeros((size, 1)), _STEP * np.eye(size), -_STEP * np.eye(size)])
    with np.errstate(all="ignore"):
        gradients = limit_state.value_and_gradient(u[:, None] + offsets)[1]
        hessian = (gradients[:, 1 : size + 1] - gradients[:, size + 1 :]) / (
            2 * _STEP * np.linalg.norm(gradients[:, 0])
        )
    tangents = np.linalg.qr(gradients[:, :1], mode="complete")[0][:, 1:]
    if not np.isfinite(hessian).all():
        return np.full(size - 1, np.nan), tangents
    values, vectors = np.linalg.eigh(tangents.T @ (hessian + hessian.T) @ tangents / 2)
    return values, tangents @ vectors


def second_order(beta: float, kappa: Array) -> dict[str, float | None]:
    """The probability beyond the surface, as seen from the origin, by each formula; None where it does not hold.

    For a negative beta that is the probability of the safe side.
    """
    beta, kappa = abs(beta), math.copysign(1, beta) * kappa
    tail, density = float(ndtr(-beta)), math.exp(log_normal_density(beta))

    def factor(distance: complex) -> float:
        terms = 1 + distance * kappa
        return float(np.prod(terms**-0.5).real) if (terms.real > 1e-3).all() else math.nan

    first, correction = factor(beta), beta * tail - density
    tvedt = correction * ((first - factor(beta + 1)) + (beta + 1) * (first - factor(beta + 1j)))
    values = tail * first, tail * factor(math.exp(log_normal_density(beta) - log_ndtr(-beta))), tail * first + tvedt
    return {name: value if 0 < value < 1 else None for name, value in zip(FORMULAS, values, strict=True)}
