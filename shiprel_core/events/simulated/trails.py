"""The orders of loss that a sample has met, each of which can be integrated by itself over some of the points."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from shiprel_core.arrays import Array, Flags, Indices
from shiprel_core.events.correlated.history import History
from shiprel_core.events.simulated.cascade import given_it_held
from shiprel_core.events.simulated.grouping import distinct_columns
from shiprel_core.events.simulated.sample import Sample
from shiprel_core.events.simulated.source import Logic, Modes, Structures

_FEWEST_POINTS, _MOST_POINTS, _USUAL_CELLS = 256, 2048, 30_000
_CACHED_CELLS = 3_000_000


@dataclass(frozen=True, eq=False)
class Trail:
    """One order of losses. `now` is ln(1 - pf) of each mode at its end, given that it has held on the way."""

    history: History
    now: Array


class Trails:
    """`weights` are those of an even part of the sample's points."""

    def __init__(self, sample: Sample, modes: Modes, logic: Logic) -> None:
        self._sample, self._modes, self._logic = sample, modes, logic
        wanted = np.clip(_USUAL_CELLS / len(logic.owners), _FEWEST_POINTS, _MOST_POINTS)
        self._stride = 2 ** max(0, int(np.log2(sample.count / wanted)))
        self.weights = sample.points.weights[:: self._stride] * self._stride
        self.cells = len(logic.owners) * len(self.weights)
        self._known: dict[bytes, Array] = {}

    @cached_property
    def numbers(self) -> list[Indices]:
        """For each level, a number for each sample's order of losses. Orders that begin alike have near numbers."""
        steps = self._sample.steps
        found = [np.zeros(self._sample.count, dtype=np.intp)]
        for before, step in pairwise(steps):
            keys = [
                step.lost.sum(axis=0),
                found[-1][before.samples.searchsorted(step.samples)],
                distinct_columns(step.lost)[1],
            ]
            flat = np.ravel_multi_index(keys, [key.max() + 1 for key in keys])
            found.append(np.unique(flat, return_inverse=True)[1])
        return found

    def losses(self, level: int, place: int) -> Flags:
        """Return what the sample at this place of a level lacked on each level so far, a row for each."""
        steps = self._sample.steps[:level]
        return np.array([step.lost[:, step.samples.searchsorted(steps[-1].samples[place])] for step in steps])

    def along(self, gone: Flags) -> Trail:
        """Integrate the order of losses that has these rows of lost members."""
        weakest = self.by_itself(gone[0])
        logs = [weakest]
        for lost in gone[1:]:
            own, weakest = given_it_held(self.by_itself(lost), weakest, self._modes.persistent)
            logs.append(own)
        return Trail(History.of(self.weights, logs[:-1], gone, self._logic.owners), logs[-1])

    def by_itself(self, lost: Flags) -> Array:
        """Return ln(1 - pf) of each mode in a configuration that has no past."""
        if not lost.any():
            return self._first_logs
        if (logs := self._known.pop(lost.tobytes(), None)) is None:
            logs = self._log_survival(lost[:, None])
        if len(self._known) * self.cells > _CACHED_CELLS:
            del self._known[next(iter(self._known))]  # the one that has waited longest
        self._known[lost.tobytes()] = logs
        return logs

    @cached_property
    def _first_logs(self) -> Array:
        return self._sample.first_logs[:, :: self._stride].copy()

    @cached_property
    def _structures(self) -> Structures:
        return self._modes.at(self._sample.points.shared[:, :: self._stride])

    def _log_survival(self, lost: Flags) -> Array:
        logs = self._structures.log_survival(np.arange(len(self.weights)), lost)
        return np.where(self._logic.of_lost(lost), 0.0, logs)
