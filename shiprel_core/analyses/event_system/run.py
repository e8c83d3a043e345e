"""From an event system's inputs to its result."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from functools import partial

import numpy as np

from shiprel_core.analyses.event_system.inputs import EventSystem, ModeInput, after_loss
from shiprel_core.analyses.event_system.result import EventSystemResult
from shiprel_core.analyses.system.checks import Checkable, check_modes, check_warnings
from shiprel_core.analyses.system.result import solved_mode, system_warnings
from shiprel_core.errors import Notice
from shiprel_core.events.independent import solve_cut_sets, solve_levels
from shiprel_core.events.levels import lost_sets
from shiprel_core.events.mass import Mode
from shiprel_core.formatting import listed
from shiprel_core.monitor import Monitor
from shiprel_core.reliability.check import Check
from shiprel_core.reliability.design_points import find_design_points
from shiprel_core.reliability.form import FormBatch, form
from shiprel_core.reliability.formula import parse
from shiprel_core.reliability.limit_state import LimitState
from shiprel_core.schema.random_variable import RandomVariable
from shiprel_core.schema.variables import distributions


def run(inputs: EventSystem, monitor: Monitor) -> EventSystemResult:
    batches = {}
    for index, mode in enumerate(inputs.modes):
        monitor.tick(0.2 * index / len(inputs.modes))
        if mode.g is not None:
            batches[mode.name] = form(_limit_state(inputs, mode.g, range(inputs.most_lost(mode) + 1)))

    losses = lost_sets(inputs.spare)
    checkable = [
        Checkable(
            index,
            mode.name,
            float(batches[mode.name].beta[len(lost)]),
            (mode.g, len(lost)),
            partial(_limit_state, inputs, mode.g, [len(lost)]),
        )
        for index, lost in enumerate(losses if inputs.simulation != "off" else ())
        for mode in inputs.modes
        if mode.g is not None and mode.owner not in lost
    ]
    checks = check_modes(inputs, checkable, monitor.part(0.2, 0.6))
    corrections = checks if inputs.simulation == "correct" else {}

    # A mode depends only on how many members are lost, so configurations can share its record.
    records: dict[tuple[str, int], Mode] = {}
    modes, solutions = [], []
    for index, lost in enumerate(losses):
        standing = [mode for mode in inputs.modes if mode.owner not in lost]
        for mode in standing:
            if (mode.name, len(lost)) not in records:
                check = corrections.get((index, mode.name))
                records[mode.name, len(lost)] = _mode(mode, batches.get(mode.name), lost, check)
        modes.append([records[mode.name, len(lost)] for mode in standing])
        solutions.append({m.name: (batches[m.name], len(lost)) for m in standing if m.name in batches})

    if inputs.cut_sets is None:
        system = solve_levels(inputs.spare, modes, monitor.part(0.6, 1))
    else:
        system = solve_cut_sets(modes[0], inputs.cut_sets, monitor.part(0.6, 1))
    warnings = (
        *system_warnings(inputs, system, shared_variables(inputs)),
        *_logic_warnings(inputs),
        *(check_warnings(inputs, checks) if checks else _design_point_warnings(inputs, batches, monitor)),
    )
    return EventSystemResult(inputs, warnings, system, solutions, checks)


def _limit_state(inputs: EventSystem, g: str, losses: Sequence[int]) -> LimitState:
    """One row for each number of lost members."""
    formula = parse(g)
    used = {name: value for name, value in inputs.variables.items() if name in formula.names}
    constants = {
        name: np.array([after_loss(value, lost) for lost in losses])
        for name, value in used.items()
        if not isinstance(value, RandomVariable)
    }
    return LimitState(formula, distributions(used), constants, rows=len(losses), correlations=inputs.correlations)


def _mode(mode: ModeInput, batch: FormBatch | None, lost: tuple[str, ...], check: Check | None) -> Mode:
    if mode.pf is not None:
        return Mode.from_pf(mode.name, mode.owner, after_loss(mode.pf, len(lost)))
    if mode.beta is not None:
        return Mode.from_beta(mode.name, mode.owner, after_loss(mode.beta, len(lost)))
    assert batch is not None
    return solved_mode(mode.name, mode.owner, (batch, len(lost)), lost, check)


def shared_variables(inputs: EventSystem) -> list[str]:
    """The random variables through which one mode depends on another, or on itself one level earlier."""
    random = {name for name, value in inputs.variables.items() if isinstance(value, RandomVariable)}
    by_mode = {mode: random.intersection(parse(mode.g).names) for mode in inputs.modes if mode.g is not None}
    uses = Counter(name for names in by_mode.values() for name in names)
    shared = {name for name, count in uses.items() if count > 1}
    for first, second, rho in inputs.correlations:
        if rho and uses[first] and uses[second] and not any({first, second} <= own for own in by_mode.values()):
            shared |= {first, second}
    if not shared:
        shared = {name for mode, names in by_mode.items() if inputs.most_lost(mode) for name in names}
    return [name for name in inputs.variables if name in shared]


def _logic_warnings(inputs: EventSystem) -> Iterator[Notice]:
    if all(mode.owner in inputs.spare for mode in inputs.modes):
        message = "Every member is redundant, so even the loss of all of them does not count as collapse."
        yield Notice(message, ("redundant",))
    if inputs.cut_sets is not None:
        used = {name for cut in inputs.cut_sets for name in cut}
        if idle := [mode.name for mode in inputs.modes if mode.name not in used]:
            yield Notice(f"In no cut set, and so never a cause of collapse: {listed(idle)}.", ("cut_sets",))


def _design_point_warnings(inputs: EventSystem, batches: Mapping[str, FormBatch], monitor: Monitor) -> Iterator[Notice]:
    """A mode rests on one design point. With no member lost, look for others."""
    doubtful = []
    for mode in inputs.modes:
        monitor.check()
        if mode.g is not None and not (state := _limit_state(inputs, mode.g, [0])).program.is_linear:
            beta = find_design_points(state).beta
            if beta is None or abs(beta - float(batches[mode.name].beta[0])) > 0.02:
                doubtful.append(mode.name)
    if doubtful:
        message = f"{listed(doubtful)}: g has more than one design point, and the results rest on one alone."
        yield Notice(f"{message} Have every mode corrected by simulation.", ("simulation",))
