import pytest
from pypdf import PdfReader
from PySide6.QtCore import QPointF
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QTableView
from support import example
from user import LEFT

from shiprel_core import load_project
from shiprel_gui.plots.curves import CurvePlot


def test_strakes_a_fault_a_dragged_damage_and_the_slider(user):
    user.window.commands["new section"].trigger()
    generated = user.result()["ultimate_sagging_mnm"]
    user.click("Edit as strakes")
    assert user.result()["ultimate_sagging_mnm"] == generated
    user.type_in_cell(user.find(QTableView, "Strakes"), 0, 3, "18000")
    assert "in m, not mm" in user.messages()[0]
    user.press("Ctrl+Z")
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


def test_linked_analyses_follow_edits_renames_and_an_applied_design(user, tmp_path):
    user.open(example("own-tanker"))
    workspace = user.window.workspace
    document = workspace.document
    document.set_value(0, ("draws",), 20, "draws")
    document.set_value(2, ("simulate",), False, "simulate")
    workspace.navigator.select(2)
    before = user.result()["cases"][2]["beta"]
    document.rename(0, "Frame 90")
    document.set_value(0, ("tanker", "deck"), 20, "deck")
    assert user.data["section"] == "Frame 90" and user.result()["cases"][2]["beta"] > before + 0.1
    workspace.navigator.select(3)
    user.result()
    user.page.results.plots.picked.emit(3)
    user.click("Apply")
    assert document.draft.analyses[0]["tanker"]["deck"] == 22
    workspace.navigator.select(1)
    moment = user.result()["intact"]["moment_mnm"]
    user.tab("Tanks")
    user.click("Edit as a table")
    assert user.result()["intact"]["moment_mnm"] == pytest.approx(moment, rel=1e-3)
    user.qtbot.waitUntil(user.all_current, timeout=60000)
    user.will_answer(tmp_path / "own.shiprel")
    user.press("Ctrl+S")
    assert load_project(tmp_path / "own.shiprel").analyses[2].linked.section.tanker.deck == 22
    user.will_answer(tmp_path / "own.pdf")
    user.press("Ctrl+E")
    text = " ".join(word for page in PdfReader(tmp_path / "own.pdf").pages for word in page.extract_text().split())
    assert "Moment against curvature" in text and "Profile and waterlines" in text
    document.remove_analysis(0)
    assert 'no midship section "Frame 90"' in user.messages()[0]


def test_every_kind_is_added_linked_and_saved_by_hand(user, tmp_path):
    user.open(example("07-pillar"))
    for kind in ("section", "panel", "event_system", "limit_state", "flooding", "hull_girder"):
        user.window.commands[f"add {kind}"].trigger()
        assert user.result()["kind"] == kind
    user.click("Check each case by simulation")
    user.choose("Midship section", "Midship section")
    user.choose("Flooding", "Flooding")
    assert {case["condition"] for case in user.result()["cases"]} == {"gross", "net"}
    user.window.workspace.navigator.select(5)
    user.page.binding.set(("opened",), ["Ballast 6P"])
    user.tab("Tanks")
    user.click("Edit as a table")
    user.type_in_cell(user.find(QTableView, "Tanks"), 1, 0, "Wing")
    assert user.result()["opened"]["tanks"] == ["Bottom 6P", "Wing"]
    user.will_answer(tmp_path / "all.shiprel")
    user.press("Ctrl+S")
    assert load_project(tmp_path / "all.shiprel").analyses[6].linked.flooding.tanks[1].name == "Wing"
