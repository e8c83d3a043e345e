"""The form of a pillar, its drawing and its results."""

from typing import Any

from PySide6.QtCore import QRectF, QSize
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from shiprel_core.analyses.pillar.run import PillarResult, pillar_figure
from shiprel_core.schema.analysis import METHOD_KEYS
from shiprel_core.ship.pillar import SECTION_KEYS, Pillar
from shiprel_gui.drawings.pen import Pen
from shiprel_gui.drawings.pillar import paint_pillar
from shiprel_gui.model.binding import Binding
from shiprel_gui.model.results import State
from shiprel_gui.pages.base import AnalysisPage
from shiprel_gui.pages.system.results import SystemResults
from shiprel_gui.theme import colours
from shiprel_gui.widgets.basics import column, holding, scrolling
from shiprel_gui.widgets.form import Form
from shiprel_gui.widgets.grid import Grid
from shiprel_gui.widgets.uncertainty_grid import UncertaintyModel

_SIZES = [key for keys in SECTION_KEYS.values() for key in keys]


class _PillarForm(Form):
    def commit(self, key: str, value: Any) -> None:
        data = self.binding.entry.data
        if key != "section":
            super().commit(key, value)
        elif value != data[key]:  # the other section's sizes start empty, so that none is taken unseen
            self.binding.set(
                (), {name: each for name, each in data.items() if name not in _SIZES} | {key: value}, text=key
            )


class _Drawing(QWidget):
    def __init__(self, binding: Binding) -> None:
        super().__init__()
        self.binding = binding
        self.setMinimumHeight(150)
        self.setAccessibleName("Drawing of the pillar")
        binding.changed.connect(self.update)

    def sizeHint(self) -> QSize:
        return QSize(400, 230)

    def paintEvent(self, event: QPaintEvent) -> None:
        entry = self.binding.entry
        if isinstance(entry.inputs, Pillar):
            result = entry.result if entry.state is State.CURRENT else None
            figure = result.figure() if isinstance(result, PillarResult) else pillar_figure(entry.inputs, {})
            with QPainter(self) as painter:
                paint_pillar(Pen(painter, colours()), figure, QRectF(self.rect()))


class Page(AnalysisPage):
    def __init__(self, binding: Binding) -> None:
        super().__init__(binding)
        rest = Pillar.model_construct().used[3:]
        self._form = _PillarForm(binding, (), ("section", *_SIZES, *rest), "Pillar and load")
        self.tabs.addTab(scrolling(self._form, None), "Pillar")
        self.tabs.addTab(holding(column(Grid(UncertaintyModel(binding), "Random variables"), margin=10)), "Scatter")
        self.tabs.addTab(scrolling(Form(binding, (), METHOD_KEYS, "Reliability"), None), "Method")
        self.arrange(self.above_drawing(_Drawing(binding)), SystemResults(binding))
        binding.edited.connect(self._show_what_applies)
        self._show_what_applies()

    def _show_what_applies(self) -> None:
        self._form.show_only(Pillar.model_construct(section=self.binding.get(("section",))).used)
