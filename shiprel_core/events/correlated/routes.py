"""Every sequence of configurations, followed with one draw of the variables holding all along it.

A mode that has held so far has its own variable below every threshold that it has met. So the logarithm of
its survival on this level is that of this configuration less the least of those before, and never above zero.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from shiprel_core.arrays import Array
from shiprel_core.errors import AnalysisError
from shiprel_core.events.correlated.points import Points, Sharing, replicate_sums
from shiprel_core.events.independent import IndependentSystem
from shiprel_core.monitor import Monitor

MAX_ROUTES = 60_000
TOO_MANY = (
    f"With correlated modes the members can be lost in more than {MAX_ROUTES} orders, which is the limit. "
    "Limit how many may be lost, set a higher probability cut-off, or take the modes as independent."
)
_CACHED_VALUES = 16_000_000
_STORED_VALUES = 20_000_000


@dataclass(frozen=True, eq=False)
class Route:
    """`sums` has the rows weight, intact, transitive and collapse, and a column for each replicate."""

    configurations: tuple[int, ...]
    sums: Array

    @property
    def weight(self) -> float:
        return float(self.sums[0].mean())


class Walker:
    def __init__(self, base: IndependentSystem, sharing: Sharing, points: Points) -> None:
        self.base, self.sharing, self.points = base, sharing, points
        self.gone, self.owners = base.table.lost_flags(base.redundant), base.table.owners(base.redundant)
        self._by_member = (self.owners == np.arange(len(base.redundant) + 1)[:, None]).astype(float)
        size = max(4, _CACHED_VALUES // (len(self.owners) * len(points.weights)))
        self._cached = lru_cache(size)(self._log_survival)

    def log_survival(self, route: tuple[int, ...], own: Array | None = None) -> Array:
        """Of each mode in the last configuration of a route, given that it has held on the way."""
        own = self._cached(route[-1]) if own is None else own
        if len(route) == 1:
            return own
        before = self._cached(route[0])
        for configuration in route[1:-1]:
            before = np.minimum(before, self._cached(configuration))
        if not self.sharing.persistent.all():
            before = before * self.sharing.persistent[:, None]
        difference = own - before
        return np.asarray(np.minimum(difference, 0, out=difference))

    def outcomes(self, configuration: int, log_survival: Array) -> Array:
        """The probabilities of intact, transitive and collapse at each point."""
        return self._outcomes(configuration, self._by_member @ log_survival)

    def walk(self, cutoff: float, monitor: Monitor) -> tuple[list[Route], bool]:
        """The routes, and whether the cut-off has left any out."""
        passages, routes, stored, pruned = self.base.transitions, [], 0, False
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
            kept = [(route, weights) for route, weights in arrivals if weights.sum() >= cutoff]
            pruned |= len(kept) < len(arrivals)
            own = (self._cached if has_exits[target] else self._log_survival)(target) if kept else None
            for route, weights in kept:
                members = self._by_member @ self.log_survival(route, own)
                routes.append(
                    Route(route, replicate_sums(np.vstack([weights, weights * self._outcomes(target, members)])))
                )
                if has_exits[target]:
                    with np.errstate(divide="ignore"):
                        odds = np.log(-np.expm1(members[:-1])) - members[:-1]
                        onward.setdefault(target, []).append(
                            (route, np.vstack([np.log(weights) + members.sum(axis=0), odds]))
                        )
                    stored += members.size
            if len(routes) > MAX_ROUTES or stored > _STORED_VALUES:
                raise AnalysisError(TOO_MANY)
        self._cached.cache_clear()
        return routes, pruned

    def _log_survival(self, configuration: int) -> Array:
        return self.sharing.log_survival(configuration, self.base.table.beta[configuration], self.points.shared)

    def _outcomes(self, configuration: int, members: Array) -> Array:
        gone, redundancy = self.gone[configuration], self.base.redundancy
        if gone.sum() in (redundancy.most, len(gone)):  # nothing more can be spared
            total = members.sum(axis=0)
            return np.array([np.exp(total), 0 * total, -np.expm1(total)])
        holds, fails = np.exp(members), -np.expm1(members)
        parts = [(None, None, 1.0) if lost else (holds[i], fails[i], None) for i, lost in enumerate(gone)]
        none, spared, too_many = (0.0 if each is None else each for each in redundancy.split(1.0, parts))
        return np.array([holds[-1] * none, holds[-1] * spared, fails[-1] + holds[-1] * too_many])


def count_routes(base: IndependentSystem) -> tuple[float, float]:
    """How many routes there are with no cut-off, and how many of them can go on."""
    passages, counts = base.transitions, np.zeros(len(base.configurations))
    counts[0] = 1
    for target in range(1, len(counts)):
        counts[target] = counts[passages.source[passages.into(target)]].sum()
    return float(counts.sum()), float(counts[np.unique(passages.source)].sum())
