"""Small probabilities of systems, against exact ones. A stated interval is at 95 %, so twice its error is allowed."""

import math

import numpy as np
import pytest
from exact_systems import WEIGHTS, at_least, at_nodes, bundle_collapse, exact_system, unit_variable
from rare_systems import U, assert_right, system, tail
from scipy import stats
from support import ROOT, by_name, checked, example_data, solve, solve_file

from shiprel_core import AnalysisError, project_from_data, run_analysis
from shiprel_core.analyses.base import load_kind
from shiprel_core.analyses.system.logic_tables import method_text
from shiprel_core.events.simulated import rounds
from shiprel_core.monitor import Monitor

STRENGTH = {"distribution": "lognormal", "mean": 300, "cov": 0.08}
STRENGTHS = 300 * at_nodes(unit_variable("lognormal", 0.08))


# By quadrature over the shared variable, with Daniels' recursion for the bundles.
@pytest.mark.parametrize(
    ("name", "exact"),
    [
        ("01-parallel-planes", 2.0313e-07),
        ("02-daniels-levels", 1.0339e-05),
        ("03-daniels-corrected", 9.1128e-05),
        ("06-unchecked-mode", 1.1726e-06),
        ("07-abs-mode", 4.3513e-07),
        ("08-seven-members", 2.6682e-04),
    ],
)
def test_trial(name, exact):
    result = solve_file(ROOT / "tests" / "trials" / "probability" / f"{name}.shiprel")
    assert_right(result, exact)
    assert sum(level["p_collapse"] for level in result["levels"]) == pytest.approx(result["pf"], rel=1e-12)
    assert result["reliability"] + result["pf"] == pytest.approx(1, abs=1e-12)
    first = result["levels"][0]["p_collapse"]
    within = (1 - first) * result["redundancy"] + first * result["robustness"]
    assert within == pytest.approx(result["entropy"] - result["measures"]["outcome_entropy"], abs=1e-9)
    if len(result["modes"]) == 1:
        assert result["modes"][0]["pf"] == pytest.approx(result["pf"], rel=1e-9)


def test_the_exact_sum_for_bundles_is_daniels_recursion():
    loads = 130 * at_nodes(unit_variable("gumbel", 0.2))
    below = unit_variable("weibull", 0.25).cdf(loads / 100 / np.arange(6, 0, -1)[:, None])
    assert bundle_collapse(below) @ WEIGHTS == pytest.approx(1.0339e-05, rel=1e-4)


@pytest.mark.parametrize("seed", range(8))
def test_generated_system(seed):
    exact = exact_system(seed, most_members=24)
    assert_right(solve(exact.data | {"direct_samples": 0}), exact.pf)


def test_a_bundle_whose_load_is_certain():
    """All of the rarity lies in the wires."""
    wires = {f"R{i}": {"distribution": "weibull", "mean": 100, "cov": 0.25} for i in range(12)}
    shares = [12 / left for left in range(12, 0, -1)]
    data = system([f"{name} - 32 * k" for name in wires], wires | {"k": shares})
    exact = bundle_collapse(unit_variable("weibull", 0.25).cdf(0.32 * np.array(shares)[:, None]))[0]
    assert exact < 1e-7
    assert_right(solve(data | {"redundant": [f"m{i}" for i in range(12)], "max_lost": 11}), exact)


@pytest.mark.parametrize(("size", "needed", "std"), [(6, 6, 130), (8, 1, 50), (8, 3, 80)])
def test_modes_that_fail_both_ways(size, needed, std):
    moments = {f"M{i}": {"distribution": "normal", "mean": 10, "std": std} for i in range(size)}
    either_way = tail((STRENGTHS - 10) / std) + tail((STRENGTHS + 10) / std)
    data = system([f"R - abs({name})" for name in moments], moments | {"R": STRENGTH}, min_failures=needed)
    assert_right(solve(data), at_least(needed, np.array([either_way] * size)) @ WEIGHTS)


def test_redundant_members_that_fail_both_ways():
    """With a certain strength, a member is as weak as its moment is great, which makes a bundle."""
    shares, names = np.array([1, 1.25, 1.6, 2.5, 5]), [f"M{i}" for i in range(5)]
    data = system([f"3.8 - k * abs({name})" for name in names], dict.fromkeys(names, U) | {"k": list(shares)})
    data |= {"redundant": [f"m{i}" for i in range(5)], "max_lost": 4}
    assert_right(solve(data), bundle_collapse(2 * tail(3.8 / shares[:, None]))[0])


@pytest.mark.parametrize(
    ("margins", "keys", "exact"),
    [
        (["where(A > 4.5, -1, 6 - B)", "5.5 - B"], {}, tail(4.5) + tail(5.5)),
        (["where(A + B + C + D > 9, -1, 5.5 - E)", "7 - E"], {}, tail(4.5) + tail(5.5)),
        ([f"where({name} > 3, -1, 1) + 0 * (A + B + C)" for name in "ABC"], {"parallel": True}, tail(3) ** 3),
        (["abs(A - 4) - 0.05", "5 - B"], {}, tail(3.95) - tail(4.05) + tail(5)),
        (["40 - A^2 - B^2 - C^2 - D^2 - E^2"], {}, stats.chi2.sf(40, 5)),
        (["min(5 - A, 5 + A, 5 - B)", "5 - C + 0 * A"], {}, 4 * tail(5)),
    ],
    ids=["jump", "jump that FORM cannot see", "three jumps at once", "island", "sphere", "kinks"],
)
def test_awkward_modes(margins, keys, exact):
    assert_right(solve(system(margins, dict.fromkeys("ABCDE", U), **keys)), exact)


def test_a_mode_with_sixty_regions():
    loads = {f"S{i}": {"distribution": "gumbel", "mean": 100, "cov": 0.1} for i in range(60)}
    data = system([f"R - max({', '.join(loads)})", "R - 100"], loads | {"R": STRENGTH})
    assert_right(solve(data), -np.expm1(60 * unit_variable("gumbel", 0.1).logcdf(STRENGTHS / 100)) @ WEIGHTS)


def test_modes_with_two_variables_of_their_own():
    """Lognormal, so that given X each margin is normal in the logarithms."""
    variables = {"X": {"distribution": "lognormal", "mean": 1, "cov": 0.1}}
    for i in range(10):
        variables |= {f"R{i}": STRENGTH, f"S{i}": {"distribution": "lognormal", "mean": 130, "cov": 0.2}}
    of_strength, of_load = math.log1p(0.08**2), math.log1p(0.2**2)
    gap = np.log(300 / 130 / at_nodes(unit_variable("lognormal", 0.1))) - of_strength / 2 + of_load / 2
    exact = at_least(4, np.array([tail(gap / math.sqrt(of_strength + of_load))] * 10)) @ WEIGHTS
    assert_right(solve(system([f"R{i} - S{i} * X" for i in range(10)], variables, min_failures=4)), exact)


@pytest.mark.parametrize("rho", [0.5, 1])
def test_correlated_strengths(rho):
    """The correlation is of the lognormal variables themselves; that of their logarithms has a closed form."""
    names, variance = [f"R{i}" for i in range(5)], math.log1p(0.08**2)
    pairs = [[a, b, rho] for a in names for b in names if a < b]
    data = system([f"{name} - 205" for name in names], dict.fromkeys(names, STRENGTH), correlations=pairs)
    beta, common = (math.log(300 / 205) - variance / 2) / math.sqrt(variance), math.log1p(rho * 0.08**2) / variance
    nodes = at_nodes(stats.norm())
    each = tail((beta - math.sqrt(common) * nodes) / math.sqrt(max(1 - common, 1e-9)))
    exact = tail(beta) if rho == 1 else at_least(3, np.array([each] * 5)) @ WEIGHTS
    assert_right(solve(data | {"min_failures": 3}), exact)


def test_survival_keeps_its_digits_when_failure_is_all_but_certain():
    result = solve(system(["R - 520", "R - 500"], {"R": STRENGTH}))
    assert result["reliability"] == pytest.approx(unit_variable("lognormal", 0.08).sf(520 / 300), rel=0.1, abs=0)


@pytest.mark.parametrize("seed", [0, 2, 3, 7])
def test_the_order_of_modes_and_variables_does_not_matter(seed):
    data, random = exact_system(seed, 8, 20).data | {"direct_samples": 0}, np.random.default_rng(seed)
    shuffled = data | {
        "modes": list(random.permutation(data["modes"])),
        "variables": {name: data["variables"][name] for name in random.permutation(list(data["variables"])).tolist()},
    }
    one, other = solve(data), solve(shuffled | {"seed": 5})
    for key in ("pf", "robustness"):
        assert abs(one[key] - other[key]) <= 2 * math.hypot(one["errors"][key], other["errors"][key]) + 1e-12


def test_the_same_file_gives_the_same_numbers():
    data = exact_system(3, 4).data | {"direct_samples": 1000}
    assert solve(data) == solve(data) != solve(data | {"seed": 2})


def test_when_the_work_runs_out_the_interval_is_given(monkeypatch):
    monkeypatch.setattr(rounds, "_MOST_WORK", 0)
    names = [f"X{i}" for i in range(16)]
    result = run_analysis(checked(system([f"70 - {' - '.join(f'{x}^2' for x in names)}"], dict.fromkeys(names, U))))
    low, high = result.to_json()["interval"]
    assert low < stats.chi2.sf(70, 16) < high
    assert "limit of work" in result.warnings[0] and " to " in result.warnings[0]
    assert "rough guide" in result.warnings[0] and result.to_json()["interval_is_rough"]
    assert "95 %" not in result.warnings[0] + method_text(result.solution)


def test_a_collapse_that_is_never_found_gets_a_bound():
    result = run_analysis(checked(system(["2 - A", "2 + A"], {"A": U}, parallel=True)))
    assert result.warnings[0].startswith("None of") and result.headlines()[1].value.startswith("<")
    assert result.to_json()["interval"][1] > 0


def test_a_collapse_that_the_limits_rule_out_is_exactly_impossible():
    between = [{"distribution": "uniform", "lower": lower, "upper": lower + 100} for lower in (300, 100)]
    result = solve(system(["R - S", "R - S / 2"], dict(zip("RS", between, strict=True))))
    assert (result["interval"], result["warnings"]) == ([0, 0], [])


def test_what_is_sure_keeps_no_trace_of_the_opposite():
    variables = {"R": STRENGTH, "S": {"distribution": "gumbel", "mean": 200, "cov": 0.1}}
    assert solve(system(["-1", "R - S"], variables))["reliability"] == 0
    spared = solve(system(["R - S"] * 6, variables, redundant=[f"m{i}" for i in range(6)]))
    assert spared["interval"] == [0, 0] and spared["reliability"] == pytest.approx(1)


def test_a_g_with_no_value_is_refused_only_where_it_matters():
    def root_of(std, load):
        return solve(system([f"sqrt(R) - {load}"], {"R": {"distribution": "normal", "mean": 100, "std": std}}))

    assert_right(root_of(15, 7), tail(51 / 15))
    with pytest.raises(AnalysisError, match="square root of a negative number"):
        root_of(30, 1)


def test_form_is_shown_first_and_stays_as_the_explanation():
    shown = []
    final = load_kind("panel").run(checked(example_data("sea-panel")), Monitor(preview=shown.append))
    (provisional,), data = shown, final.to_json()
    assert (provisional.solution.method, data["method"]) == ("planes", "simulation")
    assert provisional.system.pf == data["pf_planes"] < data["interval"][0]
    assert [mode["beta"] for mode in data["modes"]] == [mode.beta for mode in provisional.system.first.modes]
    assert data["simulation"]["outcome"] == "confirmed" and not any("simulation" in text for text in data["warnings"])


def test_independent_modes_keep_form_and_warn_where_it_is_off():
    """The first mode is a thousand times rarer than the second, and counts as much."""
    data = system(["5 - A^2 / 4", "2.3 - B + 0 * B^2"], {"A": U, "B": U}, parallel=True, dependence="independent")
    result = solve(data | {"direct_samples": 1})
    assert result["pf"] == pytest.approx(tail(math.sqrt(20)) * tail(2.3), rel=1e-5)
    assert "does not confirm FORM's Pf for m0;" in result["warnings"][0]
    assert by_name(result["modes"])["m0"]["check"]["pf_simulated"] == pytest.approx(2 * tail(math.sqrt(20)), rel=0.05)


def test_a_design_of_a_study_has_the_numbers_that_it_has_once_applied():
    pillar = example_data("07-pillar")
    vary = [{"input": "load", "start": 60, "stop": 80, "count": 2}]
    sweep = {"kind": "sweep", "name": "Load", "analysis": pillar["name"], "vary": vary}
    study = project_from_data({"format": 1, "analysis": [pillar], "study": [sweep]}).studies[0]
    for row in run_analysis(study).to_json()["rows"]:
        applied = solve(pillar | {"load": row["load"]})
        assert (row["pf"], row["robustness"]) == (applied["pf"], applied["robustness"])
