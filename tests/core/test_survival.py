"""Survival of a first failure, removed members, reserve strength, and members that keep a share of their load."""

import math
from itertools import pairwise

import brute_force
import numpy as np
import pytest
from exact_systems import bundle_collapse
from pytest import approx
from scipy.special import ndtr
from support import checked, example_data, printed, solve
from wide_decks import wide_deck

from shiprel_core import InputError, run_analysis
from shiprel_core.analyses.base import load_kind
from shiprel_core.errors import Cancelled
from shiprel_core.events.progressive import COLLAPSE_COLUMN
from shiprel_core.monitor import Monitor

NODES, WEIGHTS = np.polynomial.hermite_e.hermegauss(120)
WEIGHTS = WEIGHTS / WEIGHTS.sum()


def run(data):
    return run_analysis(checked({"kind": "event_system", "name": "System", "direct_samples": 0} | data))


def normal(mean, std):
    return {"distribution": "normal", "mean": mean, "std": std}


def by_member(rows):
    return {row["member"]: row for row in rows}


def bundle(wires, load, **changes):
    names = [f"R{i}" for i in range(wires)]
    variables = dict.fromkeys(names, normal(100, 15)) | {"S": normal(load, load / 10), "n": [*range(wires, 0, -1)]}
    modes = [{"name": name, "g": f"{name} - (S - kept) / n", "strength": name} for name in names]
    return {"modes": modes, "variables": variables, "redundant": names, "max_lost": wires - 1, "load": "S"} | changes


def brittle_pf(wires, load):
    stresses = load * (1 + NODES / 10) / np.arange(wires, 0, -1)[:, None]
    return bundle_collapse(ndtr((stresses - 100) / 15)) @ WEIGHTS


def ductile_pf(wires, load):
    return ndtr((load - 100 * wires) / math.hypot(15 * math.sqrt(wires), load / 10))


def test_two_deck_panels_have_their_closed_form():
    found, q = solve(example_data("24-")), 0.01
    pf = (1 - q) ** 2 * ndtr(-4) + 2 * q * (1 - q) * ndtr(-1) + q**2
    damage = 1 - (1 - q) ** 2 * ndtr(4)
    assert found["pf"] == approx(pf, rel=1e-5) and pf == printed("3.272415e-3")
    assert (found["p_first_failure"], found["survival"]) == approx((damage, 1 - pf / damage), rel=1e-5)
    assert found["fu_frangopol"] == approx((damage - pf) / pf, rel=1e-5)
    assert found["levels"][1]["intact_redundancy"] == approx(1)
    a, b, hull = found["removed"]
    assert (a["pf"], a["beta"], a["vulnerability"]) == approx((ndtr(-1), 1, ndtr(-1) / pf), rel=1e-4)
    assert a["frangopol_curley"] == printed("1.582")  # 2.7191 / (2.7191 - 1)
    assert (b["pf"], b["like"]) == (a["pf"], "A")
    assert (hull["member"], hull["pf"], hull["beta"], hull["frangopol_curley"]) == ("Hull", 1, None, 0)
    assert (found["reserve_strength"], a["residual_strength"]) == approx((3, 0.5), rel=1e-5)
    assert by_member(found["causes"])["A"]["share"] == approx(q**2 / 2 / pf, rel=1e-3)
    assert found["outcome"] == "Survives 84 % of first failures; Hull causes most failures (97 %)."


@pytest.mark.parametrize("seed", range(6))
def test_independent_members_agree_with_a_list_of_all_states(seed):
    random, spare = np.random.default_rng(seed), ["A", "B", "C", "D"]
    owners = [*spare, "A", "Girder"]
    pf = np.sort(10 ** random.uniform(-5, -0.7, (len(owners), 5)), axis=1)
    modes = [{"name": f"M{i}", "member": owner, "pf": pf[i].tolist()} for i, owner in enumerate(owners)]
    limits = [{"max_lost": 2}, {"max_adjacent": 1}, {"max_lost": 3, "cutoff": 1e-7}][seed % 3]
    found = run({"modes": modes, "redundant": spare, **limits}).to_json()

    def spared(lost):
        beside = any({a, b} <= lost for a, b in pairwise(spare))
        return "Girder" not in lost and len(lost) <= limits.get("max_lost", 4) and not (beside and seed % 3 == 1)

    def levels(absent):
        def standing(lost):
            gone = lost | absent
            return [(f"M{i}", owner, pf[i, len(gone)]) for i, owner in enumerate(owners) if owner not in gone]

        return brute_force.levels(standing, lambda lost: spared(lost | absent))

    whole = levels(set())
    collapse, survived = sum(each["p_collapse"] for each in whole), sum(each["p_intact"] for each in whole[1:])
    assert found["survival"] == approx(survived / (survived + collapse), rel=1e-9, abs=found["errors"]["survival"])
    for name, row in by_member(found["removed"]).items():
        expected = 1 if name == "Girder" else sum(each["p_collapse"] for each in levels({name}))
        assert row["pf"] == approx(expected, rel=1e-9, abs=row["pf_error"] + 1e-15)
    assert sum(row["share"] for row in found["causes"]) == approx(1)


def test_a_survival_of_1e_13_keeps_its_digits():
    modes = [{"name": "Girder", "pf": [0.1, 0.5]}, {"name": "Bar", "pf": 2e-14}]
    assert run({"modes": modes, "redundant": ["Bar"]}).metric("survival") == approx(0.9 * 2e-14 * 0.5 / 0.1, rel=1e-9)


def test_a_simulated_survival_that_is_tiny_agrees_with_quadrature():
    """One load of five bars and a weaker girder. A removal meets the usual load, and a loss the one that caused it."""
    bars = [f"R{i}" for i in range(5)]
    variables = dict.fromkeys(bars, normal(150, 8)) | {"G": normal(135, 8), "k": [1, 1.25, 1.6, 2, 2.5, 3]}
    variables["S"] = {"distribution": "lognormal", "log_mean": 4.4, "log_std": 0.2}
    modes = [{"name": name, "g": f"{name} - k * S"} for name in [*bars, "G"]]
    result = run({"modes": modes, "variables": variables, "redundant": bars, "max_lost": 1})
    found, load = result.to_json(), np.exp(4.4 + 0.2 * (u := np.linspace(-8, 8, 4001)))
    weights = np.exp(-(u**2) / 2) / np.exp(-(u**2) / 2).sum()

    def all_hold(count, k):
        return ndtr((150 - k * load) / 8) ** count * ndtr((135 - k * load) / 8)

    damage, survived = (1 - all_hold(5, 1)) @ weights, 5 * (ndtr((load - 150) / 8) * all_hold(4, 1.25)) @ weights
    assert found["method"] == "simulation" and survived / damage < 3e-4
    assert found["errors"]["survival"] < 0.2 * found["survival"]
    assert found["survival"] == approx(survived / damage, abs=1.5 * found["errors"]["survival"])
    assert found["survival"] == approx(1 - found["pf"] / found["p_first_failure"], rel=1e-6)
    removed = found["removed"][0]
    assert removed["pf"] == approx((1 - all_hold(4, 1.25)) @ weights, abs=1.5 * removed["pf_error"])
    assert found["configurations"][1]["p_collapse"] > 5 * removed["pf"]
    assert [row["like"] for row in found["removed"][:5]] == [None, *["R0"] * 4]


def test_the_shares_of_pf_are_the_same_whether_the_orders_of_loss_are_sampled_or_listed(monkeypatch):
    data = example_data("08-")
    listed = {each.member: each.share for each in run(data).system.causes}
    monkeypatch.setattr("shiprel_core.analyses.system.linearised.MOST_ROUTES", 1)
    sampled = run(data).system
    assert type(sampled).__name__ == "SampledSystem"
    assert {each.member: each.share for each in sampled.causes} == approx(listed, abs=0.015)


def test_a_member_of_a_fault_tree_is_removed_by_failing_its_modes():
    found = solve(example_data("04-"))
    assert [row["pf"] for row in found["removed"]] == approx([0.1925, 0.1925, 0.28, 0.28])
    assert found["survival"] == approx(1 - 0.0539 / (1 - 0.9 * 0.8 * 0.95 * 0.85))
    assert found["reserve_strength"] is None and found["behaviours"] == []
    modes = [{"name": name, "member": member, "pf": 0.1} for name, member in zip("abcde", "XXYYZ", strict=True)]
    found = run({"modes": modes, "cut_sets": [["a", "b"], ["c", "d", "e"]]}).to_json()
    assert [row["pf"] for row in found["removed"]] == approx([1, 1 - 0.99 * 0.9, 1 - 0.99 * 0.99])


def test_a_correlated_fault_tree_is_simulated_without_each_member():
    variables = {"A": normal(180, 10), "B": normal(200, 10), "C": normal(210, 10), "S": normal(100, 10)}
    modes = [{"name": "A", "g": "A - abs(S)"}, {"name": "B", "g": "B - S"}, {"name": "C", "g": "C - S"}]
    found = run({"modes": modes, "variables": variables, "cut_sets": [["A", "B"], ["C"]], "load": "S"}).to_json()
    a, b, c = (ndtr((100 + 10 * NODES - mean) / 10) for mean in (180, 200, 210))
    expected = [(b + c - b * c) @ WEIGHTS, (a + c - a * c) @ WEIGHTS, 1]
    assert [row["pf"] for row in found["removed"]] == approx(expected, rel=0.05, abs=0)
    assert found["reserve_strength"] == approx(2, rel=1e-5)
    assert [row["residual_strength"] for row in found["removed"]] == approx([1, 0.9, 0], rel=1e-5)


@pytest.mark.parametrize(("wires", "load", "share"), [(2, 130, 1), (3, 130, 0), (3, 130, 1)])
def test_bundles_have_their_exact_values(wires, load, share):
    found = run(bundle(wires, load, kept_share=share)).to_json()
    brittle, ductile = found["behaviours"]
    assert found["behaviours"][share]["pf"] == found["pf"]
    for row, exact in ((brittle, brittle_pf(wires, load)), (ductile, ductile_pf(wires, load))):
        assert row["pf"] == approx(exact, abs=1.5 * row["pf_error"]) and row["pf_error"] < 0.075 * exact
    without = [brittle_pf, ductile_pf][share](wires - 1, load)  # a wire that was never there keeps nothing
    assert found["removed"][0]["pf"] == approx(without, abs=1.5 * found["removed"][0]["pf_error"])
    assert found["reserve_strength"] == approx(100 * wires / load, rel=1e-5)


def test_wires_that_keep_half_agree_with_their_sorted_strengths():
    random = np.random.default_rng(1)
    strengths, load = np.sort(random.normal(100, 15, (400_000, 3))), random.normal(200, 20, 400_000)
    capacity = (strengths * [3, 2, 1] + 0.5 * (strengths.cumsum(axis=1) - strengths)).max(axis=1)
    result = run(bundle(3, 200, kept_share=0.5, direct_samples=20_000))
    assert result.pf == approx((capacity < load).mean(), rel=0.04)
    assert result.solution.direct.counts[:, COLLAPSE_COLUMN].sum() == approx(20_000 * result.pf, rel=0.15)
    assert list(result.workings(1))


@pytest.mark.parametrize(("share", "reserve"), [(0, 200), (0.5, 225), (1, 260)])
def test_the_reserve_strength_follows_members_that_fail_in_turn(share, reserve):
    """Wires of 50, 100 and 110 hold 150 whole, and then 2 x 100 + what the first keeps, or 110 + what two keep."""
    data = bundle(3, 100, kept_share=share)
    data["variables"] |= {"R0": 50, "R1": 100, "R2": 110}
    result = run(data)
    assert result.metric("reserve_strength") == approx(reserve / 100, rel=1e-5)
    assert result.metric("residual_strength") == approx((100 + 50 * share) / reserve, rel=1e-5)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"kept_share": 1.5}, "1"),
        ({"kept_share": 1, "dependence": "independent"}, "needs correlated modes"),
        ({"kept_share": 1, "modes": [{"name": f"R{i}", "g": f"R{i} - S / n"} for i in range(2)]}, "a Strength"),
        ({"modes": [{"name": f"R{i}", "g": "R0 - S", "strength": "n"} for i in range(2)]}, "cannot use the list"),
        ({"modes": [{"name": f"R{i}", "g": "R0 - S", "strength": "Q"} for i in range(2)]}, "not a variable"),
        ({"modes": [{"name": f"R{i}", "g": "R0 - S + kept"} for i in range(2)]}, "not a variable"),
        ({"load": "Q"}, "no variable"),
    ],
)
def test_a_share_or_a_load_that_could_have_no_effect_is_refused(changes, message):
    with pytest.raises(InputError, match=message):
        run(bundle(2, 100) | changes)


def test_a_variable_called_kept_keeps_its_meaning():
    found = run({"modes": [{"name": "A", "g": "kept - S"}], "variables": {"kept": 2, "S": normal(0, 1)}})
    assert found.beta == approx(2, rel=1e-5)


def test_a_pillar_has_the_reserve_of_its_weakest_mode():
    data = example_data("07-")
    found = solve(data)
    strength = found["values"]["A"] * min(found["values"]["sigma_cx"], found["values"]["sigma_cy"])
    assert found["reserve_strength"] == approx(strength / 1000 / data["load"], rel=1e-5)
    assert found["survival"] == 0 and all(row["pf"] == 1 for row in found["removed"])
    assert found["outcome"].startswith("No member is redundant") and "collapses" in found["outcome"]


def panel(share=None, **changes):
    data = wide_deck(3) | {"dependence": "independent", "direct_samples": 0} | changes
    return run_analysis(checked(data | {"method": {"kept_share": share} if share else {}}))


def test_a_panel_sheds_only_the_load_that_a_failed_member_does_not_keep():
    brittle, half, ductile = panel(), panel(0.5), panel(1)
    layouts, lost = [each.model.layout for each in (brittle, half, ductile)], {3}
    area = layouts[0].pieces[3].area
    left = layouts[0].intact_section[0] - area
    assert [each.load_factor(lost) for each in layouts] == approx([1 + area / left, 1 + area / 2 / left, 1])
    plates = [member["width"] / 1000 for member in wide_deck(3)["members"][0:5:2]]
    own = (plates[0] + plates[1]) / 2
    assert [each.load_breadth(1, lost) for each in layouts] == approx([own + plates[2] / 2, own + plates[2] / 4, own])
    for each in (brittle, half):
        assert [row.ends.pf for row in each.reserves.behaviours()[:: 1 + (each is half)]] == approx(
            [brittle.pf, ductile.pf]
        )
    assert brittle.pf > half.pf > ductile.pf


@pytest.mark.parametrize("dependence", ["independent", "correlated"])
def test_a_removed_longitudinal_keeps_nothing(dependence):
    """With one loss allowed nothing fails and stands after the removal, so the share cannot matter to it."""
    brittle, ductile = (panel(share, max_lost=1, dependence=dependence) for share in (0, 1))
    pairs = zip(brittle.reserves.removed(), ductile.reserves.removed(), strict=True)
    assert all(a.pf == approx(b.pf, abs=a.pf_error + b.pf_error + 1e-12) for a, b in pairs)
    assert brittle.reserves.strength().without == approx(ductile.reserves.strength().without)


def test_a_panel_fails_when_its_loads_are_raised_by_its_reserve():
    data = wide_deck(2) | {"dependence": "independent", "direct_samples": 0}
    data["members"] = [member | {"redundant": False} for member in data["members"]]
    loads = data["loads"] | {"wave_sagging": 1.5e6, "wave_hogging": 1.4e6}
    reserve = run_analysis(checked(data | {"loads": loads})).metric("reserve_strength")
    raised = run_analysis(checked(data | {"loads": {key: reserve * value for key, value in loads.items()}}))
    assert np.nanmax(raised.model.usages) == approx(1, rel=1e-4)


def test_only_what_is_asked_for_is_solved_again_and_it_can_be_cancelled():
    result = run(bundle(2, 100))
    keys = load_kind("event_system").studied.metrics(result.inputs)
    values = {key: result.metric(key) for key in keys if key not in result.reserves.METRICS}
    assert result.pf and result.judged and not result.reserves._known
    assert values["p_collapse_1"] + values["p_collapse_2"] == approx(values["pf"])
    assert values["R_I"] > values["survival"] == approx(values["p_intact_2"] / (1 - values["p_intact_1"]), rel=1e-3)
    with pytest.raises(Cancelled):
        result.finish(Monitor(cancel=lambda: True))
    assert result.metric("beta_removed") == approx(0, abs=0.01)
