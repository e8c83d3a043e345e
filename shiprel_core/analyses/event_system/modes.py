"""The modes of an event system in each configuration: as given, or by FORM."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from shiprel_core.analyses.event_system.formulas import FormulaFunctions, is_plane, mode_limit_state
from shiprel_core.analyses.event_system.inputs import EventSystem, after_loss
from shiprel_core.analyses.event_system.likeness import member_likenesses
from shiprel_core.analyses.event_system.load_margins import load_margins
from shiprel_core.analyses.system.source import ModeSolver, SolvedModes
from shiprel_core.arrays import Array, Flags
from shiprel_core.errors import AnalysisError, InputError
from shiprel_core.events.levels import Loss
from shiprel_core.events.strength import Margins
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
        g, lost = self.inputs.formulas[mode], self.losses[configuration]
        weights = self.inputs.keeping.weights_in([lost], None)
        return (g, lost if weights else len(lost)), partial(mode_limit_state, self.inputs, g, [len(lost)], weights)

    def functions(self, absent: str | None = None) -> ModeFunctions:
        return FormulaFunctions(self.inputs, absent)

    def solver(self, *, absent: str | None = None, share: float | None = None) -> ModeSolver:
        """An absent member is as any other lost one here, since only brittle members are solved as independent."""
        try:
            return partial(solve_modes, self.inputs if share is None else self.inputs.changed(kept_share=share))
        except InputError as error:
            raise AnalysisError(error.notices[0].message) from None

    def load_margins(self, absent: str | None) -> Callable[[Flags], Margins]:
        return partial(load_margins, self.inputs, absent)

    @property
    def scaled_load(self) -> str:
        if self.inputs.load is None:
            return ""
        given = " and only the modes that have a formula" * (len(self.inputs.formulas) < len(self.names))
        return f"the mean load {self.inputs.load}, with every variable at its mean{given}"

    @property
    def kept_share(self) -> float:
        return self.inputs.kept_share or 0.0

    @property
    def can_keep_load(self) -> bool:
        return self.inputs.can_keep_load

    @property
    def keeps_variables(self) -> bool:
        return False

    def likeness(self, member: str) -> Hashable:
        return self._likenesses[member]

    @cached_property
    def _likenesses(self) -> dict[str, Hashable]:
        return member_likenesses(self.inputs)

    @property
    def planes_are_exact(self) -> bool:
        states = (mode_limit_state(self.inputs, g, [0]) for g in self.inputs.formulas.values())
        return not self.kept_share and all(map(is_plane, states))


def solve_modes(inputs: EventSystem, losses: Sequence[Loss], monitor: Monitor) -> SolvedModes:
    """A mode depends only on how many members are lost, unless those keep a load."""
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
        elif cells.size and inputs.kept_share and inputs.keeping.is_used_in(mode.g):
            weights = inputs.keeping.weights_in([losses[cell] for cell in cells.tolist()], None)
            solutions.batch[cells, column], solutions.row[cells, column] = len(solutions.batches), np.arange(cells.size)
            state = mode_limit_state(inputs, inputs.formulas[column], counts[cells].tolist(), weights)
            solutions.batches.append(form(state))
        elif cells.size:
            solutions.batch[cells, column], solutions.row[cells, column] = len(solutions.batches), rows
            solutions.batches.append(form(mode_limit_state(inputs, inputs.formulas[column], distinct.tolist())))
    names = tuple(mode.name for mode in inputs.modes)
    return _Modes(names, owners, tuple(losses), present, solutions, beta, pf, inputs)
