"""A decision diagram with a layer for every mode, over which sums take one pass."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from shiprel_core.arrays import Array, Indices
from shiprel_core.events.bdd import MAX_NODES, TRUE, Bdd, OutOfSteps
from shiprel_core.events.mass import NO_EVENTS, SURE_EVENT, Mass, information_of
from shiprel_core.monitor import SILENT, Monitor

INTACT, DAMAGED, COLLAPSE = OUTCOMES = range(3)
DROPPED = -1
_NARROW = 12  # nodes in a layer; with no more, plain Python is quicker than numpy


class Layer(NamedTuple):
    """For each node, the node of the next layer if the mode of this `row` holds, and if it fails."""

    row: int
    holds: Indices
    fails: Indices


@dataclass(frozen=True, eq=False)
class Diagram:
    """It starts at node 0, and the last layer leads to the outcomes. An event that leads to DROPPED is in none.

    The passes take `pf` and `survival` with a row for each mode and any number of columns, each a case of its own.
    """

    layers: tuple[Layer, ...]

    @classmethod
    def of(cls, bdd: Bdd, rows: Sequence[int]) -> "Diagram":
        """`rows` are those of the modes in the order of the `bdd`. OutOfSteps if it would be too large.

        Node 0 of each layer is the one event in which nothing has failed yet.
        """
        layers, nodes, size = [], np.array([bdd.root]), 0
        for level, row in enumerate(rows):
            asks = bdd.level[nodes] == level
            low, high = np.where(asks, bdd.low[nodes], nodes), np.where(asks, bdd.high[nodes], nodes)
            if level == len(rows) - 1:
                holds, fails = (np.where(each == TRUE, COLLAPSE, DAMAGED) for each in (low, high))
                holds[0] = COLLAPSE if low[0] == TRUE else INTACT
            else:
                damaged, place = _numbered(np.concatenate([[-1], low[1:], high]))  # -1 keeps place 0 for node 0
                holds, fails = place[: len(low)], place[len(low) :]
                nodes = np.concatenate([low[:1], damaged[1:]])
            layers.append(Layer(row, holds, fails))
            if (size := size + len(holds)) > MAX_NODES:
                raise OutOfSteps
        return cls(tuple(layers))

    def without(self, rows: Collection[int]) -> "Diagram":
        """Drops the events in which any of these modes fails."""
        return Diagram(
            tuple(
                each._replace(fails=np.full(len(each.fails), DROPPED)) if each.row in rows else each
                for each in self.layers
            )
        )

    def after(self, members: Sequence[Sequence[int]]) -> "Diagram":
        """Puts before it the modes of members that were lost, of each of which at least one has failed."""
        layers = []
        for rows in members:
            for place, row in enumerate(rows):
                last, width = place == len(rows) - 1, 2 if place else 1
                holds = np.array([DROPPED, 0] if last else [0, 1])[:width]
                layers.append(Layer(row, holds, np.full(width, 0 if last else 1)))
        return replace(self, layers=(*layers, *self.layers))

    def masses(self, outcomes: Sequence[tuple[Mass, Mass]], monitor: Monitor = SILENT) -> list[Mass]:
        """Of each outcome, for modes that are independent and hold or fail as `outcomes` says."""
        if self.size <= _NARROW * len(self.layers):
            return self._masses_node_by_node(outcomes)
        # Counts are Python integers, as they outgrow 64 bits.
        here = Mass(np.ones(1), np.zeros(1), np.ones(1, dtype=object))
        for (row, holds, fails), width in self._with_widths():
            monitor.check()
            following = Mass(np.zeros(width + 1), np.zeros(width + 1), np.zeros(width + 1, dtype=object))
            for targets, outcome in zip((holds, fails), outcomes[row], strict=True):
                part = here * outcome
                for key in Mass.__slots__:
                    np.add.at(getattr(following, key), targets, getattr(part, key))
            here = Mass(following.p[:width], following.information[:width], following.count[:width])
        return list(map(Mass, here.p.tolist(), here.information.tolist(), here.count.tolist()))

    def _masses_node_by_node(self, outcomes: Sequence[tuple[Mass, Mass]]) -> list[Mass]:
        masses = [SURE_EVENT]
        for (row, holds, fails), width in self._with_widths():
            following = [NO_EVENTS] * (width + 1)
            own_holds, own_fails = outcomes[row]
            for mass, low, high in zip(masses, holds.tolist(), fails.tolist(), strict=False):
                following[low] += mass * own_holds
                following[high] += mass * own_fails
            masses = following
        return [*masses, NO_EVENTS, NO_EVENTS][:3]

    def fatal_rows(self) -> list[int]:
        """Return the rows of the modes whose failure alone is collapse."""
        rows, ends = [], np.arange(len(OUTCOMES))  # the outcome of each node if no further mode fails
        for row, holds, fails in reversed(self.layers):
            if ends[fails[0]] == COLLAPSE:
                rows.append(row)
            ends = ends[holds]
        return rows

    def forward(self, pf: Array, survival: Array) -> Iterator[Array]:
        """The probability of each node, layer by layer, and at last of each outcome."""
        p = np.ones((1, pf.shape[1]))
        for layer, width in self._with_widths():
            yield p
            p = _gathered(layer, width, p * survival[layer.row], p * pf[layer.row])
        yield p if self.layers else np.vstack([p, 0 * p, 0 * p])

    def probabilities(self, pf: Array, survival: Array) -> Array:
        last = np.empty(0)
        for last in self.forward(pf, survival):  # noqa: B007
            pass
        return last

    def informations(self, pf: Array, survival: Array) -> Array:
        """The sum of -p log2 p over the events of each outcome."""
        total = np.zeros((1, pf.shape[1]))
        for (layer, width), p in zip(self._with_widths(), self.forward(pf, survival), strict=False):
            sides = ((survival[layer.row], pf[layer.row]), (pf[layer.row], survival[layer.row]))
            total = _gathered(layer, width, *(total * q + p * information_of(q, rest) for q, rest in sides))
        return total

    def backward(self, pf: Array, survival: Array, outcome: int) -> list[Array]:
        """For each layer and after the last, the probability of going on from each node to the outcome."""
        later = [np.eye(4)[:, outcome, None] * np.ones(pf.shape[1])]
        for row, holds, fails in reversed(self.layers):
            own = later[-1][holds] * survival[row] + later[-1][fails] * pf[row]
            later.append(np.vstack([own, np.zeros(pf.shape[1])]))  # the row that DROPPED picks
        return later[::-1]

    def sample(self, pf: Array, survival: Array, outcome: int, random: Generator) -> NDArray[np.bool_]:
        """For each column, which modes fail in an event drawn from those of the outcome."""
        later, columns = self.backward(pf, survival, outcome), np.arange(pf.shape[1])
        failed, node = np.zeros(pf.shape, dtype=bool), np.zeros(pf.shape[1], dtype=np.intp)
        for (row, holds, fails), here, there in zip(self.layers, later, later[1:], strict=False):
            high = fails[node]
            failed[row] = random.random(len(node)) * here[node, columns] < pf[row] * there[high, columns]
            node = np.where(failed[row], high, holds[node])
        return failed

    def outcomes(self, failed: NDArray[np.bool_]) -> Indices:
        """Of the event in each column."""
        node = np.zeros(failed.shape[1], dtype=np.intp)
        for row, holds, fails in self.layers:
            node = np.where(failed[row], np.append(fails, DROPPED)[node], np.append(holds, DROPPED)[node])
        return node

    def every_outcome(self) -> Indices:
        """Of all events, numbered in binary with the first layer's mode as the lowest digit."""
        node = np.zeros(1, dtype=np.intp)
        for _, holds, fails in self.layers:
            node = np.concatenate([np.append(holds, DROPPED)[node], np.append(fails, DROPPED)[node]])
        return node

    @property
    def size(self) -> int:
        return sum(len(layer.holds) for layer in self.layers)

    def _with_widths(self) -> Iterator[tuple[Layer, int]]:
        """Each layer with the number of nodes in the next."""
        return zip(self.layers, [*(len(layer.holds) for layer in self.layers[1:]), len(OUTCOMES)], strict=False)


def _numbered(values: Indices) -> tuple[Indices, Indices]:
    """The distinct values, rising, and the place of each value among them."""
    distinct = np.array(sorted(set(values.tolist()))) if len(values) <= 8 * _NARROW else np.unique(values)
    return distinct, distinct.searchsorted(values)


def _gathered(layer: Layer, width: int, holding: Array, failing: Array) -> Array:
    total = np.zeros((width + 1, holding.shape[1]))
    for targets, values in ((layer.holds, holding), (layer.fails, failing)):
        if holding.shape[1] < 64:
            np.add.at(total, targets, values)
        else:
            for target, value in zip(targets.tolist(), values, strict=True):
                total[target] += value
    return total[:width]
