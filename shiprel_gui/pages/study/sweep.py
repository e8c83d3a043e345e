"""The page of a sweep."""

from shiprel_core.studies.sweep import Published, SweepRange
from shiprel_gui.model.binding import Binding
from shiprel_gui.pages.study.base import DesignStudyPage
from shiprel_gui.pages.study.grids import ResultModel
from shiprel_gui.widgets.form import Form


class Page(DesignStudyPage):
    def __init__(self, binding: Binding) -> None:
        super().__init__(binding)
        self.add_tab("Sweep", self.head, *self.range_grids(SweepRange), self.plotted)
        self.add_limits_tab()
        published = self.grid(ResultModel, "published", Published, "Values to plot beside a curve")
        self.add_tab("Notes", Form(binding, (), ("note",)), published)
        self.finish()
