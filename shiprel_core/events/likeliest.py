"""The likeliest events and states of independent modes, produced on demand and in order."""

import heapq
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import islice, pairwise
from typing import TypeAlias

import numpy as np

from shiprel_core.arrays import Array
from shiprel_core.events.levels import LevelSystem, Node
from shiprel_core.events.mass import Mode, by_member

# A probability, and the modes that fail.
Event: TypeAlias = tuple[float, tuple[Mode, ...]]


@dataclass(frozen=True)
class State:
    """One path to a node: the modes that failed on each level before it."""

    weight: float
    path: tuple[tuple[Mode, ...], ...]


def likeliest_events(modes: Sequence[Mode], most: int) -> list[Event]:
    """Events of probability zero are not listed."""
    choices: list[list[Event]] = [[(mode.survival, ()), (mode.pf, (mode,))] for mode in modes]
    return [(p, sum(parts, ())) for p, parts in islice(_combinations(choices), most)]


def likeliest_states(system: LevelSystem, node: Node, most: int) -> list[State]:
    """States of weight zero are not listed."""

    @cache
    def ways_to_fail(modes: tuple[Mode, ...]) -> list[Event]:
        return [event for event in likeliest_events(modes, most + 1) if event[1]]

    def states_along(route: tuple[int, ...]) -> Iterator[State]:
        choices: list[list[Event]] = []
        spans = [0]
        for source, target in pairwise(route):
            lost = system.configurations[target].lost
            for member, own in by_member(system.configurations[source].modes).items():
                holds: Event = (math.prod(mode.survival for mode in own), ())
                choices.append(ways_to_fail(tuple(own)) if member in lost else [holds])
            spans.append(len(choices))
        for weight, parts in _combinations(choices):
            yield State(weight, tuple(sum(parts[a:b], ()) for a, b in pairwise(spans)))

    routes = _best_routes(system, node, most)
    return list(islice(heapq.merge(*map(states_along, routes), key=lambda state: -state.weight), most))


def _combinations(choices: Sequence[Sequence[Event]]) -> Iterator[tuple[float, list[tuple[Mode, ...]]]]:
    """Each way to pick one entry of every list, by falling product of their probabilities."""
    ranked = [sorted((event for event in choice if event[0] > 0), key=lambda e: -e[0]) for choice in choices]
    if not all(ranked):
        return
    free = [i for i, choice in enumerate(ranked) if len(choice) > 1]
    # A pick is the sorted tuple of the lists in which it has moved down, once for each place moved.
    heap: list[tuple[float, tuple[int, ...]]] = [(-math.prod(choice[0][0] for choice in ranked), ())]
    while heap and heap[0][0] < 0:
        negative, moves = heapq.heappop(heap)
        places = [0] * len(ranked)
        for i in moves:
            places[i] += 1
        yield -negative, [choice[place][1] for choice, place in zip(ranked, places, strict=True)]
        for i in free:
            if (not moves or i >= moves[-1]) and places[i] + 1 < len(ranked[i]):
                ratio = ranked[i][places[i] + 1][0] / ranked[i][places[i]][0]
                heapq.heappush(heap, (negative * ratio, (*moves, i)))


def _likeliest_share(system: LevelSystem, within: int) -> Array:
    """For each configuration and redundant member, the share of its loss that its likeliest way has."""
    share = np.ones((len(system.configurations), len(system.redundant)))
    for mask, configuration in enumerate(system.configurations):
        if mask & ~within:
            continue
        members = by_member(configuration.modes)
        for i, name in enumerate(system.redundant):
            if within >> i & 1 and len(own := members.get(name, ())) > 1:
                best = math.prod(max(mode.pf, mode.survival) for mode in own)
                if all(mode.pf < mode.survival for mode in own):
                    best *= max(mode.pf / mode.survival for mode in own)
                lost = 0.0
                for mode in own:
                    lost = lost * mode.survival + mode.pf
                share[mask, i] = best / lost if lost else 0.0
    return share


def _best_routes(system: LevelSystem, node: Node, most: int) -> list[tuple[int, ...]]:
    """The sequences of configurations that hold the likeliest states of a node.

    A forward pass finds the likeliest state of every node. With that as an exact estimate of what lies
    before a route, a search backwards needs to keep only `most` routes on each level.
    """
    passages = system.transitions
    share = _likeliest_share(system, node.configuration)
    likeliest_event = passages.p.copy()
    for i in range(len(system.redundant)):
        newly_lost = (passages.source ^ passages.target) >> i & 1
        likeliest_event *= np.where(newly_lost, share[passages.source, i], 1.0)
    best = np.zeros((node.level, len(system.configurations)))
    best[0, 0] = 1.0
    for level in range(1, node.level - 1):
        np.maximum.at(best[level], passages.target, best[level - 1, passages.source] * likeliest_event)

    routes: list[tuple[float, tuple[int, ...]]] = [(1.0, (node.configuration,))]
    for level in reversed(range(node.level - 1)):
        longer = []
        for tail, route in routes:
            span = passages.into(route[0])
            sources, tails = passages.source[span], tail * likeliest_event[span]
            whole = best[level, sources] * tails
            for i in np.argsort(-whole, kind="stable")[:most]:
                if whole[i] > 0:
                    longer.append((float(whole[i]), float(tails[i]), (int(sources[i]), *route)))
        routes = [(tail, route) for _, tail, route in heapq.nlargest(most, longer, key=lambda each: each[0])]
    return [route for _, route in routes]
