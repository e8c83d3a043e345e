"""Functional levels of a system with too many orders of loss to list, as its samples went through them."""

import math
from collections.abc import Iterator
from functools import partial

import numpy as np

from shiprel_core.arrays import Array, Flags, Indices
from shiprel_core.events.causes import blame
from shiprel_core.events.correlated.deferred import DeferredSystem, not_yet
from shiprel_core.events.correlated.state import Conditional, CorrelatedState
from shiprel_core.events.levels import Level, LevelEntropies, ModeTable, Node, Path, Transitions
from shiprel_core.events.simulated.cascade import COLLAPSE, INTACT, TRANSITIVE, given_it_held, outcome_shares
from shiprel_core.events.simulated.density import SETS, effective_count
from shiprel_core.events.simulated.entropies import bounded_gain, deepest_sampled, level_surprises
from shiprel_core.events.simulated.grouping import Grouping
from shiprel_core.events.simulated.sample import Sample, error_among
from shiprel_core.events.simulated.source import Logic, Modes
from shiprel_core.events.simulated.sparing import orders, ways_by_count
from shiprel_core.events.simulated.trails import Trails
from shiprel_core.events.state import State
from shiprel_core.monitor import Monitor

_KEYS = ("p_intact", "p_transitive", "p_collapse")
_MOST_ORDERS, _CELLS_OF_A_NODE = 8, 1_000_000  # that are searched for a node's likeliest states
_MEASURED = 4  # effective samples, that it takes to measure a probability
_TRIED = 3  # states of an order, of which the likeliest is taken
_CELLS_BLAMED = 300_000  # modes times structures, from which the shares of Pf are taken


def _thinned(masses: Array, most: int) -> tuple[Indices, Array]:
    """Return about `most` samples that stand for all, and by what factor each counts. The heavy ones are all kept."""
    able = np.flatnonzero(masses > 0)
    if len(able) <= most:
        return able, np.ones(len(able))
    chance = np.minimum(1.0, masses[able] / masses.sum() * most)
    kept = np.diff(np.floor(np.cumsum(chance) + 0.5), prepend=0.0) > 0
    return able[kept], 1 / chance[kept]


class SampledSystem(DeferredSystem):
    """The `table` has the losses of the `grouping`. It has the levels that some sample reaches."""

    def __init__(self, table: ModeTable, grouping: Grouping, sample: Sample, modes: Modes, logic: Logic, seed: int):
        super().__init__(table, logic.redundancy, None)
        self._sample, self._logic, self._shown_as, self._seed = sample, logic, grouping.shown_as, seed
        self._trails, self._gone = Trails(sample, modes, logic), table.lost_flags(self.redundant)
        self._modes = modes
        self.points, self.pf_error = sample.count, sample.pf_error
        # In how many ways each member can fail, and then each number of members.
        self._ways = [2 ** int(own) - 1 for own in np.bincount(logic.owners)[: logic.members]]
        self._ways_by_count = ways_by_count(self.redundancy, self._ways)
        self._stored = tuple(self._level(number) for number in range(1, len(sample.steps) + 1))

    def flow(self, level: int) -> Transitions:
        if level >= len(self._stored):
            return Transitions(np.zeros(0, dtype=np.intp), np.zeros(0, dtype=np.intp), np.zeros(0))
        before, after = self._sample.steps[level - 1 : level + 1]
        source, size = self._shown_as[level - 1][before.samples.searchsorted(after.samples)], len(self.configurations)
        pairs, which = np.unique(self._shown_as[level] * size + source, return_inverse=True)
        passing = np.bincount(which, self._masses(level + 1).sum(axis=0)).astype(float)
        return Transitions(pairs % size, pairs // size, passing)

    def paths(self, node: Node, most: int) -> list[Path]:
        if node.level == 1:
            return [Path((), node.weight, node.p_intact, node.p_transitive, node.p_collapse)]
        orders = int(np.clip(_CELLS_OF_A_NODE / self._trails.cells / node.level, 1, _MOST_ORDERS))
        places = self._heaviest(node.level, self._shown_as[node.level - 1] == node.configuration)[:orders]
        found = [each for _, place in places for each in self._likeliest(node.level, place, most)]
        return sorted((path for path, _, _ in found), key=lambda path: -path.weight)[:most]

    def unreached_levels(self, last: int) -> list[Level]:
        """They have no probability and add no entropy. Their errors hold all that may have passed on unseen."""
        deepest, found = self.levels[-1], []
        unseen = deepest.p_transitive + deepest.p_errors["p_transitive"]
        for number in range(deepest.number + 1, min(last, len(self._ways_by_count)) + 1):
            bounds = {"p_intact": unseen, "p_transitive": unseen, "p_collapse": min(unseen, self.pf_error)}
            most_bits = len(self.table.names) * (number - deepest.number)
            entropies = partial(LevelEntropies, deepest.entropy, None, deepest.errors["entropy"] + unseen * most_bits)
            found.append(Level(number, (), entropies, bounds, self._states_on(number), bounds))
        return found

    def _blame(self) -> Array:
        """The structures that collapse are taken through their levels once more, now for their modes."""
        sample, owners = self._sample, self._logic.owners
        chosen, factors = _thinned(sample.collapse, _CELLS_BLAMED // len(owners))
        parts = np.zeros((len(owners), SETS))
        if not chosen.size:
            return parts
        structures = self._modes.at(sample.points.shared[:, chosen])
        sets = np.eye(SETS)[chosen * SETS // sample.count] * factors[:, None]
        weakest = np.zeros((len(owners), len(chosen)))
        for step in sample.steps:
            _, here, places = np.intersect1d(chosen, step.samples, assume_unique=True, return_indices=True)
            if not here.size:
                break
            lost, masses = step.lost[:, places], step.masses[:, places]
            by_itself = structures.log_survival(here, lost)
            logs, weakest[:, here] = given_it_held(by_itself, weakest[:, here], self._modes.persistent)
            parts += blame(owners, logs, lost, masses[COLLAPSE], masses.sum(axis=0), sets[here])
        return parts

    def _states_on(self, level: int) -> int:
        return sum(ways * orders(count, level - 1) for count, ways in enumerate(self._ways_by_count))

    def _later_entropies(self, first: LevelEntropies, monitor: Monitor) -> list[LevelEntropies]:
        entropy, error, found = first.entropy, first.entropy_error, []
        random = np.random.default_rng([self._seed, 13])
        for before, level, step in zip(self._stored, self._stored[1:], self._sample.steps[1:], strict=False):
            part = monitor.part(before.number / len(self._stored), level.number / len(self._stored))
            most_bits = float(len(self.table.names)), math.log2(level.states)
            gain, redundancy = bounded_gain(step, len(self.table.names)), None
            if level.number <= deepest_sampled(self._trails):
                gain, redundancy = level_surprises(self._trails, level.number, step, most_bits, random, part)
            entropy += gain.value * before.p_transitive
            error += gain.error * before.p_transitive + gain.value * before.p_errors["p_transitive"]
            if redundancy is not None and "p_intact" not in level.bounds:
                of_total = math.log2(1 + level.p_errors["p_intact"] / level.p_intact)
                found.append(LevelEntropies(entropy, redundancy.value, error, math.hypot(redundancy.error, of_total)))
            else:
                found.append(LevelEntropies(entropy, None, error))
        return found

    def _masses(self, level: int) -> Array:
        """Those of the level's samples, scaled so that the levels add up."""
        masses = self._sample.steps[level - 1].masses
        totals, wanted = masses.sum(axis=1), np.maximum(self._sample.by_set[level - 1].mean(axis=1), 0)
        return np.asarray(masses * (wanted / np.where(totals > 0, totals, 1))[:, None])

    def _level(self, number: int) -> Level:
        shown_as, masses = self._shown_as[number - 1], self._masses(number)
        nodes = []
        for index in np.unique(shown_as).tolist():
            own = masses[:, shown_as == index]
            sums, states = own.sum(axis=1).tolist(), self._states_of(number, index)
            bounds = self._bounds(own, len(self.table.losses[index]))
            nodes.append(Node(number, index, states, sum(sums), sums[INTACT], sums[TRANSITIVE], sums[COLLAPSE], bounds))
        nodes.sort(key=lambda node: -node.weight)
        errors = dict(zip(_KEYS, map(error_among, self._sample.by_set[number - 1]), strict=True))
        bounds = self._bounds(masses, number - 1)
        errors |= {key: max(bound, errors[key]) for key, bound in bounds.items()}
        unmet = self._states_on(number) - sum(node.states for node in nodes)
        return Level(number, tuple(nodes), not_yet, errors, unmet, bounds)

    def _bounds(self, masses: Array, lost: int) -> dict[str, float]:
        """Of each outcome that a few samples carry: what it would be if three more of the heaviest had met it."""
        heaviest, bounds = float(masses.sum(axis=0).max()), {}
        for outcome, key in enumerate(_KEYS):
            none_to_spare = lost == len(self._ways_by_count) - 1
            impossible = (outcome == TRANSITIVE and none_to_spare) or (outcome == COLLAPSE and not self.pf_error)
            if effective_count(masses[outcome]) < _MEASURED and not impossible:
                unseen = min(3 * heaviest, self.pf_error) if outcome == COLLAPSE else 3 * heaviest
                bounds[key] = min(1.0, float(masses[outcome].sum() + max(unseen, 3 * masses[outcome].max())))
        return bounds

    def _states_of(self, level: int, configuration: int) -> int:
        def ways(index: int) -> int:
            return math.prod(self._ways[member] for member in np.flatnonzero(self._gone[index]))

        count = len(self.table.losses[configuration])
        if configuration not in self.table.groups:
            return ways(configuration) * orders(count, level - 1)
        alone = [i for i, lost in enumerate(self.table.losses) if len(lost) == count and i != configuration]
        return (self._ways_by_count[count] - sum(map(ways, alone))) * orders(count, level - 1)

    def _make_state(self, configuration: int) -> State:
        weights, logs, effort = self._sample.points.weights, self._sample.first_logs, 0.3
        if configuration:
            lost, effort = self._gone[configuration], 0.05
            heaviest = [
                (weight, level, place)
                for level, step in enumerate(self._sample.steps[1 : lost.sum() + 1], 2)
                for weight, place in self._heaviest(level, (step.lost == lost[:, None]).all(axis=0))[:1]
            ]
            found = list(self._likeliest(*max(heaviest)[1:], _TRIED)) if heaviest else []
            weights, logs = self._trails.weights, self._trails.by_itself(lost)
            if found:
                _, weights, logs = max(found, key=lambda each: each[0].weight)
            weights, logs = weights / weights.sum(), logs[self.table.present[configuration]]
        conditional = Conditional(weights, logs, self._seed, effort)
        return CorrelatedState(self.configurations[configuration].modes, self.tree_of(configuration), conditional)

    def _heaviest(self, level: int, among: Flags) -> list[tuple[float, int]]:
        """The orders of loss of some of a level's samples, by falling weight: each weight, and a sample's place."""
        places = np.flatnonzero(among)
        _, first, which = np.unique(self._trails.numbers[level - 1][places], return_index=True, return_inverse=True)
        weights = np.bincount(which, self._sample.steps[level - 1].masses[:, places].sum(axis=0))
        return sorted(zip(weights.tolist(), places[first].tolist(), strict=True), reverse=True)

    def _likeliest(self, level: int, place: int, most: int) -> Iterator[tuple[Path, Array, Array]]:
        """States on one sample's order of losses, with their weights and ln(1 - pf) by point."""
        gone = self._trails.losses(level, place)
        trail = self._trails.along(gone)
        outcomes = outcome_shares(self._logic, trail.now, gone[-1][:, None])[0]
        for failures, weights in trail.history.likeliest(self.first.modes, most):
            yield Path(failures, float(weights.sum()), *(outcomes @ weights).tolist()), weights, trail.now
