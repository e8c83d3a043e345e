"""Edits of an event system's data that keep its logic whole."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from shiprel_core.analyses.event_system.gates import gates_data
from shiprel_core.analyses.event_system.inputs import LOGIC_KEYS, EventSystem
from shiprel_core.errors import AnalysisError
from shiprel_core.events.importance import minimal_sets
from shiprel_core.events.logic import TOP, Gate
from shiprel_core.events.mass import Mode
from shiprel_core.events.state import State

_MOST_STEPS = 200_000  # the window waits for an edit
_OF_LEVELS = ("max_lost", "max_adjacent", "kept_share")


def first_state(inputs: EventSystem) -> State:
    """The logic of collapse on level 1, with no probabilities."""
    modes, logic = [Mode.from_pf(mode.name, mode.owner, 0.0) for mode in inputs.modes], inputs.logic
    return State(modes, logic if isinstance(logic, Gate) else logic.tree(modes, ()), most_steps=_MOST_STEPS)


def with_logic(data: Mapping[str, Any], key: str, inputs: EventSystem | None) -> dict[str, Any]:
    """The data with its logic stated by another key, or as a series if `key` is empty.

    Sets and gates say the same as the valid `inputs` do, unless there would be too many.
    """
    names = [mode["name"] for mode in data["modes"]]
    fresh: dict[str, Any] = {
        "redundant": [],
        "parallel": True,
        "min_failures": min(2, len(names)),
        "cut_sets": [names],
        "path_sets": [names],
        "gates": [{"name": TOP, "type": "or", "inputs": names}],
    }
    if inputs is not None and (state := first_state(inputs)).tree.inputs:
        with suppress(AnalysisError):
            if key == "gates":
                fresh[key] = gates_data(state.tree)
            elif key.endswith("_sets") and (found := minimal_sets(state, paths=key == "path_sets")).complete:
                fresh[key] = [list(each) for each in found.sets]
    kept = {name: value for name, value in data.items() if name not in (*LOGIC_KEYS, *_OF_LEVELS)}
    return kept | ({key: fresh[key]} if key else {})


def renamed(data: Mapping[str, Any], names: Mapping[str, str | None]) -> dict[str, Any]:
    """The data with each mention of a mode, member or gate under its new name, or taken out for None."""

    def each(mentions: Any) -> list[str]:
        return [new for name in mentions or () if (new := names.get(name, name)) is not None]

    changed = dict(data)
    if "redundant" in data:
        changed["redundant"] = each(data["redundant"])
    for key in data.keys() & {"cut_sets", "path_sets"}:
        changed[key] = [each(own) for own in data[key]]
    for key, lists in (("gates", ("inputs",)), ("groups", ("any_of", "none_of"))):
        if key in data:
            changed[key] = [item | {name: each(item.get(name)) for name in lists} for item in data[key]]
    return changed


def with_modes(data: Mapping[str, Any], modes: list[dict[str, Any]]) -> dict[str, Any]:
    """The data with this list of modes. The logic follows a mode or member that is renamed or removed.

    A mode that is gone cannot fail, so its cut sets go with it. An AND gate keeps the name, for the user to decide.
    """

    def known(rows: list[dict[str, Any]]) -> set[str]:
        return {name for mode in rows for name in (mode["name"], mode.get("member") or mode["name"])}

    before, now = known(data["modes"]), known(modes)
    names: dict[str, str | None] = dict.fromkeys(before - now) if len(modes) < len(data["modes"]) else {}
    for old, new in zip(data["modes"], modes, strict=False) if not names else ():
        pairs = ((old["name"], new["name"]), (old.get("member") or old["name"], new.get("member") or new["name"]))
        for was, becomes in pairs:
            if was not in now and becomes not in before:
                names.setdefault(was, becomes)
    changed, gone = renamed(data, names), {name for name, new in names.items() if new is None}
    if gone and "cut_sets" in data:
        changed["cut_sets"] = [own for own in data["cut_sets"] if gone.isdisjoint(own)] or [[]]
    if gone and "gates" in data:
        changed["gates"] = [
            a if a["type"] == "and" else b for a, b in zip(data["gates"], changed["gates"], strict=True)
        ]
    return changed | {"modes": modes}
