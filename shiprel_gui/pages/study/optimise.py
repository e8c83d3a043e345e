"""The page of an optimisation."""

from shiprel_core.studies.inputs import Input
from shiprel_core.studies.optimum import GOALS, SearchRange
from shiprel_gui.model.binding import Binding
from shiprel_gui.pages.study.base import DesignStudyPage
from shiprel_gui.widgets.form import Form


class Page(DesignStudyPage):
    def __init__(self, binding: Binding) -> None:
        super().__init__(binding, ("goal",))
        search = Form(binding, (), ("evaluations", "seed", "note"), "Search")
        self.add_tab("Optimisation", self.head, *self.range_grids(SearchRange), search)
        self.add_limits_tab()
        self.finish()

    def offer(self, inputs: dict[str, Input], metrics: tuple[str, ...]) -> None:
        super().offer(inputs, metrics)
        self.head.offer("goal", [(key, GOALS[key]) for key in metrics])
