"""A large section, checked and drawn; and how long an edit of the MR tanker keeps the window from answering."""

import os
import statistics
import sys
import tempfile
import time
from contextlib import contextmanager
from itertools import pairwise

from .measure import peak_megabytes, show

STRAKES = 2000


def large_ship(strakes):
    """Half a double-hull box whose six walls are cut into so many strakes. Every second strake has a stiffener."""
    outer, inner = [0, 30, 30 + 30j, 30j], [28 + 30j, 28 + 2j, 2j]
    walls = [*pairwise(outer), *pairwise(inner), (30j, 0)]
    rows = []
    for number, (start, end) in enumerate(walls):
        count = len(range(number, strakes, len(walls)))
        for first, last in pairwise(start + (end - start) * each / count for each in range(count + 1)):
            row = {"name": f"S{len(rows)}", "y1": first.real, "z1": first.imag, "y2": last.real, "z2": last.imag}
            stiffener = {"profile": "FB 150x15", "stiffeners": [round(400 * abs(last - first))]}
            rows.append(row | {"thickness": 20, "grade": "AH32", "span": 4} | (stiffener if len(rows) % 2 else {}))
    spaces = [
        {"name": "Cargo", "contents": "cargo_oil", "y": 10, "z": 10},
        {"name": "Ballast", "contents": "ballast", "y": 29, "z": 10},
    ]
    return {"name": "Large", "type": "tanker", "length": 330, "draught": 20, "strakes": rows, "spaces": spaces}


@contextmanager
def opened(data):
    """Yield the application and its window, at the section of a project's ship."""
    from PySide6.QtCore import QSettings, qInstallMessageHandler

    from shiprel_core import project_from_data
    from shiprel_gui.app import create_application
    from shiprel_gui.shell.window import MainWindow

    application = create_application()
    qInstallMessageHandler(lambda *_: None)
    with tempfile.TemporaryDirectory() as folder:
        QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, folder)
        window = MainWindow()
        window.resize(1366, 740)
        window.show()
        window.files.show_project(project_from_data({"format": 2} | data))
        for key in reversed(window.files.document.draft.analyses):  # every page has been seen, the ship's last
            window.workspace.navigator.select(key)
            settle(application, window)
        yield application, window
        window.files.document.history.setClean()
        window.close()


def settle(application, window):
    """Wait for all results, and return the longest time for which the window did not answer meanwhile."""
    longest, idle = 0.0, 0
    while idle < 10:
        start = time.perf_counter()
        time.sleep(0.002)
        application.processEvents()
        longest = max(longest, time.perf_counter() - start)
        idle = idle + 1 if window.workspace.results.progress is None else 0
    return longest


def edit(application, window, place, value):
    """Return the time until an edit is painted, the processor's share of that, and the longest stall afterwards."""
    start, worked = time.perf_counter(), time.thread_time()
    window.workspace.page.binding.set(place, value)
    application.processEvents()
    assert window.workspace.page.binding.valid, window.workspace.page.binding.entry.faults
    return time.perf_counter() - start, time.thread_time() - worked, settle(application, window)


def checked_and_drawn(strakes):
    """Each edit changes a thickness, after which the whole section is laid out anew."""
    with opened({"ship": [large_ship(strakes)]}) as both:
        return statistics.median(edit(*both, ("strakes", 1, "thickness"), 21 + step)[0] for step in range(5))


def mr_tanker():
    import tomllib

    from shiprel_core.resources import resource

    data = tomllib.loads(resource("examples", "14-mr-tanker.shiprel").read_text(encoding="utf-8"))
    analyses = [
        {"kind": "section", "draws": 100},
        {"kind": "panel", "strake": "Deck 2"},
        {"kind": "hull_girder", "smith": {"draws": 100}},
    ]
    with opened({"ship": data["ship"], "analysis": analyses}) as (application, window):
        page = window.workspace.page
        page.section.select_strakes({13})
        for what, tab, place, values in (
            ("a thickness", page.section, ("strakes", 13, "thickness"), [14 + step / 2 for step in range(7)]),
            ("the length", page.particulars, ("length",), [175 + step for step in range(7)]),
        ):
            page.tabs.setCurrentWidget(tab)
            settle(application, window)
            at_once, worked, later = zip(*(edit(application, window, place, value) for value in values), strict=True)
            show(f"MR tanker, {what}: checked and painted", 1000 * statistics.median(at_once), "ms", at_most=50)
            show("  of which processor time", 1000 * statistics.median(worked), "ms")
            show("  longest stall while its three analyses follow", 1000 * statistics.median(later), "ms", at_most=50)


def main():
    if sys.platform.startswith("linux") and not os.environ.get("DISPLAY"):
        os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    mr_tanker()
    small, large = checked_and_drawn(STRAKES // 4), checked_and_drawn(STRAKES)
    show(f"{STRAKES} strakes and {STRAKES // 2} stiffeners, mirrored: checked and drawn", large, "s", at_most=1)
    show("The same against a quarter of the size", large / small, "times", at_most=4.8)
    peak = peak_megabytes(f"from {__name__} import checked_and_drawn; checked_and_drawn({STRAKES})")
    show("Peak memory", peak, "MB", at_most=500)
