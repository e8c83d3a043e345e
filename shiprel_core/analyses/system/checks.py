"""The modes of a system, checked by simulation."""

from collections.abc import Callable, Hashable, Iterator, Mapping

import numpy as np

from shiprel_core.analyses.common.glossary import MEANING
from shiprel_core.analyses.limit_state.inputs import METHODS
from shiprel_core.analyses.system.source import SolvedModes
from shiprel_core.errors import AnalysisError, Notice
from shiprel_core.events.levels import Configuration
from shiprel_core.formatting import MISSING, fixed, listed, probability
from shiprel_core.monitor import Monitor
from shiprel_core.reliability.check import Check, check_form
from shiprel_core.reliability.design_points import find_design_points
from shiprel_core.reliability.limit_state import LimitState
from shiprel_core.reliability.simulation.blocks import Plan
from shiprel_core.report.blocks import Column, Table
from shiprel_core.schema.analysis import SystemAnalysis

MOST_CHECKS = 500
_TARGET_COV = 0.02


def check_modes(inputs: SystemAnalysis, modes: SolvedModes, monitor: Monitor) -> dict[tuple[int, str], Check]:
    """By configuration and mode: none, those with no member lost, or all, as the inputs ask."""
    rows = {"off": 0, "check": 1, "correct": len(modes.losses)}[inputs.simulation]
    cells = [(row, column) for row, column in np.argwhere(modes.solutions.batch[:rows] >= 0).tolist()]
    keys = []
    distinct: dict[Hashable, tuple[str, Callable[[], LimitState]]] = {}
    for cell in cells:
        key, build = modes.limit_state(*cell)
        keys.append(key)
        distinct.setdefault(key, (modes.names[cell[1]], build))
        if len(distinct) > MOST_CHECKS:
            raise AnalysisError(
                f"More than {MOST_CHECKS} different cases would have to be simulated, which is the limit. "
                "Check only the intact modes, or let fewer members be lost."
            )
    done: dict[Hashable, Check] = {}
    for index, (key, (name, build)) in enumerate(distinct.items()):
        own = monitor.part(index / len(distinct), (index + 1) / len(distinct))
        own.tick(0)
        state = build()
        try:
            done[key] = check_form(
                state, find_design_points(state), Plan(None, inputs.seed, _TARGET_COV, 0.4, monitor=own)
            )
        except AnalysisError as error:
            raise AnalysisError(f'The mode "{name}": {error}') from None
    betas = modes.solutions.betas() if cells else np.empty(0)
    return {
        (cell[0], modes.names[cell[1]]): done[key].against(float(betas[cell]))
        for cell, key in zip(cells, keys, strict=True)
    }


def check_warnings(inputs: SystemAnalysis, checks: Mapping[tuple[int, str], Check]) -> Iterator[Notice]:
    wrong = [
        mode for (configuration, mode), check in checks.items() if not configuration and check.outcome == "corrected"
    ]
    if wrong and inputs.simulation == "check":
        yield Notice(
            f"Simulation does not confirm FORM's Pf for {listed(wrong, 4)}. The results still rest on FORM; choose "
            "to correct every mode to use the simulated values.",
            ("simulation",),
        )


def check_table(configuration: Configuration, checks: Mapping[str, Check], used: bool) -> Table:
    columns = (
        Column("Mode"),
        Column("FORM Pf", True),
        Column("Simulated Pf", True),
        Column("COV", True, MEANING["cov"]),
        Column("Simulated β", True),
        Column("By"),
        Column("FORM is"),
    )
    rows = []
    for mode in (mode.name for mode in configuration.modes if mode.name in checks):
        check, estimate = checks[mode], checks[mode].estimate
        simulated = (MISSING,) * 4
        if estimate and estimate.cov is not None:
            simulated = (
                probability(estimate.pf),
                f"{100 * estimate.cov:.1f} %",
                fixed(estimate.beta),
                METHODS[estimate.method],
            )
        verdict = "not confirmed" if check.outcome == "corrected" and not used else check.outcome
        rows.append((mode, probability(check.form_pf), *simulated, verdict))
    basis = "the better founded of the two" if used else "FORM"
    return Table(
        columns, tuple(rows), f"FORM checked by simulation. {configuration.title}. The results rest on {basis}"
    )
