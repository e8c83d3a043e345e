"""The first-order reliability method, on all rows of a batch at once.

The search is that of Hasofer, Lind, Rackwitz and Fiessler with two safeguards. The part of a step that
runs along the surface is scaled by a secant estimate of its curvature, and a step is halved until it
lowers the merit function |u|^2 / 2 + c |g|. Both tests of convergence are distances in standard normal
space, so the unit of g does not matter.
"""

from dataclasses import dataclass
from enum import IntEnum

import numpy as np
from numpy.typing import NDArray
from scipy.special import ndtr

from shiprel_core.arrays import Array
from shiprel_core.reliability.limit_state import LimitState

MAX_ITERATIONS = 300
SURFACE_TOLERANCE = 1e-7  # distance from g = 0
DIRECTION_TOLERANCE = 1e-4  # distance from the surface's normal through the origin; beta errs by its square
_LONGEST_STEP = 5.0
_SHORTEST_FRACTION = 1e-9


class Status(IntEnum):
    CONVERGED = 0
    CERTAIN = 1
    UNDEFINED = 2
    STALLED = 3
    EXHAUSTED = 4

    @property
    def message(self) -> str:
        return _MESSAGES[self]


_MESSAGES = {
    Status.CONVERGED: "converged",
    Status.CERTAIN: "nothing in it is random, so the outcome is certain",
    Status.UNDEFINED: "g is not a number at the medians of its variables",
    Status.STALLED: "the search found no way on towards g = 0; there may be no such point, or a kink",
    Status.EXHAUSTED: f"the search did not settle in {MAX_ITERATIONS} iterations",
}


@dataclass(frozen=True)
class FormResult:
    """One case. Without an answer, beta is None and the mappings are empty.

    `alpha` is positive for loads, and its squares sum to 1. `u` is the design point in standard normal space.
    """

    status: Status
    iterations: int
    beta: float | None
    design_point: dict[str, float]
    alpha: dict[str, float]
    u: dict[str, float]

    @property
    def pf(self) -> float | None:
        return None if self.beta is None else float(ndtr(-self.beta))


@dataclass(frozen=True, eq=False)
class FormBatch:
    """All rows of a solve. Beta is NaN where there is no answer, and infinite where nothing is random."""

    names: tuple[str, ...]
    status: NDArray[np.int8]
    iterations: NDArray[np.int64]
    beta: Array
    design_point: Array
    alpha: Array
    u: Array

    def __getitem__(self, row: int) -> FormResult:
        status = Status(self.status[row])
        beta = float(self.beta[row]) if status <= Status.CERTAIN else None
        columns = [
            dict(zip(self.names, values[:, row].tolist(), strict=True)) if status is Status.CONVERGED else {}
            for values in (self.design_point, self.alpha, self.u)
        ]
        return FormResult(status, int(self.iterations[row]), beta, *columns)


def form(limit_state: LimitState, start: Array | None = None) -> FormBatch:
    """Find for each row the point of g = 0 nearest to the origin, searching from `start` or the origin."""
    with np.errstate(all="ignore"):
        origin = np.zeros((len(limit_state.names), limit_state.rows))
        if not limit_state.names:
            return _certain(limit_state.value(origin), origin)
        return _search(limit_state, origin if start is None else start)


def _certain(g: Array, origin: Array) -> FormBatch:
    status = np.where(np.isnan(g), Status.UNDEFINED, Status.CERTAIN).astype(np.int8)
    beta = np.where(np.isnan(g), np.nan, np.where(g > 0, np.inf, -np.inf))
    return FormBatch((), status, np.zeros(len(g), dtype=np.int64), beta, origin, origin, origin)


def _dot(a: Array, b: Array) -> Array:
    return np.asarray(np.einsum("ij,ij->j", a, b))


def _first_point(limit_state: LimitState, u: Array) -> tuple[Array, Array, Array]:
    """The start, moved a little in rows where the gradient gives no direction."""
    g, gradient = limit_state.value_and_gradient(u)
    slope = _dot(gradient, gradient)
    flat = np.isfinite(g) & ~((slope > 0) & np.isfinite(slope))
    if flat.any():
        u = u + flat * np.linspace(0.3, 0.1, len(u))[:, None]
        g, gradient = limit_state.value_and_gradient(u)
    return u, g, gradient


def _search(limit_state: LimitState, start: Array) -> FormBatch:
    u, g, gradient = _first_point(limit_state, start)
    rows = u.shape[1]
    active = defined = np.isfinite(g)
    iterations = np.zeros(rows, dtype=np.int64)
    fraction, relaxation = np.ones(rows), np.ones(rows)
    last_u, last_aside = u, np.zeros_like(u)
    for iteration in range(MAX_ITERATIONS + 1):
        slope = np.sqrt(_dot(gradient, gradient))
        alpha = gradient / -slope
        beta, gap = _dot(alpha, u), g / slope
        aside = u - beta * alpha
        aside_squared = _dot(aside, aside)
        converged = (np.abs(gap) < SURFACE_TOLERANCE) & (aside_squared < DIRECTION_TOLERANCE**2)
        active = active & ~converged & np.isfinite(gap) & (fraction > _SHORTEST_FRACTION)
        if iteration == MAX_ITERATIONS or not active.any():
            break
        iterations += active

        moved = u - last_u
        moved -= _dot(moved, alpha) * alpha
        secant = _dot(moved, moved) / _dot(moved, aside - last_aside)
        relaxation = np.where(secant > 0, np.clip(secant, 0.01, 3.0), relaxation)
        step = gap * alpha - relaxation * aside
        radius_squared = beta * beta + aside_squared
        radius = np.sqrt(radius_squared)
        length = fraction * np.minimum(1.0, (_LONGEST_STEP + radius) / np.sqrt(_dot(step, step)))
        trial = np.where(active, u + length * step, u)
        trial_g, trial_gradient = limit_state.value_and_gradient(trial)

        penalty = 1.5 * np.maximum(radius, np.abs(beta + gap)) / slope
        gain = 0.5 * (radius_squared - _dot(trial, trial)) + penalty * (np.abs(g) - np.abs(trial_g))
        trial_slope = _dot(trial_gradient, trial_gradient)
        accepted = active & (gain > 0) & (trial_slope > 0) & np.isfinite(trial_slope)
        fraction = np.where(accepted, np.minimum(1.0, 4 * fraction), 0.5 * fraction)
        last_u, last_aside = u, aside
        u, g = np.where(accepted, trial, u), np.where(accepted, trial_g, g)
        gradient = np.where(accepted, trial_gradient, gradient)

    status = np.select(
        [converged, ~defined, active], [Status.CONVERGED, Status.UNDEFINED, Status.EXHAUSTED], Status.STALLED
    ).astype(np.int8)
    return FormBatch(
        limit_state.names,
        status,
        iterations,
        np.where(converged, beta + gap, np.nan),
        np.array(limit_state.physical(u)),
        _importance(limit_state, alpha),
        u,
    )


def _importance(limit_state: LimitState, alpha: Array) -> Array:
    """Alpha by variable. With correlation it is taken in the correlated normals, whose order is no matter."""
    if limit_state.cholesky is None:
        return alpha + 0.0  # turns -0.0 into 0.0
    gamma = np.linalg.inv(limit_state.cholesky).T @ alpha
    return np.asarray(gamma / np.sqrt(_dot(gamma, gamma)))
