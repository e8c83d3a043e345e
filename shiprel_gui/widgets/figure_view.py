"""The drawing of a structure, only to be looked at."""

from PySide6.QtCore import QRectF, QSize
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from shiprel_core.report.figures import Figure
from shiprel_gui.drawings.pen import Pen
from shiprel_gui.drawings.structures import paint_structure
from shiprel_gui.theme import colours


class FigureView(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.figure: Figure | None = None
        self.setMinimumHeight(150)
        self.setAccessibleName("Drawing")

    def sizeHint(self) -> QSize:
        return QSize(400, 230)

    def show_figure(self, figure: Figure | None) -> None:
        self.figure = figure
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        if self.figure is not None:
            with QPainter(self) as painter:
                paint_structure(Pen(painter, colours()), self.figure, QRectF(self.rect()))
