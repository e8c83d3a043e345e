"""The schematic, and under it the states and events of the node that is open."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QSplitter, QTabWidget

from shiprel_core.analyses.system import tables
from shiprel_core.analyses.system.result import SystemResult
from shiprel_core.events.levels import Node
from shiprel_core.formatting import fixed
from shiprel_core.report.figures import LevelsFigure
from shiprel_gui.drawings.schematic import LEGEND
from shiprel_gui.widgets.basics import button, column, holding, label, row
from shiprel_gui.widgets.schematic_view import SchematicView
from shiprel_gui.widgets.table import ResultTable

_LISTED = 100


class LevelsTab(QSplitter):
    picked = Signal(object)  # a Node, or None

    def __init__(self) -> None:
        super().__init__(Qt.Orientation.Vertical)
        self.schematic = SchematicView()
        self.states, self.events = ResultTable(), ResultTable()
        self._level = 0  # of the open node
        self._title, self._note = label("", "strong", wrap=True), label("", "muted", wrap=True)
        self._tabs = QTabWidget()
        self._tabs.addTab(self.states, "States")
        self._tabs.addTab(self.events, "Events")
        self._tabs.currentChanged.connect(self._show_note)
        self._measures = label("", "muted")
        self._tabs.setCornerWidget(self._measures)
        head = row(self._title, button("Close", lambda: self._pick(None)))
        head.setStretch(0, 1)
        self.details = holding(column(head, self._tabs, self._note, margin=6))
        self.details.hide()
        self._hint = label(f"Click a node for its states. {LEGEND}", "muted", wrap=True)
        self._hint.setMargin(6)
        top = column(self.schematic, self._hint)
        top.setSpacing(0)
        self.addWidget(holding(top, "sheet"))
        self.addWidget(self.details)
        self.setChildrenCollapsible(False)
        self.setSizes([260, 240])
        self.schematic.picked.connect(self._pick)

    def show_result(self, result: SystemResult, configuration: int) -> None:
        system = result.system
        nodes = [node for level in system.levels for node in level.nodes if node.configuration == configuration]
        node = next((node for node in nodes if node.level == self._level), (nodes or system.levels[0].nodes)[0])
        is_open = bool(nodes and (self._level or configuration))
        figure = LevelsFigure("", system, result.parts, result.failure_event.name)
        self.schematic.show_figure(figure, node.level if is_open else 0, configuration)
        self.details.setVisible(is_open)
        self._hint.setVisible(not is_open)
        if is_open:
            state = system.configurations[configuration]
            events = system.events(configuration)
            measures = {"H": events.entropy, "RED": events.redundancy, "ROB": events.robustness}
            self._title.setText(f"Level {node.level}: {state.title}")
            self._measures.setText("   ".join(f"{k} {fixed(v.value, 3)}" for k, v in measures.items()) + " bits")
            self.states.show_table(tables.states(system, node, _LISTED, result.failure_event))
            self.events.show_table(tables.events(system, configuration, _LISTED, result.failure_event))
            self._show_note()

    def _pick(self, node: Node | None) -> None:
        self._level = node.level if node else 0
        self.picked.emit(node)

    def _show_note(self) -> None:
        if self._tabs.currentWidget() is self.states:
            self._note.setText(f"{self.states.table.caption}. Each goes on with the events of the other tab.")
        else:
            self._note.setText(f"Given the state: {self.events.table.caption}.")
