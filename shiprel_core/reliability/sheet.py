"""A calculation sheet: named formulas that build on each other.

The same text gives the numbers, the limit state that FORM solves and the printed workings, so that the
workings cannot drift from the calculation.
"""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from functools import lru_cache

from shiprel_core.formatting import number
from shiprel_core.reliability.formula import Formula, parse
from shiprel_core.reliability.operations import RULE_FUNCTIONS
from shiprel_core.reliability.program import Program

WORKING_DIGITS = 5


@dataclass(frozen=True)
class Step:
    """One formula. `clause` says where it stands in a rule; plain geometry and statistics have none."""

    symbol: str
    text: str
    unit: str
    label: str
    clause: str = ""

    @property
    def formula(self) -> Formula:
        return parse(self.text, RULE_FUNCTIONS)


@dataclass(frozen=True)
class WorkedStep:
    step: Step
    numbers: str
    value: float


class Sheet:
    """Steps in the order of calculation. An input with a step's symbol takes the place of that step."""

    def __init__(self, steps: Iterable[Step]) -> None:
        self.steps = tuple(steps)
        self.definitions = {step.symbol: step.formula for step in self.steps}

    def needed(self, outputs: Iterable[str], given: Collection[str]) -> tuple[list[Step], set[str]]:
        """The steps that lead to the outputs, and the given symbols that they use."""
        wanted = set(outputs)
        steps = []
        for step in reversed(self.steps):
            if step.symbol in wanted and step.symbol not in given:
                steps.append(step)
                wanted.update(step.formula.names)
        return steps[::-1], wanted.intersection(given)

    def work(self, inputs: Mapping[str, float], outputs: Iterable[str]) -> list[WorkedStep]:
        """Each step towards the outputs, with its numbers put in."""
        values = dict(inputs)
        worked = []
        for step in self.needed(outputs, inputs)[0]:
            worked.append(_worked(step, tuple((name, values[name]) for name in step.formula.names)))
            values[step.symbol] = worked[-1].value
        return worked

    def values(self, inputs: Mapping[str, float], outputs: Iterable[str]) -> dict[str, float]:
        """The inputs together with the result of each step towards the outputs."""
        return {**inputs, **{done.step.symbol: done.value for done in self.work(inputs, outputs)}}


@lru_cache(maxsize=4096)  # the designs of a study share most of their steps
def _worked(step: Step, given: tuple[tuple[str, float], ...]) -> WorkedStep:
    values = dict(given)
    value = float(Program(step.formula, (), values).value(()))
    return WorkedStep(step, step.formula.substituted(lambda name: _operand(values[name])), value)


def _operand(value: float) -> str:
    text = number(value, WORKING_DIGITS)
    return f"({text})" if value < 0 else text
