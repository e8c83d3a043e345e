"""What the simulation needs of a system: its random modes, and when it collapses."""

from dataclasses import dataclass
from functools import cached_property
from typing import Protocol

import numpy as np

from shiprel_core.arrays import Array, Flags, Indices
from shiprel_core.events.diagram import Diagram
from shiprel_core.events.logic import Redundancy


class Structures(Protocol):
    """Random structures, in each of which the modes fail independently of each other."""

    work: float  # rough nanoseconds so far
    undefined: Indices  # its first row is not negative for a structure in which some g had no value

    def log_survival(self, columns: Indices, lost: Flags) -> Array:
        """Return ln(1 - pf) with a row for each mode, for some of the structures taken by themselves.

        `lost` has a row for each redundant member, and a column for each of those structures or one for all. In one
        structure, a persistent mode that holds where it is weaker also holds where it is stronger.
        """

    def explain_undefined(self, column: int) -> str | None:
        """Say why a g is not a number in this structure; None if that counts as failure."""


class Modes(Protocol):
    """Modes that share the `size` independent standard normal coordinates of a point."""

    size: int
    persistent: Flags  # the other modes are drawn anew on each level

    def at(self, points: Array, blur: float = 0.0) -> Structures:
        """The structures at these points. A `blur` smears the margins, so that a near miss counts a little."""


@dataclass(frozen=True, eq=False)
class Logic:
    """`owners` has for each mode its redundant member, or one past the last. A fault tree has a `diagram` instead.

    A member may be absent from the start: a redundant one by its number in `absent`, and one of a fault tree by the
    numbers of its modes in `failed`. Several numbers in `absent` share out the structures in equal runs, one to each.
    """

    redundancy: Redundancy
    owners: Indices
    diagram: Diagram | None = None
    absent: tuple[int, ...] = ()
    failed: tuple[int, ...] = ()

    def start(self, count: int) -> Flags:
        """Return what so many structures lack on level 1, with a column for each or one for all."""
        if len(self.absent) < 2:
            return np.isin(np.arange(self.members), self.absent)[:, None]
        return np.asarray(np.arange(self.members)[:, None] == np.repeat(self.absent, count // len(self.absent)))

    @property
    def members(self) -> int:
        """How many are redundant."""
        return len(self.redundancy.members)

    @property
    def can_collapse(self) -> bool:
        """It cannot if every member is redundant and all may be lost."""
        return bool((self.owners == self.members).any()) or self.redundancy.can_run_out

    def by_member(self, log_survival: Array) -> Array:
        """Sum the modes of each redundant member, and in a last row all the others."""
        return np.asarray(self._membership @ log_survival)

    def of_lost(self, lost: Flags) -> Flags:
        """Mark the modes of the lost members."""
        return np.asarray(np.vstack([lost, np.zeros((1, lost.shape[1]), dtype=bool)])[self.owners])

    @cached_property
    def _membership(self) -> Array:
        return np.asarray(self.owners == np.arange(self.members + 1)[:, None], dtype=float)
