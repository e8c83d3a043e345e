"""Where a hull from a mesh disagrees with the rest of its ship, and where offsets seem to be missing."""

from collections.abc import Iterator

import numpy as np
import shapely

from shiprel_core.errors import Notice
from shiprel_core.formatting import number
from shiprel_core.mechanics.flotation.hydrostatics import hydrostatics
from shiprel_core.mechanics.flotation.loaded import form_of
from shiprel_core.ship.hull_form import HullForm
from shiprel_core.ship.model import Ship

_LENGTH_AGREES, _SIZE_AGREES, _SHAPE_AGREES = 0.07, 0.02, 0.03
_WIDER_THAN_A_BULB = 0.4  # of the greatest half-breadth


def sound_form(ship: Ship) -> HullForm | None:
    """Return a ship's hull form, if it has the particulars for one and that is free of faults."""
    needed = ["length", "breadth", "depth", "draught", *["block_coefficient"] * (ship.form == "generated")]
    if any(getattr(ship.particulars, key) is None for key in needed):
        return None
    form = form_of(ship, ship.particulars)
    return None if any(form.faults()) else form


def missing_offsets(form: HullForm) -> Iterator[str]:
    """Yield a sentence if a wide station has no breadth higher up within the depth, as an empty cell makes it."""
    values = np.array([each.values for each in form.stations])
    is_wide = np.maximum.accumulate(values, axis=1)[:, :-1] > _WIDER_THAN_A_BULB * values.max()
    gaps = np.argwhere(is_wide & (values[:, 1:] == 0) & (np.array(form.waterlines[:-1]) < form.depth))
    if len(gaps):
        x, z = form.stations[gaps[0, 0]].x, form.waterlines[gaps[0, 1] + 1]
        yield f"At x = {x:g} m the hull narrows to nothing at the waterline of {z:g} m. An empty offset counts as 0."


def mesh_doubts(ship: Ship) -> Iterator[Notice]:
    """Yield missing offsets, each particular that outlines do not bear out, and a midship section of another shape."""
    form = sound_form(ship) if ship.form in ("outlines", "offsets") else None
    if form is None:
        return
    if form.form == "offsets":
        yield from (Notice(text, ("stations",)) for text in missing_offsets(form))
        return
    found = hydrostatics(form, [form.draught])
    if not found or found[0].waterplane <= 0:
        yield Notice("The hull from the mesh does not reach the waterline. Check its unit and baseline.", ("draught",))
        return
    own, (amidships,) = found[0], form.sections(np.array([form.length / 2]))
    block = own.volume / (form.length * form.breadth * form.draught)
    widest = max(own.breadth, amidships.bounds[2] - amidships.bounds[0])  # with flare, either may be the one stated
    for key, stated, measured, agrees in (
        ("length", form.length, own.length, _LENGTH_AGREES),
        ("breadth", form.breadth, min(max(form.breadth, own.breadth), widest), _SIZE_AGREES),
        ("depth", form.depth, amidships.bounds[3], _SIZE_AGREES),
        ("block_coefficient", form.block_coefficient, block, _SHAPE_AGREES),
    ):
        if stated is not None and not abs(measured / stated - 1) <= agrees:
            unit = "" if key == "block_coefficient" else " m"
            message = f"The ship's {key.replace('_', ' ')} is {number(stated)}{unit}"
            yield Notice(f"{message}, but the hull from the mesh has {number(float(measured))}{unit}.", (key,))
    if abs(sum(form.ends) - form.length) > 2 * _LENGTH_AGREES * form.length:
        message = f"The hull from the mesh runs from x = {number(form.ends[0])} to {number(form.ends[1])} m"
        yield Notice(f"{message}, and the perpendiculars are at 0 and {number(form.length)} m.", ("form",))
    if ship.has_section:
        ends = [point - ship.section.middle for each in ship.section.plating.strips for point in (each.start, each.end)]
        water = shapely.box(-1e3, -1e3, 1e3, form.draught)
        drawn = shapely.MultiPoint([(each.real, each.imag) for each in ends]).convex_hull & water
        differs = (drawn ^ (amidships.convex_hull & water)).area
        if differs > _SHAPE_AGREES * drawn.area:
            message = f"Below the draught, the midship section and the mesh amidships differ by {number(differs, 3)} m²"
            yield Notice(f"{message} of {number(drawn.area, 3)} m².", ("form",))
