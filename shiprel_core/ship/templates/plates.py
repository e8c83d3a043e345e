"""The walls of a layout, cut into plates of a width that a mill rolls, and named."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise

from shiprel_core.ship.templates.layout import Wall

_WIDEST_PLATE = 3.6  # m, about
_SEAM_CLEARANCE = 0.25  # from a longitudinal, as a share of the spacing


def plates_of(walls: Sequence[Wall], spacing: float) -> list[Wall]:
    """Return the plates, with their ends in whole mm. Those that share a name are numbered. `spacing` is in m."""
    plates = [plate for wall in walls for plate in _cut(wall, spacing)]
    totals, counted = Counter(plate.name for plate in plates), Counter[str]()
    named = []
    for plate in plates:
        counted[plate.name] += 1
        named.append(plate._replace(name=f"{plate.name} {counted[plate.name]}") if totals[plate.name] > 1 else plate)
    return named


def _cut(wall: Wall, spacing: float) -> Iterator[Wall]:
    """Yield a wall's plates. Each seam lies a little past a longitudinal."""
    width = abs(wall.end - wall.start)
    fields = max(1, round(width / spacing))
    is_one_plate = wall.duty.framing == "arc" or not wall.duty.tight
    count = 1 if is_one_plate else min(fields, math.ceil(width / _WIDEST_PLATE))
    seams = [(round(fields * seam / count) + _SEAM_CLEARANCE) / fields for seam in range(1, count)]
    if wall.first == "Keel" and fields > 2:  # half of it lies on each side
        seams = [(1 + _SEAM_CLEARANCE) / fields, *(seam for seam in seams if seam * fields > 2)]
    points = [_in_millimetres(wall.start + share * (wall.end - wall.start)) for share in (0, *seams, 1)]
    names = [wall.name] * (len(points) - 1)
    names[0] = wall.first or names[0]
    names[-1] = wall.last or names[-1]
    for name, (start, end) in zip(names, pairwise(points), strict=True):
        yield Wall(name, start, end, wall.duty)


def _in_millimetres(point: complex) -> complex:
    return complex(round(point.real, 3), round(point.imag, 3))
