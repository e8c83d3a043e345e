"""FORM against closed forms, reference values and a general optimiser."""

import numpy as np
import pytest
from scipy import optimize, stats
from support import printed

from shiprel_core.probability.distributions import Normal
from shiprel_core.probability.families import from_moments
from shiprel_core.reliability.form import Status, form
from shiprel_core.reliability.formula import parse
from shiprel_core.reliability.limit_state import LimitState

U = Normal(0.0, 1.0)


def solve(g, correlations=(), **variables):
    return form(LimitState(parse(g), variables, correlations=correlations))[0]


@pytest.mark.parametrize("unit", [1e-12, 1, 1e12])
def test_linear_margin_in_any_unit(unit):
    result = solve(f"{unit} * (R - S)", R=Normal(300, 30), S=Normal(200, 40), unused=U)
    assert result.beta == pytest.approx(2)
    assert result.alpha == pytest.approx({"R": -0.6, "S": 0.8, "unused": 0})
    assert result.design_point == pytest.approx({"R": 264, "S": 264, "unused": 0})


def test_beta_is_negative_when_the_origin_fails():
    result = solve("R - S", R=Normal(200, 40), S=Normal(300, 30))
    assert (result.beta, result.pf) == (pytest.approx(-2), printed("0.977250"))
    assert result.alpha["S"] > 0


def test_a_margin_on_which_the_plain_iteration_cycles():
    assert solve("2.5 - U2 + sin(2 * U1)", U1=U, U2=U).beta == printed("1.66704")


def test_zero_gradient_at_the_start():
    assert solve("9 - U1^2", U1=U).beta == pytest.approx(3)


def test_far_tail():
    assert solve("10 - U1", U1=U).pf == printed("7.619853e-24")


def test_correlated_normals():
    result = solve("R - S", [("R", "S", 0.3)], R=Normal(300, 30), S=Normal(200, 40))
    assert result.beta == pytest.approx(100 / np.sqrt(900 + 1600 - 2 * 0.3 * 1200))


def test_non_normal_design_point_agrees_with_an_optimiser():
    marginals = [stats.lognorm(0.12, scale=9000), stats.expon(scale=0.04), stats.gumbel_r(3400, 600)]
    families = {"R": "lognormal", "loss": "exponential", "M": "gumbel"}
    variables = {
        name: from_moments(family, each.mean(), each.std())
        for (name, family), each in zip(families.items(), marginals, strict=True)
    }

    def margin(u):
        strength, loss, moment = (each.isf(stats.norm.sf(z)) for each, z in zip(marginals, u, strict=True))
        return (strength * (1 - loss) - moment) / 1000

    best = optimize.minimize(lambda u: u @ u, np.zeros(3), constraints={"type": "eq", "fun": margin}, tol=1e-12)
    result = solve("R * (1 - loss) - M", **variables)
    assert result.beta == pytest.approx(np.sqrt(best.fun), abs=1e-6)
    assert list(result.u.values()) == pytest.approx(best.x, abs=1e-3)


def test_rows_are_cases_of_their_own():
    limits = np.array([1.0, 5.0, np.nan, 900.0])
    batch = form(LimitState(parse("c - S"), {"S": from_moments("lognormal", 2, 1)}, {"c": limits}, rows=4))
    exact = (np.log(limits) - np.log(2 / np.sqrt(1.25))) / np.sqrt(np.log(1.25))
    assert batch.beta == pytest.approx(exact, nan_ok=True)
    assert batch[2].status is Status.UNDEFINED


@pytest.mark.parametrize("g", ["1 + U1^2 - U1", "sqrt(-1 - U1^2)", "1 + U1 - U1", "where(U1 > 3, -1, 1)"])
def test_no_design_point_gives_no_beta(g):
    result = solve(g, U1=U)
    assert result.status not in (Status.CONVERGED, Status.CERTAIN)
    assert (result.beta, result.pf, result.design_point) == (None, None, {})


def test_nothing_random_is_certain():
    assert (solve("2 - 1").pf, solve("1 - 1").pf) == (0, 1)


@pytest.mark.parametrize("g", ["1 + U1^2", "2 + sin(U1)", "exp(U1)", "1 + 0 * U1"])
def test_a_margin_that_cannot_reach_zero_is_proved_safe(g):
    result = solve(g, U1=U)
    assert (result.status, result.pf) == (Status.CERTAIN, 0)
