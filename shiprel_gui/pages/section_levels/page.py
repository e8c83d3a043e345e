"""The inputs of the levels of a section, by tab."""

from PySide6.QtWidgets import QWidget

from shiprel_core.analyses.section_levels.tables import panel_list
from shiprel_core.errors import Place
from shiprel_gui.model.binding import Binding
from shiprel_gui.pages.base import AnalysisPage
from shiprel_gui.pages.section_levels.demand import DemandEditor
from shiprel_gui.pages.section_levels.losses import LossEditor
from shiprel_gui.pages.section_levels.results import LevelsResults
from shiprel_gui.widgets.basics import InputHolder, button, column, label, row, scrolling
from shiprel_gui.widgets.form import Form

_LOST = ("lost",)


class _Chosen(InputHolder):
    """The panels that are failed on the map. They can be restored here even if the map is out of date."""

    def __init__(self, binding: Binding) -> None:
        super().__init__()
        self.binding = binding
        self._names, self._fault = label("", "", wrap=True), label("", "fault", wrap=True)
        self._restore = button("Restore all", lambda: binding.set(_LOST, [], text="restore panels"))
        self.setLayout(column(row(label("Chosen loss", "heading"), None, self._restore), self._names, self._fault))
        binding.edited.connect(self._refresh)
        self._refresh()

    def editor_at(self, place: Place) -> QWidget | None:
        return self._restore if place[:1] == _LOST else None

    def _refresh(self) -> None:
        lost = self.binding.get(_LOST)
        self._names.setText(panel_list(lost) or "None. Click panels on the map.")
        self._restore.setEnabled(bool(lost))
        self._fault.setText(self.binding.fault(_LOST))
        self._fault.setVisible(bool(self._fault.text()))


class Page(AnalysisPage):
    """The losses, the demand and the method, beside the map."""

    def __init__(self, binding: Binding) -> None:
        super().__init__(binding)
        self._demand = DemandEditor(binding)
        targets = Form(binding, (), ("target_beta", "target_beta_damaged"), "Targets")
        smith = Form(binding, ("smith",), ("buckling", "element_size", "curvature_step"), "Smith's method")
        self.tabs.addTab(scrolling(LossEditor(binding), _Chosen(binding), None), "Losses")
        self.tabs.addTab(scrolling(self._demand, None), "Demand")
        self.tabs.addTab(scrolling(targets, smith, None), "Method")
        self.arrange(self.tabs, LevelsResults(binding))

    def reveal(self, place: Place) -> None:
        self._demand.turn_to(place)
        super().reveal(place)
