"""How an analysis in a file names its ship.

A checked analysis holds the ship itself. A file holds its name, and may leave that out if there is one ship.
"""

from collections.abc import Mapping
from typing import Any

from shiprel_core.analyses.base import check_analysis, load_kind
from shiprel_core.analyses.kinds import KINDS
from shiprel_core.errors import InputError, Notice, suggestion
from shiprel_core.formatting import listed
from shiprel_core.schema.analysis import Analysis
from shiprel_core.schema.checking import check
from shiprel_core.ship.model import Ship

NO_SHIP = ""


def ship_of(analysis: Analysis) -> Ship | None:
    """Return the ship of an analysis, if it has one."""
    ship: Ship | None = getattr(analysis, "ship", None)
    return ship


def saved_data(analysis: Analysis) -> dict[str, Any]:
    """Return the data of an analysis as a file holds it, with its ship by name."""
    data = analysis.model_dump(mode="json", exclude_none=True, exclude={"ship"})
    if "ship" not in type(analysis).model_fields:
        return data
    ship = ship_of(analysis)
    return {"kind": data["kind"], "name": data["name"], "ship": NO_SHIP if ship is None else ship.name} | data


def check_referring(data: Mapping[str, Any], ships: Mapping[str, Ship | None]) -> Analysis:
    """Return the checked inputs for data such as `saved_data` gives. A ship that is not valid stands as None."""
    kind = data.get("kind")
    need = KINDS[kind].ship if isinstance(kind, str) and kind in KINDS else "none"
    if need == "none":
        return check_analysis(data)
    name, rest = _named(data, ships), {key: value for key, value in data.items() if key != "ship"}
    if name == NO_SHIP and need == "optional" and "strake" not in data:
        return check_analysis(rest)
    if name == NO_SHIP:
        raise _fault("This analysis needs a ship. " + ("Choose one." if ships else "The project has none; add one."))
    if name not in ships:
        raise _fault(f'There is no ship "{name}".{suggestion(name, ships)}')
    if ships[name] is None:
        raise _fault(f'The input of the ship "{name}" needs mending.')
    whole = rest | {"ship": ships[name]}
    return check(load_kind(str(kind)).record_for(whole), whole, sound=("ship",))


def _named(data: Mapping[str, Any], ships: Mapping[str, Ship | None]) -> str:
    if "ship" in data:
        if not isinstance(name := data["ship"], str):
            raise _fault('It must be the name of a [[ship]], in quotes, or "" for none.')
        return name
    if "hull" in data or not ships:  # a panel with a hull is one on its own
        return NO_SHIP
    if len(ships) > 1:
        raise _fault(f"There are several ships, so name one: {listed(list(ships))}.")
    return next(iter(ships))


def _fault(message: str) -> InputError:
    return InputError(message, [Notice(message, ("ship",))])
