"""What ShipRel registers of this kind: its inputs, its run and the data of a new one."""

from typing import Any

from shiprel_core.analyses.base import Kind
from shiprel_core.analyses.flooding.inputs import Flooding
from shiprel_core.analyses.flooding.result import run


def _new() -> dict[str, Any]:
    weights = [("Hull", 0, 234, 14_000), ("Machinery and house", 8, 42, 3500), ("Fuel and stores", 30, 42, 2500)]
    return {
        "kind": "flooding",
        "name": "Flooding",
        "length": 234,
        "breadth": 40,
        "depth": 20,
        "draught": 13.5,
        "arrangement": "layout",
        "layout": {"aft": 38, "fore": 214},
        "weights": [dict(zip(("name", "aft", "fore", "mass"), each, strict=True)) for each in weights],
    }


KIND = Kind(Flooding, run, _new)
