"""The decision diagram of one module. Where the first order of its inputs makes slow progress, several race."""

from collections.abc import Sequence

from shiprel_core.events.bdd import FALSE, TRUE, Bdd, Nodes, OutOfSteps
from shiprel_core.events.logic import Gate
from shiprel_core.events.trees.modules import Input
from shiprel_core.events.trees.orders import first_order, further_orders
from shiprel_core.monitor import Monitor

_FIRST_STEPS = 10_000
# From so many steps on, only so many of the orders stay in the race.
_STAYING = ((160_000, 3), (320_000, 2), (640_000, 1))
_REMEMBERED = 1_000_000


class Attempt:
    """The diagram of a module's gates in one order, built as far as the limit of its `nodes` allows."""

    def __init__(self, gates: Sequence[Gate], order: list[Input], nodes: Nodes) -> None:
        self.gates, self.order, self.nodes = gates, order, nodes
        self.built = {each: nodes.node(level, FALSE, TRUE) for level, each in enumerate(order)}
        self._steps_at_last_gate = 0

    @property
    def lag(self) -> tuple[int, int]:
        """Less is better: more gates are built, or as many with less work."""
        return -len(self.built), self._steps_at_last_gate

    def finishes(self, limit: int) -> bool:
        """Go on until it is done or has taken so many steps in all."""
        self.nodes.limit = limit
        try:
            for gate in self.gates[len(self.built) - len(self.order) :]:
                self.built[gate] = self.nodes.at_least(gate.k, [self.built[each] for each in gate.inputs])
                self._steps_at_last_gate = self.nodes.steps
                self.nodes.forget(_REMEMBERED)
        except OutOfSteps:
            return False
        return True

    def diagram(self) -> Bdd:
        """Return that of the top gate, once it is finished."""
        return self.nodes.frozen(self.built[self.gates[-1]])


def race(gates: Sequence[Gate], limit: int, monitor: Monitor) -> tuple[Attempt, bool]:
    """Return the best attempt, and whether it has finished within about `limit` steps."""
    attempts = [Attempt(gates, first_order(gates), Nodes(0, monitor))]
    if attempts[0].finishes(limit if len(gates) == 1 else min(limit, _FIRST_STEPS)):
        return attempts[0], True
    if len(gates) == 1:
        return attempts[0], False
    attempts += [Attempt(gates, order, Nodes(0, monitor)) for order in further_orders(gates)]
    steps = _FIRST_STEPS
    while True:
        for attempt in attempts:
            if attempt.finishes(min(steps, limit)):
                return attempt, True
        attempts.sort(key=lambda attempt: attempt.lag)
        if steps >= limit:
            return attempts[0], False
        del attempts[min((count for start, count in _STAYING if steps >= start), default=len(attempts)) :]
        steps = limit if len(attempts) == 1 else 2 * steps
