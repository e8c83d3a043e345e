"""The tabs on which a ship is stated, with its main figures beside them."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from shiprel_core.errors import Place
from shiprel_core.ship.model import AFLOAT_KEYS, HULL_KEYS, SECTION_KEYS
from shiprel_gui.model.binding import Binding
from shiprel_gui.model.results import State
from shiprel_gui.pages.base import AnalysisPage
from shiprel_gui.pages.ship.hull import HullTab
from shiprel_gui.pages.ship.loading import LoadingTab
from shiprel_gui.pages.ship.outline import Outline
from shiprel_gui.pages.ship.particulars import ParticularsTab
from shiprel_gui.pages.ship.section import SectionTab
from shiprel_gui.pages.ship.tanks import TanksTab
from shiprel_gui.widgets.basics import button, holding, label, row


class Page(AnalysisPage):
    """It has no pane of results: those belong to the ship's analyses."""

    def __init__(self, binding: Binding) -> None:
        super().__init__(binding)
        outline = Outline(binding)
        self.particulars, self.section = ParticularsTab(binding, outline), SectionTab(binding, outline)
        self.hull, self.tanks, self.loading = HullTab(binding), TanksTab(binding), LoadingTab(binding)
        self.tabs.addTab(self.particulars, "Particulars")
        self.tabs.addTab(self.section, "Section")
        self.tabs.addTab(self.hull, "Hull")
        self.tabs.addTab(self.tanks, "Tanks")
        self.tabs.addTab(self.loading, "Loading")
        self.figures = label("", "muted")
        self.figures.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self.figures.setMinimumHeight(self.tabs.tabBar().sizeHint().height())
        check = button(
            "Check all members",
            lambda: binding.analysis_wanted.emit({"kind": "members"}),
            "Every plate and stiffener by today's rules, under the ship's own loads.",
        )
        self.tabs.setCornerWidget(holding(row(self.figures, check)))
        self.addWidget(self.tabs)
        if binding.get(("strakes",)) and binding.get(("length",)):
            self.tabs.setCurrentWidget(self.section)
        binding.results.ahead[binding.key] = lambda result: list(result.summary())
        binding.changed.connect(self._show_figures)
        self._show_figures()

    def editor_at(self, place: Place) -> QWidget | None:
        if not place:
            return None
        if place[0] in SECTION_KEYS:
            return self.section.editor_at(place)
        if place[0] in HULL_KEYS:
            return self.hull.editor_at(place)
        if place[0] == "loading":
            return self.loading.editor_at(place)
        return (self.tanks if place[0] in AFLOAT_KEYS else self.particulars).editor_at(place)

    def _show_figures(self) -> None:
        """While they are worked out the former ones stay, greyed."""
        entry = self.binding.entry
        self.figures.setEnabled(entry.state is State.CURRENT)
        if entry.state is State.CURRENT and entry.result is not None:
            self.figures.setText("      ".join(f"{each.caption}: {each.value}" for each in entry.result.headlines()))
        elif entry.state is not State.RUNNING:
            self.figures.setText(entry.state.value.capitalize())
