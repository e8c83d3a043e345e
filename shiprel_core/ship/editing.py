"""Edits of strakes that leave the steel where it is. They work on plain data, which need not be valid yet."""

import math
from collections.abc import Mapping
from typing import Any

from shiprel_core.errors import InputError
from shiprel_core.ship.profiles import SIZE_KEYS, Profile, read_profile
from shiprel_core.ship.strakes import PIECEWISE_KEYS, TOUCHING

Data = dict[str, Any]

ENDS = ("y1", "z1", "y2", "z2")
SCANTLING_KEYS = ("thickness", "grade", "profile", *PIECEWISE_KEYS, "stiffener_grade")


def _is_number(value: Any) -> bool:
    return type(value) in (int, float)


def width_of(strake: Mapping[str, Any]) -> float:
    """Return the distance between a strake's ends in mm. InputError if it has none yet."""
    places = strake.get("stiffeners") or []
    if not all(map(_is_number, [*(strake.get(key) for key in ENDS), *_as_list(places)])):
        raise InputError(f'Mend the ends and the stiffeners of "{strake.get("name", "")}" first.')
    return 1000 * math.hypot(strake["y2"] - strake["y1"], strake["z2"] - strake["z1"])


def _as_list(places: Any) -> list[Any]:
    return list(places) if isinstance(places, list | tuple) else [places]


def profile_text(strake: Mapping[str, Any]) -> str | None:
    """Return a strake's profile as text, also where it is given piece by piece."""
    if strake.get("profile") is not None or strake.get("stiffener") in (None, "none"):
        return strake.get("profile")
    height, thickness, width, flange = (strake.get(key) or 0.0 for key in SIZE_KEYS)
    return Profile(strake["stiffener"], height, thickness, width, flange).name


def with_values(strake: Mapping[str, Any], **values: Any) -> Data:
    """Return a strake with other values. None empties a field.

    What a value takes the place of is dropped: the spacing for places, and the other way of giving a profile. A
    strake whose scantlings are given is no longer assumed.
    """
    changed = dict(strake)
    sizes = {key: values[key] for key in SIZE_KEYS if key in values}
    if sizes and strake.get("profile") and "profile" not in values:
        bar = read_profile(strake["profile"])
        changed |= {"profile": None, "stiffener": bar.shape} | {key: getattr(bar, key) or None for key in SIZE_KEYS}
    if "profile" in values:
        changed |= dict.fromkeys(PIECEWISE_KEYS)
        if values["profile"] is None:
            changed |= {"spacing": None, "stiffeners": None}
    for given, replaced in (("stiffeners", "spacing"), ("spacing", "stiffeners")):
        if values.get(given) is not None:
            changed[replaced] = None
    if any(key in SCANTLING_KEYS for key in values):
        changed["assumed"] = None
    return {key: value for key, value in (changed | values).items() if value is not None}


def turned_over(strake: Mapping[str, Any]) -> Data:
    """Return a strake with its stiffeners on the other side of the plating, each in the same place."""
    width = width_of(strake)
    turned = dict(strake) | {"y1": strake["y2"], "z1": strake["z2"], "y2": strake["y1"], "z2": strake["z1"]}
    if strake.get("stiffeners") is not None:
        turned["stiffeners"] = sorted(max(0.0, round(width - place, 1)) for place in _as_list(strake["stiffeners"]))
    return turned


def split(strake: Mapping[str, Any], at: float, second_name: str) -> tuple[Data, Data]:
    """Return the two strakes that a seam makes, so many mm from point 1."""
    width, name = width_of(strake), strake.get("name", "")
    if strake.get("arc") is True:
        raise InputError(f'"{name}" is an arc, which cannot be split.')
    margin = 1000 * TOUCHING
    if not margin < at < width - margin:
        raise InputError(f'A seam in "{name}" must lie between {margin:g} and {width - margin:.0f} mm from point 1.')
    y, z = (round(strake[a] + (strake[b] - strake[a]) * at / width, 6) for a, b in (("y1", "y2"), ("z1", "z2")))
    first, second = dict(strake) | {"y2": y, "z2": z}, dict(strake) | {"name": second_name, "y1": y, "z1": z}
    if strake.get("stiffeners") is not None:
        places = _as_list(strake["stiffeners"])
        first["stiffeners"] = [place for place in places if place <= at]
        second["stiffeners"] = [round(place - at, 1) for place in places if place > at]
    return first, second
