"""What a kind of analysis must say about its modes for them to be solved as a system."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from shiprel_core.arrays import Array
from shiprel_core.events.levels import Loss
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
    def functions(self) -> ModeFunctions:
        """The limit states as they are, in any configuration."""

    @abstractmethod
    def without(self, member: str) -> "ModeSolver":
        """Return what solves the modes when this member, once it is lost, keeps no load, as it was never there."""

    @abstractmethod
    def likeness(self, member: str) -> Hashable:
        """Return a key that members share if the system is as weak without one of them as without another."""

    @property
    def keeps_load(self) -> bool:
        """Whether a failed member goes on carrying some of its load."""
        return False

    @property
    def planes_are_exact(self) -> bool:
        """Whether every limit state is linear in normal variables."""
        return False


ModeSolver = Callable[[Sequence[Loss], Monitor], SolvedModes]
