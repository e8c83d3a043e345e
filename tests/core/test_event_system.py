"""Whole event systems against the values recomputed from Blagojević (2005), section 5.4.1, to their digits."""

import json

import numpy as np
import pytest
from scipy import stats
from support import checked, example, example_data, outside, printed, solve, solve_file

from shiprel_core import AnalysisError, InputError


def normal(mean, std):
    return {"distribution": "normal", "mean": mean, "std": std}


def system(**keys):
    return {"kind": "event_system", "name": "System", "modes": [{"name": "A", "pf": 0.1}], **keys}


def gate(name, *inputs):
    return {"name": name, "type": "or", "inputs": list(inputs)}


def many(count, pf=0.01):
    return [{"name": f"m{i}", "pf": pf} for i in range(count)]


def values(entry, keys):
    return [entry[key] for key in keys.split()]


def digits(text):
    return [printed(each) for each in text.split()]


@pytest.mark.parametrize("source", ["example", "reference"])
def test_published_deck_panel(source):
    result = solve_file(
        example("published") if source == "example" else outside("cases", "deck-panel-published.shiprel")
    )
    first, second, third = result["levels"]
    assert [level["states"] for level in result["levels"]] == [1, 15, 18]
    assert values(first, "p_intact p_transitive p_collapse") == digits("0.975105 0.012381 0.012514")
    assert values(result, "entropy redundancy robustness") == digits("0.236436 0.112548 2.258770")
    assert [2 ** result["measures"][key]["maximum"] for key in ("redundancy", "robustness")] == pytest.approx(
        [16, 2032]
    )
    assert values(result["indices"], "R_I R_O") == digits("0.4973 0.0125")
    one, both = result["configurations"][1], result["configurations"][3]
    assert values(one, "entropy redundancy robustness") == digits("0.382486 0.109693 2.302686")
    assert values(both, "p_intact entropy robustness") == digits("0.919547 0.595576 2.384038")
    assert values(second, "p_intact entropy intact_redundancy") == digits("0.011812 0.241180 1.224436")
    assert values(third, "p_intact p_collapse intact_redundancy") == digits("1.597750e-4 1.397901e-5 1.205369")
    assert values(result, "reliability pf") == digits("0.987077 0.012923")
    assert result["warnings"] == []


def test_two_paths():
    result = solve_file(example("two-paths"))
    assert result["pf"] == pytest.approx((1 - 0.9 * 0.8) * (1 - 0.95 * 0.85))
    assert values(result, "entropy redundancy robustness") == digits("2.087161 1.761723 2.182872")


def test_pillar_taken_as_independent():
    def lognormal(mean, cov):
        return {"distribution": "lognormal", "mean": mean, "cov": cov}

    stresses = {"Y": lognormal(235, 0.06), "X1": lognormal(202.4, 0.07), "X2": lognormal(219.3, 0.07)}
    data = system(
        modes=[{"name": name, "g": f"A * {name} - F"} for name in stresses],
        variables={"A": normal(900, 90), "F": normal(150000, 45000), **stresses},
    )
    result = solve(data | {"dependence": "independent"})
    assert [mode["beta"] for mode in result["modes"]] == digits("1.1956 0.6333 0.9220")
    assert values(result, "pf robustness") == digits("0.46476 2.2140")


def test_a_constant_follows_the_number_of_lost_members():
    result = solve(
        system(
            dependence="independent",
            redundant=["B"],
            modes=[{"name": "A", "g": "R - k * S"}, {"name": "B", "beta": [2.0]}],
            variables={"R": normal(300, 30), "S": normal(100, 20), "k": [1, 2]},
        )
    )
    assert result["configurations"][1]["modes"][0]["beta"] == pytest.approx(100 / 50)


def test_what_has_no_finite_value_is_null():
    result = solve(system(modes=[{"name": "A", "pf": 0}]))
    assert (result["pf"], result["robustness"], result["modes"][0]["beta"]) == (0, None, None)
    assert json.loads(json.dumps(result, allow_nan=False)) == result


def test_a_mode_without_a_design_point_leaves_no_answer():
    with pytest.raises(AnalysisError, match='mode "A"'):
        solve(system(modes=[{"name": "A", "g": "1 + X^2 - X"}], variables={"X": normal(0, 1)}))


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"modes": []}, "at least one mode"),
        ({"modes": [{"name": "A", "pf": 1.2}]}, r'modes 1 "A" > pf: Pf must be from 0 to 1, not 1\.2'),
        ({"modes": [{"name": "A", "pf": [0.1, -1]}]}, "pf 2: Pf must be from 0 to 1"),
        ({"modes": [{"name": "A", "pf": 0.1, "beta": 2}]}, "exactly one of"),
        ({"modes": [{"name": "A", "pf": 0.1}] * 2}, "used twice"),
        ({"modes": [{"name": "A", "g": "R - s"}], "variables": {"R": 1, "S": 2}}, 'Did you mean "S"'),
        (
            {"modes": [{"name": "A", "pf": [0.1]}, {"name": "B", "pf": 0.1}], "redundant": ["B"]},
            "from 0 to 1, and has 1",
        ),
        ({"path_sets": [[]]}, "Path set 1 needs at least one mode"),
        ({"min_failures": 2}, "only 1 modes"),
        ({"gates": [gate("T", "A", "G"), gate("G", "H"), gate("H", "G")]}, "cycle: G → H → G"),
        ({"gates": [gate("T", "A", "B")]}, 'gates 1 "T" > inputs: There is no mode or gate "B"'),
        ({"gates": [gate("T", "A"), gate("U", "A")]}, "none has T, U as an input"),
        ({"gates": [gate("T", "A") | {"type": "at_least", "k": 2}]}, "k must be from 1 to"),
        ({"groups": [{"name": "G", "any_of": ["Z"]}]}, 'no mode or member "Z"'),
        ({"modes": many(5001)}, "the limit is 5000"),
        ({"modes": many(40), "redundant": [f"m{i}" for i in range(40)], "dependence": "independent"}, "5000 ways"),
        ({"redundant": ["a"]}, 'No mode belongs to a member "a". Did you mean "A"'),
        ({"cut_sets": [["A", "Z"]]}, 'cut_sets 1: There is no mode "Z"'),
        ({"cut_sets": [["A"]], "redundant": ["A"]}, "not both"),
        ({"variables": {"X": {"distribution": "normal", "mean": 1}}}, "needs std or cov"),
        ({"variables": {"X": {"distribution": "gumble", "mean": 1, "std": 1}}}, 'Did you mean "gumbel"'),
        ({"variables": {"X": {"distribution": "lognormal", "mean": -1, "std": 1}}}, "X > mean: .* above 0"),
        ({"variables": {"X": {"distribution": "normal", "mean": 1, "sdt": 1}}}, 'nearest known key is "std"'),
        ({"variables": {"X": "12"}}, "X must be a number without quotes"),
        ({"variables": {"X": normal(0, 1)}, "correlations": [["X", "Y", 0.1]]}, '"Y" is not a random variable'),
    ],
)
def test_bad_input_is_named(keys, message):
    with pytest.raises(InputError, match=message):
        checked(system(**keys))


def test_every_way_to_state_two_paths():
    data = example_data("two-paths")
    logic = [
        {"path_sets": [["A", "B"], ["C", "D"]]},
        {"gates": [gate("Top", "Left", "Right") | {"type": "AND"}, gate("Left", "A", "B"), gate("Right", "C", "D")]},
    ]
    expected = solve(data)
    for keys in logic:
        result = solve(system(modes=data["modes"], **keys))
        assert values(result, "pf entropy redundancy robustness") == digits("0.0539 2.087161 1.761723 2.182872")
        cuts = result["minimal_cut_sets"]
        assert (cuts["count"], sorted(cuts["sets"])) == (4, data["cut_sets"])
        assert cuts["probabilities"] == pytest.approx([0.03, 0.015, 0.01, 0.005])
    assert sorted(expected["minimal_path_sets"]["sets"]) == logic[0]["path_sets"]
    first = expected["importance"][0]
    assert (first["mode"], first["birnbaum"], first["fussell_vesely"]) == (
        "D",
        pytest.approx(0.28 * 0.95),
        pytest.approx(0.15 / 0.1925),
    )


def test_k_out_of_n_and_parallel():
    assert solve(system(modes=many(200), min_failures=12))["pf"] == pytest.approx(
        stats.binom.sf(11, 200, 0.01), rel=1e-10
    )
    assert solve(system(modes=many(30), parallel=True))["pf"] == pytest.approx(1e-60, rel=1e-10, abs=0)


def test_a_thousand_modes_in_cut_sets_of_neighbours_in_any_order():
    order = np.random.default_rng(1).permutation(999)
    modes = [many(1000)[i] for i in [*order, 999]]
    result = solve(system(modes=modes, cut_sets=[[f"m{i}", f"m{i + 1}"] for i in order]))
    steps = np.linalg.matrix_power(np.array([[0.99, 0.01], [0.99, 0]]), 1000)  # never two failures in a row
    assert result["reliability"] == pytest.approx(steps[0].sum(), rel=1e-10)
    assert result["minimal_cut_sets"]["count"] == 999


def test_a_cut_off_reports_what_it_leaves_out():
    data = system(modes=many(9, 0.02), redundant=[f"m{i}" for i in range(8)], max_lost=5)
    whole, cut = solve(data), solve(data | {"cutoff": 1e-4})
    assert (whole["remainder"], len(cut["levels"])) == (0, 3)
    assert cut["reliability"] + cut["pf"] + cut["remainder"] == pytest.approx(1, abs=1e-12)
    assert cut["pf"] < whole["pf"] < cut["pf"] + cut["remainder"]
    for level, exact in zip(cut["levels"], whole["levels"], strict=False):
        assert all(abs(level[key] - exact[key]) <= error + 1e-12 for key, error in level["errors"].items())
    forty = solve(system(modes=many(41, 1e-3), redundant=[f"m{i}" for i in range(40)], cutoff=1e-6))
    assert 0 < forty["remainder"] < 1e-3


def test_fmeca_and_groups():
    modes = [
        {"name": "Crack", "pf": 0.15, "severity": "Marginal", "cause": "Fatigue"},
        {"name": "Burst", "pf": 0.005, "severity": "catastrophic"},
    ]
    result = solve(system(modes=modes, groups=[{"name": "Cracked", "any_of": ["Crack"]}]))
    assert [values(row, "mode probability_class criticality") for row in result["fmeca"]] == [
        ["Crack", "probable", 8],
        ["Burst", "remote", 8],
    ]
    groups = {group["name"]: (group["p"], group["entropy"]) for group in result["groups"]}
    assert groups["Cracked"] == pytest.approx((0.15, stats.entropy([0.005, 0.995], base=2)))
    assert groups["At worst marginal"] == pytest.approx((0.15 * 0.995, 0))
