"""The tables and the logic of an event system, and its results."""

from dataclasses import replace
from typing import Any

from shiprel_core.analyses.event_system.editing import with_modes
from shiprel_core.analyses.event_system.inputs import MODE_KEYS, Group, ModeInput
from shiprel_core.schema.analysis import METHOD_KEYS
from shiprel_core.schema.fields import specs
from shiprel_gui.model.binding import Binding
from shiprel_gui.model.document import Data, unused_name
from shiprel_gui.pages.base import AnalysisPage
from shiprel_gui.pages.event_system.logic import LogicEditor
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
        return {"name": unused_name("Mode 1", {each["name"] for each in rows})}

    def assigned(self, row: Data, key: str, value: Any) -> Data:
        """A mode has one source, so entering one clears the others."""
        if key in _SOURCES and value is not None:
            row = {name: each for name, each in row.items() if name not in _SOURCES}
        return super().assigned(row, key, value)

    def store(self, rows: list[Data]) -> None:
        self.binding.set((), with_modes(self.binding.entry.data, rows), text="modes")


class _EffectModel(GridModel):
    growable = False

    def applies(self, row: Data, key: str) -> bool:
        return key != "name"


class _GroupModel(GridModel):
    def new_row(self, rows: list[Data]) -> Data:
        return {"name": unused_name("Group 1", {each["name"] for each in rows}), "any_of": []}

    def assigned(self, row: Data, key: str, value: Any) -> Data:
        return super().assigned(row, key, value if key == "name" else value or [])


class Page(AnalysisPage):
    def __init__(self, binding: Binding) -> None:
        super().__init__(binding)
        own = specs(ModeInput)
        modes = Grid(_ModeModel(binding, ("modes",), {key: own[key] for key in MODE_KEYS}), "Failure modes", 4, 98)
        hint = "Give each mode a probability, an index or a formula. A list such as 0.01; 0.03 holds the values "
        hint += "with no member lost, with one, and so on. In a formula, kept is the load that failed members go on "
        hint += "carrying: the share set under Logic, of their Strength."
        columns = {key: own[key] for key in ("name", "severity", "cause", "effect")}
        columns["severity"] = replace(own["severity"], choices=((None, "Not set"), *own["severity"].choices))
        effects = Grid(_EffectModel(binding, ("modes",), columns), "Causes and effects, for the FMECA", 3, 120)
        groups = Grid(_GroupModel(binding, ("groups",), specs(Group)), "Groups of events, for their entropy", 1)
        self.logic = LogicEditor(binding)
        tabs = {
            "Failure modes": (modes, label(hint, "muted", wrap=True)),
            "Variables": (VariablesEditor(binding),),
            "Correlations": (Grid(CorrelationModel(binding), "Correlations"),),
            "Effects": (effects, groups),
            "Method": (Form(binding, (), ("period_years", "load", *METHOD_KEYS), "Reliability"), None),
        }
        for title, items in tabs.items():
            self.tabs.addTab(holding(column(*items, margin=10)), title)
        self.tabs.insertTab(1, self.logic, "Logic")
        self.arrange(self.tabs, SystemResults(binding))
