"""The formulas of an event system's modes, as limit states for FORM and as functions for the simulation."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property

import numpy as np
from scipy.special import log_ndtr

from shiprel_core.analyses.event_system.inputs import EventSystem, ModeInput, after_loss
from shiprel_core.arrays import Array, Flags, Indices
from shiprel_core.probability.distributions import Distribution, Normal
from shiprel_core.probability.nataf import independent_parts
from shiprel_core.reliability.branches import has_kinks
from shiprel_core.reliability.form import form
from shiprel_core.reliability.formula import parse
from shiprel_core.reliability.kinks import kinked_regions
from shiprel_core.reliability.limit_state import LimitState
from shiprel_core.reliability.program import Program
from shiprel_core.reliability.simulation.modes.functions import Batch, ModeFunctions, Region, Space
from shiprel_core.reliability.undefined import explain_undefined
from shiprel_core.schema.random_variable import RandomVariable
from shiprel_core.schema.variables import distributions

_START_RADIUS, _ITERATIONS = 4.0, 40
_SAME_REGION = 0.98  # the cosine above which two design points count as one
_MOST_SCOUTED, _MOST_LATER = (
    40,
    24,
)  # limit states with a kink: that get a subset run, and that are searched after losses


def mode_limit_state(
    inputs: EventSystem, g: str, losses: Sequence[int], weights: Mapping[str, Array] | None = None
) -> LimitState:
    """One row for each number of lost members. `weights` of the members' strengths have the same rows, or are 0."""
    formula = parse(g)
    used = {name: inputs.variables[name] for name in formula.names if name in inputs.variables}
    constants = {
        name: np.array([after_loss(value, lost) for lost in losses])
        if len(losses) > 1
        else after_loss(value, losses[0])
        for name, value in used.items()
        if not isinstance(value, RandomVariable)
    }
    for name in (name for name in formula.names if name not in used):
        constants[name] = 0.0 if weights is None else weights[name] if len(losses) > 1 else float(weights[name][0])
    return LimitState(formula, distributions(used), constants, rows=len(losses), correlations=inputs.correlations)


def is_plane(state: LimitState) -> bool:
    """Whether g is linear in normal variables, which is when FORM is exact."""
    return state.program.is_linear and all(type(each) is Normal for each in state.distributions)


class FormulaFunctions(ModeFunctions):
    """Modes whose formulas differ only in the names of like variables are one batch.

    The weights of the kept load are the parameters of every batch. That of an `absent` member stays 0.
    """

    def __init__(self, inputs: EventSystem, absent: str | None = None) -> None:
        self._absent, self._weight_names = absent, inputs.keeping.weight_names
        self.by_count = not self._weight_names
        self._inputs, self.mode_count = inputs, len(inputs.modes)
        self._formulas = inputs.formulas
        used = {name for g in self._formulas.values() for name in parse(g).names}
        self._variables = _shared_objects(distributions({n: v for n, v in inputs.variables.items() if n in used}))
        self._place = {name: index for index, name in enumerate(self._variables)}
        joint = LimitState(parse("0"), self._variables, correlations=inputs.correlations)
        factor = None if joint.cholesky is None else independent_parts(joint.cholesky, len(self._place))
        self.space = Space.of(joint.distributions, factor)
        self._counts = range(min(len(inputs.spare), inputs.max_lost or len(inputs.spare)) + 1)
        self.given = np.array([row for row, mode in enumerate(inputs.modes) if mode.g is None], dtype=np.intp)
        self._given_logs = np.array([self._given_log_survival(inputs.modes[row]) for row in self.given])
        self._batches = self._batched()

    def batches(self, lost: Flags) -> Iterator[Batch]:
        counts = lost.sum(axis=0)[None]
        case = counts[:, :1] if counts.min() == counts.max() else counts
        weights = tuple(self._inputs.keeping.weights(lost, self._absent).values())
        for batch in self._batches:
            # A constant has a row for each mode, or one for all, and a column for each number lost.
            yield batch._replace(case=batch.case + case, parameters=weights)

    def given_log_survival(self, lost: Flags) -> Array:
        return np.asarray(self._given_logs.reshape(-1, len(self._counts))[:, lost.sum(axis=0)])

    def explain_undefined(self, mode: int, lost_count: int, values: Array) -> str:
        state = mode_limit_state(self._inputs, self._formulas[mode], [self._possible(mode, lost_count)])
        cause = explain_undefined(state, [values[self._place[name]] for name in state.names])
        name = self._inputs.modes[mode].name
        return f'The g of the mode "{name}" is not a number in a part of the space that matters: {cause}.'

    @cached_property
    def regions(self) -> list[Region]:  # type: ignore[override]
        """Those of the whole structure. Like modes are searched once."""
        regions, scouts = [], _MOST_SCOUTED
        for state, alike in self._cases(self._batches, 0):
            points, kinked = _design_points(state), has_kinks(state.program)
            if kinked:
                points, scouts = kinked_regions(state, points, scouts > 0), scouts - 1
            regions += [Region(mode, beta, own, alpha, kinked) for mode, own in alike for beta, alpha in points]
        return regions

    def later_regions(self) -> list[Region]:
        """As many cases are searched as the work allows, and the numbers lost are spread evenly among them."""
        kinked = [batch for batch in self._batches if has_kinks(batch.program)]
        intact = self._cases(kinked, 0)
        affordable = min(len(self._counts) - 1, max(1, _MOST_LATER // max(1, len(intact))))
        seen = {(alike[0][0], *state.constants.values()) for state, alike in intact}
        regions, scouts = [], _MOST_SCOUTED
        for lost in np.linspace(1, self._counts[-1], affordable).round().astype(int).tolist():
            for state, alike in self._cases(kinked, lost):
                if (key := (alike[0][0], *state.constants.values())) not in seen:
                    seen.add(key)
                    points, scouts = kinked_regions(state, [], scouts > 0), scouts - 1
                    regions += [Region(mode, beta, own, alpha, True) for mode, own in alike for beta, alpha in points]
        return regions

    def _cases(self, batches: Sequence[Batch], lost: int) -> list[tuple[LimitState, list[tuple[int, Indices]]]]:
        """The distinct limit states with so many members lost, each with its modes and their variables."""
        cases: dict[object, tuple[LimitState, list[tuple[int, Indices]]]] = {}
        for number, batch in enumerate(batches):
            for mode, variables in zip(batch.modes.tolist(), batch.variables.T, strict=True):
                state = mode_limit_state(self._inputs, self._formulas[mode], [self._possible(mode, lost)])
                key = mode if state.cholesky is not None else (number, *state.constants.values())
                cases.setdefault(key, (state, []))[1].append((mode, variables))
        return list(cases.values())

    def _possible(self, mode: int, lost_count: int) -> int:
        """A list need not reach the counts at which its mode is sure to be gone."""
        return min(lost_count, self._inputs.most_lost(self._inputs.modes[mode]))

    def _given_log_survival(self, mode: ModeInput) -> Array:
        counts = [min(count, self._inputs.most_lost(mode)) for count in self._counts]
        if mode.pf is None:
            return np.asarray(log_ndtr([after_loss(mode.beta or 0.0, count) for count in counts]))
        with np.errstate(divide="ignore"):
            return np.log1p([-after_loss(mode.pf, count) for count in counts])

    def _batched(self) -> list[Batch]:
        alike: dict[object, list[int]] = {}
        for mode, g in self._formulas.items():
            formula = parse(g)
            # A random variable is known by its place in the formula and its distribution, and a constant by its place.
            role = {name: (place, id(self._variables.get(name))) for place, name in enumerate(formula.names)}
            shape = tuple(role[token.text] if token.kind == "name" else token.text for token in formula.code)
            is_alone = not set(self._weight_names).isdisjoint(formula.names)
            alike.setdefault(mode if is_alone else shape, []).append(mode)
        return [batch for modes in alike.values() for batch in self._batches_of(modes)]

    def _batches_of(self, modes: list[int]) -> Iterator[Batch]:
        first = parse(self._formulas[modes[0]])
        names = np.array([list(parse(self._formulas[mode]).names) for mode in modes], dtype=object).T
        random = [row for row in names if row[0] in self._variables]
        variables = np.array([[self._place[name] for name in row] for row in random], dtype=np.intp)
        # A variable of a batch is either one for all its modes, or another for each.
        if any(1 < len(set(row)) < len(modes) for row in random):
            yield from (batch for mode in modes for batch in self._batches_of([mode]))
            return
        constants = {
            row[0]: np.array([self._by_count(mode, name) for mode, name in zip(modes, row, strict=True)]).ravel()
            for row in names
            if row[0] not in self._variables and row[0] not in self._weight_names
        }
        fixed = {name: values[0] for name, values in constants.items() if np.ptp(values) == 0}
        program = Program(first, [*(row[0] for row in random), *self._weight_names], constants | fixed)
        starts = np.arange(len(modes))[:, None] * len(self._counts)
        yield Batch(np.array(modes), variables.reshape(-1, len(modes)), program, starts)

    def _by_count(self, mode: int, name: str) -> list[float]:
        value = self._inputs.variables[name]
        assert not isinstance(value, RandomVariable)
        return [after_loss(value, self._possible(mode, count)) for count in self._counts]


def _shared_objects(variables: dict[str, Distribution]) -> dict[str, Distribution]:
    """Equal distributions become one object, so that they are mapped together."""
    first: dict[Distribution, Distribution] = {}
    return {name: first.setdefault(each, each) for name, each in variables.items()}


def _design_points(state: LimitState) -> list[tuple[float, Array]]:
    """The beta and alpha of each that a search finds, from the origin and from each half-axis; the nearest first."""
    size = len(state.names)
    if not size:
        return []
    if is_plane(state) or (state.program.is_linear and size <= 2):
        found = form(state)
    else:
        axes = _START_RADIUS * np.eye(size)
        found = form(state, np.hstack([np.zeros((size, 1)), axes, -axes]) + 0.01, _ITERATIONS)
    points: list[tuple[float, Array]] = []
    for row in np.argsort(np.abs(found.beta), kind="stable").tolist():
        beta, alpha = float(found.beta[row]), found.alpha[:, row]
        if not np.isfinite(beta) or (points and abs(beta) > abs(points[0][0]) + 3):
            break
        if not points or (np.array([other for _, other in points]) @ alpha).max() < _SAME_REGION:
            points.append((beta, alpha))
    return points
