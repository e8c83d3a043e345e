"""What the hull girder of a ship takes for the keys that its data leaves out."""

from collections.abc import Mapping
from typing import Any

from shiprel_core.analyses.flooding.inputs import Flooding
from shiprel_core.schema.assumed import starting_values
from shiprel_core.ship.model import Ship

# Those of Bužančić Primorac (2016) for a tanker.
USUAL_FACTORS: dict[str, dict[str, Any]] = {
    "chi_u": {"distribution": "lognormal", "mean": 1.1, "cov": 0.12},
    "chi_w": {"distribution": "normal", "mean": 1.0, "cov": 0.10},
    "chi_nl": {"distribution": "normal", "mean": 1.03, "cov": 0.15},
}
_FLOODING_FACTORS = ("k_us_intact", "k_us_damaged")
_FROM_THE_SHIP = {"m_sw": ("still_water", "ship"), "m_w": ("waves", "rule")}


def with_ship_defaults(data: Mapping[str, Any]) -> dict[str, Any]:
    """Return the data with loads from the ship, and with usual values for its factors, which are recorded as assumed.

    Unless a sense is named or a moment is typed, the ship is bent both ways.
    """
    variables, assumed = data.get("variables", {}), data.get("assumed") or {}
    if not isinstance(variables, Mapping) or not isinstance(assumed, Mapping):
        return dict(data)
    filled = _with_sources(data)
    if not data.keys() & {"sense", "loadings"} and _serves_for_hogging(filled):
        alike = {key: filled[key] for key in ("psi", "share", "still_water", "waves") if key in filled}
        filled = {"loading": "Sagging", **filled, "loadings": [{"loading": "Hogging", "sense": "hogging", **alike}]}
    if isinstance(further := filled.get("loadings"), list | tuple):
        filled["loadings"] = [_with_sources(each) if isinstance(each, Mapping) else each for each in further]

    lacking = {key: value for key, value in USUAL_FACTORS.items() if key not in variables}
    supplied = starting_values({"variables": lacking}, "variables")
    accidents = data.get("damage") if isinstance(data.get("damage"), list | tuple) else None
    supplied |= {key: 1.0 for key in (("psi", "k_uw") if accidents else ("psi",)) if key not in data}
    for each in (each for each in accidents or () if isinstance(each, Mapping)):
        supplied |= {f"damage.{each.get('name')}.{key}": 1.0 for key in _FLOODING_FACTORS if key not in each}
    is_typed = any(key in each for each in accidents or () if isinstance(each, Mapping) for key in _FLOODING_FACTORS)
    if accidents and not is_typed and not data.keys() & {"flooding", "k_us"} and can_flood(data["ship"]):
        filled["k_us"] = "cases"
    filled["variables"] = {**variables, **lacking}
    return filled | {"assumed": {**assumed, **supplied}} if supplied else filled


def can_flood(ship: object) -> bool:
    """Whether a ship has tanks, and loading conditions in which it can be floated."""
    if not isinstance(ship, Ship) or not ship.loading:
        return False
    floodings = [Flooding.model_construct(ship=ship, loading=each.name) for each in ship.loading]
    return not any(any(each.faults()) for each in floodings) and bool(floodings[0].hull.tanks)


def _serves_for_hogging(data: Mapping[str, Any]) -> bool:
    """Whether the strength and the loads are known in hogging as they are in sagging."""
    sources = [
        own.get("source") if isinstance(own := data.get(key), Mapping) else None for key in ("still_water", "waves")
    ]
    has_strength = not data.get("ultimate_moment") or bool(data.get("ultimate_hogging"))
    return has_strength and sources[0] == "ship" and sources[1] in ("rule", "long_term")


def _with_sources(loading: Mapping[str, Any]) -> dict[str, Any]:
    filled, variables = dict(loading), loading.get("variables", {})
    for moment, (key, source) in _FROM_THE_SHIP.items():
        own = loading.get(key, {})
        is_typed = not isinstance(variables, Mapping) or moment in variables
        # Statistics with no source named are a slip, which the checks go on to report.
        if not is_typed and isinstance(own, Mapping) and not own.keys() & {"source", "mean", "moments", "scale", "rao"}:
            filled[key] = {**own, "source": source}
    return filled
