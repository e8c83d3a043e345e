"""The frame of every analysis page: inputs on the left and results on the right."""

from importlib import import_module

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QSplitter, QTabWidget, QWidget

from shiprel_core.analyses.kinds import STUDIES
from shiprel_core.errors import Place
from shiprel_core.project.tables import takes_ship
from shiprel_gui.model.binding import Binding
from shiprel_gui.widgets.basics import InputHolder, bring_forward, column, holding
from shiprel_gui.widgets.result_pane import ResultPane
from shiprel_gui.widgets.ship_bar import ShipBar


class AnalysisPage(QSplitter):
    def __init__(self, binding: Binding) -> None:
        super().__init__()
        self.binding = binding
        binding.setParent(self)
        self.tabs = QTabWidget()
        self.setChildrenCollapsible(False)
        self.setHandleWidth(8)

    def arrange(self, inputs: QWidget, results: ResultPane) -> None:
        """An analysis that can have a ship gets the choice of one above its inputs."""
        self.results = results
        if takes_ship(self.binding.entry.data):
            layout = column(ShipBar(self.binding), inputs)
            layout.setStretch(1, 1)
            inputs = holding(layout)
        self.addWidget(inputs)
        self.addWidget(results)
        self.setStretchFactor(1, 1)
        self.setSizes([440, 740])
        results.refresh()

    def above_drawing(self, drawing: QWidget) -> QWidget:
        """The input tabs with a drawing that stays in view under them."""
        both = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False, handleWidth=6)
        both.addWidget(self.tabs)
        both.addWidget(holding(column(drawing), "box"))
        both.setStretchFactor(0, 1)
        return both

    def editor_at(self, place: Place) -> QWidget | None:
        holders = self.findChildren(InputHolder)
        return next(filter(None, (holder.editor_at(place) for holder in holders)), None)

    def reveal(self, place: Place) -> None:
        """Lead the user to an input."""
        if (editor := self.editor_at(place)) is not None:
            bring_forward(editor)


def page_for(binding: Binding) -> AnalysisPage:
    kind = binding.entry.data["kind"]
    page: AnalysisPage = import_module(f"shiprel_gui.pages.{'study.' * (kind in STUDIES)}{kind}").Page(binding)
    return page
