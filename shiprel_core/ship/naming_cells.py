"""Edits of a ship's spaces by their cells. They work on plain data, which need not be valid."""

from collections.abc import Collection, Sequence
from typing import Any

from shiprel_core.ship.sketch import Sketch, points_of

Data = dict[str, Any]


def with_cells(spaces: Sequence[Data], sketch: Sketch, cells: Collection[int], owner: int | None) -> list[Data]:
    """Return the spaces with some cells given to the one in the row `owner`, or to none.

    A space that loses its last cell is left out.
    """
    assert sketch.section is not None
    half, wanted = sketch.section.half, {}
    for cell in cells:
        point = sketch.inner_points[cell]
        point = sketch.twin(point) if half and point.real < 0 else point
        wanted[sketch.cells_at([point])[0]] = _rounded(sketch, point)
    edited = []
    for row, space in enumerate(spaces):
        points = points_of(space)
        own, twins = sketch.cells_at(points), sketch.cells_at([sketch.twin(point) for point in points])
        # In a whole section one side may be named apart from the other.
        twin_counts = half or (owner is None and not set(own) & wanted.keys())
        kept = [
            point
            for point, cell, twin in zip(points, own, twins, strict=True)
            if cell not in wanted and not (twin_counts and twin in wanted)
        ]
        if row == owner:
            kept += wanted.values()
        if kept == points:
            edited.append(space)
        elif kept:
            further = [[point.real, point.imag] for point in kept[1:]]
            edited.append(space | {"y": kept[0].real, "z": kept[0].imag, "also": further})
    return edited


def _rounded(sketch: Sketch, point: complex) -> complex:
    """Return a point in whole centimetres, unless its cell is too narrow for that."""
    rounded = complex(round(point.real, 2) + 0.0, round(point.imag, 2))
    first, second = sketch.cells_at([point, rounded])
    return rounded if first == second else point
