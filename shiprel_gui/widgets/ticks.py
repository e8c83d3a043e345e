"""A list of names, as boxes to tick."""

from collections.abc import Mapping, Sequence

from PySide6.QtWidgets import QCheckBox, QGridLayout, QWidget

from shiprel_core.errors import Place
from shiprel_gui.markup import tooltip
from shiprel_gui.model.binding import Binding
from shiprel_gui.widgets.basics import InputHolder, column, label


class Ticks(InputHolder):
    def __init__(self, binding: Binding, place: Place, heading: str, help: Mapping[str, str] | None = None) -> None:
        super().__init__()
        self.binding, self.place, self._help = binding, place, help or {}
        self._boxes: dict[str, QCheckBox] = {}
        self._fault, self._grid = label("", "fault", wrap=True), QGridLayout()
        self.setLayout(column(label(heading, "heading"), self._grid, self._fault))
        binding.edited.connect(self._refresh)
        self.offer(binding.spec(place).choices)

    def offer(self, choices: Sequence[tuple[str, str]]) -> None:
        """A name that is ticked stays in the list, so that it can be unticked."""
        self.offered = choices
        wanted = dict(choices) | {name: name for name in self._names if name not in dict(choices)}
        if list(wanted) != list(self._boxes):
            for box in self._boxes.values():
                box.hide()
                box.deleteLater()
            self._boxes = {value: QCheckBox(text.replace("&", "&&")) for value, text in wanted.items()}
            across = 2 if max(map(len, wanted.values()), default=0) < 26 else 1
            rows = -(-len(wanted) // across)
            for index, (value, box) in enumerate(self._boxes.items()):
                box.setToolTip(tooltip(self._help.get(value, "")))
                box.clicked.connect(self._ticked)
                self._grid.addWidget(box, index % rows, index // rows)
        self._refresh()

    @property
    def _names(self) -> Sequence[str]:
        return self.binding.get(self.place) or ()

    def editor_at(self, place: Place) -> QWidget | None:
        return next(iter(self._boxes.values()), self) if place[: len(self.place)] == self.place else None

    def _ticked(self) -> None:
        names = [*self._names, *self._boxes]
        self.binding.set(self.place, [name for name in dict.fromkeys(names) if self._boxes[name].isChecked()])

    def _refresh(self) -> None:
        for value, box in self._boxes.items():
            box.setChecked(value in self._names)
        self._fault.setText(self.binding.fault(self.place))
        self._fault.setVisible(bool(self._fault.text()))
