"""Correlations of exactly 1, and smooth fields, against closed forms."""

import math
from itertools import combinations

import numpy as np
import pytest
from scipy import stats
from support import ROOT, checked, printed, solve, solve_file

from shiprel_core import InputError
from shiprel_core.probability.families import from_moments
from shiprel_core.probability.nataf import cholesky_factor, pearson


def moments(family, mean, std):
    return {"distribution": family, "mean": mean, "std": std}


def case(g, variables, correlations, **keys):
    return {"kind": "limit_state", "name": "Case", "g": g, "variables": variables, "correlations": correlations, **keys}


def field(size, digits=17):
    """Gaussian correlation along a line, whose matrix is singular to machine precision."""
    return [[f"t{i}", f"t{j}", round(math.exp(-0.01 * (i - j) ** 2), digits)] for i, j in combinations(range(size), 2)]


def test_a_smooth_field():
    result = solve_file(ROOT / "tests" / "trials" / "probability" / "11-singular-correlation.shiprel")
    assert (result["pf"], result["warnings"]) == (printed("1.7204e-4"), [])
    alpha = list(result["methods"]["form"]["alpha"].values())
    assert alpha == pytest.approx([-(20**-0.5)] * 20)


@pytest.mark.parametrize(("rho", "std"), [(1, 10), (-1, 70)])
def test_two_variables_that_move_as_one(rho, std):
    variables = {"R": moments("normal", 200 + 3 * std, 30), "S": moments("normal", 200, 40)}
    methods = ["auto", "fosm", "sorm", "importance_sampling", "directional", "latin_hypercube"]
    found = solve(case("R - S", variables, [["R", "S", rho]], methods=methods, samples=20_000))["methods"]
    for entry in found.values():
        assert entry["pf"] == pytest.approx(stats.norm.sf(3), rel=4 * entry.get("cov", 1e-6))


@pytest.mark.parametrize("order", ["ABS", "SBA", "BSA"])
def test_skewed_variables_of_one_shape_in_any_order(order):
    variables = {"A": moments("lognormal", 100, 10), "B": moments("lognormal", 200, 20), "S": 210}
    result = solve(case("A + B - S", {name: variables[name] for name in order}, [["A", "B", 1]]))
    sigma = math.sqrt(math.log1p(0.01))
    assert result["beta"] == pytest.approx((math.log(300 / 210) - sigma**2 / 2) / sigma)


def test_variables_of_different_shapes_cannot_reach_1():
    variables = {"N": moments("normal", 0, 1), "E": moments("exponential", 1, 1)}
    with pytest.raises(InputError, match=r"At 0\.903 either variable fixes the other"):
        checked(case("9 - N - E", variables, [["N", "E", 1]]))


def test_a_rounded_field_is_mended_and_says_so():
    variables = {f"t{i}": moments("normal", 12, 0.7) for i in range(20)}
    result = solve(case(f"({' + '.join(variables)}) / 20 - 10", variables, field(20, 3), methods=["form"]))
    assert result["pf"] == pytest.approx(1.7204e-4, rel=0.01)
    assert any("moved back by at most" in text for text in result["warnings"])


def test_a_lognormal_field_keeps_its_correlations():
    thickness = from_moments("lognormal", 1, 0.3)
    factor = cholesky_factor({f"t{i}": thickness for i in range(20)}, field(20))
    reached = [pearson(thickness, thickness, min(1, rho)) for rho in (factor @ factor.T)[0]]
    assert reached == pytest.approx(np.exp(-0.01 * np.arange(20) ** 2), abs=0.005)


@pytest.mark.parametrize("last", [0.6, -1])
def test_an_impossible_set_is_still_refused(last):
    variables = {name: moments("normal", 0, 1) for name in "ABC"}
    with pytest.raises(InputError, match="cannot all hold at once"):
        checked(case("9 - A - B - C", variables, [["A", "B", 0.9], ["A", "C", 0.9], ["B", "C", last]]))


@pytest.mark.parametrize("logic", [{}, {"parallel": True}])
def test_modes_whose_strengths_move_as_one(logic):
    """The weaker then always fails first, so a series has its Pf and a parallel system the other's."""
    variables = {"A": moments("normal", 350, 30), "B": moments("normal", 400, 30), "S": moments("normal", 200, 40)}
    modes = [{"name": name, "g": f"{name} - S"} for name in "AB"]
    system = {"kind": "event_system", "name": "Pair", "modes": modes, "variables": variables}
    result = solve(system | logic | {"correlations": [["A", "B", 1]]})
    assert result["pf"] == pytest.approx(stats.norm.sf(4 if logic else 3), rel=0.05)
