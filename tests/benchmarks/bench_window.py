"""Start-up, the delay from an edit to its results, and memory. It uses the display if there is one."""

import os
import statistics
import subprocess
import sys
import tempfile
import time

from .measure import peak_megabytes, show

# Each program leaves as soon as its window has been painted.
SHOWN = """
from PySide6.QtTest import QTest
window.show(); QTest.qWaitForWindowExposed(window); window.repaint()
import os; os._exit(0)
"""
BARE = "import pyqtgraph as pg; application = pg.mkQApp(); window = pg.PlotWidget()"
OURS = """from shiprel_gui.app import create_application; application = create_application()
from shiprel_gui.shell.window import MainWindow; window = MainWindow()"""


def main():
    if sys.platform.startswith("linux") and not os.environ.get("DISPLAY"):
        os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    starts = {BARE: [], OURS: []}
    for _ in range(7):
        for code, times in starts.items():
            start = time.perf_counter()
            subprocess.run([sys.executable, "-c", code + SHOWN], check=True, stderr=subprocess.DEVNULL)
            times.append(time.perf_counter() - start)
    bare, ours = map(statistics.median, starts.values())
    show("Bare pyqtgraph window shown", bare, "s")
    show("ShipRel window shown", ours, "s")
    show("Ratio", ours / bare, "times", at_most=1.5)
    peak = peak_megabytes(f"from {__name__} import use; use('correlated', print_too=True)")
    for dependence in ("independent", "correlated"):
        for tab, times in use(dependence).items():
            show(
                f"Barents Sea, {dependence}, edit to painted: {tab}", 1000 * statistics.median(times), "ms", at_most=100
            )
    show("MR tanker, all members, edit of a strake to painted", 1000 * statistics.median(members()), "ms", at_most=150)
    show("Peak memory, after those edits and a PDF", peak, "MB", at_most=300)


def use(dependence, print_too=False):
    """Change the span 11 times with each result tab in view, and return the delays."""
    from pathlib import Path

    from PySide6.QtCore import QEventLoop, QSettings, qInstallMessageHandler

    from shiprel_core.analyses.report import project_report
    from shiprel_core.resources import examples
    from shiprel_gui.app import create_application
    from shiprel_gui.model.results import State
    from shiprel_gui.printing.output import write_pdf
    from shiprel_gui.shell.window import MainWindow

    application = create_application()
    qInstallMessageHandler(lambda *_: None)
    with tempfile.TemporaryDirectory() as folder:
        QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, folder)
        window = MainWindow()
        window.resize(1366, 740)
        window.show()
        window.files.open(examples()[0].path, as_copy=True)
        page, delays = window.workspace.page, {}
        page.binding.set(("dependence",), dependence)
        for index in range(page.results.tabs.count()):
            page.results.tabs.setCurrentIndex(index)
            times = delays[page.results.tabs.tabText(index)] = []
            for step in range(11):
                application.processEvents()
                start = time.perf_counter()
                page.binding.set(("span",), 4.5 + step / 20)
                while page.binding.entry.state is State.RUNNING:
                    application.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)
                application.processEvents()
                times.append(time.perf_counter() - start)
                while page.binding.entry.state is not State.CURRENT:  # the simulation follows
                    application.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)
        if print_too:
            write_pdf(project_report("", "", [page.binding.entry.result]), Path(folder, "report.pdf"))
        window.files.document.history.setClean()
        window.close()
    return delays


def members():
    """Change a strake's thickness 11 times with the map of its members in view, and return the delays."""
    from PySide6.QtCore import QEventLoop, QSettings

    from shiprel_core.resources import examples
    from shiprel_gui.app import create_application
    from shiprel_gui.model.results import State
    from shiprel_gui.shell.window import MainWindow

    application, times = create_application(), []
    with tempfile.TemporaryDirectory() as folder:
        QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, folder)
        window = MainWindow()
        window.resize(1366, 740)
        window.show()
        window.files.open(next(each.path for each in examples() if each.path.name.startswith("16-")), as_copy=True)
        workspace = window.workspace
        for step in range(11):
            while workspace.results.progress is not None:
                application.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)
            application.processEvents()
            start, ship = time.perf_counter(), workspace.document.draft.keys("ship")[0]
            workspace.document.set_value(ship, ("strakes", 0, "thickness"), 16.5 + step / 2, "thickness")
            while workspace.page.binding.entry.state is State.RUNNING:
                application.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)
            application.processEvents()
            times.append(time.perf_counter() - start)
        workspace.document.history.setClean()
        window.close()
    return times
