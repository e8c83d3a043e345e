"""The likeliest point of every region of failure that can be found, for a simulation to sample about.

FORM wants a few points to many digits. This search wants hundreds, roughly, and also those in a corner or at a jump,
where FORM has none. Each step goes to the nearest point at which all the tangent planes of a region's pieces fail.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from shiprel_core.arrays import Array, Indices
from shiprel_core.monitor import Monitor
from shiprel_core.reliability.branches import Piece, Region, failure_regions
from shiprel_core.reliability.margin import Margin
from shiprel_core.reliability.pieces import Pieces

# The part of each step that is taken. It shrinks, so that a search on a curved surface settles.
_STEP_FRACTIONS = (1.0,) * 8 + (0.5,) * 8 + (0.25,) * 8
# These are distances in standard normal space.
_LONGEST_STEP = 3.0
_SETTLED, _NEARLY_SETTLED = 0.05, 0.5
_INSIDE_A_CORNER = 0.3  # few samples about the very tip of a corner would fall within it
_SAME_POINT = 0.5
_VALUES_AT_ONCE = 4_000_000


def branch_centres(margin: Margin, monitor: Monitor, inside: float = _INSIDE_A_CORNER) -> Array:
    """Return, as columns, the centres of the regions that the formula's kinks and jumps set apart.

    That of a corner lies so far `inside` each of its pieces.
    """
    regions = failure_regions(margin.limit_state, margin.flipped)
    # Just off the origin, where a square has no slope.
    starts = 0.05 * np.random.default_rng(0).standard_normal((margin.size, len(regions)))
    return _search_in_batches(margin, regions, starts, inside, monitor)


def centres_from(margin: Margin, starts: Array, monitor: Monitor) -> Array:
    """Return the centres that are reached from those of the starts at which g is nearer to failing than at 0."""
    values = margin(np.hstack([np.zeros((margin.size, 1)), starts]))
    starts = starts[:, values[1:] < values[0]]
    whole = (Piece(((margin.limit_state.program.output, -1 if margin.flipped else 1),)),)
    return _search_in_batches(margin, [whole] * starts.shape[1], starts, _INSIDE_A_CORNER, monitor)


def distinct(points: Array) -> Array:
    """Return the columns by rising distance from the origin, without those that lie close to an earlier one."""
    squares = (points * points).sum(axis=0)
    order = np.argsort(squares, kind="stable")
    rows, squares = np.ascontiguousarray(points.T[order]), squares[order]
    kept = np.ones(len(rows), dtype=bool)
    for index in range(len(rows)):
        if kept[index]:
            later = slice(index + 1, None)
            kept[later] &= squares[index] + squares[later] - 2 * rows[later] @ rows[index] > _SAME_POINT**2
    return np.asarray(rows[kept].T)


def _search_in_batches(
    margin: Margin, regions: Sequence[Region], starts: Array, inside: float, monitor: Monitor
) -> Array:
    values = sum(map(len, regions)) * len(margin.limit_state.program.slots)
    batches = np.array_split(np.arange(len(regions)), 1 + values // _VALUES_AT_ONCE)
    found = [_search(margin, [regions[i] for i in own], starts[:, own], inside, monitor) for own in batches if own.size]
    return np.hstack([np.zeros((margin.size, 0)), *found])


def _search(margin: Margin, regions: Sequence[Region], u: Array, inside: float, monitor: Monitor) -> Array:
    """The centres of the regions in which the search settles."""
    pieces = Pieces(margin.limit_state, [piece for region in regions for piece in region])
    sizes = np.array([len(region) for region in regions])
    owner: Indices = np.repeat(np.arange(len(regions)), sizes)
    remaining = np.full(len(regions), np.inf)  # the length of the last step; NaN once a region is given up
    for fraction in _STEP_FRACTIONS:
        monitor.check()
        active: NDArray[np.bool_] = remaining > _SETTLED
        if not active.any():
            break
        columns: Indices = np.flatnonzero(active[owner])
        points = u[:, owner[columns]]
        step = _nearest(*pieces.value_and_gradient(points, columns), points, sizes[active], inside) - u[:, active]
        remaining[active] = np.linalg.norm(step, axis=0)
        u[:, active] += step * np.minimum(fraction, _LONGEST_STEP / remaining[active])
    return u[:, remaining < _NEARLY_SETTLED]


def _nearest(values: Array, gradients: Array, points: Array, sizes: Indices, inside: float) -> Array:
    """For each run of `sizes` pieces, the nearest point at which all their planes fail; NaN if there is none."""
    slopes = np.linalg.norm(gradients, axis=0)
    always = (slopes == 0) & (values <= 0)
    normals = np.where(always, 0.0, -gradients / slopes)
    distances = np.where(always, -1.0, (normals * points).sum(axis=0) + values / slopes)
    firsts = np.cumsum(sizes) - sizes
    nearest: Array = normals[:, firsts] * np.maximum(0, distances[firsts])
    for region in np.flatnonzero(sizes > 1):
        own = slice(firsts[region], firsts[region] + sizes[region])
        nearest[:, region] = _corner(normals[:, own], distances[own] + inside)
    return nearest


def _corner(normals: Array, distances: Array) -> Array:
    """The shortest u with normal . u >= distance for every plane, as a problem of non-negative least squares."""
    from scipy.optimize import nnls  # slow to import

    system, nowhere = np.vstack([normals, distances]), np.full(len(normals), np.nan)
    if not np.isfinite(system).all():
        return nowhere
    target = np.append(np.zeros(len(normals)), 1.0)
    try:
        residual = system @ nnls(system, target)[0] - target
    except RuntimeError:  # it did not converge
        return nowhere
    return np.asarray(-residual[:-1] / residual[-1]) if residual[-1] < -1e-9 else nowhere
