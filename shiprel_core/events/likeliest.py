"""The likeliest events and states of independent modes, produced on demand and in order."""

import heapq
import math
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import islice, pairwise
from typing import TypeAlias

from shiprel_core.events.mass import Mode, by_member

# A probability, and the modes that fail.
Event: TypeAlias = tuple[float, tuple[Mode, ...]]
# A state's weight, and the modes that failed on each level before it.
History: TypeAlias = tuple[float, tuple[tuple[Mode, ...], ...]]
# The modes of a configuration that is passed through, and the members that are gone after it.
Passage: TypeAlias = tuple[Sequence[Mode], Sequence[str]]


def likeliest_events(modes: Sequence[Mode], most: int) -> list[Event]:
    """Events of probability zero are not listed."""
    choices: list[list[Event]] = [[(mode.survival, ()), (mode.pf, (mode,))] for mode in modes]
    return [(p, sum(parts, ())) for p, parts in islice(_combinations(choices), most)]


@lru_cache(maxsize=256)
def _ways_to_fail(modes: tuple[Mode, ...], most: int) -> list[Event]:
    return [event for event in likeliest_events(modes, most + 1) if event[1]]


def states_along(routes: Sequence[Sequence[Passage]], most: int) -> list[History]:
    """The likeliest states on any of these routes. Those of weight zero are not listed."""

    def along(route: Sequence[Passage]) -> Iterator[History]:
        choices: list[list[Event]] = []
        spans = [0]
        for modes, lost in route:
            for member, own in by_member(modes).items():
                holds: Event = (math.prod(mode.survival for mode in own), ())
                choices.append(_ways_to_fail(tuple(own), most) if member in lost else [holds])
            spans.append(len(choices))
        for weight, parts in _combinations(choices):
            yield weight, tuple(sum(parts[a:b], ()) for a, b in pairwise(spans))

    return list(islice(heapq.merge(*map(along, routes), key=lambda state: -state[0]), most))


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
