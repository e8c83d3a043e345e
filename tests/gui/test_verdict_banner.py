"""The verdict on a page, its remedy, and the picking of a target."""

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton
from support import example, mr_tanker

from shiprel_core.report.blocks import Remedy
from shiprel_gui.widgets.verdict_banner import apply_remedy


def test_a_remedy_is_applied_from_the_keyboard_and_undone(user):
    user.open(example("07-pillar"))
    banner, listed = user.page.results.banner, user.window.workspace.navigator.list.currentItem()
    assert user.sees("NOT MET") and "NOT MET" in listed.toolTip() and "No warnings." not in user.messages()
    user.will_answer("OK")
    user.click("All that is not checked")
    assert "end connections" in user.read[0]

    before = user.data
    QTest.keyClick(user.find(QAbstractButton, "Apply"), Qt.Key.Key_Space)
    assert banner.mark.text() == "out of date" and not banner.apply.isEnabled()
    assert user.result()["verdict"]["met"] and banner.word.text() == "MET" and not banner.apply.isVisible()
    user.undo()
    assert user.data == before and user.result()["verdict"]["met"] is False

    user.type("Load", "heavy")
    assert user.sees("out of date") and not banner.apply.isEnabled()


def test_a_remedy_in_the_ship_and_the_analysis_is_one_edit(user):
    ship = mr_tanker()
    user.show({"kind": "section", "name": "Section", "draws": 0, "element_size": 2000}, ships=[ship])
    user.go("Section")
    before = user.window.files.document.draft
    apply_remedy(user.page.binding, Remedy("", ((("ship", "strakes", 0, "thickness"), 21), (("seed",), 7))))
    assert user.table(ship["name"])["strakes"][0]["thickness"] == 21 and user.data["seed"] == 7
    user.undo()
    assert user.window.files.document.draft == before and user.data["name"] == "Section"


def test_a_target_is_picked_with_its_period_and_a_typed_one_has_no_source(user):
    user.open(example("published"))
    user.tab("Method")
    menu = user.find(QAbstractButton, "Pick a target").menu()
    menu.aboutToShow.emit()
    next(each for each in menu.actions() if "stiffened panel of a merchant" in each.text()).trigger()
    assert (user.data["target_beta"], user.data["target_source"]) == (2.5, "mansour_panel")
    assert user.result()["verdict"]["word"] == "NOT KNOWN" and "cannot be compared" in user.messages()[0]
    user.type("Period covered", "25")
    assert user.result()["verdict"]["met"] and user.sees("Mansour (1997)")  # its weakest mode has β = 2.51
    user.type("Target index", "3")
    assert "target_source" not in user.data and user.result()["verdict"]["met"] is False
    assert not user.sees("Mansour (1997)")
