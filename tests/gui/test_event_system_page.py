import pytest
from pypdf import PdfReader
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QListWidget, QTableView
from support import example, printed
from user import LEFT

from shiprel_core import load_project


def tick(user, *names):
    view = user.find(QListWidget, "Inputs")
    for name in names:
        box = view.visualItemRect(view.findItems(name, Qt.MatchFlag.MatchExactly)[0])
        QTest.mouseClick(view.viewport(), LEFT, pos=QPoint(box.left() + 9, box.center().y()))


def test_a_fault_tree_by_clicks_is_saved_and_printed(user, tmp_path):
    user.click("New event system")
    user.paste(user.find(QTableView, "Failure modes"), 0, 0, "Mode\tPf\nA\t0.1\nB\t0,2\nC\t0.05\nD\t0.15\n")
    user.tab("Logic")
    user.choose("Fails when", "Fault tree")
    tick(user, "A", "B", "C", "D")
    user.choose("It happens when", "All inputs do (AND)")
    for names in ("AB", "CD"):
        canvas = user.page.logic.canvas
        QTest.mouseClick(canvas, LEFT, pos=canvas.tree.items[0].box.center().toPoint())
        user.click("Add", user.page)
        user.choose("It happens when", "Any input does (OR)")
        tick(user, *names)
    assert user.result()["robustness"] == printed("2.182872")

    user.tab("Effects")
    user.paste(user.find(QTableView, "Causes and effects, for the FMECA"), 0, 1, "critical\tOverload\tPath 1 is lost")
    user.result()
    user.will_answer(tmp_path / "tree.shiprel")
    user.press("Ctrl+S")
    assert [gate.inputs for gate in load_project(tmp_path / "tree.shiprel").analyses[0].gates][1:] == [
        ("A", "B"),
        ("C", "D"),
    ]
    user.will_answer(tmp_path / "tree.pdf")
    user.press("Ctrl+E")
    text = " ".join(" ".join(page.extract_text() for page in PdfReader(tmp_path / "tree.pdf").pages).split())
    assert [words for words in ("Fault tree", "Minimal cut sets: 4", "Overload", "Birnbaum") if words not in text] == []


def test_the_logic_survives_conversion_and_renaming(user):
    user.open(example("two-paths"))
    user.type_in_cell(user.find(QTableView, "Failure modes"), 0, 0, "Weld")
    user.tab("Logic")
    for kind in ("Path sets: no set is left whole", "Fault tree", "Cut sets: all modes of a set fail"):
        user.choose("Fails when", kind)
        assert user.result()["pf"] == pytest.approx(0.0539)
    assert user.data["cut_sets"][0] == ["Weld", "C"]
    user.choose("Fails when", "Levels: more than redundant members fail")
    tick(user, "D", "B")
    assert user.data["redundant"] == ["B", "D"] and len(user.result()["levels"]) == 3


def test_modes_by_formula(user):
    user.click("New event system")
    user.tab("Variables")
    user.click("Add row", user.find(QTableView, "Variables").parentWidget())
    user.paste(user.find(QTableView, "Variables"), 0, 0, "R\tNormal\t300\t30\nS\tnormal\t200\t\t0,2\n")
    user.tab("Failure modes")
    user.type_in_cell(user.find(QTableView, "Failure modes"), 1, 4, "R - S")
    user.tab("Logic")
    user.choose("Fails when", "Parallel: every mode fails")
    assert user.result()["pf"] == pytest.approx(0.01 * 0.0227501319)


def test_a_correlated_node_opens(user):
    user.open(example("shared-load"))
    levels = user.page.results.levels
    for key in (Qt.Key.Key_Right,) * 3:
        QTest.keyClick(levels.schematic, key)
    assert sorted(row[0] for row in levels.states.table.rows) == ["HP2  →  HP3", "HP3  →  HP2"]
    assert "likeliest state" in levels.events.table.caption


def test_a_pillar_from_its_form(user):
    user.click("New pillar")
    user.choose("Section", "Rectangular bar")
    assert user.sees("Width is missing")
    for name, text in {"Width": "36", "Depth": "25", "Length": "500", "Load": "150"}.items():
        user.type(name, text)
    assert user.result()["pf"] == pytest.approx(0.27675, rel=0.01)


def test_ductile_members_and_the_load_are_typed_shown_saved_and_printed(user, tmp_path):
    user.open(example("24-"))
    user.go("Three wires")
    user.tab("Logic")
    user.type("Share a failed member keeps", "1")
    user.tab("Measures")
    measures = user.page.results.measures
    user.qtbot.waitUntil(lambda: "Ductile, as chosen" in measures.toPlainText(), timeout=30000)
    assert user.page.results.banner.outcome.text().startswith("Survives 99.6")
    text = measures.toPlainText()
    assert text.index("Survival of a first failure") < text.index("absent from the start") < text.index("RED")
    assert "1.667" in text  # three wires of 100 under 180
    user.tab("Method")
    user.type("Load variable", "")
    user.qtbot.waitUntil(lambda: "no variable is named as the load" in measures.toPlainText(), timeout=30000)

    user.will_answer(tmp_path / "wires.shiprel")
    user.press("Ctrl+Shift+S")
    assert load_project(tmp_path / "wires.shiprel").analyses[1].kept_share == 1
    user.qtbot.waitUntil(user.all_current)
    user.will_answer(tmp_path / "wires.pdf")
    user.click("Export PDF")
    pages = " ".join(page.extract_text() for page in PdfReader(tmp_path / "wires.pdf").pages)
    assert "Survives 84 % of first failures" in " ".join(pages.split())
