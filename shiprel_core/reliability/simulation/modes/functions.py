"""What a kind of analysis says about the limit states of its modes, so that they can be simulated together."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np

from shiprel_core.arrays import Array, Flags, Indices
from shiprel_core.probability.distributions import Distribution
from shiprel_core.reliability.program import Program

ABSENT = -1


@dataclass(frozen=True, eq=False)
class Space:
    """All random variables of a system. Variable v has the standard normal value common[v] . c + own[v] e_v.

    The factors c and the e_v are independent standard normal variables. With no correlation there is no factor.
    """

    distributions: tuple[Distribution, ...]
    common: Array
    own: Array

    @classmethod
    def of(cls, distributions: Sequence[Distribution], factor: Array | None = None) -> Self:
        """`factor` is any matrix that turns independent normals into the correlated ones."""
        if factor is None:
            return cls(tuple(distributions), np.zeros((len(distributions), 0)), np.ones(len(distributions)))
        reach = np.count_nonzero(factor, axis=0)
        return cls(tuple(distributions), factor[:, reach > 1], np.linalg.norm(factor[:, reach == 1], axis=1))


class Batch(NamedTuple):
    """Modes that one program serves. Its values have a row for each mode and a column for each structure.

    The program's first variables are random: `variables` has a row for each, with its number in the space for each
    mode. Those after them are the `parameters`, which have a value for each structure or each cell. A constant of
    the program may be an array, from which `case` picks. A cell whose case is ABSENT is no part of the batch.
    """

    modes: Indices
    variables: Indices
    program: Program
    case: Indices
    parameters: tuple[Array, ...] = ()


class Region(NamedTuple):
    """A design point of a mode, with the alpha of each of its variables.

    That of a `kinked` mode may be the centre of a corner, or lie at a jump.
    """

    mode: int
    beta: float
    variables: Indices
    alpha: Array
    kinked: bool = False


class ModeFunctions(ABC):
    """`lost` always has a row for each redundant member, and a column for each structure or one for all.

    `regions` say where to look first in the whole structure, and `later_regions` once members are lost.
    """

    mode_count: int
    space: Space
    regions: Sequence[Region]
    # The modes that have no limit state, but a probability that is drawn anew on each level.
    given: Indices = np.zeros(0, dtype=np.intp)
    # Whether a mode feels only how many members are lost, and not which.
    by_count: bool = False

    @abstractmethod
    def batches(self, lost: Flags) -> Iterator[Batch]:
        """The modes that have a limit state. That of a lost member may be among them, and is not used."""

    def later_regions(self) -> Sequence[Region]:
        """Return those that a loss may open in a mode with a kink or a jump."""
        return ()

    def given_log_survival(self, lost: Flags) -> Array:
        """Return ln(1 - pf), with a row for each of the `given` modes."""
        return np.zeros((0, lost.shape[1]))

    def explain_undefined(self, mode: int, lost_count: int, values: Array) -> str | None:
        """Say why a mode's g is not a number at these values of all variables; None if that counts as failure."""
        return None
