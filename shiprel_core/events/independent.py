"""Functional levels of a system whose modes fail independently of each other, all configurations at once."""

from dataclasses import replace
from functools import partial
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from shiprel_core.arrays import Array, Indices
from shiprel_core.errors import AnalysisError
from shiprel_core.events.causes import blame
from shiprel_core.events.levels import Level, LevelEntropies, LevelSystem, ModeTable, Node, Path, Transitions
from shiprel_core.events.likeliest import states_along
from shiprel_core.events.likeliest_routes import likeliest_routes
from shiprel_core.events.logic import Gate, Redundancy
from shiprel_core.events.mass import NO_EVENTS, SURE_EVENT, Mass, information_of, log_of, none_and_any
from shiprel_core.events.measures import BoundedEvents, StateEvents
from shiprel_core.events.state import State
from shiprel_core.monitor import SILENT, Monitor

MAX_TRANSITIONS = 600_000
_NOWHERE = Transitions(np.zeros(0, dtype=np.intp), np.zeros(0, dtype=np.intp), np.zeros(0))


class IndependentSystem(LevelSystem):
    def __init__(self, table: ModeTable, redundancy: Redundancy, tree: Gate | None = None, monitor: Monitor = SILENT):
        super().__init__(table, redundancy, tree)
        self.transitions = _NOWHERE  # conditional on the source
        self._sums: tuple[Mass, Mass, Mass] | None = None
        if redundancy.members:
            self._solve_levels(monitor)
            return
        self._states[0] = first = State(self.first.modes, self.tree_of(0), monitor)
        if tree is None:  # a series needs no diagram
            none, some = none_and_any(mode.outcomes for mode in first.modes)
            first.events = StateEvents(none, NO_EVENTS, some)
        events = first.events
        if isinstance(events, BoundedEvents):
            self.pf_error = events.collapse.p - events.least_pf
        node = Node(1, 0, 1, 1.0, events.operational.p, 0.0, events.collapse.p)
        entropies = partial(LevelEntropies, events.entropy.value or 0.0, 0.0 if node.p_intact else None)
        self.levels = (Level(1, (node,), entropies),)
        first.monitor = SILENT

    def events(self, configuration: int) -> StateEvents:
        if self._sums is None:
            return super().events(configuration)
        intact, transitive, collapse = (_at(each, configuration) for each in self._sums)
        return StateEvents(intact, transitive, collapse)

    @property
    def collapse_at_once(self) -> Array:
        """For each configuration, the probability of collapse on the level on which it is reached."""
        return np.array([self.pf]) if self._sums is None else np.asarray(self._sums[2].p, dtype=float)

    def _blame(self) -> Array:
        table, weights = self.table, np.zeros(len(self.configurations))
        for node in (node for level in self.levels for node in level.nodes):
            weights[node.configuration] += node.weight
        logs, lost = log_of(table.survival, table.pf).T, table.lost_flags(self.redundant).T
        collapse, one_set = weights * self.collapse_at_once, np.ones((len(weights), 1))
        return blame(table.owners(self.redundant), logs, lost, collapse, weights, one_set)

    def flow(self, level: int) -> Transitions:
        weight = np.zeros(len(self.configurations))
        for node in self.levels[level - 1].nodes:
            weight[node.configuration] = node.weight
        return replace(self.transitions, p=weight[self.transitions.source] * self.transitions.p)

    def paths(self, node: Node, most: int) -> list[Path]:
        routes = likeliest_routes(self.table, self.redundant, self.transitions, node.level, node.configuration, most)
        steps = [[(self.configurations[a].modes, self.configurations[b].lost) for a, b in pairwise(r)] for r in routes]
        shares = [p / (node.weight or 1) for p in (node.p_intact, node.p_transitive, node.p_collapse)]
        return [Path(failures, weight, *(weight * p for p in shares)) for weight, failures in states_along(steps, most)]

    def _make_state(self, configuration: int) -> State:
        return State(self.configurations[configuration].modes, self.tree_of(configuration))

    def _solve_levels(self, monitor: Monitor) -> None:
        gone = self.table.lost_flags(self.redundant)
        *spare, (essential_holds, essential_fails) = member_masses(self.table, self.redundant)
        parts = [
            (_only(holds, ~lost), fails, _only(SURE_EVENT, lost))
            for (holds, fails), lost in zip(spare, gone.T, strict=True)
        ]
        none, spared, too_many = (each or NO_EVENTS for each in self.redundancy.split(SURE_EVENT, parts))
        collapse = essential_fails * (none + spared + too_many) + essential_holds * too_many
        self._sums = essential_holds * none, essential_holds * spared, collapse

        source, target = _passages(gone)
        exits = _at(essential_holds, source)
        for (holds, fails), lost in zip(spare, gone.T, strict=True):
            monitor.check()
            both = Mass(*(np.stack([getattr(holds, key), getattr(fails, key)]) for key in Mass.__slots__))
            exits *= _at(both, ((lost[target] & ~lost[source]).astype(np.intp), source))
        self.transitions = Transitions(source, target, exits.p)

        levels: list[Level] = []
        first = np.arange(len(gone)) == 0
        states = _only(SURE_EVENT, first)
        while states.count.any():
            monitor.tick(len(levels) / (1 + gone.sum(axis=1).max()))
            levels.append(self._level(len(levels) + 1, states, levels[-1].entropy if levels else 0.0))
            used = np.flatnonzero(states.count[source])
            onward, states = _at(states, source[used]) * _at(exits, used), _only(SURE_EVENT, first & ~first)
            for key in Mass.__slots__:
                np.add.at(getattr(states, key), target[used], getattr(onward, key))
        self.levels = tuple(levels)
        if self._sums[1].count.sum() > exits.count.sum():  # some transitive event leads to no configuration here
            self.remainder = left_out(self.levels)

    def _level(self, number: int, states: Mass, entropy: float) -> Level:
        assert self._sums is not None
        reached = np.flatnonzero(states.count)
        reached = reached[np.argsort(-states.p[reached], kind="stable")]
        columns = (
            reached,
            states.count[reached],
            *((states.p * p)[reached] for p in (1, *(each.p for each in self._sums))),
        )
        nodes = tuple(Node(number, *row) for row in zip(*(each.tolist() for each in columns), strict=True))
        intact = states * self._sums[0]
        entropy += float(states.p @ sum(each.information for each in self._sums))
        redundancy = Mass(intact.p.sum(), intact.information.sum(), intact.count.sum()).entropy
        return Level(number, nodes, partial(LevelEntropies, entropy, redundancy))


def left_out(levels: tuple[Level, ...]) -> float:
    """What passes on from one level and arrives on none."""
    arrived = sum(node.weight for level in levels[1:] for node in level.nodes)
    return max(0.0, sum(level.p_transitive for level in levels) - arrived)


def member_masses(table: ModeTable, redundant: tuple[str, ...]) -> list[tuple[Mass, Mass]]:
    """Holding and failing in each configuration: of each redundant member, and last of all the others together."""
    holding, failing = information_of(table.survival, table.pf), information_of(table.pf, table.survival)
    # Counts are Python integers, as they outgrow 64 bits.
    counts, ones = table.present.astype(int).astype(object), np.ones(len(table.losses), dtype=object)
    start = Mass(np.ones(len(ones)), np.zeros(len(ones)), ones)
    parts: list[list[tuple[Mass, Mass]]] = [[(start, _only(start, ones == 0))] for _ in range(len(redundant) + 1)]
    for i, owner in enumerate(table.owners(redundant)):
        parts[owner].append(
            (Mass(table.survival[:, i], holding[:, i], 1), Mass(table.pf[:, i], failing[:, i], counts[:, i]))
        )
    return [none_and_any(own) for own in parts]


def _only(mass: Mass, where: Array) -> Mass:
    return Mass(
        mass.p * where.astype(float),
        mass.information * where.astype(float),
        mass.count * where.astype(int).astype(object),
    )


def _at(mass: Mass, index: int | Indices | tuple[Indices, Indices]) -> Mass:
    return Mass(mass.p[index], mass.information[index], mass.count[index])


def _passages(gone: NDArray[np.bool_]) -> tuple[Indices, Indices]:
    """Every pair of configurations of which the second lacks all that the first does, and more."""
    flags, sources, targets = gone.astype(np.float32), [], []
    for start in range(0, len(gone), 512):
        target, source = np.nonzero((1 - flags[start : start + 512]) @ flags.T == 0)
        other = source != target + start
        sources.append(source[other])
        targets.append(target[other] + start)
        if sum(map(len, sources)) > MAX_TRANSITIONS:
            raise AnalysisError(
                f"The configurations are joined by more than {MAX_TRANSITIONS} transitions. Let fewer members be lost."
            )
    return np.concatenate(sources), np.concatenate(targets)
