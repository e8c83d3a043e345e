"""Other sizes as a remedy: a sentence, and the edits of the ship that make them."""

from typing import Any

import numpy as np

from shiprel_core.errors import Place
from shiprel_core.formatting import exact, listed
from shiprel_core.mechanics.members.layout import layout_of
from shiprel_core.mechanics.members.sizes import sizes_of
from shiprel_core.mechanics.members.structure import Structure
from shiprel_core.report.blocks import Remedy
from shiprel_core.ship.editing import with_values
from shiprel_core.ship.model import Ship


def changes(ship: Ship, structure: Structure) -> dict[int, dict[str, Any]]:
    """Return the thickness or the profile of each strake on which a structure differs from a ship."""
    before, after = sizes_of(ship), structure.sizes
    found: dict[int, dict[str, Any]] = {}
    for strake in np.flatnonzero(before.thicknesses != after.thicknesses).tolist():
        found[strake] = {"thickness": float(after.thicknesses[strake])}
    for strake, (old, new) in enumerate(zip(before.profiles, after.profiles, strict=True)):
        if new is not None and new != old:
            found[strake] = found.get(strake, {}) | {"profile": new.name}
    return dict(sorted(found.items()))


def ship_with(structure: Structure) -> Ship:
    """Return the ship that has a structure's sizes."""
    ship = structure.layout.ship
    if not (changed := changes(ship, structure)):
        return ship
    strakes: list[Any] = list(ship.section.strakes)
    for index, values in changed.items():
        strakes[index] = with_values(strakes[index].model_dump(exclude_none=True), **values)
    return ship.changed(source="strakes", half=ship.section.half, strakes=strakes)


def as_built(structure: Structure) -> Structure:
    """Return the structure as its ship would be laid out, which is itself unless a stiffener has changed its strake.

    One that stands on a seam belongs to the strake with the lighter profile.
    """
    ship, layout = ship_with(structure), structure.layout
    if [each.strake for each in ship.section.stiffeners] == layout.bars.strakes.tolist():
        return structure
    return Structure(layout_of(ship, layout.cases), sizes_of(ship))


def remedy_of(before: Structure, after: Structure, effect: str) -> Remedy | None:
    """Return the change from one structure to another, or None if there is none. `effect` ends its sentence."""
    ship, changed = before.layout.ship, changes(before.layout.ship, after)
    if not changed:
        return None
    strakes = [each.model_dump(mode="json", exclude_none=True) for each in ship.section.strakes]
    edited = [with_values(own, **changed.get(index, {})) for index, own in enumerate(strakes)]
    edits: list[tuple[Place, Any]] = [
        (("ship", "strakes", index, key), edited[index].get(key))
        for index in changed
        for key in strakes[index] | edited[index]
        if edited[index].get(key) != strakes[index].get(key)
    ]
    if ship.source != "strakes":  # generated scantlings become a table first
        edits = [
            (("ship", key), value) for key, value in {"source": "strakes", "half": True, "strakes": edited}.items()
        ]
    sizes = [
        f"{strakes[index]['name']} {f'{exact(value)} mm' if key == 'thickness' else f'with {value}'}"
        for index, own in changed.items()
        for key, value in own.items()
    ]
    gain = after.mass - before.mass
    return Remedy(f"{listed(sizes, 4)} {effect} ({'+' if gain >= 0 else '−'}{abs(gain):.0f} kg/m).", tuple(edits))
