"""The page of a comparison."""

from shiprel_gui.model.binding import Binding
from shiprel_gui.pages.base import AnalysisPage
from shiprel_gui.pages.study.results import ExportingPane
from shiprel_gui.widgets.basics import scrolling
from shiprel_gui.widgets.block_views import BlockBrowser
from shiprel_gui.widgets.form import Form
from shiprel_gui.widgets.ticks import Ticks


class Page(AnalysisPage):
    def __init__(self, binding: Binding) -> None:
        super().__init__(binding)
        self._designs, self.tables = Ticks(binding, ("analyses",), "Designs"), BlockBrowser()
        costs = Form(binding, (), ("steel_cost", "failure_cost", "weight", "note"), "Expected cost")
        self.tabs.addTab(scrolling(self._designs, costs, None), "Comparison")
        results = ExportingPane(binding)
        results.add_tab("Side by side", self.tables, self._fill)
        self.arrange(self.tabs, results)
        binding.edited.connect(self._follow_designs)
        self._follow_designs()

    def _fill(self) -> None:
        if self.results.result is not None:
            self.tables.show_blocks(self.results.result.summary())

    def _follow_designs(self) -> None:
        self._designs.offer([(design.name, design.name) for design in self.binding.entry.designs])
