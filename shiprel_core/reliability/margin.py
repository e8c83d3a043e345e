"""The view of a limit state that searches and simulations work on."""

from dataclasses import dataclass

import numpy as np

from shiprel_core.arrays import Array
from shiprel_core.reliability.limit_state import LimitState


@dataclass(frozen=True)
class Margin:
    """The event whose probability is sought is margin <= 0: failure, or survival if `flipped`.

    Methods for rare events seek whichever is the rarer. A point where g is undefined has a margin of -inf,
    so that it counts among the hits and its share of them can be told.
    """

    limit_state: LimitState
    flipped: bool = False

    @property
    def size(self) -> int:
        return len(self.limit_state.names)

    def __call__(self, u: Array) -> Array:
        return self.of(self.limit_state.value(u))

    def of(self, g: Array) -> Array:
        """Return the margin at these values of g."""
        margin = np.clip(1e-300 - g if self.flipped else g, -1e300, 1e300)
        return np.where(np.isnan(g), -np.inf, margin)
