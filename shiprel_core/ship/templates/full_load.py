"""A full-load condition that floats level at the draught: weights by rules of thumb, and cargo to balance them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np

from shiprel_core.arrays import Array
from shiprel_core.errors import InputError, Notice
from shiprel_core.ship.hull_form import HullForm
from shiprel_core.ship.loading import SEA_WATER, Weight
from shiprel_core.ship.model import Ship
from shiprel_core.ship.steel import DENSITY
from shiprel_core.ship.tanks import Compartment, space_tanks

_GRAVITY = 9.81e-3  # MN for each t
_STRIPS = 2000
_WHOLE_HULL = 1.55  # the hull with its transverse structure and outfit, over the longitudinal steel amidships
_AT_THE_ENDS = 0.7  # the hull's mass for each m beyond the bulkheads, as a share of that between them
_FULLEST = 0.98
_LEAST_GM = 0.04  # of the breadth
# Heights of the centres, as shares of the depth.
_HULL_HEIGHT, _END_HEIGHT, _MACHINERY_HEIGHT, _FUEL_HEIGHT = 0.5, 0.6, 0.7, 0.6
_NEAR_ENOUGH = 0.6  # a moment of this share of the one aimed for is left as it is
_EMPTIEST = 0.25  # the least that a hold carries for the moment's sake, as a share of its even part


@dataclass(frozen=True)
class Trade:
    """How a type of ship is loaded. `machinery` and `fuel` are shares of the displacement, in the engine room.

    `bending` is the still-water moment to aim for, as a share of the design moment and positive in sagging. The cargo
    fills the tanks of `space`. If it is solid, it is listed as weights along them, under the name `as_weights`,
    with its centre at `cargo_height` times the depth, or lower if the ship would be tender.
    """

    space: str
    machinery: float
    fuel: float
    bending: float
    as_weights: str = ""
    cargo_height: float = 0.0


def full_load(ship: Ship, trade: Trade, design_moment: float) -> dict[str, Any]:
    """Return the data of the condition, for a ship with spaces and bulkheads. `design_moment` is in MNm."""
    length, breadth, depth, draught = map(ship.particulars.size, ("length", "breadth", "depth", "draught"))
    form = HullForm("generated", length, breadth, depth, draught, ship.block_coefficient, (), ())
    edges = np.union1d(np.linspace(0, length, _STRIPS + 1), ship.bulkheads)
    x = (edges[1:] + edges[:-1]) / 2
    # The length of midship section that each strip is worth.
    body = np.diff(edges) * form.half_breadths(x, np.zeros(1))[:, 0] / (breadth / 2)
    buoyancy = SEA_WATER * breadth * draught * body
    weights = _fixed_weights(ship, trade, float(buoyancy.sum()))
    spare = buoyancy - sum(np.diff(each.aft_of(edges)) for each in weights)

    holds = list(pairwise(ship.bulkheads))
    inside = np.array([(x > aft) & (x < fore) for aft, fore in holds])
    spread = inside * (np.diff(edges) if trade.as_weights else body)
    spread /= spread.sum(axis=1, keepdims=True)
    bodies = inside @ body
    masses = _balanced_cargo(x / length - 0.5, spare, spread, bodies, trade.bending * design_moment / length)

    tanks = [tank for tank in space_tanks(ship.named_spaces, ship.bulkheads) if tank.space == trade.space]
    if trade.as_weights:
        height = _cargo_height(form, x, np.diff(edges), weights, trade)
        for index, (aft, fore) in enumerate(holds):
            name = f"{trade.as_weights} {len(holds) - index}"
            weights.append(Weight(name=name, aft=aft, fore=fore, mass=round(masses[index]), vcg=height))
        # A hold of which nothing is said would be filled to the draught.
        contents = [{"name": trade.space, "fill": 0.0}] if tanks[0].cargo else []
    else:
        per_metre = {aft: masses[index] / float(bodies[index]) for index, (aft, _) in enumerate(holds)}
        contents = _fillings(tanks, per_metre)
    listed = [each.model_dump(exclude_none=True) for each in weights]
    return {"name": "Full load", "contents": contents, "weights": listed}


def _fixed_weights(ship: Ship, trade: Trade, displacement: float) -> list[Weight]:
    """Return the lightship and the fuel."""
    section, length, (aft, *_, fore) = ship.section, ship.particulars.size("length"), ship.bulkheads
    plating = sum(strip.width * section.strakes[strip.strake].thickness / 1e3 for strip in section.plating.strips)
    steel = plating + sum(each.profile.area / 1e6 for each in section.stiffeners)
    per_metre = _WHOLE_HULL * steel * DENSITY / 1000
    rows = (
        ("Hull, aft body", 0.0, aft, _AT_THE_ENDS * per_metre * aft, _END_HEIGHT),
        ("Hull, cargo area", aft, fore, per_metre * (fore - aft), _HULL_HEIGHT),
        ("Hull, fore body", fore, length, _AT_THE_ENDS * per_metre * (length - fore), _END_HEIGHT),
        ("Machinery and house", round(0.25 * aft, 1), aft, trade.machinery * displacement, _MACHINERY_HEIGHT),
        ("Fuel and stores", round(0.6 * aft, 1), aft, trade.fuel * displacement, _FUEL_HEIGHT),
    )
    depth = ship.particulars.size("depth")
    return [
        Weight(name=name, aft=start, fore=end, mass=round(mass), vcg=round(height * depth, 1))
        for name, start, end, mass, height in rows
        if mass >= 1
    ]


def _cargo_height(form: HullForm, x: Array, lengths: Array, fixed: Sequence[Weight], trade: Trade) -> float:
    """Return the VCG of a cargo that is listed as weights, in a hull with vertical sides."""
    widths = 2 * form.half_breadths(x, np.zeros(1))[:, 0]
    volume = form.draught * float(widths @ lengths)
    metacentre = form.draught / 2 + float(widths**3 @ lengths) / 12 / volume
    moment = SEA_WATER * volume * (metacentre - _LEAST_GM * form.breadth)
    cargo = SEA_WATER * volume - sum(each.mass for each in fixed)
    highest = (moment - sum(each.mass * (each.vcg or 0) for each in fixed)) / max(cargo, 1.0)
    return round(float(np.clip(highest, 0, trade.cargo_height * form.depth)), 1)


def _balanced_cargo(place: Array, spare: Array, spread: Array, room: Array, bending: float) -> list[float]:
    """Return the t in each hold, as nearly in proportion to its `room` as a level keel and the moment allow.

    Each strip has a `place` from amidships in ship lengths, and `spare` buoyancy in t. A row of `spread` parts one
    hold's cargo among the strips. `bending` is the sagging moment amidships over the length, in MN.
    """
    # What a tonne in each strip adds to the mass, to the trimming moment and to the hogging moment amidships.
    effects = np.array([np.ones_like(place), place, np.abs(place) / 2])
    wanted = effects @ spare
    even, by_hold = wanted[0] * room / room.sum(), effects @ spread.T

    def nearest_to_even(conditions: int) -> Array:
        """Return the cargo that has the first so many effects that are wanted, by least squares."""
        rows, lacking = by_hold[:conditions], (wanted - by_hold @ even)[:conditions]
        return np.asarray(even + room * (rows.T @ np.linalg.solve(rows * room @ rows.T, lacking)))

    level = nearest_to_even(2)
    sagging, aim = wanted[2] - by_hold[2] @ level, bending / _GRAVITY
    least, most = sorted((_NEAR_ENOUGH * aim, aim))
    wanted[2] -= min(max(sagging, least), most)
    bent = nearest_to_even(3)
    if level.min() <= 0:
        notice = Notice(
            "At this draught the hull has too little buoyancy to carry cargo on a level keel.", ("draught",)
        )
        raise InputError(f"draught: {notice.message}", [notice])
    # Go from the one towards the other, for as long as no hold gets too empty.
    falls = bent < level
    allowed = (level - _EMPTIEST * even)[falls] / (level - bent)[falls]
    masses: list[float] = (level + max(0.0, allowed.min(initial=1.0)) * (bent - level)).tolist()
    return masses


def _fillings(tanks: Sequence[Compartment], per_metre: dict[float, float]) -> list[dict[str, Any]]:
    """Return what each tank holds. `per_metre` has the t for each m of midship section, by a hold's aft bulkhead."""
    abreast = [tank for tank in tanks if tank.aft == tanks[0].aft]
    area = sum(tank.permeability * tank.outline.area for tank in abreast if tank.outline)
    # The usual cargo, or a denser one if that would not fit.
    density = max(tanks[0].density, math.ceil(100 * max(per_metre.values()) / (_FULLEST * area)) / 100)
    return [
        {"name": tank.name, "fill": round(per_metre[tank.aft] / (density * area), 3), "density": density}
        for tank in tanks
    ]
