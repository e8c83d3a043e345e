"""The Common Structural Rules: static pressures in kPa, and the least green sea. Ship motions are left out."""

from shiprel_core.rules.csr_hull_girder import CSR
from shiprel_core.rules.sources import Basis, Factor, Source
from shiprel_core.ship.cells import OUTSIDE
from shiprel_core.ship.model import Ship
from shiprel_core.ship.strakes import TOUCHING

_OUTER = Source(CSR, "Pt 1 Ch 4 Sec 5", Basis.TRANSCRIBED)
_INNER = Source(CSR, "Pt 1 Ch 4 Sec 6", Basis.TRANSCRIBED)

LIQUID = Factor("Weight of the sea, and the least of a tank's contents", 1.025 * 9.81, _INNER, "kN/m³")
GREEN_SEA = Factor("Least green sea on deck", 34.3, _OUTER, "kPa")
RELIEF_VALVE = Factor("Least setting of a cargo tank's relief valve", 25.0, _INNER, "kPa")
AIR_PIPE = Factor("Share of an air pipe that is full at sea", 0.5, _INNER)


def static_pressure(ship: Ship, strip: int, height: float) -> float:
    """Return the greater of the pressures on the two sides of a strip at a height, each taken alone."""
    pressures = [0.0]
    for cell, space in zip(ship.section.cells.beside[strip], ship.named_spaces.beside(strip), strict=True):
        if cell == OUTSIDE and height >= ship.section.depth - TOUCHING:
            pressures.append(GREEN_SEA.value)
        elif cell == OUTSIDE:
            pressures.append(LIQUID.value * ((ship.draught or ship.section.depth) - height))
        elif space is not None and space.contents not in ("void", "dry"):
            head = ship.named_spaces.tops[space.name] - height
            if space.contents == "cargo_oil":
                pressures.append(LIQUID.value * head + RELIEF_VALVE.value)
            else:
                pressures.append(LIQUID.value * (head + AIR_PIPE.value * (space.air_pipe or 0.0)))
    one, other = ship.named_spaces.beside(strip)
    return 0.0 if one is not None and one is other and not _parts_twins(ship, strip) else max(pressures)


def _parts_twins(ship: Ship, strip: int) -> bool:
    """Whether a strip lies on the centreline, where a space meets its twin and either may be full alone."""
    own = ship.section.plating.strips[strip]
    return all(abs(end.real - ship.section.middle) <= TOUCHING for end in (own.start, own.end))
