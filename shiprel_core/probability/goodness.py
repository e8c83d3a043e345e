"""How well a distribution fits a sample."""

import math
from dataclasses import dataclass

import numpy as np
from scipy.special import ndtr, ndtri

from shiprel_core.arrays import Array
from shiprel_core.probability.distributions import Distribution
from shiprel_core.probability.estimators import Candidate
from shiprel_core.probability.families import parameters_of
from shiprel_core.probability.sample import Sample, scipy_model

_GOLDEN = (math.sqrt(5) - 1) / 2  # its multiples spread evenly between 0 and 1, however many are taken


@dataclass(frozen=True)
class Fit:
    """The Anderson-Darling statistic and AIC are infinite if the distribution rules out a measurement."""

    candidate: Candidate
    distribution: Distribution
    anderson_darling: float
    kolmogorov_smirnov: float
    aic: float
    plot_correlation: float

    @property
    def family(self) -> str:
        """The key of its family."""
        return self.candidate.family


def judged(candidate: Candidate, distribution: Distribution, sample: Sample) -> Fit:
    """Return the fit with its statistics.

    For the distances, censored measurements are spread evenly over the probability that is open to them.
    """
    model = scipy_model(candidate.family, parameters_of(candidate.family, distribution))
    law = model.family(*model.arguments)
    spread = _spread_out(law.cdf(sample.above), law.cdf(sample.below))
    log_below = np.sort(np.concatenate([law.logcdf(sample.values), np.log(spread)]))
    log_above = np.sort(np.concatenate([law.logsf(sample.values), np.log1p(-spread)]))
    count, below = len(log_below), np.exp(log_below)
    rank = np.arange(1, count + 1)
    return Fit(
        candidate,
        distribution,
        float(-count - np.mean((2 * rank - 1) * (log_below + log_above))),
        float(max((rank / count - below).max(), (below - (rank - 1) / count).max())),
        2 * candidate.parameters - 2 * sample.log_likelihood(model),
        float(np.corrcoef(sample.values, expected_values(distribution, sample))[0, 1]),
    )


def expected_values(distribution: Distribution, sample: Sample) -> Array:
    """Return where the sorted measured values should lie, by Hazen's plotting positions among all measurements."""
    ranks = np.arange(len(sample.values), dtype=float)
    if sample.censored:
        u = np.linspace(-8, 8, 1601)
        with np.errstate(all="ignore"):
            x = distribution.from_normal(u)
        measured, above, below = (ndtr(np.interp(each, x, u)) for each in (sample.values, sample.above, sample.below))
        ranks += np.sort(_spread_out(above, below)).searchsorted(measured)
    return np.asarray(distribution.from_normal(ndtri((ranks + 0.5) / len(sample.every))))


def _spread_out(above: Array, below: Array) -> Array:
    """A probability for each censored measurement, from the distribution function at its bound."""
    parts = [(np.arange(len(each)) * _GOLDEN + 0.5) % 1 for each in (above, below)]
    evenly = [(np.argsort(np.argsort(each)) + 0.5) / max(1, len(each)) for each in parts]
    return np.concatenate([above + (1 - above) * evenly[0], below * evenly[1]])
