"""The strip at the foot of the window: faults, warnings and assumed figures that lead to their field, and progress."""

from PySide6.QtCore import QSignalBlocker, Qt, QTimer, Signal
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QFrame, QListWidget, QListWidgetItem, QProgressBar

from shiprel_core.errors import Notice, Place, Spot
from shiprel_core.formatting import plural
from shiprel_core.schema.assumed import Assumption
from shiprel_core.schema.checking import describe
from shiprel_gui.markup import tooltip
from shiprel_gui.model.results import Entry, Results, State
from shiprel_gui.shell.remedies import Remedy, remedy_for
from shiprel_gui.theme import colours
from shiprel_gui.widgets.basics import button, column, holding, label, row

_MOST_LISTED = 200


class Messages(QFrame):
    """Beside the list stands the remedy for the selected message, if it has one."""

    followed = Signal(object)  # the place of a message

    def __init__(self, results: Results) -> None:
        super().__init__()
        self.results = results
        self._key: int | None = None
        self._messages: list[Notice | Assumption] = []
        self._remedy: Remedy | None = None
        self._picked = ""
        self.list = QListWidget()
        self.list.setAccessibleName("Warnings")
        self.list.setWordWrap(True)
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.setMinimumHeight(3 * self.fontMetrics().height() + 6)
        self.tally, self.remedy = label("", "muted"), button("", self._apply_remedy)
        self.tally.setAlignment(Qt.AlignmentFlag.AlignRight)
        self.bar = QProgressBar()
        self.bar.setFixedWidth(160)
        self.cancel = button("Cancel", results.cancel, "Stop the calculation.")
        self._busy = holding(row(self.bar, self.cancel))
        self._busy.hide()
        self._timer = QTimer(self, interval=200)
        self.setProperty("role", "box")
        layout = row(self.list, column(self.tally, self.remedy, None), self._busy, margin=3)
        layout.setStretch(0, 1)
        self.setLayout(layout)
        self.setMinimumHeight(self.list.minimumHeight() + 8)
        self._timer.timeout.connect(self._show_progress)
        self.list.itemClicked.connect(self._follow)
        self.list.itemActivated.connect(self._follow)
        self.list.currentRowChanged.connect(self._pick)

    def follow_progress(self) -> None:
        """The bar appears only if the work takes a while."""
        if self.results.progress is None:
            self._show_progress()
        elif not self._timer.isActive():
            self._timer.start()

    def show_entry(self, key: int | None) -> None:
        """List the messages of a ship, an analysis or a study."""
        self._key, self._messages = key, []
        self.follow_progress()
        self.tally.clear()
        entry = None if key is None else self.results.entries.get(key)
        with QSignalBlocker(self.list):
            self.list.clear()
            if entry is not None and entry.state not in (State.RUNNING, State.PROVISIONAL, State.CANCELLED):
                self._fill(entry)
        self._show_remedy()

    def _fill(self, entry: Entry) -> None:
        result = entry.result if entry.state is State.CURRENT else None
        warnings, assumptions = (result.all_notices, result.assumptions) if result else ((), ())
        for fault in entry.faults[:_MOST_LISTED]:
            self._add(f"Error{_owner(entry, fault.place)}: {fault.message}", colours().bad, fault)
        for warning in warnings[:_MOST_LISTED]:
            self._add(f"Warning: {warning.message}", colours().caution, warning)
        for each in assumptions[:_MOST_LISTED]:
            self._add(f"Assumed: {each.figure}, {each.value}. {each.reason}.", colours().text, each)
        if not self._messages:
            QListWidgetItem("No warnings.", self.list).setFlags(Qt.ItemFlag.NoItemFlags)
        counts = {"error": len(entry.faults), "warning": len(warnings), "assumed figure": len(assumptions)}
        self.tally.setText(", ".join(plural(count, word) for word, count in counts.items() if count))

    def _add(self, text: str, colour: str, message: Notice | Assumption) -> None:
        item = QListWidgetItem(text, self.list)
        item.setForeground(QColor(colour))
        item.setToolTip(tooltip("Click to go to the field." if message.place else ""))
        self._messages.append(message)
        if text == self._picked:  # it stays selected when it leads to the ship, whose page lists it too
            self.list.setCurrentItem(item)

    def _pick(self, index: int) -> None:
        self._picked = self.list.item(index).text() if index >= 0 else ""
        self._show_remedy()

    def _show_remedy(self) -> None:
        """With no message selected, the remedy is that of the first, unless that is an assumption."""
        index, self._remedy = self.list.currentRow(), None
        message = self._messages[max(index, 0)] if self._messages else None
        if self._key is not None and message is not None and (index >= 0 or isinstance(message, Spot)):
            self._remedy = remedy_for(self.results.document, self._key, message)
        self.remedy.setText(self._remedy.text if self._remedy else "")
        self.remedy.setVisible(self._remedy is not None)

    def _apply_remedy(self) -> None:
        if self._remedy is not None:
            self._remedy.apply()

    def _follow(self, item: QListWidgetItem) -> None:
        if self._messages:
            self.followed.emit(self._messages[self.list.row(item)].place)

    def _show_progress(self) -> None:
        progress = self.results.progress
        self._busy.setVisible(progress is not None)
        if progress is None:
            self._timer.stop()
        else:
            self.bar.setValue(round(100 * progress))


def _owner(entry: Entry, place: Place) -> str:
    """Which member, mode or variable a fault belongs to, where its message cannot say."""
    if place[:1] == ("ship",):
        return " in the ship" if place[1:] else ""
    if place[2:] and isinstance(place[1], int):
        return f" in {describe(entry.data, place[:2])}"
    return f" in {place[1]}" if place[2:] else ""
