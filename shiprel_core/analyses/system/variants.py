"""A solved system once more, by the same method: without a member, or with failed members that behave otherwise."""

import math
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from shiprel_core.analyses.system.checks import check_modes, unanswered
from shiprel_core.analyses.system.linearised import Linearised, listed_losses
from shiprel_core.analyses.system.simulating import Simulator
from shiprel_core.analyses.system.solution import Solution
from shiprel_core.analyses.system.source import ModeSolver
from shiprel_core.errors import AnalysisError
from shiprel_core.events.family import TOO_MANY
from shiprel_core.events.simulated.rounds import ALIKE, MOST_TOGETHER
from shiprel_core.events.simulated.sample import Sample
from shiprel_core.events.survival import FirstFailure, Removal, first_failure
from shiprel_core.monitor import Monitor
from shiprel_core.schema.analysis import SystemAnalysis

# Rough nanoseconds: that the removals of all members aim to share, that one aims at, and after which none is begun.
_SHARED_WORK, _OWN_WORK, _MOST_WORK = 2e9, 2e8, 3e10


class Variants:
    """A simulation starts by looking where that of the system, or of the member before, has found collapse.

    It has limit states of its own, so that it can run on one thread while the result is shown on another.
    """

    def __init__(self, inputs: SystemAnalysis, solution: Solution) -> None:
        self.inputs, self.solution = inputs, solution
        self._outlook, self._work = solution.outlook, 0.0
        self._first_rounds: dict[str, Sample] = {}
        self._wholes: dict[int, Sample] = {}  # by their number of points

    def without(self, member: str, among: Sequence[str], monitor: Monitor) -> Removal:
        """Return Pf with a member absent. It is one `among` those that are to be solved, in their order."""
        if self.solution.method == "independent":
            ends = self._independent(self.solution.modes.solver(absent=member), member, monitor)
            return Removal(member, ends.pf, ends.pf_error)
        if self._work > _MOST_WORK:
            return Removal(member, None)
        first = self._first_round(member, among, monitor.part(0, 0))
        simulation = self._simulator.without(member, monitor)
        sample = simulation.run_from(self._outlook, min(_OWN_WORK, _SHARED_WORK / len(among)), first)
        self._work += simulation.work
        pf, error = sample.pf, sample.pf_error
        if simulation.outlook is self.solution.outlook:
            pf, error = min((pf, error), self._beside_the_whole(sample, monitor), key=lambda each: each[1])
        elif self.solution.system.tree is None and pf > ALIKE * self.solution.system.pf:
            self._outlook = simulation.outlook
        return Removal(member, min(1.0, pf), error)

    def _first_round(self, member: str, among: Sequence[str], monitor: Monitor) -> Sample | None:
        """It is taken for several members at once, if they have the same limit states and start."""
        system, outlook = self.solution.system, self.solution.outlook
        if outlook is None or self._outlook is not outlook or system.tree is not None or self.solution.modes.kept_share:
            return None
        if member not in self._first_rounds:
            members = among[among.index(member) :][:MOST_TOGETHER]
            samples = self._simulator.whole(monitor).first_rounds(outlook, list(map(system.redundant.index, members)))
            self._first_rounds = dict(zip(members, samples, strict=True))
        return self._first_rounds[member]

    def _beside_the_whole(self, sample: Sample, monitor: Monitor) -> tuple[float, float]:
        """Pf and its error from the ratio to the whole system at the same points, in which their scatter cancels."""
        system, outlook = self.solution.system, self.solution.outlook
        if outlook is None or not 0 < sample.pf < ALIKE * system.pf:
            return sample.pf, sample.pf_error
        if sample.count not in self._wholes:
            self._wholes[sample.count] = self._simulator.whole(monitor.part(1, 1)).one_round(outlook, sample.count)
        if not (whole := self._wholes[sample.count]).pf:
            return sample.pf, sample.pf_error
        ratio, error = sample.pf_over(whole)
        return ratio * system.pf, ratio * math.hypot(error * system.pf, system.pf_error)

    def keeping(self, share: float, monitor: Monitor) -> FirstFailure:
        """Return how a first failure ends if a failed member keeps this share of its load."""
        solution, solver = self.solution, self.solution.modes.solver(share=share)
        if solution.method == "independent":
            return self._independent(solver, None, monitor)
        same = solution.modes.keeps_variables
        lines, outlook = (solution.lines, solution.outlook) if same else (None, None)
        simulator = Simulator(solver([()], monitor.part(0, 0)), solution.base.independent, self.inputs.seed, lines)
        ends = simulator.whole(monitor).run_from(outlook, _SHARED_WORK / 4).first_failure
        return _of_the_same_first_failure(ends, first_failure(solution.system))

    @cached_property
    def _simulator(self) -> Simulator:
        base = self.solution.base
        return Simulator(base.modes, base.independent, self.inputs.seed, self.solution.lines)

    def _independent(self, solver: ModeSolver, absent: str | None, monitor: Monitor) -> FirstFailure:
        inputs, redundancy = self.inputs, self.solution.system.redundancy
        if (losses := listed_losses(redundancy, inputs.cutoff, solver, monitor.part(0, 0), absent)) is None:
            raise AnalysisError(TOO_MANY)
        modes, corrected = solver(losses, monitor.part(0, 0.5)), inputs.simulation == "correct"
        wanted = np.asarray(modes.solutions.batch >= 0) if corrected else unanswered(modes, {})
        checks = {}
        if wanted.any():
            checks = dict(check_modes(modes, wanted, corrected, True, inputs.seed, monitor.part(0.5, 0.7)))
        return first_failure(Linearised.of(modes, checks, redundancy, monitor.part(0.7, 1)).independent)


def _of_the_same_first_failure(ends: FirstFailure, chosen: FirstFailure) -> FirstFailure:
    """Nothing has been shed before the first failure, so Pd is that of the `chosen` system.

    Where few survive it, Pf is all but Pd, and two estimates of that would differ by more than the behaviour does.
    """
    if ends.survival is None or chosen.survival is None or max(ends.survival, chosen.survival) > 0.5:
        return ends
    damage, share = chosen.p_damage, ends.survival
    survived_error = ends.survived_error * damage / ends.p_damage
    return FirstFailure(
        damage * share, damage * (1 - share), survived_error, math.hypot(chosen.pf_error, survived_error)
    )
