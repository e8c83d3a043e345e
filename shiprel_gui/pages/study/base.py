"""What the pages of the studies of one design share."""

from collections.abc import Iterable

from PySide6.QtWidgets import QWidget

from shiprel_core.analyses.metrics import METRICS
from shiprel_core.schema.fields import Record
from shiprel_core.studies.former_names import former_inputs
from shiprel_core.studies.inputs import Input, inputs_of
from shiprel_core.studies.study import Limit, Study, Tie
from shiprel_gui.model.binding import Binding
from shiprel_gui.pages.base import AnalysisPage
from shiprel_gui.pages.study.grids import RangeModel, ResultModel, StudyModel, TieModel
from shiprel_gui.pages.study.results import StudyResults
from shiprel_gui.widgets.basics import scrolling
from shiprel_gui.widgets.form import Form
from shiprel_gui.widgets.grid import Grid
from shiprel_gui.widgets.ticks import Ticks


class DesignStudyPage(AnalysisPage):
    """`keys` are the fields to show beside the choice of the analysis."""

    results: StudyResults

    def __init__(self, binding: Binding, keys: Iterable[str] = ()) -> None:
        super().__init__(binding)
        self.head = Form(binding, (), ("analysis", *keys))
        self.plotted = Ticks(binding, ("results",), "Results to plot")
        self.plotted.setParent(self.tabs)  # a page that does not lay it out still owns it
        self.plotted.hide()
        self._models: list[StudyModel] = []

    def grid(self, model: type[StudyModel], key: str, record: type[Record], heading: str) -> Grid:
        self._models.append(model(self.binding, key, record))
        grid = Grid(self._models[-1], heading, widest=190)
        grid.view.setFixedHeight(118)
        return grid

    def add_tab(self, title: str, *widgets: QWidget) -> None:
        self.tabs.addTab(scrolling(*widgets, None), title)
        for widget in widgets:
            widget.show()

    def range_grids(self, record: type[Record]) -> tuple[Grid, Grid]:
        return self.grid(RangeModel, "vary", record, "Varied inputs"), self.grid(TieModel, "ties", Tie, "Ties")

    def add_limits_tab(self) -> None:
        flags = Form(self.binding, (), ("no_less_reliable", "no_heavier", "weight"), "Against the present design")
        self.add_tab("Limits", flags, self.grid(ResultModel, "limits", Limit, "Other limits"))

    def finish(self) -> None:
        results = StudyResults(self.binding)
        self.arrange(results.above_design(self.tabs), results)
        self.binding.edited.connect(self._follow_design)
        self._follow_design()

    def offer(self, inputs: dict[str, Input], metrics: tuple[str, ...]) -> None:
        """Fill the choices that depend on the design."""
        self.plotted.offer([(key, METRICS[key].label) for key in metrics])
        for model in self._models:
            model.offer(inputs, metrics)

    def _follow_design(self) -> None:
        designs = {design.name: design for design in self.binding.entry.designs}
        self.head.offer("analysis", [(name, name) for name in designs])
        if (design := designs.get(self.binding.get(("analysis",)))) is not None:
            present, data = inputs_of(design), self.binding.entry.data
            used = {row["input"] for key in ("vary", "ties") for row in data.get(key, ())} | {*data.get("wasting", ())}
            former = {key: own for key, own in former_inputs(design, present).items() if key in used}
            self.offer(present | former, Study.model_construct(weight=data.get("weight")).metric_keys(design))
