"""Editors of a single value. Each reports what the user did through `chosen`, and only that."""

from collections.abc import Iterable, Sequence
from typing import Any

from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtGui import QKeyEvent, QKeySequence, QWheelEvent
from PySide6.QtWidgets import QCheckBox, QComboBox, QLineEdit

from shiprel_core.schema.fields import Spec
from shiprel_core.schema.typed import read_value


def is_history_key(event: QEvent) -> bool:
    """Undo and redo belong to the project, not to a field's own history."""
    keys = (QKeySequence.StandardKey.Undo, QKeySequence.StandardKey.Redo)
    return isinstance(event, QKeyEvent) and any(map(event.matches, keys))


class TextEditor(QLineEdit):
    """For text and numbers alike. Qt's spin box is no use: it misreads the decimal mark of another locale."""

    chosen = Signal(object)

    def __init__(self, spec: Spec) -> None:
        super().__init__()
        self.spec = spec
        self.setMaxLength(1_000_000)
        self.setPlaceholderText(spec.blank)
        if spec.form == "number":
            self.setAlignment(Qt.AlignmentFlag.AlignRight)
        self.textEdited.connect(self._typed)

    def show_value(self, value: Any) -> None:
        """The text stays as it was typed for as long as it stands for the value."""
        typed = read_value(self.spec, self.text())
        if typed != value and (typed not in (None, "") or value not in (None, "")):
            self.setText(self.spec.show(value))
            self.setCursorPosition(0)

    def mark(self, faulty: bool) -> None:
        if bool(self.property("fault")) != faulty:
            self.setProperty("fault", faulty)
            self.style().unpolish(self)
            self.style().polish(self)

    def event(self, event: QEvent) -> bool:
        if is_history_key(event):
            event.ignore()
            return True
        return super().event(event)

    def _typed(self, text: str) -> None:
        self.chosen.emit(read_value(self.spec, text))


class ChoiceEditor(QComboBox):
    chosen = Signal(object)

    def __init__(self, spec: Spec) -> None:
        super().__init__()
        self.offer(spec.choices)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.activated.connect(self._picked)

    def offer(self, choices: Sequence[tuple[Any, str]]) -> None:
        self.clear()
        self.values: list[Any] = [value for value, _ in choices]
        self.addItems([text for _, text in choices])

    def offer_keeping(self, names: Iterable[str]) -> None:
        """The choice stays if it can, and is else the first."""
        chosen = self.currentText()
        self.offer([(name, name) for name in names])
        self.setCurrentIndex(max(0, self.findText(chosen)))

    def showPopup(self) -> None:
        self.view().setMinimumWidth(self.view().sizeHintForColumn(0) + 24)
        super().showPopup()

    def show_value(self, value: Any) -> None:
        self.setCurrentIndex(self.values.index(value) if value in self.values else -1)

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()  # scrolling past a field must not change it

    def _picked(self, index: int) -> None:
        self.chosen.emit(self.values[index])


class FlagEditor(QCheckBox):
    chosen = Signal(object)

    def __init__(self, spec: Spec) -> None:
        super().__init__(spec.label)
        self.clicked.connect(self._ticked)

    def show_value(self, value: Any) -> None:
        self.setChecked(value is True)

    def _ticked(self) -> None:
        self.chosen.emit(self.isChecked())


Editor = TextEditor | ChoiceEditor | FlagEditor


def editor_for(spec: Spec) -> Editor:
    if spec.form == "flag":
        return FlagEditor(spec)
    return ChoiceEditor(spec) if spec.form == "choice" else TextEditor(spec)
