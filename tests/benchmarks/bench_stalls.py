"""The longest time for which the window cannot answer, from an edit until all its results are painted."""

import os
import statistics
import sys
import tempfile
import time
from functools import partial

from .measure import show

EDITS = [
    ("01-", 0, ("span",), 4.9),
    ("04-", 0, ("modes", 0, "pf"), 0.11),
    ("07-", 0, ("load",), 140),
    ("06-", 0, ("variables", "Mu"), 8000),
    ("11-", 1, ("psi",), 0.9),
    ("13-", 0, ("ship", "tanker", "deck"), 19),
    ("13-", 1, ("ship", "loading", 0, "draught"), 13.3),
    ("16-", 0, ("ship", "strakes", 0, "thickness"), 16.5),
    ("10-", 3, ("vary", 0, "start"), 640),
    ("10-", 6, ("vary", 0, "stop"), 15),
    ("10-", 7, ("rate",), 0.11),
]


def main():
    if sys.platform.startswith("linux") and not os.environ.get("DISPLAY"):
        os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    from PySide6.QtCore import QSettings, qInstallMessageHandler

    from shiprel_core.resources import examples
    from shiprel_gui.app import create_application
    from shiprel_gui.shell.window import MainWindow

    application = create_application()
    qInstallMessageHandler(lambda *_: None)

    def longest(edit):
        start = time.perf_counter()
        edit()
        stalls, idle = [time.perf_counter() - start], 0
        while idle < 20:
            start = time.perf_counter()
            time.sleep(0.002)
            application.processEvents()
            stalls.append(time.perf_counter() - start)
            idle = idle + 1 if window.workspace.results.progress is None else 0
        return max(stalls)

    with tempfile.TemporaryDirectory() as folder:
        QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, folder)
        window, opened = MainWindow(), None
        window.resize(1366, 740)
        window.show()
        for prefix, key, place, value in EDITS:
            if prefix != opened:
                window.files.open(
                    next(each.path for each in examples() if each.path.name.startswith(prefix)), as_copy=True
                )
            opened, workspace = prefix, window.workspace
            longest(lambda workspace=workspace, key=key: workspace.navigator.select(key))
            binding = workspace.page.binding
            if place[0] == "ship":  # the analysis stays in view while its ship is edited
                change = partial(workspace.document.set_value, workspace.document.draft.keys("ship")[0], place[1:])
            else:
                change = partial(workspace.document.set_value, key, place)
            tabs, by_tab = workspace.page.results.tabs, {}
            for index in range(tabs.count()):
                longest(partial(tabs.setCurrentIndex, index))
                edits = (partial(change, value * (1 + step / 200), "edit") for step in range(3))
                by_tab[tabs.tabText(index)] = 1000 * statistics.median(map(longest, edits))
            worst = max(by_tab, key=by_tab.get)
            show(f"Longest stall: {binding.entry.data['kind']}, on {worst}", by_tab[worst], "ms", at_most=100)
            workspace.document.history.setClean()
        window.close()
