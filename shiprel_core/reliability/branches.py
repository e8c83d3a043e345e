"""The ways to fail that can be read off a formula's kinks and jumps.

R - max(S1, S2) fails where R - S1 does or R - S2 does: two regions of one smooth piece each. max(R1, R2) - S fails
where R1 - S and R2 - S both do: one region of two pieces. A comparison adds a region for each of its outcomes, with
the condition as a further piece. The regions only tell a simulation where to look, so they need not be exact.
"""

from collections import Counter
from collections.abc import Iterable, Sequence
from functools import reduce
from typing import NamedTuple, TypeAlias

import numpy as np

from shiprel_core.arrays import Array
from shiprel_core.reliability.limit_state import LimitState
from shiprel_core.reliability.program import Instruction, Program

MOST_PIECES = 2500
# For each comparison, the sign that makes `first - second` negative when it is true.
COMPARISONS = {"<": 1, "<=": 1, ">": -1, ">=": -1}
_BRANCHING = ("min", "max", "abs", *COMPARISONS)
_LOW, _HIGH = 1, -1

# Pairs of a kink's or a jump's slot and the side that is taken there: the index of an argument of min or max,
# 0 or 1 for the plus or minus of abs, and the value of a comparison.
Choices: TypeAlias = tuple[tuple[int, int], ...]


class Piece(NamedTuple):
    """Holds where the sum of sign times slot over its `terms` is at or below 0, given its `choices`."""

    terms: tuple[tuple[int, int], ...]
    choices: Choices = ()


Region: TypeAlias = tuple[Piece, ...]


class _Way(NamedTuple):
    """A way for a value to be low or high: it is so with each of its `variants`, and the `conditions` hold."""

    variants: tuple[Choices, ...] = ((),)
    conditions: tuple[Piece, ...] = ()


# None stands for more ways than can be followed.
_Ways: TypeAlias = list[_Way] | None
_SMOOTH = [_Way()]


def flattened(program: Program) -> list[Instruction]:
    """Return the instructions with each chain of min or of max joined into one that takes all its arguments."""
    uses = Counter(slot for step in program.instructions for slot in step.arguments)
    steps: dict[int, Instruction] = {}
    for step in program.instructions:
        arguments: list[int] = []
        for slot in step.arguments:
            inner = steps.get(slot)
            if inner and inner.name == step.name and step.name in ("min", "max") and uses[slot] == 1:
                arguments += steps.pop(slot).arguments
            else:
                arguments.append(slot)
        steps[step.target] = step._replace(arguments=tuple(arguments))
    return list(steps.values())


def has_kinks(program: Program) -> bool:
    """Whether the formula has a kink or a jump."""
    return any(step.name in (*_BRANCHING, "==", "!=", "where", "floor", "ceil") for step in program.instructions)


def failure_regions(limit_state: LimitState, flipped: bool = False) -> list[Region]:
    """Return the regions of failure, or of survival if `flipped`; none if g is smooth or has too many."""
    program = limit_state.program
    if not any(step.name in _BRANCHING for step in program.instructions):
        return []
    typical = np.random.default_rng(0).standard_normal((len(limit_state.names), 32))
    sense = _HIGH if flipped else _LOW
    with np.errstate(all="ignore"):
        ways = _Reader(flattened(program), program.evaluate(limit_state.physical(typical))).of(program.output, sense)
    whole = ((program.output, sense),)
    return [(*(Piece(whole, each) for each in way.variants), *way.conditions) for way in ways or ()]


class _Reader:
    """Works out, from the variables upwards, the ways in which each slot can be low and can be high."""

    def __init__(self, steps: Sequence[Instruction], values: Sequence[Array]) -> None:
        self.steps, self.values = {step.target: step for step in steps}, values
        self.ways: dict[tuple[int, int], _Ways] = {}
        for step in steps:
            plain = all(self.of(slot, sense) is _SMOOTH for slot in step.arguments for sense in (_LOW, _HIGH))
            if step.name in _BRANCHING or not plain:
                for sense in (_LOW, _HIGH):
                    self.ways[step.target, sense] = self._read(step, sense)

    def of(self, slot: int, sense: int) -> _Ways:
        return self.ways.get((slot, sense), _SMOOTH)

    def _read(self, step: Instruction, sense: int) -> _Ways:
        if step.name in COMPARISONS:
            return _either(self._outcome(step, True), self._outcome(step, False))
        if step.name == "where":
            return self._where(step, sense)
        if step.name == "abs":  # the greater of x and -x
            sides = [self.of(step.arguments[0], sense), self.of(step.arguments[0], -sense)]
        elif step.name in ("min", "max"):
            sides = [self.of(slot, sense) for slot in step.arguments]
        else:
            return reduce(_combined, (self._operand(step, index, sense) for index in range(len(step.arguments))))
        chosen = [_choosing(ways, step.target, side) for side, ways in enumerate(sides)]
        one_is_enough = (step.name == "min") == (sense == _LOW)
        return _either(*chosen) if one_is_enough else reduce(_both, chosen)

    def _operand(self, step: Instruction, index: int, sense: int) -> _Ways:
        """The ways in which one argument of a smooth operation moves its result in this sense."""
        slot = step.arguments[index]
        slopes = step.operation.partials[index](self.values[step.target], *(self.values[i] for i in step.arguments))
        rises, falls = np.any(slopes > 0), np.any(slopes < 0)
        if rises == falls:
            return _either(self.of(slot, _LOW), self.of(slot, _HIGH))
        return self.of(slot, sense if rises else -sense)

    def _outcome(self, comparison: Instruction, true: bool) -> _Ways:
        first, second = comparison.arguments
        sign = COMPARISONS[comparison.name] if true else -COMPARISONS[comparison.name]
        gap, taken = ((first, sign), (second, -sign)), ((comparison.target, int(true)),)
        ways = _combined(self.of(first, sign), self.of(second, -sign)) or _SMOOTH
        return [_Way((taken,), (*way.conditions, *(Piece(gap, each) for each in way.variants))) for way in ways]

    def _where(self, step: Instruction, sense: int) -> _Ways:
        condition, yes, no = step.arguments
        test = self.steps.get(condition)
        if test is None or test.name not in COMPARISONS:
            return _combined(self.of(condition, _HIGH), _either(self.of(yes, sense), self.of(no, sense)))
        return _either(
            _combined(self._outcome(test, True), self.of(yes, sense) or _SMOOTH),
            _combined(self._outcome(test, False), self.of(no, sense) or _SMOOTH),
        )


def _within_limit(ways: Iterable[_Way]) -> _Ways:
    kept: dict[_Way, None] = {}
    pieces = 0
    for way in ways:
        kept[way] = None
        pieces += len(way.variants) + len(way.conditions)
        if pieces > MOST_PIECES:
            return None
    return list(kept)


def _choosing(ways: _Ways, slot: int, side: int) -> _Ways:
    return [
        _Way(tuple((*choices, (slot, side)) for choices in way.variants), way.conditions) for way in ways or _SMOOTH
    ]


def _either(*alternatives: _Ways) -> _Ways:
    return _within_limit(way for ways in alternatives for way in ways or _SMOOTH)


def _both(first: _Ways, second: _Ways) -> _Ways:
    """Two values that must each be low, or each high."""
    if first is None or second is None:
        return None
    return _within_limit(_Way(a.variants + b.variants, a.conditions + b.conditions) for a in first for b in second)


def _combined(first: _Ways, second: _Ways) -> _Ways:
    """Two operands of one value."""
    if first is None or second is None:
        return None
    if first == _SMOOTH or second == _SMOOTH:
        return second if first == _SMOOTH else first
    return _within_limit(
        _Way(tuple(x + y for x in a.variants for y in b.variants), a.conditions + b.conditions)
        for a in first
        for b in second
    )
