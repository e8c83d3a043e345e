"""The sets of tanks that a collision or a grounding floods, each with its probability by the IMO densities."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations_with_replacement, pairwise
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

from shiprel_core.arrays import Array, Batched
from shiprel_core.mechanics.flotation.hull import Afloat, Hull
from shiprel_core.monitor import Monitor
from shiprel_core.rules.mepc_110 import densities

_EXTENTS = 1000

Outcome: TypeAlias = Literal["floats", "deck under", "capsizes", "sinks"]
OUTCOMES: tuple[Outcome, ...] = ("floats", "deck under", "capsizes", "sinks")


@dataclass(frozen=True, eq=False)
class FloodCase:
    """A set of tanks open to the sea, its probability given the accident, and how the ship then floats.

    `zone` is the flooded length. `factors` are K_us over the whole ship and in that zone. Moments are magnitudes in
    MNm and shear forces in MN. All figures are NaN for a ship that capsizes or sinks.

    `reaches` parts its probability by how deep the damage goes: from and to in m, and the probability. The hull girder
    pairs the case with the steel that is lost at those depths.
    """

    tanks: frozenset[str]
    probability: float
    state: Afloat | str
    factors: tuple[float, float]
    zone: tuple[float, float]
    reaches: tuple[tuple[float, float, float], ...] = ()

    @property
    def outcome(self) -> Outcome:
        """What becomes of the ship. One that finds no equilibrium in trim sinks by an end."""
        if isinstance(self.state, Afloat):
            return "deck under" if self.state.deck_under else "floats"
        return "capsizes" if self.state == "capsizes" else "sinks"

    @property
    def heel(self) -> float:
        """In degrees, positive to starboard."""
        return self.state.heel if isinstance(self.state, Afloat) else math.nan

    @property
    def sagging(self) -> float:
        """The greatest sagging moment over the ship."""
        return self.state.sagging() if isinstance(self.state, Afloat) else math.nan

    @property
    def hogging(self) -> float:
        """The greatest hogging moment over the ship."""
        return self.state.hogging() if isinstance(self.state, Afloat) else math.nan

    @property
    def shear(self) -> float:
        """The greatest shear force over the ship."""
        return self.state.greatest_shear() if isinstance(self.state, Afloat) else math.nan

    @property
    def zone_sagging(self) -> float:
        """The greatest sagging moment in the flooded length."""
        return self.state.sagging(*self.zone) if isinstance(self.state, Afloat) else math.nan

    @property
    def zone_hogging(self) -> float:
        """The greatest hogging moment in the flooded length."""
        return self.state.hogging(*self.zone) if isinstance(self.state, Afloat) else math.nan

    @property
    def zone_shear(self) -> float:
        """The greatest shear force in the flooded length."""
        return self.state.greatest_shear(*self.zone) if isinstance(self.state, Afloat) else math.nan


@dataclass(frozen=True, eq=False)
class Breaches:
    """Drawn damages of one accident, in m. `location` is the middle of each, from the aft perpendicular.

    A collision has its `penetration` from the side, and `across` is +1 for starboard and -1 for port. A grounding has
    its `penetration` up from the baseline, its middle `across` from the centreline, and a `width`.
    """

    location: Array
    length: Array
    penetration: Array
    across: Array
    width: Array | float = 0.0


def flood(hull: Hull, intact: Afloat, tanks: frozenset[str], probability: float = math.nan) -> FloodCase:
    """Return the case in which these tanks are open to the sea."""
    state, before = hull.float_with(tanks), intact.largest()
    ends = [end for name in tanks for end in (hull.named[name].aft, hull.named[name].fore)] or hull.form.ends
    zone = (min(ends), max(ends))
    if isinstance(state, str) or not has_moment(hull, intact):
        return FloodCase(tanks, probability, state, (math.nan, math.nan), zone)
    return FloodCase(tanks, probability, state, (state.largest() / before, state.largest(*zone) / before), zone)


def drawn_cases(
    hull: Hull, intact: Afloat, accident: str, breaches: Breaches
) -> tuple[list[FloodCase], NDArray[np.intp]]:
    """Return the cases that drawn damages lead to, each with its share of the draws, and each draw's index in them."""
    length = hull.form.length
    starts, ends = (np.clip(breaches.location + half * breaches.length, 0, length) for half in (-0.5, 0.5))
    struck = np.zeros((len(starts), len(hull.tanks)), bool)
    for column, tank in enumerate(hull.tanks):
        along = ((tank.aft < ends) | (ends >= length)) & ((tank.fore > starts) | (starts <= 0))
        depth = hull.form.breadth / 2 - tank.starboard if accident == "collision" else tank.bottom
        struck[:, column] = along & (depth <= breaches.penetration)
    rows, index = np.unique(struck, axis=0, return_inverse=True)
    opened = [hull.joined({hull.tanks[column].name for column in np.flatnonzero(row)}) for row in rows]
    numbers = {tanks: number for number, tanks in enumerate(dict.fromkeys(opened))}
    index = np.array([numbers[tanks] for tanks in opened], np.intp)[index.ravel()]
    shares = np.bincount(index) / len(index)
    return [flood(hull, intact, tanks, float(share)) for tanks, share in zip(numbers, shares, strict=True)], index


def has_moment(hull: Hull, intact: Afloat) -> bool:
    """Whether the intact ship has a moment for K_us to be relative to."""
    return abs(intact.largest()) > 1e-8 * hull.mass * hull.form.length


def _below(name: str, x: Batched) -> Array:
    p = np.linspace(0, 1, 4001)
    return np.asarray(np.interp(x, densities()[name].quantile(p), p))


def runs(bulkheads: Sequence[float], prefix: str) -> Iterator[tuple[float, float, float]]:
    """Each run of zones between bulkheads, in fractions of the length, and the probability that just it is damaged."""
    half = densities()[f"{prefix}_long_extent"].quantile((np.arange(_EXTENTS) + 0.5) / _EXTENTS) / 2
    edges = np.array([-np.inf, *bulkheads, np.inf])
    aft, fore = (_below(f"{prefix}_long_location", edges[:, None] + sign * half) for sign in (1, -1))
    for i, j in combinations_with_replacement(range(len(edges) - 1), 2):
        yield (
            edges[i],
            edges[j + 1],
            float(np.maximum(0, np.minimum(aft[i + 1], fore[j + 1]) - np.maximum(aft[i], fore[j])).mean()),
        )


def flood_cases(hull: Hull, intact: Afloat, accident: str, monitor: Monitor) -> list[FloodCase]:
    """A collision opens the starboard side over its whole height, and a grounding the bottom over its whole breadth."""
    ship, side = hull.form, accident == "collision"
    depths = {
        tank.name: max(0.0, 0.5 - tank.starboard / ship.breadth if side else tank.bottom / ship.depth)
        for tank in hull.tanks
    }
    steps = sorted({0.0, *depths.values(), 2.0})
    reaches = np.diff(_below("side_transverse_penetration" if side else "bottom_vertical_penetration", np.array(steps)))
    bulkheads = sorted(
        {end / ship.length for tank in hull.tanks for end in (tank.aft, tank.fore) if 0 < end < ship.length}
    )
    size = ship.breadth if side else ship.depth
    by_reach: dict[frozenset[str], list[tuple[float, float, float]]] = defaultdict(list)
    for start, end, chance in runs(bulkheads, "side" if side else "bottom"):
        along = [tank.name for tank in hull.tanks if tank.aft / ship.length < end and tank.fore / ship.length > start]
        for (reach, deepest), share in zip(pairwise(steps), reaches, strict=True):
            if chance * share > 0:
                opened = hull.joined([name for name in along if depths[name] <= reach])
                by_reach[opened].append((reach * size, deepest * size, float(chance * share)))
    chances = {tanks: sum(chance for _, _, chance in own) for tanks, own in by_reach.items()}
    found = []
    for index, (tanks, chance) in enumerate(sorted(chances.items(), key=lambda item: -item[1])):
        monitor.tick(index / len(chances))
        found.append(replace(flood(hull, intact, tanks, chance), reaches=tuple(by_reach[tanks])))
    return found


def fitted(cases: Sequence[FloodCase], section: int) -> tuple[float, float]:
    """The mean and std of K_us over the cases that float. `section` is 0 for the intact one and 1 for the damaged."""
    pairs = np.array([(case.factors[section], case.probability) for case in cases if not math.isnan(case.factors[0])])
    if not pairs.size:
        return math.nan, math.nan
    mean = float(np.average(pairs[:, 0], weights=pairs[:, 1]))
    return mean, math.sqrt(np.average((pairs[:, 0] - mean) ** 2, weights=pairs[:, 1]))


def sinking(cases: Sequence[FloodCase]) -> float:
    """Return the probability of the cases that do not float."""
    return sum(case.probability for case in cases if isinstance(case.state, str))


def outcomes(cases: Sequence[FloodCase]) -> dict[Outcome, float]:
    """Return the probability of each outcome."""
    return {each: sum((case.probability for case in cases if case.outcome == each), 0.0) for each in OUTCOMES}
