"""The strip at the foot of the window: faults and warnings that lead to their field, and progress."""

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QFrame, QListWidget, QListWidgetItem, QProgressBar

from shiprel_core.errors import Place
from shiprel_core.schema.checking import describe
from shiprel_gui.markup import tooltip
from shiprel_gui.model.results import Entry, Results, State
from shiprel_gui.theme import colours
from shiprel_gui.widgets.basics import button, holding, row


class Messages(QFrame):
    followed = Signal(object)  # the place of a message

    def __init__(self, results: Results) -> None:
        super().__init__()
        self.results = results
        self.list = QListWidget()
        self.list.setAccessibleName("Warnings")
        self.list.setWordWrap(True)
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.setFixedHeight(3 * self.fontMetrics().height() + 6)
        self.bar = QProgressBar()
        self.bar.setFixedWidth(160)
        self.cancel = button("Cancel", results.cancel, "Stop the calculation.")
        self._busy = holding(row(self.bar, self.cancel))
        self._busy.hide()
        self._timer = QTimer(self, interval=200)
        self.setProperty("role", "box")
        layout = row(self.list, self._busy, margin=3)
        layout.setStretch(0, 1)
        self.setLayout(layout)
        self._timer.timeout.connect(self._show_progress)
        self.list.itemClicked.connect(self._follow)
        self.list.itemActivated.connect(self._follow)

    def show_entry(self, entry: Entry | None) -> None:
        self.list.clear()
        if self.results.progress is None:
            self._show_progress()
        elif not self._timer.isActive():
            self._timer.start()
        if entry is None or entry.state in (State.RUNNING, State.PROVISIONAL, State.CANCELLED):
            return
        warnings = entry.result.notices if entry.result and entry.state is State.CURRENT else ()
        for word, colour, notices in (("Error", colours().bad, entry.faults), ("Warning", colours().caution, warnings)):
            for notice in notices:
                owner = _owner(entry, notice.place) if notices is entry.faults else ""
                item = QListWidgetItem(f"{word}{owner}: {notice.message}", self.list)
                item.setForeground(QColor(colour))
                item.setData(Qt.ItemDataRole.UserRole, notice)
                item.setToolTip(tooltip("Click to go to the field." if notice.place else ""))
        if not self.list.count():
            QListWidgetItem("No warnings.", self.list).setFlags(Qt.ItemFlag.NoItemFlags)

    def _follow(self, item: QListWidgetItem) -> None:
        if notice := item.data(Qt.ItemDataRole.UserRole):
            self.followed.emit(notice.place)

    def _show_progress(self) -> None:
        progress = self.results.progress
        self._busy.setVisible(progress is not None)
        if progress is None:
            self._timer.stop()
        else:
            self.bar.setValue(round(100 * progress))


def _owner(entry: Entry, place: Place) -> str:
    """Which member, mode or variable a fault belongs to, where its message cannot say."""
    if place[2:] and isinstance(place[1], int):
        return f" in {describe(entry.data, place[:2])}"
    return f" in {place[1]}" if place[2:] else ""
