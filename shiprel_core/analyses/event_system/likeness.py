"""Which members of an event system could change places with each other and leave it the same."""

from collections import Counter
from collections.abc import Hashable

from shiprel_core.analyses.event_system.inputs import EventSystem, ModeInput
from shiprel_core.events.logic import Gate
from shiprel_core.reliability.formula import parse


def member_likenesses(inputs: EventSystem) -> dict[str, Hashable]:
    """Return a key for each member, which is the same for those with like modes in like places of the logic."""
    members: dict[str, list[ModeInput]] = {}
    for mode in inputs.modes:
        members.setdefault(mode.owner, []).append(mode)
    if inputs.max_adjacent:  # each member then has a place of its own
        return {name: name for name in members}
    used = {name: _variables(modes) for name, modes in members.items()}
    users = Counter(variable for own in used.values() for variable in own)
    correlated = {name for correlation in inputs.correlations for name in correlation[:2]}
    gates: dict[str, list[int]] = {}
    for number, gate in enumerate(inputs.logic.gates() if isinstance(inputs.logic, Gate) else ()):
        for name in (each for each in gate.inputs if isinstance(each, str)):
            gates.setdefault(name, []).append(number)

    def key(member: str) -> Hashable:
        # A variable that only this member uses is known by its place and its value, and any other by its name.
        private = {
            name: (place, repr(inputs.variables[name]))
            for place, name in enumerate(used[member])
            if users[name] == 1 and name not in correlated and name in inputs.variables
        }
        return tuple(
            (mode.pf, mode.beta, tuple(gates.get(mode.name, ())), *(private.get(text, text) for text in _words(mode)))
            for mode in members[member]
        )

    return {name: key(name) for name in members}


def _formulas(mode: ModeInput) -> list[str]:
    return [formula for formula in (mode.g, mode.strength) if formula is not None]


def _words(mode: ModeInput) -> list[str]:
    return [token.text for formula in _formulas(mode) for token in parse(formula).code]


def _variables(modes: list[ModeInput]) -> list[str]:
    return list(dict.fromkeys(name for mode in modes for formula in _formulas(mode) for name in parse(formula).names))
