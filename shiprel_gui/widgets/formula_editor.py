"""A field for a formula, which underlines its fault."""

from PySide6.QtCore import QEvent, QSignalBlocker
from PySide6.QtGui import QColor, QFontDatabase, QTextCharFormat, QTextCursor
from PySide6.QtWidgets import QPlainTextEdit, QTextEdit, QWidget

from shiprel_core.errors import Place
from shiprel_core.reliability.formula import FormulaError, parse
from shiprel_core.reliability.operations import USER_FUNCTIONS
from shiprel_gui.markup import tooltip
from shiprel_gui.model.binding import Binding
from shiprel_gui.model.document import Data
from shiprel_gui.theme import colours
from shiprel_gui.widgets.basics import InputHolder, button, column, label, row
from shiprel_gui.widgets.editors import is_history_key


class _Text(QPlainTextEdit):
    def event(self, event: QEvent) -> bool:
        if is_history_key(event):
            event.ignore()
            return True
        return super().event(event)


class FormulaEditor(InputHolder):
    def __init__(self, binding: Binding, place: Place) -> None:
        super().__init__()
        self.binding, self.place = binding, place
        spec = binding.spec(place)
        self.text = _Text()
        self.text.setAccessibleName(spec.label)
        self.text.setFont(QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont))
        self.text.setTabChangesFocus(True)
        self.text.setUndoRedoEnabled(False)
        self.text.setFixedHeight(3 * self.text.fontMetrics().lineSpacing() + 14)
        self.text.setToolTip(
            tooltip(f"{spec.help}\nIt may use + - * / ^, comparisons, pi, and {' '.join(USER_FUNCTIONS)}.")
        )
        self._fault = label("", "fault", wrap=True)
        self._add = button("Add as variables", self._add_unknown, "Makes a variable of each name that is not one yet.")
        message = row(self._fault, self._add)
        message.setStretch(0, 1)
        self.setLayout(
            column(row(label(spec.label, "heading"), None, label("failure is g ≤ 0", "muted")), self.text, message)
        )
        self.text.textChanged.connect(self._typed)
        binding.edited.connect(self._refresh)
        self._refresh()

    def editor_at(self, place: Place) -> QWidget | None:
        return self.text if place == self.place else None

    def _typed(self) -> None:
        self.binding.set(self.place, self.text.toPlainText(), typing=True)

    def _unknown(self) -> list[str]:
        try:
            return [name for name in parse(self.binding.get(self.place)).names if name not in self._variables()]
        except FormulaError:
            return []

    def _variables(self) -> Data:
        variables: Data = self.binding.get(("variables",))
        return variables

    def _add_unknown(self) -> None:
        """They have no values yet, so that none is used without being entered."""
        added = {name: {"distribution": "normal"} for name in self._unknown()}
        self.binding.set(("variables",), self._variables() | added)

    def _refresh(self) -> None:
        formula, message, marks = self.binding.get(self.place), self.binding.fault(self.place), []
        if formula != self.text.toPlainText():
            with QSignalBlocker(self.text):
                self.text.setPlainText(formula)
                self.text.moveCursor(QTextCursor.MoveOperation.End)
        try:  # looked for here too, because the check stops short of the formula while a variable has a fault
            parse(formula).require(self._variables())
        except FormulaError as error:
            message, marks = (
                str(error),
                [self._mark(max(0, min(error.start, len(formula) - 1)), min(error.end, len(formula)))],
            )
        self.text.setExtraSelections(marks)
        self._fault.setText(message)
        self._fault.setVisible(bool(message))
        self._add.setVisible(bool(self._unknown()))

    def _mark(self, start: int, end: int) -> QTextEdit.ExtraSelection:
        cursor, style = QTextCursor(self.text.document()), QTextCharFormat()
        cursor.setPosition(start)
        cursor.setPosition(end, QTextCursor.MoveMode.KeepAnchor)
        style.setUnderlineStyle(QTextCharFormat.UnderlineStyle.WaveUnderline)
        style.setUnderlineColor(QColor(colours().bad))
        style.setBackground(QColor(colours().tint(colours().bad, 0.2)))
        mark = QTextEdit.ExtraSelection()
        mark.cursor, mark.format = cursor, style
        return mark
