"""Correlated modes against reference values, brute force and direct simulation.

Reference probabilities are held to 1 % and entropies to 0.02 bit.
"""

import math

import brute_force
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats
from support import checked, example, example_data, outside, printed, solve, solve_file

from shiprel_core import Cancelled, run_analysis

NODES = np.linspace(-9, 12, 1401)
WEIGHTS = stats.norm.pdf(NODES) * (NODES[1] - NODES[0])
U = {"distribution": "normal", "mean": 0, "std": 1}


def near(value):
    return pytest.approx(value, rel=0.01)


def bits(value):
    return pytest.approx(value, abs=0.02)


def one_load(betas, shares, **keys):
    """Mode i is beta_i - share_i S - own_i Z_i, where a beta may be a list by the number of members lost."""
    modes = [{"name": f"m{i}", "g": f"b{i} - {a} * S - {math.sqrt(1 - a * a)} * Z{i}"} for i, a in enumerate(shares)]
    variables = {"S": U} | {f"Z{i}": U for i in range(len(betas))} | {f"b{i}": beta for i, beta in enumerate(betas)}
    return {"kind": "event_system", "name": "", "modes": modes, "variables": variables, "direct_samples": 0, **keys}


def test_deck_panel_with_a_shared_load():
    result = solve_file(example("shared-load"))
    first, apart = result["levels"][0], result["independent"]
    assert (1 - first["p_intact"], first["p_collapse"], result["pf"]) == near((1 - 0.991250, 0.0057128, 0.0066671))
    assert abs(result["pf"] - 0.0066671) <= result["errors"]["pf"] + 1e-7
    assert (apart["levels"][0]["p_intact"], apart["levels"][0]["p_collapse"]) == (
        printed("0.989902"),
        printed("0.0062744"),
    )
    assert apart["pf"] == printed("0.0063714")
    low, high = result["bounds"]["ditlevsen"]
    assert result["bounds"]["cornell"][0] < low < 1 - 0.991250 < high < result["bounds"]["cornell"][1]


@pytest.mark.parametrize("source", ["dimensions", "formulas"])
def test_pillar(source):
    result = solve_file(example("07-pillar") if source == "dimensions" else outside("cases", "pillar.shiprel"))
    assert (result["pf"], result["robustness"]) == (near(0.27474), bits(1.9434))


def test_direct_simulation_gives_the_pillar_without_linearising():
    result = solve(example_data("07-pillar") | {"direct_samples": 2_000_000})
    assert result["simulation"]["pf"] == pytest.approx(0.27474, abs=4 * math.sqrt(0.27474 * 0.72526 / 2e6))
    assert result["pf_planes"] == pytest.approx(0.27675, rel=0.001)


def test_pillar_sections():
    values = solve_file(example("07-pillar"))["values"]
    assert (values["A"], values["sigma_cx"], values["sigma_cy"]) == (900, printed("202.4"), printed("219.3"))
    tube = {"kind": "pillar", "name": "", "section": "tube", "diameter": 100, "wall": 1, "length": 4000, "load": 9}
    result = solve(tube | {"end_factor": 2})
    assert result["values"]["sigma_cx"] == pytest.approx(math.pi**2 * 206000 * (100**2 + 98**2) / 16 / 8000**2)
    assert "may buckle locally" in result["warnings"][0]


@pytest.mark.parametrize(("side", "robustness"), [(18, 1.397), (20, 1.581), (25, 1.944), (28, 2.051), (30, 2.071)])
def test_pillar_study(side, robustness):
    assert solve(example_data("07-pillar") | {"width": side, "depth": 900 / side})["robustness"] == bits(robustness)


@pytest.mark.parametrize(
    "keys",
    [
        {"modes": [{"name": "A", "g": "2 - X"}, {"name": "B", "g": "2 - Y"}], "correlations": [["X", "Y", 0.5]]},
        {"modes": [{"name": "A", "g": "2 - X"}, {"name": "B", "g": "2 - X / 2 - sqrt(0.75) * Y"}]},
        one_load([2, 2], [math.sqrt(0.5)] * 2),
    ],
)
def test_two_linear_margins(keys):
    data = {"kind": "event_system", "name": "", "variables": {"X": U, "Y": U}, **keys}
    events = run_analysis(checked(data)).system.state(0).likeliest(4)
    assert [p for p, _ in events[1:]] == near([1.86972e-2, 1.86972e-2, 4.05295e-3])
    assert (solve(data)["pf"], solve(data | {"parallel": True})["pf"]) == near((4.14473e-2, 4.05295e-3))
    assert solve(data)["bounds"]["ditlevsen"] == [printed("4.14473e-2")] * 2


def test_modes_given_by_probability_stay_independent():
    data = example_data("published")
    assert solve(data | {"dependence": "correlated"}) == solve(data)


@settings(max_examples=30)
@given(st.data())
def test_levels_agree_with_brute_force(data):
    size = data.draw(st.integers(2, 4))
    shares = data.draw(st.lists(st.floats(-0.5, 0.95).map(lambda a: round(a, 2)), min_size=size, max_size=size))
    betas = data.draw(st.lists(st.lists(st.floats(0.5, 2.5), min_size=4, max_size=4), min_size=size, max_size=size))
    spare, most = data.draw(st.integers(0, size - 1)), data.draw(st.sampled_from([1, 3]))
    owners = [f"m{i}" for i in range(size)]
    limits = {"redundant": owners[:spare], "max_lost": most} if spare else {}
    found = run_analysis(checked(one_load(betas, shares, **limits)))
    result, a = found.to_json(), np.array(shares)[:, None]

    def thresholds(lost):
        return stats.norm.cdf((np.array(betas)[:, len(lost), None] - a * NODES) / np.sqrt(1 - a * a))

    every = brute_force.histories(
        thresholds, owners, lambda lost: lost <= set(owners[:spare]) and len(lost) <= most, NODES, WEIGHTS
    )
    for number, level in enumerate(result["levels"], 1):
        own = {
            outcome: [p for n, kind, p, _ in every if (n, kind) == (number, outcome)]
            for outcome in ("intact", "transitive", "collapse")
        }
        for outcome, chances in own.items():
            assert level[f"p_{outcome}"] == pytest.approx(sum(chances), rel=0.01, abs=1e-8)
        ended = [p for n, kind, p, _ in every if n == number or (n < number and kind != "transitive")]
        assert level["entropy"] == bits(brute_force.entropy(ended))
        assert level["intact_redundancy"] == bits(brute_force.entropy(own["intact"]))
        weights = sorted(p for n, kind, p, _ in every if (n, kind) == (number - 1, "transitive") and p > 1e-9) or [
            1
        ] * (number == 1)
        paths = [path.weight for node in found.system.levels[number - 1].nodes for path in found.system.paths(node, 50)]
        assert sorted(paths)[len(paths) - len(weights) :] == pytest.approx(weights, rel=0.01, abs=1e-8)
    assert result["reliability"] + result["pf"] == pytest.approx(1, abs=1e-10)
    first = result["levels"][0]["p_collapse"]
    left = (1 - first) * result["redundancy"] + first * result["robustness"]
    assert left == pytest.approx(result["entropy"] - result["measures"]["outcome_entropy"], abs=1e-9)


@pytest.mark.parametrize(("beta", "needed"), [(3, 1), (2, 5), (7.5, 1)])
def test_sixty_equal_modes_by_counting(beta, needed):
    """Events with the same number of failures are equally likely, which gives the entropy without listing them."""
    counts = np.arange(61)[:, None]
    limit = (beta - 0.8 * NODES) / 0.6
    each = np.exp(counts * stats.norm.logsf(limit) + (60 - counts) * stats.norm.logcdf(limit)) @ WEIGHTS
    mass = np.array([float(math.comb(60, k)) for k in range(61)]) * each
    pf = mass[needed:].sum()
    robustness = -(mass[needed:] * np.log2(each[needed:] / pf)).sum() / pf
    result = solve(one_load([beta] * 60, [0.8] * 60, min_failures=needed))
    assert result["pf"] == pytest.approx(pf, rel=0.01, abs=0)
    assert abs(result["robustness"] - robustness) <= 1.5 * result["errors"]["robustness"] + 1e-6 < 0.05


def test_many_routes_agree_with_direct_simulation():
    names = [f"m{i}" for i in range(10)]
    data = one_load([[2.2, 2.0, 1.8, 1.6]] * 10, [0.6] * 10, redundant=names, max_lost=3, max_adjacent=2)
    result = solve(data | {"direct_samples": 1_000_000})
    for level, simulated in zip(result["levels"], result["simulation"]["levels"], strict=True):
        for key, p in simulated.items():
            assert abs(level[key] - p) <= 4 * math.sqrt(level[key] / 1e6) + level["errors"][key]
    assert result["simulation"]["outcome"] == "confirmed"


def test_a_panel_corrected_by_simulation_agrees_with_its_direct_simulation():
    result = solve(example_data("sea-panel") | {"simulation": "correct"})
    assert result["simulation"]["outcome"] == "confirmed"
    assert all(mode["pf"] == pytest.approx(mode["check"]["pf_simulated"]) for mode in result["modes"][1:5])
    assert result["levels"][0]["p_collapse"] < result["independent"]["levels"][0]["p_collapse"]


def test_neighbours_in_a_panel():
    data = example_data("sea-panel") | {"max_adjacent": 1}
    data["members"][4]["redundant"] = True  # HP1 is next to HP3, and the girder parts it from HP2
    lost = [each["lost"] for each in solve(data)["configurations"]]
    assert lost == [[], ["HP2"], ["HP1"], ["HP3"], ["HP2", "HP1"], ["HP2", "HP3"]]


def test_it_can_be_cancelled_at_any_stage():
    analysis = checked(example_data("shared-load"))
    for stage in (0.1, 0.5, 0.72, 0.84):
        seen = [0.0]
        with pytest.raises(Cancelled):
            run_analysis(analysis, progress=seen.append, cancel=lambda seen=seen, stage=stage: seen[-1] > stage)


def formulas(modes, names, **keys):
    modes = [{"name": name, "g": g} for name, g in modes.items()]
    variables = dict.fromkeys(names, U) | keys.pop("constants", {})
    return solve(
        {"kind": "event_system", "name": "", "modes": modes, "variables": variables, "direct_samples": 0, **keys}
    )


def test_thirty_separate_loads_are_all_found():
    modes = {f"{side}{i}": f"{beta} - S{i}" for i in range(30) for side, beta in (("a", 4.5), ("b", 5))}
    assert formulas(modes, [f"S{i}" for i in range(30)])["pf"] == pytest.approx(30 * stats.norm.sf(4.5), rel=0.03)


def test_a_collapse_that_needs_three_rare_loads_at_once():
    modes = {f"{side}{i}": f"{beta} - S{i}" for i in range(3) for side, beta in (("a", 4), ("b", 3.5))}
    result = formulas(modes, ["S0", "S1", "S2"], parallel=True)
    assert abs(result["pf"] - stats.norm.sf(4) ** 3) < result["errors"]["pf"] < 0.03 * result["pf"]


def test_four_of_ten_under_a_weak_common_load():
    each = stats.norm.sf((3.5 - math.sqrt(0.2) * NODES) / math.sqrt(0.8))
    result = solve(one_load([3.5] * 10, [math.sqrt(0.2)] * 10, min_failures=4))
    assert result["pf"] == pytest.approx(WEIGHTS @ stats.binom.sf(3, 10, each), rel=0.02, abs=0)


def test_fussell_vesely_of_a_mode_that_is_fatal_alone_is_exact():
    result = solve(one_load([2, 6], [0.6, 0.6]))
    rare = next(each for each in result["importance"] if each["mode"] == "m1")
    assert rare["fussell_vesely"] == pytest.approx(stats.norm.sf(6) / result["pf"], rel=1e-5, abs=0)
