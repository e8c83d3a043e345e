"""Interval arithmetic on a program, which can prove that failure is impossible or certain.

The intervals hold every value that g can take, and may be wider. NaN means that nothing is known.
"""

from collections.abc import Sequence
from functools import reduce
from typing import TypeAlias

import numpy as np

from shiprel_core.arrays import Batched
from shiprel_core.reliability.program import Instruction, Program

Interval: TypeAlias = tuple[Batched, Batched]

_RISING = ("+", "sqrt", "exp", "log", "log10", "min", "max", "ceil", "floor", "atan", "tanh", "Phi", "erf")
_SMOOTH = (
    "+",
    "-",
    "*",
    "/",
    "**",
    "negative",
    "sqrt",
    "exp",
    "log",
    "log10",
    "sin",
    "cos",
    "atan",
    "tanh",
    "Phi",
    "erf",
)


def value_range(program: Program, supports: Sequence[Interval]) -> Interval:
    ranges: list[Interval] = [*supports, *((value, value) for value in program.slots[program.size :])]
    for step in program.instructions:
        operands = [ranges[slot] for slot in step.arguments]
        low, high = _apply(step, operands)
        unknown = reduce(np.logical_or, (np.isnan(end) for operand in operands for end in operand))
        ranges[step.target] = np.where(unknown, np.nan, low), np.where(unknown, np.nan, high)
    return ranges[program.output]


def is_smooth(program: Program) -> bool:
    """A smooth function that is not constant takes any one value with probability zero."""
    return all(step.name in _SMOOTH for step in program.instructions)


def _hull(values: Sequence[Batched]) -> Interval:
    return reduce(np.minimum, values), reduce(np.maximum, values)


def _product(a: Interval, b: Interval) -> Interval:
    return _hull([np.where((x == 0) | (y == 0), 0.0, x * y) for x in a for y in b])


def _magnitude(low: Batched, high: Batched) -> Interval:
    return np.maximum(0, np.maximum(low, -high)), np.maximum(-low, high)


def _apply(step: Instruction, operands: list[Interval]) -> Interval:
    (low, high), (other_low, other_high) = operands[0], operands[-1]
    if step.name in _RISING:
        return tuple(step.operation.apply(*ends) for ends in zip(*operands, strict=True))
    match step.name:
        case "-":
            return low - other_high, high - other_low
        case "negative":
            return -high, -low
        case "*" if step.arguments[0] == step.arguments[1]:
            return tuple(end * end for end in _magnitude(low, high))
        case "*":
            return _product(operands[0], operands[1])
        case "/":
            one_sided = (other_low >= 0) | (other_high < 0)
            ends = _product(operands[0], (np.divide(1, other_high), np.divide(1, other_low + 0.0)))
            return np.where(one_sided, ends[0], -np.inf), np.where(one_sided, ends[1], np.inf)
        case "**":
            return _power(operands[0], operands[1])
        case "abs":
            return _magnitude(low, high)
        case "sin" | "cos":
            return -1.0, 1.0
        case "where":
            return _hull([*operands[1], *operands[2]])
        case "<" | "<=" | ">" | ">=" | "==" | "!=":
            return 0.0, 1.0
    return np.nan, np.nan


def _power(base: Interval, exponent: Interval) -> Interval:
    fixed = exponent[0] == exponent[1]
    even, odd = fixed & (exponent[0] % 2 == 0), fixed & (exponent[0] % 2 == 1) & (exponent[0] > 0)
    base = tuple(np.where(even, size, end) for size, end in zip(_magnitude(*base), base, strict=True))
    low, high = _hull([np.power(x, y) for x in base for y in exponent])
    known = (base[0] >= 0) | odd
    return np.where(known, low, np.nan), np.where(known, high, np.nan)
