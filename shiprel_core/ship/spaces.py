"""The spaces of a ship: what each cell of its section holds."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, TypeAlias

import numpy as np
import shapely

from shiprel_core.errors import Notice, Spot
from shiprel_core.schema.checked import Checked
from shiprel_core.schema.fields import Flag, Number, Spec, Text, choice, field, quantity, text
from shiprel_core.ship.cells import OUTSIDE
from shiprel_core.ship.plating import as_lines, as_points
from shiprel_core.ship.section import MidshipSection

Contents: TypeAlias = Literal["cargo_oil", "ballast", "dry_bulk", "fuel", "void", "dry"]

CONTENTS: dict[Contents, str] = {
    "cargo_oil": "Cargo oil",
    "ballast": "Ballast",
    "dry_bulk": "Dry bulk",
    "fuel": "Fuel or fresh water",
    "void": "Void",
    "dry": "Dry space",
}
MAY_BE_OPEN = ("dry_bulk", "dry", "void")  # at a hatch
# The keys that bear on a space, by what it holds.
KEYS_OF_CONTENTS: dict[Contents, tuple[str, ...]] = {
    "cargo_oil": ("density", "relief_valve"),
    "ballast": ("air_pipe",),
    "fuel": ("air_pipe", "density"),
    "dry_bulk": ("cargo_mass", "alternate_mass", "ballast_hold"),
}

_LEVELS = 33
_ON_PLATING = 0.002  # m


class Space(Checked):
    """A tank or a hold, named by a point in each of its cells. It has a twin on the other side."""

    name: Text = text("Name", "What the space is called in the drawing and the results.")
    contents: Contents = choice("Contents", CONTENTS, "It decides the corrosion additions and the pressure.")
    y: Number = quantity("y", "", "m", -100, 100, "Of a point inside it.")
    z: Number = quantity("z", "", "m", -100, 100, "Of a point inside it.")
    also: tuple[tuple[Number, Number], ...] = field(
        Spec("pairs", "Further cells", "A point y z in each, parted by ;", "m", blank="–"), ()
    )
    length: Number | None = quantity("Length", "", "m", 0.1, 600, "Of one tank or hold.", blank="–")
    air_pipe: Number | None = quantity("Air pipe", "", "m", 0, 60, "Its height above the top of the tank.", blank="–")
    density: Number | None = quantity(
        "Design density",
        "",
        "t/m³",
        0.3,
        5,
        "Of the heaviest liquid that fills it. The rules take at least 1.025.",
        blank="1.025",
    )
    relief_valve: Number | None = quantity(
        "Relief valve", "", "kPa", 0, 500, "Its setting. The rules take at least 25.", blank="25"
    )
    cargo_mass: Number | None = quantity(
        "Cargo in one hold",
        "",
        "t",
        1,
        1e6,
        "With all holds loaded, at the scantling draught.",
        blank="full, at 1 t/m³",
    )
    alternate_mass: Number | None = quantity(
        "The same, alternate", "", "t", 1, 1e6, "With every other hold empty, as BC-A allows.", blank="1.8 times that"
    )
    ballast_hold: Flag | None = field(
        Spec("flag", "Ballast hold", "A hold is filled with water in heavy ballast."), None
    )

    @property
    def points(self) -> list[complex]:
        """A point y + iz in each of its cells."""
        return [complex(y, z) for y, z in ((self.y, self.z), *self.also)]


@dataclass(frozen=True, eq=False)
class Spaces:
    """The spaces of a section, each in its cells."""

    section: MidshipSection
    each: tuple[Space, ...]

    @cached_property
    def _claims(self) -> list[tuple[int, complex, int]]:
        """Each space with one of its points and the cell there. The twins come last."""
        own = [(index, point) for index, space in enumerate(self.each) for point in space.points]
        twins = [(index, 2 * self.section.middle - point.conjugate()) for index, point in own]
        cells = self.section.cells.at([point for _, point in (*own, *twins)])
        return [(index, point, cell) for (index, point), cell in zip((*own, *twins), cells, strict=True)]

    @cached_property
    def by_cell(self) -> dict[int, Space]:
        """The space of each cell that has one."""
        return {cell: self.each[index] for index, _, cell in reversed(self._claims) if cell != OUTSIDE}

    @property
    def unnamed(self) -> list[int]:
        """The cells that belong to no space."""
        return [cell for cell in range(len(self.section.cells.each)) if cell not in self.by_cell]

    def beside(self, strip: int) -> tuple[Space | None, Space | None]:
        """Return the space on the stiffeners' side of a strip, and that on the other. None is outside or unnamed."""
        left, right = self.section.cells.beside[strip]
        return self.by_cell.get(left), self.by_cell.get(right)

    def cells_of(self, space: Space) -> list[int]:
        """Return the cells of a space and of its twin."""
        return sorted(cell for cell, own in self.by_cell.items() if own is space)

    @cached_property
    def tops(self) -> dict[str, float]:
        """The height of the highest point of each space, by its name."""
        found: dict[str, float] = {}
        for cell, space in self.by_cell.items():
            found[space.name] = max(found.get(space.name, -100.0), self.section.cells.each[cell].outline.bounds[3])
        return found

    def level(self, space: Space, fill: float) -> float:
        """Return the height of the level surface in a space that is so full."""
        outline = shapely.union_all([self.section.cells.each[cell].outline for cell in self.cells_of(space)])
        port, bottom, starboard, top = outline.bounds
        heights = np.linspace(bottom, top, _LEVELS)
        below = shapely.area(shapely.intersection(outline, shapely.box([port], [bottom - 1], [starboard], heights)))
        return float(np.interp(fill * outline.area, below, heights))

    def faults(self) -> Iterator[Notice]:
        """Yield each point that lies in no cell, and each cell that is open or named twice."""
        stated = self._claims[: len(self._claims) // 2]
        on_plating = self._strakes_at([point for _, point, _ in stated])
        owners: dict[int, int] = {}
        for number, (index, point, cell) in enumerate(self._claims if self.section.half else stated):
            space, is_twin = self.each[index], number >= len(stated)
            place = ("spaces", index, "y" if is_twin or point == space.points[0] else "also")
            where, spot = f"y = {point.real:g}, z = {point.imag:g} m", ((point.real, point.imag),)
            if is_twin and cell == OUTSIDE:
                continue
            if number in on_plating:
                yield Spot(f'The point of "{space.name}" at {where} lies on "{on_plating[number]}".', place, spot)
            elif cell == OUTSIDE:
                yield Spot(f'The point of "{space.name}" at {where} lies outside the hull.', place, spot)
            elif cell in owners and owners[cell] != index:
                other = self.each[owners[cell]].name
                advice = "Take one name away, or close the plating between them."
                yield Spot(f'The cell at {where} is named twice: "{other}" and "{space.name}". {advice}', place, spot)
                return
            elif cell not in owners:
                owners[cell] = index
                yield from () if is_twin else self._opening_faults(space, cell, place)

    def _opening_faults(self, space: Space, index: int, place: tuple[str, int, str]) -> Iterator[Notice]:
        cell, plating = self.section.cells.each[index], self.section.plating
        if cell.opening == "gap" or (cell.opening == "hatch" and space.contents not in MAY_BE_OPEN):
            mouth = max(cell.mouths, key=lambda nodes: sum(plating.nodes[node].real for node in nodes))
            one, other = map(plating.name_at, mouth)
            points = tuple((plating.nodes[node].real, plating.nodes[node].imag) for node in mouth)
            yield Spot(f'"{space.name}" is open: there is a gap between "{one}" and "{other}".', place, points)

    def _strakes_at(self, points: Sequence[complex]) -> dict[int, str]:
        """Return the name of the strake under each point that lies on one, by the point's index."""
        strips = self.section.plating.strips
        tree = shapely.STRtree(as_lines([(strip.start, strip.end) for strip in strips]))
        pairs = tree.query(as_points(points), predicate="dwithin", distance=_ON_PLATING).T.tolist()
        return {point: self.section.strakes[strips[strip].strake].name for point, strip in pairs}
