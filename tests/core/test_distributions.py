"""Against scipy.stats, and against the moments that were asked for."""

import numpy as np
import pytest
from scipy import stats
from support import printed

from shiprel_core.probability.distributions import Normal
from shiprel_core.probability.families import FAMILIES, from_moments, from_parameters, parameters_of
from shiprel_core.probability.nataf import cholesky_factor, normal_correlation

LIMITS = {"beta": (10, 110), "truncated_normal": (30, None)}
REFERENCES = {
    "normal": ({"location": 5, "scale": 2}, stats.norm(5, 2)),
    "lognormal": ({"log_mean": 1, "log_std": 0.4}, stats.lognorm(0.4, scale=np.e)),
    "gumbel": ({"location": 4000, "scale": 300}, stats.gumbel_r(4000, 300)),
    "gumbel_min": ({"location": 40, "scale": 3}, stats.gumbel_l(40, 3)),
    "gev": ({"location": 140, "scale": 18, "shape": 0.15}, stats.genextreme(-0.15, 140, 18)),
    "frechet": ({"scale": 9, "shape": 4.5, "location": 1}, stats.invweibull(4.5, 1, 9)),
    "generalised_pareto": ({"location": 0, "scale": 2, "shape": -0.2}, stats.genpareto(-0.2, 0, 2)),
    "triangular": ({"lower": 0, "mode": 3, "upper": 4}, stats.triang(0.75, scale=4)),
    "weibull": ({"scale": 218, "shape": 0.96}, stats.weibull_min(0.96, scale=218)),
    "exponential": ({"scale": 0.036}, stats.expon(scale=0.036)),
    "rayleigh": ({"scale": 3}, stats.rayleigh(scale=3)),
    "uniform": ({"lower": 0, "upper": 4}, stats.uniform(0, 4)),
    "gamma": ({"shape": 2.5, "scale": 4}, stats.gamma(2.5, scale=4)),
    "beta": ({"shape": 2, "shape2": 5, "lower": 0, "upper": 3}, stats.beta(2, 5, scale=3)),
    "truncated_normal": ({"location": 1, "scale": 2, "lower": -30, "upper": 4}, stats.truncnorm(-15.5, 1.5, 1, 2)),
    "piecewise_linear": ({"points": [[0, 0], [1, 7], [4, 0]]}, stats.triang(0.25, scale=4)),
}


def by_moments(family):
    return from_moments(family, 50, 12, *LIMITS.get(family, ()), shape=0.1)


@pytest.mark.parametrize("family", FAMILIES)
def test_mean_and_std_are_those_of_the_variable_itself(family):
    u = np.linspace(-12, 12, 20001)
    x, weight = by_moments(family).from_normal(u), stats.norm.pdf(u) * (u[1] - u[0])
    assert weight @ x == pytest.approx(50, rel=1e-9)
    assert np.sqrt(weight @ (x - 50) ** 2) == pytest.approx(12, rel=1e-8)


@pytest.mark.parametrize("family", FAMILIES)
def test_slope_is_the_derivative(family):
    u, distribution = np.linspace(-4, 4, 16), by_moments(family)
    difference = (distribution.from_normal(u + 1e-5) - distribution.from_normal(u - 1e-5)) / 2e-5
    assert distribution.transform(u)[1] == pytest.approx(difference, rel=1e-5)


@pytest.mark.parametrize("family", FAMILIES)
def test_both_tails_hold_to_beta_10(family):
    parameters, reference = REFERENCES[family]
    distribution, u = from_parameters(family, parameters), np.array([0.3, 2.0, 6.0, 10.0])
    assert distribution.from_normal(u) == pytest.approx(reference.isf(stats.norm.sf(u)), rel=1e-9, abs=0)
    assert distribution.from_normal(-u) == pytest.approx(reference.ppf(stats.norm.sf(u)), rel=1e-9, abs=0)
    assert distribution.moments == pytest.approx((reference.mean(), reference.std()), rel=1e-9)
    assert from_parameters(family, parameters_of(family, distribution)).moments == pytest.approx(distribution.moments)


@pytest.mark.parametrize("family", FAMILIES)
def test_samples_follow_the_distribution(family):
    parameters, reference = REFERENCES[family]
    sample = from_parameters(family, parameters).sample(np.random.default_rng(1), 20000)
    assert stats.kstest(sample, reference.cdf).pvalue > 1e-3


@pytest.mark.parametrize("shape", [-1.5, -0.3, -9e-4, 0, 1e-12, 1.1e-3, 0.45])
def test_every_sign_of_xi(shape):
    u, given = np.array([-5, -1, 0.3, 2, 5]), {"location": 3, "scale": 2, "shape": shape}
    for family, reference in (
        ("gev", stats.genextreme(-shape, 3, 2)),
        ("generalised_pareto", stats.genpareto(shape, 3, 2)),
    ):
        distribution = from_parameters(family, given)
        assert distribution.from_normal(u) == pytest.approx(reference.isf(stats.norm.sf(u)), rel=1e-8)
        assert distribution.support == pytest.approx(reference.support())
        grid = np.linspace(-12, 37, 9801)
        x, weight = distribution.from_normal(grid), stats.norm.pdf(grid) * (grid[1] - grid[0])
        assert distribution.moments == pytest.approx((weight @ x, np.sqrt(weight @ (x - weight @ x) ** 2)), rel=1e-8)


@pytest.mark.parametrize("mode", [2, 7])
def test_a_triangle_with_its_peak_at_a_limit(mode):
    u, triangle = np.linspace(-6, 6, 13), from_parameters("triangular", {"lower": 2, "mode": mode, "upper": 7})
    assert triangle.from_normal(u) == pytest.approx(stats.triang((mode - 2) / 5, 2, 5).ppf(stats.norm.cdf(u)))


def test_a_shifted_lognormal():
    reference, u = stats.lognorm(0.4, -20, np.e), np.linspace(-6, 6, 13)
    by_parameters = from_parameters("lognormal", {"log_mean": 1, "log_std": 0.4, "location": -20})
    for shifted in (by_parameters, from_moments("lognormal", reference.mean(), reference.std(), location=-20)):
        assert shifted.from_normal(u) == pytest.approx(reference.ppf(stats.norm.cdf(u)))
        assert (*shifted.moments, *shifted.support) == pytest.approx((reference.mean(), reference.std(), -20, np.inf))


def test_a_density_with_a_step_and_a_gap():
    density = from_parameters("piecewise_linear", {"points": [[0, 3], [1, 3], [1, 0], [5, 0], [5, 1], [6, 1]]})
    assert density.from_normal(stats.norm.ppf([0.375, 0.6, 0.875])) == pytest.approx([0.5, 0.8, 5.5])


def test_gumbel_by_its_parameters():
    assert from_parameters("gumbel", REFERENCES["gumbel"][0]).moments == (printed("4173.165"), printed("384.765"))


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
