"""All that a study can vary in a ship, including what its data holds as text, in a list, or not at all."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from typing import Any

from shiprel_core.errors import Place
from shiprel_core.rules.csr_corrosion import additions_of
from shiprel_core.schema.fields import Spec
from shiprel_core.schema.places import leaves
from shiprel_core.ship.model import Ship
from shiprel_core.ship.profiles import SIZE_KEYS, bulb_flats, read_profile
from shiprel_core.ship.steel import GRADES, yield_stress

_LISTS = ("stiffeners", "bulkheads")
_GRADE_KEYS = ("grade", "stiffener_grade")


def ship_leaves(ship: Ship) -> Iterator[tuple[Place, tuple[str, ...], Any]]:
    """Yield each value of a ship with its place, and with the same path by names."""
    data = ship.model_dump(mode="json", exclude_none=True)
    if ship.source == "strakes" and ship.strakes:
        for own, strake, addition in zip(data["strakes"], ship.strakes, additions_of(ship).plates, strict=True):
            own.setdefault("corrosion", addition)
            if (bar := strake.bar) is not None and bar.bulb is not None:
                own["profile"] = bar.name
            elif bar is not None:
                own.pop("profile", None)
                own |= {key: getattr(bar, key) for key in SIZE_KEYS if getattr(bar, key)}
    for place, names, value in leaves(data):
        if place[-1] in _LISTS and isinstance(value, list):
            yield from (((*place, index), (*names, str(index + 1)), each) for index, each in enumerate(value))
        elif place[-1] not in _GRADE_KEYS:
            yield place, names, value
        elif like := [grade for grade, stress in GRADES.items() if stress == yield_stress(value)]:
            yield place, names, like[0]


@cache
def _bulbs() -> tuple[tuple[str, float], ...]:
    by_area = sorted(bulb_flats().values(), key=lambda bulb: bulb.area)
    return tuple((read_profile(bulb.name).name, bulb.height) for bulb in by_area)


def catalogued(spec: Spec, place: Place) -> Spec:
    """Return a field with its catalogue, if it is a ship's bulb flat or grade: by height in mm, or yield in MPa."""
    if place[0] == "ship" and place[-1] == "profile":
        return replace(spec, sizes=_bulbs())
    if place[0] == "ship" and place[-1] in _GRADE_KEYS:
        return replace(spec, sizes=tuple(GRADES.items()))
    return spec
