"""From a panel's inputs to its result."""

from functools import partial

from shiprel_core.analyses.panel.result import PanelResult
from shiprel_core.analyses.system.checks import Checkable, check_modes, check_warnings
from shiprel_core.analyses.system.result import solved_mode, system_warnings
from shiprel_core.events.independent import solve_levels
from shiprel_core.events.levels import lost_sets
from shiprel_core.events.mass import Mode
from shiprel_core.monitor import Monitor
from shiprel_core.ship.panel.cases import SHARED, Case, PanelModel
from shiprel_core.ship.panel.inputs import Panel
from shiprel_core.ship.panel.plausibility import input_warnings
from shiprel_core.ship.panel.solving import single_limit_state, solve_cases


def run(panel: Panel, monitor: Monitor) -> PanelResult:
    model = PanelModel(panel)
    losses = lost_sets(panel.redundant)
    cases: list[list[Case]] = []
    for lost in losses:
        monitor.tick(0.3 * len(cases) / len(losses))
        cases.append(model.cases(lost))
    solved = iter(solve_cases([c for each in cases for c in each], panel.uncertainty, monitor.part(0.3, 0.5)))
    solutions = [{case.name: next(solved) for case in each} for each in cases]
    checkable = []
    for index, each in enumerate(cases if panel.simulation != "off" else ()):
        for case in each:
            batch, row = solutions[index][case.name]
            build = partial(single_limit_state, case, panel.uncertainty)
            checkable.append(Checkable(index, case.name, float(batch.beta[row]), (case.template, case.numbers), build))
    checks = check_modes(panel, checkable, monitor.part(0.5, 0.8))
    corrections = checks if panel.simulation == "correct" else {}
    modes: list[list[Mode]] = []
    for lost, each, found in zip(losses, cases, solutions, strict=True):
        monitor.check()
        modes.append(
            [
                solved_mode(case.name, case.member, found[case.name], lost, corrections.get((len(modes), case.name)))
                for case in each
            ]
        )
    system = solve_levels(panel.redundant, modes, monitor.part(0.8, 1))

    used = [name for batch, _ in solutions[0].values() for name in batch.names]
    shared = [symbol for symbol in SHARED if used.count(symbol) > 1]
    warnings = (*input_warnings(model), *system_warnings(panel, system, shared), *check_warnings(panel, checks))
    return PanelResult(panel, warnings, system, solutions, checks, model)
