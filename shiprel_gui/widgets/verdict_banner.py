"""The answer that a page opens on: met or not, what governs, what is not checked, and what to change."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QApplication, QFrame, QLabel, QMessageBox, QSizePolicy

from shiprel_core.errors import InputError
from shiprel_core.project.remedies import table_of, with_remedy
from shiprel_core.report.blocks import Judgement, Remedy
from shiprel_gui.markup import tooltip
from shiprel_gui.model.binding import Binding
from shiprel_gui.model.results import State
from shiprel_gui.widgets.basics import button, column, holding, label, row
from shiprel_gui.widgets.dialogs import tell


def apply_remedy(binding: Binding, remedy: Remedy) -> None:
    """Make a remedy's edits, in the analysis and in its ship, as one edit that can be undone."""
    if not remedy.edits:
        return
    tables = binding.document.draft.analyses
    try:
        edited = with_remedy(tables, binding.key, remedy)
    except InputError as error:
        tell(QApplication.activeWindow(), str(error))
        return
    # Undo stays on the page that the remedy was applied from, where its effect shows.
    owner, place = table_of(tables, binding.key, remedy.edits[0][0])
    binding.document.change(edited, "applied remedy", binding.key, place if owner == binding.key else ())


class _OneLine(QLabel):
    """Plain text that ends in dots where the room ends."""

    def __init__(self) -> None:
        super().__init__()
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setProperty("role", "muted")
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)

    def paintEvent(self, event: QPaintEvent) -> None:
        text = self.fontMetrics().elidedText(self.text(), Qt.TextElideMode.ElideRight, self.width())
        with QPainter(self) as painter:
            painter.drawText(self.rect(), Qt.AlignmentFlag.AlignVCenter, text)


class VerdictBanner(QFrame):
    """It shows the verdict of its binding's result whenever it is refreshed, and hides if there is none."""

    def __init__(self, binding: Binding) -> None:
        super().__init__()
        self.binding = binding
        self.judgement: Judgement | None = None
        self.setAccessibleName("Verdict")
        self.word, self.mark = label("", "verdict"), label("", "stale")
        self.governs, self.remedy = label("", "strong", wrap=True), label(wrap=True)
        self.outcome = label(wrap=True)
        self.period, self.unchecked = _OneLine(), _OneLine()
        self.more = button("", self._list_unchecked, "List all that this analysis does not check.")
        self.more.setAccessibleName("All that is not checked")
        self.apply = button("Apply", self._apply, "Make this change. Undo takes it back.")
        for each in (self.word, self.mark):
            each.setAlignment(Qt.AlignmentFlag.AlignCenter)
        for small in (self.more, self.apply):
            small.setFixedSize(self.fontMetrics().horizontalAdvance("All 99…") + 20, self.fontMetrics().height() + 6)
        self._remedy_line = holding(row(self.remedy, self.apply))
        self._unchecked_line = holding(row(self.unchecked, self.more))
        self.remedy.setSizePolicy(QSizePolicy.Policy.Expanding, self.remedy.sizePolicy().verticalPolicy())
        left = column(None, self.word, self.mark, None)
        right = column(self.governs, self._remedy_line, self.outcome, self.period, self._unchecked_line)
        left.setSpacing(0)
        right.setSpacing(1)
        layout = row(left, right)
        layout.setContentsMargins(10, 5, 6, 4)
        layout.setSpacing(12)
        layout.setStretch(1, 1)
        self.setLayout(layout)
        self.word.setMinimumWidth(104)
        self.hide()

    def refresh(self) -> None:
        """Follow the binding's entry. A verdict that is not final loses its colour and cannot be applied."""
        entry = self.binding.entry
        self.judgement = judgement = None if entry.result is None else entry.result.judged
        self.setVisible(judgement is not None)
        if judgement is None:
            return
        current = entry.state is State.CURRENT
        self.word.setText(judgement.word)
        self.mark.setText("" if current else "provisional" if entry.state is State.PROVISIONAL else "out of date")
        self.mark.setVisible(not current)
        self.governs.setText(judgement.governs)
        for line, text in ((self.period, judgement.scope), (self.unchecked, judgement.unchecked_text)):
            line.setText(text)
            line.setToolTip(tooltip(text))
        self.outcome.setText(judgement.outcome)
        self.outcome.setVisible(bool(judgement.outcome))
        self.period.setVisible(bool(judgement.scope))
        self._unchecked_line.setVisible(bool(judgement.unchecked))
        self.more.setText(f"All {len(judgement.unchecked)}…")
        self.remedy.setText(judgement.remedy.text if judgement.remedy else "")
        self._remedy_line.setVisible(judgement.remedy is not None)
        self.apply.setVisible(bool(judgement.remedy and judgement.remedy.edits))
        self.apply.setEnabled(current)
        self.setAccessibleDescription(f"{judgement.word} {self.mark.text()}. {judgement.governs}")
        self._colour({True: "good", False: "bad", None: "plain"}[judgement.met] if current else "plain")

    def _colour(self, tone: str) -> None:
        if self.property("verdict") != tone:
            for widget in (self, self.word):
                widget.setProperty("verdict", tone)
                widget.style().unpolish(widget)
                widget.style().polish(widget)

    def _list_unchecked(self) -> None:
        if self.judgement is not None:
            lines = ["Not checked:", *(f"•  {each}" for each in self.judgement.unchecked)]
            tell(self, "\n".join(lines), icon=QMessageBox.Icon.Information)

    def _apply(self) -> None:
        if self.judgement is not None and self.judgement.remedy is not None:
            apply_remedy(self.binding, self.judgement.remedy)
