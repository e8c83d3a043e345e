"""The page of the levels of a section, worked as a user does."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QLineEdit, QTableView, QWidget
from support import mr_tanker
from user import LEFT

from shiprel_core import load_project, save_project
from shiprel_core.analyses.report import project_report
from shiprel_core.report.blocks import Paragraph
from shiprel_gui.model.results import State

LEVELS = {"kind": "section_levels", "name": "Levels", "max_lost": 1}


@pytest.fixture
def levels(user):
    user.show(LEVELS, ships=[mr_tanker()])
    user.go("Levels")
    user.result()
    return user


def click_panel(user, y, z):
    view = user.find(QWidget, "Map of the panels")
    QTest.mouseClick(view, LEFT, pos=view.view.pixel(complex(y, z)).toPoint())
    return user.result()


def test_clicked_panels_are_failed_undone_saved_and_printed(levels, tmp_path):
    pf, panels = levels.result()["pf"], {each["name"]: each["beta"] for each in levels.result()["panels"]}
    found = click_panel(levels, 7, 19.4)
    assert levels.data["lost"] == ["Deck 1 to 6"] and found["chosen"]["beta"] == panels["Deck 1 to 6"]
    assert levels.headlines()[-1] == f"{panels['Deck 1 to 6']:.2f}" and found["pf"] == pf
    assert click_panel(levels, 0, 10)["chosen"]["beta"] < panels["Deck 1 to 6"]
    click_panel(levels, 7, 19.4)
    assert levels.data["lost"] == ["Centre bulkhead 1 to 5"]
    levels.undo()
    levels.result()
    save_project(levels.window.files.document.project(), path := tmp_path / "levels.shiprel")
    assert load_project(path).analyses[0].lost == ("Deck 1 to 6", "Centre bulkhead 1 to 5")
    blocks = project_report("", "", [levels.page.binding.entry.result]).blocks
    assert any(isinstance(each, Paragraph) and "without Centre bulkhead 1 to 5; Deck" in each.text for each in blocks)

    levels.click("Restore all")
    view = levels.find(QWidget, "Map of the panels")
    QTest.keyClick(view, Qt.Key.Key_Down)
    assert levels.data["lost"] == []
    QTest.keyClick(view, Qt.Key.Key_Space)
    assert levels.result()["chosen"]["beta"] == min(panels.values())


def test_losses_and_a_plain_demand_are_typed(levels):
    assert levels.find(QLineEdit, "Loss of a panel").tag == "assumed"
    levels.type("Loss of a panel", "0")
    assert levels.result()["pf"] == levels.result()["intact"]["pf"]
    levels.click("Add collision and grounding")
    assert [each["name"] for each in levels.result()["accidents"]] == ["Collision", "Grounding"]
    assert any("Collision" in each for each in levels.result()["assumed"])
    levels.click("Add row")
    levels.paste(levels.find(QTableView, "Panels with their own probability"), 0, 0, "Bilge, port\t0.02")
    assert levels.result()["levels"][1]["states"] == 3

    levels.tab("Schematic")
    schematic = levels.page.results.schematic
    card = schematic.schematic.layout.columns[1][0]
    QTest.mouseClick(schematic.viewport(), LEFT, pos=schematic.transform().map(card.box.center()).toPoint())
    levels.click("Fail on the map")
    assert levels.data["lost"] == ["Bilge, port"]

    levels.tab("Demand")
    levels.click("Type the sagging demand")
    levels.wait_for(State.INVALID)
    levels.paste(levels.find(QTableView, "Variables, with moments in MNm"), 0, 1, "normal\t2000\t500")
    intact = levels.result()["intact"]
    assert intact["beta"] == pytest.approx((intact["sagging"]["ultimate_mnm"] - 2000) / 500) and "hogging" not in intact
    levels.click("Type the sagging demand")
    assert "hogging" in levels.result()["intact"]
