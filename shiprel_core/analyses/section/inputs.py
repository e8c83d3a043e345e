"""The inputs of a midship section."""

from collections.abc import Iterator
from typing import ClassVar, Literal

from shiprel_core.analyses.hull_girder.accidents import Extent
from shiprel_core.errors import Notice
from shiprel_core.schema.analysis import Analysis, seed_field
from shiprel_core.schema.checking import repeated_names
from shiprel_core.schema.fields import Flag, Number, Record, Whole, choice, flag, part, quantity
from shiprel_core.ship.geometry import Geometry
from shiprel_core.ship.steel import YOUNGS_MODULUS
from shiprel_core.ship.strakes import TOUCHING, Strake
from shiprel_core.ship.tanker import Tanker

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
