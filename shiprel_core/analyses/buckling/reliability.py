"""The probability that a panel buckles: by FORM in each mode, and by a simulation of all modes together."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from scipy.special import ndtr

from shiprel_core.analyses.buckling.checks import MODES, greatest_utilisation, utilisations
from shiprel_core.analyses.buckling.inputs import Buckling
from shiprel_core.analyses.buckling.panels import Panels, is_wasted
from shiprel_core.arrays import Array, Batched
from shiprel_core.errors import AnalysisError
from shiprel_core.formatting import probability
from shiprel_core.monitor import Monitor
from shiprel_core.reliability.check import Check, check_form, pilot
from shiprel_core.reliability.design_points import DesignPoint, DesignPoints
from shiprel_core.reliability.form import FormBatch, FormResult, form
from shiprel_core.reliability.numerical import Function, NumericalLimitState
from shiprel_core.reliability.simulation.blocks import Plan
from shiprel_core.schema.variables import distributions

_OPERATIONS = 700  # of one check of all four modes, about
_ITERATIONS = 80
_COV, _EFFORT = 0.02, 0.4  # of the simulation


@dataclass(frozen=True, eq=False)
class Reliability:
    """`beta` is that of buckling in any mode, and `account` says how it was found, or why it was not."""

    modes: Mapping[str, FormResult]
    beta: float | None
    account: str
    form_beta: float | None
    check: Check | None = None

    @property
    def pf(self) -> float | None:
        """The probability of buckling in any mode."""
        return None if self.beta is None else float(ndtr(-self.beta))

    @property
    def weakest(self) -> str | None:
        """The key of the mode with the least β by FORM."""
        betas = {key: each.beta for key, each in self.modes.items() if each.beta is not None}
        return min(betas, key=betas.__getitem__, default=None)


def sampled(inputs: Buckling, panels: Panels, variables: Mapping[str, Batched]) -> Panels:
    """Return panels with their random inputs at these values.

    Where a panel has its own value of one, as a row of the table may, the variable is scaled to that. The
    plate's thickness is shifted instead, as its tolerance is in mm, and so is a variable whose nominal value is 0.
    """
    values = {}
    for key, value in variables.items():
        nominal = getattr(inputs, key).characteristic_value
        is_shifted = key == "thickness" or nominal == 0
        values[key] = value + (panels[key] - nominal) if is_shifted else value * (panels[key] / nominal)
    return panels.changed(values)


def _margin(panels: Panels, utilisation: Array) -> Array:
    """Return (chi_u gamma_c - 1) / (1 + gamma_c), which fails where chi_u gamma_c - 1 does and is finite everywhere.

    A panel that the formulas have no answer for counts as failed.
    """
    has_failed = ~np.isfinite(utilisation) | is_wasted(panels)
    return np.where(has_failed, -1.0, (panels["chi_u"] - utilisation) / (1 + utilisation))


def _limit_state(inputs: Buckling, function: Function, rows: int = 1) -> NumericalLimitState:
    variables = distributions(inputs.random)
    return NumericalLimitState(function, variables, _OPERATIONS, rows=rows, correlations=inputs.correlations)


def _form_by_mode(inputs: Buckling, panels: Panels, count: int) -> FormBatch:
    """Return FORM's answers for a batch of so many panels: all modes of the first, then of the second, and so on."""
    mode, repeated = np.tile(np.arange(len(MODES)), count), panels.rows(np.repeat(np.arange(count), len(MODES)))

    def margin(variables: Mapping[str, Array]) -> Array:
        drawn = sampled(inputs, repeated, variables)
        return _margin(drawn, np.choose(mode, utilisations(drawn)))

    return form(_limit_state(inputs, margin, len(mode)), np.zeros((len(inputs.random), len(mode))), _ITERATIONS)


def least_betas(inputs: Buckling, panels: Panels, count: int) -> Array:
    """Return the least β of a mode by FORM for each of so many panels. NaN if FORM has no answer for any mode."""
    return np.asarray(np.fmin.reduce(_form_by_mode(inputs, panels, count).beta.reshape(count, len(MODES)), axis=1))


def reliability_of(inputs: Buckling, panel: Panels, monitor: Monitor) -> Reliability:
    """Return the reliability of one panel of the inputs, some of which are random."""
    batch = _form_by_mode(inputs, panel, 1)
    modes = {key: batch[row] for row, key in enumerate(MODES) if key == "plate" or panel.is_stiffened}
    points = _design_points(list(modes.values()))
    if not inputs.simulate:
        found = "FORM found no design point" if points.beta is None else "β is that of FORM's planes of all modes"
        return Reliability(modes, points.beta, f"{found}, and no simulation checks it.", points.beta)

    def margin(variables: Mapping[str, Array]) -> Array:
        with np.errstate(all="ignore"):
            drawn = sampled(inputs, panel, variables)
            return _margin(drawn, greatest_utilisation(drawn))

    state, plan = _limit_state(inputs, margin), Plan(seed=inputs.seed, target=_COV, effort=_EFFORT, monitor=monitor)
    try:
        check = check_form(state, points, plan)
    except AnalysisError:  # one outcome was never met with, so all that is known is a bound
        counted = pilot(state, plan)
        bound = probability(counted.stages[-1].high)
        if counted.flipped:
            account = f"It buckles in every sample. The probability that it does not is below {bound}."
            return Reliability(modes, -math.inf, account, points.beta)
        account = f"No way of buckling was found within the scatter of the inputs. Pf is below {bound}, and may be 0."
        return Reliability(modes, None, account, points.beta)
    return Reliability(modes, check.beta, check.text, points.beta, check)


def _design_points(solutions: list[FormResult]) -> DesignPoints:
    """Return the modes' points, nearest first. If the median panel fails, the weakest mode stands for all."""
    found = sorted(((each.beta, each) for each in solutions if each.beta is not None), key=lambda pair: pair[0])
    if found and found[0][0] <= 1e-6:
        found = found[:1]
    unknown = np.full(1, np.nan)  # the curvatures
    points = tuple(DesignPoint(each, beta, np.array([*each.u.values()]), unknown, unknown) for beta, each in found)
    return DesignPoints(points[0].solution if points else solutions[0], points)
