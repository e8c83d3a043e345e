"""An open project: the navigator, the page of the chosen ship or analysis, and the messages."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QSplitter, QStackedWidget, QWidget

from shiprel_core.errors import Place
from shiprel_core.project.tables import ship_key
from shiprel_gui.model.binding import Binding
from shiprel_gui.model.document import Data, Document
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
        self._empty = label("This project is empty. Add a ship or an analysis on the left.", "muted")
        self._empty.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._stack.addWidget(self._empty)
        splitter = QSplitter(childrenCollapsible=False, handleWidth=8)
        splitter.addWidget(self.navigator)
        splitter.addWidget(self._stack)
        splitter.setStretchFactor(1, 1)
        splitter.setSizes([164, 1180])
        both = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False, handleWidth=6)
        both.addWidget(splitter)
        both.addWidget(self.messages)
        both.setStretchFactor(0, 1)
        both.setSizes([2000, 1])  # the strip is as low as it can be, until the user drags it
        self.setLayout(column(both, margin=6))
        self.navigator.chosen.connect(self._turn)
        self.messages.followed.connect(self._reveal)
        self.results.changed.connect(self._follow)
        document.revisited.connect(self._revisit)
        self._turn()

    @property
    def page(self) -> AnalysisPage | None:
        return None if self.navigator.key is None else self._pages.get(self.navigator.key)

    def show_first_fault(self) -> None:
        self.results.catch_up()
        faults = ((key, fault) for key, entry in self.results.entries.items() for fault in entry.faults)
        if first := next(faults, None):
            self._revisit(first[0], first[1].place)

    def show_messages(self) -> None:
        self.messages.show_entry(self.navigator.key)

    def _follow(self, key: int) -> None:
        if key == self.navigator.key:
            self.show_messages()
        else:
            self.messages.follow_progress()

    def _revisit(self, key: int, place: Place) -> None:
        self.navigator.select(key)
        self._reveal(place)

    def _reveal(self, place: Place) -> None:
        """A place may lie in the ship of the analysis in view, and so does the fault of a ship that is not valid."""
        if (key := self.navigator.key) is None:
            return
        ship = ship_key(self.document.draft.analyses, key)
        if place[:1] == ("ship",) and ship is not None and ship != key:
            faults = self.results.entries[ship].faults
            if place[1:] or faults:
                self._go_to_ship(place[1:] or faults[0].place)
                return
        if self.page is not None:
            self.page.reveal(place)

    def _go_to_ship(self, place: Place) -> None:
        assert self.navigator.key is not None
        self.navigator.show()  # a lesson may have hidden it, and it is the way back
        if (ship := ship_key(self.document.draft.analyses, self.navigator.key)) is None:
            self.navigator.add_ship()
        else:
            self._revisit(ship, place)

    def _analyse(self, ship: int, start: Data) -> None:
        """Add an analysis of a ship. If no more than its kind is asked for, one that is there already serves."""
        tables = self.document.draft.analyses
        own = [key for key, data in tables.items() if data["kind"] == start["kind"] and ship_key(tables, key) == ship]
        if own and start.keys() == {"kind"}:
            self.navigator.select(own[0])
        else:
            self.navigator.add_analysis(start["kind"], start)

    def _drop_page(self, key: int) -> None:
        page = self._pages.pop(key)
        page.binding.watch(False)
        self._stack.removeWidget(page)
        page.deleteLater()

    def _replace_page(self, key: int) -> None:
        self._drop_page(key)
        self._turn()

    def _turn(self) -> None:
        """A page is built when it is first shown."""
        for gone in self._pages.keys() - self.document.draft.analyses.keys():
            self._drop_page(gone)
        key = self.results.in_view = self.navigator.key
        self.results.catch_up()
        if key is not None and key in self.results.entries and key not in self._pages:
            binding = Binding(self.results, key)
            binding.outgrown.connect(partial(self._replace_page, key))
            binding.ship_wanted.connect(self._go_to_ship)
            binding.analysis_wanted.connect(partial(self._analyse, key))
            self._pages[key] = page_for(binding)
            self._stack.addWidget(self._pages[key])
        for other, page in self._pages.items():
            page.binding.watch(other == key)
        self._stack.setCurrentWidget(self.page or self._empty)
        self.show_messages()
