"""The regions of a mode that has a kink or a jump: those that `auto` would sample about."""

import numpy as np

from shiprel_core.arrays import Array
from shiprel_core.monitor import SILENT
from shiprel_core.reliability.centres import branch_centres, distinct
from shiprel_core.reliability.limit_state import LimitState
from shiprel_core.reliability.margin import Margin
from shiprel_core.reliability.simulation.density import region_centres
from shiprel_core.reliability.simulation.subset import descend

_SCOUTS = 1000
# These are distances in standard normal space.
_DEEP_INSIDE = 0.9  # a corner of many pieces, where a system's few first points would else all fall outside it
_FURTHEST = 5.0  # beyond the nearest centre, which as a corner may hold far less than its distance says


def kinked_regions(state: LimitState, known: list[tuple[float, Array]], scouted: bool) -> list[tuple[float, Array]]:
    """Return the beta and alpha of the `known` design points and of all other regions, the nearest first.

    They are read off the formula. If it is `scouted`, a subset run and searches from further starts add to them.
    """
    size = len(state.names)
    factor = np.eye(size) if state.cholesky is None else state.cholesky
    with np.errstate(all="ignore"):
        fails_at_origin = bool(state.value(np.zeros((size, 1)))[0] <= 0)
        margin = Margin(state, fails_at_origin)
        if scouted:
            centres = region_centres(margin, [], descend(margin, np.random.default_rng(0), _SCOUTS, SILENT), SILENT)[0]
        else:
            centres = branch_centres(margin, SILENT)
        centres = distinct(np.hstack([centres, branch_centres(margin, SILENT, _DEEP_INSIDE)]))

    # Alpha is by variable, and the factor turns it into the independent normals.
    known_directions = np.array([factor.T @ alpha for _, alpha in known]).reshape(-1, size)
    known_directions /= np.linalg.norm(known_directions, axis=1, keepdims=True)
    known_points = known_directions * np.array([beta for beta, _ in known])[:, None]
    found = list(known)
    for centre in centres.T:
        beta = float(np.linalg.norm(centre)) * (-1 if fails_at_origin else 1)
        if beta and np.linalg.norm(known_points - centre, axis=1).min(initial=np.inf) > 0.5:
            alpha = centre / beta if state.cholesky is None else np.linalg.lstsq(factor.T, centre / beta)[0]
            found.append((beta, alpha))
    found.sort(key=lambda each: abs(each[0]))
    return [each for each in found if abs(each[0]) <= abs(found[0][0]) + _FURTHEST]
