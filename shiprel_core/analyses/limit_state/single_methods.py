"""Single methods on a limit state, for scripts that run them many times."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtr

from shiprel_core.analyses.limit_state.inputs import LimitStateInputs
from shiprel_core.errors import InputError, suggestion
from shiprel_core.reliability.check import require_defined
from shiprel_core.reliability.form import Status, form
from shiprel_core.reliability.simulation import crude
from shiprel_core.reliability.simulation.blocks import MAX_SAMPLES, Plan
from shiprel_core.schema.analysis import Analysis


@dataclass(frozen=True)
class FormAnswer:
    """Floats, or arrays with a value for each case. Where FORM did not converge they are NaN."""

    beta: Any
    pf: Any
    converged: Any
    design_point: dict[str, Any]
    alpha: dict[str, Any]


@dataclass(frozen=True)
class MonteCarloAnswer:
    """If every sample had the same outcome, only `interval` (at 95 % confidence) has a value."""

    pf: float | None
    beta: float | None
    cov: float | None
    interval: tuple[float, float]
    samples: int


def solve_form(analysis: Analysis, constants: Mapping[str, ArrayLike] | None = None) -> FormAnswer:
    """FORM from the origin, with no check by simulation and no search for other design points.

    `constants` replace those of the analysis. Arrays among them are broadcast together and solved as one batch.
    """
    inputs = _limit_state(analysis)
    values: dict[str, Any] = {name: np.asarray(value, dtype=float) for name, value in (constants or {}).items()}
    for name in values.keys() - inputs.constants.keys():
        raise InputError(f'"{name}" is not a constant of this analysis.{suggestion(name, inputs.constants)}')
    shape = np.broadcast_shapes(*(value.shape for value in values.values())) if values else ()
    if shape:
        values = {name: np.broadcast_to(value, shape).ravel() for name, value in values.items()}
    batch = form(inputs.limit_state(values, int(np.prod(shape)) if shape else 1))
    converged = batch.status == Status.CONVERGED

    def shaped(rows: Any) -> Any:
        return rows.reshape(*rows.shape[:-1], *shape) if shape else rows[..., 0].tolist()

    point, alpha = (
        dict(zip(batch.names, shaped(np.where(converged, rows, np.nan)), strict=True))
        for rows in (batch.design_point, batch.alpha)
    )
    return FormAnswer(shaped(batch.beta), shaped(ndtr(-batch.beta)), shaped(converged), point, alpha)


def monte_carlo(
    analysis: Analysis, samples: int, *, seed: int | None = None, workers: int | None = None
) -> MonteCarloAnswer:
    """Crude Monte Carlo on `workers` threads, by default one for each core. Their number changes no result."""
    inputs = _limit_state(analysis)
    if not 1 <= samples <= MAX_SAMPLES:
        raise InputError(f"The number of samples must be from 1 to {MAX_SAMPLES}, not {samples}.")
    limit_state = inputs.limit_state()
    plan = Plan(int(samples), inputs.seed if seed is None else seed, workers=workers)
    estimate = require_defined(limit_state, crude.monte_carlo(limit_state, plan))
    return MonteCarloAnswer(estimate.pf, estimate.beta, estimate.cov, estimate.interval, estimate.samples)


def _limit_state(analysis: Analysis) -> LimitStateInputs:
    if not isinstance(analysis, LimitStateInputs):
        raise InputError(f'This needs an analysis of the kind "limit_state", not "{analysis.kind}".')
    return analysis
