"""Files of format 1: they keep their keys, names and numbers, and become ships with nothing lost."""

import json
import tomllib

import pytest
from support import ROOT, example_data, trial

from shiprel_core import InputError, load_project, project_from_data, run_analysis, save_project
from shiprel_core.cli import main
from shiprel_core.studies.former_names import former_inputs
from shiprel_core.studies.inputs import inputs_of

FROZEN = sorted((ROOT / "tests" / "frozen" / "format1").glob("*.shiprel"))
OWN_TANKER = ROOT / "tests" / "frozen" / "format1" / "13-own-tanker.shiprel"


def read(path):
    return tomllib.loads(path.read_text(encoding="utf-8"))


def own_tanker():
    data = read(OWN_TANKER)
    data["analysis"][0]["draws"], data["analysis"][2]["simulate"] = 20, False
    return data


def old(*analyses):
    return project_from_data({"format": 1, "analysis": list(analyses)})


def warnings(analysis):
    return " ".join(run_analysis(analysis).warnings)


@pytest.mark.parametrize("path", FROZEN, ids=lambda path: path.stem)
def test_it_stays_in_format_1_and_is_the_same_project_in_format_2(path, tmp_path):
    project = load_project(path)
    assert project.to_data()["format"] == 1 and "ship" not in project.to_data()
    assert project_from_data(project.to_data()).to_data() == project.to_data()
    save_project(project.upgraded(), tmp_path / "new.shiprel")
    assert read(tmp_path / "new.shiprel")["format"] == 2
    assert load_project(tmp_path / "new.shiprel") == project


def test_linked_analyses_get_one_ship():
    project = project_from_data(own_tanker())
    (ship,) = project.ships
    assert all(each.ship is ship and each.own_figures is each.former_figures is None for each in project.analyses)
    assert (ship.length, ship.breadth, ship.draught, ship.still_water_hogging, ship.layout.double_side) == (
        234,
        40,
        13.5,
        2400,
        None,
    )
    assert [weight.mass for weight in ship.loading[0].weights] == [14_000, 3500, 2500]
    assert project.analyses[2].smith.draws == 20


def test_its_data_can_be_edited_and_read_again():
    data = project_from_data(own_tanker()).to_data()
    data["analysis"][0]["tanker"]["double_bottom"] = 2.5
    data["analysis"][1]["weights"][2]["mass"] = 2000
    ship = project_from_data(data).ship()
    assert (ship.particulars.double_bottom, ship.loading[0].weights[2].mass) == (2.5, 2000)


def test_the_names_of_its_inputs_stay(capsys, tmp_path):
    assert main(["sweep", str(OWN_TANKER), "--analysis", "Hull girder", "--list"]) == 0
    listed = dict(line.split("\t")[:2] for line in capsys.readouterr().out.splitlines())
    wanted = {
        "section.tanker.deck": "18",
        "section.tanker.breadth": "40",
        "section.youngs_modulus": "206000",
        "psi": "0.92",
    }
    wanted |= {
        "flooding.length": "234",
        "flooding.draught": "13.5",
        "flooding.layout.aft": "38",
        "flooding.weights.Hull.mass": "14000",
    }
    assert {key: listed[key] for key in wanted} == wanted

    data = own_tanker()
    save_project(project_from_data(data), path := tmp_path / "a.shiprel")
    assert (
        main(["sweep", str(path), "--analysis", "Hull girder", "--vary", "flooding.draught=13:13.5:2", "--json"]) == 0
    )
    row = json.loads(capsys.readouterr().out)["rows"][0]
    data["analysis"][1]["draught"] = 13
    assert (row["flooding.draught"], row["pf"]) == (
        13,
        pytest.approx(run_analysis(project_from_data(data).analyses[2]).pf),
    )


BULKER = read(trial("ships", "section-single-side.shiprel"))["analysis"][0] | {"name": "Bulker"}


def linked_panel(**hull):
    panel = example_data("longitudinal") | {"section": "Bulker", "dependence": "independent"}
    return panel | {"hull": panel["hull"] | hull}


def test_a_panel_that_kept_another_ships_figures_names_them():
    panel = old(BULKER, linked_panel(length=170)).analyses[1]
    said = warnings(panel)
    for words in (
        "length of 170 m",
        "length of 242 m",
        "breadth of 31.4 m",
        "breadth of 45 m",
        "296.2 MNm",
        "3500 MNm",
    ):
        assert words in said
    assert (panel.hull.length, panel.hull.breadth, panel.is_net) == (170, 45, False)
    assert former_inputs(panel, inputs_of(panel))["hull.length"].value == 170


def test_a_girder_that_kept_the_aframaxs_figures_names_them():
    girder = example_data("aframax") | {"section": "Bulker", "simulate": False}
    said = warnings(old(BULKER, girder).analyses[1])
    for words in (
        "length of 234 m",
        "length of 242 m",
        "breadth of 40 m",
        "breadth of 45 m",
        "1819 MNm",
        "3500 MNm",
        "3526 MNm",
    ):
        assert words in said


def test_a_panel_gives_the_ship_what_its_section_did_not_say():
    project = old(
        {key: value for key, value in BULKER.items() if key != "rule"},
        linked_panel(ship="Hull 7", breadth=45, depth=22.5),
    )
    assert (project.ship().name, project.ship().length, project.analyses[1].own_figures) == ("Hull 7", 173.15, None)
    assert "but the ship" not in warnings(project.analyses[1])


def barge(name, **keys):
    tank = {
        "name": "Middle",
        "aft": 90,
        "fore": 110,
        "port": -15,
        "starboard": 15,
        "bottom": 0,
        "top": 16,
        "permeability": 1,
    }
    sizes = {"length": 200, "breadth": 30, "depth": 16, "draught": 10, "block_coefficient": 1}
    weights = [{"name": "All", "aft": 0, "fore": 200, "mass": 61_500}]
    return {
        "kind": "flooding",
        "name": name,
        "section": "Box",
        **sizes,
        "weights": weights,
        "tanks": [tank],
        "opened": ["Middle"],
    } | keys


def box(breadth):
    corners = {
        "Bottom": (0, 0, breadth / 2, 0),
        "Side": (breadth / 2, 0, breadth / 2, 16),
        "Deck": (breadth / 2, 16, 0, 16),
    }
    strakes = [
        dict(zip(("y1", "z1", "y2", "z2"), ends, strict=True), name=name, thickness=30, span=1)
        for name, ends in corners.items()
    ]
    return {"kind": "section", "name": "Box", "draws": 0, "strakes": strakes}


def test_floodings_of_one_hull_become_its_loading_conditions():
    oil = 0.89 * 20 * 30 * 16
    half = barge("Half", draught=5, weights=[{"name": "All", "aft": 0, "fore": 200, "mass": 30_750 - oil}])
    half["tanks"] = [half["tanks"][0] | {"fill": 1}]
    project = old(
        box(30),
        barge("Full"),
        half,
        barge("Longer", length=250, weights=[{"name": "All", "aft": 0, "fore": 250, "mass": 76_875}]),
    )
    assert [[each.name for each in ship.loading] for ship in project.ships] == [["Full", "Half"], ["Longer"]]
    full, half, longer = (run_analysis(each).to_json() for each in project.analyses[1:])
    assert [each["displacement_t"] for each in (full, half, longer)] == pytest.approx([61_500, 30_750, 76_875])
    assert (full["opened"]["lost_t"], half["opened"]["lost_t"]) == pytest.approx((0, oil))


def test_a_girder_with_only_a_flooding_keeps_its_own_double_hull():
    data = own_tanker()
    girder = example_data("aframax") | {"flooding": "Full load", "simulate": False}
    data["analysis"][2] = girder | {
        "name": "Hull girder",
        "ship": girder["ship"] | {"double_side": 2, "double_bottom": 2.5},
    }
    vary = [{"input": "section.tanker.double_bottom", "start": 1.8, "stop": 2.6, "count": 2}]
    data["study"][0]["vary"] = vary
    project = project_from_data(data)
    assert {"ship.double_side", "section.youngs_modulus"} <= project.studies[0].inputs.keys()
    data["analysis"][0]["tanker"]["double_bottom"] = 1.8
    first, second = run_analysis(project.studies[0]).to_json()["rows"]
    assert first["pf"] == pytest.approx(run_analysis(project_from_data(data).analyses[2]).pf) != second["pf"]


def test_a_flooding_of_another_breadth_floats_as_it_did_and_says_so():
    found = run_analysis(old(box(36), barge("Full")).analyses[1]).to_json()
    assert found["opened"]["draught_aft_m"] == pytest.approx(2000 / 180)
    assert "breadth of 30 m" in found["warnings"][0] and "breadth of 36 m" in found["warnings"][0]


def test_scripts_of_format_1_still_find_net_in_the_json():
    found = run_analysis(old(box(30)).analyses[0]).to_json()
    assert (found["net"]["area_m2"], found["scantlings"]) == (found["area_m2"], "gross")


def test_a_fault_is_named_where_it_stands_in_the_old_file():
    section = box(30)
    section["strakes"][1]["z2"] = 0
    with pytest.raises(InputError, match='analysis 2 "Box" > strakes 2 "Side" > y2: '):
        old(barge("Full"), section)
    with pytest.raises(InputError, match='analysis 2 "Full" > weights 1 "All" > fore: '):
        old(box(30), barge("Full", weights=[{"name": "All", "aft": 210, "fore": 0, "mass": 61_500}]))
    with pytest.raises(InputError, match="needs format = 2"):
        old(example_data("longitudinal") | {"strake": "Deck"})
