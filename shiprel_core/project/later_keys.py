"""The keys that a panel has gained since format 1, each with the value under which it calculates as it did."""

from typing import Any

_OF_A_PANEL: dict[str, Any] = {
    "rules": "dnv_2003",
    "try_modes_off": True,
    "loads": {"pressure_side": "either"},
    "modes": dict.fromkeys(("plate_pressure", "overall", "flange", "tension", "compression"), False)
    | dict.fromkeys(("stiffener_induced", "plate_induced"), True),
}


def without_later_keys(analysis: dict[str, Any]) -> dict[str, Any]:
    """Return an analysis's data in the keys of format 1. A later key stays if it has another value."""
    if analysis["kind"] != "panel" or analysis["rules"] != _OF_A_PANEL["rules"]:
        return analysis
    return _without(analysis, _OF_A_PANEL)


def with_later_keys(analysis: dict[str, Any]) -> dict[str, Any]:
    """Return the data of an analysis of format 1, which need not be valid, with those keys that it lacks."""
    if analysis.get("kind") != "panel":
        return analysis
    tables = {key: usual | analysis.get(key, {}) for key, usual in _OF_A_PANEL.items() if isinstance(usual, dict)}
    return _OF_A_PANEL | analysis | tables


def _without(data: dict[str, Any], later: dict[str, Any]) -> dict[str, Any]:
    kept = {}
    for key, value in data.items():
        if isinstance(later.get(key), dict):
            kept[key] = _without(value, later[key])
        elif key not in later or value != later[key]:
            kept[key] = value
    return kept
