"""How beta answers to the inputs, and the value of a constant that gives a wanted beta."""

import math
from collections.abc import Mapping

import numpy as np

from shiprel_core.probability.families import FAMILIES, from_moments
from shiprel_core.reliability.design_points import DesignPoint, find_design_points
from shiprel_core.reliability.form import form
from shiprel_core.reliability.limit_state import LimitState

_STEP = 1e-5


def sensitivities(
    limit_state: LimitState, point: DesignPoint, families: Mapping[str, str]
) -> dict[str, tuple[float, float]]:
    """For each variable, the derivative of FORM's beta by its mean and by its standard deviation.

    It is the change of g at the design point over the length of g's gradient. A family that starts at zero
    stays there and changes its shape; any other is moved or stretched whole, limits and all.
    """
    found = {}
    with np.errstate(all="ignore"):
        length = float(np.linalg.norm(limit_state.value_and_gradient(point.u)[1]))
        x, z = limit_state.physical(point.u), limit_state.correlated(point.u)
        slopes = limit_state.program.value_and_gradient(x)[1]
        for i, (name, distribution) in enumerate(zip(limit_state.names, limit_state.distributions, strict=True)):
            mean, std = distribution.moments
            changes = [slopes[i], slopes[i] * (x[i] - mean) / std]
            if FAMILIES[families[name]].positive:
                start, step = distribution.support[0], _STEP * min(std, mean - distribution.support[0])
                for which, (by_mean, by_std) in enumerate(((step, 0), (0, step))):
                    up, down = (
                        from_moments(families[name], mean - start + sign * by_mean, std + sign * by_std)
                        for sign in (1, -1)
                    )
                    if start == 0 and any(name in pair[:2] for pair in limit_state.correlations):
                        # A new shape also changes the correlation of the underlying normals.
                        g = [limit_state.changed({name: each}).value(point.u) for each in (up, down)]
                        changes[which] = (g[0] - g[1]) / (2 * step)
                    else:
                        changes[which] = slopes[i] * (up.from_normal(z[i]) - down.from_normal(z[i])) / (2 * step)
            found[name] = float(changes[0] / length) + 0.0, float(changes[1] / length) + 0.0
    return found


def constant_for_beta(limit_state: LimitState, name: str, target: float) -> float | None:
    """The nearest value at which FORM's beta, over all design points, is the target; None if none was found."""
    from scipy.optimize import brentq  # slow to import

    present = float(limit_state.constants[name])
    offsets = (abs(present) or 1.0) * np.geomspace(1e-3, 1e6, 90)
    values = np.unique(
        np.concatenate([present - offsets, [present], present + offsets, present * np.geomspace(1e-6, 1, 60)])
    )
    excess = form(limit_state.changed({name: values}, len(values)), iterations=80).beta - target
    known = ~np.isnan(excess)
    values, excess = values[known], excess[known]

    def miss(value: float) -> float:
        beta = find_design_points(limit_state.changed({name: value})).beta
        return math.nan if beta is None else min(max(beta - target, -100), 100)

    crossings = np.flatnonzero((excess[:-1] < 0) != (excess[1:] < 0))
    for i in crossings[np.argsort(np.abs(values[crossings] - present))[:3]]:
        # The scan follows one design point. If another is nearer, the crossing lies some way off.
        for wider in (0, 2, 8, 24):
            low, high = values[max(0, i - wider)], values[min(len(values) - 1, i + 1 + wider)]
            try:
                root = float(brentq(miss, low, high, xtol=1e-9 * (high - low)))
            except (ValueError, RuntimeError):
                continue
            if abs(miss(root)) < 0.02:
                return root
    return None
