"""The parameters of one family from a sample, by its moments or by maximum likelihood.

ValueError says in plain words why there are none.
"""

import math
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from shiprel_core.arrays import Array
from shiprel_core.probability.distributions import Distribution
from shiprel_core.probability.extreme import HEAVIEST_SHAPE
from shiprel_core.probability.families import FAMILIES, SIGNED_SHAPE, from_moments, from_parameters, parameters_of
from shiprel_core.probability.sample import Sample, scipy_family, scipy_model

# The shapes among which a three-parameter fit is sought. Beyond the far end each is a two-parameter family.
_SHAPES = {"weibull": (0.3, 50.0), "lognormal": (0.01, 3.0), "gev": (-1.0, 0.333), "generalised_pareto": (-1.0, 0.333)}
_TOUCHING = 1e-7  # in standard deviations: a start this near the least measurement has run into it
_FARTHEST = 100.0  # likewise: a start this far below it is no start


class Candidate(NamedTuple):
    """A family as it is fitted. With `free_start`, a family that usually starts at 0 has its location fitted too."""

    family: str
    free_start: bool = False

    @property
    def key(self) -> str:
        """Its name in results, which a project file takes as a distribution too."""
        return f"{self.family}_3p" if self.free_start else self.family

    @property
    def title(self) -> str:
        """Its name for a reader."""
        title = FAMILIES[self.family].title
        return f"{title}, 3 parameters" if self.free_start else title

    @property
    def parameters(self) -> int:
        """How many are fitted."""
        return 3 if self.free_start or self.family in SIGNED_SHAPE else 2

    @property
    def starts_at_zero(self) -> bool:
        """Whether it rules out a measurement at or below 0."""
        return FAMILIES[self.family].positive and not self.free_start


def by_moments(candidate: Candidate, sample: Sample) -> Distribution:
    """Match the mean and the standard deviation, and with three parameters the skewness."""
    family, values = candidate.family, sample.values
    mean, std = float(values.mean()), float(values.std(ddof=1))
    if candidate.parameters == 2:
        return from_moments(family, mean, std)
    from scipy import optimize, stats  # slow to import

    def unit(shape: float) -> dict[str, float]:
        return {"shape": shape, "scale": 1.0, "log_mean": 0.0, "log_std": shape}

    def excess_skewness(shape: float) -> float:
        model = scipy_model(family, unit(shape))
        return float(model.family.stats(*model.arguments, moments="s")) - skewness

    skewness, (low, high) = float(stats.skew((values - mean) / std, bias=False)), _SHAPES[family]
    if not excess_skewness(low) * excess_skewness(high) < 0:
        raise ValueError(f"It cannot have the measurements' skewness of {skewness:.2f}.")
    shape = float(optimize.brentq(excess_skewness, low, high, xtol=1e-9))
    unit_mean, unit_std = from_parameters(family, unit(shape)).moments
    scale = std / unit_std
    own = {"location": mean - scale * unit_mean, "scale": scale, "log_mean": math.log(scale)}
    return from_parameters(family, unit(shape) | own)


def by_likelihood(candidate: Candidate, sample: Sample) -> Distribution:
    """Maximise the likelihood.

    Where the likeliest limit would be an extreme measurement itself, it is set one usual gap beyond it.
    """
    family, values = candidate.family, sample.values
    if candidate.parameters == 3 or family == "frechet" or sample.censored:
        return _searched(candidate, sample)
    if family in ("uniform", "exponential"):  # these are the unbiased limits
        gap = (values[-1] - values[0] if family == "uniform" else values.mean() - values[0]) / (len(values) - 1)
        lower, upper = float(values[0] - gap), float(values[-1] + gap)
        given = {"lower": lower, "upper": upper, "location": lower, "scale": float(values.mean() - lower)}
        return from_parameters(family, given)
    fixed = {"floc": 0} if candidate.starts_at_zero else {}
    unit = float(np.abs(values).mean())  # scipy's optimiser has absolute tolerances
    *shape, location, scale = map(float, scipy_family(family).fit(values / unit, **fixed))
    given = {"location": location * unit, "scale": scale * unit, "log_mean": math.log(scale * unit)}
    return from_parameters(family, given | ({"shape": shape[0], "log_std": shape[0]} if shape else {}))


def _searched(candidate: Candidate, sample: Sample) -> Distribution:
    family, every = candidate.family, sample.every
    if family == "uniform":
        raise ValueError("It is not fitted to censored measurements.")
    mean, std = float(every.mean()), float(every.std(ddof=1))
    least = float(min([sample.values[0], *sample.below[:1]]))
    has_start = candidate.free_start or family in ("exponential", "rayleigh", "generalised_pareto")
    if not has_start:
        first = parameters_of(family, from_moments(family, mean, std))
        keys = FAMILIES[family].parameters
        return from_parameters(family, _Search(family, sample, first, keys, std, None).likeliest())

    first = parameters_of(family, from_moments(family, mean, std, location=float(every[0]) - std / 2))
    first["location"] = min(first.get("location", 0.0), least - std / 10)
    own = _Search(family, sample, first, FAMILIES[family].keys, std, least).likeliest()
    if least - own["location"] > 0.9 * _FARTHEST * std:
        raise ValueError("The measurements show no lower limit.")
    if least - own["location"] < 100 * _TOUCHING * std:
        first["location"] = least - _usual_gap(family, sample, least)
        own = _Search(family, sample, first, FAMILIES[family].parameters, std, None).likeliest()
    return from_parameters(family, own)


def _usual_gap(family: str, sample: Sample, least: float) -> float:
    """Between the start and the least measurement: as of an exponential, or else as up to the next measurement."""
    above_least = sample.every[sample.every > least] - least
    if family in ("exponential", "generalised_pareto"):
        return float(above_least.sum()) / len(sample.values) / max(1, len(sample.every) - 1)
    return float(above_least[0])


class _Search(NamedTuple):
    """Nelder and Mead's search from the `first` parameters over the `free` ones, in coordinates of order 1.

    A location that must stay below `least` is sought by the logarithm of its distance from that.
    """

    family: str
    sample: Sample
    first: Mapping[str, float]
    free: tuple[str, ...]
    std: float
    least: float | None

    def likeliest(self) -> dict[str, float]:
        from scipy.optimize import minimize  # slow to import

        x, size = np.zeros(len(self.free)), len(self.free)
        bounds = [self._bounds(key) for key in self.free]
        for reach in (0.3, 0.01):  # a simplex can shrink too soon, so it starts once more
            options = {"initial_simplex": x + reach * np.eye(size + 1, size), "xatol": 1e-5, "fatol": 1e-9}
            found = minimize(self._misfit, x, method="Nelder-Mead", bounds=bounds, options=options | {"maxfev": 1500})  # type: ignore[call-overload]
            x = found.x
        if not (found.success and math.isfinite(found.fun)):
            raise ValueError("The search for the greatest likelihood did not settle.")
        own = self._parameters(x)
        if self.family in SIGNED_SHAPE and own["shape"] < -0.99:
            raise ValueError("Its likelihood has no maximum: it grows as the upper limit nears the last measurement.")
        if self.family in SIGNED_SHAPE and own["shape"] >= HEAVIEST_SHAPE:
            raise ValueError(f"Its likeliest shape is {own['shape']:.2f}, at which the standard deviation is infinite.")
        return own

    def _bounds(self, key: str) -> tuple[float, float]:
        if key == "location" and self.least is not None:
            distance = (self.least - self.first[key]) / self.std
            return math.log(_TOUCHING / distance), math.log(_FARTHEST / distance)
        return (-1.0, 3.0) if key == "shape" and self.family in SIGNED_SHAPE else (-50.0, 50.0)

    def _parameters(self, x: Array) -> dict[str, float]:
        own = dict(self.first)
        for key, move in zip(self.free, x.tolist(), strict=True):
            if key == "location" and self.least is not None:
                own[key] = self.least - (self.least - own[key]) * math.exp(move)
            elif key == "location":
                own[key] += move * self.std
            elif key == "log_mean" or (key == "shape" and self.family in SIGNED_SHAPE):
                own[key] += move
            else:
                own[key] *= math.exp(move)
        return own

    def _misfit(self, x: Array) -> float:
        likelihood = self.sample.log_likelihood(scipy_model(self.family, self._parameters(x)), roughly=True)
        return -likelihood / len(self.sample.every) if math.isfinite(likelihood) else math.inf
