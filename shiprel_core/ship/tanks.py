"""The tanks of a ship: typed as boxes, generated for a tanker, or made from the section's spaces between bulkheads."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from shiprel_core.errors import Notice
from shiprel_core.schema.checked import Checked
from shiprel_core.schema.checking import repeated_names
from shiprel_core.schema.fields import Flag, Number, Text, Whole, choice, quantity, text
from shiprel_core.ship.hull_form import HullForm, place
from shiprel_core.ship.spaces import Contents, Spaces
from shiprel_core.ship.strakes import TOUCHING

MOST_TANKS, MOST_BULKHEADS, MOST_DECKS = 400, 100, 60  # the last two count the different places at which tanks end
OIL = 0.89  # t/m³
PERMEABILITY = 0.98
MACHINERY_PERMEABILITY, DRY_PERMEABILITY = 0.85, 0.95
# In t/m³, for a tank that is made from a space and whose loading condition names no density.
USUAL_DENSITY: dict[Contents, float] = {
    "cargo_oil": OIL,
    "ballast": 1.025,
    "dry_bulk": 1.0,
    "fuel": 0.95,
    "void": 1.025,
    "dry": 1.0,
}
# The share of a solid cargo's volume that the sea can fill. Unconfirmed, and usual for bulk and for containers.
CARGO_PERMEABILITY: dict[Contents, float] = {"dry_bulk": 0.3, "dry": 0.7}
CARGOES: tuple[Contents, ...] = ("cargo_oil", "dry_bulk", "dry")
AXES = (("aft", "fore"), ("port", "starboard"), ("bottom", "top"))


def reversed_ends(name: str, record: object, pairs: Sequence[tuple[str, str]]) -> Iterator[Notice]:
    """Yield a fault for each pair of fields whose second is not the greater."""
    for low, high in pairs:
        if getattr(record, high) - getattr(record, low) < 0.01:
            yield Notice(f'"{name}" has no size: {high} must be greater than {low}.', (high,))


class Tank(Checked):
    """A box, of which only the part within the hull counts."""

    name: Text = text("Name", "")
    aft: Number = place("Aft", "From the aft perpendicular.")
    fore: Number = place("Fore", "From the aft perpendicular.")
    port: Number = place("Port", "From the centreline; negative to port.")
    starboard: Number = place("Starboard", "From the centreline; negative to port.")
    bottom: Number = place("Bottom", "Above the baseline.")
    top: Number = place("Top", "Above the baseline.")
    fill: Number = quantity(
        "Fill", "", "", 0, 1, "The share of its volume, unless the loading condition gives one.", 0.0
    )
    density: Number = quantity("Density", "", "t/m³", 0.05, 5, "Of what it holds.", OIL)
    permeability: Number = quantity(
        "Permeability", "", "", 0.05, 1, "The share of its volume that is free.", PERMEABILITY
    )
    joins: Text | None = text("Open to", "Another box of the same tank, such as a double bottom.", None, blank="–")

    def faults(self) -> Iterator[Notice]:
        return reversed_ends(self.name, self, AXES)


class Layout(Checked):
    """Box-shaped cargo tanks in a double hull, between a dry space at each end."""

    aft: Number = quantity("Cargo area: aft end", "", "m", 1, 600, "From the aft perpendicular.", 42.0)
    fore: Number = quantity("Cargo area: fore end", "", "m", 1, 600, "From the aft perpendicular.", 222.0)
    holds: Whole = quantity("Tanks along the ship", "", "", 1, 15, "Of equal length.", 6)
    double_side: Number | None = quantity("Double side", "", "m", 0.3, 10, "Its width.", blank="the ship's")
    double_bottom: Number | None = quantity("Double bottom", "", "m", 0.3, 10, "Its height.", blank="the ship's")
    centre_bulkhead: Flag | None = choice(
        "Bulkhead on the centreline",
        {None: "As in the section", True: "Yes", False: "No"},
        "It parts the cargo tanks into pairs.",
        None,
    )
    density: Number = quantity("Cargo density", "", "t/m³", 0.05, 5, "The tanks are filled alike, to the draught.", OIL)


@dataclass(frozen=True)
class Compartment:
    """A tank as flooding takes it: a box in m, or within that box a prism with the `outline` of a space.

    A generated `cargo` tank is filled as far as the draught needs, unless the loading condition says what tanks hold.
    """

    name: str
    aft: float
    fore: float
    port: float
    starboard: float
    bottom: float
    top: float
    fill: float = 0.0
    density: float = OIL
    permeability: float = PERMEABILITY
    joins: str | None = None
    cargo: bool = False
    space: str | None = None
    outline: BaseGeometry | None = None
    cargo_permeability: float | None = None  # of a solid cargo, which stays when the hold is opened

    def overlaps(self, other: "Compartment") -> bool:
        """Whether the two boxes share some volume."""
        shared = (min(getattr(self, b), getattr(other, b)) - max(getattr(self, a), getattr(other, a)) for a, b in AXES)
        return all(length > 1e-3 for length in shared)


def typed_tanks(tanks: Sequence[Tank]) -> list[Compartment]:
    """Return the compartments of a table of tanks."""
    return [Compartment(**dict(tank)) for tank in tanks]


def table_faults(tanks: Sequence[Tank]) -> Iterator[Notice]:
    """Yield what is wrong between the rows of a table of tanks."""
    yield from repeated_names("tanks", (each.name for each in tanks))
    mains, boxes = [each.name for each in tanks if each.joins is None], typed_tanks(tanks)
    for index, each in enumerate(boxes):
        if other := next((other for other in boxes[:index] if each.overlaps(other)), None):
            yield Notice(f'"{each.name}" overlaps "{other.name}".', ("tanks", index, "aft"))
        if each.joins is not None and each.joins not in mains:
            yield Notice(f'"{each.joins}" must be a tank that is itself open to none.', ("tanks", index, "joins"))


def _end(name: str, hull: HullForm, aft: float, fore: float, permeability: float) -> Compartment:
    lowest = hull.waterlines[:1] if hull.form == "offsets" else ()
    keels = (each.shape.bounds[1] for each in hull.outlines if each.fore > aft and each.aft < fore)
    bottom, edge = min([0.0, *lowest, *(keels if hull.form == "outlines" else ())]), hull.breadth / 2
    return Compartment(name, aft, fore, -edge, edge, bottom, hull.depth, permeability=permeability)


def _across(one: float, other: float) -> tuple[float, float]:
    return min(one, other), max(one, other)


def layout_tanks(
    layout: Layout, hull: HullForm, double_side: float, double_bottom: float, centre_bulkhead: bool
) -> Iterator[Compartment]:
    """Yield the compartments of a generated tanker from aft to fore. Its tanks are numbered from the bow."""
    edge, floor, top = hull.breadth / 2, double_bottom, hull.depth
    inner = round(edge - double_side, 6)
    yield _end("Engine room", hull, hull.ends[0], layout.aft, MACHINERY_PERMEABILITY)
    bulkheads = np.linspace(layout.aft, layout.fore, layout.holds + 1).round(6).tolist()
    for index, (aft, fore) in enumerate(pairwise(bulkheads)):
        hold = layout.holds - index
        for side, sign in (("P", -1), ("S", 1)):
            wing, ends = f"Ballast {hold}{side}", (aft, fore)
            yield Compartment(wing, *ends, *_across(sign * inner, sign * edge), floor, top)
            yield Compartment(f"Bottom {hold}{side}", *ends, *_across(0, sign * edge), 0, floor, joins=wing)
            if centre_bulkhead:
                box = (*ends, *_across(0, sign * inner), floor, top)
                yield Compartment(f"Cargo {hold}{side}", *box, density=layout.density, cargo=True)
        if not centre_bulkhead:
            yield Compartment(f"Cargo {hold}", aft, fore, -inner, inner, floor, top, 0.0, layout.density, cargo=True)
    yield _end("Fore peak", hull, layout.fore, hull.ends[1], DRY_PERMEABILITY)


def space_tanks(spaces: Spaces, bulkheads: Sequence[float]) -> Iterator[Compartment]:
    """Yield a tank for each space and its twin between each two bulkheads, numbered from the bow."""
    shapes = [(space, *shape) for space in spaces.each for shape in outlines_by_side(spaces, spaces.cells_of(space))]
    for index, (aft, fore) in enumerate(pairwise(bulkheads)):
        for space, side, outline in shapes:
            port, bottom, starboard, top = outline.bounds
            yield Compartment(
                f"{space.name} {len(bulkheads) - 1 - index}{side}",
                *(aft, fore, port, starboard, bottom, top),
                density=USUAL_DENSITY[space.contents],
                cargo=space.contents in CARGOES,
                space=space.name,
                outline=outline,
                cargo_permeability=CARGO_PERMEABILITY.get(space.contents),
            )


def is_of_space(name: str, space: str) -> bool:
    """Whether a name is that of a space, or of one of its tanks between the bulkheads."""
    return re.fullmatch(rf"{re.escape(space)}( \d+[PS]?)?", name) is not None


def outlines_by_side(spaces: Spaces, cells: Sequence[int]) -> list[tuple[str, BaseGeometry]]:
    """Return the outline of a space to port and to starboard, or its one outline if it crosses the centreline."""
    middle = spaces.section.middle
    drawn = (spaces.section.cells.each[cell].outline for cell in cells)
    outlines = [shapely.transform(outline, lambda points: points - (middle, 0)) for outline in drawn]
    if any(outline.bounds[0] < -TOUCHING and outline.bounds[2] > TOUCHING for outline in outlines):
        return [("", shapely.union_all(outlines))]
    halves = {
        "P": [outline for outline in outlines if outline.centroid.x < 0],
        "S": [outline for outline in outlines if outline.centroid.x >= 0],
    }
    return [(side, shapely.union_all(own)) for side, own in halves.items() if own]


def dry_ends(hull: HullForm, bulkheads: Sequence[float], typed: Sequence[Compartment]) -> list[Compartment]:
    """Return one dry room aft of the bulkheads and one forward of them, unless typed tanks lie there."""
    ends = (
        _end("Engine room", hull, hull.ends[0], bulkheads[0], MACHINERY_PERMEABILITY),
        _end("Fore peak", hull, bulkheads[-1], hull.ends[1], DRY_PERMEABILITY),
    )
    return [end for end in ends if end.fore - end.aft > 0.01 and not any(map(end.overlaps, typed))]
