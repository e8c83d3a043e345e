"""Functional levels of a system whose modes share variables, with every order of its losses followed."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from shiprel_core.arrays import Array
from shiprel_core.events.causes import blame
from shiprel_core.events.correlated.deferred import DeferredSystem, not_yet
from shiprel_core.events.correlated.history import History
from shiprel_core.events.correlated.points import REPLICATES, error_of, replicate_sums
from shiprel_core.events.correlated.routes import Route, Walker
from shiprel_core.events.correlated.state import Conditional, CorrelatedState
from shiprel_core.events.diagram import COLLAPSE, INTACT, Diagram
from shiprel_core.events.independent import left_out
from shiprel_core.events.levels import Level, LevelEntropies, Node, Path, Transitions
from shiprel_core.events.mass import NO_EVENTS, Mass
from shiprel_core.events.state import State
from shiprel_core.monitor import SILENT, Monitor

_KEYS = ("p_intact", "p_transitive", "p_collapse")


class CorrelatedSystem(DeferredSystem):
    """The walker's `base` is the same system with independent modes, which has the same states.

    `effort` scales the work that is spent on entropies which have to be sampled.
    """

    def __init__(self, walker: Walker, seed: int, monitor: Monitor = SILENT, effort: float = 1.0):
        base = walker.base
        super().__init__(base.table, base.redundancy, base.tree)
        self.base, self.walker, self.seed, self.points = base, walker, seed, len(walker.points.weights)
        self._effort = effort
        self.routes = self._walk(monitor)
        self.pf_error = error_of(np.sum([route.sums[3] for route in self.routes], axis=0))
        self._stored = tuple(self._levels())
        self.remainder = left_out(self._stored) if base.remainder else 0.0

    def flow(self, level: int) -> Transitions:
        routes = sorted(self._by_level().get(level + 1, ()), key=lambda route: route.configurations[-1])
        source, target = np.array([route.configurations[-2:] for route in routes], dtype=np.intp).reshape(-1, 2).T
        return Transitions(source, target, np.array([route.weight for route in routes]))

    def paths(self, node: Node, most: int) -> list[Path]:
        if node.level == 1:
            return [Path((), node.weight, node.p_intact, node.p_transitive, node.p_collapse)]
        routes = [
            r for r in self.routes if (len(r.configurations), r.configurations[-1]) == (node.level, node.configuration)
        ]
        found = [path for path, _, _ in self._likeliest(routes, most)]
        return sorted(found, key=lambda path: -path.weight)[:most]

    def _make_state(self, configuration: int) -> State:
        routes = [route for route in self.routes if route.configurations[-1] == configuration] if configuration else []
        best = max(self._likeliest(routes, 3), key=lambda each: each[0].weight, default=None)
        route, weights = best[1:] if best else ((configuration,), self.walker.points.weights)
        logs = self.walker.log_survival(route)[self.table.present[configuration]]
        conditional = Conditional(
            weights / weights.sum(), logs, self.seed, self._effort * (0.1 if configuration else 1)
        )
        return CorrelatedState(self.configurations[configuration].modes, self.tree_of(configuration), conditional)

    def _blame(self) -> Array:
        walker = self.walker
        sets = np.repeat(np.eye(REPLICATES), self.points // REPLICATES, axis=0) if self.points > 1 else np.ones((1, 1))
        parts = np.zeros((len(walker.owners), sets.shape[1]))
        for route in (each.configurations for each in self.routes):
            weights = self._history(route).arriving if len(route) > 1 else walker.points.weights
            logs = walker.log_survival(route)
            collapse = weights * walker.outcomes(route[-1], logs)[COLLAPSE]
            parts += blame(walker.owners, logs, walker.gone[route[-1]][:, None], collapse, weights, sets)
        return parts

    def _walk(self, monitor: Monitor) -> list[Route]:
        if self.tree is None:
            return self.walker.walk(monitor)
        monitor.tick(0)
        own = Conditional(self.walker.points.weights, self.walker.log_survival((0,)), self.seed)
        intact, damaged, collapse = self.base.state(0).diagram.probabilities(own.pf, own.survival) * own.weights
        return [Route((0,), replicate_sums(np.array([own.weights, intact + damaged, 0 * damaged, collapse])))]

    def _by_level(self) -> dict[int, list[Route]]:
        levels = defaultdict(list)
        for route in self.routes:
            levels[len(route.configurations)].append(route)
        return dict(sorted(levels.items()))

    def _levels(self) -> Iterator[Level]:
        for number, routes in self._by_level().items():
            sums: dict[int, Array] = defaultdict(lambda: np.zeros(4))
            for route in routes:
                sums[route.configurations[-1]] += route.sums.mean(axis=1)
            nodes = [
                Node(number, node.configuration, node.states, *sums[node.configuration].tolist())
                for node in self.base.levels[number - 1].nodes
                if node.configuration in sums
            ]
            total = np.sum([route.sums for route in routes], axis=0)
            errors = dict(zip(_KEYS, map(error_of, total[1:]), strict=True))
            nodes.sort(key=lambda node: -node.weight)
            yield Level(number, tuple(nodes), not_yet, errors)

    def _later_entropies(self, first: LevelEntropies, monitor: Monitor) -> list[LevelEntropies]:
        entropy, error, found = first.entropy, first.entropy_error, []
        for number, routes in list(self._by_level().items())[1:]:
            part = monitor.part((number - 1) / len(self._stored), number / len(self._stored))
            (gain, gain_error), (within, within_error) = self._route_entropies(routes, part)
            weight = np.sum([route.sums[0] for route in routes], axis=0)
            entropy += gain * float(weight.mean())
            error += gain_error * float(weight.mean()) + gain * error_of(weight)
            between = sum((Mass.event(float(route.sums[1].mean())) for route in routes), NO_EVENTS).entropy
            found.append(LevelEntropies(entropy, None if between is None else between + within, error, within_error))
        return found

    def _route_entropies(self, routes: Sequence[Route], monitor: Monitor) -> tuple[tuple[float, float], ...]:
        """The mean H of the level's states, and the mean entropy of a route's intact outcomes; each with its error."""
        routes = [route for route in routes if route.weight > 1e-300]
        shares = np.array([route.weight for route in routes])
        rows = []
        for done, route in enumerate(each.configurations for each in routes):
            monitor.tick(done / len(routes))
            history = self._history(route)
            weight, earlier, members = history.weights, history.earlier, history.members
            now = self.walker.log_survival(route)[self.table.present[route[-1]]]
            current = self.base.state(route[-1]).diagram
            shifted = Diagram(tuple(layer._replace(row=layer.row + len(earlier)) for layer in current.layers))
            losses, effort = Diagram(()).after(members), self._effort * max(0.05, 0.25 / len(routes))
            arrived, intact = (
                Conditional(own, earlier, self.seed, effort).sums(losses)[INTACT]
                for own in (weight, weight * np.exp(now.sum(axis=0)))
            )
            sums = Conditional(weight, np.vstack([earlier, now]), self.seed + done, effort).sums(shifted.after(members))
            p = arrived.mass.p or 1.0
            gain = (sum(each.mass.information for each in sums) - arrived.mass.information) / p
            gain_error = sum(each.mass.p * each.entropy_error for each in sums) / p + arrived.entropy_error
            rows.append((gain, gain_error, intact.mass.entropy or 0.0, intact.entropy_error, intact.mass.p / p))
        gains, gain_errors, within, within_errors, holding = np.array(rows).reshape(-1, 5).T
        return _mean(gains, gain_errors, shares), _mean(within, within_errors, shares * holding)

    def _history(self, route: tuple[int, ...]) -> History:
        walker = self.walker
        logs = [walker.log_survival(route[:length]) for length in range(1, len(route))]
        return History.of(walker.points.weights, logs, walker.gone[list(route)], walker.owners)

    def _likeliest(self, routes: Sequence[Route], most: int) -> Iterator[tuple[Path, tuple[int, ...], Array]]:
        """States with their route and their weight at each point."""
        for route in (each.configurations for each in sorted(routes, key=lambda each: -each.weight)[:16]):
            outcomes = self.walker.outcomes(route[-1], self.walker.log_survival(route))
            for failures, weights in self._history(route).likeliest(self.first.modes, most):
                yield Path(failures, float(weights.sum()), *(outcomes @ weights).tolist()), route, weights


def _mean(values: Array, errors: Array, shares: Array) -> tuple[float, float]:
    if not shares.any():
        return 0.0, 0.0
    shares = shares / shares.sum()
    return float(shares @ values), float(shares @ errors)
