"""From a panel's inputs to its result."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import accumulate, pairwise

import numpy as np

from shiprel_core.analyses.panel.case_grid import CaseGrid
from shiprel_core.analyses.panel.cases import SHARED, PanelModel, usages_of, without_effective_web
from shiprel_core.analyses.panel.inputs import Panel
from shiprel_core.analyses.panel.judging import within_limits_note
from shiprel_core.analyses.panel.likeness import likeness
from shiprel_core.analyses.panel.load_cases import Surroundings
from shiprel_core.analyses.panel.load_margins import LoadMargins
from shiprel_core.analyses.panel.modes_off import governing_warnings, solve_modes_off
from shiprel_core.analyses.panel.plausibility import input_warnings
from shiprel_core.analyses.panel.result import PanelResult
from shiprel_core.analyses.panel.sampling import PanelFunctions
from shiprel_core.analyses.panel.solving import single_limit_state, solve_grid
from shiprel_core.analyses.system.solution import Solution
from shiprel_core.analyses.system.solve import solve_system
from shiprel_core.analyses.system.source import ModeSolver, SolvedModes
from shiprel_core.arrays import Array, Flags
from shiprel_core.errors import AnalysisError, Notice
from shiprel_core.events.family import every_loss
from shiprel_core.events.levels import Loss
from shiprel_core.events.strength import Margins
from shiprel_core.formatting import listed
from shiprel_core.monitor import Monitor
from shiprel_core.reliability.limit_state import LimitState
from shiprel_core.reliability.simulation.modes.functions import ModeFunctions
from shiprel_core.reliability.solutions import Solutions


@dataclass(frozen=True, eq=False)
class _PanelModes(SolvedModes):
    grid: CaseGrid
    model: PanelModel

    def loadings(self) -> Array:
        shared = list(dict.fromkeys(SHARED.values()))
        loadings = np.zeros((*self.present.shape, len(shared)))
        for batch, cells, rows in self.solutions.by_batch():
            for symbol, key in SHARED.items():
                if symbol in batch.names:
                    loadings[..., shared.index(key)][cells] = batch.alpha[batch.names.index(symbol), rows]
        return loadings

    def limit_state(self, configuration: int, mode: int) -> tuple[Hashable, Callable[[], LimitState]]:
        case = self.grid.at(configuration, mode)
        return (case.template, case.numbers), partial(single_limit_state, case, self.model.panel.uncertainty)

    def functions(self, absent: str | None = None) -> ModeFunctions:
        model = self.model if absent is None else self.model.varied(absent, None)
        return PanelFunctions(model, [self.solutions[0, mode] for mode in range(len(self.names))])

    def solver(self, *, absent: str | None = None, share: float | None = None) -> ModeSolver:
        return partial(_solve_modes, self.model.varied(absent, share))

    def load_margins(self, absent: str | None) -> Callable[[Flags], Margins]:
        return LoadMargins(self.model.varied(absent, None))

    @property
    def scaled_load(self) -> str:
        return "the nominal hull-girder loads and pressure, with nominal strengths and no fatigue"

    @property
    def kept_share(self) -> float:
        return self.model.layout.kept_share

    def likeness(self, member: str) -> Hashable:
        return likeness(self.model, member)


def _solve_modes(model: PanelModel, losses: Sequence[Loss], monitor: Monitor) -> SolvedModes:
    grid = model.grid(losses, monitor.part(0, 0.3))
    return _modes_of(model, losses, grid, solve_grid(grid, model.panel.uncertainty, monitor.part(0.3, 1)))


def _modes_of(model: PanelModel, losses: Sequence[Loss], grid: CaseGrid, solutions: Solutions) -> SolvedModes:
    names, members = zip(*((case.name, case.member) for case in model.intact), strict=True)
    nothing = np.full(grid.index.shape, np.nan)
    return _PanelModes(names, members, tuple(losses), grid.index >= 0, solutions, nothing, nothing, grid, model)


def run(panel: Panel, surroundings: Surroundings, monitor: Monitor) -> PanelResult:
    """Return the result of a panel on its own, or with what its ship adds."""
    return _finish(PanelModel(panel, surroundings), None, monitor)


def run_many(placed: Sequence[tuple[Panel, Surroundings]], monitor: Monitor) -> list[Callable[[], PanelResult]]:
    """Solves the modes of all panels as rows of the same FORM batches, if they scatter alike."""
    apart: list[Callable[[], PanelResult]] = [partial(run, *each, monitor) for each in placed]
    panels = [panel for panel, _ in placed]
    if any(
        panel.dependence == "correlated" or panel.cutoff or panel.uncertainty != panels[0].uncertainty
        for panel in panels
    ):
        return apart
    try:
        models = [PanelModel(*each) for each in placed]
    except AnalysisError:
        return apart
    for model, own in zip(models, usages_of(models), strict=True):
        model.usages = own
    grids = [model.grid(every_loss(model.panel.redundancy) or [], monitor) for model in models]
    together = solve_grid(CaseGrid.stacked(grids), panels[0].uncertainty, monitor)
    ends = list(accumulate((len(grid.k) for grid in grids), initial=0))
    return [
        partial(_finish, model, (grid, Solutions(together.batches, together.batch[a:b], together.row[a:b])), monitor)
        for model, grid, (a, b) in zip(models, grids, pairwise(ends), strict=True)
    ]


def _finish(model: PanelModel, solved: tuple[CaseGrid, Solutions] | None, monitor: Monitor) -> PanelResult:
    panel = model.panel
    if webless := [case.member for case in without_effective_web(model.intact)]:
        raise AnalysisError(
            f"{listed(list(dict.fromkeys(webless)))}: UR S35 leaves so high a flat bar no effective web on this "
            "plating, so its buckling has no answer. Give it a flange, a lower web or thicker plating."
        )

    def solver(losses: Sequence[Loss], monitor: Monitor) -> SolvedModes:
        return _modes_of(model, losses, *solved) if solved else _solve_modes(model, losses, monitor)

    def result(notices: tuple[Notice, ...], solution: Solution) -> PanelResult:
        off = solve_modes_off(model, monitor.part(1, 1)) if panel.try_modes_off and not solution.provisional else ()
        betas = (mode.beta for mode in solution.system.first.modes)
        hidden = governing_warnings(panel, off, dict(zip(model.intact, betas, strict=True)))
        found = PanelResult(panel, (), solution, model, off)
        note = within_limits_note(found.findings, found.aim, panel)
        return replace(found, notices=(*input_warnings(model), *hidden, *notices, *note))

    return solve_system(panel, solver, panel.redundancy, result, monitor)
