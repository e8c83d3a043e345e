"""The functional levels of a section. A state on level k + 1 is a path of k losses, in the order in which they came.

One draw of the demand holds along a path, and a state collapses if it lies above the least ultimate moment so far. A
state that stands is intact if no further loss comes, and else transitive. On the last level a further loss counts as
collapse. A compound event says in which loading condition the state collapses, if in any, and which loss is next.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import combinations

import numpy as np
from scipy.special import entr

from shiprel_core.analyses.section_levels.causes import LossCause, parts_left
from shiprel_core.analyses.section_levels.order import Chances, chances_of
from shiprel_core.analyses.section_levels.strength import Strength
from shiprel_core.arrays import Array, Indices
from shiprel_core.events.levels import Level, LevelEntropies, Node, Transitions
from shiprel_core.events.mass import NO_EVENTS, Mass
from shiprel_core.events.measures import StateEvents
from shiprel_core.monitor import Monitor
from shiprel_core.rules.ur_s11 import Sense


@dataclass(frozen=True)
class Configuration:
    """What some causes leave, in whatever order they come."""

    causes: tuple[LossCause, ...]

    @cached_property
    def lost(self) -> frozenset[int]:
        """The indices of the panels."""
        return frozenset().union(*(cause.panels for cause in self.causes))

    @property
    def title(self) -> str:
        """The names of its causes."""
        return " + ".join(cause.name for cause in self.causes) or "No panel lost"


@dataclass(frozen=True, eq=False)
class States:
    """The states of one level, with an entry of each array for each of them.

    `parent` is an index into the states of the level before. `exceeded` is how likely each loading condition is to lie
    above the least ultimate moment so far. `arrives` is how likely the demand is to have spared the levels before, and
    `breaks` how likely it is to break this one, again by loading condition.
    """

    paths: Indices
    parent: Indices
    configuration: Indices
    chances: Chances
    exceeded: Array
    arrives: Array
    breaks: Array

    @property
    def stands(self) -> Array:
        """That the demand stays below the least ultimate moments so far."""
        return np.asarray(np.maximum(1 - self.exceeded.sum(axis=1), 0.0))

    @property
    def weight(self) -> Array:
        """That the section comes to each state."""
        return self.chances.first * self.arrives

    @property
    def p_intact(self) -> Array:
        """That it comes there, stands, and loses no more."""
        return self.chances.no_more * self.stands

    @property
    def p_onward(self) -> Array:
        """That it comes there, stands, and meets another loss."""
        return self.chances.more * self.stands

    @property
    def p_overload(self) -> Array:
        """That it comes there and collapses, with a column for each loading condition."""
        return self.chances.first[:, None] * self.breaks


@dataclass(frozen=True, eq=False)
class SectionSystem:
    """All levels of a section. `moments` has the ultimate moments of each configuration, in MNm."""

    strength: Strength
    causes: tuple[LossCause, ...]
    configurations: Sequence[Configuration]
    moments: Mapping[Sense, Array]
    states: Sequence[States]

    @cached_property
    def remainder(self) -> float:
        """The probability of more losses than are followed. It is counted in `pf`."""
        return float(self.states[-1].p_onward.sum())

    @cached_property
    def overloads(self) -> Array:
        """The probability of collapse under the demand, by level and loading condition."""
        return np.array([each.p_overload.sum(axis=0) for each in self.states])

    @property
    def least_pf(self) -> float:
        """What Pf would be if the section survived all that is cut off."""
        return min(1.0, float(self.overloads.sum()))

    @property
    def pf(self) -> float:
        """Over all levels. It is an upper bound, by at most `remainder`."""
        return min(1.0, self.least_pf + self.remainder)

    @property
    def reliability(self) -> float:
        """That the section stands at the end of the period."""
        return min(1.0, sum(float(each.p_intact.sum()) for each in self.states))

    @cached_property
    def levels(self) -> tuple[Level, ...]:
        """The nodes of each stand by falling weight, and those of like weight by falling collapse."""
        found, entropy = [], 0.0
        for number, states in enumerate(self.states, 1):
            entropy += self._added_entropy(number)
            entropies = partial(LevelEntropies, entropy, _entropy(states.p_intact))
            found.append(Level(number, self._nodes(number), entropies))
        return tuple(found)

    @cached_property
    def events(self) -> StateEvents:
        """The compound events of the first level."""
        first = self.states[0]
        no_loss, some_loss = float(first.chances.no_more[0]), float(first.chances.more[0])
        next_losses = self.states[1].chances.first.tolist() if len(self.states) > 1 else []
        none, some = Mass.event(no_loss, some_loss), sum(map(Mass.event, next_losses), NO_EVENTS)
        stands = Mass.event(float(first.stands[0]), float(first.breaks.sum()))
        breaks = sum(map(Mass.event, first.breaks[0].tolist()), NO_EVENTS)
        return StateEvents(stands * none, stands * some, breaks * (none + some))

    @cached_property
    def p_parted(self) -> float:
        """The probability of the states that count as intact although their losses have cut a piece loose."""
        panels = self.strength.panels
        whole = parts_left(panels, ())
        is_parted = np.array([parts_left(panels, each.lost) > whole for each in self.configurations])
        return float(sum(each.p_intact @ is_parted[each.configuration] for each in self.states))

    @cached_property
    def blame(self) -> Array:
        """Each cause's part of Pf: the collapses that follow at once on it."""
        parts = np.zeros(len(self.causes))
        for each in self.states[1:]:
            parts += np.bincount(each.paths[:, -1], each.p_overload.sum(axis=1), len(parts))
        return parts

    def flow(self, level: int) -> Transitions:
        """Return the unconditional probability of each passage from a level to the next."""
        before, after = self.states[level - 1], self.states[level]
        order = after.configuration.argsort(kind="stable")
        return Transitions(before.configuration[after.parent[order]], after.configuration[order], after.weight[order])

    def _nodes(self, number: int) -> tuple[Node, ...]:
        states = self.states[number - 1]
        onward, collapse = states.p_onward, states.p_overload.sum(axis=1)
        if number == len(self.states):
            onward, collapse = np.zeros(len(onward)), collapse + onward
        indices, inverse, counts = np.unique(states.configuration, return_inverse=True, return_counts=True)
        sums = [np.bincount(inverse, each).tolist() for each in (states.weight, states.p_intact, onward, collapse)]
        nodes = [Node(number, *each) for each in zip(indices.tolist(), counts.tolist(), *sums, strict=True)]
        nodes.sort(key=lambda node: (-float(f"{node.weight:.1e}"), -float(f"{node.p_collapse:.6e}")))
        return tuple(nodes)

    def _added_entropy(self, number: int) -> float:
        """Return the sum of weight × H over a level's states. The demand and the next loss are independent."""
        states = self.states[number - 1]
        arrives, first = np.maximum(states.arrives, 1e-300), np.maximum(states.chances.first, 1e-300)
        of_demand = entr(states.stands / arrives) + entr(states.breaks / arrives[:, None]).sum(axis=1)
        of_losses = entr(states.chances.no_more / first)
        if number == len(self.states):
            of_losses += entr(states.chances.more / first)
        else:
            after = self.states[number]
            of_losses += np.bincount(after.parent, entr(after.chances.first / first[after.parent]), len(first))
        return max(0.0, float(states.weight @ (of_demand + of_losses)) / math.log(2))


def _entropy(probabilities: Array) -> float | None:
    """Return the entropy in bits of some events, each divided by their sum."""
    total = probabilities.sum()
    return float(entr(probabilities / total).sum() / math.log(2)) if total > 0 else None


def solve_levels(strength: Strength, causes: tuple[LossCause, ...], most: int, monitor: Monitor) -> SectionSystem:
    """Return the levels of every path of up to `most` losses."""
    depth = min(most, len(causes))
    sets = [each for count in range(depth + 1) for each in combinations(range(len(causes)), count)]
    configurations = [Configuration(tuple(causes[index] for index in each)) for each in sets]
    moments = strength.moments([each.lost for each in configurations], monitor)
    index_of = {each: index for index, each in enumerate(sets)}
    probabilities = np.array([cause.probability for cause in causes])

    # Before the first level stands a section that nothing can break.
    paths, parent = np.zeros((1, 0), dtype=np.intp), np.zeros(1, dtype=np.intp)
    least = {sense: np.array([np.inf]) for sense in moments}
    exceeded = np.zeros((1, len(strength.demand.conditions)))
    levels: list[States] = []
    for count in range(depth + 1):
        monitor.check()
        if count:
            paths, parent = _longer(paths, len(causes))
        configuration = np.array([index_of[tuple(each)] for each in np.sort(paths, axis=1).tolist()])
        least = {sense: np.minimum(own[parent], moments[sense][configuration]) for sense, own in least.items()}
        before = exceeded[parent]
        arrives = np.maximum(1 - before.sum(axis=1), 0.0)
        more = strength.pf_by_condition(least) - before
        breaks = np.maximum(more, 0.0)
        # One condition's part may shrink as another's grows, and no more can break than has arrived.
        total = np.maximum(breaks.sum(axis=1), 1e-300)
        breaks *= (np.clip(more.sum(axis=1), 0.0, arrives) / total)[:, None]
        exceeded = before + breaks
        chances = chances_of(probabilities, paths)
        levels.append(States(paths, parent, configuration, chances, exceeded, arrives, breaks))
    return SectionSystem(strength, causes, configurations, moments, levels)


def _longer(paths: Indices, causes: int) -> tuple[Indices, Indices]:
    """Return every path that goes one loss further, and the index of the path that each goes on from."""
    is_left = np.ones((len(paths), causes), dtype=bool)
    np.put_along_axis(is_left, paths, False, axis=1)
    parent, cause = np.nonzero(is_left)
    return np.column_stack([paths[parent], cause]), parent
