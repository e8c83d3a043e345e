"""The modes of a system, checked by simulation."""

from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from shiprel_core.analyses.common.glossary import MEANING
from shiprel_core.analyses.limit_state.inputs import METHODS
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


@dataclass(frozen=True)
class Checkable:
    """A mode in a configuration. Those with equal keys are checked once."""

    configuration: int
    mode: str
    form_beta: float
    key: Hashable
    build: Callable[[], LimitState]


def check_modes(inputs: SystemAnalysis, modes: Sequence[Checkable], monitor: Monitor) -> dict[tuple[int, str], Check]:
    """By configuration and mode: none, those with no member lost, or all, as the inputs ask."""
    wanted = [
        m for m in modes if inputs.simulation == "correct" or (inputs.simulation == "check" and not m.configuration)
    ]
    distinct = {each.key: each for each in reversed(wanted)}
    if len(distinct) > MOST_CHECKS:
        raise AnalysisError(
            f"{len(distinct)} different cases would have to be simulated, and the limit is {MOST_CHECKS}. "
            "Check only the whole structure, or mark fewer members redundant."
        )
    done: dict[Hashable, Check] = {}
    for index, (key, each) in enumerate(distinct.items()):
        own = monitor.part(index / len(distinct), (index + 1) / len(distinct))
        own.tick(0)
        state = each.build()
        try:
            done[key] = check_form(
                state, find_design_points(state), Plan(None, inputs.seed, _TARGET_COV, 0.4, monitor=own)
            )
        except AnalysisError as error:
            raise AnalysisError(f'The mode "{each.mode}": {error}') from None
    return {(each.configuration, each.mode): done[each.key].against(each.form_beta) for each in wanted}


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
