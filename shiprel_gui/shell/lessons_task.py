"""One task of a lesson: the question, the answer and the mark."""

from collections.abc import Callable

from PySide6.QtCore import QTimer, Signal
from PySide6.QtWidgets import QLineEdit, QScrollArea, QWidget

from shiprel_core.analyses.base import Result
from shiprel_core.lessons.lesson import Task
from shiprel_core.lessons.marking import Mark, mark
from shiprel_gui.markup import tooltip
from shiprel_gui.widgets.basics import button, column, label, row


class TaskBox(QWidget):
    """A solved task stays solved while the model is changed for the next. `result` may give a reason instead."""

    marked = Signal()

    def __init__(self, number: int, task: Task, result: Callable[[], Result | str]) -> None:
        super().__init__()
        self.solved = False
        self._task, self._result = task, result
        self._answer = QLineEdit(placeholderText="Your answer")
        self._answer.setAccessibleName(f"Answer {number}")
        self._answer.returnPressed.connect(self._check)
        check = button("Check" if task.answer else "Check the model", self._check)
        check.setAccessibleName(f"Check {number}")
        self._right, self._wrong = label("", "heading", wrap=True), label("", "fault", wrap=True)
        entry = row(self._answer, check) if task.answer else row(None, check)
        layout = column(label(f"{number}. {task.ask}", wrap=True), entry, self._right, self._wrong)
        layout.setContentsMargins(0, 0, 0, 10)
        self.setLayout(layout)
        self._right.hide()
        self._wrong.hide()

    def _check(self) -> None:
        result = self._result()
        given = Mark(False, result) if isinstance(result, str) else mark(self._task, result, self._answer.text())
        self.solved |= given.right
        for shown, right in ((self._right, True), (self._wrong, False)):
            shown.setText(given.text if given.right == right else "")
            shown.setVisible(given.right == right)
        self._wrong.setToolTip(tooltip(given.detail))
        self.marked.emit()
        QTimer.singleShot(50, self, self._scroll_into_view)  # once the mark has been laid out

    def _scroll_into_view(self) -> None:
        holder = self.parentWidget()
        while holder is not None and not isinstance(holder, QScrollArea):
            holder = holder.parentWidget()
        if holder is not None:
            holder.ensureWidgetVisible(self._right if self._right.isVisible() else self._wrong, 0, 10)
