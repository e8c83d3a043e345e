"""Print preview, print and PDF, of results that are up to date and of no others."""

from collections.abc import Iterator
from contextlib import contextmanager

from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtPrintSupport import QPrintDialog, QPrinter, QPrintPreviewDialog

from shiprel_core.analyses.report import project_report
from shiprel_core.report.blocks import Report
from shiprel_gui.printing.output import default_layout, paint_report, write_pdf
from shiprel_gui.shell.files import Files, finish_editing
from shiprel_gui.shell.workspace import Workspace
from shiprel_gui.widgets.dialogs import choose_file, tell


def preview(workspace: Workspace) -> None:
    if report := _current_report(workspace):
        printer = _printer(report)
        dialog = QPrintPreviewDialog(printer, workspace)
        dialog.paintRequested.connect(lambda device: _print(workspace, report, device))
        dialog.resize(workspace.window().size() * 0.9)
        dialog.exec()
        dialog.deleteLater()


def print_out(workspace: Workspace) -> None:
    if report := _current_report(workspace):
        printer = _printer(report)
        dialog = QPrintDialog(printer, workspace)
        if dialog.exec():
            _print(workspace, report, printer)
        dialog.deleteLater()


def export_pdf(workspace: Workspace, files: Files) -> None:
    report = _current_report(workspace)
    if report and (path := choose_file(workspace, "Export the report", files.suggested(".pdf"), "PDF (*.pdf)", "pdf")):
        with _guarded(workspace, f"{path} cannot be written"):
            write_pdf(report, path)


def _current_report(workspace: Workspace) -> Report | None:
    finish_editing()
    results, draft = workspace.results, workspace.document.draft
    if not draft.analyses:
        tell(workspace, "The project has no analysis to print.")
        return None
    if (key := results.first_not_current()) is not None:
        name, state = draft.analyses[key]["name"], results.entries[key].state.value
        tell(workspace, f'The result of "{name}" is out of date ({state}), so it cannot be printed.')
        workspace.show_first_fault()
        return None
    title = draft.title or (workspace.document.path.stem if workspace.document.path else "")
    answers = [result for key in draft.analyses if (result := results.entries[key].result)]
    return project_report(title, draft.description, answers)


def _printer(report: Report) -> QPrinter:
    printer = QPrinter()
    printer.setDocName(report.title)
    printer.setPageLayout(default_layout())
    return printer


def _print(workspace: Workspace, report: Report, printer: QPrinter) -> None:
    with _guarded(workspace, "The report cannot be printed"):
        paint_report(report, printer)


@contextmanager
def _guarded(workspace: Workspace, failure: str) -> Iterator[None]:
    QGuiApplication.setOverrideCursor(Qt.CursorShape.WaitCursor)
    try:
        try:
            yield
        finally:
            QGuiApplication.restoreOverrideCursor()
    except OSError as error:
        tell(workspace, f"{failure}: {error.strerror}.")
