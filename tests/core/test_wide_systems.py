"""Systems with too many orders of loss to list, against brute force, scalar code and plain sampling."""

import math
import tomllib
from itertools import product

import brute_force
import numpy as np
import pytest
from exact_systems import WEIGHTS, at_nodes, unit_variable
from support import ROOT, checked, solve
from wide_decks import wide_deck

from shiprel_core import Cancelled, run_analysis
from shiprel_core.analyses.base import load_kind
from shiprel_core.analyses.panel.cases import PanelModel
from shiprel_core.analyses.panel.sampling import PanelFunctions
from shiprel_core.analyses.system import tables
from shiprel_core.events.logic import Redundancy
from shiprel_core.events.simulated.sparing import can_spare, chance_of_too_many, ways_by_count
from shiprel_core.monitor import Monitor


def trial(name):
    return tomllib.loads((ROOT / "tests" / "trials" / "ships" / f"{name}.shiprel").read_text("utf-8"))["analysis"][0]


@pytest.mark.parametrize("seed", range(20))
def test_what_can_be_spared_agrees_with_listing(seed):
    random = np.random.default_rng(seed)
    limits = (int(each) or None for each in random.integers(0, [7, 3]))
    redundancy = Redundancy(tuple("abcdef"), tuple((random.random(6) < 0.8).tolist()), *limits)
    every, chances = np.array(list(product((False, True), repeat=6))).T, random.random((6, 1))
    spared = np.array([redundancy.allows(np.flatnonzero(lost).tolist()) for lost in every.T])
    assert (can_spare(redundancy, every) == spared).all()
    assert ways_by_count(redundancy, [1] * 6) == np.bincount(every.sum(axis=0)[spared]).tolist()
    gone = every[:, [random.choice(np.flatnonzero(spared))]]
    each = np.where(every, np.where(gone, 1, chances), np.where(gone, 0, 1 - chances)).prod(axis=0)
    assert chance_of_too_many(redundancy, np.log1p(-chances), gone) == pytest.approx(each[~spared].sum(), abs=1e-14)


@pytest.mark.parametrize(
    ("members", "limits"),
    [(["A", "A", "B", "C", "D", "Keel"], {}), (list("ABCDEF"), {"max_lost": 3, "max_adjacent": 2})],
    ids=["listed", "grouped"],
)
def test_sampled_levels_agree_with_brute_force(members, limits):
    """Unlike members with skewed strengths under a skewed load."""
    spare, shares = sorted(set(members) - {"Keel"}), [1, 1.15, 1.3, 1.5, 1.8]
    means = [150 + 9 * i + 60 * (member == "Keel") for i, member in enumerate(members)]
    variables = {f"R{i}": {"distribution": "weibull", "mean": mean, "cov": 0.15} for i, mean in enumerate(means)}
    variables |= {"S": {"distribution": "gumbel", "mean": 70, "cov": 0.2}, "k": shares}
    modes = [{"name": f"m{i}", "member": member, "g": f"R{i} - k * S"} for i, member in enumerate(members)]
    data = {"kind": "event_system", "name": "", "modes": modes, "variables": variables, "redundant": spare, **limits}
    found = run_analysis(checked(data))
    loads, strength = 70 * at_nodes(unit_variable("gumbel", 0.2))[::4], unit_variable("weibull", 0.15)
    holding = [strength.sf(share * loads / np.array(means)[:, None]) for share in shares]

    def spared(lost):
        in_a_row = any(set(spare[i : i + 3]) <= lost for i in range(len(spare) - 2))
        return "Keel" not in lost and not (limits and (len(lost) > 3 or in_a_row))

    every = brute_force.histories(lambda lost: holding[len(lost)], members, spared, loads, 4 * WEIGHTS[::4])
    levels = found.to_json()["levels"]
    assert len(levels) == max(number for number, *_ in every)
    for number, level in enumerate(levels, 1):
        own = {
            kind: [p for n, k, p, _ in every if (n, k) == (number, kind)]
            for kind in ("intact", "transitive", "collapse")
        }
        exact = {f"p_{kind}": sum(chances) for kind, chances in own.items()}
        ended = [p for n, kind, p, _ in every if n == number or (n < number and kind != "transitive")]
        exact |= {"entropy": brute_force.entropy(ended), "intact_redundancy": brute_force.entropy(own["intact"])}
        for key, value in exact.items():
            assert abs(level[key] - value) <= 2 * level["errors"][key] + 1e-9, (number, key)
        assert level["errors"]["entropy"] < 0.02 and level["errors"]["intact_redundancy"] < 1
        assert level["states"] == len(own["intact"])
    assert any(each.group for each in found.system.configurations) == bool(limits)

    second = found.system.levels[1]
    likeliest = max(p for n, kind, p, _ in every if (n, kind) == (1, "transitive"))
    assert found.system.paths(second.nodes[0], 5)[0].weight == pytest.approx(likeliest, rel=0.05)
    assert found.system.flow(1).p.sum() == pytest.approx(sum(node.weight for node in second.nodes))
    assert found.system.flow(1).p.sum() == pytest.approx(levels[0]["p_transitive"])


def test_forty_members_given_by_probability():
    """No three neighbours may be lost. With so small a Pf, that all but needs them to be lost within three levels."""
    names, chance = [f"m{i}" for i in range(40)], 1e-5
    modes = [{"name": name, "pf": chance} for name in names]
    data = {"kind": "event_system", "name": "", "modes": modes, "redundant": names, "max_adjacent": 2}
    system = run_analysis(checked(data | {"direct_samples": 0})).system
    # Each of the 38 triples can be lost in 13 orders: at once, in two steps in 6 ways, and in three steps in 6.
    assert abs(system.pf - 38 * 13 * chance**3) < 2 * system.pf_error < 0.15 * system.pf


@pytest.mark.parametrize(
    "method",
    [{}, {"plates_after_loss": "merged", "redistribution": "modulus"}, {"scatter": "basic"}],
    ids=["held", "merged", "basic"],
)
@pytest.mark.parametrize("rules", ["dnv_2003", "ur_s35"])
def test_the_margins_of_random_panels_are_those_of_the_workings(method, rules):
    data = wide_deck(5) | {"method": method, "modes": {"fatigue": True}, "rules": rules}
    if rules == "dnv_2003":
        data["members"][3] |= {"known_tripping": 170, "known_bending": 90}
    for index in () if "plates_after_loss" in method else (0, 4):
        data["members"][index]["redundant"] = True
    model, random = PanelModel(checked(data)), np.random.default_rng(1)
    names = np.array(model.panel.redundancy.members)
    lost, columns = random.random((len(names), 12)) < 0.35, np.arange(12)
    functions = PanelFunctions(model, [])
    biases = [each.moments[0] for each in functions.space.distributions]
    margins = np.full((len(model.intact), 12), np.nan)
    for batch in functions.batches(lost):
        values = [np.take(biases, row)[:, None] for row in batch.variables]
        for row, column in np.argwhere(batch.case >= 0):
            parameters = (np.broadcast_to(each, batch.case.shape)[row, column] for each in batch.parameters)
            own = batch.program.value([*(each[row] for each in values), *parameters])
            margins[batch.modes[row], column] = own[min(batch.case[row, column], len(own) - 1)]
    for column in columns:
        expected = dict.fromkeys((case.name for case in model.intact), np.nan)
        for case in model.cases(names[lost[:, column]].tolist()):
            means = {s: case.inputs[s] * getattr(model.panel.uncertainty, key).bias for s, key in case.template.scatter}
            expected[case.name] = case.template.sheet.values(case.inputs | means, ["g"])["g"]
        assert margins[:, column] == pytest.approx(list(expected.values()), nan_ok=True, abs=0.02)


# From 2 million plain samples each, by the direct simulation of the first release, which shares no sampling code.
@pytest.mark.parametrize(
    ("keys", "counted"),
    [({}, 0.08263), ({"method": {"scatter": "basic"}, "modes": {"fatigue": True}}, 0.06503)],
    ids=["stresses", "basic"],
)
def test_four_redundant_longitudinals(keys, counted):
    system = run_analysis(checked(trial("panel-four-redundant") | keys | {"direct_samples": 0})).system
    assert abs(system.pf - counted) <= 2 * system.pf_error <= 0.15 * counted


def test_a_deck_of_many_modes_shows_a_provisional_result():
    def preview(result):
        result.prepare()
        assert len(result.system.first.modes) == 444 and result.solution.provisional and result.judged.met is False
        raise Cancelled

    with pytest.raises(Cancelled):
        load_kind("panel").run(checked(wide_deck(40, 14) | {"rules": "ur_s35"}), Monitor(preview=preview))


def test_seven_redundant_longitudinals():
    result = solve(trial("panel-seven-redundant"))
    direct = result["simulation"]
    for level, counted in zip(result["levels"], direct["levels"], strict=True):
        for key, share in counted.items():
            assert abs(level[key] - share) <= 4 * math.sqrt(level[key] / direct["samples"]) + 2 * level["errors"][key]
    assert result["errors"]["pf"] < 0.075 * result["pf"] < result["independent"]["pf"]


def test_a_deck_and_its_mirror_image_are_alike():
    data = wide_deck(6) | {"direct_samples": 0, "max_adjacent": 2}
    one, other = (run_analysis(checked(data | {"members": data["members"][::step]})).system for step in (1, -1))
    assert abs(one.pf - other.pf) <= 2 * math.hypot(one.pf_error, other.pf_error)


def test_forty_unlike_longitudinals():
    result = run_analysis(checked(wide_deck(40)))
    system, direct = result.system, result.solution.direct.collapse
    assert direct.low - system.pf_error < system.pf < direct.high + system.pf_error
    assert system.pf_error < 0.075 * system.pf
    assert system.reliability + system.pf == pytest.approx(1, abs=1e-9)
    # Each longitudinal has four modes, so 15 ways to fail or one to hold.
    assert system.levels[1].states == 16**40 - 1
    assert len(system.configurations) < 60 and system.configurations[-2].title.startswith("Any ")
    assert "±" in tables.levels(system, result.failure_event).rows[1][-1] and result.solution.independent is None


def test_it_can_be_cancelled_while_it_simulates():
    seen = [0.0]
    with pytest.raises(Cancelled):
        run_analysis(checked(wide_deck(6)), progress=seen.append, cancel=lambda: seen[-1] > 0.3)
    assert seen[-1] < 0.65


def test_a_correlated_system_lists_every_level_and_says_that_it_takes_no_cut_off():
    strengths = {f"R{i}": {"distribution": "lognormal", "mean": 200 + 3 * i, "cov": 0.1} for i in range(6)}
    load = {"S": {"distribution": "gumbel", "mean": 100, "cov": 0.1}, "k": [6 / left for left in range(6, 0, -1)]}
    modes = [{"name": name, "g": f"{name} - k * S"} for name in strengths]
    data = {"kind": "event_system", "name": "", "modes": modes, "variables": strengths | load, "direct_samples": 1000}
    found = run_analysis(checked(data | {"redundant": list(strengths)[:5], "cutoff": 1e-5}))
    assert found.warnings[0].startswith("The cut-off is not used")

    result, reached = found.to_json(), len(found.system.levels)
    # The ways to lose up to five members in 0 to 5 steps.
    assert [level["states"] for level in result["levels"]] == [1, 31, 180, 390, 360, 120]
    assert reached < len(result["simulation"]["levels"]) == 6
    for level in result["levels"][reached:]:
        assert level["p_intact"] == level["p_transitive"] == level["p_collapse"] == 0 < level["errors"]["p_collapse"]
        assert (level["entropy"], level["intact_redundancy"]) == (result["levels"][reached - 1]["entropy"], None)
