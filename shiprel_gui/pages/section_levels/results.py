"""The result pane of the levels of a section."""

from collections.abc import Iterator

from shiprel_core.analyses.section_levels.chapters import demand_blocks, loss_blocks
from shiprel_core.analyses.section_levels.figures import levels_figure
from shiprel_core.analyses.section_levels.result import LevelsResult
from shiprel_core.events.levels import Node
from shiprel_core.report.blocks import Block
from shiprel_gui.drawings.schematic import LEGEND
from shiprel_gui.model.binding import Binding
from shiprel_gui.pages.section_levels.panel_map import PanelMap
from shiprel_gui.widgets.basics import button, column, holding, label, row
from shiprel_gui.widgets.result_pane import ResultPane
from shiprel_gui.widgets.schematic_view import SchematicView


class LevelsResults(ResultPane):
    """The map, the schematic, and the tables behind them."""

    result: LevelsResult

    def __init__(self, binding: Binding) -> None:
        super().__init__(binding)
        self.map, self.schematic = PanelMap(binding), SchematicView()
        self._words = label("", "muted", wrap=True)
        self._choose = button("Fail on the map", self._choose_state, "Make the selected state the chosen loss.")
        self._node: Node | None = None
        foot = row(self._words, self._choose, margin=6)
        foot.setStretch(0, 1)
        self.add_tab("Map", holding(column(self.map), "sheet"), lambda: self.map.show_result(self.result))
        self.add_blocks("Panels", lambda: (self.result.case_table(), self.result.panel_table()))
        self.add_tab("Schematic", holding(column(self.schematic, foot), "sheet"), self._fill_schematic)
        self.add_blocks("Levels", lambda: self.result.level_blocks())
        self.add_blocks("Overload", lambda: self.result.overload_blocks())
        self.add_blocks("Workings", self._workings)
        self.schematic.picked.connect(self._pick)

    def _workings(self) -> Iterator[Block]:
        yield from loss_blocks(self.result.inputs, self.result.panels)
        yield from demand_blocks(self.result.inputs, self.result.demand)

    def _fill_schematic(self) -> None:
        self.schematic.show_figure(levels_figure(self.result.solved))
        self._pick(None)

    def _pick(self, node: Node | None) -> None:
        self._node = node
        self._choose.setEnabled(node is not None)
        if node is None:
            self._words.setText(f"{self.result.sentence()} {LEGEND}")
        else:
            self._words.setText(f"Level {node.level}: {self.result.solved.configurations[node.configuration].title}")

    def _choose_state(self) -> None:
        if self._node is not None:
            lost = sorted(self.result.solved.configurations[self._node.configuration].lost)
            self.binding.set(("lost",), [self.result.panels.names[index] for index in lost], text="fail panels")
            self.tabs.setCurrentIndex(0)
