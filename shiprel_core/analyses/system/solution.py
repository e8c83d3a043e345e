"""A solved system: its answer, and what the answer is compared with."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from shiprel_core.analyses.system.checks import Checks
from shiprel_core.analyses.system.direct_simulation import DirectSimulation
from shiprel_core.analyses.system.fatal_modes import FatalMode, likelier_than_collapse
from shiprel_core.analyses.system.linearised import Linearised
from shiprel_core.analyses.system.source import SolvedModes
from shiprel_core.arrays import Array
from shiprel_core.events.importance import Importance, MinimalSets, importances, minimal_sets
from shiprel_core.events.independent import IndependentSystem
from shiprel_core.events.levels import LevelSystem
from shiprel_core.events.simulated.rounds import Outlook
from shiprel_core.events.state import State
from shiprel_core.probability.bivariate import both_exceed
from shiprel_core.reliability.simulation.modes.lines import Lines

ACCEPTED_ERROR = 0.075  # of Pf at 95 %, which is a COV of 3 %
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
    provisional: bool = False
    # Of a simulated system: its modes' lines and where its points lay, from which a like system can start.
    lines: Lines | None = None
    outlook: Outlook | None = None

    @cached_property
    def independent(self) -> IndependentSystem | None:
        """With the modes taken as independent; None if the configurations are too many for that.

        So it is if a failed member keeps a strength, which is known to be low only from the draw that made it fail.
        """
        return None if self.modes.kept_share and not self.modes.keeps_variables else self.find_independent()

    @cached_property
    def planes(self) -> LevelSystem | None:
        """Of a simulated system with few orders of loss: what FORM's planes give."""
        return self.find_planes()

    @cached_property
    def contradicting_mode(self) -> FatalMode | None:
        """One that is fatal alone and yet likelier than collapse, as if the points had missed something."""
        if self.method != "simulation":
            return None
        return likelier_than_collapse(self.system, (self.checks, self.base.checks))

    def overruled(self, target: float) -> dict[str, float]:
        """Return the simulated β of each intact mode that the β shown puts on the wrong side of a target."""
        checked = ((mode, self.checks.get((0, mode.name))) for mode in self.system.first.modes)
        return {
            mode.name: check.beta
            for mode, check in checked
            if check is not None and check.outcome == "corrected" and (check.beta < target) != (mode.beta < target)
        }

    def deciding_betas(self, target: float) -> dict[str, float]:
        """Return the β by which each intact mode is held against a target."""
        return {mode.name: mode.beta for mode in self.system.first.modes} | self.overruled(target)

    @property
    def is_rough(self) -> bool:
        """Whether the interval is only a guide. The scatter of a simulation that has not settled is often too small."""
        unsettled = self.method == "simulation" and self.system.pf_error > ACCEPTED_ERROR * self.system.pf > 0
        return unsettled or self.contradicting_mode is not None

    @property
    def interval(self) -> tuple[float, float]:
        """Of Pf, at 95 % confidence unless it `is_rough`, and with what a cut-off or the points have left out.

        A wide one is lopsided, as the error is.
        """
        pf, error = self.system.pf, self.system.pf_error
        if self.method == "bounds":
            return pf - error, pf
        factor = math.exp(error / pf) if 0 < pf < 0.5 else None
        low, high = (pf / factor, pf * factor) if factor else (pf - error, pf + error)
        missed = self.contradicting_mode.pf if self.contradicting_mode else 0.0
        return max(0.0, low), min(1.0, high + self.system.remainder + missed)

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
        if self.method == "simulation":
            return _bounds(*_sampled_pairs(self.system.state(0)))
        table = self.system.table
        order = np.argsort(table.beta[0], kind="stable")
        paired = order[:_MOST_PAIRED]
        beta, loadings = table.beta[0, paired], np.zeros((len(paired), 0))
        if self.system.correlated:
            loadings = self.base.sharing.loadings[0, paired]
        correlation = loadings @ loadings.T
        both = [both_exceed(beta[row], beta[:row], correlation[row, :row]) for row in range(len(paired))]
        return _bounds(table.pf[0, order], both, positive=correlation.min() >= 0)


def _sampled_pairs(state: State) -> tuple[Array, list[Array], bool]:
    """What `_bounds` takes, from the points of a simulation."""
    pf = state.chances[0] @ state.weights
    order = np.argsort(-pf, kind="stable")
    paired = state.chances[0][order[:_MOST_PAIRED]]
    both, own = (paired * state.weights) @ paired.T, pf[order[:_MOST_PAIRED]]
    positive = bool((both >= (1 - 1e-9) * np.outer(own, own)).all())
    return pf[order], [row[:index] for index, row in enumerate(both)], positive


def _bounds(pf: Array, both: Sequence[Array], positive: bool) -> dict[str, tuple[float, float]]:
    """`pf` is falling, and `both` has for the first modes the probability of failing with each before it.

    Independence is Cornell's upper bound only if every pair is `positive`ly correlated.
    """
    low = sum(max(0.0, own - pairs.sum()) for own, pairs in zip(pf, both, strict=False))
    high = sum(max(0.0, own - pairs.max(initial=0)) for own, pairs in zip(pf, both, strict=False))
    apart = 1.0 if pf[0] >= 1 else -math.expm1(np.log1p(-pf).sum())
    ends = {"cornell": (pf[0], apart if positive else pf.sum()), "ditlevsen": (low, high + pf[len(both) :].sum())}
    return {name: (min(1.0, float(low)), min(1.0, float(high))) for name, (low, high) in ends.items()}
