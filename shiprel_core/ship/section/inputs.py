"""The inputs of a midship section."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import ClassVar, Literal

from shiprel_core.errors import Notice
from shiprel_core.schema.analysis import Analysis, seed_field
from shiprel_core.schema.checking import repeated_names
from shiprel_core.schema.fields import Flag, Number, Record, Whole, choice, flag, part, quantity
from shiprel_core.ship.girder.accidents import Extent
from shiprel_core.ship.section.strakes import TOUCHING, Strake
from shiprel_core.ship.section.tanker import Tanker
from shiprel_core.ship.steel import YOUNGS_MODULUS

MOST_STRAKES, MOST_ELEMENTS = 500, 10_000


class Rule(Record):
    length: Number | None = quantity("Rule length", "L", "m", 90, 500, "For the wave moments.", blank="no checks")
    block_coefficient: Number = quantity("Block coefficient", "C_b", "", 0.3, 1, "At the scantling draught.", 0.85)
    sagging: Number | None = quantity(
        "Still water, sagging", "M_sw", "MNm", -1e5, 1e5, "Permissible.", blank="no check"
    )
    hogging: Number | None = quantity(
        "Still water, hogging", "M_sw", "MNm", -1e5, 1e5, "Permissible.", blank="no check"
    )
    double_side: Flag = flag("The ship has a double side", "It decides the height of the rule's collision.", True)
    damaged_factor: Number = quantity("Factor on M_sw, damaged", "", "", 0.5, 3, "Unconfirmed.", 1.1)
    collision_height: Number | None = quantity(
        "Collision: height", "", "of D", 0.01, 1, "Unconfirmed.", blank="0.6 or 0.75"
    )
    collision_depth: Number = quantity("Collision: depth", "", "of B", 0.001, 0.5, "Unconfirmed.", 0.0625)
    grounding_width: Number = quantity("Grounding: width", "", "of B", 0.01, 1, "Unconfirmed.", 0.6)
    grounding_height: Number | None = quantity(
        "Grounding: height", "", "m", 0.01, 20, "Unconfirmed.", blank="B/15, to 2 m"
    )


@dataclass(frozen=True)
class Geometry:
    """All that decides the elements. `strakes` are those of both sides."""

    strakes: tuple[Strake, ...]
    youngs_modulus: float
    element_size: float
    buckling: bool

    @property
    def points(self) -> list[tuple[float, float]]:
        return [point for each in self.strakes for point in ((each.y1, each.z1), (each.y2, each.z2))]

    @property
    def sides(self) -> tuple[float, float]:
        return min(self.points)[0], max(self.points)[0]

    @property
    def breadth(self) -> float:
        return self.sides[1] - self.sides[0]

    @property
    def depth(self) -> float:
        """The height of the deck where it meets the side. The shell is followed up, so a hatch coaming is left out."""
        side, near = self.sides[1], self.sides[1] - 0.05 * self.breadth
        top = max(((y, z) for y, z in self.points if y >= side - TOUCHING), key=lambda point: point[1])
        for low, high in sorted(
            sorted(((each.z1, each.y1), (each.z2, each.y2))) for each in self.strakes if min(each.y1, each.y2) >= near
        ):
            steep = high[0] - low[0] > 0.5 * abs(high[1] - low[1])
            if steep and math.dist(low[::-1], top) <= TOUCHING:
                top = high[1], high[0]
        highest = max(z for y, z in self.points if y >= near)
        return top[1] if top[1] > 0.75 * highest else highest  # the second if the shell has a gap


class Section(Analysis):
    SETTINGS: ClassVar[tuple[str, ...]] = ("element_size", "curvature_step", "rule", "damage")

    kind: Literal["section"]
    source: Literal["strakes", "tanker"] = choice(
        "Scantlings",
        {"strakes": "A table of strakes", "tanker": "Generated tanker"},
        "Where they come from.",
        "strakes",
    )
    half: Flag = flag("Half a section, to be mirrored", "A strake on the centreline is counted once.", True)
    youngs_modulus: Number = quantity("Young's modulus", "E", "MPa", 5e4, 3e5, "Of all strakes.", YOUNGS_MODULUS)
    buckling: Flag = flag("Elements can buckle", "Without buckling, the moment tends to the plastic one.", True)
    element_size: Number = quantity("Element size", "", "mm", 10, 5000, "The most, for unstiffened plating.", 500.0)
    curvature_step: Number = quantity("Curvature step", "", "", 0.001, 0.1, "As a share of the yield curvature.", 0.01)
    draws: Whole = quantity("Random damages", "", "", 0, 20_000, "Of each kind, from the IMO densities.", 1000)
    seed: Whole = seed_field()
    tanker: Tanker = part("Tanker", Tanker.model_construct())
    strakes: tuple[Strake, ...] = part("Strakes", ())
    rule: Rule = part("Rule checks", Rule.model_construct())
    damage: Extent = part("Damage", Extent.model_construct())

    def unused(self) -> list[tuple[str, ...]]:
        return [("strakes",) if self.source == "tanker" else ("tanker",)]

    @property
    def listed(self) -> tuple[Strake, ...]:
        return self.tanker.strakes() if self.source == "tanker" else self.strakes

    @property
    def geometry(self) -> Geometry:
        own, half = self.listed, self.half or self.source == "tanker"
        other = tuple(each.mirrored() for each in own if half and max(each.y1, each.y2) > TOUCHING)
        return Geometry(own + other, self.youngs_modulus, self.element_size / 1000, self.buckling)

    def faults(self) -> Iterator[Notice]:
        faults = list(self._strake_faults()) if self.source == "strakes" else []
        yield from faults
        if faults:
            return
        shape = self.geometry
        if min(shape.breadth, shape.depth - min(z for _, z in shape.points), shape.depth) < 0.1:
            yield Notice("The strakes must span some breadth, and some depth above the baseline.", ("strakes",))
        elif (
            sum(each.length / min((each.spacing or 1e6) / 1000, shape.element_size) for each in shape.strakes)
            > MOST_ELEMENTS
        ):
            yield Notice(f"That makes more than {MOST_ELEMENTS} elements. Make them larger.", ("element_size",))
        else:
            yield from (
                Notice(f.message, ("damage", *f.place)) for f in self.damage.outside_faults(shape.breadth, shape.depth)
            )
        if 0 < self.draws < 20:
            yield Notice("Draw at least 20 damages, or none.", ("draws",))

    def _strake_faults(self) -> Iterator[Notice]:
        if not 2 <= len(self.strakes) <= MOST_STRAKES:
            yield Notice(f"A section has from 2 to {MOST_STRAKES} strakes.", ("strakes",))
            return
        yield from repeated_names("strakes", (each.name for each in self.strakes))
        for index, each in enumerate(self.strakes):
            if self.half and min(each.y1, each.y2) < -TOUCHING:
                yield Notice(
                    f'"{each.name}" lies at a negative y, but this is half a section.', ("strakes", index, "y1")
                )
            if other := next((other for other in self.strakes[:index] if each.overlaps(other)), None):
                yield Notice(f'"{each.name}" lies on top of "{other.name}".', ("strakes", index, "y1"))
