"""The page that says what sea a casualty can bear, which can be printed by itself."""

from pathlib import Path

from PySide6.QtWidgets import QWidget

from shiprel_core.analyses.hull_girder.casualty_page import page_blocks, page_report
from shiprel_core.analyses.hull_girder.result import GirderResult
from shiprel_core.report.blocks import Report
from shiprel_gui.model.binding import Binding
from shiprel_gui.model.results import State
from shiprel_gui.widgets.basics import button, column, row
from shiprel_gui.widgets.block_views import BlockPage
from shiprel_gui.widgets.dialogs import choose_file, guarded, tell


class SeaLimitsView(QWidget):
    """The limits of the sea, under the buttons that print them."""

    def __init__(self, binding: Binding) -> None:
        super().__init__()
        self.binding, self._page = binding, BlockPage("Enter a casualty under Casualty.")
        self._buttons = (button("Print this page…", self._print), button("Save it as PDF…", self._save))
        self.setLayout(column(row(None, *self._buttons), self._page, margin=6))

    def show_result(self, result: GirderResult) -> None:
        """Show the limits of a result's casualty, if it has one."""
        self._page.show_blocks(page_blocks(result.inputs, result.casualty) if result.casualty else ())
        for each in self._buttons:
            each.setEnabled(result.casualty is not None)

    def _report(self) -> Report | None:
        entry = self.binding.entry
        if entry.state is State.CURRENT and isinstance(entry.result, GirderResult) and entry.result.casualty:
            return page_report(entry.result.inputs, entry.result.casualty)
        tell(self, f"The result is out of date ({entry.state.value}), so it cannot be printed.")
        return None

    def _print(self) -> None:
        from PySide6.QtPrintSupport import QPrintDialog, QPrinter  # slow to import, and seldom needed

        from shiprel_gui.printing.output import default_layout, paint_report

        if report := self._report():
            printer = QPrinter()
            printer.setDocName(report.title)
            printer.setPageLayout(default_layout(report))
            dialog = QPrintDialog(printer, self)
            if dialog.exec():
                with guarded(self, "The page cannot be printed"):
                    paint_report(report, printer)
            dialog.deleteLater()

    def _save(self) -> None:
        from shiprel_gui.printing.output import write_pdf

        project = self.binding.document.path
        suggested = (project.parent if project else Path.home()) / "sea-limits.pdf"
        if (report := self._report()) and (path := choose_file(self, "Save the page", suggested, "PDF (*.pdf)", "pdf")):
            with guarded(self, f"{path} cannot be written"):
                write_pdf(report, path)
