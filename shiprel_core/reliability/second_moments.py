"""The methods that use only means and standard deviations."""

from dataclasses import dataclass

import numpy as np

from shiprel_core.reliability.limit_state import LimitState
from shiprel_core.reliability.simulation.blocks import block_size, generator

CORNELL_SAMPLES = 200_000


@dataclass(frozen=True)
class SecondMoments:
    """`mean` and `std` are those of g, linearised at the means. An index is None where it has no value.

    Cornell's index takes the true moments of g: FOSM's if g is `linear`, and else simulated ones.
    The safety factor is a over b at the means, for a g that is written as a - b.
    """

    mean: float
    std: float
    beta: float | None
    cornell: float | None
    linear: bool
    safety_factor: float | None


def second_moments(limit_state: LimitState, seed: int) -> SecondMoments:
    program, size = limit_state.program, len(limit_state.names)
    means, stds = np.array([each.moments for each in limit_state.distributions]).reshape(size, 2).T
    correlation, index = np.eye(size), {name: i for i, name in enumerate(limit_state.names)}
    for a, b, rho in limit_state.correlations:
        if a in index and b in index:
            correlation[index[a], index[b]] = correlation[index[b], index[a]] = rho
    with np.errstate(all="ignore"):
        mean, slopes = program.value_and_gradient(list(means))
        spread = np.array(slopes, dtype=float) * stds
        std = np.sqrt(spread @ correlation @ spread)
        beta = cornell = _ratio(mean, std)
        if not program.is_linear:
            block = block_size(limit_state)
            blocks = (limit_state.sample(generator(seed, "cornell", i), block) for i in range(CORNELL_SAMPLES // block))
            g = np.concatenate([program.value(x) for x in blocks])
            cornell = _ratio(g.mean(), g.std(ddof=1))
        factor = None
        if program.instructions and program.instructions[-1].name == "-":
            values = program.evaluate(list(means))
            capacity, demand = (values[slot] for slot in program.instructions[-1].arguments)
            factor = _ratio(capacity, demand) if capacity > 0 and demand > 0 else None
    return SecondMoments(float(mean), float(std), beta, cornell, program.is_linear, factor)


def _ratio(top: float, bottom: float) -> float | None:
    value = np.divide(top, bottom)
    return float(value) if np.isfinite(value) else None
