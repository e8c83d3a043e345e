"""A solved system: its answer, and what the answer is compared with."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from shiprel_core.analyses.system.checks import Checks
from shiprel_core.analyses.system.direct_simulation import DirectSimulation
from shiprel_core.analyses.system.linearised import Linearised
from shiprel_core.analyses.system.source import SolvedModes
from shiprel_core.events.importance import Importance, MinimalSets, importances, minimal_sets
from shiprel_core.events.independent import IndependentSystem
from shiprel_core.events.levels import LevelSystem
from shiprel_core.probability.bivariate import ditlevsen_bounds

_MOST_PAIRED = 150  # modes in Ditlevsen's bounds; the less likely ones are added to the upper bound whole

# Closed sums over independent modes, or bounds on them where their logic is too entangled; FORM's planes,
# integrated; or the limit states as they are, simulated.
Method = Literal["independent", "bounds", "planes", "simulation"]


@dataclass(frozen=True, eq=False)
class Solution:
    """`system` is the answer, and `modes` and `checks` are of its configurations.

    `base` has every configuration if they are few, and else the whole structure alone. The two comparisons are
    worked out when they are first asked for.
    """

    method: Method
    system: LevelSystem
    modes: SolvedModes
    checks: Checks
    base: Linearised
    find_independent: Callable[[], IndependentSystem | None]
    find_planes: Callable[[], LevelSystem | None] = lambda: None
    direct: DirectSimulation | None = None

    @cached_property
    def independent(self) -> IndependentSystem | None:
        """With the modes taken as independent; None if the configurations are too many for that."""
        return self.find_independent()

    @cached_property
    def planes(self) -> LevelSystem | None:
        """Of a simulated system with few orders of loss: what FORM's planes give."""
        return self.find_planes()

    @property
    def interval(self) -> tuple[float, float]:
        """Of Pf, at 95 % confidence and with what a cut-off has left out. A wide one is lopsided, as the error is."""
        pf, error = self.system.pf, self.system.pf_error
        if self.method == "bounds":
            return pf - error, pf
        factor = math.exp(error / pf) if 0 < pf < 0.5 else None
        low, high = (pf / factor, pf * factor) if factor else (pf - error, pf + error)
        return max(0.0, low), min(1.0, high + self.system.remainder)

    @cached_property
    def cut_sets(self) -> MinimalSets:
        return minimal_sets(self.system.state(0), paths=False)

    @cached_property
    def path_sets(self) -> MinimalSets:
        return minimal_sets(self.system.state(0), paths=True)

    @cached_property
    def importances(self) -> list[Importance]:
        return importances(self.system.state(0), self.cut_sets)

    @cached_property
    def bounds(self) -> dict[str, tuple[float, float]]:
        """On the probability that any mode of the whole structure fails, which is Pf for a series system."""
        table = self.system.table
        order = np.argsort(table.beta[0], kind="stable")
        paired, pf = order[:_MOST_PAIRED], table.pf[0]
        loadings = self.base.sharing.loadings[0][paired] if self.system.correlated else np.zeros((len(paired), 0))
        correlation = loadings @ loadings.T
        low, high = ditlevsen_bounds(table.beta[0][paired], correlation)
        # Independence is the upper bound only if no pair is negatively correlated.
        apart = 1.0 if pf.max() == 1 else -math.expm1(np.log1p(-pf).sum())
        cornell = float(pf.max()), apart if correlation.min() >= 0 else min(1.0, float(pf.sum()))
        return {"cornell": cornell, "ditlevsen": (low, min(1.0, high + float(pf[order[_MOST_PAIRED:]].sum())))}
