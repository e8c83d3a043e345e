"""The result pane of a hull girder."""

from shiprel_core.analyses.hull_girder.charts import importance_chart
from shiprel_core.analyses.hull_girder.result import GirderResult
from shiprel_core.analyses.hull_girder.tables import point_blocks
from shiprel_core.schema.fields import Spec
from shiprel_gui.model.binding import Binding
from shiprel_gui.pages.hull_girder.parametric import ParametricView
from shiprel_gui.pages.hull_girder.sea_limits import SeaLimitsView
from shiprel_gui.widgets.basics import column, holding
from shiprel_gui.widgets.block_views import BlockPage
from shiprel_gui.widgets.editors import ChoiceEditor
from shiprel_gui.widgets.result_pane import ResultPane


class GirderResults(ResultPane):
    result: GirderResult

    def __init__(self, binding: Binding) -> None:
        super().__init__(binding)
        self.case, self._point = ChoiceEditor(Spec("choice", "")), BlockPage()
        self.case.setAccessibleName("Case")
        self.case.chosen.connect(self._fill_point)
        self.add_blocks("Cases", lambda: self.result.summary())
        self.add_tab("Design point", holding(column(self.case, self._point, margin=6)), self._fill_point)
        self.add_blocks("Extremes", lambda: self.result.load_blocks())
        self.add_blocks("Flooding", lambda: self.result.flooded_blocks(), "Choose each flooding case under Accidents.")
        self.add_blocks(
            "Damage", lambda: self.result.damage_blocks(), "No loss is simulated. Choose that under Accidents."
        )
        study = ParametricView()
        self.add_tab("Parametric", study, lambda: study.show_result(self.result), lambda result: result.parametric)
        self.add_blocks("Known casualty", lambda: self.result.casualty_blocks(), "Enter one under Casualty.")
        limits = SeaLimitsView(binding)
        self.add_tab("Sea limits", limits, lambda: limits.show_result(self.result))

    def _fill_point(self) -> None:
        cases, index = (
            [*self.result.cases, *(self.result.casualty.cases if self.result.casualty else ())],
            self.case.currentIndex(),
        )
        self.case.offer([(i, f"{c.scenario.loading}; {c.condition}; {c.scenario.title}") for i, c in enumerate(cases)])
        self.case.show_value(index := min(max(index, 0), len(cases) - 1))
        self._point.show_blocks(
            [*point_blocks(cases[index]), *[importance_chart(cases[index])] * bool(cases[index].form.alpha)]
        )
