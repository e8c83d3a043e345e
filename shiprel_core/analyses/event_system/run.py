"""From an event system's inputs to its result."""

from collections.abc import Iterator
from functools import partial

from shiprel_core.analyses.event_system.inputs import EventSystem
from shiprel_core.analyses.event_system.modes import mode_limit_state, solve_modes
from shiprel_core.analyses.event_system.result import EventSystemResult
from shiprel_core.analyses.system.solve import Solution, solve_system
from shiprel_core.errors import Notice
from shiprel_core.events.logic import Gate
from shiprel_core.formatting import listed
from shiprel_core.monitor import Monitor
from shiprel_core.reliability.design_points import find_design_points
from shiprel_core.reliability.form import form
from shiprel_core.schema.variables import correlation_warnings


def run(inputs: EventSystem, monitor: Monitor) -> EventSystemResult:
    own = (*_logic_warnings(inputs), *(_design_point_warnings(inputs, monitor) if inputs.simulation == "off" else ()))

    def result(notices: tuple[Notice, ...], solution: Solution) -> EventSystemResult:
        return EventSystemResult(inputs, own + notices, solution)

    return solve_system(inputs, partial(solve_modes, inputs), inputs.logic, result, monitor)


def _logic_warnings(inputs: EventSystem) -> Iterator[Notice]:
    yield from correlation_warnings(inputs.variables, inputs.correlations)
    logic = inputs.logic
    if isinstance(logic, Gate):
        used = set(logic.modes())
        if idle := [mode.name for mode in inputs.modes if mode.name not in used]:
            yield Notice(f"Not in the logic, and so never a cause of collapse: {listed(idle)}.", (inputs.logic_key,))
    elif all(mode.owner in logic.members for mode in inputs.modes) and not logic.can_run_out:
        message = "Every member is redundant, so even the loss of all of them does not count as collapse."
        yield Notice(message, ("max_lost",))


def _design_point_warnings(inputs: EventSystem, monitor: Monitor) -> Iterator[Notice]:
    """A mode rests on one design point. With no member lost, look for others."""
    doubtful = []
    for mode in inputs.modes:
        monitor.check()
        if mode.g is not None and not (state := mode_limit_state(inputs, mode.g, [0])).program.is_linear:
            beta, single = find_design_points(state).beta, form(state)[0].beta
            if single is not None and (beta is None or abs(beta - single) > 0.02):
                doubtful.append(mode.name)
    if doubtful:
        message = f"{listed(doubtful)}: g has more than one design point, and the results rest on one alone."
        yield Notice(f"{message} Have every mode corrected by simulation.", ("simulation",))
