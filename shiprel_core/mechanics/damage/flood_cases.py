"""The sets of tanks that a collision or a grounding floods, each with its probability by the IMO densities."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations_with_replacement, pairwise

import numpy as np

from shiprel_core.arrays import Array, Batched
from shiprel_core.mechanics.flotation.hull import Afloat, Hull
from shiprel_core.monitor import Monitor
from shiprel_core.rules.mepc_110 import densities

_EXTENTS = 1000


@dataclass(frozen=True, eq=False)
class FloodCase:
    """`factors` are K_us over the whole ship and in the flooded length. They are NaN if there are none."""

    tanks: frozenset[str]
    probability: float
    state: Afloat | str
    factors: tuple[float, float]


def flood(hull: Hull, intact: Afloat, tanks: frozenset[str], probability: float = math.nan) -> FloodCase:
    """Return the case in which these tanks are open to the sea."""
    state, before = hull.float_with(tanks), intact.largest()
    if isinstance(state, str) or not has_moment(hull, intact):
        return FloodCase(tanks, probability, state, (math.nan, math.nan))
    ends = [end for tank in hull.tanks if tank.name in tanks for end in (tank.aft, tank.fore)] or hull.form.ends
    return FloodCase(
        tanks, probability, state, (state.largest() / before, state.largest(min(ends), max(ends)) / before)
    )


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
    chances: dict[frozenset[str], float] = defaultdict(float)
    for start, end, chance in runs(bulkheads, "side" if side else "bottom"):
        along = [tank.name for tank in hull.tanks if tank.aft / ship.length < end and tank.fore / ship.length > start]
        for (reach, _), share in zip(pairwise(steps), reaches, strict=True):
            if chance * share > 0:
                chances[hull.joined([name for name in along if depths[name] <= reach])] += float(chance * share)
    found = []
    for index, (tanks, chance) in enumerate(sorted(chances.items(), key=lambda item: -item[1])):
        monitor.tick(index / len(chances))
        found.append(flood(hull, intact, tanks, chance))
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
