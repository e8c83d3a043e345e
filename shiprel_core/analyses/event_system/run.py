"""From an event system's inputs to its result."""

from collections.abc import Iterator
from functools import partial

from shiprel_core.analyses.event_system.inputs import EventSystem
from shiprel_core.analyses.event_system.modes import solve_modes
from shiprel_core.analyses.event_system.result import EventSystemResult
from shiprel_core.analyses.system.solution import Solution
from shiprel_core.analyses.system.solve import solve_system
from shiprel_core.errors import Notice
from shiprel_core.events.logic import Gate
from shiprel_core.formatting import listed
from shiprel_core.monitor import Monitor
from shiprel_core.schema.variables import correlation_warnings


def run(inputs: EventSystem, monitor: Monitor) -> EventSystemResult:
    own = tuple(_logic_warnings(inputs))

    def result(notices: tuple[Notice, ...], solution: Solution) -> EventSystemResult:
        return EventSystemResult(inputs, own + notices, solution)

    return solve_system(inputs, partial(solve_modes, inputs), inputs.logic, result, monitor)


def _logic_warnings(inputs: EventSystem) -> Iterator[Notice]:
    yield from correlation_warnings(inputs.variables, inputs.correlations)
    logic = inputs.logic
    if isinstance(logic, Gate):
        used = set(logic.modes())
        if idle := [mode.name for mode in inputs.modes if mode.name not in used]:
            yield Notice(
                f"Not in the logic, and so never a cause of the system's failure: {listed(idle)}.", (inputs.logic_key,)
            )
    elif all(mode.owner in logic.members for mode in inputs.modes) and not logic.can_run_out:
        message = "Every member is redundant, so even the loss of all of them does not count as failure."
        yield Notice(message, ("max_lost",))
