"""Every sequence of configurations, followed with one draw of the variables holding all along it.

A mode that has held so far has its own variable below every threshold that it has met. So the logarithm of
its survival on this level is that of this configuration less the least of those before, and never above zero.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

import numpy as np

from shiprel_core.arrays import Array, Flags
from shiprel_core.events.correlated.points import Points, replicate_sums
from shiprel_core.events.independent import IndependentSystem
from shiprel_core.monitor import Monitor

MOST_ROUTES = 32  # that are followed one by one; three redundant members with no limit have 26


@dataclass(frozen=True, eq=False)
class Route:
    """`sums` has the rows weight, intact, transitive and collapse, and a column for each replicate."""

    configurations: tuple[int, ...]
    sums: Array

    @property
    def weight(self) -> float:
        return float(self.sums[0].mean())


class Walker:
    """`by_itself` gives ln(1 - pf) of each mode at each point, in a configuration that has no past."""

    def __init__(self, base: IndependentSystem, points: Points, by_itself: Callable[[int], Array], persistent: Flags):
        self.base, self.points, self.persistent = base, points, persistent
        self.gone, self.owners = base.table.lost_flags(base.redundant), base.table.owners(base.redundant)
        self._by_member = (self.owners == np.arange(len(base.redundant) + 1)[:, None]).astype(float)
        self._cached = cache(by_itself)

    def log_survival(self, route: tuple[int, ...]) -> Array:
        """Of each mode in the last configuration of a route, given that it has held on the way."""
        own = self._cached(route[-1])
        if len(route) == 1:
            return own
        before = self._cached(route[0])
        for configuration in route[1:-1]:
            before = np.minimum(before, self._cached(configuration))
        if not self.persistent.all():
            before = before * self.persistent[:, None]
        difference = own - before
        return np.asarray(np.minimum(difference, 0, out=difference))

    def outcomes(self, configuration: int, log_survival: Array) -> Array:
        """The probabilities of intact, transitive and collapse at each point."""
        return self._outcomes(configuration, self._by_member @ log_survival)

    def walk(self, monitor: Monitor) -> list[Route]:
        """Return every route, with its probabilities."""
        passages, routes = self.base.transitions, []
        has_exits = np.isin(np.arange(len(self.gone)), passages.source)
        # For each route that can go on: ln(weight x intact) and then each member's log odds of failing.
        onward: dict[int, list[tuple[tuple[int, ...], Array]]] = {}
        for target in range(len(self.gone)):
            monitor.tick(target / len(self.gone))
            arrivals: list[tuple[tuple[int, ...], Array]] = [] if target else [((0,), self.points.weights)]
            for source in passages.source[passages.into(target)].tolist():
                rows = np.flatnonzero([True, *(self.gone[target] & ~self.gone[source])])
                arrivals += [
                    ((*route, target), np.exp(logs[rows].sum(axis=0))) for route, logs in onward.get(source, ())
                ]
            for route, weights in arrivals:
                members = self._by_member @ self.log_survival(route)
                routes.append(
                    Route(route, replicate_sums(np.vstack([weights, weights * self._outcomes(target, members)])))
                )
                if has_exits[target]:
                    with np.errstate(divide="ignore"):
                        odds = np.log(-np.expm1(members[:-1])) - members[:-1]
                        onward.setdefault(target, []).append(
                            (route, np.vstack([np.log(weights) + members.sum(axis=0), odds]))
                        )
        return routes

    def _outcomes(self, configuration: int, members: Array) -> Array:
        gone, redundancy = self.gone[configuration], self.base.redundancy
        if gone.sum() in (redundancy.most, len(gone)):  # nothing more can be spared
            total = members.sum(axis=0)
            return np.array([np.exp(total), 0 * total, -np.expm1(total)])
        holds, fails = np.exp(members), -np.expm1(members)
        parts = [(None, None, 1.0) if lost else (holds[i], fails[i], None) for i, lost in enumerate(gone)]
        none, spared, too_many = (0.0 if each is None else each for each in redundancy.split(1.0, parts))
        return np.array([holds[-1] * none, holds[-1] * spared, fails[-1] + holds[-1] * too_many])


def count_routes(base: IndependentSystem) -> float:
    """Return in how many orders the configurations can follow each other."""
    passages, counts = base.transitions, np.zeros(len(base.configurations))
    counts[0] = 1
    for target in range(1, len(counts)):
        counts[target] = counts[passages.source[passages.into(target)]].sum()
    return float(counts.sum())
