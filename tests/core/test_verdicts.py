"""Verdicts, and targets with their periods. The examples' verdicts are checked where their reports are."""

from dataclasses import dataclass

import numpy as np
import pytest
from scipy import stats
from support import checked, example, example_data, mr_tanker, of_ship
from verdicts import assert_one_verdict

from shiprel_core import InputError, load_project, project_from_data, run_analysis, save_project
from shiprel_core.analyses.base import Result, load_kind
from shiprel_core.analyses.common.target import Aim, beside
from shiprel_core.analyses.kinds import REGISTERED
from shiprel_core.analyses.report import project_report
from shiprel_core.project.remedies import with_remedy
from shiprel_core.report.blocks import Judgement, Paragraph, Remedy, Table, Verdict
from shiprel_core.rules.targets import TARGETS

LOAD = {"distribution": "normal", "mean": 200, "std": 40}
BAR = {"kind": "limit_state", "name": "Bar", "g": "R - S", "variables": {"R": 300, "S": LOAD}}  # β = 2.5
PILLAR = {
    "kind": "pillar",
    "name": "Post",
    "section": "tube",
    "diameter": 168.3,
    "wall": 4,
    "length": 3000,
    "load": 400,
}
COARSE = {"draws": 0, "element_size": 2000, "curvature_step": 0.05}


def run(data):
    result = run_analysis(checked(data))
    assert_one_verdict(result)
    return result


def modes(*betas, **keys):
    own = [{"name": f"M{index}", "beta": beta} for index, beta in enumerate(betas)]
    return {"kind": "event_system", "name": "System", "modes": own} | keys


def study(*designs, **keys):
    data = {"format": 2, "analysis": list(designs), "study": [{"name": "Study"} | keys]}
    result = run_analysis(project_from_data(data).studies[0])
    assert_one_verdict(result)
    return result


def test_a_limit_state_is_met_or_not_or_has_no_target():
    words = [run(BAR | keys).judged.word for keys in ({"target_beta": 2.4}, {"target_beta": 2.6}, {})]
    assert words == ["MET", "NOT MET", "NO TARGET"]
    assert [run(BAR | keys).judged.period for keys in ({}, {"period_years": 20})] == ["not stated", "20 years"]


def test_a_bound_decides_on_its_own_side_only():
    """No failure in 1000 samples puts Pf under 3e-3 or so, which is a β over 2.7."""
    safe = BAR | {"variables": {"R": 500, "S": LOAD}, "methods": ["monte_carlo"], "samples": 1000}
    assert [run(safe | {"target_beta": target}).met for target in (2, 4)] == [True, None]


def test_a_mode_is_judged_by_its_simulation_where_form_is_on_the_wrong_side():
    """FORM sees one of the two tails and gives β = 2. Both together give 1.69."""
    normal = {"X": {"distribution": "normal", "mean": 0, "std": 1}}
    data = modes() | {"modes": [{"name": "Both ways", "g": "2 - abs(X)"}], "variables": normal}
    result = run(data | {"dependence": "independent", "simulation": "check", "target_beta": 1.85})
    assert result.met is False and "by simulation: β 1.69" in result.judged.governs
    assert result.mode_table(0).rows[0][-1].startswith("below")


def test_a_system_says_when_it_is_weaker_as_a_whole_than_its_modes():
    result = run(modes(*[2.1] * 10))
    assert result.met and f"whole system has β {stats.norm.ppf(stats.norm.cdf(2.1) ** 10):.2f}" in result.judged.governs


@pytest.mark.parametrize("data", [PILLAR, example_data("07-pillar")])
def test_a_pillars_remedy_is_the_least_that_meets_it(data):
    changes = {place[0]: value for place, value in run(data).judged.remedy.edits}
    assert run(data | changes).met is True
    assert run(data | {key: value - 0.5 for key, value in changes.items()}).met is False


def test_a_limit_states_remedy_meets_it():
    data = BAR | {"target_beta": 3, "solve_for": "R"}
    mended = with_remedy({0: data}, 0, run(data).judged.remedy)[0]
    assert mended["variables"]["R"] == pytest.approx(200 + 3.02 * 40, abs=0.3) and run(mended).met


def test_a_remedy_edits_the_analysis_and_its_ship_or_nothing():
    tables = {0: {"kind": "ship", "name": "S", "strakes": [{"thickness": 9}]}, 1: {"kind": "section", "ship": "S"}}
    edits = ((("ship", "strakes", 0, "thickness"), 12), (("rule", "damaged_factor"), 1.2))
    edited = with_remedy(tables, 1, Remedy("", edits))
    assert (edited[0]["strakes"], edited[1]["rule"]) == ([{"thickness": 12}], {"damaged_factor": 1.2})
    assert tables[0]["strakes"] == [{"thickness": 9}]
    with pytest.raises(InputError, match=r"no ship\.strakes\.5"):
        with_remedy(tables, 1, Remedy("", ((("ship", "strakes", 5, "thickness"), 12),)))


@pytest.mark.parametrize(("sagging", "met"), [(720, True), (2200, False)])
def test_a_hull_girder_that_meets_its_target_must_also_meet_the_rule(sagging, met):
    girder = {"kind": "hull_girder", "simulate": False, "target_beta": 0, "damage": [], "smith": COARSE}
    project = of_ship(mr_tanker(still_water_sagging=sagging), {"kind": "section", **COARSE}, girder)
    section, girder = map(run_analysis, project.analyses)
    usage = max(each["usage"] for each in section.to_json()["rule_checks"] if each["check"] == "Ultimate")
    assert girder.to_json()["rule_usage"] == pytest.approx(usage) and f"usage {usage:.2f}" in girder.judged.governs
    assert girder.metric("beta_intact") > 0 and girder.met is section.met is met
    assert_one_verdict(section)
    assert_one_verdict(girder)


def test_a_section_with_no_rule_check_is_not_known_and_an_overloaded_ship_not_met():
    ship = mr_tanker(still_water_sagging=None, still_water_hogging=None)
    assert run_analysis(of_ship(ship, {"kind": "section", **COARSE}).analyses[0]).judged.word == "NOT KNOWN"
    ship = load_project(example("14-mr")).to_data()["ship"][0] | {"still_water_sagging": 100}
    flooding = run_analysis(of_ship(ship, {"kind": "flooding"}).analyses[0])
    assert flooding.met is False
    assert_one_verdict(flooding)


def test_studies_answer_for_the_design_that_they_choose():
    bar = BAR | {"target_beta": 3, "methods": ["form"]}
    vary = [{"input": "R", "start": 260, "stop": 340, "step": 10}]
    search = {"kind": "optimise", "analysis": "Bar", "goal": "weight", "weight": "R", "no_heavier": False, "vary": vary}
    limits = ([], [{"of": "beta", "least": 3.2}], [{"of": "beta", "least": 9}])
    assert [study(bar, **search, limits=each).met for each in limits] == [True, True, False]
    strong = bar | {"name": "Strong", "variables": {"R": 340, "S": LOAD}}
    compared = study(bar, strong, kind="compare", analyses=["Bar", "Strong"])
    assert compared.met and compared.warnings[0].startswith('"Bar" is not met')
    ageing = {"kind": "corrosion", "analysis": "Bar", "wasting": ["R"], "rate": 4, "coating_life": 0}
    assert [study(bar, **ageing, years=years).met for years in (4, 6)] == [True, False]  # β = 2.5 − 0.1 a year


@pytest.mark.parametrize("own", [None, Judgement(True, "All is well"), Judgement(False, "Too thin")])
def test_no_kind_can_fail_without_a_warning(own):
    @dataclass(frozen=True, eq=False)
    class Forgetful(Result):
        data = headlines = summary = chapter = staticmethod(dict)

        def verdicts(self):
            return [Verdict("Usage", "1.2", "≤ 1", False)]

        def judgement(self):
            return own

    result = Forgetful(checked(BAR), ())
    assert result.met is False and result.warnings[0].startswith("Not met.")


def test_collapse_is_said_of_a_pillar_but_not_of_a_general_system():
    def words(data):
        blocks = project_report("", "", [run(data)]).blocks
        texts = [(each.columns, each.rows) if isinstance(each, Table) else getattr(each, "text", "") for each in blocks]
        bars = [(bar.label, bar.note) for each in blocks for bar in getattr(each, "bars", ())]
        named = [(getattr(each, "caption", ""), getattr(each, "failure", "")) for each in blocks]
        return str([texts, bars, named]).lower()

    assert "collaps" not in words(modes(2, 3, 3, redundant=["M1"])) + words(modes(2, 3, parallel=True))
    assert "collapse pf" in words(PILLAR)


def test_the_published_targets():
    assert [each.beta for each in TARGETS.values() if each.period == "lifetime"] == [3.5, 2.5, 2, 4, 3, 2.5]
    yearly = [stats.norm.sf(each.beta) for each in TARGETS.values() if each.period == "year"]
    assert yearly == pytest.approx([1e-3, 1e-4, 1e-4, 1e-5, 1e-5, 1e-6, 1e-3], rel=0.003)


@pytest.mark.parametrize(
    ("source", "years", "pf", "met", "is_said"),
    [
        ("dnv_redundant", 1, 0.9e-3, True, False),
        ("dnv_redundant", 1, 1.1e-3, False, False),
        ("dnv_redundant", 25, 0.9e-3, True, True),
        ("dnv_redundant", 25, 2e-2, None, True),
        ("dnv_redundant", 25, 3e-2, False, True),
        ("mansour_panel", 25, 6e-3, True, False),  # β = 2.5 is a Pf of 6.21e-3
        ("mansour_panel", 1, 2e-4, True, True),
        ("mansour_panel", 1, 3e-4, None, True),
        ("mansour_panel", 1, 7e-3, False, True),
        ("mansour_panel", None, 1e-9, None, True),
    ],
)
def test_a_target_of_another_period_decides_only_what_follows(source, years, pf, met, is_said):
    period = {"period_years": years} if years else {}
    result = run(modes(float(stats.norm.isf(pf)), target_source=source, **period))
    assert result.met is met and any(text.startswith("The target is a") for text in result.warnings) is is_said


def test_no_dependence_between_years_can_turn_a_verdict():
    """A life's Pf lies between that of one year, if the years fail together, and their sum."""
    random = np.random.default_rng(1)
    yearly, lifetime = TARGETS["dnv_redundant"], TARGETS["mansour_plate"]
    for year, share in zip(10 ** random.uniform(-5, -1.5, 200), random.uniform(1, 25, 200), strict=True):
        of_year, of_life = stats.norm.isf([year, year * share])
        assert Aim(yearly.beta, yearly, 25).met(of_life) in (None, of_year >= yearly.beta)
        assert Aim(lifetime.beta, lifetime, 1).met(of_year) in (None, of_life >= lifetime.beta)


def test_a_picked_target_is_saved_and_printed_and_cannot_be_contradicted(tmp_path):
    project = project_from_data({"format": 2, "analysis": [modes(3, target_source="mansour_panel", period_years=25)]})
    save_project(project, tmp_path / "a.shiprel")
    (analysis,) = load_project(tmp_path / "a.shiprel").analyses
    assert (analysis.target_beta, analysis.target_source) == (2.5, "mansour_panel")
    blocks = project_report("", "", [run_analysis(analysis)]).blocks
    assert any(isinstance(each, Paragraph) and "Mansour (1997)" in each.text for each in blocks)
    for keys, message in (({"target_beta": 2}, "Leave one out"), ({"target_source": "mansur"}, "Unknown target")):
        with pytest.raises(InputError, match=message):
            analysis.changed(**keys)


def test_format_1_keeps_its_keys():
    data = project_from_data({"format": 1, "analysis": [BAR, modes(3), example_data("aframax")]}).to_data()
    assert not any({"target_source", "period_years"} & each.keys() for each in data["analysis"])


@pytest.mark.parametrize("kind", REGISTERED)
def test_every_target_can_be_picked(kind):
    for record in filter(None, (load_kind(kind).inputs, load_kind(kind).on_ship)):
        assert ("target_beta" in record.model_fields) == ("target_source" in record.model_fields)


def test_rounding_never_hides_the_side_of_a_limit():
    shown = [beside(*pair) for pair in ((2.4996, 2.5), (1.004, 1), (2.5, 2.5), (2.31, 2.5), (3.0896, 3.09))]
    assert shown == ["2.4996", "1.004", "2.50", "2.31", "3.0896"]
