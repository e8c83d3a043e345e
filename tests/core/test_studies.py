"""Studies against closed forms, exhaustive search and single runs."""

import csv
import math
from itertools import product

import numpy as np
import openpyxl
import pytest
from scipy import stats
from studying import BAR, bar_beta, outcome, span, studied, sweep_rows
from support import example, example_data, printed, solve

from shiprel_core import InputError, load_project, run_analysis
from shiprel_core.cli import main
from shiprel_core.ship.profiles import bulb_flats
from shiprel_core.studies import executors
from shiprel_core.studies.search import pareto_front


@pytest.fixture
def panel():
    return example_data("sea-panel") | {"dependence": "independent"}


def test_a_tie_keeps_the_pillars_area():
    study = {"vary": [span("width", 20, 30, count=3)], "ties": [{"input": "depth", "keep": "area"}]}
    result = outcome(example_data("07-pillar"), kind="sweep", results=["robustness"], **study)
    assert [row["robustness"] for row in result["rows"]] == pytest.approx([1.581, 1.944, 2.071], abs=0.02)
    assert [row["depth"] for row in result["rows"]] == pytest.approx([45, 36, 30])
    assert any("unlike β" in text for text in result["warnings"])


def thesis_pillar(side, length):
    """Pf and ROB. Yield is independent of buckling, and the strong axis never buckles without the weak one."""
    yields = stats.norm.sf((900 * 235 - 150e3) / math.hypot(900 * 235 * 0.06, 15e3))
    strengths = [900 * 235 * (1 - 235 * 3 * length**2 / (math.pi**2 * 206e3 * x**2)) for x in (side, 900 / side)]
    strong, weak = sorted(stats.norm.sf((np.array(strengths) - 150e3) / 15e3))
    failures = np.outer([1 - yields, yields], [1 - weak, weak - strong, strong]).ravel()[1:]
    return failures.sum(), stats.entropy(failures, base=2)


def test_the_thesiss_pillar_against_its_closed_form():
    side, length = (run_analysis(each).rows() for each in load_project(example("thesis-pillar")).studies)
    for row in side + length:
        pf, robustness = thesis_pillar(row.get("a", 30), row.get("L", 500))
        assert (row["pf"], row["robustness"]) == (pytest.approx(pf, rel=0.01), pytest.approx(robustness, abs=0.01))
    assert max(length, key=lambda row: row["robustness"])["L"] == 423
    before, square, after = (row["robustness"] for row in side if abs(row["a"] - 30) < 0.3)
    assert square < min(before, after)


def test_a_map_over_a_constant_and_a_mean():
    rows = outcome(BAR, kind="sweep", vary=[span("A", 0.8, 1.2, count=3), span("S.mean", 150, 250, count=2)])["rows"]
    assert [(row["A"], row["S.mean"]) for row in rows] == list(product([0.8, 1, 1.2], [150, 250]))
    assert [row["beta"] for row in rows] == pytest.approx([bar_beta(row["A"], row["S.mean"]) for row in rows])
    assert [row["feasible"] for row in rows] == [row["beta"] >= 2 for row in rows]


def test_a_batch_gives_way_to_single_runs_where_there_are_two_design_points():
    data = BAR | {"g": "A^2 - U^2", "variables": {"A": 3.0, "U": {"distribution": "normal", "mean": 0, "std": 1}}}
    rows = outcome(data, kind="sweep", vary=[span("A", 2, 4, count=3)])["rows"]
    assert [row["pf"] for row in rows] == pytest.approx(2 * stats.norm.sf([2, 3, 4]))


def test_panels_solved_together_are_the_panels_solved_apart(panel):
    ties = [{"input": "members.Plate 3.width", "keep": "width"}, {"input": "members.Girder.height", "keep": "area"}]
    vary = [span("members.Plate 1.width", 600, 900, count=3), span("plates.thickness", 13.5, 14.5, count=2)]
    for row in outcome(panel, kind="sweep", vary=vary, ties=ties, results=["redundancy_3"])["rows"]:
        width, thickness = row["members.Plate 1.width"], row["plates.thickness"]
        for index, own in ((1, width), (3, 800), (5, 1600 - width)):
            panel["members"][index] |= {"width": own, "thickness": thickness}
        panel["members"][2]["height"] = 450 - 2400 * (thickness - 14) / 14
        single = solve(panel)
        assert (row["pf"], row["redundancy_3"]) == pytest.approx(
            (single["pf"], single["levels"][2]["intact_redundancy"])
        )
        assert row["weight"] == pytest.approx(509.9e-4 * 5.08 * 7850)


def test_an_invalid_point_is_a_gap_and_the_rest_stand(panel):
    ties = [{"input": "members.Plate 3.width", "formula": "1600 - x1"}]
    result = outcome(panel, kind="sweep", vary=[span("members.Plate 1.width", 800, 1600, count=3)], ties=ties)
    assert [row["pf"] is None for row in result["rows"]] == [False, False, True]
    assert "Width must be from 100" in result["rows"][2]["reason"] and "No answer for 1 of 3" in result["warnings"][0]


def test_the_search_finds_the_optimum_of_a_closed_form():
    """The ripple gives it many local optima."""
    bar = BAR | {"g": "A * B * (1 + 0.1 * sin(9 * A + C)) * R - S", "target_beta": 3}
    bar["variables"] = BAR["variables"] | {"B": 1.0, "C": 1.0}
    vary = [span("A", 0.8, 1.6, step=0.05), span("B", 0.8, 1.6, step=0.1), span("C", 1, 4, step=1)]
    grid = list(product(np.linspace(0.8, 1.6, 17), np.linspace(0.8, 1.6, 9), range(1, 5)))
    designs = [(a + 2 * b + 0.01 * c, bar_beta(a * b * (1 + 0.1 * math.sin(9 * a + c)))) for a, b, c in grid]
    study = {
        "kind": "optimise",
        "vary": vary,
        "weight": "A + 2 * B + 0.01 * C",
        "no_heavier": False,
        "evaluations": 200,
    }
    lightest = outcome(bar, goal="weight", **study)
    assert not lightest["exhaustive"] and len(lightest["rows"]) == 200 and lightest["best"]["pareto"]
    assert lightest["best"]["weight"] == pytest.approx(min(weight for weight, beta in designs if beta >= 3))
    safest = outcome(bar, goal="beta", limits=[{"of": "weight", "most": 3.6}], **study)["best"]
    assert safest["beta"] == pytest.approx(max(beta for weight, beta in designs if weight <= 3.6), abs=1e-4)


def test_a_panel_is_searched_in_half_millimetres_and_catalogue_sizes(panel):
    vary = [span("plates.thickness", 13.3, 14.2), span("bulbs.profile", 220, 220)]
    found = outcome(panel | {"target_beta": 1}, kind="optimise", goal="robustness", vary=vary, no_less_reliable=False)
    bulbs = [name for name, bulb in bulb_flats().items() if bulb.height == 220]
    tried = {(row["plates.thickness"], row["bulbs.profile"]) for row in found["rows"]}
    assert found["exhaustive"] and tried == set(product([13.5, 14], bulbs))
    allowed = [row for row in found["rows"] if row["weight"] <= found["present"]["weight"] and row["beta_mode"] >= 1]
    assert found["best"] == max(allowed, key=lambda row: row["robustness"])
    assert any("unlike β" in text for text in found["warnings"])


def test_least_weight_in_closed_form():
    study = {"goal": "weight", "weight": "7.85 * A", "no_heavier": False, "limits": [{"of": "beta", "least": 3}]}
    best = outcome(BAR, kind="optimise", vary=[span("A", 0.5, 2, step=0.001)], evaluations=120, **study)["best"]
    assert bar_beta(best["A"] - 0.001) < 3 <= bar_beta(best["A"])


@pytest.mark.parametrize(
    ("limits", "message"),
    [([{"of": "beta", "least": 9}], "none keeps Index β ≥ 9"), ([{"of": "beta", "least": 3}], "not all at once")],
)
def test_with_no_feasible_design_it_says_which_limit_binds(limits, message):
    result = outcome(BAR, kind="optimise", goal="beta", weight="A", vary=[span("A", 0.5, 2, step=0.1)], limits=limits)
    assert result["best"] is None and message in result["warnings"][0]


def test_pareto_front():
    values = np.random.default_rng(1).integers(0, 12, (300, 3)).astype(float)
    beaten = [((values >= row).all(axis=1) & (values > row).any(axis=1)).any() for row in values]
    assert sorted(map(tuple, values[pareto_front(values)])) == sorted(set(map(tuple, values[~np.array(beaten)])))


def test_corrosion(panel):
    aged = outcome(panel, kind="corrosion", years=10, rate=0.2)["rows"]
    assert aged[5]["pf"] == pytest.approx(solve(panel)["pf"])
    panel["members"] = [member | {"deduction": 1} for member in panel["members"]]
    assert aged[10]["pf"] == pytest.approx(solve(panel)["pf"])
    age = outcome(BAR, kind="corrosion", wasting=["A"], rate=0.01, coating_life=2, target_beta=1.5)["crossing_age"]
    assert bar_beta(1 - 0.01 * (age - 2)) == printed("1.500")


def test_designs_are_ranked_by_expected_cost():
    heavy = BAR | {"name": "Heavy", "variables": BAR["variables"] | {"A": 1.2}}
    study = {"kind": "compare", "analyses": ["Bar", "Heavy"], "weight": "100 * A", "steel_cost": 2}
    cheap, dear = (outcome(BAR, heavy, failure_cost=cost, **study)["rows"] for cost in (100, 1e5))
    assert [row["rank"] for row in cheap + dear] == [1, 2, 2, 1]
    assert dear[0]["expected_cost"] == pytest.approx(200 + 1e5 * stats.norm.sf(2))
    assert run_analysis(studied(BAR, heavy, failure_cost=1, **study)).differences == [("A", ["1", "1.2"])]


@pytest.mark.parametrize("kind", ["sweep", "optimise"])
def test_cancelling_keeps_what_is_done(kind):
    keys = {"goal": "beta"} if kind == "optimise" else {}
    study, seen = studied(BAR, kind=kind, vary=[span("S.mean", 100, 300)], **keys), [0.0]
    result = run_analysis(study, progress=seen.append, cancel=lambda: seen[-1] > 0.3)
    done = [row for row in result.to_json()["rows"] if row["beta"] is not None]
    assert result.partial and 3 < len(done) < 100
    assert [row["beta"] for row in done] == pytest.approx([bar_beta(1, row["S.mean"]) for row in done])
    assert not [series for chart in result.charts for series in chart.series if series.label == "no answer"]
    if kind == "optimise":
        assert result.to_json()["best"]["beta"] == max(row["beta"] for row in done)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"analysis": "bar"}, 'no analysis "bar"'),
        ({"vary": [span("a", 1, 2)]}, 'study 1 "Study" > vary 1 > input: .* Did you mean "A"'),
        ({"vary": [span("A", 1, 1)]}, "must differ"),
        ({"vary": [span("A", 1, 2)] * 2}, "changed twice"),
        ({"vary": [span("A", 1, 2, count=1000), span("S.mean", 1, 2, count=1000)]}, "the limit is 100000"),
        ({"ties": [{"input": "S.mean", "keep": "area"}]}, "has no area"),
        ({"ties": [{"input": "S.mean", "formula": "x2"}]}, '"x2" is not a variable'),
        ({"results": ["robustness"]}, 'no result "robustness"'),
    ],
)
def test_bad_input_is_named(keys, message):
    with pytest.raises(InputError, match=message):
        studied(BAR, **({"kind": "sweep", "vary": [span("A", 1, 2)]} | keys))


def test_the_same_rows_here_on_the_cores_and_on_a_cluster(capsys, monkeypatch):
    pillar = ("07-pillar", "--vary", "width=20:40:4", "--tie", "depth=area")
    members = ("mended", "--vary", "ship.strakes.Deck 5.thickness=8:14:2")
    here = [sweep_rows(capsys, *each) for each in (pillar, members)]
    assert [row["feasible"] for row in here[1]] == [False, True]
    monkeypatch.setattr(executors, "_WORTH_PROCESSES", 0)
    assert sweep_rows(capsys, *pillar) == here[0]
    distributed = pytest.importorskip("distributed")
    with distributed.LocalCluster(
        n_workers=1, threads_per_worker=2, host="127.0.0.1", dashboard_address=None
    ) as cluster:
        address = cluster.scheduler_address
        assert [sweep_rows(capsys, *each, "--scheduler", address) for each in (pillar, members)] == here
        assert cluster.scheduler.n_tasks == 6


def test_exports_keep_text_as_text(tmp_path, capsys):
    text = example("two-paths").read_text().replace('"Two paths"', '"=1+1"')
    (tmp_path / "a.shiprel").write_text(text)
    files = [str(tmp_path / "a.shiprel"), str(tmp_path / "absent.shiprel"), str(example("published"))]
    for name in ("out.xlsx", "out.csv"):
        assert main(["run", *files, "--export", str(tmp_path / name)]) == 2
    assert "5.39e-2" in capsys.readouterr().out
    cells = list(openpyxl.load_workbook(tmp_path / "out.xlsx").active.rows)
    assert (cells[1][1].value, cells[1][1].data_type, cells[2][3].value) == ("=1+1", "s", printed("0.012923"))
    with (tmp_path / "out.csv").open(encoding="utf-8-sig") as file:
        assert [row["Analysis"] for row in csv.DictReader(file)] == ["'=1+1", "Deck panel"]
