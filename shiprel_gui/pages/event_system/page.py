"""The tables of an event system, and its results."""

from typing import Any

from shiprel_core.analyses.event_system.inputs import ModeInput
from shiprel_core.errors import Place
from shiprel_core.schema.fields import Spec, specs
from shiprel_gui.model.binding import Binding
from shiprel_gui.model.document import Data, unused_name
from shiprel_gui.pages.base import AnalysisPage
from shiprel_gui.pages.system.results import SystemResults
from shiprel_gui.widgets.basics import column, holding, label
from shiprel_gui.widgets.form import Form
from shiprel_gui.widgets.grid import Grid
from shiprel_gui.widgets.grid_model import GridModel
from shiprel_gui.widgets.variable_grids import CorrelationModel
from shiprel_gui.widgets.variables import VariablesEditor

_SOURCES = ("pf", "beta", "g")


class _ModeModel(GridModel):
    def new_row(self, rows: list[Data]) -> Data:
        return {"name": unused_name("Mode 1", {each["name"] for each in rows}), "pf": 0.001}

    def assigned(self, row: Data, key: str, value: Any) -> Data:
        """A mode has one source, so entering one clears the others."""
        if key in _SOURCES and value is not None:
            row = {name: each for name, each in row.items() if name not in _SOURCES}
        return super().assigned(row, key, value)


class _CutSetModel(GridModel):
    def load(self) -> list[Data]:
        return [{"modes": cut} for cut in self.binding.get(self.place) or ()]

    def packed(self, rows: list[Data]) -> Any:
        return [each["modes"] or [] for each in rows] or None

    def place_of(self, row: int, key: str) -> Place:
        return (*self.place, row)


class Page(AnalysisPage):
    def __init__(self, binding: Binding) -> None:
        super().__init__(binding)
        modes = Grid(_ModeModel(binding, ("modes",), specs(ModeInput)), "Failure modes", stretch=4, widest=98)
        hint = "Give each mode a probability, an index or a formula. A list such as 0.01; 0.03 holds the values "
        hint += "with no member lost, with one, and so on."
        cut = Spec("names", "Modes that must all fail, separated by ;", binding.spec(("cut_sets",)).help)
        cut_sets = Grid(_CutSetModel(binding, ("cut_sets",), {"modes": cut}), "Cut sets")
        logic = "Name the redundant members, separated by ;, or list cut sets. With neither, any failure is collapse."
        method = Form(binding, (), ("target_beta", "simulation", "seed", "dependence", "renyi_order"), "Reliability")
        tabs = {
            "Failure modes": (modes, label(hint, "muted", wrap=True)),
            "Logic": (label(logic, "muted", wrap=True), Form(binding, (), ("redundant",)), cut_sets),
            "Variables": (VariablesEditor(binding),),
            "Correlations": (Grid(CorrelationModel(binding), "Correlations"),),
            "Method": (method, None),
        }
        for title, items in tabs.items():
            self.tabs.addTab(holding(column(*items, margin=10)), title)
        self.arrange(self.tabs, SystemResults(binding))
