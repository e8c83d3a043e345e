"""A reduced, ordered binary decision diagram of a fault tree, and its minimal cut and path sets.

Recursion is written with generators and run on a list, since a tree may have thousands of modes.
"""

from collections.abc import Callable, Generator, Hashable, Iterator, Sequence
from typing import Any, TypeAlias

from shiprel_core.errors import AnalysisError
from shiprel_core.events.logic import Gate
from shiprel_core.monitor import SILENT, Monitor

MAX_STEPS = 300_000
TOO_ENTANGLED = "The logic is too entangled to solve exactly: its decision diagram passes the limit of {} nodes."
FALSE, TRUE = 0, 1
_BOTTOM = 1 << 30

# A step yields the calls that it needs, each as (step, arguments...), and is sent their results.
_Step: TypeAlias = Generator[tuple[Any, ...], int, int]


def mode_order(tree: Gate, names: Sequence[str]) -> list[str]:
    """Of three orders, the one that keeps the modes of each gate closest together, which keeps the diagram small."""
    groups = [own for gate in tree.gates() if len(own := [n for n in gate.inputs if isinstance(n, str)]) > 1]
    orders = [list(dict.fromkeys([*tree.modes(), *names]))]
    if sum(map(len, groups)) > len({name for group in groups for name in group}):  # some mode is shared
        orders += [list(names), list(dict.fromkeys([*_by_neighbours(groups), *orders[0]]))]

    def spread(order: list[str]) -> int:
        place = {name: index for index, name in enumerate(order)}
        return sum(max(map(place.__getitem__, group)) - min(map(place.__getitem__, group)) for group in groups)

    return min(orders, key=spread) if orders[1:] else orders[0]


def _by_neighbours(groups: list[list[str]]) -> list[str]:
    """Breadth first, from the modes that are in the fewest gates."""
    within: dict[str, list[int]] = {}
    for index, group in enumerate(groups):
        for name in group:
            within.setdefault(name, []).append(index)
    order: dict[str, None] = {}
    opened: set[int] = set()
    for start in sorted(within, key=lambda name: len(within[name])):
        queue = [start]
        for name in queue:
            order[name] = None
            queue += [other for index in within[name] if index not in opened for other in groups[index]]
            opened.update(within[name])
    return list(order)


class Bdd:
    """Node n asks whether mode `order[level[n]]` fails, and goes on to `high[n]` if so and else to `low[n]`."""

    def __init__(self, tree: Gate, order: Sequence[str], monitor: Monitor = SILENT) -> None:
        self.order, self.monitor = order, monitor
        self.level, self.low, self.high = [_BOTTOM, _BOTTOM], [FALSE, TRUE], [FALSE, TRUE]
        self._unique: dict[tuple[int, int, int], int] = {}
        self._known: dict[Hashable, int] = {}
        built: dict[Gate | str, int] = {name: self._node(index, FALSE, TRUE) for index, name in enumerate(order)}
        for gate in tree.gates():
            built[gate] = self._at_least(gate.k, [built[each] for each in gate.inputs])
        self.root = built[tree]

    def minimal_sets(self, *, paths: bool) -> tuple[int, Iterator[tuple[str, ...]]]:
        """How many minimal cut or path sets there are, and the sets one by one. By Rauzy's method."""
        root = self._run(self._minimal, self.root, paths)
        counts = [0, 1]
        for low, high in zip(self.low[2 : root + 1], self.high[2 : root + 1], strict=True):
            counts.append(counts[low] + counts[high])

        def listed() -> Iterator[tuple[str, ...]]:
            stack: list[tuple[int, tuple[str, ...]]] = [(root, ())]
            while stack:
                node, chosen = stack.pop()
                if node == TRUE:
                    yield chosen
                elif node != FALSE:
                    stack += [(self.low[node], chosen), (self.high[node], (*chosen, self.order[self.level[node]]))]

        return counts[root], listed()

    def _node(self, level: int, low: int, high: int, *, sets: bool = False) -> int:
        """In a diagram of `sets`, a mode that is not asked for is absent rather than free."""
        if high == (FALSE if sets else low):
            return low
        node = self._unique.setdefault((level, low, high), len(self.level))
        if node == len(self.level):
            self._count(node)
            self.level.append(level)
            self.low.append(low)
            self.high.append(high)
        return node

    def _count(self, steps: int) -> None:
        if steps % 4096 == 0:
            self.monitor.check()
            if steps > MAX_STEPS:
                raise AnalysisError(TOO_ENTANGLED.format(MAX_STEPS))

    def _at_least(self, k: int, inputs: list[int]) -> int:
        """Takes the inputs from the bottom of the order upwards, so that each adds to the top alone."""
        if not 0 < k <= len(inputs):
            return TRUE if k <= 0 else FALSE
        reached = [TRUE] + [FALSE] * k
        for done, node in enumerate(sorted(inputs, key=lambda node: -self.level[node]), 1):
            single = (self.low[node], self.high[node]) == (FALSE, TRUE)
            for j in range(min(k, done), max(0, k - len(inputs) + done - 1), -1):
                without, with_it = reached[j], reached[j - 1]
                if single and self.level[node] < min(self.level[without], self.level[with_it]):
                    reached[j] = self._node(self.level[node], without, with_it)
                else:
                    reached[j] = self._run(self._join, TRUE, without, self._run(self._join, FALSE, node, with_it))
        return reached[k]

    def _run(self, step: Callable[..., _Step], *arguments: int) -> int:
        stack = [((step, *arguments), step(*arguments))]
        result: Any = None
        while stack:
            try:
                call = stack[-1][1].send(result)
            except StopIteration as done:
                result = self._known[stack.pop()[0]] = done.value
                self._count(len(self._known))
            else:
                if (result := self._known.get(call)) is None:
                    stack.append((call, call[0](*call[1:])))
        return int(result)

    def _join(self, decisive: int, a: int, b: int) -> _Step:
        """OR if TRUE is `decisive`, and AND if FALSE is."""
        if a == b or min(a, b) <= TRUE:
            return decisive if decisive in (a, b) else max(a, b)
        level = min(self.level[a], self.level[b])
        (a0, a1), (b0, b1) = ((self.low[n], self.high[n]) if self.level[n] == level else (n, n) for n in (a, b))
        return self._node(level, (yield self._join, decisive, a0, b0), (yield self._join, decisive, a1, b1))

    def _minimal(self, node: int, paths: int) -> _Step:
        if node <= TRUE:
            return node ^ paths
        absent, present = (self.high[node], self.low[node]) if paths else (self.low[node], self.high[node])
        without = yield self._minimal, absent, paths
        needing = yield self._without_supersets, (yield self._minimal, present, paths), without
        return self._node(self.level[node], without, needing, sets=True)

    def _without_supersets(self, sets: int, others: int) -> _Step:
        if sets in (FALSE, others) or others == TRUE:
            return FALSE
        if others == FALSE or sets == TRUE:
            return sets
        if self.level[others] < self.level[sets]:
            return (yield self._without_supersets, sets, self.low[others])
        high = self.high[sets]
        if self.level[others] == self.level[sets]:
            high, others = (yield self._without_supersets, high, self.high[others]), self.low[others]
        low = yield self._without_supersets, self.low[sets], others
        return self._node(self.level[sets], low, (yield self._without_supersets, high, others), sets=True)
