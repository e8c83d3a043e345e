"""The method auto on limit states with many regions of failure, kinks and jumps, against exact values."""

import math

import numpy as np
import pytest
from known_limit_states import FAMILIES, known_limit_state
from scipy import special, stats
from support import ROOT, checked, solve, solve_file

from shiprel_core.monitor import SILENT
from shiprel_core.reliability.centres import branch_centres, distinct
from shiprel_core.reliability.check import Check, check_form
from shiprel_core.reliability.design_points import find_design_points
from shiprel_core.reliability.margin import Margin
from shiprel_core.reliability.simulation import density
from shiprel_core.reliability.simulation.blocks import Plan
from shiprel_core.reliability.simulation.estimate import Estimate, averaged_stage


def standard(g, size):
    variables = {f"U{i}": {"distribution": "normal", "mean": 0, "std": 1} for i in range(size)}
    return {"kind": "limit_state", "name": "Case", "g": g, "variables": variables}


def names(start, stop):
    return ", ".join(f"U{i}" for i in range(start, stop))


def assert_right(result, exact):
    """Within four of its own standard deviations, which must be small enough to mean 10 %."""
    cov = min(entry.get("cov", 1) for entry in result["methods"].values())
    assert cov <= 0.025 and result["pf"] == pytest.approx(exact, rel=4 * cov)


@pytest.mark.parametrize(("name", "exact"), [("04-many-design-points", 4.1434e-8), ("05-time-dependent", 4.0202e-5)])
def test_hundreds_of_loads(name, exact):
    """The exact values are by quadrature over the strength, given which the loads are independent."""
    result = solve_file(ROOT / "tests" / "trials" / "probability" / f"{name}.shiprel")
    assert_right(result, exact)
    assert result["check"]["outcome"] == "corrected"


@pytest.mark.parametrize("seed", range(len(FAMILIES)), ids=[family.__name__ for family in FAMILIES])
def test_generated_limit_states(seed):
    known = known_limit_state(seed, most=24)
    assert_right(solve(known.data), known.pf)


@pytest.mark.parametrize(
    ("g", "centres"),
    [
        ("4 - max(U0, U1)", [(4, 0), (0, 4)]),
        ("min(5 - U0, 1000 * (4 - U1))", [(5, 0), (0, 4)]),
        ("4 - abs(U0 - 1)", [(5, 0), (-3, 0)]),
        ("20 / max(U0 + 6, U1 + 7) - 2", [(4, 0), (0, 3)]),
        ("3 - min(U0, 100 * U1 - 97)", [(3.3, 1.3)]),  # 0.3 inside the corner
        ("where(U0 > 4, 1 - U1, 5 - U1)", [(4.3, 1.3), (0, 5.3)]),
        ("5 - U1 - 4 * (U0 <= -3)", [(-3.3, 1.3), (0, 5.3)]),
    ],
)
def test_the_regions_that_a_formula_shows(g, centres):
    with np.errstate(all="ignore"):
        found = distinct(branch_centres(Margin(checked(standard(g, 2)).limit_state()), SILENT))
    assert np.array(sorted(found.T.round(1).tolist())) == pytest.approx(np.array(sorted(centres)))


def test_neither_order_nor_mirroring_matters():
    random, exact = np.random.default_rng(3), 1 - np.prod(special.ndtr(np.linspace(5, 5.3, 20)))
    for _ in range(2):
        margins = [f"{beta} {random.choice(['+', '-'])} U{i}" for i, beta in enumerate(np.linspace(5, 5.3, 20))]
        assert_right(solve(standard(f"min({', '.join(random.permutation(margins))})", 20)), exact)


@pytest.mark.parametrize("sign", [1, -1])
def test_a_count_of_failed_members_that_is_nearly_always_zero(sign):
    g = f"{sign} * (2.5 - ({' + '.join(f'(U{i} + 3 * U0 > 15)' for i in range(1, 17))}))"
    u = np.linspace(0, 9, 901)
    exact = stats.norm.pdf(u) @ stats.binom.sf(2, 16, stats.norm.sf(15 - 3 * u)) * 0.01
    pf = solve(standard(g, 17))["pf"]
    assert (pf if sign > 0 else 1 - pf) == pytest.approx(exact, rel=0.05)


def test_many_regions_of_survival():
    result = solve(standard(f"max({names(0, 20)}) - 5", 20))
    assert 1 - result["pf"] == pytest.approx(20 * stats.norm.sf(5), rel=0.04)


def test_many_design_points_on_a_smooth_surface():
    """A sum of high even powers has two design points for each term."""
    g = "1" + "".join(f" - (U{i} / 5.5)^40" for i in range(16))
    # The sum passes 1 when its greatest term does: each other term is below 1e-5 in all but 1 case of 25 000.
    assert_right(solve(standard(g, 16)), 32 * stats.norm.sf(5.5))


def test_regions_that_no_search_finds_are_left_to_subset_simulation(monkeypatch):
    for search in ("branch_centres", "centres_from"):
        monkeypatch.setattr(density, search, lambda margin, *_: np.zeros((margin.size, 0)))
    state = checked(standard(f"6 - max({names(0, 60)})", 60)).limit_state()
    check = check_form(state, find_design_points(state), Plan(effort=0.05))
    assert check.outcome == "corrected"
    assert abs(math.log(check.pf / (60 * stats.norm.sf(6)))) < 3 * check.estimate.sought_cov < 0.75


def test_where_the_work_runs_out_the_interval_is_given():
    data = standard(f"0.4 - min({names(0, 20)})", 20) | {"methods": ["importance_sampling"], "samples": 20_000}
    result = solve(data)
    low, high = result["methods"][result["method"]]["interval"]
    assert low < stats.norm.sf(0.4) ** 20 < high
    assert any("reached a COV of only" in text and "at 95 % confidence" in text for text in result["warnings"])


@pytest.mark.parametrize(("cov", "outcome"), [(0.01, "confirmed"), (0.2, "inconclusive")])
def test_a_rough_simulation_confirms_nothing(cov, outcome):
    estimate = Estimate("subset", 1, False, (averaged_stage(stats.norm.sf(5), cov, 1000),), cov)
    check = Check("replaced", 5.0, False, None, estimate)
    assert (check.against(5.0).outcome, check.against(5.5).outcome) == (outcome, "corrected")
