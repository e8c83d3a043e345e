"""A pillar, from its dimensions, steel and load."""

from typing import Any

from shiprel_core.analyses.base import Kind
from shiprel_core.analyses.pillar.run import run
from shiprel_core.ship.pillar import Pillar


def _new() -> dict[str, Any]:
    return {
        "kind": "pillar",
        "name": "Pillar",
        "section": "tube",
        "diameter": 168.3,
        "wall": 8.0,
        "length": 3000.0,
        "load": 400.0,
    }


KIND = Kind(Pillar, run, _new)
