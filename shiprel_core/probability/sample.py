"""Measurements, some of which may be censored, and how likely a distribution makes them."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from shiprel_core.arrays import Array

_SCIPY_NAMES = {
    "normal": "norm",
    "lognormal": "lognorm",
    "gumbel": "gumbel_r",
    "gumbel_min": "gumbel_l",
    "gev": "genextreme",
    "frechet": "genextreme",  # whose logarithms, unlike those of invweibull, do not underflow
    "generalised_pareto": "genpareto",
    "weibull": "weibull_min",
    "exponential": "expon",
}
_KEPT_AT_EACH_END, _GROUPS = 500, 1000


class ScipyModel(NamedTuple):
    """A family of scipy.stats with its arguments: any shape, then location and scale."""

    family: Any
    arguments: tuple[float, ...]


def scipy_family(family: str) -> Any:
    """Return the distribution of scipy.stats that goes with one of our families."""
    from scipy import stats  # slow to import

    return getattr(stats, _SCIPY_NAMES.get(family, family))


def scipy_model(family: str, own: Mapping[str, float]) -> ScipyModel:
    """Return the same distribution in scipy's terms, for a family that can be fitted."""
    location = own.get("location", 0.0)
    arguments: tuple[float, ...]
    if family == "lognormal":
        arguments = own["log_std"], location, math.exp(own["log_mean"])
    elif family == "uniform":
        arguments = own["lower"], own["upper"] - own["lower"]
    elif family == "gev":
        arguments = -own["shape"], location, own["scale"]  # scipy's shape is minus xi
    elif family == "frechet":
        arguments = -1 / own["shape"], location + own["scale"], own["scale"] / own["shape"]
    else:
        arguments = (own["shape"], location, own["scale"]) if "shape" in own else (location, own["scale"])
    return ScipyModel(scipy_family(family), arguments)


@dataclass(frozen=True, eq=False)
class Sample:
    """`values` were measured. Of the others it is known only that they lie `above` or `below` a value.

    All three are sorted.
    """

    values: Array
    above: Array
    below: Array

    @classmethod
    def of(cls, values: Sequence[float], above: Sequence[float] = (), below: Sequence[float] = ()) -> "Sample":
        """Return the sample of these numbers, in any order."""
        return cls(*(np.sort(np.asarray(each, dtype=float)) for each in (values, above, below)))

    @cached_property
    def every(self) -> Array:
        """All numbers, each censored one as if it had been measured."""
        return np.sort(np.concatenate([self.values, self.above, self.below]))

    @property
    def censored(self) -> int:
        """How many measurements are censored."""
        return len(self.above) + len(self.below)

    def log_likelihood(self, model: ScipyModel, *, roughly: bool = False) -> float:
        """Return the logarithm of the likelihood. `roughly` groups the middle of a large sample, for a search."""
        functions = model.family.logpdf, model.family.logsf, model.family.logcdf
        parts = self._grouped if roughly else [(x, np.ones(len(x))) for x in (self.values, self.above, self.below)]
        return sum(
            float(counts @ function(x, *model.arguments))
            for function, (x, counts) in zip(functions, parts, strict=True)
            if x.size
        )

    @cached_property
    def _grouped(self) -> list[tuple[Array, Array]]:
        return [_grouped(each) for each in (self.values, self.above, self.below)]


def _grouped(values: Array) -> tuple[Array, Array]:
    """The mean and the size of each group. The values at either end are groups of their own."""
    count, end = len(values), _KEPT_AT_EACH_END
    if count <= 2 * end + _GROUPS:
        return values, np.ones(count)
    middle = np.linspace(end, count - end, _GROUPS, endpoint=False).astype(int)
    starts = np.concatenate([np.arange(end), middle, np.arange(count - end, count)])
    sizes = np.diff(starts, append=count).astype(float)
    return np.add.reduceat(values, starts) / sizes, sizes
