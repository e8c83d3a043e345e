"""Where a margin changes sign along a line, for many lines at once."""

from typing import Protocol, Self

import numpy as np

from shiprel_core.arrays import Array, Flags

_TOLERANCE = 2e-4  # in standard normal space; a probability errs by beta times this
_MOST_STEPS = 60
_PEAK_KNOTS, _PEAK_HALVINGS = 9, 12


class Curves(Protocol):
    """A margin along each of many lines."""

    def __call__(self, distance: Array) -> Array: ...

    def only(self, cells: Flags) -> Self: ...


def crossings(curves: Curves, start: Array, end: Array, at_start: Array, at_end: Array) -> tuple[Array, int]:
    """Return where each margin changes sign between its start and its end, and how many values that took.

    This is false position as Anderson and Björck mended it. An interval that will not shrink, as at a jump, is halved.
    """
    found, open_lines = np.empty(len(start)), np.arange(len(start))
    far, near, at_far, at_near = start, end, at_start, at_end
    evaluations, earlier_width = 0, np.full(len(start), np.inf)
    for step in range(_MOST_STEPS):
        share = at_near / (at_near - at_far)
        usable = (share >= 0) & (share <= 1) & np.isfinite(at_far)
        if step % 4 == 3:
            usable &= np.abs(far - near) < earlier_width / 4
            earlier_width = np.abs(far - near)
        # A step of at least the tolerance closes the interval from the other side once the root is near.
        length = np.maximum(np.where(usable, share, 0.5) * np.abs(far - near), _TOLERANCE / 2)
        trial = near + np.copysign(length, far - near)
        at_trial = curves(trial)
        evaluations += len(trial)

        crossed = (at_trial > 0) != (at_near > 0)
        damping = 1 - at_trial / at_near
        at_far = np.where(crossed, at_near, at_far * np.where(damping > 0, damping, 0.5))
        far, near, at_near = np.where(crossed, near, far), trial, at_trial
        found[open_lines] = (far + near) / 2
        going = np.abs(far - near) > _TOLERANCE
        if not going.any():
            break
        if going.mean() < 0.6:
            curves = curves.only(going)
            open_lines, far, near, at_far, at_near, earlier_width = (
                open_lines[going],
                *(each[going] for each in (far, near, at_far, at_near, earlier_width)),
            )
    return found, evaluations


def holding_places(curves: Curves, reach: Array) -> tuple[Array, Array, int]:
    """For margins that rise and then fall: return a place where each holds, or else its peak, and the margin there.

    The last value is how many margins that took.
    """
    knots = np.linspace(-1, 1, _PEAK_KNOTS)[:, None] * reach
    margins = np.array([curves(row) for row in knots])
    places, best = knots[margins.argmax(axis=0), np.arange(len(reach))], margins.max(axis=0)
    failing = best <= 0
    if failing.any():
        curves, place, at_place = curves.only(failing), places[failing], best[failing]
        width = reach[failing] / (_PEAK_KNOTS - 1)
        for _ in range(_PEAK_HALVINGS):
            for trial in (place - width, place + width):
                at_trial = curves(trial)
                place, at_place = np.where(at_trial > at_place, trial, place), np.maximum(at_trial, at_place)
            width = width / 2
        places[failing], best[failing] = place, at_place
    return places, best, margins.size + 2 * _PEAK_HALVINGS * int(failing.sum())
