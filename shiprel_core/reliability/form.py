"""The first-order reliability method, on all rows of a batch at once.

The search is that of Hasofer, Lind, Rackwitz and Fiessler with two safeguards. The part of a step that
runs along the surface is scaled by a secant estimate of its curvature, and a step is halved until it
lowers the merit function |u|^2 / 2 + c |g|. Both tests of convergence are distances in standard normal
space, so the unit of g does not matter.
"""

from collections.abc import Callable
from dataclasses import dataclass
from enum import IntEnum
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.special import ndtr

from shiprel_core.arrays import Array, Batched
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
    Status.CERTAIN: "the limits of the variables decide the outcome",
    Status.UNDEFINED: "g is not a number at the medians of its variables",
    Status.STALLED: "the search found no way on towards g = 0; there may be no such point, or a kink",
    Status.EXHAUSTED: "the search did not settle; the surface may have a kink or a jump",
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
    """All rows of a solve. Beta is NaN where there is no answer, and infinite where the outcome is certain."""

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


class _Arithmetic(NamedTuple):
    """What the search does to each row. On a single row, Python's own is several times as fast as numpy's."""

    dot: Callable[..., Batched]
    where: Callable[..., Batched]
    least: Callable[..., Batched]
    most: Callable[..., Batched]
    any: Callable[..., Batched]


_MANY = _Arithmetic(partial(np.einsum, "ij,ij->j"), np.where, np.minimum, np.maximum, np.any)
_ONE = _Arithmetic(np.dot, lambda test, yes, no: yes if test else no, min, max, bool)


def form(limit_state: LimitState, start: Array | None = None, iterations: int = MAX_ITERATIONS) -> FormBatch:
    """Find for each row the point of g = 0 nearest to the origin, searching from `start` or the origin."""
    size = len(limit_state.names)
    if start is None:
        single = limit_state.rows == 1 and not limit_state.is_batched
        start = np.zeros(size if single else (size, limit_state.rows))
    with np.errstate(all="ignore"):
        status, counts, beta, alpha, u = _search(limit_state, start, iterations)
        rows = np.size(beta)
        status, counts, beta = (np.reshape(each, rows) for each in (status, counts, beta))
        if status.any():
            certain = limit_state.certain_beta()
            status = np.where(np.isnan(certain), status, Status.CERTAIN)
            beta = np.where(np.isnan(certain), beta, certain)
        point, alpha, u = (np.reshape(each, (size, rows)) for each in (limit_state.physical(u), alpha, u))
        return FormBatch(
            limit_state.names, status.astype(np.int8), counts, beta, point, _importance(limit_state, alpha, u), u
        )


def _search(limit_state: LimitState, u: Array, iterations: int) -> tuple[Batched, Batched, Batched, Array, Array]:
    dot, where, least, most, any_row = _ONE if u.ndim == 1 else _MANY
    g, gradient = limit_state.value_and_gradient(u)
    active = defined = np.isfinite(g)
    slope = dot(gradient, gradient) ** 0.5
    if any_row(flat := defined & ~((slope > 0) & (slope < np.inf))):  # move a little, to find a direction
        u = u + np.multiply.outer(np.linspace(0.3, 0.1, len(u)), flat)
        g, gradient = limit_state.value_and_gradient(u)
        slope = dot(gradient, gradient) ** 0.5
    counts: Batched = 0 * active
    fraction = relaxation = 1.0
    last_u, last_aside = u, np.zeros_like(u)
    for iteration in range(iterations + 1):
        alpha = gradient / -slope
        beta, gap = dot(alpha, u), g / slope
        aside = u - beta * alpha
        aside_squared = dot(aside, aside)
        converged = (abs(gap) < SURFACE_TOLERANCE) & (aside_squared < DIRECTION_TOLERANCE**2)
        active = active & ~converged & (abs(gap) < np.inf) & (fraction > _SHORTEST_FRACTION)
        if iteration == iterations or not any_row(active):
            break
        counts = counts + active

        moved = u - last_u
        moved -= dot(moved, alpha) * alpha
        secant = dot(moved, moved) / dot(moved, aside - last_aside)
        relaxation = where(secant > 0, least(most(secant, 0.01), 3.0), relaxation)
        step = gap * alpha - relaxation * aside
        radius_squared = beta * beta + aside_squared
        radius = radius_squared**0.5
        length = fraction * least(1.0, (_LONGEST_STEP + radius) / dot(step, step) ** 0.5)
        trial = where(active, u + length * step, u)
        trial_g, trial_gradient = limit_state.value_and_gradient(trial)

        penalty = 1.5 * most(radius, abs(beta + gap)) / slope
        gain = 0.5 * (radius_squared - dot(trial, trial)) + penalty * (abs(g) - abs(trial_g))
        trial_slope = dot(trial_gradient, trial_gradient) ** 0.5
        accepted = active & (gain > 0) & (trial_slope > 0) & (trial_slope < np.inf)
        fraction = where(accepted, least(1.0, 4 * fraction), 0.5 * fraction)
        last_u, last_aside = u, aside
        u, g = where(accepted, trial, u), where(accepted, trial_g, g)
        gradient, slope = where(accepted, trial_gradient, gradient), where(accepted, trial_slope, slope)

    failure = where(defined, where(active, Status.EXHAUSTED, Status.STALLED), Status.UNDEFINED)
    return where(converged, Status.CONVERGED, failure), counts, where(converged, beta + gap, np.nan), alpha, u


def _importance(limit_state: LimitState, alpha: Array, u: Array) -> Array:
    """Alpha by variable. With correlation it is taken in the correlated normals, whose order is no matter."""
    if limit_state.cholesky is None:
        return alpha + 0.0  # turns -0.0 into 0.0
    gamma = 0.0 - limit_state.value_and_slopes(u)[1]
    return np.asarray(gamma / np.linalg.norm(gamma, axis=0))
