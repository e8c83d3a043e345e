"""Runs of plating: all that lies between two junctions, knuckles or free edges, whatever seams it has."""

import cmath
import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple

from shiprel_core.ship.plating import Plating, Strip

KNUCKLE = math.radians(30)  # a sharper bend supports the plating
SLIVER = 1e-7  # m; less than this is rounding


class Piece(NamedTuple):
    """A part of one strip, whose index is `strip`. `width` is measured along the plating."""

    strip: int
    strake: int
    start: complex
    end: complex
    width: float


class Stretch(NamedTuple):
    """A strip in a run, which goes either its way or against it."""

    number: int
    strip: Strip
    forward: bool


@dataclass(frozen=True, eq=False)
class Run:
    """A place in it is a distance in m from its start. `supported` says which ends are no free edges."""

    stretches: tuple[Stretch, ...]
    supported: tuple[bool, bool]
    is_arc: bool

    @cached_property
    def seams(self) -> list[float]:
        """The place where each strip starts, and then the run's end."""
        return list(accumulate((each.strip.width for each in self.stretches), initial=0.0))

    @property
    def width(self) -> float:
        """In m, along the plating."""
        return self.seams[-1]

    def point(self, position: int, place: float) -> complex:
        """Return the point at a place, on the strip at this position in the run."""
        _, strip, forward = self.stretches[position]
        share = (place - self.seams[position]) / strip.width
        return strip.start + (strip.end - strip.start) * (share if forward else 1 - share)

    def positions_at(self, place: float, within: float = SLIVER) -> range:
        """Return the position of the strip at a place, or of both strips at a seam."""
        count = len(self.stretches)
        # Only the seams between strips are searched, so a place beyond an end is on the strip at that end.
        first = bisect_left(self.seams, place - within, 1, count) - 1
        return range(first, bisect_right(self.seams, place + within, first + 1, count))

    def pieces(self, low: float, high: float) -> list[Piece]:
        """Return the plating between two places, in the run's order."""
        found = []
        for position in range(self.positions_at(low)[0], self.positions_at(high)[-1] + 1):
            start, end = max(low, self.seams[position]), min(high, self.seams[position + 1])
            if end - start > SLIVER:
                number, strip, _ = self.stretches[position]
                ends = self.point(position, start), self.point(position, end)
                found.append(Piece(number, strip.strake, *ends, end - start))
        return found


def find_runs(plating: Plating) -> tuple[Run, ...]:
    """Return the runs, which hold each strip once."""
    passes = [_passes_through(plating, node) for node in range(len(plating.nodes))]
    ends = [node for node, through in enumerate(passes) if not through]
    # Plating that closes on itself with no knuckle is cut at its lowest node.
    rest = sorted(set(range(len(passes))) - set(ends), key=lambda node: _height_first(plating.nodes[node]))
    runs, taken = [], set[int]()
    for node in (*ends, *rest):
        for first in plating.meeting[node]:
            if first in taken:
                continue
            stretches = tuple(_walk(plating, passes, node, first))
            taken.update(each.number for each in stretches)
            last = stretches[-1].strip.nodes[stretches[-1].forward]
            supported = len(plating.meeting[node]) > 1, len(plating.meeting[last]) > 1
            runs.append(Run(stretches, supported, plating.strakes[stretches[0].strip.strake].arc))
    return tuple(runs)


def _height_first(point: complex) -> tuple[float, float]:
    return round(point.imag, 3), abs(point.real)


def _passes_through(plating: Plating, node: int) -> bool:
    """Whether a node is a mere seam: no junction, knuckle, free edge or end of an arc."""
    if len(plating.meeting[node]) != 2:
        return False
    one, other = (plating.strips[index] for index in plating.meeting[node])
    if plating.strakes[one.strake].arc or plating.strakes[other.strake].arc:
        return (one.strake, one.mirrored) == (other.strake, other.mirrored)
    arriving = one.direction if one.nodes[1] == node else -one.direction
    leaving = other.direction if other.nodes[0] == node else -other.direction
    return abs(cmath.phase(leaving / arriving)) <= KNUCKLE + 1e-9


def _walk(plating: Plating, passes: list[bool], start: int, number: int) -> Iterator[Stretch]:
    node = start
    while True:
        strip = plating.strips[number]
        forward = strip.nodes[0] == node
        yield Stretch(number, strip, forward)
        node = strip.nodes[forward]
        if node == start or not passes[node]:
            return
        number = next(other for other in plating.meeting[node] if other != number)
