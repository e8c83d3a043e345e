"""The rare-event simulation of a system's limit states, set up from its solved modes."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from functools import cached_property, partial

import numpy as np

from shiprel_core.analyses.system.source import SolvedModes
from shiprel_core.arrays import Array
from shiprel_core.events.correlated.points import Points
from shiprel_core.events.correlated.routes import Walker
from shiprel_core.events.importance import minimal_sets
from shiprel_core.events.independent import IndependentSystem
from shiprel_core.events.levels import Loss
from shiprel_core.events.simulated.rounds import Simulation
from shiprel_core.events.simulated.sample import Sample
from shiprel_core.events.simulated.seeds import design_centres
from shiprel_core.events.simulated.single_modes import SingleModes, measured, simulate_singly
from shiprel_core.events.simulated.source import Logic
from shiprel_core.monitor import Monitor
from shiprel_core.reliability.simulation.modes.functions import Region
from shiprel_core.reliability.simulation.modes.lines import Lines, choose_lines, no_lines
from shiprel_core.reliability.simulation.modes.random_modes import RandomModes

_ROUGH_POINTS = 4096
_FEW_COORDINATES = 2  # among which widely scattered points find every region


class Simulator:
    """`base` gives the logic; it need hold no configuration but the whole structure.

    `lines` are those of the same modes, if they have been found already.
    """

    def __init__(self, solved: SolvedModes, base: IndependentSystem, seed: int, lines: Lines | None = None) -> None:
        self._solved, self._lines = solved, lines
        self._base, self._seed, self._functions = base, seed, solved.functions()
        diagram = None if base.tree is None else base.state(0).diagram
        self.logic = Logic(base.redundancy, base.table.owners(base.redundant), diagram)

    @cached_property
    def modes(self) -> RandomModes:
        """Each integrated along its line, if it has one."""
        members = self.logic.members
        with np.errstate(all="ignore"):
            most_lost = min(members, self._base.redundancy.most or members)
            lines = self._lines or choose_lines(self._functions, members, most_lost)
        return RandomModes(self._functions, lines, members)

    @cached_property
    def plain_modes(self) -> RandomModes:
        """With every variable sampled."""
        return RandomModes(self._functions, no_lines(self._functions, self.logic.members), self.logic.members)

    @property
    def correlated(self) -> bool:
        """Whether modes share a variable, or carry one from level to level."""
        lines, space = self.modes.lines, self._functions.space
        return bool((lines.users > 1).any() or space.common.size or (self.logic.members and lines.users.any()))

    @property
    def _kinked(self) -> bool:
        return any(region.kinked for region in self._functions.regions)

    def whole(self, monitor: Monitor) -> Simulation:
        """Return the simulation of the whole progressive failure."""
        return self._simulation(self.modes, self.logic, (), monitor)

    def without(self, member: str, monitor: Monitor) -> Simulation:
        """Return the same with a member absent from the start."""
        base, modes = self._base, self.modes
        rows = tuple(row for row, owner in enumerate(base.table.members) if owner == member)
        if base.tree is not None:
            return self._simulation(modes, replace(self.logic, failed=rows), rows, monitor)
        if self._solved.kept_share:
            modes = RandomModes(self._solved.functions(member), modes.lines, modes.members)
        return self._simulation(modes, replace(self.logic, absent=(base.redundant.index(member),)), rows, monitor)

    @cached_property
    def _cut_sets(self) -> list[list[int]]:
        base = self._base
        if self.modes.size > _FEW_COORDINATES and (base.tree is not None or base.redundancy.can_run_out):
            first = base.state(0)
            return [[first.rows[name] for name in cut] for cut in minimal_sets(first, paths=False).sets]
        return []

    @cached_property
    def _later_regions(self) -> Sequence[Region]:
        return self._functions.later_regions()

    def _centres(self, gone: Collection[int]) -> Array:
        """Where to look first. `gone` are the modes of a member that is absent."""
        cut_sets = [[row for row in cut if row not in gone] for cut in self._cut_sets]
        centres = design_centres(*self.modes.design_points(self._functions.regions), cut_sets, self._kinked)
        if later := self._later_regions:
            centres = np.vstack([centres, design_centres(*self.modes.design_points(later), [])])
        return centres

    def _simulation(self, modes: RandomModes, logic: Logic, gone: Collection[int], monitor: Monitor) -> Simulation:
        kinked = self._kinked or bool(self._later_regions)
        return Simulation(modes, logic, partial(self._centres, gone), self._seed, monitor, kinked)

    def single_modes(self, monitor: Monitor) -> SingleModes:
        """Simulate each mode's own Pf with no member lost."""
        centres = design_centres(*self.modes.design_points(self._functions.regions), [])
        # A mode that is far rarer than collapse cannot bear on it, and is not worth the points.
        sizes = np.maximum(self._base.table.pf[0], max(0.01 * self._base.pf, 1e-100))
        return simulate_singly(self.modes, self.logic.members, sizes, centres, self._seed, monitor, self._kinked)

    def at_points(self, sample: Sample, lost: Loss = ()) -> SingleModes:
        """Return what the points of the system's sample make of each mode's own Pf, with these members lost."""
        if not lost:
            return measured(sample.first_logs, sample.points.weights)
        stride = max(1, sample.count // _ROUGH_POINTS)
        weights, flags = sample.points.weights[::stride], np.isin(self._base.redundant, lost)[:, None]
        logs = self.modes.at(sample.points.shared[:, ::stride]).log_survival(np.arange(len(weights)), flags)
        return measured(logs, weights / weights.sum())

    def walker(self, base: IndependentSystem, sample: Sample) -> Walker:
        """What follows every order of losses at the sample's points."""
        points, first_logs = sample.points, sample.first_logs
        if not self.modes.size:
            points, first_logs = Points(np.zeros((0, 1)), np.ones(1)), first_logs[:, :1]
        gone, columns = base.table.lost_flags(base.redundant), np.arange(len(points.weights))
        structures = self.modes.at(points.shared) if base.redundant else None

        def by_itself(configuration: int) -> Array:
            if not configuration or structures is None:
                return first_logs
            logs = structures.log_survival(columns, gone[configuration][:, None])
            return np.where(base.table.present[configuration][:, None], logs, 0.0)

        return Walker(base, points, by_itself, self.modes.persistent)
