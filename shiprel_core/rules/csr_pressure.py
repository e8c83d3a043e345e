"""The Common Structural Rules: static pressures in kPa, and the least green sea. Ship motions are left out."""

from collections.abc import Iterator

from shiprel_core.rules.csr_hull_girder import CSR
from shiprel_core.rules.sources import Basis, Factor, Source
from shiprel_core.ship.cells import OUTSIDE
from shiprel_core.ship.model import Ship
from shiprel_core.ship.spaces import Space
from shiprel_core.ship.strakes import TOUCHING
from shiprel_core.ship.tanks import USUAL_DENSITY, is_of_space

_GRAVITY = 9.81
_OUTER = Source(CSR, "Pt 1 Ch 4 Sec 5", Basis.TRANSCRIBED)
_INNER = Source(CSR, "Pt 1 Ch 4 Sec 6", Basis.TRANSCRIBED)

LIQUID = Factor("Weight of the sea, and the least of a tank's contents", 1.025 * _GRAVITY, _INNER, "kN/m³")
GREEN_SEA = Factor("Least green sea on deck", 34.3, _OUTER, "kPa")
RELIEF_VALVE = Factor("Least setting of a cargo tank's relief valve", 25.0, _INNER, "kPa")
AIR_PIPE = Factor("Share of an air pipe that is full at sea", 0.5, _INNER)


def static_pressure(ship: Ship, strip: int, height: float) -> float:
    """Return the greater of the pressures on the two sides of a strip at a height, each taken alone.

    A cell with no space is taken as full of water up to the deck.
    """
    spaces = ship.named_spaces.beside(strip)
    if spaces[0] is not None and spaces[0] is spaces[1] and not _parts_twins(ship, strip):
        return 0.0
    pressures, depth = [0.0], ship.section.depth
    for cell, space in zip(ship.section.cells.beside[strip], spaces, strict=True):
        if cell == OUTSIDE:
            on_deck = height >= depth - TOUCHING
            pressures.append(GREEN_SEA.value if on_deck else LIQUID.value * ((ship.draught or depth) - height))
        elif space is None:
            pressures.append(LIQUID.value * (depth - height))
        else:
            pressures += _pressures_in(ship, space, height)
    return max(pressures)


def _pressures_in(ship: Ship, space: Space, height: float) -> Iterator[float]:
    """Yield the pressure of a full space, and that of what each loading condition puts in it."""
    valve = RELIEF_VALVE.value if space.contents == "cargo_oil" else 0.0
    if space.contents not in ("void", "dry"):
        pipe = 0.0 if space.contents == "cargo_oil" else AIR_PIPE.value * (space.air_pipe or 0.0)
        yield LIQUID.value * (ship.named_spaces.tops[space.name] - height + pipe) + valve
    for each in (each for condition in ship.loading for each in condition.contents):
        if each.fill and is_of_space(each.name, space.name):
            head = ship.named_spaces.level(space, each.fill) - height
            yield _GRAVITY * (each.density or USUAL_DENSITY[space.contents]) * head + valve


def _parts_twins(ship: Ship, strip: int) -> bool:
    """Whether a strip lies on the centreline, where a space meets its twin and either may be full alone."""
    own = ship.section.plating.strips[strip]
    return all(abs(end.real - ship.section.middle) <= TOUCHING for end in (own.start, own.end))
