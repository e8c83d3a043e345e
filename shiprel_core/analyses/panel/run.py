"""From a panel's inputs to its result."""

from shiprel_core.analyses.panel.result import PanelResult
from shiprel_core.analyses.system.result import solved_mode, system_warnings
from shiprel_core.events.independent import solve_levels
from shiprel_core.events.levels import lost_sets
from shiprel_core.events.mass import Mode
from shiprel_core.monitor import Monitor
from shiprel_core.ship.panel.cases import SHARED, Case, PanelModel
from shiprel_core.ship.panel.inputs import Panel
from shiprel_core.ship.panel.plausibility import input_warnings
from shiprel_core.ship.panel.solving import solve_cases


def run(panel: Panel, monitor: Monitor) -> PanelResult:
    model = PanelModel(panel)
    losses = lost_sets(panel.redundant)
    cases: list[list[Case]] = []
    for lost in losses:
        monitor.tick(0.3 * len(cases) / len(losses))
        cases.append(model.cases(lost))
    solved = iter(solve_cases([c for each in cases for c in each], panel.uncertainty, monitor.part(0.3, 0.7)))
    solutions = [{case.name: next(solved) for case in each} for each in cases]
    modes: list[list[Mode]] = []
    for lost, each, found in zip(losses, cases, solutions, strict=True):
        monitor.tick(0.7 + 0.1 * len(modes) / len(losses))
        modes.append([solved_mode(case.name, case.member, found[case.name], lost) for case in each])
    system = solve_levels(panel.redundant, modes, monitor.part(0.8, 1))

    used = [name for batch, _ in solutions[0].values() for name in batch.names]
    shared = [symbol for symbol in SHARED if used.count(symbol) > 1]
    warnings = (*input_warnings(model), *system_warnings(panel, system, shared))
    return PanelResult(panel, warnings, system, solutions, model)
