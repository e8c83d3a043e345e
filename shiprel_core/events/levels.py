"""Functional levels: how a structure passes from state to state as it loses redundant members.

A configuration is numbered by a bit mask of its lost members, in the order of `redundant`. The same
configuration can stand on several levels, since two members may be lost at once or one after the other.
These records say nothing of how the probabilities were found.
"""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from shiprel_core.arrays import Array, Indices
from shiprel_core.events.mass import Mode
from shiprel_core.events.measures import StateEvents

Outcome: TypeAlias = Literal["intact", "transitive", "damaged", "collapse"]

# Every subset of the redundant members is solved, and 3^n transitions join them.
MAX_REDUNDANT = 12


def lost_sets(redundant: tuple[str, ...]) -> list[tuple[str, ...]]:
    """The lost members of each configuration, in the order of their numbers."""
    sets: list[tuple[str, ...]] = [()]
    for member in redundant:
        sets += [(*lost, member) for lost in sets]
    return sets


@dataclass(frozen=True)
class Configuration:
    """The structure without the `lost` members. Its probabilities are conditional on being in it."""

    lost: tuple[str, ...]
    modes: tuple[Mode, ...]
    events: StateEvents

    @property
    def title(self) -> str:
        return f"{', '.join(self.lost)} lost" if self.lost else "No member lost"


@dataclass(frozen=True)
class Node:
    """The states of one level that share a configuration. Its probabilities are unconditional."""

    level: int
    configuration: int
    states: int
    weight: float
    p_intact: float
    p_transitive: float
    p_collapse: float


@dataclass(frozen=True)
class Level:
    """`entropy` counts the levels up to this one."""

    number: int
    nodes: tuple[Node, ...]
    entropy: float
    intact_redundancy: float | None

    @property
    def states(self) -> int:
        return sum(node.states for node in self.nodes)

    @property
    def p_intact(self) -> float:
        return sum(node.p_intact for node in self.nodes)

    @property
    def p_transitive(self) -> float:
        return sum(node.p_transitive for node in self.nodes)

    @property
    def p_collapse(self) -> float:
        return sum(node.p_collapse for node in self.nodes)


@dataclass(frozen=True, eq=False)
class Transitions:
    """Every passage between two configurations, sorted by target. `p` is conditional on the source."""

    source: Indices
    target: Indices
    p: Array

    def into(self, configuration: int) -> slice:
        start, stop = self.target.searchsorted([configuration, configuration + 1])
        return slice(start, stop)


@dataclass(frozen=True, eq=False)
class LevelSystem:
    """A system with `cut_sets` has one level, whose p_intact counts every operational event."""

    redundant: tuple[str, ...]
    cut_sets: tuple[frozenset[str], ...] | None
    configurations: tuple[Configuration, ...]
    transitions: Transitions
    levels: tuple[Level, ...]

    @property
    def first(self) -> Configuration:
        return self.configurations[0]

    @property
    def reliability(self) -> float:
        return min(1.0, sum(level.p_intact for level in self.levels))

    @property
    def pf(self) -> float:
        return min(1.0, sum(level.p_collapse for level in self.levels))

    def outcome(self, failed: tuple[Mode, ...]) -> Outcome:
        """What kind of event it is when exactly these modes fail."""
        if not failed:
            return "intact"
        if self.cut_sets is not None:
            names = {mode.name for mode in failed}
            return "collapse" if any(cut <= names for cut in self.cut_sets) else "damaged"
        return "transitive" if all(mode.member in self.redundant for mode in failed) else "collapse"
