"""Whole event systems against the values recomputed from Blagojević (2005), section 5.4.1, to their digits."""

import json

import pytest
from support import checked, example, outside, printed, solve, solve_file

from shiprel_core import AnalysisError, InputError


def normal(mean, std):
    return {"distribution": "normal", "mean": mean, "std": std}


def system(**keys):
    return {"kind": "event_system", "name": "System", "modes": [{"name": "A", "pf": 0.1}], **keys}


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
    assert "solves them as independent" in solve(data)["warnings"][0]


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
