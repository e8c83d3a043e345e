"""An ordered binary decision diagram, and the table of nodes in which one is built."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from shiprel_core.arrays import Batched, Indices
from shiprel_core.monitor import Monitor

FALSE, TRUE = 0, 1
BOTTOM = 1 << 30  # the level of those two
MAX_NODES = 20_000_000  # of a diagram over all the modes of a tree
_STEPS_BETWEEN_CHECKS = 20_000


class OutOfSteps(Exception):
    """The work has passed its limit."""


@dataclass(frozen=True, eq=False)
class Bdd:
    """Node n asks whether input `level[n]` happens, and goes on to `high[n]` if so and else to `low[n]`.

    A node stands after those to which it leads, and the last is the root. In a diagram of sets, each way to TRUE is
    the set of the inputs at which it goes high.
    """

    level: Indices
    low: Indices
    high: Indices

    @property
    def root(self) -> int:
        """The node at which it starts."""
        return len(self.level) - 1

    def nodes(self) -> list[tuple[int, int, int]]:
        """Return the level, low and high of each node but FALSE and TRUE."""
        return list(zip(self.level[2:].tolist(), self.low[2:].tolist(), self.high[2:].tolist(), strict=True))

    def dual(self) -> "Bdd":
        """Return the diagram that asks whether inputs hold, and is TRUE where this one is FALSE."""
        low, high = (np.where(each <= TRUE, TRUE - each, each) for each in (self.high, self.low))
        return Bdd(self.level, low, high)


class Nodes:
    """A growing table of nodes, none of them twice. It counts the `steps` of work, and stops at a `limit` of them.

    What was worked out before a stop is remembered, so the same call goes on once the limit is raised.
    """

    def __init__(self, limit: int, monitor: Monitor) -> None:
        self.level, self.low, self.high = [BOTTOM, BOTTOM], [FALSE, TRUE], [FALSE, TRUE]
        self.steps, self.limit, self.monitor = 0, limit, monitor
        self.next_check = 0
        self._unique: dict[int, int] = {}
        self._joined: tuple[dict[int, int], dict[int, int]] = {}, {}

    def node(self, level: int, low: int, high: int) -> int:
        """Return the node with these three, which is `low` itself if the input makes no difference."""
        return low if low == high else self.entry(level, low, high)

    def entry(self, level: int, low: int, high: int) -> int:
        """Return the node with these three, whatever they are."""
        node = self._unique.setdefault((level << 26 | low) << 26 | high, len(self.level))
        if node == len(self.level):
            self.level.append(level)
            self.low.append(low)
            self.high.append(high)
        return node

    def spend(self, steps: int) -> None:
        """Count these steps. Raise OutOfSteps past the limit."""
        self.steps += steps
        if self.steps > self.limit:
            raise OutOfSteps
        if self.steps > self.next_check:
            self.next_check = self.steps + _STEPS_BETWEEN_CHECKS
            self.monitor.check()

    def forget(self, beyond: int) -> None:
        """Free the memory of earlier joins, if there are more than so many."""
        if sum(map(len, self._joined)) > beyond:
            self._joined = {}, {}

    def join(self, decisive: int, first: int, second: int) -> int:
        """Return the OR of two nodes if TRUE is `decisive`, and their AND if FALSE is.

        The recursion runs on a list, since a tree may have thousands of modes. A task is a pair of nodes to join, or
        the complement of a level and a key: the order to make a node of the last two results.
        """
        level, low, high, known = self.level, self.low, self.high, self._joined[decisive]
        tasks, results, steps = [(first, second)], list[int](), 0
        while tasks:
            a, b = tasks.pop()
            if a < 0:
                with_it, without = results.pop(), results[-1]
                known[b] = results[-1] = without if without == with_it else self.entry(~a, without, with_it)
                if (steps := steps + 1) == 1000:
                    self.spend(steps)
                    steps = 0
                continue
            if a > b:
                a, b = b, a
            if a <= TRUE or a == b:
                results.append(decisive if a == decisive or b == decisive else b)
            elif (found := known.get(key := a << 26 | b)) is not None:
                results.append(found)
            elif level[a] < level[b]:
                tasks += (~level[a], key), (high[a], b), (low[a], b)
            elif level[a] > level[b]:
                tasks += (~level[b], key), (a, high[b]), (a, low[b])
            else:
                tasks += (~level[a], key), (high[a], high[b]), (low[a], low[b])
        self.spend(steps)
        return results[0]

    def at_least(self, k: int, inputs: Sequence[int]) -> int:
        """Return the node that is TRUE where k or more of the inputs are.

        They are taken from the bottom of the order upwards, so that each adds to the top alone.
        """
        reached = [TRUE] + [FALSE] * k
        for done, node in enumerate(sorted(inputs, key=lambda node: -self.level[node]), 1):
            single = (self.low[node], self.high[node]) == (FALSE, TRUE)
            size = len(self.level)
            for j in range(min(k, done), max(0, k - len(inputs) + done - 1), -1):
                without, with_it = reached[j], reached[j - 1]
                if single and self.level[node] < min(self.level[without], self.level[with_it]):
                    reached[j] = self.node(self.level[node], without, with_it)
                else:
                    reached[j] = self.join(TRUE, without, self.join(FALSE, node, with_it))
            if single:
                self.spend(len(self.level) - size)
        return reached[k]

    def extend_chances(self, chances: list[Batched], pf: Sequence[Batched]) -> None:
        """Add to the probabilities of the first nodes those of all later ones. `pf` is of each input."""
        for node in range(len(chances), len(self.level)):
            p = pf[self.level[node]]
            chances.append((1 - p) * chances[self.low[node]] + p * chances[self.high[node]])

    def frozen(self, root: int) -> Bdd:
        """Return the diagram of the nodes that this one leads to. That of a constant asks its first input idly."""
        if root <= TRUE:
            return Bdd(np.array([BOTTOM, BOTTOM, 0]), np.array([FALSE, TRUE, root]), np.array([FALSE, TRUE, root]))
        reached = [True, True] + [False] * (root - 2) + [True]
        for node in range(root, TRUE, -1):
            if reached[node]:
                reached[self.low[node]] = reached[self.high[node]] = True
        kept, number = np.array(reached), np.cumsum(reached) - 1
        level, low, high = (np.array(each[: root + 1])[kept] for each in (self.level, self.low, self.high))
        return Bdd(level, number[low], number[high])
