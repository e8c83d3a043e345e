import pytest
from pdf_text import lacking
from PySide6.QtCore import QPointF
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QTableView
from support import example, of_ship
from user import LEFT

from shiprel_core import load_project, project_from_data, save_project
from shiprel_gui.plots.curves import CurvePlot


def generated_tanker(user):
    user.tab("Particulars")
    for name, text in (("Length", "234"), ("Breadth", "40"), ("Depth", "20"), ("Block coefficient", "0.8")):
        user.type(name, text)
    user.tab("Section")
    user.tab("Whole section")
    user.choose("Scantlings", "Generated tanker")


def test_strakes_a_fault_a_dragged_damage_and_the_slider(user):
    user.start_ship("Empty ship")
    user.window.commands["new section"].trigger()
    user.type("Random damages", "0")
    user.click_item("Warnings", "has no strakes yet")
    generated_tanker(user)
    user.go("Midship section")
    generated = user.result()["ultimate_sagging_mnm"]
    user.click("Open ship")
    user.click("Turn into strakes")
    assert all(each["assumed"] for each in user.data["strakes"])
    user.type_in_cell(user.find(QTableView, "Strakes"), 0, 3, "18000")
    assert "in m, not mm" in user.messages()[0]
    user.press("Ctrl+Z")
    user.go("Midship section")
    assert user.result()["ultimate_sagging_mnm"] == generated
    user.tab("Damage")
    user.choose("Accident", "Grounding")
    plot = user.find(CurvePlot, "The section, to scale")
    user.window.grab()
    start, end = (plot.mapFromScene(plot.plotItem.vb.mapViewToScene(QPointF(*at))) for at in ((-12, 0), (12, 1.5)))
    QTest.mousePress(plot.viewport(), LEFT, pos=start)
    QTest.mouseMove(plot.viewport(), end)
    QTest.mouseRelease(plot.viewport(), LEFT, pos=end)
    own, *_, rule, _ = user.result()["residual"]
    assert own["damage"] == "Your damage" and own["ultimate_mnm"] == pytest.approx(rule["ultimate_mnm"], rel=0.02)
    user.tab("Collapse")
    assert user.sees(f"the elements at {generated:.0f} MNm") and user.sees('First to fail is "Deck"')
    user.page.results.slider.setValue(0)
    assert not user.sees(f"the elements at {generated:.0f} MNm")


def test_analyses_follow_their_ship_through_edits_renames_and_an_applied_design(user, tmp_path):
    data = load_project(example("own-tanker")).upgraded().to_data()
    section, _, girder = data["analysis"]
    section["draws"], girder["smith"]["draws"], girder["simulate"] = 0, 20, False
    user.window.files.show_project(project_from_data(data))
    workspace = user.window.workspace
    document = workspace.document
    (ship,) = document.draft.keys("ship")
    workspace.navigator.select(2)
    before = user.result()["cases"][2]["beta"]
    document.rename(ship, "Hull 90")
    document.set_value(ship, ("tanker", "deck"), 20, "deck")
    assert user.data["ship"] == "Hull 90" and user.result()["cases"][2]["beta"] > before + 0.1
    workspace.navigator.select(3)
    user.result()
    assert user.find(QTableView, "Varied inputs").model().index(0, 0).data().startswith("Generated tanker: deck")
    user.page.results.plots.picked.emit(3)
    steps = document.history.count()
    user.click("Apply")
    assert user.table("Hull 90")["tanker"]["deck"] == 22 and document.history.count() == steps + 1
    workspace.navigator.select(1)
    moment = user.result()["intact"]["moment_mnm"]
    user.click("Edit the tanks")
    user.click("Edit as a table")
    workspace.navigator.select(1)
    assert user.result()["intact"]["moment_mnm"] == pytest.approx(moment, rel=1e-3)
    user.qtbot.waitUntil(user.all_current, timeout=60000)
    user.will_answer(tmp_path / "own.shiprel")
    user.press("Ctrl+S")
    assert "format = 2" in (tmp_path / "own.shiprel").read_text()
    assert load_project(tmp_path / "own.shiprel").analyses[2].ship.tanker.deck == 22
    user.will_answer(tmp_path / "own.pdf")
    user.press("Ctrl+E")
    assert lacking(tmp_path / "own.pdf", ("1 Hull 90", "Moment against curvature", "Profile and waterlines")) == []
    user.go("Hull 90")
    user.will_answer("Remove")
    user.click("Remove", workspace.navigator)
    assert '"Hull girder"' in user.read[-1] and 'no ship "Hull 90"' in user.messages()[0]


def test_every_kind_is_added_to_a_new_ship_and_saved(user, tmp_path):
    user.open(example("07-pillar"))
    user.will_answer("Create")
    for kind in ("section", "panel", "event_system", "limit_state", "flooding", "hull_girder"):
        user.window.commands[f"add {kind}"].trigger()
        if kind in ("section", "hull_girder"):
            user.type("Random damages", "20")
        if kind == "hull_girder":
            user.click("Check each case by simulation")
        assert user.result()["kind"] == kind
    assert {case["condition"] for case in user.result()["cases"]} == {"gross", "net"}
    user.tab("Accidents")
    user.choose("Flooded condition", "Full load")
    assert not any("Still-water factor" in each or "still-water factor" in each for each in user.result()["assumed"])
    user.will_answer(tmp_path / "all.shiprel")
    user.press("Ctrl+S")
    project = load_project(tmp_path / "all.shiprel")
    assert [getattr(each, "ship", None) for each in project.analyses].count(project.ship("New tanker")) == 4


def test_a_flooded_barge_shows_its_heel_on_screen_and_paper(user, tmp_path):
    sizes = {"length": 100, "breadth": 20, "depth": 10, "draught": 5, "block_coefficient": 1}
    wing = {"aft": 40, "fore": 60, "port": 6, "starboard": 10, "bottom": 0, "top": 10, "permeability": 1}
    weights = [{"name": "All", "aft": 0, "fore": 100, "mass": 10_000, "vcg": 6}]
    loading = [{"name": "Fresh", "water_density": 1, "weights": weights}]
    ship = {"name": "Barge", **sizes, "tanks": [{"name": "Wing", **wing}], "loading": loading}
    save_project(of_ship(ship, {"kind": "flooding", "name": "Holed", "opened": ["Wing"]}), tmp_path / "barge.shiprel")
    user.open(tmp_path / "barge.shiprel")
    user.go("Holed")
    assert user.result()["opened"]["heel_deg"] == pytest.approx(6.859, abs=0.001)
    user.tab("Heel")
    user.choose("Case for the heel", "Greatest heel")
    user.will_answer(tmp_path / "barge.pdf")
    user.press("Ctrl+E")
    assert lacking(tmp_path / "barge.pdf", ("heels 6.9° to starboard", "Righting lever", "seen from aft")) == []
