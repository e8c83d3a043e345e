"""Pf of a solved system with each member absent from the start, by the same method as its own Pf."""

from collections.abc import Hashable, Sequence
from dataclasses import replace

import numpy as np

from shiprel_core.analyses.system.checks import check_modes, unanswered
from shiprel_core.analyses.system.linearised import Linearised, listed_losses
from shiprel_core.analyses.system.simulating import Simulator
from shiprel_core.analyses.system.solution import Solution
from shiprel_core.errors import AnalysisError
from shiprel_core.events.independent import IndependentSystem
from shiprel_core.events.levels import LevelSystem
from shiprel_core.events.mass import by_member
from shiprel_core.events.removal import pf_from_each_configuration, tree_pf_without
from shiprel_core.events.simulated.rounds import Outlook
from shiprel_core.events.survival import Removal
from shiprel_core.monitor import Monitor
from shiprel_core.schema.analysis import SystemAnalysis

_MOST_SOLVED = 200  # unlike members that each need a solution of their own
_WORK = 3e9  # rough nanoseconds, that the simulations of all members share
_FEW = 4  # unlike members, which are simulated as finely as the system itself


def removals(inputs: SystemAnalysis, solution: Solution, monitor: Monitor) -> list[Removal]:
    """Return a removal for each member, in the order of the modes."""
    system = solution.system
    members, spared = list(dict.fromkeys(system.table.members)), _can_be_spared(system)
    if not spared or solution.method == "bounds":
        found = {}
    elif solution.method != "independent" or solution.modes.keeps_load or (inputs.cutoff and system.redundant):
        found = _one_by_one(inputs, solution, spared, monitor)
    elif system.tree is not None:
        found = {name: Removal(name, pf) for name, pf in tree_pf_without(system.state(0), spared, monitor).items()}
    else:
        assert isinstance(system, IndependentSystem)
        pf = dict(zip(system.table.losses, pf_from_each_configuration(system).tolist(), strict=True))
        found = {name: Removal(name, pf[(name,)]) for name in spared}
    unsolved = {name: Removal(name, None) for name in spared}
    return [found.get(name) or unsolved.get(name) or Removal(name, 1.0, is_fatal=True) for name in members]


def _can_be_spared(system: LevelSystem) -> list[str]:
    if system.tree is None:
        return list(system.redundant)
    state = system.state(0)
    fatal = {state.modes[row].member for row in state.diagram.fatal_rows()}
    return [
        name
        for name, modes in by_member(state.modes).items()
        if name not in fatal and (len(modes) == 1 or not system.tree.happens({mode.name for mode in modes}))
    ]


def _one_by_one(
    inputs: SystemAnalysis, solution: Solution, members: Sequence[str], monitor: Monitor
) -> dict[str, Removal]:
    """Like members are solved once."""
    alike: dict[Hashable, list[str]] = {}
    for name in members:
        alike.setdefault(solution.modes.likeness(name), []).append(name)
    groups, found = list(alike.values())[:_MOST_SOLVED], {}
    simulating = _Simulating(inputs, solution, len(groups))
    for done, (first, *others) in enumerate(groups):
        part = monitor.part(done / len(groups), (done + 1) / len(groups))
        try:
            if solution.method == "independent":
                found[first] = _independent(inputs, solution, first, part)
            else:
                found[first] = simulating.removal(first, part)
        except AnalysisError:  # a limit state has no answer without this member, or its losses are too many
            continue
        found |= {name: replace(found[first], member=name, like=first) for name in others}
    return found


def _independent(inputs: SystemAnalysis, solution: Solution, member: str, monitor: Monitor) -> Removal:
    redundancy, solver = solution.system.redundancy, solution.modes.without(member)
    losses = listed_losses(redundancy, inputs.cutoff, solver, monitor.part(0, 0), absent=member)
    if losses is None:
        return Removal(member, None)
    modes, corrected = solver(losses, monitor.part(0, 0.5)), inputs.simulation == "correct"
    wanted = np.asarray(modes.solutions.batch >= 0) if corrected else unanswered(modes, {})
    checks = check_modes(modes, wanted, corrected, True, inputs.seed, monitor.part(0.5, 0.7)) if wanted.any() else {}
    system = Linearised.of(modes, checks, redundancy, monitor.part(0.7, 1)).independent
    return Removal(member, system.pf, system.remainder)


class _Simulating:
    """Each member's simulation starts by looking where that of the member before it found collapse."""

    def __init__(self, inputs: SystemAnalysis, solution: Solution, count: int) -> None:
        self._solution, self._seed, self._count = solution, inputs.seed, count
        self._simulator: Simulator | None = None
        self._outlook: Outlook | None = None

    def removal(self, member: str, monitor: Monitor) -> Removal:
        """Return the simulated Pf without the member."""
        solution = self._solution
        modes = solution.base.modes
        if modes.keeps_load:  # the limit states then tell a member that was never there from one that has failed
            modes, self._simulator = modes.without(member)([()], monitor.part(0, 0)), None
        if self._simulator is None:
            self._simulator = Simulator(modes, solution.base.independent, self._seed)
        simulation = self._simulator.without(member, monitor)
        if self._count <= _FEW:
            sample = simulation.run()
        else:
            sample, self._outlook = simulation.run_briefly(self._outlook, _WORK / self._count)
        return Removal(member, min(1.0, sample.pf), sample.pf_error)
