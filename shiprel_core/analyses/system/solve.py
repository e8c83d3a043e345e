"""From a system's modes to its levels: the steps that every kind with functional levels takes."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache, partial
from typing import TypeVar

import numpy as np

from shiprel_core.analyses.system.checks import (
    TELLING_COV,
    Checks,
    check_modes,
    sampled_checks,
    stand_in_checks,
    unanswered,
)
from shiprel_core.analyses.system.direct_simulation import simulate_directly
from shiprel_core.analyses.system.linearised import Linearised, listed_losses, mode_table
from shiprel_core.analyses.system.notices import system_warnings
from shiprel_core.analyses.system.simulating import Simulator
from shiprel_core.analyses.system.solution import Method, Solution
from shiprel_core.analyses.system.source import ModeSolver, SolvedModes
from shiprel_core.analyses.system.threads import one_thread
from shiprel_core.errors import AnalysisError, Notice
from shiprel_core.events.correlated.routes import MOST_ROUTES
from shiprel_core.events.correlated.system import CorrelatedSystem
from shiprel_core.events.family import every_loss
from shiprel_core.events.independent import IndependentSystem
from shiprel_core.events.levels import LevelSystem, Loss
from shiprel_core.events.logic import Gate, Redundancy
from shiprel_core.events.simulated.grouping import group_configurations
from shiprel_core.events.simulated.sample import Sample
from shiprel_core.events.simulated.system import SampledSystem
from shiprel_core.monitor import SILENT, Monitor
from shiprel_core.schema.analysis import SystemAnalysis

R = TypeVar("R")
SMALL_SYSTEM = 16  # modes
_MOST_SHOWN_SINGLY = MOST_ROUTES  # configurations; of more, the like ones are grouped
# Exact planes are integrated if they share so few variables that the points cover them all, and reach this error.
_MOST_INTEGRATED, _PLANES_ERROR = 2, 0.01
_MOST_NODES = 300_000
_MOST_PREVIEWED = 2000  # modes; describing more would only hold up the answer


def solve_system(
    inputs: SystemAnalysis,
    solver: ModeSolver,
    logic: Redundancy | Gate,
    result: Callable[[tuple[Notice, ...], Solution], R],
    monitor: Monitor,
) -> R:
    """`result` makes the kind's result. A provisional one is shown while the simulations run."""

    def show(solution: Solution) -> None:
        if monitor.preview is not None:
            monitor.preview(result((), replace(solution, provisional=True)))

    with one_thread():
        solution = _Solving(inputs, solver, logic, monitor, show).solve()
    monitor.tick(1)
    return result(tuple(system_warnings(inputs, solution)), solution)


class _Solving:
    def __init__(
        self,
        inputs: SystemAnalysis,
        solver: ModeSolver,
        logic: Redundancy | Gate,
        monitor: Monitor,
        show: Callable[[Solution], None],
    ) -> None:
        self.inputs, self.solver, self.logic, self.monitor, self.show = inputs, solver, logic, monitor, show
        self.redundancy = logic if isinstance(logic, Redundancy) else Redundancy()

    def solve(self) -> Solution:
        if self.inputs.dependence == "independent":
            return self._independent(self._listed() or [])  # the inputs' own check has ruled out too many
        every = every_loss(self.redundancy, _MOST_SHOWN_SINGLY)
        modes = self.solver(every or [()], self.monitor.part(0, 0.1))
        if not modes.solutions.batches:  # no mode has a limit state, so nothing is shared
            if every is not None and not (self.inputs.cutoff and self.redundancy.members):
                return self._independent(every, modes)
            if (losses := self._listed()) is not None:
                return self._independent(losses)
        return self._correlated(modes, every)

    def _listed(self) -> Sequence[Loss] | None:
        return listed_losses(self.redundancy, self.inputs.cutoff, self.solver, self.monitor.part(0, 0))

    def _checks(self, modes: SolvedModes, needed: bool) -> Checks:
        """Those that are asked for. If every mode's own answer is `needed`, also those for which FORM has none."""
        if not modes.solutions.batches:
            return {}
        wanted = unanswered(modes, {}) if needed else np.zeros_like(modes.present)
        asked = self.inputs.simulation
        rows = {"off": 0, "check": 1, "correct": len(modes.losses)}[asked]
        wanted[:rows] = modes.solutions.batch[:rows] >= 0
        return check_modes(modes, wanted, asked == "correct", needed, self.inputs.seed, self.monitor.part(0.1, 0.15))

    def _independent(self, losses: Sequence[Loss], modes: SolvedModes | None = None) -> Solution:
        """FORM's numbers stand. Unless they are exact, a simulation then looks for modes in which FORM is off."""
        modes = modes or self.solver(losses, self.monitor.part(0, 0.1))
        base = Linearised.of(modes, self._checks(modes, needed=True), self.logic, self.monitor.part(0.15, 0.7))
        solution = _by_planes(base, base.independent)
        unchecked = self.inputs.simulation == "off" and self.inputs.direct_samples and modes.solutions.batches
        if not unchecked or modes.planes_are_exact:
            return solution
        if len(modes.names) <= _MOST_PREVIEWED:
            self.show(solution)
        found = Simulator(modes, base.independent, self.inputs.seed).single_modes(self.monitor.part(0.7, 1))
        return replace(solution, checks={**sampled_checks(modes, base.independent.table, found, False), **base.checks})

    def _correlated(self, modes: SolvedModes, every: Sequence[Loss] | None) -> Solution:
        """`modes` are of `every` configuration if those are few, and else of the whole structure alone."""
        inputs, monitor = self.inputs, self.monitor
        base = Linearised.of(modes, self._checks(modes, needed=False), self.logic, monitor.part(0.15, 0.2))
        _require_small_logic(base.independent)
        few_routes = every is not None and base.has_few_routes
        simulator = cache(partial(Simulator, modes, base.independent, inputs.seed))
        if few_routes and (solution := self._exact_planes(base)) is not None:
            if inputs.direct_samples and len(modes.names) <= SMALL_SYSTEM:
                self.show(solution)
        else:
            self._show_planes(base, few_routes)
            simulation = simulator().whole(monitor.part(0.2, 0.65))
            sample = simulation.run()
            if sample.pf == 0:
                self._checks(modes, needed=True)  # a mode with no answer may be why, and then the system has none
            if few_routes:
                solution = self._every_route(base, simulator(), sample)
            else:
                solution = self._sampled_routes(base, simulator(), sample, every)
            solution = replace(solution, lines=simulator().modes.lines, outlook=simulation.outlook)
            if sample.pf == 0 == base.independent.pf and every is not None:  # the limits of the variables prove it
                solution.system.pf_error = 0.0
        if not inputs.direct_samples:
            return solution
        solution.system.finish(monitor.part(0.7, 0.85))
        if not modes.solutions.batches:
            return solution
        return replace(solution, direct=simulate_directly(inputs, simulator(), monitor.part(0.85, 1)))

    def _show_planes(self, base: Linearised, few_routes: bool) -> None:
        """Of many orders of loss the first level alone is shown, with what passes on from it as the remainder."""
        if self.monitor.preview is None or len(base.modes.names) > _MOST_PREVIEWED:
            return
        monitor = self.monitor.part(0.2, 0.2)
        if not few_routes and len(base.modes.losses) > 1:
            base = Linearised.of(self.solver([()], monitor), {}, self.logic, monitor)
        if base.is_answered:
            self.show(_by_planes(base, base.planes(self.inputs.seed, monitor, rough=True)))

    def _exact_planes(self, base: Linearised) -> Solution | None:
        if not base.modes.planes_are_exact or not base.is_answered or base.sharing.size > _MOST_INTEGRATED:
            return None
        system = base.planes(self.inputs.seed, self.monitor.part(0.2, 0.2), rough=False)
        settled = system.points <= 1 or (system.pf > 0 and system.pf_error <= _PLANES_ERROR * system.pf)
        return _by_planes(base, system) if settled else None

    def _every_route(self, base: Linearised, simulator: Simulator, sample: Sample) -> Solution:
        monitor, seed = self.monitor.part(0.65, 0.7), self.inputs.seed
        checks, corrected = self._with_sample(base, base.modes, simulator, sample), base
        if any(check.used and check is not base.checks.get(cell) for cell, check in checks.items()):
            corrected = Linearised.of(base.modes, checks, self.logic, monitor)
        system = CorrelatedSystem(simulator.walker(corrected.independent, sample), seed, monitor)
        system.correlated, system.pf_error = simulator.correlated, sample.pf_error

        def planes() -> LevelSystem | None:
            return base.planes(seed, SILENT, rough=True) if base.is_answered else None

        return Solution("simulation", system, base.modes, checks, corrected, lambda: corrected.independent, planes)

    def _sampled_routes(
        self, base: Linearised, simulator: Simulator, sample: Sample, every: Sequence[Loss] | None
    ) -> Solution:
        grouping = group_configurations(sample, self.redundancy, every)
        modes = base.modes if every is not None else self.solver(grouping.losses, self.monitor.part(0.65, 0.7))
        checks = self._with_sample(base, modes, simulator, sample)
        table = replace(mode_table(modes, checks), groups=grouping.groups)
        system = SampledSystem(table, grouping, sample, simulator.modes, simulator.logic, self.inputs.seed)
        intact = {cell: check for cell, check in checks.items() if not cell[0]}
        independent: Callable[[], IndependentSystem | None]
        independent = partial(_taken_as_independent, self.redundancy, self.inputs.cutoff, self.solver, intact)
        if every is not None:
            independent = partial(IndependentSystem, table, self.redundancy)
        return Solution("simulation", system, modes, checks, base, independent)

    def _with_sample(self, base: Linearised, modes: SolvedModes, simulator: Simulator, sample: Sample) -> Checks:
        """The checks so far, and what the system's sample adds to them."""
        intact = simulator.at_points(sample)
        checks = dict(sampled_checks(base.modes, base.independent.table, intact, True))
        checks |= {cell: check for cell, check in base.checks.items() if check.used or not checks.get(cell, check).used}
        if not modes.solutions.batches:
            return checks
        # An intact mode that neither FORM nor the sample can measure gets a simulation of its own.
        wanted = unanswered(modes, checks)
        wanted[0] &= intact.cov > TELLING_COV
        wanted[1:] = False
        checks |= check_modes(modes, wanted, True, False, self.inputs.seed, self.monitor.part(0.7, 0.7))
        return {**checks, **stand_in_checks(modes, checks, lambda row: simulator.at_points(sample, modes.losses[row]))}


def _taken_as_independent(
    redundancy: Redundancy, cutoff: float, solver: ModeSolver, checks: Checks
) -> IndependentSystem | None:
    try:
        if (losses := listed_losses(redundancy, cutoff, solver, SILENT)) is None:
            return None
        found = Linearised.of(solver(losses, SILENT), checks, redundancy, SILENT)
    except AnalysisError:  # too many configurations or transitions, which the answer does not need
        return None
    return found.independent if found.is_answered else None


def _require_small_logic(system: IndependentSystem) -> None:
    """Correlated modes take a pass over the decision diagram at each of thousands of points."""
    if system.tree is not None and (not system.state(0).logic.exact or system.state(0).diagram.size > _MOST_NODES):
        raise AnalysisError(
            f"The logic is too entangled for correlated modes: its decision diagram passes the limit of {_MOST_NODES} "
            "nodes. It can be solved with the modes taken as independent."
        )


def _by_planes(base: Linearised, system: LevelSystem) -> Solution:
    method: Method = "independent" if system is base.independent else "planes"
    if system.tree is not None and not base.independent.state(0).logic.exact:
        method = "bounds"
    return Solution(method, system, base.modes, base.checks, base, lambda: base.independent)
