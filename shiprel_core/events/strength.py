"""Reserve and residual strength: how far the load can be raised before a structure with no scatter fails."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

from shiprel_core.arrays import Array, Flags, Indices
from shiprel_core.events.logic import Gate, Redundancy
from shiprel_core.events.simulated.sparing import can_spare
from shiprel_core.monitor import Monitor

MOST_FACTOR = 1024.0  # a structure that stands so many times its load has no collapse load
_HALVINGS = 20

# The margin of each mode (a row) in each structure (a column), under a factor on the load for each structure.
Margins: TypeAlias = Callable[[Array], Array]


@dataclass(frozen=True)
class Strength:
    """`reserve` is the collapse load over the design load, and `without` has the same with each member absent.

    It is infinite if no load brings collapse.
    """

    reserve: float
    without: Mapping[str, float]

    def residual(self, member: str) -> float | None:
        """Return the collapse load without a member over that with it. One that cannot be spared leaves none."""
        return self.without.get(member, 0.0) / self.reserve if 0 < self.reserve < np.inf else None


def first_failing(fails: Callable[[Array], Flags], start: Array) -> Array:
    """Return for each case the least factor from `start` on at which it fails; infinite if there is none."""
    low, high = start.copy(), start.copy()
    searching = ~fails(high)
    while searching.any():
        low, high = np.where(searching, high, low), np.where(searching, np.maximum(1.0, 2 * high), high)
        searching &= (high <= MOST_FACTOR) & ~fails(high)
    for _ in range(_HALVINGS if (low < high).any() else 0):
        middle = (low + high) / 2
        failed = fails(middle)
        low, high = np.where(failed, low, middle), np.where(failed, middle, high)
    return np.where(high > MOST_FACTOR, np.inf, high)


def collapse_factors(
    margins_with: Callable[[Flags], Margins], redundancy: Redundancy, owners: Indices, lost: Flags, monitor: Monitor
) -> Array:
    """Return the factor on the load at which each structure collapses, as the load rises and members fail in turn.

    `lost` has a row for each redundant member and a column for each structure. `owners` has each mode's redundant
    member, or one past the last.
    """
    factors, going, lost = np.zeros(lost.shape[1]), np.arange(lost.shape[1]), lost.copy()
    membership = (owners == np.arange(len(lost) + 1)[:, None]).astype(float)
    while going.size:
        monitor.check()
        own = lost[:, going]
        gone = np.vstack([own, np.zeros((1, len(going)), dtype=bool)])[owners]
        factors[going], modes = _next_failure(margins_with(own), gone, factors[going])
        failed = membership @ modes > 0
        lost[:, going] |= failed[:-1]
        stands = ~failed[-1] & can_spare(redundancy, lost[:, going])
        going = going[stands & np.isfinite(factors[going])]
    return factors


def _next_failure(margins: Margins, gone: Flags, start: Array) -> tuple[Array, Flags]:
    """The next factor at which a mode fails that is not `gone`, and all that then do. So does one with no margin."""

    def failing(factors: Array) -> Flags:
        return np.asarray(~(margins(factors) > 0) & ~gone)

    factors = first_failing(lambda at: np.asarray(failing(at).any(axis=0)), start)
    return factors, failing(np.minimum(factors, MOST_FACTOR))


def tree_factors(tree: Gate, of_modes: Mapping[str, Array]) -> Array:
    """Return the factors at which the top event happens, from those at which each mode fails."""
    known: dict[Gate | str, Array] = dict(of_modes.items())
    for gate in tree.gates():
        known[gate] = np.sort([known[each] for each in gate.inputs], axis=0)[gate.k - 1]
    return known[tree]
