"""The minimal cut or path sets of a solved tree, as a diagram of sets for each module, and the likeliest of them."""

import heapq
import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import TypeAlias

from shiprel_core.events.bdd import FALSE, TRUE, Bdd, Nodes, OutOfSteps
from shiprel_core.events.logic import Gate
from shiprel_core.events.trees.modules import Input
from shiprel_core.events.trees.solved import SolvedTree
from shiprel_core.monitor import Monitor

_MOST_SEARCHED = 200_000  # nodes that the search for the likeliest may pass, where larger sets can flood it
_COST_OF_A_MODE = 1e-9  # so that a set comes before its supersets, even if their further modes are certain

# The nodes that are still to be followed, each with its module's gate, as a linked list.
_Pending: TypeAlias = "tuple[Input, int, _Pending] | None"


@dataclass(frozen=True, eq=False)
class SetDiagrams:
    """For each module's gate, a diagram whose ways to TRUE are sets of its inputs.

    They are its minimal sets if it is among the `minimal`. Otherwise larger sets are among them too.
    """

    tree: SolvedTree
    diagrams: Mapping[Input, Bdd]
    minimal: frozenset[Gate]

    @property
    def count(self) -> int | None:
        """Of the minimal sets of the whole tree; None if they were not all derived."""
        if len(self.minimal) < len(self.tree.modules):
            return None
        totals: dict[Input, int] = {}
        for module in self.tree.modules:
            ways, counts = [totals.get(each, 1) for each in module.inputs] or [0], [0, 1]
            for level, low, high in self.diagrams[module.gate].nodes():
                counts.append(counts[low] + ways[level] * counts[high])
            totals[module.gate] = counts[-1]
        return totals[self.tree.modules[-1].gate]

    def likeliest(self, chances: Mapping[str, float]) -> Iterator[tuple[str, ...]]:
        """Yield the sets by falling product of their modes' chances, without supersets of earlier ones."""
        if len(self.minimal) == len(self.tree.modules):
            yield from _Search(self, chances).sets(math.inf)
            return
        found: list[frozenset[str]] = []
        for modes in _Search(self, chances).sets(_MOST_SEARCHED):
            if not any(earlier.issubset(modes) for earlier in found):
                found.append(frozenset(modes))
                yield modes


def set_diagrams(tree: SolvedTree, paths: bool, limit: int, monitor: Monitor) -> SetDiagrams:
    """Derive the minimal cut sets, or the path sets, of as many modules as `limit` steps allow."""
    diagrams: dict[Input, Bdd] = {}
    minimal = set()
    for module in tree.modules:
        diagrams[module.gate] = bdd = module.bdd.dual() if paths else module.bdd
        if module.exact and bdd.root < limit:
            sets = _Sets(bdd, limit, monitor)
            try:
                diagrams[module.gate] = sets.minimal()
                minimal.add(module.gate)
            except OutOfSteps:
                pass
            limit -= sets.steps
    return SetDiagrams(tree, diagrams, frozenset(minimal))


class _Sets(Nodes):
    """Diagrams of sets, in which an input that is not asked for is absent rather than free."""

    def __init__(self, bdd: Bdd, limit: int, monitor: Monitor) -> None:
        super().__init__(limit, monitor)
        self.logic = bdd.level.tolist(), bdd.low.tolist(), bdd.high.tolist()
        self._known: dict[int, int] = {}

    def minimal(self) -> Bdd:
        """By Rauzy's method: a set with an input is minimal if the rest is, given that input, and is not enough."""
        found = [FALSE, TRUE]
        for level, low, high in list(zip(*self.logic, strict=True))[2:]:
            needing = self._not_enough(found[high], low)
            found.append(found[low] if needing == FALSE else self.entry(level, found[low], needing))
        return self.frozen(found[-1])

    def _not_enough(self, sets: int, logic: int) -> int:
        """Those of the sets that leave this node of the logic FALSE. The tasks are as in `Nodes.join`."""
        level, low, high, known = self.level, self.low, self.high, self._known
        logic_level, logic_low, logic_high = self.logic
        tasks, results, steps = [(sets, logic)], list[int](), 1
        while tasks:
            a, b = tasks.pop()
            if a < 0:
                with_it, without = results.pop(), results[-1]
                known[b] = results[-1] = without if with_it == FALSE else self.entry(~a, without, with_it)
                if (steps := steps + 1) == 1000:
                    self.spend(steps)
                    steps = 0
                continue
            while a > TRUE and logic_level[b] < level[a]:
                b = logic_low[b]
            if a <= TRUE or b <= TRUE:
                results.append(FALSE if b == TRUE else a)
            elif (found := known.get(key := a << 26 | b)) is not None:
                results.append(found)
            elif logic_level[b] == level[a]:
                tasks += (~level[a], key), (high[a], logic_high[b]), (low[a], logic_low[b])
            else:
                tasks += (~level[a], key), (high[a], b), (low[a], b)
        self.spend(steps)
        return results[0]


class _Search:
    """Best first. The cost of a set is minus the logarithm of its probability, and the least of each node is known."""

    def __init__(self, diagrams: SetDiagrams, chances: Mapping[str, float]) -> None:
        self.diagrams, self.top = diagrams.diagrams, diagrams.tree.modules[-1].gate
        self.inputs: dict[Input, tuple[Input, ...]] = {each.gate: each.inputs for each in diagrams.tree.modules}
        self.cost: dict[Input, float] = {
            name: _COST_OF_A_MODE - math.log(max(p, 1e-300)) for name, p in chances.items()
        }
        self.least: dict[Input, list[float]] = {}
        for gate, inputs in self.inputs.items():
            own, least = [self.cost[each] for each in inputs] or [math.inf], [math.inf, 0.0]
            for level, low, high in self.diagrams[gate].nodes():
                least.append(min(least[low], own[level] + least[high]))
            self.least[gate], self.cost[gate] = least, least[-1]

    def sets(self, most_nodes: float) -> Iterator[tuple[str, ...]]:
        """Follows the cheaper branch of each node to the end, and puts the other aside with what it costs more."""
        passed = 0
        aside: list[tuple[float, int, tuple[str, ...], _Pending]] = []
        if self.cost[self.top] < math.inf:
            aside.append((self.cost[self.top], 0, (), (self.top, self.diagrams[self.top].root, None)))
        while aside and passed < most_nodes:
            total, _, modes, pending = heapq.heappop(aside)
            while pending is not None:
                if pending[1] == TRUE:
                    pending = pending[2]
                    continue
                passed += 1
                cheaper, dearer = sorted(self._branches(modes, *pending), key=lambda branch: branch[0])
                if dearer[0] < math.inf:
                    heapq.heappush(aside, (total + dearer[0] - cheaper[0], -passed, *dearer[1:]))
                _, modes, pending = cheaper
            yield modes

    def _branches(
        self, modes: tuple[str, ...], gate: Input, node: int, rest: _Pending
    ) -> Iterator[tuple[float, tuple[str, ...], _Pending]]:
        diagram, least = self.diagrams[gate], self.least[gate]
        low, high = int(diagram.low[node]), int(diagram.high[node])
        if not self.inputs[gate]:  # the tree is certain
            yield math.inf, modes, None
        elif isinstance(asked := self.inputs[gate][diagram.level[node]], str):
            yield self.cost[asked] + least[high], (*modes, asked), (gate, high, rest)
        else:
            yield self.cost[asked] + least[high], modes, (asked, self.diagrams[asked].root, (gate, high, rest))
        yield least[low], modes, (gate, low, rest)
