"""Bounds on a module whose exact diagram is too large.

Two nodes are not joined where that could change the gate's probability by less than a tolerance. A node that is TRUE
less often stands in for a lower bound, and one that is TRUE more often for an upper. The module can differ from the
lower diagram only where one of the joins does, so what these may have dropped gives a second upper bound.
"""

from collections.abc import Sequence
from typing import NamedTuple

from shiprel_core.events.bdd import FALSE, TRUE, Bdd, Nodes
from shiprel_core.events.logic import Gate
from shiprel_core.events.trees.building import Attempt
from shiprel_core.events.trees.modules import Input
from shiprel_core.monitor import Monitor

_FINER = 10.0  # the ratio of one tolerance to the next
_REUSED_UP_TO = 4.0  # a join is made anew where it weighs so many times more than it did
_CLOSE_ENOUGH = 1e-9


class _Truncating(Nodes):
    """`dropped` is at least the probability that any join so far differs from the exact one."""

    def __init__(self, pf: Sequence[float], tolerance: float, upper: bool, monitor: Monitor) -> None:
        super().__init__(0, monitor)
        self.pf, self.tolerance, self.upper, self.dropped = pf, tolerance, upper, 0.0
        self.chances = [0.0, 1.0]

    def join(self, decisive: int, first: int, second: int) -> int:
        """A task has the probability of getting to it as well, and a result the most that it drops."""
        self.extend_chances(self.chances, self.pf)
        level, low, high = self.level, self.low, self.high
        known: dict[int, tuple[float, tuple[int, float]]] = {}
        tasks, results = [(first, second, 1.0)], list[tuple[int, float]]()
        while tasks:
            a, b, weight = tasks.pop()
            if a < 0:
                (with_it, dropped_with), (without, dropped_without), p = results.pop(), results.pop(), self.pf[~a]
                results.append((self.node(~a, without, with_it), (1 - p) * dropped_without + p * dropped_with))
                known[b] = weight, results[-1]
                self.spend(1)
                continue
            a, b = min(a, b), max(a, b)
            if a <= TRUE or a == b:
                results.append((decisive if decisive in (a, b) else b, 0.0))
            elif (found := known.get(key := a << 26 | b)) is not None and weight <= _REUSED_UP_TO * found[0]:
                results.append(found[1])
            elif weight * (stand_in := self._stand_in(decisive, a, b))[1] <= self.tolerance:
                results.append(stand_in)
            else:
                top = min(level[a], level[b])
                (a0, a1), (b0, b1) = ((low[n], high[n]) if level[n] == top else (n, n) for n in (a, b))
                tasks += (~top, key, weight), (a1, b1, weight * self.pf[top]), (a0, b0, weight * (1 - self.pf[top]))
        self.dropped += results[0][1]
        return results[0][0]

    def _stand_in(self, decisive: int, a: int, b: int) -> tuple[int, float]:
        """A node on the right side of the join, and the most by which their probabilities differ."""
        rarer, likelier = (a, b) if self.chances[a] < self.chances[b] else (b, a)
        if self.upper:
            return (TRUE, 1 - self.chances[likelier]) if decisive == TRUE else (rarer, self.chances[rarer])
        return likelier if decisive == TRUE else FALSE, self.chances[rarer]


class _Bound(NamedTuple):
    bdd: Bdd
    probability: float
    dropped: float


def lower_diagram(
    gates: Sequence[Gate], order: list[Input], pf: Sequence[float], limit: int, monitor: Monitor
) -> tuple[Bdd, float]:
    """Return a diagram that is TRUE only where the module is, and the most probability that it lacks.

    `pf` is of each input in the order. Each bound takes half of the `limit` of steps.
    """
    lower, upper = (_finest(gates, order, pf, side, limit // 2, monitor) for side in (False, True))
    return lower.bdd, max(0.0, min(lower.dropped, upper.probability - lower.probability))


def _finest(
    gates: Sequence[Gate], order: list[Input], pf: Sequence[float], upper: bool, limit: int, monitor: Monitor
) -> _Bound:
    """The tolerance is lowered until the steps are spent."""
    best, tolerance = _Bound(Nodes(0, monitor).frozen(TRUE if upper else FALSE), float(upper), 1.0), 1.0
    while tolerance > 1e-300 and best.dropped > _CLOSE_ENOUGH * best.probability:
        nodes = _Truncating(pf, tolerance, upper, monitor)
        attempt = Attempt(gates, order, nodes)
        if not attempt.finishes(limit):
            break
        nodes.extend_chances(nodes.chances, pf)
        best = _Bound(attempt.diagram(), nodes.chances[attempt.built[gates[-1]]], nodes.dropped)
        limit -= nodes.steps + len(gates)
        tolerance /= _FINER
    return best
