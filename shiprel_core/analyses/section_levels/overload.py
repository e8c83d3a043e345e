"""The levels of an undamaged section under overload, read off its one curve of moment against curvature.

A panel that has passed its peak stays in the section and carries what Smith's method leaves it. Removing it would
count its buckling twice.
"""

from dataclasses import dataclass
from itertools import groupby
from typing import Any

import numpy as np

from shiprel_core.analyses.section_levels.strength import Strength
from shiprel_core.arrays import Array
from shiprel_core.mechanics.strength.smith import Curve, smith_of
from shiprel_core.rules.ur_s11 import Sense


@dataclass(frozen=True)
class OverloadLevel:
    """It begins at the `moment`, in MNm, at which its `panels` pass their peak. The first has none, and begins at 0.

    `weight` is the probability of reaching it, and `p_intact` that of going no further.
    """

    panels: tuple[str, ...]
    moment: float
    curvature: float
    weight: float
    p_intact: float


@dataclass(frozen=True, eq=False)
class Overload:
    """One sense of bending. `pf` is that of passing the last level, which is the intact hull girder's."""

    sense: Sense
    curve: Curve
    levels: tuple[OverloadLevel, ...]
    pf: float

    def data(self) -> dict[str, Any]:
        """Return its entry in the JSON."""
        levels = [
            {"panels": [*each.panels], "moment_mnm": each.moment, "weight": each.weight, "p_intact": each.p_intact}
            for each in self.levels
        ]
        return {"sense": self.sense, "ultimate_mnm": self.curve.ultimate, "pf": self.pf, "levels": levels}


def overload_of(strength: Strength, sense: Sense, curve: Curve) -> Overload:
    """Return the levels up to the peak of the intact section's curve. Panels that go together open one level."""
    # Under a rising load the section jumps over any dip of its curve.
    moments = np.concatenate([[0.0], np.maximum.accumulate(curve.moments[: curve.peak + 1])])
    curvatures = np.concatenate([[0.0], curve.curvatures[: curve.peak + 1]])
    steps = np.arange(len(moments))
    passing = sorted(_passing_steps(strength, curve).items(), key=lambda each: each[1])
    groups = [(0.0, ()), *((step, tuple(name for name, _ in own)) for step, own in groupby(passing, lambda x: x[1]))]

    begins = np.interp([step for step, _ in groups], steps, moments)
    reached = strength.demand.pf_in(sense, np.append(begins, curve.ultimate))
    reached[0] = 1.0
    levels = (
        OverloadLevel(names, float(moment), float(np.interp(step, steps, curvatures)), float(p), float(p - p_next))
        for (step, names), moment, p, p_next in zip(groups, begins, reached, reached[1:], strict=False)
    )
    return Overload(sense, curve, tuple(levels), float(reached[-1]))


def _passing_steps(strength: Strength, curve: Curve) -> dict[str, float]:
    """Return, for each panel that does so, the step at which half of its area has buckled or yielded."""
    panels = strength.panels
    strains = curve.strains[: curve.peak + 1]
    used = np.maximum(-strains, strains / smith_of(panels.elements).peak_strains)
    steps, area = _first_reaching_one(np.vstack([np.zeros(used.shape[1]), used])), panels.elements.columns[0]
    found = {}
    for index, name in enumerate(panels.names):
        own = np.flatnonzero(panels.of_element == index)
        own = own[steps[own].argsort()]
        passed = np.cumsum(area[own])
        step = float(steps[own[passed.searchsorted(passed[-1] * (0.5 - 1e-9))]])
        if np.isfinite(step):
            found[name] = round(step, 3)
    return found


def _first_reaching_one(used: Array) -> Array:
    """Return the row at which each column first reaches 1, with its fraction. It is infinite if that never happens."""
    columns, after = np.arange(used.shape[1]), (used >= 1).argmax(axis=0)
    low, high = used[after - 1, columns], used[after, columns]
    return np.where(after > 0, after - (high - 1) / np.maximum(high - low, 1e-12), np.inf)
