"""Editors of a single value. Each reports what the user did through `chosen`, and only that."""

from collections.abc import Iterable, Sequence
from typing import Any

from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtGui import QAction, QContextMenuEvent, QKeyEvent, QKeySequence, QWheelEvent
from PySide6.QtWidgets import QCheckBox, QComboBox, QLabel, QLineEdit

from shiprel_core.schema.fields import Spec
from shiprel_core.schema.typed import read_value


def is_history_key(event: QEvent) -> bool:
    """Undo and redo belong to the project, not to a field's own history."""
    keys = (QKeySequence.StandardKey.Undo, QKeySequence.StandardKey.Redo)
    return isinstance(event, QKeyEvent) and any(map(event.matches, keys))


class TextEditor(QLineEdit):
    """For text and numbers alike. Qt's spin box is no use: it misreads the decimal mark of another locale.

    A `patient` one reports only when the user has finished, for a value whose beginnings would do harm.
    """

    chosen = Signal(object)
    accepted = Signal()  # the user makes an assumed value their own

    def __init__(self, spec: Spec, *, patient: bool = False) -> None:
        super().__init__()
        self.spec, self.acceptable = spec, False
        self._tag: QLabel | None = None
        self.setMaxLength(1_000_000)
        self.setPlaceholderText(spec.blank)
        if spec.form == "number":
            self.setAlignment(Qt.AlignmentFlag.AlignRight)
        if patient:
            self.editingFinished.connect(self._finished)
        else:
            self.textEdited.connect(self._typed)

    @property
    def tag(self) -> str:
        """The word in the field that says where its value comes from."""
        return self._tag.text() if self._tag else ""

    def show_tag(self, text: str, role: str = "origin") -> None:
        """Put a word such as "assumed" at the left of the field."""
        if text == self.tag:
            return
        if self._tag is None:
            self._tag = QLabel(self)
            self._tag.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self._tag.setText(text)
        self._tag.setProperty("role", role)
        self.style().polish(self._tag)
        self._tag.setGeometry(4, 0, self._tag.sizeHint().width(), self.sizeHint().height())
        self._tag.setVisible(bool(text))
        self.setTextMargins(self._tag.width() if text else 0, 0, 0, 0)
        self.setAccessibleDescription(text)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        menu = self.createStandardContextMenu()
        if self.acceptable:
            action = QAction("Accept as my own", menu)
            action.triggered.connect(self.accepted)
            menu.insertAction(menu.actions()[0], action)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        menu.popup(event.globalPos())

    def _finished(self) -> None:
        if self.isModified():
            self.setModified(False)
            self._typed(self.text())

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
        self.setPlaceholderText(spec.blank)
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


def editor_for(spec: Spec, *, patient: bool = False) -> Editor:
    """Return the editor that suits a field."""
    if spec.form == "flag":
        return FlagEditor(spec)
    return ChoiceEditor(spec) if spec.form == "choice" else TextEditor(spec, patient=patient)
