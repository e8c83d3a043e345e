"""A design of a study has the β and the verdict of its own page, and is feasible only if that is met."""

from dataclasses import replace

import pytest
from scipy import stats
from studying import BAR, bar_beta, outcome, span, studied, sweep_rows
from support import example, example_data

from shiprel_core import load_project, run_analysis
from shiprel_core.analyses.base import check_analysis, load_kind
from shiprel_core.monitor import Monitor
from shiprel_core.project.model import check_study
from shiprel_core.studies import result as study_result

NORMAL = {"distribution": "normal", "mean": 0, "std": 1}
# FORM finds β = A, but the margin curves so much that simulation finds about a half less.
CURVED = {
    "kind": "event_system",
    "name": "Curved",
    "dependence": "independent",
    "modes": [{"name": "Bend", "g": "A - U - 0.2 * V^2 - 0.2 * W^2"}],
    "variables": {"A": 2.1, "U": NORMAL, "V": NORMAL, "W": NORMAL},
}
SPARE = {
    "kind": "event_system",
    "name": "Spare",
    "modes": [{"name": "A", "pf": 0.01}, {"name": "B", "pf": 0.002}],
    "redundant": ["A"],
}


def girder(**changes):
    return example_data("aframax") | {"ultimate_moment": {"new": 8000}, "damage": []} | changes


def buckling():
    stress = {"distribution": "normal", "mean": 150, "std": 20}
    return load_kind("buckling").new() | {"stress_x": stress, "target_beta": 2.5, "assumed": None}


def longitudinal():
    return example_data("longitudinal") | {"dependence": "independent", "target_beta": 1.3}


@pytest.mark.parametrize(
    ("design", "vary"),
    [
        (lambda: BAR | {"methods": ["auto"], "target_beta": 2}, span("A", 0.9, 1.1)),
        (lambda: CURVED, span("A", 2.1, 3.5)),
        (lambda: example_data("07-pillar"), span("load", 150, 80)),
        (lambda: girder(target_beta=3), span("ultimate_moment.new", 7000, 10000)),
        (buckling, span("thickness", 8, 16)),
        (longitudinal, span("plates.thickness", 11, 15)),  # the thin plate fails in a mode that is switched off
    ],
    ids=["limit_state", "event_system", "pillar", "hull_girder", "buckling", "panel"],
)
def test_a_row_and_its_applied_design_agree(design, vary):
    result = run_analysis(studied(design(), kind="sweep", vary=[vary | {"count": 2}], no_less_reliable=False))
    pages = [run_analysis(check_analysis(result.design_data(point))) for point in result.points]
    assert [row["beta"] for row in result.rows()] == pytest.approx([page.beta for page in pages], abs=1e-6)
    assert [row["feasible"] for row in result.rows()] == [page.met for page in pages] == [False, True]


def test_a_girders_rows_are_provisional_until_they_are_simulated(monkeypatch):
    monkeypatch.setattr(study_result, "PREVIEW_SECONDS", 0)
    study, shown = studied(girder(), kind="sweep", vary=[span("ultimate_moment.new", 8000, 9000, count=2)]), []
    final = load_kind("sweep").run(study, Monitor(preview=shown.append))
    first, by_form = shown[0], shown[1]
    assert first.rows()[1]["reason"] == "Still to come." and first.partial
    assert "no answer" not in [series.label for series in first.charts[0].series]
    assert all(row["reason"].startswith("Provisional") and not row["feasible"] for row in by_form.rows())
    assert by_form.rows()[0]["beta"] > final.rows()[0]["beta"] == final.present.number("beta")
    assert not final.partial


def test_a_search_by_form_ends_on_the_thinnest_deck_that_simulation_passes():
    project = load_project(example("own-tanker")).upgraded()
    design = next(each for each in project.analyses if each.kind == "hull_girder")
    design = design.changed(damage=(), flooding=None, target_beta=2.78)
    data = load_kind("optimise").new(design) | {"vary": [span("ship.tanker.deck", 15, 24)]}
    result = run_analysis(check_study(data, [design]))
    found, best = result.to_json(), result.points[result.chosen]
    thinner = replace(best, values={"ship.tanker.deck": found["best"]["ship.tanker.deck"] - 0.5})
    pages = [run_analysis(check_analysis(result.design_data(point))) for point in (thinner, best)]
    assert [page.met for page in pages] == [False, True] and pages[1].beta == found["best"]["beta"]
    assert run_analysis(pages[0].inputs.changed(simulate=False)).met  # FORM alone would have stopped too soon
    assert len(found["rows"]) < found["screened"] and not any(point.provisional for point in result.points)


def test_a_search_that_is_cancelled_before_any_simulation_says_so():
    study, seen = studied(girder(), kind="optimise", goal="beta", vary=[span("psi", 0.5, 1, step=0.05)]), [0.0]
    result = run_analysis(study, progress=seen.append, cancel=lambda: seen[-1] > 0.2)
    best = result.to_json()["best"]
    assert (best["psi"], best["feasible"], result.met) == (0.5, False, None) and best["reason"].startswith(
        "Provisional"
    )
    assert result.partial and list(result.chapter())


def test_a_new_optimisation_finds_the_lightest_design_at_the_target():
    data = load_kind("pillar").new() | {"target_beta": 3, "dependence": "independent", "direct_samples": 0}
    pillar = check_analysis(data)
    study = check_study(load_kind("optimise").new(pillar), [pillar])
    result = run_analysis(study)
    wall = result.to_json()["best"]["wall"]
    assert study.goal == "weight" and result.met and result.criteria == ["weight", "beta"]
    assert [run_analysis(pillar.changed(wall=each)).met for each in (wall - 0.5, wall)] == [False, True]
    paid = {row[0] for row in result.against_present(result.points[0]).rows if row[3]}
    assert "Index β" in paid and not any("bits" in label for label in paid)
    assert load_kind("optimise").new(check_analysis(SPARE))["goal"] == "beta"


def test_the_target_binds_and_says_by_how_much():
    bar, study = BAR | {"target_beta": 4}, {"kind": "optimise", "goal": "beta", "vary": [span("A", 0.8, 1.2, step=0.1)]}
    found = outcome(bar, **study, no_less_reliable=False)
    assert found["best"] is None and found["verdict"]["met"] is False
    assert f"the target β ≥ 4 (the nearest has {bar_beta(1.2):.3f}, which is {4 - bar_beta(1.2):.3g} too low" in str(
        found
    )
    improved = outcome(bar, **study)
    assert (improved["best"]["A"], improved["best"]["feasible"], improved["verdict"]["met"]) == (1.2, False, False)


def test_a_verdict_that_is_not_known_is_not_feasible():
    found = outcome(BAR | {"target_source": "dnv_redundant"}, kind="sweep", vary=[span("A", 2, 3, count=2)])
    assert not any(row["feasible"] for row in found["rows"]) and "NOT KNOWN" in found["verdict"]["governs"]


def test_entropies_are_compared_only_at_like_beta_and_modes():
    def series(name, *chances):
        modes = [{"name": f"M{index}", "pf": pf} for index, pf in enumerate(chances)]
        return {"kind": "event_system", "name": name, "modes": modes}

    def unlike(*chances):
        found = outcome(series("A", 0.01, 0.01), series("B", *chances), kind="compare", analyses=["A", "B"])
        return [word for word in ("β", "modes") if f"unlike {word}" in str(found["warnings"])]

    assert [unlike(0.015, 0.005), unlike(0.001, 0.001), unlike(*[0.005] * 4)] == [[], ["β"], ["modes"]]
    assert not outcome(SPARE, kind="sweep", vary=[span("modes.B.pf", 0.001, 0.01, count=2)])["warnings"]


def test_levels_and_survival_as_results_limits_and_goals(capsys):
    vary = [span("modes.A.pf", 0.005, 0.02, step=0.005)]
    limits = [{"of": "p_transitive_1", "most": 0.016}, {"of": "beta_removed", "least": 2}]
    result = run_analysis(
        studied(
            SPARE, kind="optimise", goal="survival", results=["R_I"], vary=vary, limits=limits, no_less_reliable=False
        )
    )
    best, passed_on = result.to_json()["best"], 0.015 * 0.998
    assert (best["modes.A.pf"], best["p_transitive_1"]) == (0.015, pytest.approx(passed_on))
    assert best["R_I"] == pytest.approx(passed_on / (passed_on + 0.002))
    assert best["survival"] == pytest.approx(passed_on * 0.998 / (passed_on + 0.002))
    assert best["beta_removed"] == pytest.approx(stats.norm.isf(0.002)) and "vulnerability" not in best
    assert {"Index R_I", "Transitive on level 1"} <= set(result.sheet()[0]) and list(result.chapter())
    rows = sweep_rows(capsys, "shared-load", "--vary", "S.mean=120:130:2", "--result", "p_collapse_1")
    assert all(0 < row["p_collapse_1"] <= row["pf"] for row in rows)
