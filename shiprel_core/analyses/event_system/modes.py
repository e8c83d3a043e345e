"""The modes of an event system in each configuration: as given, or by FORM."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray
from scipy.special import ndtr

from shiprel_core.analyses.event_system.inputs import EventSystem, after_loss
from shiprel_core.analyses.system.source import SolvedModes
from shiprel_core.arrays import Array, Indices
from shiprel_core.errors import AnalysisError
from shiprel_core.events.levels import Loss
from shiprel_core.events.progressive import Failing
from shiprel_core.monitor import Monitor
from shiprel_core.probability.nataf import independent_parts
from shiprel_core.reliability.form import form
from shiprel_core.reliability.formula import parse
from shiprel_core.reliability.limit_state import LimitState
from shiprel_core.reliability.program import Program
from shiprel_core.reliability.solutions import Solutions
from shiprel_core.reliability.undefined import explain_undefined
from shiprel_core.schema.random_variable import RandomVariable
from shiprel_core.schema.variables import distributions

_SAME_DIRECTION = 0.999


def mode_limit_state(inputs: EventSystem, g: str, losses: Sequence[int]) -> LimitState:
    """One row for each number of lost members."""
    formula = parse(g)
    used = {name: inputs.variables[name] for name in formula.names}
    constants = {
        name: np.array([after_loss(value, lost) for lost in losses])
        if len(losses) > 1
        else after_loss(value, losses[0])
        for name, value in used.items()
        if not isinstance(value, RandomVariable)
    }
    return LimitState(formula, distributions(used), constants, rows=len(losses), correlations=inputs.correlations)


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

    def draw(self, random: Generator, size: int) -> Failing:
        joint, counts = self._joint(), np.array([len(lost) for lost in self.losses])
        drawn = dict(zip(joint.names, joint.sample(random, size), strict=True))
        chances = np.where(np.isnan(self.given_pf), ndtr(-self.given_beta), self.given_pf)

        def failing(samples: Indices, configurations: Indices) -> NDArray[np.bool_]:
            failed = self.present[configurations].T.copy()
            for row, mode in enumerate(self.inputs.modes):
                own = np.flatnonzero(failed[row])
                if mode.g is None:
                    failed[row, own] = random.random(len(own)) < chances[configurations[own], row]
                    continue
                values, lost = {}, counts[configurations[own]]
                for name in parse(mode.g).names:
                    value = self.inputs.variables[name]
                    values[name] = (
                        drawn[name][samples[own]]
                        if name in drawn
                        else np.array(value)[lost]
                        if isinstance(value, tuple)
                        else value
                    )
                g = np.broadcast_to(Program(parse(mode.g), (), values).value(()), own.shape)
                for first in np.flatnonzero(np.isnan(g))[:1]:
                    state = mode_limit_state(self.inputs, mode.g, [int(lost[first])])
                    cause = explain_undefined(state, [drawn[name][samples[own[first]]] for name in state.names])
                    raise AnalysisError(
                        f'The g of the mode "{mode.name}" is not a number in a part of the space: {cause}.'
                    )
                failed[row, own] = g <= 0
            return failed

        return failing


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
