"""Systems whose modes have a second region behind a kink or a jump, against closed forms and quadrature."""

import numpy as np
import pytest
from exact_systems import WEIGHTS, at_least, at_nodes, kinked_system, unit_variable
from rare_systems import U, assert_right, system, tail
from scipy import stats
from support import checked, solve

from shiprel_core import run_analysis
from shiprel_core.analyses.event_system import formulas
from shiprel_core.analyses.system.fatal_modes import fatal_alone
from shiprel_core.events.logic import Gate

LOADS = 100 * at_nodes(unit_variable("gumbel", 0.1))
LOAD = {"S": {"distribution": "gumbel", "mean": 100, "cov": 0.1}}


def strength(mean, cov=0.08):
    return {"distribution": "lognormal", "mean": mean, "cov": cov}


def fails(mean, factor=1.0):
    """For each of the loads."""
    return unit_variable("lognormal", 0.08).cdf(factor * LOADS / mean)


def hidden(count, variable=U):
    return {f"U{i}": variable for i in range(count)}


def beside_a_plain_mode(margin, variables, **keys):
    return system(
        [f"min(Q - S, {margin})", "Y - S"], variables | LOAD | {"Q": strength(260), "Y": strength(300)}, **keys
    )


def bolts(**keys):
    group = hidden(8, strength(111, 0.1))
    return beside_a_plain_mode(f"max({', '.join(group)}) - 100", group, **keys)


BY_THE_LOAD = at_least(1, np.array([fails(260), fails(300)])) @ WEIGHTS
ALL_BOLTS = unit_variable("lognormal", 0.1).cdf(100 / 111) ** 8


def test_a_second_region_among_forty_variables():
    result = solve(beside_a_plain_mode(f"10 * ({' + '.join(hidden(40))} + 28.46)", hidden(40)))
    assert_right(result, tail(28.46 / 40**0.5) + BY_THE_LOAD)
    assert result["modes"][0]["beta"] == pytest.approx(4.5, abs=0.01)
    assert result["modes"][0]["check"]["outcome"] == "corrected"


def test_a_second_region_among_correlated_variables():
    names = list(hidden(12))
    pairs = [[a, b, 0.3] for a, b in zip(names[::2], names[1::2], strict=True)]
    result = solve(beside_a_plain_mode(f"100 * ({' + '.join(names)} + 18)", hidden(12), correlations=pairs))
    assert_right(result, tail(18 / (12 * 1.3) ** 0.5) + BY_THE_LOAD)


def test_a_second_region_that_parallel_modes_share():
    margins = [f"min(Q{i} - S, 100 * (21.47 - {' - '.join(hidden(20))}))" for i in range(2)]
    data = system(margins, hidden(20) | LOAD | {"Q0": strength(230), "Q1": strength(230)}, parallel=True)
    assert_right(solve(data), tail(21.47 / 20**0.5) + fails(230) ** 2 @ WEIGHTS)


def test_bolts_that_must_all_fail():
    assert_right(solve(bolts()), ALL_BOLTS + BY_THE_LOAD)


@pytest.mark.parametrize("simulation", ["check", "correct"])
def test_a_pf_below_that_of_a_fatal_mode_is_warned_of(monkeypatch, simulation):
    """The system's sampler is kept from the second region, which the mode's own simulation finds."""
    monkeypatch.setattr(formulas, "has_kinks", lambda program: False)
    group = hidden(8)
    result = run_analysis(
        checked(beside_a_plain_mode(f"where(min({', '.join(group)}) > 1.1, -1, 900)", group, simulation=simulation))
    )
    data, exact = result.to_json(), tail(1.1) ** 8 + BY_THE_LOAD
    assert data["pf"] < exact / 2
    assert result.warnings[0].startswith("Do not rely on this Pf") and "m0 alone" in result.warnings[0]
    assert data["interval_is_rough"] and data["interval"][1] == pytest.approx(exact, rel=0.2)
    assert " to " in result.headlines()[1].value


def test_the_modes_that_are_fatal_alone():
    either, other = Gate.any_of("Either", "AB"), Gate.any_of("Other", "BC")
    assert fatal_alone(
        Gate.any_of("Top", ["D", Gate.all_of("Both", [either, other]), Gate("Two", 2, tuple("EFG"))])
    ) == {"B", "D"}


@pytest.mark.parametrize(("count", "limit", "modes"), [(10, 0.7, 1), (4, 1.9, 2)])
def test_a_gate_of_many_conditions(count, limit, modes):
    margins = [f"Q{i} - S * where(min({', '.join(hidden(count))}) > {limit}, 3, 1)" for i in range(modes)]
    data = system(margins, hidden(count) | LOAD | {f"Q{i}": strength(260) for i in range(modes)}, parallel=True)
    opens = tail(limit) ** count
    assert_right(solve(data), (opens * fails(260, 3) ** modes + (1 - opens) * fails(260) ** modes) @ WEIGHTS)


def test_defects_in_four_of_six():
    variables = hidden(6) | LOAD | {f"R{i}": strength(300) for i in range(6)}
    data = system([f"R{i} * where(U{i} > 2.6, 0.3, 1) - S" for i in range(6)], variables, min_failures=4)
    each = tail(2.6) * fails(90) + stats.norm.cdf(2.6) * fails(300)
    assert_right(solve(data), at_least(4, np.array([each] * 6)) @ WEIGHTS)


def test_a_second_region_behind_stairs():
    data = beside_a_plain_mode(f"100 * (19.5 - floor({' + '.join(hidden(20))}))", hidden(20))
    assert_right(solve(data), tail(20 / 20**0.5) + BY_THE_LOAD)


@pytest.mark.parametrize("seed", range(5))
def test_generated_system(seed):
    exact = kinked_system(seed, most_variables=6)
    assert_right(solve(exact.data | {"direct_samples": 0}), exact.pf)
