"""The cross-section on screen, with members that can be selected."""

from PySide6.QtCore import QRectF, QSize, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from shiprel_core.report.figures import SectionFigure
from shiprel_gui.drawings.pen import Pen
from shiprel_gui.drawings.section import SectionDrawing
from shiprel_gui.markup import tooltip
from shiprel_gui.theme import colours


class SectionView(QWidget):
    picked = Signal(int)

    def __init__(self) -> None:
        super().__init__()
        self.figure: SectionFigure | None = None
        self.selected: int | None = None
        self.setMinimumHeight(140)
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAccessibleName("Cross-section of the panel")

    def sizeHint(self) -> QSize:
        return QSize(400, 180)

    def show_figure(self, figure: SectionFigure) -> None:
        self.figure = figure
        self.update()

    def select(self, index: int) -> None:
        self.selected = index
        self.update()

    def drawing(self) -> SectionDrawing | None:
        return SectionDrawing(self.figure, QRectF(self.rect()).adjusted(3, 3, -3, 0)) if self.figure else None

    def paintEvent(self, event: QPaintEvent) -> None:
        if drawing := self.drawing():
            with QPainter(self) as painter:
                drawing.paint(Pen(painter, colours()), self.selected)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if drawing := self.drawing():
            index = drawing.part_at(event.position())
            self.setToolTip("" if index is None else tooltip("\n".join(drawing.describe(index))))
            self.setCursor(Qt.CursorShape.ArrowCursor if index is None else Qt.CursorShape.PointingHandCursor)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if (drawing := self.drawing()) and (index := drawing.part_at(event.position())) is not None:
            self.picked.emit(index)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        moves: dict[int, int] = {Qt.Key.Key_Left: -1, Qt.Key.Key_Right: 1}
        if self.figure and event.key() in moves:
            self.picked.emit(((self.selected or 0) + moves[event.key()]) % len(self.figure.parts))
        else:
            super().keyPressEvent(event)
