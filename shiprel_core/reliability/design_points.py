"""FORM from many starts, for limit states that fail in more than one way."""

import math
from dataclasses import dataclass

import numpy as np
from scipy.special import ndtr, ndtri

from shiprel_core.arrays import Array
from shiprel_core.probability.bivariate import ditlevsen_bounds
from shiprel_core.reliability.form import FormResult, Status, form
from shiprel_core.reliability.limit_state import LimitState
from shiprel_core.reliability.sorm import curvatures

MOST_POINTS = 12
SEARCHED_AXES = 12
_SAME_DIRECTION = 0.98  # the cosine above which two points count as one
_LEAST_SHARE = 1e-3  # of the nearest point's probability
_PROBES, _RESTART_ITERATIONS = 4000, 80


@dataclass(frozen=True, eq=False)
class DesignPoint:
    solution: FormResult
    beta: float
    u: Array
    curvatures: Array
    directions: Array


@dataclass(frozen=True, eq=False)
class DesignPoints:
    """`nearest` is the first of `points`, or says why there are none."""

    nearest: FormResult
    points: tuple[DesignPoint, ...]

    @property
    def beta(self) -> float | None:
        """The index of all points together: that of Ditlevsen's upper bound on the union of their planes."""
        if len(self.points) < 2:
            return self.nearest.beta
        beyond = min(self._bounds()[1], 1 - 1e-16)
        return -float(ndtri(beyond)) * math.copysign(1, self.points[0].beta)

    @property
    def pf(self) -> float | None:
        return None if self.beta is None else float(ndtr(-self.beta))

    @property
    def may_be_exact(self) -> bool:
        """Whether the surface is plane at every point, no point is left out, and their overlap is known closely."""
        if not 0 < len(self.points) < MOST_POINTS:
            return False
        flat = all((np.abs(point.curvatures) < 1e-6).all() for point in self.points)
        return flat and (len(self.points) == 1 or math.isclose(*self._bounds(), rel_tol=1e-3))

    def _bounds(self) -> tuple[float, float]:
        distances = np.array([abs(point.beta) for point in self.points])
        directions = np.array([point.u / np.linalg.norm(point.u) for point in self.points])
        return ditlevsen_bounds(distances, directions @ directions.T)


def find_design_points(limit_state: LimitState) -> DesignPoints:
    """The starts are fixed, so the outcome depends on no seed."""
    first = form(limit_state)[0]
    if first.status is Status.CERTAIN or not limit_state.names:
        return DesignPoints(first, ())
    batch = form(limit_state, _starts(limit_state, first), _RESTART_ITERATIONS)
    with np.errstate(all="ignore"):
        at_origin = float(limit_state.value(np.zeros((len(limit_state.names), 1)))[0])
    candidates = [
        (float(each.beta or 0), each) for each in (first, *map(batch.__getitem__, range(len(batch.beta)))) if each.u
    ]
    points: list[DesignPoint] = []
    saddles: list[DesignPoint] = []
    # A point whose beta has the wrong sign is on the far side of a region, where the surface is left again.
    for beta, solution in sorted(candidates, key=lambda each: round(abs(each[0]), 6)):
        u = np.array(list(solution.u.values()))
        if beta * at_origin < -1e-12 * abs(at_origin) or any(_alike(u, each.u) for each in points + saddles):
            continue
        if len(points) == MOST_POINTS or (points and not _matters(beta, points[0].beta)):
            break
        point = DesignPoint(solution, beta, u, *curvatures(limit_state, u))
        (saddles if (1 + beta * point.curvatures < -1e-3).any() else points).append(point)
    if saddles and (not points or abs(saddles[0].beta) < abs(points[0].beta) - 1e-6):
        points = []  # a nearer point exists, and no search reached it
    stalled = FormResult(Status.STALLED, first.iterations, None, {}, {}, {})
    return DesignPoints(points[0].solution if points else stalled if first.u else first, tuple(points))


def _matters(beta: float, nearest: float) -> bool:
    return abs(nearest) > 1e-6 and bool(ndtr(-abs(beta)) > _LEAST_SHARE * ndtr(-abs(nearest)))


def _alike(u: Array, other: Array) -> bool:
    return bool(u @ other >= _SAME_DIRECTION * np.linalg.norm(u) * np.linalg.norm(other))


def _starts(limit_state: LimitState, first: FormResult) -> Array:
    """Along the axes, opposite the first point, and at the nearest of some widely scattered points that fail."""
    size, random = len(limit_state.names), np.random.default_rng(0)
    reach = max(3.0, min(abs(first.beta or 0), 10.0))
    axes = np.eye(size) if size <= SEARCHED_AXES else np.linalg.qr(random.standard_normal((size, SEARCHED_AXES)))[0]
    starts = reach * np.hstack([axes, -axes])
    if first.u:
        point = np.array(list(first.u.values()))[:, None]
        starts = np.hstack([starts, -point, point + 0.2 * axes[:, :4]])
    probes = random.standard_normal((size, _PROBES)) * np.linspace(1, 1.5 * reach, _PROBES)
    with np.errstate(all="ignore"):
        g = limit_state.value(np.hstack([np.zeros((size, 1)), probes]))
    across = probes[:, g[1:] > 0 if g[0] <= 0 else g[1:] <= 0]
    across = across[:, np.argsort(np.linalg.norm(across, axis=0))]
    chosen: list[Array] = []
    while across.size and len(chosen) < 2 * MOST_POINTS:
        chosen.append(across[:, :1])
        cosines = across[:, 0] @ across / (np.linalg.norm(across[:, 0]) * np.linalg.norm(across, axis=0))
        across = across[:, cosines < 0.9]
    every: Array = np.hstack([starts, *chosen])
    return every + 0.02 * random.standard_normal(every.shape)
