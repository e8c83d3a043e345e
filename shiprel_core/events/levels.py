"""Functional levels: how a structure passes from state to state as it loses redundant members.

Configurations are numbered by how many members they lack, the intact one first. The same configuration can
stand on several levels, since two members may be lost at once or one after the other.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

from shiprel_core.arrays import Array, Indices
from shiprel_core.events.causes import Cause, ranked_causes
from shiprel_core.events.importance import decisive
from shiprel_core.events.logic import Gate, Redundancy
from shiprel_core.events.mass import Mode
from shiprel_core.events.measures import StateEvents
from shiprel_core.events.state import State
from shiprel_core.formatting import listed, probability
from shiprel_core.monitor import SILENT, Monitor

Outcome: TypeAlias = Literal["intact", "transitive", "damaged", "collapse"]
Loss: TypeAlias = tuple[str, ...]


@dataclass(frozen=True, eq=False)
class ModeTable:
    """The arrays have a row for each configuration and a column for each mode. A mode that is absent cannot fail.

    Every redundant member has a mode for as long as it stands. A configuration that is among the `groups` stands for
    others that lack as many members, under that name.
    """

    names: tuple[str, ...]
    members: tuple[str, ...]
    losses: tuple[Loss, ...]
    present: NDArray[np.bool_]
    beta: Array
    pf: Array
    survival: Array
    groups: Mapping[int, str] = field(default_factory=dict)

    def lost_flags(self, redundant: tuple[str, ...]) -> NDArray[np.bool_]:
        """For each configuration and redundant member."""
        flags, index = np.zeros((len(self.losses), len(redundant)), dtype=bool), {n: i for i, n in enumerate(redundant)}
        for row, lost in enumerate(self.losses):
            flags[row, [index[name] for name in lost]] = True
        return flags

    def owners(self, redundant: tuple[str, ...]) -> Indices:
        """For each mode its redundant member, or one past the last of them."""
        index = {name: i for i, name in enumerate(redundant)}
        return np.array([index.get(member, len(redundant)) for member in self.members], dtype=np.intp)


@dataclass(frozen=True, eq=False)
class Configuration:
    """The structure without some members. A mode's probability is that of this structure taken by itself."""

    table: ModeTable
    index: int

    @property
    def lost(self) -> Loss:
        return self.table.losses[self.index]

    @property
    def group(self) -> str | None:
        """The name of the like configurations that this one stands for, if it does."""
        return self.table.groups.get(self.index)

    @property
    def title(self) -> str:
        if self.group:
            return f"{self.group}, such as {listed(self.lost)}"
        return f"{', '.join(self.lost)} lost" if self.lost else "No member lost"

    @cached_property
    def modes(self) -> tuple[Mode, ...]:
        table = self.table
        rows = (values[self.index].tolist() for values in (table.present, table.pf, table.survival, table.beta))
        return tuple(
            Mode(name, member, *rest)
            for name, member, there, *rest in zip(table.names, table.members, *rows, strict=True)
            if there
        )


@dataclass(frozen=True)
class Node:
    """The states of one level that share a configuration. Its probabilities are unconditional.

    `bounds` has, by its name, an upper bound on each probability that too few samples have met to measure.
    """

    level: int
    configuration: int
    states: int
    weight: float
    p_intact: float
    p_transitive: float
    p_collapse: float
    bounds: Mapping[str, float] = field(default_factory=dict, compare=False)


@dataclass(frozen=True)
class LevelEntropies:
    """`entropy` counts the levels up to this one."""

    entropy: float
    intact_redundancy: float | None
    entropy_error: float = 0.0
    redundancy_error: float = 0.0


@dataclass(frozen=True)
class Level:
    """The entropies are asked for only when they are needed. `p_errors` are by the name of the probability.

    `unmet_states` are those of configurations that no sample has met, and which therefore have no node. `bounds`
    are as a node's.
    """

    number: int
    nodes: tuple[Node, ...]
    entropies: Callable[[], LevelEntropies]
    p_errors: Mapping[str, float] = field(default_factory=dict)
    unmet_states: int = 0
    bounds: Mapping[str, float] = field(default_factory=dict)

    @property
    def entropy(self) -> float:
        return self.entropies().entropy

    @property
    def intact_redundancy(self) -> float | None:
        return self.entropies().intact_redundancy

    @property
    def errors(self) -> dict[str, float]:
        """The numerical errors."""
        own = self.entropies()
        exact = dict.fromkeys(("p_intact", "p_transitive", "p_collapse"), 0.0)
        return {**exact, **self.p_errors, "entropy": own.entropy_error, "intact_redundancy": own.redundancy_error}

    @property
    def states(self) -> int:
        return self.unmet_states + sum(node.states for node in self.nodes)

    @property
    def p_intact(self) -> float:
        return sum(node.p_intact for node in self.nodes)

    @property
    def p_transitive(self) -> float:
        return sum(node.p_transitive for node in self.nodes)

    @property
    def p_collapse(self) -> float:
        return sum(node.p_collapse for node in self.nodes)


def outcome_text(of: Node | Level, outcome: str) -> str:
    """Return the probability of "intact", "transitive" or "collapse", or its bound if it is not measured."""
    key = f"p_{outcome}"
    return f"< {probability(of.bounds[key])}" if key in of.bounds else probability(getattr(of, key))


@dataclass(frozen=True)
class Path:
    """One state: the modes that failed on each level before it, and its unconditional probabilities."""

    failures: tuple[tuple[Mode, ...], ...]
    weight: float
    p_intact: float
    p_transitive: float
    p_collapse: float


@dataclass(frozen=True, eq=False)
class Transitions:
    """Passages between configurations, sorted by target."""

    source: Indices
    target: Indices
    p: Array

    def into(self, configuration: int) -> slice:
        start, stop = self.target.searchsorted([configuration, configuration + 1])
        return slice(start, stop)


class LevelSystem(ABC):
    """A system with a `tree` of its own has one level, whose p_intact counts every operational event.

    `remainder` is the probability of the states that a cut-off has left out. `points` is how many points the result
    is summed over; an exact one has none. `pf_error` is the half-width of the 95 % interval.
    """

    correlated = False
    points = 0
    levels: tuple[Level, ...]
    remainder = 0.0
    pf_error = 0.0

    def __init__(self, table: ModeTable, redundancy: Redundancy, tree: Gate | None) -> None:
        self.table, self.redundancy, self.tree = table, redundancy, tree
        self.configurations = tuple(Configuration(table, index) for index in range(len(table.losses)))
        self._states: dict[int, State] = {}

    @abstractmethod
    def flow(self, level: int) -> Transitions:
        """The unconditional probability of each passage from this level to the next."""

    @abstractmethod
    def paths(self, node: Node, most: int) -> list[Path]:
        """The likeliest states of a node. Those of weight zero are not listed."""

    @abstractmethod
    def _make_state(self, configuration: int) -> State: ...

    @cached_property
    def causes(self) -> list[Cause]:
        """The members by their falling share of Pf. In a fault tree it goes by the criticality of their modes."""
        if self.tree is None:
            return ranked_causes(self.table.members, self._blame())
        state = self.state(0)
        return ranked_causes(self.table.members, decisive(state)[1][:, None]) if state.logic.exact else []

    def _blame(self) -> Array:
        """Each mode's part of Pf over all levels, with a column for each set of points."""
        return np.zeros((len(self.table.names), 1))

    def finish(self, monitor: Monitor = SILENT) -> None:
        """Work out now what would otherwise wait until it is asked for."""
        return

    def unreached_levels(self, last: int) -> list[Level]:
        """The levels after its own, up to this number, that are possible but that no sample has reached."""
        return []

    def state(self, configuration: int) -> State:
        """With independent modes all states of a configuration are alike. Otherwise this is its likeliest."""
        if configuration not in self._states:
            if len(self._states) > 8:  # they can be large
                self._states = {index: state for index, state in self._states.items() if index == 0}
            self._states[configuration] = self._make_state(configuration)
        return self._states[configuration]

    def events(self, configuration: int) -> StateEvents:
        return self.state(configuration).events

    def tree_of(self, configuration: int) -> Gate:
        own = self.configurations[configuration]
        return self.tree or self.redundancy.tree(own.modes, own.lost)

    @property
    def redundant(self) -> tuple[str, ...]:
        return self.redundancy.members

    @property
    def first(self) -> Configuration:
        return self.configurations[0]

    @property
    def reliability(self) -> float:
        return min(1.0, sum(level.p_intact for level in self.levels))

    @property
    def pf(self) -> float:
        return min(1.0, sum(level.p_collapse for level in self.levels))

    def outcome(self, configuration: int, failed: tuple[Mode, ...]) -> Outcome:
        """What kind of event it is when exactly these modes fail."""
        if not failed:
            return "intact"
        if self.state(configuration).tree.happens({mode.name for mode in failed}):
            return "collapse"
        return "transitive" if self.tree is None else "damaged"
