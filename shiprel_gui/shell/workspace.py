"""An open project: the navigator, the page of the chosen analysis, and the messages."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QSplitter, QStackedWidget, QWidget

from shiprel_core.errors import Place
from shiprel_gui.model.binding import Binding
from shiprel_gui.model.document import Document
from shiprel_gui.model.results import Results
from shiprel_gui.pages.base import AnalysisPage, page_for
from shiprel_gui.shell.messages import Messages
from shiprel_gui.shell.navigator import Navigator
from shiprel_gui.widgets.basics import column, label


class Workspace(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        document.setParent(self)
        self.results = Results(document)
        self.navigator = Navigator(self.results)
        self.messages = Messages(self.results)
        self._pages: dict[int, AnalysisPage] = {}
        self._stack = QStackedWidget()
        self._empty = label("This project has no analysis. Add one on the left.", "muted")
        self._empty.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._stack.addWidget(self._empty)
        splitter = QSplitter(childrenCollapsible=False, handleWidth=8)
        splitter.addWidget(self.navigator)
        splitter.addWidget(self._stack)
        splitter.setStretchFactor(1, 1)
        splitter.setSizes([164, 1180])
        layout = column(splitter, self.messages, margin=6)
        layout.setStretch(0, 1)
        self.setLayout(layout)
        self.navigator.chosen.connect(self._turn)
        self.messages.followed.connect(self._reveal)
        self.results.changed.connect(self.show_messages)
        document.revisited.connect(self._revisit)
        self._turn()

    @property
    def page(self) -> AnalysisPage | None:
        return None if self.navigator.key is None else self._pages[self.navigator.key]

    def show_first_fault(self) -> None:
        faults = ((key, fault) for key, entry in self.results.entries.items() for fault in entry.faults)
        if first := next(faults, None):
            self._revisit(first[0], first[1].place)

    def show_messages(self) -> None:
        self.messages.show_entry(None if self.navigator.key is None else self.results.entries.get(self.navigator.key))

    def _revisit(self, key: int, place: Place) -> None:
        self.navigator.select(key)
        self._reveal(place)

    def _reveal(self, place: Place) -> None:
        if self.page is not None:
            self.page.reveal(place)

    def _turn(self) -> None:
        """A page is built when it is first shown."""
        for gone in self._pages.keys() - self.document.draft.analyses.keys():
            self._stack.removeWidget(self._pages[gone])
            self._pages.pop(gone).deleteLater()
        key = self.navigator.key
        if key is not None and key not in self._pages:
            self._pages[key] = page_for(Binding(self.results, key))
            self._stack.addWidget(self._pages[key])
        self._stack.setCurrentWidget(self.page or self._empty)
        self.show_messages()
