"""A fault tree in its simplest form, and its modules: the gates below which nothing is shared with the rest.

A module is solved by itself, and is then a single input to the gates above it.
"""

from collections import defaultdict
from collections.abc import Sequence
from typing import TypeAlias

from shiprel_core.events.logic import Gate

Input: TypeAlias = Gate | str


def modules_of(tree: Gate) -> list[Gate]:
    """Return the modules of an equivalent tree, each after those that it holds. The last is its top gate.

    That has no input if the outcome is certain: with a k of 0 it always happens, and with 1 never.
    """
    top = _simplified(tree)
    top = _grouped(top, set(_find_modules(top)))
    return _find_modules(top)


def _kind(gate: Gate) -> str:
    return "or" if gate.k == 1 else "and" if gate.k == len(gate.inputs) else "at least"


def _with_inputs(gate: Gate, inputs: Sequence[Input]) -> Gate:
    """A gate of the same kind."""
    if _kind(gate) == "at least":
        return Gate(gate.name, gate.k, tuple(inputs))
    distinct = dict.fromkeys(inputs)
    return Gate.any_of(gate.name, distinct) if _kind(gate) == "or" else Gate.all_of(gate.name, distinct)


def _parents(gates: Sequence[Gate]) -> dict[Input, list[Gate]]:
    parents: dict[Input, list[Gate]] = defaultdict(list)
    for gate in gates:
        for each in gate.inputs:
            parents[each].append(gate)
    return parents


def _simplified(tree: Gate) -> Gate:
    """Without gates that are certain or have one input, and with an OR in an OR, or an AND in an AND, merged."""
    gates = tree.gates()
    parents = _parents(gates)
    simpler: dict[Input, Input | bool] = {}
    for gate in gates:
        given = [(each, simpler.get(each, each)) for each in gate.inputs]
        open_inputs = [(old, new) for old, new in given if not isinstance(new, bool)]
        k = gate.k - sum(new is True for _, new in given)
        if not 0 < k <= len(open_inputs):
            simpler[gate] = k <= 0
            continue
        plain = Gate(gate.name, k, tuple(new for _, new in open_inputs))
        inputs: list[Input] = []
        for old, new in open_inputs:
            merges = isinstance(new, Gate) and _kind(new) == _kind(plain) != "at least" and len(parents[old]) == 1
            inputs += new.inputs if merges and isinstance(new, Gate) else [new]
        merged = _with_inputs(plain, inputs)
        simpler[gate] = merged.inputs[0] if len(merged.inputs) == 1 else merged
    top = simpler[tree]
    if isinstance(top, bool):
        return Gate(tree.name, 0 if top else 1, ())
    return top if isinstance(top, Gate) else Gate.any_of(tree.name, [top])


def _grouped(tree: Gate, modules: set[Gate]) -> Gate:
    """Modes and modules that only ever stand together, in gates of one kind, get a gate of their own."""
    gates = tree.gates()
    companions: dict[tuple[Gate, ...], list[Input]] = defaultdict(list)
    for each, above in _parents(gates).items():
        if (isinstance(each, str) or each in modules) and {*map(_kind, above)} in ({"or"}, {"and"}):
            companions[tuple(above)].append(each)
    groups = {each: group for group in companions.values() if len(group) > 1 for each in group}
    rebuilt: dict[Input, Input] = {}
    group_gates: dict[Input, Gate] = {}  # by the group's first member
    for gate in gates:
        inputs = []
        for each in gate.inputs:
            group = groups.get(each)
            if group is not None and group[0] not in group_gates:
                group_gates[group[0]] = _with_inputs(gate, [rebuilt.get(member, member) for member in group])
            inputs.append(rebuilt.get(each, each) if group is None else group_gates[group[0]])
        new = _with_inputs(gate, inputs) if inputs else gate
        only = new.inputs[0] if len(new.inputs) == 1 else None
        rebuilt[gate] = only if isinstance(only, Gate) else new
    top = rebuilt[tree]
    assert isinstance(top, Gate)
    return top


def _find_modules(tree: Gate) -> list[Gate]:
    """By the dates of a walk through the tree: all below a module is met only between entering and leaving it."""
    first: dict[Input, int] = {tree: 0}
    last: dict[Input, int] = {}
    left: dict[Gate, int] = {}
    stack, date = [(tree, iter(tree.inputs))], 0
    while stack:
        date += 1
        each = next(stack[-1][1], None)
        if each is None:
            left[stack.pop()[0]] = date
            continue
        last[each] = date
        if first.setdefault(each, date) == date and isinstance(each, Gate):
            stack.append((each, iter(each.inputs)))

    modules = []
    spans: dict[Input, tuple[int, int]] = {}  # the first and last date of anything below a gate
    for gate, leaving in left.items():
        dates = [date for each in gate.inputs for date in (first[each], last[each], *spans.get(each, ()))]
        spans[gate] = min(dates, default=leaving), max(dates, default=0)
        if first[gate] < spans[gate][0] and spans[gate][1] < leaving:
            modules.append(gate)
    return modules
