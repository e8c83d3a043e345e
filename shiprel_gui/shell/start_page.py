"""The first thing that the user sees: the examples, New and the recent files."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtWidgets import QGridLayout, QPushButton, QScrollArea

from shiprel_core.analyses.kinds import KINDS
from shiprel_core.resources import examples
from shiprel_gui.shell.settings import recent_files
from shiprel_gui.theme import icon
from shiprel_gui.widgets.basics import column, holding, label, row

_MOST_RECENT = 4


class Card(QPushButton):
    def __init__(self, title: str, text: str, action: Callable[[], None], *, wrap: bool = True) -> None:
        super().__init__()
        self.setProperty("role", "card")
        self.setAccessibleName(title)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setAutoDefault(True)  # Enter presses it
        self._column = column(label(title, "strong", wrap=True), label(text, "muted", wrap=wrap), None, margin=11)
        self._column.setSpacing(3)
        self.setLayout(self._column)
        self.setSizePolicy(self.sizePolicy().Policy.Ignored, self.sizePolicy().Policy.Preferred)
        self.clicked.connect(lambda: action())

    def sizeHint(self) -> QSize:
        return self._column.sizeHint()


class StartPage(QScrollArea):
    new_requested = Signal(str)
    open_requested = Signal()
    lesson_requested = Signal()
    example_requested = Signal(object)
    recent_requested = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self.setWidgetResizable(True)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.refresh()

    def refresh(self) -> None:
        logo = label()
        logo.setPixmap(icon("shiprel").pixmap(76, 76))
        tagline = label("Reliability, redundancy and robustness of ship structures", "muted")
        brand = row(logo, column(None, label("ShipRel", "brand"), tagline, None), None)
        brand.setSpacing(16)

        start = column(label("Start", "heading"))
        start.addWidget(Card("Open a project…", "A .shiprel file.", self.open_requested.emit))
        start.addWidget(
            Card("Take the lessons", "Six short ones, each beside a live model.", self.lesson_requested.emit)
        )
        if recent := recent_files()[:_MOST_RECENT]:
            start.addSpacing(10)
            start.addWidget(label("Recent", "heading"))
        for path in recent:
            start.addWidget(Card(path.name, str(path.parent), partial(self.recent_requested.emit, path), wrap=False))
        start.addSpacing(10)
        start.addWidget(label("New", "heading"))
        for kind, each in KINDS.items():
            start.addWidget(Card(f"New {each.title.lower()}", each.description, partial(self.new_requested.emit, kind)))
        start.addStretch(1)

        cards = QGridLayout()
        for index, example in enumerate(examples()):
            action = partial(self.example_requested.emit, example.path)
            cards.addWidget(Card(example.title, example.description, action), *divmod(index, 2))
        body = row(start, column(label("Examples: one click to a full result", "heading"), cards, None))
        body.setSpacing(28)
        body.setStretch(0, 2)
        body.setStretch(1, 5)
        content = column(brand, body, margin=28)
        content.setSpacing(22)
        content.setStretch(1, 1)
        sheet = holding(content)
        sheet.setMaximumWidth(1200)
        if (old := self.takeWidget()) is not None:
            old.deleteLater()  # one of its cards may be the caller
        self.setWidget(holding(row(sheet)))
