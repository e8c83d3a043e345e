import threading

import numpy as np
import openpyxl
import pytest
from pypdf import PdfReader
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QTableView
from support import example, example_data
from user import LEFT

from shiprel_core import load_project, project_from_data
from shiprel_core.report.figures import Axis, Series, XYChart
from shiprel_core.studies.points import Designer
from shiprel_gui.model.results import State
from shiprel_gui.plots.curves import CurvePlot
from shiprel_gui.theme import colours


def design(user):
    return user.window.files.document.draft.analyses[0]


def test_sweep_click_apply_undo_save_export_and_print(user, tmp_path):
    user.open(example("07-pillar"))
    user.window.commands["add sweep"].trigger()
    user.paste(user.find(QTableView, "Varied inputs"), 0, 0, "Width, mm\t24\t36\t5")
    ties = user.find(QTableView, "Ties")
    user.click("Add row", ties.parentWidget())
    assert [row["depth"] for row in user.result()["rows"]] == pytest.approx([900 / a for a in (24, 27, 30, 33, 36)])

    plot = user.page.findChildren(CurvePlot)[0]
    user.window.grab()
    QTest.mouseClick(plot.viewport(), LEFT, pos=plot.position_of(2).toPoint())
    assert "gained" in user.page.results.details.toPlainText()
    user.click("Apply")
    assert (design(user)["width"], design(user)["depth"]) == (30, pytest.approx(30))
    assert user.result()["present"]["robustness"] == pytest.approx(2.071, abs=0.02)
    user.will_answer(tmp_path / "side.xlsx")
    user.click("Export table…")
    assert next(openpyxl.load_workbook(tmp_path / "side.xlsx").active.values)[:3] == (
        "Width, mm",
        "Depth, mm",
        "Index β",
    )
    user.press("Ctrl+Z")
    assert (design(user)["width"], design(user)["depth"]) == (36, 25)

    user.qtbot.waitUntil(user.all_current, timeout=30000)
    user.will_answer(tmp_path / "side.shiprel")
    user.press("Ctrl+S")
    assert load_project(tmp_path / "side.shiprel").studies[0].ties[0].input == "depth"
    user.will_answer(tmp_path / "side.pdf")
    user.press("Ctrl+E")
    words = (word for page in PdfReader(tmp_path / "side.pdf").pages for word in page.extract_text().split())
    assert "gives way to keep a constant section area" in " ".join(words)


def test_a_study_follows_its_analysis(user):
    user.open(example("07-pillar"))
    user.window.commands["add corrosion"].trigger()
    document = user.window.files.document
    document.rename(0, "Stanchion")
    assert user.data["analysis"] == "Stanchion" and user.result()["crossing_age"] == 0
    document.set_value(0, ("load",), -1, "load")
    assert "needs mending" in user.messages()[0]
    document.set_value(0, ("load",), 100, "load")
    assert 5 < user.result()["crossing_age"] < 25


def test_cancel_keeps_the_designs_that_are_done(user, monkeypatch):
    waiting, evaluate, calls = threading.Event(), Designer.evaluate, []

    def slow(self, task, monitor):
        calls.append(task)
        while len(calls) == 3 and not monitor.cancel():
            waiting.set()
            threading.Event().wait(0.01)
        return evaluate(self, task, monitor)

    monkeypatch.setattr(Designer, "evaluate", slow)
    user.open(example("07-pillar"))
    user.window.commands["add sweep"].trigger()
    user.qtbot.waitUntil(waiting.is_set, timeout=30000)
    user.press("Shift+F5")
    assert "1 of 21 designs are done" in user.result()["warnings"][0]
    user.press("F5")
    user.wait_for(State.RUNNING)
    assert all(row["pf"] for row in user.result()["rows"])


def test_a_long_legend_breaks_into_lines_and_an_empty_series_is_left_out(qtbot):
    x, nothing = np.arange(2.0), np.full(2, np.nan)
    series = [Series("dots", x, nothing), *(Series("line", x, x, f"from 0.0{n}234") for n in range(10))]
    qtbot.addWidget(plot := CurvePlot())
    plot.draw(XYChart("Map", Axis("x"), Axis("y"), tuple(series)), colours())
    plot.show()
    for width in (700, 450):
        plot.resize(width, 380)
        plot.grab()
        assert plot.sceneRect().adjusted(0, 0, 0, 6).contains(plot.axes["bottom"].label.sceneBoundingRect())


@pytest.mark.parametrize("kind", ["sweep", "optimise", "compare", "corrosion"])
@pytest.mark.parametrize("name", ["longitudinal", "two-paths", "sliding"])
def test_a_new_study_of_any_kind_of_analysis_runs_or_says_what_it_needs(user, name, kind):
    quick = {"longitudinal": {"dependence": "independent", "direct_samples": 0}, "sliding": {"methods": ["form"]}}
    user.window.files.show_project(
        project_from_data({"format": 1, "analysis": [example_data(name) | quick.get(name, {})]})
    )
    user.window.commands[f"add {kind}"].trigger()
    if user.page.binding.entry.state is State.INVALID:
        assert "Choose from 2" in user.messages()[0] or "Name the inputs that waste" in user.messages()[0]
    else:
        assert user.result()["rows"]
    assert user.window.grab().size().toTuple() == (1366, 740)
