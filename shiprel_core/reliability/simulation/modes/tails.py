"""From a variable's value to its standard normal equivalent, and from that to a probability, for millions at once."""

from collections.abc import Callable
from functools import cache

import numpy as np
from scipy.special import log_ndtr

from shiprel_core.arrays import Array, Batched
from shiprel_core.probability.distributions import Distribution, Lognormal, Normal

# The logarithm of the survival of a mode that has failed. It stands for 0, but its differences have a value.
FAILED = -800.0
_END, _STEPS = 37.5, 32768
_KNOTS = np.linspace(-_END, _END, 8193)


def inverse_map(distribution: Distribution) -> Callable[[Batched], Batched]:
    """Return the function that gives a value's standard normal equivalent, which is infinite outside the support."""
    if type(distribution) is Normal:
        location, scale = distribution.location, distribution.scale
        return lambda x: (x - location) / scale
    if type(distribution) is Lognormal and distribution.support[0] == 0:
        log_mean, log_std = distribution.log_mean, distribution.log_std
        return lambda x: (np.log(np.maximum(x, 0.0)) - log_mean) / log_std
    with np.errstate(all="ignore"):
        values = distribution.from_normal(_KNOTS)
    finite = np.isfinite(values)
    values, knots = np.maximum.accumulate(values[finite]), _KNOTS[finite]
    return lambda x: np.interp(x, values, knots, left=-np.inf, right=np.inf)


@cache
def _table() -> tuple[Array, Array]:
    """ln(-ln Phi) at even steps, and its rise to the next. It is all but a parabola, so a chord errs by under 1e-6."""
    values = np.log(-log_ndtr(np.linspace(-_END, _END, _STEPS + 1)))
    values[0] = np.log(-FAILED)
    return values, np.append(np.diff(values), 0.0)


def log_of_holding(index: Array) -> Array:
    """Return ln Phi(index), from FAILED to 0. By a table, which is three times as fast as the function itself."""
    if not np.isfinite(index).any():
        return np.where(index > 0, 0.0, FAILED)
    values, rises = _table()
    place = (np.clip(index, -_END, _END) + _END) * (_STEPS / (2 * _END))
    step = place.astype(np.intp)
    # The last value would be nearly too small for a float, which makes all later arithmetic slow.
    return np.where(index < _END - 1, -np.exp(values.take(step) + (place - step) * rises.take(step)), 0.0)
