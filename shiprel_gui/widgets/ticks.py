"""A list of names, as boxes to tick."""

from collections.abc import Mapping

from PySide6.QtWidgets import QCheckBox, QGridLayout, QWidget

from shiprel_core.errors import Place
from shiprel_gui.markup import tooltip
from shiprel_gui.model.binding import Binding
from shiprel_gui.widgets.basics import InputHolder, column, label


class Ticks(InputHolder):
    def __init__(self, binding: Binding, place: Place, heading: str, help: Mapping[str, str]) -> None:
        super().__init__()
        self.binding, self.place = binding, place
        self._boxes = {value: QCheckBox(text) for value, text in binding.spec(place).choices}
        self._fault = label("", "fault", wrap=True)
        grid, rows = QGridLayout(), (len(self._boxes) + 1) // 2
        for index, (value, box) in enumerate(self._boxes.items()):
            box.setToolTip(tooltip(help[value]))
            box.clicked.connect(self._ticked)
            grid.addWidget(box, index % rows, index // rows)
        self.setLayout(column(label(heading, "heading"), grid, self._fault))
        binding.edited.connect(self._refresh)
        self._refresh()

    def editor_at(self, place: Place) -> QWidget | None:
        return next(iter(self._boxes.values())) if place[: len(self.place)] == self.place else None

    def _ticked(self) -> None:
        self.binding.set(self.place, [value for value, box in self._boxes.items() if box.isChecked()])

    def _refresh(self) -> None:
        for value, box in self._boxes.items():
            box.setChecked(value in self.binding.get(self.place))
        self._fault.setText(self.binding.fault(self.place))
