"""The map on which panels are failed and restored."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QWidget

from shiprel_core.analyses.section_levels.result import LevelsResult
from shiprel_core.formatting import fixed
from shiprel_core.ship.sketch import sketch_of_ship
from shiprel_gui.model.binding import Binding
from shiprel_gui.pages.members.map_view import MapView
from shiprel_gui.widgets.basics import column, label

_HINT = "Click a panel to fail it, and again to restore it. With the keyboard, use the arrows and the space bar."


class _PanelView(MapView):
    """The arrow keys move a mark, and only a click or the space bar picks a panel."""

    def _step(self, order: Sequence[int], step: int) -> None:
        if order:
            self.current = order[(order.index(self.current) + step) % len(order) if self.rows else 0]
            self.bring_into_view(self.current)
            self.select({self.current}, set())

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.select(set(), set())
        super().mousePressEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Space, Qt.Key.Key_Return):
            self.strakes_picked.emit(set(self.rows))
        else:
            super().keyPressEvent(event)


class PanelMap(QWidget):
    """Each pick is an edit of the analysis, so it is saved and can be undone."""

    def __init__(self, binding: Binding) -> None:
        super().__init__()
        self.binding = binding
        self.view = _PanelView(self._describe)
        self.view.setAccessibleName("Map of the panels")
        self.words = label(_HINT, "strong", wrap=True)
        self.words.setFixedHeight(2 * self.words.fontMetrics().lineSpacing() + 6)  # so that the map stays in place
        self._result: LevelsResult | None = None
        layout = column(self.view, self.words, margin=6)
        layout.setStretch(0, 1)
        self.setLayout(layout)
        self.view.strakes_picked.connect(self._toggle)

    def show_result(self, result: LevelsResult) -> None:
        """Draw the map, at the same zoom."""
        self._result, names = result, result.panels.names
        self.view.along = range(len(names))
        self.view.by_rank = [names.index(each.name) for each in result.ranked]
        self.view.show_map(result.map(), sketch_of_ship(result.inputs.ship))
        self.words.setText(result.chosen_text() or _HINT)
        self.words.setToolTip(self.words.text())

    def _describe(self, index: int) -> str:
        assert self._result is not None
        single = self._result.singles[index]
        return f"{single.name}: alone it leaves {fixed(100 * single.residual_ratio, 1)} % of Mu, β {fixed(single.beta)}"

    def _toggle(self, picked: set[int]) -> None:
        """Panels that are all lost are restored, and any others are failed."""
        if not picked or self._result is None:
            return
        names, lost = [self._result.panels.names[index] for index in sorted(picked)], self.binding.get(("lost",))
        if all(name in lost for name in names):
            self.binding.set(("lost",), [name for name in lost if name not in names], text="restore panel")
        else:
            self.binding.set(("lost",), list(dict.fromkeys([*lost, *names])), text="fail panel")
