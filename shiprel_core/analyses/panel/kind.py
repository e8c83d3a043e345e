"""What ShipRel registers of this kind: its inputs, its run and the data of a new one."""

from typing import Any

from shiprel_core.analyses.base import Kind
from shiprel_core.analyses.panel.inputs import Panel
from shiprel_core.analyses.panel.members import DIMENSIONS
from shiprel_core.analyses.panel.run import run
from shiprel_core.analyses.panel.study_hooks import HOOKS


def _new() -> dict[str, Any]:
    """A small deck panel of a medium tanker, for the user to type over."""
    plate = {"type": "plate", **DIMENSIONS["plate"]}
    bulb = {"type": "bulb", **DIMENSIONS["bulb"]}
    return {
        "kind": "panel",
        "name": "Deck panel",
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


KIND = Kind(Panel, run, _new, HOOKS)
