"""A hull girder's year: its verdict, and what the division into loading conditions must not change."""

import numpy as np
import pytest
from scipy import stats
from support import example_data, solve

from shiprel_core.mechanics.waves.extremes import of_voyages


def girder(**keys):
    return example_data("aframax") | {"simulate": False, "ultimate_moment": {"new": 9000}} | keys


@pytest.mark.parametrize(("target", "met"), [(2.9, False), (2.7, True)])
def test_the_intact_year_is_judged(target, met):
    """Two independent conditions of β = 3 give 2.782 together."""
    moments = {"m_sw": {"distribution": "normal", "mean": 3500, "std": 500}, "m_w": 4000}
    keys = {"variables": {"chi_u": 1, "chi_w": 1, "chi_nl": 1} | moments, "psi": 1, "damage": []}
    found = solve(girder(**keys, loadings=[{"loading": "Other", "variables": moments}], target_beta=target))
    assert [case["beta"] for case in found["cases"]] == pytest.approx([3, 3])
    assert found["verdict"]["met"] is met
    assert f"all conditions: β {stats.norm.isf(1 - stats.norm.cdf(3) ** 2):.2f}" in str(found["verdict"])


def condition(name, mean, part=None, **keys):
    water = {"source": "voyages", "mean": mean, "std": 400} | ({"voyages": 15 * part} if part else {})
    waves = {"source": "weibull", "scale": 218, "shape": 0.96} | ({"cycles": 3e6 * part} if part else {})
    return {"loading": name, "psi": 0.92, "still_water": water, "waves": waves} | keys


def test_a_split_into_nearly_equal_conditions_keeps_the_accidents():
    whole = solve(girder(**condition("A", 1500, 1)))
    rest = [condition("B", 1500.1, 0.3), condition("C", 1500.2, 0.5)]
    split = solve(girder(**condition("A", 1500, 0.2), loadings=rest))
    assert split["annual"][0]["accidents"] == pytest.approx(whole["annual"][0]["accidents"], rel=1e-3)
    assert ["nearly the same loads" in str(each["warnings"]) for each in (whole, split)] == [False, True]


def test_a_share_does_not_change_pf_given_an_accident():
    usual, short, long = (
        [case["pf"] for case in solve(girder(**condition("A", 1500, share=share)))["cases"]]
        for share in (None, 0.02, 0.88)
    )
    assert short[1:] == pytest.approx(usual[1:]) and long[1:] == pytest.approx(usual[1:])
    assert short[0] < 0.02 / 0.35 * usual[0]


def test_a_share_does_not_change_the_tow():
    short, usual = (solve(girder(tow={"derive": True}, share=share))["loads"][0] for share in (0.02, None))
    assert short["k_uw"] == pytest.approx(usual["k_uw"])


def test_the_tail_of_a_few_voyages_is_in_proportion_to_their_number():
    def tail(voyages):
        variable = of_voyages(1000, 100, voyages).variable
        return stats.gumbel_r.sf(1500, variable.location, variable.scale)

    voyages = np.array([1, 2, 3.5, 4.9999])
    assert [tail(each) for each in voyages] == pytest.approx(tail(5) * voyages / 5, rel=2e-3)
