"""Functional levels of a system whose modes share variables."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from shiprel_core.arrays import Array
from shiprel_core.errors import AnalysisError
from shiprel_core.events.correlated.points import (
    Sharing,
    density_about,
    error_of,
    joint_centre,
    lattice_points,
    reaching,
    replicate_sums,
    single_centres,
)
from shiprel_core.events.correlated.routes import MAX_ROUTES, TOO_MANY, Route, Walker, count_routes
from shiprel_core.events.correlated.state import Conditional, CorrelatedState, averaged
from shiprel_core.events.diagram import INTACT, Diagram
from shiprel_core.events.importance import minimal_sets
from shiprel_core.events.independent import IndependentSystem, left_out
from shiprel_core.events.levels import Level, LevelEntropies, LevelSystem, Node, Path, Transitions
from shiprel_core.events.likeliest import states_along
from shiprel_core.events.mass import NO_EVENTS, Mass
from shiprel_core.events.measures import StateEvents
from shiprel_core.events.state import State
from shiprel_core.monitor import SILENT, Monitor
from shiprel_core.probability.mixture import Mixture

TARGET_ERROR = 0.007  # of each probability that matters, relative, at 95 %
_FEWEST_POINTS, _USUAL_POINTS, _MOST_POINTS = 512, 2048, 131_072
_MOST_WORK, _MOST_VALUES = 1.6e9, 4e6  # products of routes, modes and points; of modes and points
_SAMPLED_ROUTES, _MOST_COMPONENTS = 32, 200
_KEYS = ("p_intact", "p_transitive", "p_collapse")


class CorrelatedSystem(LevelSystem):
    """`base` is the same system with independent modes, which has the same states."""

    correlated = True

    def __init__(self, base: IndependentSystem, sharing: Sharing, cutoff: float, seed: int, monitor: Monitor = SILENT):
        super().__init__(base.table, base.redundancy, base.tree)
        self.base, self.seed = base, seed
        self._events: dict[int, StateEvents] = {}
        sharing = sharing.principal(base.table.beta[0])
        routes, open_routes = count_routes(base)
        if routes > MAX_ROUTES and not cutoff:
            raise AnalysisError(TOO_MANY)
        modes = len(base.table.names)
        work = min(routes, MAX_ROUTES) * (modes + 20) if base.tree is None else 20 * base.state(0).diagram.size
        limit = min(
            _MOST_POINTS, _MOST_WORK / work, _MOST_VALUES / modes, 1.5e7 / (1 + open_routes * (len(base.redundant) + 1))
        )
        limit = max(_FEWEST_POINTS, 2 ** int(math.log2(max(1, limit))))
        density = self._density(sharing, min(_MOST_COMPONENTS, limit // 64))
        count = min(limit, _USUAL_POINTS * 2 ** int(math.log2(1 + len(density.shares) // 4)))
        while True:
            self.walker = Walker(base, sharing, lattice_points(density, count, seed))
            self.routes, pruned = self._walk(cutoff, monitor)
            totals = np.array([sum(route.sums for route in each) for each in self._by_level().values()])
            worst = _worst_error(totals)
            if worst <= TARGET_ERROR or count >= limit:
                break
            count = min(limit, count * (2 if worst < 1.5 * TARGET_ERROR else 4))
        self.pf_error = error_of(totals[:, 3].sum(axis=0))
        self._entropies: list[LevelEntropies] = []
        self.levels = tuple(self._levels())
        self.remainder = left_out(self.levels) if pruned or base.remainder else 0.0

    @property
    def points(self) -> int:
        return len(self.walker.points.weights)

    def events(self, configuration: int) -> StateEvents:
        if configuration not in self._events:
            self._events[configuration] = super().events(configuration)
        return self._events[configuration]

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
        conditional = Conditional(weights / weights.sum(), logs, self.seed, 0.1 if configuration else 1.0)
        return CorrelatedState(self.configurations[configuration].modes, self.tree_of(configuration), conditional)

    def _density(self, sharing: Sharing, most: int) -> Mixture:
        """It covers the ways to collapse first, since a weak member that can be spared says nothing of them."""
        beta, loadings = self.table.beta[0], sharing.loadings[0]
        centres = [np.zeros(loadings.shape[1])]
        if self.tree is not None or self.redundancy.can_run_out:
            first = self.base.state(0)
            cuts = [[first.rows[name] for name in cut] for cut in minimal_sets(first, paths=False).sets]
            cuts.sort(key=lambda rows: float((np.maximum(beta[rows], 0) ** 2).sum()))
            centres += [joint_centre(beta[rows], loadings[rows]) for rows in cuts[:most]]
        if self.redundant:
            fatal, modes = self.table.owners(self.redundant) == len(self.redundant), np.arange(len(beta))
            weakest = self.table.beta.argmin(axis=0)  # the configuration in which each mode is at its worst
            worst_beta, worst_loadings = self.table.beta[weakest, modes], sharing.loadings[weakest, modes]
            centres += single_centres(beta[fatal], loadings[fatal]) + single_centres(
                worst_beta[fatal], worst_loadings[fatal]
            )
            centres += single_centres(worst_beta[~fatal], worst_loadings[~fatal])
        density = density_about(np.array(centres + single_centres(beta, loadings)).T, most)
        if not self.redundant or not loadings.size:
            return density
        # Losing only redundant members can be rare where modes fail together, so a trial finds where it happens.
        trial = Walker(
            self.base,
            sharing,
            lattice_points(density, 2 * _USUAL_POINTS * (1 + len(density.shares) // 16), self.seed + 1),
        )
        transitive = trial.outcomes(0, trial.log_survival((0,)))[1] * trial.points.weights
        return reaching(density, trial.points, transitive)

    def _walk(self, cutoff: float, monitor: Monitor) -> tuple[list[Route], bool]:
        if self.tree is None:
            return self.walker.walk(cutoff, monitor)
        monitor.tick(0)
        own = Conditional(self.walker.points.weights, self.walker.log_survival((0,)), self.seed)
        intact, damaged, collapse = self.base.state(0).diagram.probabilities(own.pf, own.survival) * own.weights
        return [Route((0,), replicate_sums(np.array([own.weights, intact + damaged, 0 * damaged, collapse])))], False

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
            yield Level(number, tuple(nodes), partial(self._entropies_of, number), errors)

    def finish(self, monitor: Monitor = SILENT) -> None:
        """Work out the entropies of the levels, which take about as long as all their probabilities."""
        if self._entropies:
            return
        first = self.state(0)
        first.monitor = monitor
        entropy, error = self.events(0).entropy.value or 0.0, float(self.events(0).errors[0])
        first.monitor = SILENT
        found = [LevelEntropies(entropy, 0.0 if self.levels[0].p_intact else None, error)]
        for number, routes in list(self._by_level().items())[1:]:
            part = monitor.part((number - 1) / len(self.levels), number / len(self.levels))
            (gain, gain_error), (within, within_error) = self._route_entropies(routes, part)
            weight = np.sum([route.sums[0] for route in routes], axis=0)
            entropy += gain * float(weight.mean())
            error += gain_error * float(weight.mean()) + gain * error_of(weight)
            between = sum((Mass.event(float(route.sums[1].mean())) for route in routes), NO_EVENTS).entropy
            found.append(LevelEntropies(entropy, None if between is None else between + within, error, within_error))
        self._entropies = found

    def _entropies_of(self, level: int) -> LevelEntropies:
        self.finish()
        return self._entropies[level - 1]

    def _route_entropies(self, routes: Sequence[Route], monitor: Monitor) -> tuple[tuple[float, float], ...]:
        """The mean H of the level's states, and the mean entropy of a route's intact outcomes; each with its error.

        Of many routes a sample is taken, evenly spaced by weight in an order that puts like routes together.
        """
        routes = sorted(
            (r for r in routes if r.weight > 1e-300),
            key=lambda r: [len(self.table.losses[c]) for c in r.configurations],
        )
        weights = np.array([route.weight for route in routes])
        chosen, shares = np.arange(len(routes)), weights
        if sampled := len(routes) > _SAMPLED_ROUTES:
            marks = (np.arange(_SAMPLED_ROUTES) + 0.5) / _SAMPLED_ROUTES * weights.sum()
            chosen, repeats = np.unique(np.cumsum(weights).searchsorted(marks), return_counts=True)
            shares = repeats.astype(float)
        rows = []
        for done, index in enumerate(chosen):
            monitor.tick(done / len(chosen))
            route = routes[index].configurations
            weight, earlier, members, _ = self._history(route)
            now = self.walker.log_survival(route)[self.table.present[route[-1]]]
            current = self.base.state(route[-1]).diagram
            shifted = Diagram(tuple(layer._replace(row=layer.row + len(earlier)) for layer in current.layers))
            losses, effort = Diagram(()).after(members), max(0.05, 0.25 / len(chosen))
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
        return _mean(gains, gain_errors, shares, sampled), _mean(within, within_errors, shares * holding, sampled)

    def _history(self, route: tuple[int, ...]) -> tuple[Array, Array, list[list[int]], list[tuple[int, int]]]:
        """What happened on the way along a route.

        The weight of everything else having held; the log survival of the lost members' modes on the level
        where they were lost; their rows in that, by member; and for each row its step and its column.
        """
        walker, logs, rows, members = self.walker, np.zeros(self.points), [], []
        origins: list[tuple[int, int]] = []
        for step in range(len(route) - 1):
            own = walker.log_survival(route[: step + 1])
            newly = np.flatnonzero(walker.gone[route[step + 1]] & ~walker.gone[route[step]])
            logs += own[~np.isin(walker.owners, newly)].sum(axis=0)
            for member in newly:
                columns = np.flatnonzero((walker.owners == member) & self.table.present[route[step]])
                members.append(list(range(len(origins), len(origins) + len(columns))))
                origins += [(step, int(column)) for column in columns]
                rows.append(own[columns])
        return walker.points.weights * np.exp(logs), np.vstack(rows), members, origins

    def _likeliest(self, routes: Sequence[Route], most: int) -> Iterator[tuple[Path, tuple[int, ...], Array]]:
        """States with their route and their weight at each point. Independence proposes them; the weights are exact."""
        for route in (each.configurations for each in sorted(routes, key=lambda each: -each.weight)[:16]):
            weight, earlier, _, origins = self._history(route)
            past, names = Conditional(weight, earlier, self.seed), [self.table.names[column] for _, column in origins]
            by_name = {mode.name: mode for mode in self.first.modes}
            modes = averaged([by_name[name] for name in names], past)
            steps = [
                (
                    [mode for mode, (own, _) in zip(modes, origins, strict=True) if own == step],
                    self.table.losses[route[-1]],
                )
                for step in range(len(route) - 1)
            ]
            outcomes = self.walker.outcomes(route[-1], self.walker.log_survival(route))
            for _, failures in states_along([steps], most):
                failed = np.isin(names, [mode.name for step in failures for mode in step])
                weights = weight * np.where(failed[:, None], past.pf, past.survival).prod(axis=0)
                if weights.any():
                    yield Path(failures, float(weights.sum()), *(outcomes @ weights).tolist()), route, weights


def _worst_error(totals: Array) -> float:
    """The greatest relative error among the levels' probabilities, save those too small to bear on Pf."""
    values = totals[:, 1:].reshape(-1, totals.shape[-1])
    least = 0.05 * min(totals[:, 1].sum(axis=0).mean(), totals[:, 3].sum(axis=0).mean())
    return max(error_of(each) / max(float(each.mean()), least, 1e-300) for each in values)


def _mean(values: Array, errors: Array, shares: Array, sampled: bool) -> tuple[float, float]:
    if not shares.any():
        return 0.0, 0.0
    shares = shares / shares.sum()
    # For an even sample of an ordered list, the differences between neighbours give the variance.
    spread = (
        2 * math.sqrt((np.diff(values) ** 2).mean() / 2 * (shares @ shares)) if sampled and len(values) > 1 else 0.0
    )
    return float(shares @ values), float(shares @ errors + spread)
