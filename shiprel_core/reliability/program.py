"""A formula made ready to evaluate on arrays, with its exact gradient."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from shiprel_core.arrays import Batched
from shiprel_core.reliability.formula import Formula
from shiprel_core.reliability.operations import OPERATIONS, SELECTING, Operation


class Instruction(NamedTuple):
    name: str
    operation: Operation
    target: int
    arguments: tuple[int, ...]


class Program:
    """A list of operations on numbered slots, the first of which hold the variables.

    A name is looked up among the variables, then the constants, then the definitions. Whatever depends on
    constants alone is worked out once, here. An undefined operation gives NaN; callers silence numpy's
    warnings about that and judge the result.
    """

    def __init__(
        self,
        formula: Formula,
        variables: Sequence[str],
        constants: Mapping[str, Batched],
        definitions: Mapping[str, Formula] | None = None,
    ) -> None:
        self.size = len(variables)
        self.slots: list[Batched] = [None] * self.size  # None until the variables are known
        self.instructions: list[Instruction] = []
        self._named = {name: slot for slot, name in enumerate(variables)}
        self._constants = constants
        self._definitions = definitions or {}
        with np.errstate(all="ignore"):
            self.output = self._compile(formula)
        self._selects = any(step.name in SELECTING for step in self.instructions)

    def value(self, x: Sequence[Batched]) -> Batched:
        """Lets go of each intermediate array once it is used, which keeps large samples in the cache."""
        values = [*x, *self.slots[self.size :]]
        for (_, operation, target, arguments), finished in zip(self.instructions, self._finished, strict=True):
            values[target] = operation.apply(*[values[slot] for slot in arguments])
            for slot in finished:
                values[slot] = None
        return values[self.output]

    @cached_property
    def _finished(self) -> list[list[int]]:
        """For each instruction, the slots that it is the last to read."""
        last = {slot: index for index, step in enumerate(self.instructions) for slot in step.arguments}
        return [[slot for slot in step.arguments if last[slot] == i] for i, step in enumerate(self.instructions)]

    @property
    def operations(self) -> int:
        """How many it takes to work out one value."""
        return len(self.instructions)

    @property
    def is_linear(self) -> bool:
        def linear(step: Instruction) -> bool:
            fixed = [self.slots[slot] is not None for slot in step.arguments]
            return step.name in ("+", "-", "negative") or {"*": any(fixed), "/": fixed[-1]}.get(step.name, False)

        return all(map(linear, self.instructions))

    def value_and_gradient(self, x: Sequence[Batched]) -> tuple[Batched, list[Batched]]:
        values = self.evaluate(x)
        slopes: list[Batched] = [None] * len(values)
        slopes[self.output] = 1.0
        for _, operation, target, arguments in reversed(self.instructions):
            slope = slopes[target]
            if slope is None:
                continue
            operands = [values[slot] for slot in arguments]
            for slot, partial in zip(arguments, operation.partials, strict=True):
                if self.slots[slot] is None:
                    term = slope * partial(values[target], *operands)
                    if self._selects:  # a branch that is not taken may be undefined
                        term = np.where(slope == 0, 0.0, term)
                    slopes[slot] = term if slopes[slot] is None else slopes[slot] + term
        return values[self.output], [0.0 if slope is None else slope for slope in slopes[: self.size]]

    def evaluate(self, x: Sequence[Batched]) -> list[Batched]:
        """The value of every slot."""
        values = [*x, *self.slots[self.size :]]
        for _, operation, target, arguments in self.instructions:
            values[target] = operation.apply(*[values[slot] for slot in arguments])
        return values

    def _compile(self, formula: Formula) -> int:
        stack: list[int] = []
        for token in formula.code:
            if token.kind == "number":
                stack.append(self._add(np.float64(token.text)))
            elif token.kind == "name":
                stack.append(self._slot_of(token.text))
            else:
                arity = len(OPERATIONS[token.text].partials)
                stack[-arity:] = [self._operate(token.text, tuple(stack[-arity:]))]
        return stack[0]

    def _slot_of(self, name: str) -> int:
        if name not in self._named:
            if name in self._constants:
                self._named[name] = self._add(np.asarray(self._constants[name], dtype=float)[()])
            else:
                self._named[name] = self._compile(self._definitions[name])
        return self._named[name]

    def _operate(self, name: str, arguments: tuple[int, ...]) -> int:
        operation = OPERATIONS[name]
        operands = [self.slots[slot] for slot in arguments]
        if all(operand is not None for operand in operands):
            return self._add(operation.apply(*operands))
        self.instructions.append(Instruction(name, operation, len(self.slots), arguments))
        return self._add(None)

    def _add(self, value: Batched) -> int:
        self.slots.append(value)
        return len(self.slots) - 1
