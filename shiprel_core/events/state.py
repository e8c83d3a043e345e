"""One state of a structure: its modes, and the sums over groups of their compound events."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from shiprel_core.arrays import Array
from shiprel_core.events.bdd import Bdd, mode_order
from shiprel_core.events.diagram import COLLAPSE, Diagram
from shiprel_core.events.likeliest import Event, likeliest_events
from shiprel_core.events.logic import Gate
from shiprel_core.events.mass import Mass, Mode
from shiprel_core.events.measures import StateEvents
from shiprel_core.monitor import SILENT, Monitor


@dataclass(frozen=True)
class Sum:
    """A group of events, with the numerical errors of its probability and of its entropy."""

    mass: Mass
    p_error: float = 0.0
    entropy_error: float = 0.0


class State:
    """Independent modes. The arrays have one column here; correlated modes have one for each point of integration."""

    def __init__(self, modes: Sequence[Mode], tree: Gate, monitor: Monitor = SILENT) -> None:
        self.modes, self.tree, self.monitor = modes, tree, monitor
        self.rows = {mode.name: row for row, mode in enumerate(modes)}

    @cached_property
    def weights(self) -> Array:
        return np.ones(1)

    @cached_property
    def chances(self) -> tuple[Array, Array]:
        """Of failure and of survival, with a row for each mode."""
        both = np.array([(mode.pf, mode.survival) for mode in self.modes]).reshape(-1, 2)
        return both[:, :1], both[:, 1:]

    @cached_property
    def bdd(self) -> Bdd:
        return Bdd(self.tree, mode_order(self.tree, list(self.rows)), self.monitor)

    @cached_property
    def diagram(self) -> Diagram:
        return Diagram.of(self.bdd, self.rows)

    @cached_property
    def events(self) -> StateEvents:
        sums = self.sums(self.diagram)
        intact, damaged, collapse = (each.mass for each in sums)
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

    def group(self, any_of: Sequence[str], none_of: Sequence[str] = ()) -> Sum:
        """The events in which one or more of some modes fail, and none of some others."""
        diagram = Diagram.of(Bdd(Gate.any_of("", any_of), list(self.rows)), self.rows)
        return self.sums(diagram.without({self.rows[name] for name in none_of}))[COLLAPSE]

    def probability(self, tree: Gate) -> float:
        diagram = Diagram.of(Bdd(tree, mode_order(tree, tree.modes())), self.rows)
        return float(diagram.probabilities(*self.chances)[COLLAPSE] @ self.weights)

    def likeliest(self, most: int) -> list[Event]:
        return likeliest_events(self.modes, most)

    def renyi_entropy(self, order: float) -> float | None:
        """Of all compound events. For independent modes it is the sum over the modes."""
        if abs(order - 1) < 1e-8:
            return self.events.entropy.value
        rare = np.minimum(*self.chances)
        rare = rare[rare > 0]
        return float(np.logaddexp(order * np.log(rare), order * np.log1p(-rare)).sum() / math.log(2) / (1 - order))
