"""A way across the plateaus of a g that has steps, such as one that counts failed members.

Subset simulation follows falling values of the margin, and on a plateau there are none. Equal values are therefore
told apart by a copy of the formula whose steps are smoothed. The event itself stays as it is.
"""

from collections.abc import Callable
from copy import copy
from functools import partial

import numpy as np

from shiprel_core.arrays import Array, Batched
from shiprel_core.reliability.branches import COMPARISONS
from shiprel_core.reliability.margin import Margin
from shiprel_core.reliability.operations import Operation
from shiprel_core.reliability.program import Instruction

_STEPS = (*COMPARISONS, "floor", "ceil")
_NUDGE = 1e-6  # the most by which a margin is moved, as a part of itself


def without_plateaus(margin: Margin) -> Callable[[Array], Array]:
    """Return a function of points that has the margin's sign, and all but its value."""
    state, program = margin.limit_state, margin.limit_state.program
    if not any(step.name in _STEPS for step in program.instructions):
        return margin
    typical = state.physical(np.random.default_rng(0).standard_normal((margin.size, 64)))
    values, smoothed = program.evaluate(typical), copy(program)
    smoothed.instructions = [_smoothed(step, values) for step in program.instructions]
    usual = smoothed.value(typical)
    centre, scale = float(np.median(usual)), _spread(usual)

    def nudged(u: Array) -> Array:
        x = state.physical(u)
        exact = margin.of(np.broadcast_to(program.value(x), u.shape[1:]))
        lead = np.nan_to_num(_squashed((smoothed.value(x) - centre) / scale))
        return np.where(exact > 0, exact * (1 + _NUDGE * (-lead if margin.flipped else lead)), exact)

    return nudged


def _squashed(x: Batched) -> Batched:
    """Rises from -1 to 1, so slowly that it keeps a slope far out."""
    return x / (1 + np.abs(x))


def _spread(values: Batched) -> float:
    spread = float(np.std(values))
    return spread if 0 < spread < np.inf else 1.0


def _smooth_less(width: float, first: Batched, second: Batched) -> Batched:
    """With a negative width it is the smooth "greater"."""
    return (1 + _squashed((second - first) / width)) / 2


def _blend(condition: Batched, yes: Batched, no: Batched) -> Batched:
    return no + np.minimum(np.abs(condition), 1) * (yes - no)


def _smoothed(step: Instruction, values: list[Batched]) -> Instruction:
    """`values` are those of every slot at typical points, which set the width of a smoothed step."""
    apply: Callable[..., Batched]
    if step.name in COMPARISONS:
        first, second = (values[slot] for slot in step.arguments)
        apply = partial(_smooth_less, COMPARISONS[step.name] * _spread(first - second))
    elif step.name == "where":
        apply = _blend
    elif step.name in ("floor", "ceil"):
        apply = np.positive
    else:
        return step
    return step._replace(operation=Operation(apply, step.operation.partials))
