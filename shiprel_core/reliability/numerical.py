"""A limit state whose g is a function of arrays and no formula, so that its gradient is found by differences."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import TypeAlias

import numpy as np

from shiprel_core.arrays import Array, Batched
from shiprel_core.probability.distributions import Distribution
from shiprel_core.reliability.formula import parse
from shiprel_core.reliability.limit_state import LimitState
from shiprel_core.reliability.program import Program

Function: TypeAlias = Callable[[Mapping[str, Array]], Array]

_STEP = 1e-5  # of a standard deviation


class _NumericalProgram(Program):
    def __init__(self, function: Function, variables: Mapping[str, Distribution], operations: int) -> None:
        super().__init__(parse("0"), tuple(variables), {})
        self._function, self._names, self._operations = function, tuple(variables), operations
        self._steps = [_STEP * each.moments[1] for each in variables.values()]

    @property
    def operations(self) -> int:
        return self._operations

    def value(self, x: Sequence[Batched]) -> Batched:
        """Return g in the shape of the variables, even if none of them has any effect on it."""
        return np.broadcast_to(self._function(dict(zip(self._names, x, strict=True))), np.shape(x[0]))

    def value_and_gradient(self, x: Sequence[Batched]) -> tuple[Batched, list[Batched]]:
        """Work out the point and a step to each side of it along each variable, all in one call."""
        moves = np.hstack([np.zeros((self.size, 1)), np.eye(self.size), -np.eye(self.size)])
        g = self.value([np.add.outer(move * step, at) for move, step, at in zip(moves, self._steps, x, strict=True)])
        ahead, behind = g[1 : self.size + 1], g[self.size + 1 :]
        return g[0], [(one - other) / (2 * step) for one, other, step in zip(ahead, behind, self._steps, strict=True)]


class NumericalLimitState(LimitState):
    """`function` takes the variables by name, as arrays of one shape whose last axis is the rows, and returns g.

    It must have a value everywhere. `operations` is about how many it takes, by which a simulation plans its work.
    """

    def __init__(
        self,
        function: Function,
        variables: Mapping[str, Distribution],
        operations: int,
        *,
        rows: int = 1,
        correlations: Iterable[tuple[str, str, float]] = (),
    ) -> None:
        super().__init__(parse("0"), variables, rows=rows, correlations=correlations)
        self.program = _NumericalProgram(function, variables, operations)

    def certain_beta(self) -> Array:
        """Nothing can be proved of a function."""
        return np.full(self.rows, np.nan)
