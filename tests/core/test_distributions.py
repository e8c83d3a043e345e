"""Against scipy.stats, and against the moments that were asked for."""

import numpy as np
import pytest
from scipy import stats
from support import printed

from shiprel_core.probability.distributions import Normal
from shiprel_core.probability.families import from_moments
from shiprel_core.probability.nataf import cholesky_factor, normal_correlation

FAMILIES = ["normal", "lognormal", "gumbel", "weibull", "exponential", "uniform"]


@pytest.mark.parametrize("family", FAMILIES)
def test_mean_and_std_are_those_of_the_variable_itself(family):
    u = np.linspace(-12, 12, 20001)
    x, weight = from_moments(family, 50, 12).from_normal(u), stats.norm.pdf(u) * (u[1] - u[0])
    assert weight @ x == pytest.approx(50, rel=1e-9)
    assert np.sqrt(weight @ (x - 50) ** 2) == pytest.approx(12, rel=1e-8)


@pytest.mark.parametrize("family", FAMILIES)
def test_slope_is_the_derivative(family):
    u, distribution = np.linspace(-4, 4, 17), from_moments(family, 50, 12)
    difference = (distribution.from_normal(u + 1e-5) - distribution.from_normal(u - 1e-5)) / 2e-5
    assert distribution.transform(u)[1] == pytest.approx(difference, rel=1e-5)


def test_gumbel_keeps_both_tails():
    u, reference = np.array([1.0, 6.0, 10.0, 35.0]), stats.gumbel_r(4000, 300)
    gumbel = from_moments("gumbel", reference.mean(), reference.std())
    assert gumbel.from_normal(u) == pytest.approx(reference.isf(stats.norm.sf(u)), rel=1e-12)
    assert gumbel.from_normal(-u) == pytest.approx(reference.ppf(stats.norm.cdf(-u)), rel=1e-12)


def test_lognormal_fractiles():
    steel = from_moments("lognormal", 355, 0.08 * 355)
    assert steel.from_normal(0.0) == printed("353.869")
    assert steel.from_normal(stats.norm.ppf(0.05)) == printed("310.303")


def test_nataf_matches_the_closed_form_for_lognormals():
    first, second = from_moments("lognormal", 10, 5), from_moments("lognormal", 3, 0.9)
    exact = np.log1p(0.6 * 0.5 * 0.3) / np.sqrt(np.log1p(0.25) * np.log1p(0.09))
    assert normal_correlation(first, second, 0.6) == pytest.approx(exact, rel=1e-9)


def test_impossible_correlations_are_explained():
    variables = dict.fromkeys("ABC", from_moments("lognormal", 1, 0.5))
    with pytest.raises(ValueError, match=r"A, B, C .* not positive definite"):
        cholesky_factor(variables, [("A", "B", -0.45), ("A", "C", -0.45), ("B", "C", -0.45)])
    with pytest.raises(ValueError, match=r"between -0\.903 and 0\.903"):  # Hoeffding's bound for this pair
        cholesky_factor({"N": Normal(0, 1), "E": from_moments("exponential", 1, 1)}, [("N", "E", 0.95)])
