"""The values and gradients of many smooth pieces of one formula, each at a point of its own."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from shiprel_core.arrays import Array, Batched, Indices
from shiprel_core.reliability.branches import COMPARISONS, Piece, flattened
from shiprel_core.reliability.limit_state import LimitState
from shiprel_core.reliability.program import Instruction

_FREE = -1
# Steps have no slope to follow, so a search takes the line through their middles.
_STAIRS = {"floor": -0.5, "ceil": 0.5}


class Pieces:
    """A column for each piece. Where a piece makes no choice at a kink or a jump, the formula makes its own."""

    def __init__(self, limit_state: LimitState, pieces: Sequence[Piece]) -> None:
        self.limit_state, self.steps = limit_state, flattened(limit_state.program)
        self.sides: dict[int, Indices] = defaultdict(lambda: np.full(len(pieces), _FREE))
        self.signs: dict[int, Array] = defaultdict(lambda: np.zeros(len(pieces)))
        for column, piece in enumerate(pieces):
            for slot, side in piece.choices:
                self.sides[slot][column] = side
            for slot, sign in piece.terms:
                self.signs[slot][column] += sign

    def value_and_gradient(self, u: Array, columns: Indices) -> tuple[Array, Array]:
        """Return both for these of the pieces, in standard normal space. `u` has a point for each of them."""
        state, program = self.limit_state, self.limit_state.program
        mapped = [each.transform(z) for each, z in zip(state.distributions, state.correlated(u), strict=True)]
        values = [*(x for x, _ in mapped), *program.slots[program.size :]]
        partials: dict[int, list[Batched]] = {}
        for step in self.steps:
            forced = self.sides[step.target][columns] if step.target in self.sides else np.full(len(columns), _FREE)
            values[step.target], partials[step.target] = _apply(step, [values[i] for i in step.arguments], forced)

        slopes = {slot: signs[columns] for slot, signs in self.signs.items()}
        value = sum((_times(signs, values[slot]) for slot, signs in slopes.items()), np.zeros(len(columns)))
        for step in reversed(self.steps):
            slope = slopes.pop(step.target, None)
            for slot, partial in zip(step.arguments, partials.pop(step.target), strict=True):
                if slope is not None and program.slots[slot] is None:
                    slopes[slot] = slopes.get(slot, 0.0) + _times(slope, partial)
        gradient = np.zeros_like(u)
        for index, (_, stretch) in enumerate(mapped):
            gradient[index] = slopes.get(index, 0.0) * stretch
        return value, gradient if state.cholesky is None else state.cholesky.T @ gradient


def _times(weight: Array, value: Batched) -> Array:
    """A branch that is not taken has no weight, and may be undefined."""
    return weight * value if isinstance(value, float) else np.where(weight == 0, 0.0, weight * value)


def _apply(step: Instruction, operands: list[Batched], forced: Indices) -> tuple[Batched, list[Batched]]:
    """The result of a step, and its derivative by each operand."""
    free = forced == _FREE
    if step.name in ("min", "max"):
        stacked = np.array([np.broadcast_to(each, forced.shape) for each in operands])
        side = np.where(free, stacked.argmin(axis=0) if step.name == "min" else stacked.argmax(axis=0), forced)
        return stacked[side, np.arange(len(side))], [side == index for index in range(len(operands))]
    if step.name == "abs":
        sign = np.where(np.where(free, operands[0] < 0, forced), -1.0, 1.0)
        return sign * operands[0], [sign]
    if step.name in _STAIRS:
        return operands[0] + _STAIRS[step.name], [1.0]
    result = step.operation.apply(*operands)
    if step.name in COMPARISONS:
        return np.where(free, result, forced), [0.0, 0.0]
    return result, [partial(result, *operands) for partial in step.operation.partials]
