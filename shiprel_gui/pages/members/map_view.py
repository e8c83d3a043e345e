"""The map of the members on screen. It is zoomed and picked from as the ship's section is."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from PySide6.QtWidgets import QWidget

from shiprel_core.report.figures import MemberMap
from shiprel_core.ship.sketch import Sketch
from shiprel_gui.drawings.member_map import MapDrawing
from shiprel_gui.widgets.basics import column, row
from shiprel_gui.widgets.midship_view import MidshipView


class MapView(MidshipView):
    """Its `rows` are the numbers of members. The arrow keys go through `along` and through `by_rank`."""

    def __init__(self, describe: Callable[[int], str]) -> None:
        super().__init__("", describe)
        self.setAccessibleName("Map of the members")
        self.figure: MemberMap | None = None
        self.along: Sequence[int] = ()
        self.by_rank: Sequence[int] = ()
        self.current = 0

    def place_buttons(self, buttons: Sequence[QWidget]) -> None:
        layout = column(None, row(None, *buttons))
        layout.setContentsMargins(5, 5, 16, 20)
        self.setLayout(layout)

    def show_map(self, figure: MemberMap, sketch: Sketch) -> None:
        """Draw another map, at the same zoom."""
        if self.figure is not None and len(self.figure.members) != len(figure.members):
            self.rows, self._hovered = set(), None
        self.figure, self.drawing = figure, MapDrawing(figure, sketch)
        self.update()

    def bring_into_view(self, number: int) -> None:
        """Pan to a member that zooming has left outside."""
        if self.figure is not None:
            point = self.figure.members[number].middle
            if self._zoomed is not None and not self.rect().adjusted(34, 0, -136, -16).contains(
                self.view.pixel(point).toPoint()
            ):
                self._zoomed = replace(self._zoomed, centre=point)

    def step_sideways(self, step: int, adding: bool) -> None:
        self._step(self.along, step)

    def step_down(self, step: int) -> None:
        self._step(self.by_rank, step)

    def _step(self, order: Sequence[int], step: int) -> None:
        if order:
            place = (order.index(self.current) + step) % len(order) if self.current in order else 0
            self.strakes_picked.emit({order[place]})
