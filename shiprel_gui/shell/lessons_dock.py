"""A lesson beside its model, which is the open project."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QCloseEvent
from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtWidgets import QDockWidget, QMainWindow, QTabWidget

from shiprel_core.analyses.base import Result
from shiprel_core.lessons.handout import handout
from shiprel_core.lessons.lesson import Lesson
from shiprel_core.report.blocks import Report
from shiprel_gui.model.results import State
from shiprel_gui.printing.output import default_layout, paint_report, write_pdf
from shiprel_gui.shell.files import Files, finish_editing
from shiprel_gui.shell.lessons_task import TaskBox
from shiprel_gui.shell.lessons_views import FormStepper, MemberBreaker
from shiprel_gui.shell.workspace import Workspace
from shiprel_gui.widgets.basics import button, column, holding, label, row, scrolling
from shiprel_gui.widgets.block_views import BlockBrowser
from shiprel_gui.widgets.dialogs import choose_file, tell

_WIDTH, _INPUT_WIDTH = 270, 406


class LessonDock(QDockWidget):
    """It goes when another project is opened."""

    def __init__(
        self,
        window: QMainWindow,
        files: Files,
        workspace: Workspace,
        lesson: Lesson,
        open_next: Callable[[], None] | None,
    ) -> None:
        super().__init__("Lesson", window)
        self.lesson, self._files, self._workspace = lesson, files, workspace
        self._key = workspace.document.draft.keys("analysis")[0]
        self.text, self._tabs = BlockBrowser(), QTabWidget()
        self.tasks = [TaskBox(number, task, self._result) for number, task in enumerate(lesson.tasks, 1)]
        self._tabs.addTab(self.text, "Text")
        self._tabs.addTab(scrolling(*self.tasks, None), "")
        self.view: FormStepper | MemberBreaker | None = None
        if lesson.view != "none":
            self.view = FormStepper() if lesson.view == "form_steps" else MemberBreaker(workspace.page)
        buttons = row(
            button("Print…", self._print, "The handout: the text, the tasks and the model."),
            button("PDF…", self._export, "The handout as a file."),
            None,
        )
        if open_next is not None:
            buttons.addWidget(button("Next lesson", open_next))
        title = label(lesson.title, "heading", wrap=True)
        layout = column(title, self._tabs, *filter(None, [self.view]), buttons, margin=6)
        layout.setStretch(1, 1)
        self.setWidget(holding(layout))
        self.setFeatures(QDockWidget.DockWidgetFeature.DockWidgetClosable)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setObjectName("lesson")

        self._count_at_start = len(workspace.document.draft.analyses)
        workspace.navigator.setVisible(len(lesson.project.analyses + lesson.project.studies) > 1)
        window.addDockWidget(Qt.DockWidgetArea.LeftDockWidgetArea, self)
        window.resizeDocks([self], [_WIDTH], Qt.Orientation.Horizontal)
        if (page := workspace.page) is not None:
            page.setSizes([_INPUT_WIDTH, window.width() - _WIDTH - _INPUT_WIDTH - 30])
        for task in self.tasks:
            task.marked.connect(self._count)
        workspace.results.changed.connect(self._follow)
        workspace.document.changed.connect(self._follow)
        files.replaced.connect(self._leave)
        self.text.show_blocks(lesson.blocks)
        self._count()
        self._follow()

    def closeEvent(self, event: QCloseEvent) -> None:
        self._workspace.navigator.show()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.StyleChange and self.widget() is not None:
            self.text.show_blocks(self.lesson.blocks)

    def _leave(self) -> None:
        self.hide()
        self.deleteLater()

    def _count(self) -> None:
        self._tabs.setTabText(1, f"Tasks: {sum(task.solved for task in self.tasks)} of {len(self.tasks)} solved")

    def _follow(self) -> None:
        if len(self._workspace.document.draft.analyses) != self._count_at_start:
            self._workspace.navigator.show()
        if self.view is not None:
            entry = self._workspace.results.entries.get(self._key)
            self.view.show_result(entry.result if entry and entry.state is State.CURRENT else None)

    def _result(self) -> Result | str:
        """Or else why there is none that is up to date."""
        finish_editing()
        entry = self._workspace.results.entries.get(self._key)
        if entry is None:
            return "The lesson's model was removed. Undo that, or open the lesson again."
        if entry.state is not State.CURRENT or entry.result is None:
            return f"The model's result is out of date ({entry.state.value})."
        return entry.result

    def _handout(self) -> Report | None:
        if isinstance(result := self._result(), str):
            tell(self, f"The handout cannot be printed yet. {result}")
            return None
        return handout(self.lesson, result)

    def _print(self) -> None:
        if report := self._handout():
            printer = QPrinter()
            printer.setDocName(report.title)
            printer.setPageLayout(default_layout())
            dialog = QPrintDialog(printer, self)
            try:
                if dialog.exec():
                    paint_report(report, printer)
            except OSError as error:
                tell(self, f"The handout cannot be printed: {error.strerror}.")
            dialog.deleteLater()

    def _export(self) -> None:
        report, suggested = self._handout(), self._files.suggested(".pdf")
        if report and (path := choose_file(self, "Export the handout", suggested, "PDF (*.pdf)", "pdf")):
            try:
                write_pdf(report, path)
            except OSError as error:
                tell(self, f"{path} cannot be written: {error.strerror}.")
