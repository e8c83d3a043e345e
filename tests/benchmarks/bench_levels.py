"""The levels of the MR tanker's section: all single and double losses, a click on its map, and memory."""

import os
import statistics
import sys
import time

from .bench_members import mr_tanker
from .bench_ship import opened, settle
from .measure import peak_megabytes, show


def solved(ship, thickness, **keys):
    """Return the seconds from an edit of the ship to its whole result, and the number of configurations."""
    from shiprel_core import SectionLevels, run_analysis

    start = time.perf_counter()
    result = run_analysis(SectionLevels(ship=ship.with_strake("Deck 2", thickness=thickness), **keys))
    result.to_json()
    return time.perf_counter() - start, len(result.solved.configurations)


def clicks():
    """Return the seconds from each of some clicks until its β is painted, and the processor's share."""
    from PySide6.QtCore import Qt
    from PySide6.QtTest import QTest

    from shiprel_gui.model.results import State

    ship, times = mr_tanker().model_dump(mode="json", exclude_none=True), []
    with opened({"ship": [ship], "analysis": [{"kind": "section_levels"}]}) as (application, window):
        window.workspace.navigator.select(list(window.files.document.draft.analyses)[-1])
        settle(application, window)
        page = window.workspace.page
        view = page.results.map.view
        for count, panel in enumerate(page.results.result.panels.each[::4], 1):
            start, worked = time.perf_counter(), time.process_time()
            QTest.mouseClick(view, Qt.MouseButton.LeftButton, pos=view.view.pixel(panel.middle).toPoint())
            while page.binding.entry.state is not State.CURRENT:
                time.sleep(0.001)
                application.processEvents()
            application.processEvents()
            times.append((time.perf_counter() - start, time.process_time() - worked))
            assert len(page.results.result.chosen.lost) == count
    return times


def main():
    if sys.platform.startswith("linux") and not os.environ.get("DISPLAY"):
        os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    ship = mr_tanker()
    (first, count), *later = (solved(ship, 14 + step / 2) for step in range(4))
    show(f"MR tanker, {count} configurations in both senses: the first run", first, "s", at_most=3)
    show("The same after an edit of a strake", statistics.median(each for each, _ in later), "s", at_most=3)
    times, worked = zip(*clicks(), strict=True)
    show("From a click on the map to the painted β", 1000 * statistics.median(times), "ms", at_most=100)
    show("  of which processor time", 1000 * statistics.median(worked), "ms")
    show("  the slowest of them", 1000 * max(times), "ms")
    seconds, count = solved(ship, 17, max_lost=3)
    show(f"With triple losses, {count} configurations", seconds, "s")
    peak = peak_megabytes(f"from {__name__} import clicks; clicks()")
    show("Peak memory, with the window", peak, "MB", at_most=500)
