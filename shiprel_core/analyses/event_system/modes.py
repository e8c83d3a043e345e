"""The modes of an event system in each configuration: as given, or by FORM."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from shiprel_core.analyses.event_system.formulas import FormulaFunctions, is_plane, mode_limit_state
from shiprel_core.analyses.event_system.inputs import EventSystem, after_loss
from shiprel_core.analyses.event_system.likeness import member_likenesses
from shiprel_core.analyses.system.source import ModeSolver, SolvedModes
from shiprel_core.arrays import Array
from shiprel_core.events.levels import Loss
from shiprel_core.monitor import Monitor
from shiprel_core.probability.nataf import independent_parts
from shiprel_core.reliability.form import form
from shiprel_core.reliability.formula import parse
from shiprel_core.reliability.limit_state import LimitState
from shiprel_core.reliability.simulation.modes.functions import ModeFunctions
from shiprel_core.reliability.solutions import Solutions
from shiprel_core.schema.variables import distributions

_SAME_DIRECTION = 1 - 1e-9


@dataclass(frozen=True, eq=False)
class _Modes(SolvedModes):
    inputs: EventSystem

    def _joint(self) -> LimitState:
        return LimitState(parse("0"), distributions(self.inputs.variables), correlations=self.inputs.correlations)

    def loadings(self) -> Array:
        joint = self._joint()
        place = {name: index for index, name in enumerate(joint.names)}
        factor = independent_parts(joint.cholesky, len(place))
        # Alpha is by variable; the factor turns it into the independent normals behind them.
        directions = {
            batch: batch.alpha.T @ factor[[place[name] for name in batch.names]] for batch in self.solutions.batches
        }
        shared = sum((np.nan_to_num(own).any(axis=0) for own in directions.values()), np.zeros(factor.shape[1])) > 1
        with np.errstate(all="ignore"):
            for own in directions.values():
                own /= np.linalg.norm(own, axis=1, keepdims=True)
                # A mode's own variables can stand as one only if they weigh alike after every loss.
                private = own[:, ~shared] / np.linalg.norm(own[:, ~shared], axis=1, keepdims=True)
                if (private @ private.T < _SAME_DIRECTION).any():
                    shared |= np.nan_to_num(own).any(axis=0)
        loadings = np.zeros((*self.present.shape, int(shared.sum())))
        for batch, cells, rows in self.solutions.by_batch():
            loadings[cells] = directions[batch][:, shared][rows]
        return loadings

    def limit_state(self, configuration: int, mode: int) -> tuple[Hashable, Callable[[], LimitState]]:
        g, lost = str(self.inputs.modes[mode].g), len(self.losses[configuration])
        return (g, lost), partial(mode_limit_state, self.inputs, g, [lost])

    def functions(self) -> ModeFunctions:
        return FormulaFunctions(self.inputs)

    def without(self, member: str) -> ModeSolver:
        return partial(solve_modes, self.inputs)

    def likeness(self, member: str) -> Hashable:
        return self._likenesses[member]

    @cached_property
    def _likenesses(self) -> dict[str, Hashable]:
        return member_likenesses(self.inputs)

    @property
    def planes_are_exact(self) -> bool:
        states = (mode_limit_state(self.inputs, mode.g, [0]) for mode in self.inputs.modes if mode.g is not None)
        return all(map(is_plane, states))


def solve_modes(inputs: EventSystem, losses: Sequence[Loss], monitor: Monitor) -> SolvedModes:
    """A mode depends only on how many members are lost."""
    counts = np.array([len(lost) for lost in losses])
    owners = tuple(mode.owner for mode in inputs.modes)
    present = np.array([[owner not in lost for owner in owners] for lost in losses])
    solutions, (beta, pf) = Solutions.empty(present.shape), np.full((2, *present.shape), np.nan)
    for column, mode in enumerate(inputs.modes):
        monitor.tick(column / len(owners))
        cells = np.flatnonzero(present[:, column])
        distinct, rows = np.unique(counts[cells], return_inverse=True) if len(losses) > 1 else (counts[cells], cells)
        if mode.g is None:
            given, array = (mode.beta or 0.0, beta) if mode.pf is None else (mode.pf, pf)
            array[cells, column] = np.array([after_loss(given, lost) for lost in distinct])[rows]
        elif cells.size:
            solutions.batch[cells, column], solutions.row[cells, column] = len(solutions.batches), rows
            solutions.batches.append(form(mode_limit_state(inputs, mode.g, distinct.tolist())))
    names = tuple(mode.name for mode in inputs.modes)
    return _Modes(names, owners, tuple(losses), present, solutions, beta, pf, inputs)
