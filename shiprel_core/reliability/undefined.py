"""Where and why a formula has no value."""

from collections.abc import Sequence

import numpy as np

from shiprel_core.errors import AnalysisError
from shiprel_core.formatting import listed, number
from shiprel_core.reliability.limit_state import LimitState

_CAUSES = {
    "sqrt": "the square root of a negative number",
    "log": "the logarithm of a negative number",
    "log10": "the logarithm of a negative number",
    "gamma": "the gamma function of a negative whole number",
    "**": "a fractional power of a negative number",
    "/": "zero divided by zero, or infinity by infinity",
}


def may_be_undefined(limit_state: LimitState) -> bool:
    return any(step.name in _CAUSES and step.name != "/" for step in limit_state.program.instructions)


def explain_undefined(limit_state: LimitState, x: Sequence[float]) -> str:
    """The operation that first gives no number at these values of the variables, and the variables behind it."""
    program = limit_state.program
    with np.errstate(all="ignore"):
        values = program.evaluate([np.float64(each) for each in x])
    made_by = {step.target: step for step in program.instructions}
    culprit, slot = None, program.output
    while slot in made_by:
        culprit = made_by[slot]
        arguments = culprit.arguments
        if culprit.name == "where" and not np.isnan(values[arguments[0]]).any():
            arguments = (arguments[1 if np.any(values[arguments[0]]) else 2],)
        slot = next((each for each in arguments if np.isnan(values[each]).any()), -1)
    if culprit is None or slot >= 0:
        return "a part of it that holds only constants has no value"
    behind = set(culprit.arguments)
    for step in reversed(program.instructions):
        if step.target in behind:
            behind.update(step.arguments)
    names = [f"{name} = {number(x[i])}" for i, name in enumerate(limit_state.names) if i in behind]
    return f"at {listed(names)} it takes {_CAUSES.get(culprit.name, 'an operation on infinite numbers')}"


def require_finite(limit_state: LimitState) -> None:
    """A g that is infinite even at the medians has divided by zero or overflowed."""
    with np.errstate(all="ignore"):
        infinite = np.isinf(limit_state.value(np.zeros((len(limit_state.names), 1)))).any()
    if infinite:
        zeros = [
            name
            for name, value in limit_state.constants.items()
            if name in limit_state.formula.names and not np.any(value)
        ]
        hint = f" These constants are 0: {listed(zeros)}." if zeros else ""
        raise AnalysisError(f"g is infinite at the medians of its variables: it divides by zero or overflows.{hint}")
