"""The `shiprel-gui` command."""

import argparse
import gc
import os
import sys
import traceback
from collections.abc import Sequence
from pathlib import Path
from types import TracebackType
from typing import TYPE_CHECKING

from shiprel_core.errors import AnalysisError, InputError
from shiprel_core.version import __version__

if TYPE_CHECKING:
    from PySide6.QtWidgets import QApplication

    from shiprel_core.schema.analysis import Analysis

_ON_LINUX = sys.platform.startswith("linux")
_LIBRARY_HELP = (
    "Qt needs some system libraries. `python run.py` in a checkout installs them. On Debian or Ubuntu:\n"
    "  sudo apt-get install libegl1 libgl1 libglib2.0-0 libdbus-1-3 libfontconfig1 fonts-dejavu-core "
    "libxkbcommon-x11-0 libxcb-cursor0 libxcb-icccm4 libxcb-keysyms1 libxcb-shape0"
)


class StartError(RuntimeError):
    """This machine lacks something that Qt needs."""


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="shiprel-gui", description="The ShipRel application.")
    parser.add_argument("file", metavar="FILE", nargs="?", type=Path, help="a .shiprel project to open")
    parser.add_argument("--report", metavar="OUT.pdf", type=Path, help="write the report, with no window")
    parser.add_argument("--version", action="version", version=f"ShipRel {__version__}")
    options = parser.parse_args(arguments)
    if options.report and not options.file:
        parser.error("--report needs a project FILE")
    try:
        return _report(options.file, options.report) if options.report else _window(options.file)
    except (InputError, AnalysisError, StartError) as error:
        print(error, file=sys.stderr)
        return 2 if isinstance(error, InputError) else 1


def create_application() -> "QApplication":
    """Qt aborts the process when it cannot reach a display; here that ends in a message instead."""
    try:
        from PySide6.QtCore import QtMsgType, qInstallMessageHandler
        from PySide6.QtGui import QFontDatabase
        from PySide6.QtWidgets import QApplication
    except ImportError as error:
        raise StartError(f"Qt cannot be loaded: {error}" + f"\n{_LIBRARY_HELP}" * _ON_LINUX) from None

    def on_message(kind: QtMsgType, _context: object, message: str) -> None:
        if kind != QtMsgType.QtFatalMsg:
            print(message, file=sys.stderr)
            return
        advice = f" Check that the display can be reached.\n{_LIBRARY_HELP}" if _ON_LINUX else f"\n{message}"
        print(f"ShipRel cannot open a window.{advice}", file=sys.stderr, flush=True)
        os._exit(1)

    application = QApplication.instance()
    if not isinstance(application, QApplication):
        qInstallMessageHandler(on_message)
        application = QApplication(["shiprel-gui"])
        qInstallMessageHandler(None)
        # Laying out a section makes many small objects and few cycles; a full search for cycles stalls the window.
        gc.set_threshold(10_000)
        # While it paints, the window often waits for Python to be handed back by an analysis. Each wait is this long.
        sys.setswitchinterval(0.001)
    if not QFontDatabase.families():
        raise StartError("No font is installed, so no text can be drawn." + f"\n{_LIBRARY_HELP}" * _ON_LINUX)
    application.setOrganizationName("ShipRel")
    application.setApplicationName("ShipRel")
    application.setApplicationVersion(__version__)
    return application


def _window(file: Path | None) -> int:
    if _ON_LINUX and not any(map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"))):
        raise StartError(
            "There is no display to open a window on. Without one, use `shiprel run FILE` or "
            "`shiprel-gui FILE --report OUT.pdf`."
        )
    application = create_application()
    from shiprel_gui.shell.window import MainWindow

    window = MainWindow()

    def on_error(kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        sys.__excepthook__(kind, error, trace)
        window.recovery.write()
        window.show_unexpected("".join(traceback.format_exception(error)))

    sys.excepthook = on_error
    window.show()
    if not window.recovery.offer() and file is not None:
        window.files.open(file)
    return application.exec()


def _report(file: Path, output: Path) -> int:
    from shiprel_core.analyses.base import run_analysis
    from shiprel_core.analyses.report import project_report
    from shiprel_core.analyses.ship.review import ShipReview, has_chapter
    from shiprel_core.project.files import load_project

    project = load_project(file)
    ships = [ShipReview.of(ship) for ship in project.ships if has_chapter(ship)]
    if not project.analyses and not ships:
        raise InputError(f"{file}: The project has no [[analysis]] to report.")
    if output.exists() and output.samefile(file):
        raise InputError(f"{output}: The report would overwrite its own project.")
    results, left_out, settings, appendix = [], [], project.report, []
    chapters: dict[str, Sequence[Analysis]] = {"ship": ships, "analysis": project.analyses, "study": project.studies}
    for table, analyses in chapters.items():
        for number, analysis in enumerate(analyses, 1):
            if analysis.name in settings.left_out:
                left_out.append(analysis.name)
                continue
            try:
                results.append(run_analysis(analysis))
            except AnalysisError as error:
                raise AnalysisError(f'{file}: {table} {number} "{analysis.name}": {error}') from None
    if not results:
        raise InputError(f"{file}: [report] leaves out every chapter.")
    if settings.validation:
        from shiprel_core.validation import validation_blocks

        appendix = validation_blocks()
    report = project_report(
        project.title or file.stem, project.description, results, settings, left_out=left_out, validation=appendix
    )
    if _ON_LINUX:  # elsewhere the native platform needs no display, and only it finds the fonts
        os.environ["QT_QPA_PLATFORM"] = "offscreen"
    create_application()
    from shiprel_gui.printing.output import write_pdf

    try:
        write_pdf(report, output)
    except OSError as error:
        raise InputError(f"{output}: The report cannot be written: {error.strerror}.") from None
    return 0
