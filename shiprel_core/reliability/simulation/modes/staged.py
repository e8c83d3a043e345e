"""A program whose variables are fixed but for a few, so that what does not move is worked out only once."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from shiprel_core.arrays import Array, Batched, Flags, Indices
from shiprel_core.reliability.program import Instruction, Program


@dataclass(frozen=True, eq=False)
class Staged:
    """`fixed` holds the slots that the remaining `steps` read. `work` counts the operations done to get them."""

    fixed: Mapping[int, Batched]
    moving: tuple[int, ...]
    steps: tuple[Instruction, ...]
    finished: Sequence[Sequence[int]]  # for each step, the slots that it is the last to read
    output: int
    work: int = 0

    @classmethod
    def of(cls, program: Program, variables: Sequence[Batched], case: Indices) -> Self:
        """A variable that is None moves. `case` picks from each constant that is an array."""
        moving = tuple(slot for slot, value in enumerate(variables) if value is None)
        follows, early, late = set(moving), [], []
        for step in program.instructions:
            if follows.isdisjoint(step.arguments):
                early.append(step)
            else:
                follows.add(step.target)
                late.append(step)
        read = {program.output, *(slot for step in program.instructions for slot in step.arguments)}
        values = {slot: value for slot, value in enumerate(variables) if value is not None}
        for slot in read:
            if (constant := program.slots[slot]) is not None:
                values[slot] = constant[case] if constant.ndim else constant
        kept = {program.output, *(slot for step in late for slot in step.arguments)} - follows
        _run(early, _finished(early, kept), values)
        fixed, finished = {slot: values[slot] for slot in kept}, _finished(late, {program.output})
        return cls(fixed, moving, tuple(late), finished, program.output, len(early))

    def __call__(self, moving: Sequence[Batched]) -> Batched:
        """Return the program's value, given the variables that move."""
        values = {**self.fixed, **dict(zip(self.moving, moving, strict=True))}
        _run(self.steps, self.finished, values)
        return values[self.output]

    @property
    def is_affine(self) -> bool:
        """Whether the value is a + b x in the variables that move, whatever a and b are made of."""

        def affine(step: Instruction) -> bool:
            fixed = [slot in self.fixed for slot in step.arguments]
            if step.name == "*":
                return any(fixed)
            return fixed[-1] if step.name == "/" else step.name in ("+", "-", "negative")

        return all(map(affine, self.steps))

    def only(self, cells: Flags) -> "Staged":
        """The same on some of its cells, which are put in one row."""
        pick = picker(cells)
        fixed = {slot: pick(value) if np.ndim(value) else value for slot, value in self.fixed.items()}
        return Staged(fixed, self.moving, self.steps, self.finished, self.output)


def picker(cells: Flags) -> Callable[[Batched], Array]:
    """Return what gives the values in the marked cells, as if they were spread over all."""
    flat = np.flatnonzero(cells)
    rows = flat // cells.shape[-1]

    def pick(values: Batched) -> Array:
        if np.shape(values) == cells.shape:
            return np.asarray(np.take(values, flat))
        if np.shape(values) == (*cells.shape[:-1], 1):
            return np.asarray(np.take(values, rows))
        return np.asarray(np.broadcast_to(values, cells.shape)[cells])

    return pick


def _finished(steps: Sequence[Instruction], kept: set[int]) -> list[list[int]]:
    """Return for each step the slots that no later one reads, but for those that are kept."""
    finished: list[list[int]] = [[] for _ in steps]
    for slot, index in {slot: index for index, step in enumerate(steps) for slot in step.arguments}.items():
        if slot not in kept:
            finished[index].append(slot)
    return finished


def _run(steps: Sequence[Instruction], finished: Sequence[Sequence[int]], values: dict[int, Batched]) -> None:
    """Lets go of each array once it is used."""
    for (_, operation, target, arguments), used in zip(steps, finished, strict=True):
        values[target] = operation.apply(*map(values.__getitem__, arguments))
        for slot in used:
            del values[slot]
