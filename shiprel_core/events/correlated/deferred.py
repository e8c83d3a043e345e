"""A system that is summed over points, and whose entropies are worked out only when they are asked for."""

from abc import abstractmethod
from dataclasses import replace
from functools import partial

from shiprel_core.events.levels import Level, LevelEntropies, LevelSystem, ModeTable
from shiprel_core.events.logic import Gate, Redundancy
from shiprel_core.events.measures import StateEvents
from shiprel_core.monitor import SILENT, Monitor


def not_yet() -> LevelEntropies:
    """Stands for the entropies of a level as it is stored."""
    raise NotImplementedError


class DeferredSystem(LevelSystem):
    """Its stored levels do not refer back to it, so that its points are freed at once, and not by the collector."""

    correlated = True

    def __init__(self, table: ModeTable, redundancy: Redundancy, tree: Gate | None) -> None:
        super().__init__(table, redundancy, tree)
        self._stored: tuple[Level, ...] = ()
        self._events: dict[int, StateEvents] = {}
        self._entropies: list[LevelEntropies] = []

    @property
    def levels(self) -> tuple[Level, ...]:  # type: ignore[override]
        """Each works out the entropies of all when it is asked for its own."""
        return tuple(replace(level, entropies=partial(self._entropies_of, level.number)) for level in self._stored)

    def events(self, configuration: int) -> StateEvents:
        if configuration not in self._events:
            self._events[configuration] = super().events(configuration)
        return self._events[configuration]

    def finish(self, monitor: Monitor = SILENT) -> None:
        if not self._entropies:
            self.state(0).monitor = monitor
            entropy, error = self.events(0).entropy.value or 0.0, float(self.events(0).errors[0])
            self.state(0).monitor = SILENT
            first = LevelEntropies(entropy, 0.0 if self._stored[0].p_intact else None, error)
            self._entropies = [first, *self._later_entropies(first, monitor)]

    @abstractmethod
    def _later_entropies(self, first: LevelEntropies, monitor: Monitor) -> list[LevelEntropies]:
        """Those of the levels after the first."""

    def _entropies_of(self, level: int) -> LevelEntropies:
        self.finish()
        return self._entropies[level - 1]
