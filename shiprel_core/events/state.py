"""One state of a structure: its modes, and the sums over groups of their compound events."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from shiprel_core.arrays import Array
from shiprel_core.errors import AnalysisError
from shiprel_core.events.bdd import MAX_NODES, OutOfSteps
from shiprel_core.events.diagram import COLLAPSE, Diagram
from shiprel_core.events.likeliest import Event, likeliest_events
from shiprel_core.events.logic import Gate
from shiprel_core.events.mass import Mass, Mode
from shiprel_core.events.measures import BoundedEvents, StateEvents
from shiprel_core.events.trees.solved import MAX_STEPS, SolvedTree, solve_tree
from shiprel_core.monitor import SILENT, Monitor


@dataclass(frozen=True)
class Sum:
    """A group of events, with the numerical errors of its probability and of its entropy."""

    mass: Mass
    p_error: float = 0.0
    entropy_error: float = 0.0


class State:
    """Independent modes. The arrays have one column here; correlated modes have one for each point of integration."""

    def __init__(self, modes: Sequence[Mode], tree: Gate, monitor: Monitor = SILENT, most_steps: int = 0) -> None:
        """`most_steps` lowers the limit of work on the logic."""
        self.modes, self.tree, self.monitor, self._most_steps = modes, tree, monitor, most_steps or MAX_STEPS
        self.rows = {mode.name: row for row, mode in enumerate(modes)}

    @cached_property
    def weights(self) -> Array:
        return np.ones(1)

    @cached_property
    def chances(self) -> tuple[Array, Array]:
        """Of failure and of survival, with a row for each mode."""
        both = np.array([(mode.pf, mode.survival) for mode in self.modes]).reshape(-1, 2)
        return both[:, :1], both[:, 1:]

    @property
    def logic(self) -> SolvedTree:
        return self._solved[0]

    @property
    def diagram(self) -> Diagram:
        """Unless the `logic` is exact, it takes some events of collapse for damaged ones."""
        return self._solved[1]

    @cached_property
    def _solved(self) -> tuple[SolvedTree, Diagram]:
        return self._solve(self.tree, every_mode=True)

    def _solve(self, tree: Gate, every_mode: bool) -> tuple[SolvedTree, Diagram]:
        """Modules that are exact can still be too large together. With less work, bounds take their place."""
        pf = {name: self.modes[self.rows[name]].pf for name in tree.modes()}
        limit = self._most_steps
        while limit:
            logic = solve_tree(tree, pf, limit, self.monitor)
            try:
                order, bdd = logic.whole()
                rows = [self.rows[name] for name in dict.fromkeys([*order, *(self.rows if every_mode else ())])]
                return logic, Diagram.of(bdd, rows)
            except OutOfSteps:
                limit //= 10
        raise AnalysisError(f"The logic is too large: even bounds on it take more than {MAX_NODES} nodes.")

    @cached_property
    def _sums(self) -> list[Sum]:
        return self.sums(self.diagram)

    @cached_property
    def events(self) -> StateEvents:
        sums = self._sums
        intact, damaged, collapse = (each.mass for each in sums)
        if not self.logic.exact:
            return BoundedEvents.of(intact, damaged, collapse, self.logic.gap)
        # A group's error in -sum p log p: that of its entropy, and that of its probability.
        errors = [
            each.mass.p * each.entropy_error + each.p_error * abs(each.mass.information / each.mass.p - 1 / math.log(2))
            if each.mass.p
            else 0.0
            for each in sums
        ]
        working = (errors[0] + errors[1]) / (intact.p + damaged.p or 1)
        return StateEvents(intact, damaged, collapse, (sum(errors), working, sums[COLLAPSE].entropy_error))

    def sums(self, diagram: Diagram) -> list[Sum]:
        return [Sum(mass) for mass in diagram.masses([mode.outcomes for mode in self.modes], self.monitor)]

    def p_error(self, outcome: int) -> float:
        """Return the numerical error of the probability of an outcome of the diagram."""
        return self._sums[outcome].p_error

    def group(self, any_of: Sequence[str], none_of: Sequence[str] = ()) -> Sum:
        """The events in which one or more of some modes fail, and none of some others."""
        diagram = self._solve(Gate.any_of("", any_of), every_mode=True)[1]
        return self.sums(diagram.without({self.rows[name] for name in none_of}))[COLLAPSE]

    def probability(self, tree: Gate) -> float | None:
        """Of another event of these modes; None if its logic is too entangled."""
        if len(self.weights) > 1:
            logic, diagram = self._solve(tree, every_mode=False)
            return float(diagram.probabilities(*self.chances)[COLLAPSE] @ self.weights) if logic.exact else None
        pf = {name: float(self.chances[0][self.rows[name], 0]) for name in tree.modes()}
        logic = solve_tree(tree, pf, self._most_steps, self.monitor)
        return float(logic.chances(pf)[logic.modules[-1].gate] * self.weights[0]) if logic.exact else None

    def likeliest(self, most: int) -> list[Event]:
        return likeliest_events(self.modes, most)

    def renyi_entropy(self, order: float) -> float | None:
        """Of all compound events. For independent modes it is the sum over the modes."""
        if abs(order - 1) < 1e-8:
            return self.events.entropy.value
        rare = np.minimum(*self.chances)
        rare = rare[rare > 0]
        return float(np.logaddexp(order * np.log(rare), order * np.log1p(-rare)).sum() / math.log(2) / (1 - order))
