"""What ShipRel registers of this kind: its inputs, its run and the data of a new one."""

from collections.abc import Sequence
from typing import Any

from shiprel_core.analyses.base import Kind
from shiprel_core.analyses.panel.inputs import Panel
from shiprel_core.analyses.panel.members import DIMENSIONS
from shiprel_core.analyses.panel.ship_panel import ShipPanel
from shiprel_core.analyses.panel.ship_run import run
from shiprel_core.analyses.panel.study_hooks import HOOKS
from shiprel_core.schema.assumed import starting_values
from shiprel_core.ship.model import Ship


def panel_of_strakes(names: Sequence[str]) -> dict[str, Any]:
    """Return the data of a new panel of some strakes, named after them."""
    name = " to ".join(dict.fromkeys((names[0], names[-1]))) + " panel" if names else "Panel"
    return {"kind": "panel", "name": name, "strake": list(names), "max_lost": 3}


def _new(ship: Ship | None) -> dict[str, Any]:
    """The highest stiffened strake of a ship. With none, a small panel of a medium tanker, to be typed over."""
    if ship is not None:
        strakes = ship.section.strakes if ship.has_section else ()
        highest = max(strakes, key=lambda each: (each.bar is not None, each.z1 + each.z2, each.length), default=None)
        return panel_of_strakes([highest.name] if highest else [])
    plate = {"type": "plate", **DIMENSIONS["plate"]}
    bulb = {"type": "bulb", **DIMENSIONS["bulb"]}
    data = {
        "kind": "panel",
        "name": "Panel",
        "rules": "ur_s35",
        "max_lost": 3,
        "span": 4.0,
        "members": [{"name": "Plate 1", **plate}, {"name": "L1", **bulb}, {"name": "Plate 2", **plate}],
        "hull": {
            "length": 170.0,
            "breadth": 30.0,
            "depth": 17.0,
            "block_coefficient": 0.8,
            "deck_modulus": 16.0,
            "neutral_axis": 7.5,
        },
        "loads": {"still_water_sagging": 250_000.0, "still_water_hogging": 250_000.0, "pressure": 15.0},
    }
    return data | {"assumed": starting_values(data, "hull", "loads", "span", "members")}


KIND = Kind(Panel, run, _new, HOOKS, ShipPanel)
