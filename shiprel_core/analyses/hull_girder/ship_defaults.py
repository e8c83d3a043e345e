"""What the hull girder of a ship takes for the keys that its data leaves out."""

from collections.abc import Mapping
from typing import Any

from shiprel_core.schema.assumed import starting_values

# Those of Bužančić Primorac (2016) for a tanker.
USUAL_FACTORS: dict[str, dict[str, Any]] = {
    "chi_u": {"distribution": "lognormal", "mean": 1.1, "cov": 0.12},
    "chi_w": {"distribution": "normal", "mean": 1.0, "cov": 0.10},
    "chi_nl": {"distribution": "normal", "mean": 1.03, "cov": 0.15},
}
_FROM_THE_SHIP = {"m_sw": ("still_water", "ship"), "m_w": ("waves", "rule")}


def with_ship_defaults(data: Mapping[str, Any]) -> dict[str, Any]:
    """Return the data with loads from the ship, and with the usual model uncertainties, recorded as assumed.

    If nothing at all is said of its loads, the ship is bent in both senses.
    """
    filled = dict(data)
    variables, assumed = data.get("variables", {}), data.get("assumed") or {}
    if not isinstance(variables, Mapping) or not isinstance(assumed, Mapping):
        return filled
    stated = {*data, *variables}
    has_both_strengths = not data.get("ultimate_moment") or bool(data.get("ultimate_hogging"))
    if has_both_strengths and not stated & {"loading", "sense", "loadings", "still_water", "waves", *_FROM_THE_SHIP}:
        filled |= {"loading": "Sagging", "loadings": [{"loading": "Hogging", "sense": "hogging"}]}
    if lacking := {key: value for key, value in USUAL_FACTORS.items() if key not in variables}:
        filled["variables"] = {**variables, **lacking}
        filled["assumed"] = {**assumed, **starting_values({"variables": lacking}, "variables")}
    if isinstance(further := filled.get("loadings"), list | tuple):
        filled["loadings"] = [_with_sources(each) if isinstance(each, Mapping) else each for each in further]
    return _with_sources(filled)


def _with_sources(loading: Mapping[str, Any]) -> dict[str, Any]:
    filled, variables = dict(loading), loading.get("variables", {})
    for moment, (key, source) in _FROM_THE_SHIP.items():
        own = loading.get(key, {})
        is_typed = not isinstance(variables, Mapping) or moment in variables
        # Statistics with no source named are a slip, which the checks go on to report.
        if not is_typed and isinstance(own, Mapping) and not own.keys() & {"source", "mean", "moments", "scale", "rao"}:
            filled[key] = {**own, "source": source}
    return filled
