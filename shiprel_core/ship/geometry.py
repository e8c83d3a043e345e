"""The strakes of both sides of a section."""

import math
from dataclasses import dataclass

from shiprel_core.ship.strakes import TOUCHING, Strake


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
