"""Limit states against closed forms and reference values, and the inputs that have tripped other tools.

A simulated value is held to four of its own standard deviations.
"""

import json
import math

import numpy as np
import pytest
from scipy import integrate, stats
from support import ROOT, by_name, checked, example, example_data, outside, printed, solve, solve_file

from shiprel_core import AnalysisError, InputError, monte_carlo, solve_form
from shiprel_core.probability.bivariate import both_exceed

SIMULATIONS = ["monte_carlo", "latin_hypercube", "importance_sampling", "directional", "subset"]


def normal(mean, std):
    return {"distribution": "normal", "mean": mean, "std": std}


def case(g, variables, **keys):
    if isinstance(variables, int):
        variables = {f"U{i + 1}": normal(0, 1) for i in range(variables)}
    return {"kind": "limit_state", "name": "Case", "g": g, "variables": variables, **keys}


def simulated(entry, exact):
    return entry["cov"] < 0.1 and abs(entry["pf"] / exact - 1) < 4 * entry["cov"]


def answer_is(result, exact):
    entry = result["methods"][result["method"]]
    return simulated(entry, exact) if "cov" in entry else result["pf"] == pytest.approx(exact, rel=1e-4, abs=0)


def test_a_wavy_surface():
    result = solve(case("2.5 - U2 + sin(2 * U1)", 2))
    assert result["methods"]["form"]["beta"] == printed("1.66704")
    assert answer_is(result, 0.019219) and "too high" in result["warnings"][0]


@pytest.mark.parametrize("methods", [["auto"], ["form"], ["sorm"]])
def test_zero_gradient_and_two_design_points(methods):
    result = solve(case("9 - U1^2", 1, methods=methods))
    assert sorted(each["design_point"]["U1"] for each in result["methods"]["form"]["design_points"]) == pytest.approx(
        [-3, 3]
    )
    assert result["pf"] == printed("2.6998e-3")


def test_a_saddle_is_no_design_point():
    result = solve(case("4 - U1 - U2^2", 2, methods=["form"]))  # the search from the origin stops at (4, 0)
    assert result["methods"]["form"]["beta"] == pytest.approx(math.sqrt(0.5**2 + 3.5))


@pytest.mark.parametrize(("g", "pf"), [("R - S", 0), ("R / S - 1.5", 0), ("sqrt(R) - 0.05 * S", 0), ("S - R", 1)])
def test_limits_that_decide_the_outcome(g, pf):
    ranges = {"R": (300, 400), "S": (100, 200)}
    result = solve(
        case(g, {name: {"distribution": "uniform", "lower": a, "upper": b} for name, (a, b) in ranges.items()})
    )
    assert (result["pf"], result["beta"]) == (pf, None)
    assert ("certain" if pf else "impossible") in result["warnings"][0]


def test_a_negative_beta_by_every_method():
    result = solve(
        case("R - S", {"R": normal(200, 40), "S": normal(300, 30)}, methods=["auto", "fosm", "sorm", *SIMULATIONS])
    )
    assert (result["beta"], result["pf"]) == (pytest.approx(-2), printed("0.977250"))
    assert result["methods"]["fosm"]["cornell_beta"] == pytest.approx(-2)
    for entry in result["methods"].values():
        assert simulated(entry, 0.97725) if "cov" in entry else entry["beta"] == pytest.approx(-2)


@pytest.mark.parametrize("sign", [1, -1])
def test_sorm(sign):
    sorm = solve(case(f"{sign} * (3 - U2 + 0.1 * U1^2)", 2, methods=["sorm"]))["methods"]["sorm"]
    breitung, hohenbichler, tvedt = (
        sorm[k] if sign > 0 else 1 - sorm[k] for k in ("breitung", "hohenbichler", "tvedt")
    )
    assert (breitung, hohenbichler) == (printed("1.06719e-3"), printed("1.04879e-3"))
    assert abs(tvedt - 1.04360e-3) < abs(hohenbichler - 1.04360e-3)


def test_unused_variables():
    variables = {"R": normal(300, 30), "S": normal(200, 40)} | {f"X{i}": normal(i, 1) for i in range(6)}
    result = solve(case("R - S", variables))
    assert result["beta"] == pytest.approx(2)
    assert [a * a for a in result["methods"]["form"]["alpha"].values()] == pytest.approx([0.36, 0.64, *[0] * 6])


def test_a_negative_mean():
    moment = {"distribution": "normal", "mean": -2000, "cov": 0.15}
    assert solve(case("M + 2900", {"M": moment}))["beta"] == pytest.approx(3)
    with pytest.raises(InputError, match=r"M > mean: A lognormal variable is always positive"):
        checked(case("M + 2900", {"M": moment | {"distribution": "lognormal"}}))


def test_correlations_that_nataf_makes_impossible():
    variables = {name: {"distribution": "lognormal", "mean": 1, "cov": 0.5} for name in "ABC"}
    with pytest.raises(InputError, match="not positive definite"):
        checked(case("A + B + C - 1", variables, correlations=[[*pair, -0.45] for pair in ("AB", "AC", "BC")]))


def test_the_far_tail():
    result = solve(case("10 - U1", 1))
    assert (result["pf"], result["check"]["outcome"]) == (printed("7.619853e-24"), "confirmed")


def test_beyond_every_simulation():
    result = solve(case("60 - U1", 1))
    assert (result["beta"], result["check"]["outcome"]) == (pytest.approx(60), "unchecked")


@pytest.mark.parametrize("method", ["monte_carlo", "latin_hypercube"])
def test_no_failure_seen_is_a_bound_and_not_zero(method):
    result = solve(case("6 - U1", 1, methods=[method], samples=10000))
    assert (result["pf"], result["methods"][method]["interval"][1]) == (None, printed("2.995e-4"))
    assert "Pf < 2.995e-4 at 95 %" in result["warnings"][0]


def test_the_sliding_block():
    margin, ratio, mistaken = (solve_file(example("sliding"), index) for index in range(3))
    assert (1 - margin["pf"], 1 - ratio["pf"]) == (printed("0.8274"), printed("0.8274"))
    assert 1 - mistaken["pf"] == printed("0.7593")
    assert margin["methods"]["fosm"]["safety_factor"] == pytest.approx(500 / 354)


def test_the_damaged_hull():
    result = solve(example_data("hull-formula") | {"methods": ["auto", *SIMULATIONS]})
    assert result["methods"]["form"]["beta"] == printed("2.7286")
    assert all(simulated(result["methods"][key], 4.19e-3) for key in ("auto", *SIMULATIONS))
    assert result["check"]["outcome"] == "corrected"
    assert result["target"]["beta_checked"] == pytest.approx(3, abs=0.02)


@pytest.mark.parametrize("index", range(15))
def test_benchmark_problems(index):
    problem = json.loads(outside("data", "reliability_benchmarks.json").read_text())[index]
    result = solve(case(problem["g"], problem["variables"]))
    assert result["pf"] == pytest.approx(problem["pf"], rel=0.1)
    assert min(entry.get("cov", 1) for entry in result["methods"].values()) <= 0.03


@pytest.mark.parametrize(
    ("g", "size", "exact"),
    [
        ("where(U1 > 5, -1, 1)", 1, stats.norm.sf(5)),
        ("1.7 - min(U1, U2, U3, U4, U5)", 5, stats.norm.sf(1.7) ** 5),
        ("40 - U1^2 - U2^2 - U3^2 - U4^2", 4, stats.chi2.sf(40, 4)),
        ("abs(U1 - 4) - 0.01", 1, stats.norm.sf(3.99) - stats.norm.sf(4.01)),
        ("min(5.3 - U2, where(U1 > 5.2, -1, 9))", 2, stats.norm.sf(5.2) + stats.norm.sf(5.3)),
        ("5 * sqrt(200) - " + " - ".join(f"U{i + 1}" for i in range(200)), 200, stats.norm.sf(5)),
    ],
    ids=["step", "corner", "sphere", "slab", "hidden region", "200 variables"],
)
def test_shapes_that_mislead_form(g, size, exact):
    assert answer_is(solve(case(g, size)), exact)


@pytest.mark.parametrize("method", SIMULATIONS)
def test_confidence_intervals_cover_the_truth(method):
    exact = integrate.quad(lambda u: stats.norm.pdf(u) * stats.norm.sf(2.2 + 0.1 * u * u), -9, 9)[0]
    data = case("2.2 - U2 + 0.1 * U1^2", 2, methods=[method], samples=500 if method == "directional" else 20000)
    intervals = [solve(data | {"seed": seed})["methods"][method]["interval"] for seed in range(40)]
    assert sum(low <= exact <= high for low, high in intervals) >= 34  # 38 expected; fewer has a chance of 0.3 %


def test_correlated_lognormals_in_closed_form():
    variables = {
        "R": {"distribution": "lognormal", "mean": 3, "cov": 0.2},
        "S": {"distribution": "lognormal", "mean": 1.5, "cov": 0.4},
    }

    def beta(r_std=0.6, s_mean=1.5):
        r, s = math.log1p((r_std / 3) ** 2), math.log1p((0.6 / s_mean) ** 2)
        return (math.log(3 / s_mean) - (r - s) / 2) / math.sqrt(r + s - 2 * math.log1p(0.5 * r_std / 3 * 0.6 / s_mean))

    result = solve(case("R - S", variables, correlations=[["R", "S", 0.5]]))
    slopes = result["methods"]["form"]["sensitivity"]
    assert result["beta"] == pytest.approx(beta()) and simulated(
        result["methods"]["monte_carlo"], stats.norm.sf(beta())
    )
    assert slopes["R"]["std"] == pytest.approx((beta(r_std=0.6001) - beta(r_std=0.5999)) / 2e-4, rel=1e-3)
    assert slopes["S"]["mean"] == pytest.approx((beta(s_mean=1.5001) - beta(s_mean=1.4999)) / 2e-4, rel=1e-3)


def test_sensitivities_partial_factors_and_a_target():
    variables = {"A": 1, "R": normal(300, 30) | {"characteristic": 250}, "S": normal(200, 40)}
    result = solve(case("A * R - S", variables, target_beta=3.5, solve_for="A"))
    form, area = result["methods"]["form"], result["target"]["value"]
    assert form["sensitivity"] == {
        "R": pytest.approx({"mean": 1 / 50, "std": -100 * 30 / 50**3}),
        "S": pytest.approx({"mean": -1 / 50, "std": -100 * 40 / 50**3}),
    }
    assert form["partial_factors"] == pytest.approx({"R": 264 / 250, "S": 264 / 200})
    assert (300 * area - 200) / math.hypot(30 * area, 40) == pytest.approx(3.5)
    beyond = solve(case("A * R - S", variables, target_beta=11, solve_for="A"))  # beta tends to 10
    assert beyond["target"]["value"] is None and any("No value of A" in text for text in beyond["warnings"])


@pytest.mark.parametrize("method", ["auto", "form", "fosm", *SIMULATIONS])
def test_an_undefined_margin_names_its_variable(method):
    data = case("sqrt(X) + 3 - U", {"X": normal(1, 0.5), "U": normal(0, 1)}, methods=[method])
    with pytest.raises(AnalysisError, match=r"at X = -[\d.e-]+ it takes the square root of a negative"):
        solve(data)


def test_an_undefined_region_that_is_too_rare_to_matter():
    exact = integrate.quad(lambda x: stats.norm.pdf(x, 9, 1) * stats.norm.sf(math.sqrt(x)), 0, 20)[0]
    assert answer_is(solve(case("sqrt(X) - U", {"X": normal(9, 1), "U": normal(0, 1)})), exact)


def test_no_failure_region_and_no_convergence():
    with pytest.raises(AnalysisError, match="No failure region was found"):
        solve(case("1 + U1^2 - U1", 1))
    with pytest.raises(AnalysisError, match="No method has an answer") as error:
        solve(case("where(U1 > 2, -1, 1)", 1, methods=["form"]))
    assert error.value.details["methods"]["form"]["converged"] is False


def test_a_comparison_is_no_margin():
    with pytest.raises(InputError, match="not a comparison"):
        checked(case("U1 > 3", 1))


def test_the_same_numbers_on_any_number_of_cores():
    analysis = checked(example_data("hull-formula"))
    assert monte_carlo(analysis, 300_001, workers=1) == monte_carlo(analysis, 300_001, workers=5)
    assert monte_carlo(analysis, 300_001, seed=2) != monte_carlo(analysis, 300_001)


def test_form_over_arrays_of_constants():
    analysis = checked(case("a - b * U1", {"a": 3, "b": 1, "U1": normal(0, 1)}))
    a, b = np.array([[1.0], [2.0], [np.nan]]), np.array([1.0, 4.0])
    batch = solve_form(analysis, {"a": a, "b": b})
    np.testing.assert_allclose([batch.beta, batch.design_point["U1"]], [a / b] * 2)
    assert batch.converged.tolist() == [[True] * 2, [True] * 2, [False] * 2]
    assert (solve_form(analysis).beta, solve_form(analysis, {"a": 2}).alpha) == (3, {"U1": 1})


@pytest.mark.parametrize(("h", "k", "rho"), [(2, 2, 0.5), (5, 6, 0.9), (1, -2, -0.7), (3, 3, -0.3), (4, 4.01, 0.999)])
def test_pairs_of_margins(h, k, rho):
    def given(u):
        return stats.norm.pdf(u) * stats.norm.sf((k - rho * u) / math.sqrt(1 - rho**2))

    assert float(both_exceed(h, k, rho)) == pytest.approx(integrate.quad(given, h, h + 9, epsabs=0)[0], rel=1e-6, abs=0)


def test_the_modes_of_a_system_can_be_checked_and_corrected():
    data = {"kind": "event_system", "name": "System", "variables": case("", 1)["variables"]}
    data |= {"modes": [{"name": "Both ways", "g": "9 - U1^2"}], "dependence": "independent"}
    only_checked, corrected = solve(data | {"simulation": "check"}), solve(data | {"simulation": "correct"})
    assert only_checked["pf"] == printed("1.3499e-3") and any(
        "does not confirm" in text for text in only_checked["warnings"]
    )
    assert "for Both ways it gives 2.70e-3 against 1.35e-3" in solve(data)["warnings"][0]
    assert corrected["pf"] == printed("2.6998e-3")


def test_the_check_of_a_panel_agrees_with_plain_sampling():
    random, size = np.random.default_rng(5), 1_000_000

    def lognormal(mean, cov):
        return mean * random.lognormal(-math.log1p(cov**2) / 2, math.sqrt(math.log1p(cov**2)), size)

    def factor(mean, cov):
        return random.normal(mean, mean * cov, size)

    scale = 0.09 * 1447891 * math.sqrt(6) / math.pi
    wave = factor(0.9, 0.15) * factor(1.15, 0.03) * random.gumbel(1447891 - np.euler_gamma * scale, scale, size)
    stress = (factor(1, 0.05) * factor(296250, 0.4) + wave) / lognormal(16140, 0.04)
    check = by_name(solve(example_data("sea-panel") | {"simulation": "check"})["modes"])["Plate 1 buckling"]["check"]
    assert check["pf_simulated"] == pytest.approx(
        np.mean(factor(1, 0.15) * lognormal(174.2, 0.07) < stress), rel=4 * check["cov"]
    )


def test_a_region_behind_a_jump_is_not_dropped():
    rest = " + ".join(f"U{i}" for i in range(2, 31))
    result = solve(case(f"where(U1 > 4.5, -1, 5 - ({rest}) / sqrt(29))", 30))
    assert answer_is(result, stats.norm.sf(4.5) + stats.norm.sf(5)) and result["warnings"]


def test_a_target_counts_every_design_point():
    variables = case("", 4)["variables"] | {"c": 2}
    target = solve(case("c - max(U1, U2, U3, U4)", variables, target_beta=3, solve_for="c"))["target"]
    assert target["value"] == pytest.approx(stats.norm.ppf(stats.norm.cdf(3) ** 0.25), abs=0.02)


def test_a_lone_simulation_that_misses_a_design_point_is_warned_of():
    result = solve(case("min(6 - U1, 1000 * (5 - U2))", 2, methods=["subset"]))
    assert "FORM finds a higher Pf of 2.88e-7" in result["warnings"][0]


def test_division_by_a_constant_of_zero():
    with pytest.raises(AnalysisError, match="These constants are 0: A"):
        solve(case("R - F / A", {"A": 0, "R": normal(300, 30), "F": normal(5, 1)}))


def test_a_gev_load():
    result = solve_file(ROOT / "tests" / "trials" / "probability" / "12-missing-distribution.shiprel")
    assert answer_is(result, 3.2678e-5)  # by quadrature with scipy.stats


def test_variables_with_the_names_of_functions():
    result = solve(case("gamma - Phi(floor)", {"gamma": 0.999, "floor": normal(0, 1)}))
    assert result["pf"] == pytest.approx(0.001)


def test_a_load_that_comes_in_steps():
    assert answer_is(solve(case("4.5 - floor(U1)", 1)), stats.norm.sf(5))
