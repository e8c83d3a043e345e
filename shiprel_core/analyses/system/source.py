"""What a kind of analysis must say about its modes for them to be solved as a system."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from shiprel_core.arrays import Array, Flags
from shiprel_core.events.levels import Loss
from shiprel_core.events.strength import Margins
from shiprel_core.monitor import Monitor
from shiprel_core.reliability.limit_state import LimitState
from shiprel_core.reliability.simulation.modes.functions import ModeFunctions
from shiprel_core.reliability.solutions import Solutions


@dataclass(frozen=True, eq=False)
class SolvedModes(ABC):
    """The arrays have a row for each configuration and a column for each mode.

    A mode that FORM has not solved has its beta or its pf `given`; those arrays are NaN elsewhere.
    """

    names: tuple[str, ...]
    members: tuple[str, ...]
    losses: tuple[Loss, ...]
    present: NDArray[np.bool_]
    solutions: Solutions
    given_beta: Array
    given_pf: Array

    @abstractmethod
    def loadings(self) -> Array:
        """For each cell, its alpha in independent standard normal variables that more than one mode may use."""

    @abstractmethod
    def limit_state(self, configuration: int, mode: int) -> tuple[Hashable, Callable[[], LimitState]]:
        """A key that equal cases share, and a way to build the limit state of a cell that FORM has solved."""

    @abstractmethod
    def functions(self, absent: str | None = None) -> ModeFunctions:
        """The limit states as they are, in any configuration. An `absent` member keeps no load once it is lost."""

    @abstractmethod
    def solver(self, *, absent: str | None = None, share: float | None = None) -> "ModeSolver":
        """Return what solves the same modes with an `absent` member, or with another `kept_share`."""

    @abstractmethod
    def likeness(self, member: str) -> Hashable:
        """Return a key that members share if the system is as weak without one of them as without another."""

    @abstractmethod
    def load_margins(self, absent: str | None) -> Callable[[Flags], Margins]:
        """Return what gives the margins with no scatter under a scaled load, from the redundant members lost."""

    @property
    @abstractmethod
    def scaled_load(self) -> str:
        """What the `load_margins` scale, in words. It is empty if there is no such load."""

    @property
    @abstractmethod
    def kept_share(self) -> float:
        """The share of its load that a failed member goes on carrying."""

    @property
    def can_keep_load(self) -> bool:
        """Whether the limit states follow the `kept_share`."""
        return True

    @property
    def keeps_variables(self) -> bool:
        """Whether each mode has the same variables whatever the `kept_share`."""
        return True

    @property
    def planes_are_exact(self) -> bool:
        """Whether every limit state is linear in normal variables."""
        return False


ModeSolver = Callable[[Sequence[Loss], Monitor], SolvedModes]
