"""The inputs and results of a flooding analysis."""

from shiprel_core.analyses.flooding.charts import plan_chart
from shiprel_core.analyses.flooding.inputs import Flooding
from shiprel_core.analyses.flooding.result import FloodingResult
from shiprel_core.schema.fields import Spec
from shiprel_gui.model.binding import Binding
from shiprel_gui.pages.base import AnalysisPage
from shiprel_gui.widgets.basics import button, column, holding, row, scrolling
from shiprel_gui.widgets.block_views import BlockPage, PlotStack
from shiprel_gui.widgets.editors import ChoiceEditor
from shiprel_gui.widgets.form import Form
from shiprel_gui.widgets.result_pane import ResultPane
from shiprel_gui.widgets.ticks import Ticks


class _Results(ResultPane):
    result: FloodingResult

    def __init__(self, binding: Binding) -> None:
        super().__init__(binding)
        self.case, self._curves = ChoiceEditor(Spec("choice", "")), BlockPage()
        self.case.setAccessibleName("Case")
        self.case.chosen.connect(self._fill_curves)
        self.heeled_case, self._heel = ChoiceEditor(Spec("choice", "")), BlockPage()
        self.heeled_case.setAccessibleName("Case for the heel")
        self.heeled_case.chosen.connect(self._fill_heel)
        self.add_blocks("Summary", lambda: self.result.summary())
        self.add_tab("Shear and moment", holding(column(self.case, self._curves, margin=6)), self._fill_curves)
        self.add_tab("Heel", holding(column(self.heeled_case, self._heel, margin=6)), self._fill_heel)
        self.add_blocks("All cases", lambda: self.result.case_tables())

    def _fill_curves(self) -> None:
        self.case.offer_keeping(self.result.shown)
        self._curves.show_blocks(self.result.case_blocks(self.result.shown[self.case.currentText()]))

    def _fill_heel(self) -> None:
        self.heeled_case.offer_keeping(self.result.shown)
        self._heel.show_blocks(self.result.heel_blocks(self.result.shown[self.heeled_case.currentText()]))


class Page(AnalysisPage):
    """The loading condition and the tanks to open. The hull, the tanks and the weights are the ship's."""

    def __init__(self, binding: Binding) -> None:
        super().__init__(binding)
        self._condition = Form(binding, (), ("loading",))
        self._opened = Ticks(binding, ("opened",), "Tanks open to the sea")
        links = row(
            None,
            button("Edit the tanks", lambda: binding.ship_wanted.emit(("arrangement",))),
            button("Edit the loading", lambda: binding.ship_wanted.emit(("loading",))),
        )
        self.tabs.addTab(scrolling(self._condition, links, self._opened, None), "Your case")
        self.drawing = PlotStack(190, captions=False)
        self.arrange(self.above_drawing(self.drawing), _Results(binding))
        binding.edited.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        inputs, ship = self.binding.entry.inputs, self.binding.ship
        conditions = [(each.name, each.name) for each in ship.loading] if ship else []
        self._condition.offer("loading", [(None, "The first"), *conditions])
        if self.binding.valid and isinstance(inputs, Flooding):
            hull = inputs.hull
            self._opened.offer([(tank.name, tank.name) for tank in hull.tanks if not tank.joins])
            self.drawing.show_figures([plan_chart(hull.tanks, inputs.opened, "open", hull)])
        else:
            self._opened.offer(self._opened.offered)
