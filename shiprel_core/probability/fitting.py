"""Every distribution that can be fitted to measurements, best first."""

import warnings
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np

from shiprel_core.errors import InputError
from shiprel_core.probability.estimators import Candidate, by_likelihood, by_moments
from shiprel_core.probability.goodness import Fit, judged
from shiprel_core.probability.sample import Sample

FitMethod: TypeAlias = Literal["moments", "likelihood"]
CANDIDATES = (
    *map(Candidate, ("normal", "lognormal", "gumbel", "gumbel_min", "weibull", "gamma", "exponential", "rayleigh")),
    *map(Candidate, ("uniform", "frechet", "gev", "generalised_pareto")),
    Candidate("weibull", free_start=True),
    Candidate("lognormal", free_start=True),
)
FEWEST = 3
FEWEST_FOR_THREE_PARAMETERS = 15
# The Anderson-Darling statistic that the right family passes about once in 100 samples, its parameters being fitted.
# Moments fit less closely than likelihood does, and so does a family whose limit is set by one measurement.
_CRITICAL = {"likelihood": 1.1, "moments": 1.6}
_CRITICAL_WITH_A_LIMIT = {"exponential": 2.0, "uniform": 3.9}
_EARNED_AIC = 2.0  # by how much a third parameter must lower AIC


@dataclass(frozen=True, eq=False)
class Fitting:
    """`fits` are best first. `left_out` says of each family without a fit why it has none."""

    sample: Sample
    method: FitMethod
    fits: tuple[Fit, ...]
    warnings: tuple[str, ...]
    left_out: tuple[str, ...]

    @property
    def mean(self) -> float:
        """Of the numbers as they stand, censored or not."""
        return float(self.sample.every.mean())

    @property
    def std(self) -> float:
        """Of the numbers as they stand, with n - 1."""
        return float(self.sample.every.std(ddof=1))


def fit_all(measurements: Sequence[float] | Sample, method: FitMethod = "moments") -> Fitting:
    """Censored measurements have no moments, and are fitted by likelihood. InputError says why nothing can be."""
    sample = measurements if isinstance(measurements, Sample) else Sample.of(measurements)
    _require_scatter(sample)
    method = "likelihood" if sample.censored else method
    fits, left_out = [], []
    enough = len(sample.values) >= FEWEST_FOR_THREE_PARAMETERS
    if not enough:
        left_out.append(f"Three parameters need at least {FEWEST_FOR_THREE_PARAMETERS} measured values.")
    for candidate in CANDIDATES:
        if (candidate.starts_at_zero and sample.every[0] <= 0) or (candidate.parameters == 3 and not enough):
            continue
        try:
            with warnings.catch_warnings(action="ignore"), np.errstate(all="ignore"):
                distribution = (by_moments if method == "moments" else by_likelihood)(candidate, sample)
                _ = distribution.moments  # they may overflow
                fits.append(judged(candidate, distribution, sample))
        except (ValueError, RuntimeError) as error:
            left_out.append(f"{candidate.title} is left out. {error}")
        except ArithmeticError:
            left_out.append(f"{candidate.title} is left out. Its numbers are too large to calculate with.")
    if not fits:
        raise InputError(f"No distribution could be fitted. {left_out[-1]}")
    ranked = _ranked(fits, by_aic=bool(sample.censored))
    return Fitting(sample, method, ranked, tuple(_warnings(sample, method, ranked)), tuple(left_out))


def _require_scatter(sample: Sample) -> None:
    values = sample.values
    if len(values) < FEWEST:
        which = " that are not censored" if sample.censored else ""
        raise InputError(f"A fit needs at least {FEWEST} measurements{which}, and there are {len(values)}.")
    if values[0] == values[-1]:
        raise InputError(f"All measurements are {values[0]:g}, so there is no scatter to fit.")
    if np.abs(sample.every).max() > 1e150:
        raise InputError("The measurements are too large to calculate with.")


def _ranked(fits: list[Fit], by_aic: bool) -> tuple[Fit, ...]:
    """A third parameter always fits a little closer, so it passes the best of two only if it has earned that."""

    def score(fit: Fit) -> float:
        return fit.aic if by_aic else fit.anderson_darling

    simple = min((fit for fit in fits if fit.candidate.parameters == 2), key=score, default=fits[0])

    def place(fit: Fit) -> tuple[float, int, float, float]:
        unearned = fit.candidate.parameters == 3 and fit.aic > simple.aic - _EARNED_AIC
        own = max(score(fit), score(simple)) if unearned else score(fit)
        return own, fit.candidate.parameters, score(fit), fit.kolmogorov_smirnov

    return tuple(sorted(fits, key=place))


def _warnings(sample: Sample, method: FitMethod, fits: Sequence[Fit]) -> Iterator[str]:
    def limit(fit: Fit) -> float:
        return _CRITICAL_WITH_A_LIMIT.get(fit.family, _CRITICAL[method])

    if all(fit.anderson_darling > limit(fit) for fit in fits):
        best = min(fits, key=lambda fit: fit.anderson_darling)
        advice = " A fit by likelihood may come closer." if method == "moments" else ""
        yield (
            f"No distribution fits: even the closest has A² = {best.anderson_darling:.3g}, and above {limit(best):g} "
            "it is rejected at about the 1 % level. The measurements may mix two populations, hold outliers or be "
            f"coarsely rounded. Do not trust the tails of any of these fits.{advice}"
        )
    if len(sample.values) < 30:
        yield f"{len(sample.values)} measurements cannot tell distributions apart, least of all in their tails."
    if sample.every[0] <= 0:
        yield "Lognormal, Weibull, gamma and Fréchet from 0 are left out, because not every measurement is above 0."
    if sample.censored:
        yield (
            f"{sample.censored} of the {len(sample.every)} measurements are censored, so the fits are by likelihood. "
            "The mean and std of the numbers as they stand are not those of the variable; take them from a fit."
        )
