"""A fault tree on screen, whose gates can be clicked."""

from PySide6.QtCore import QRectF, Qt, Signal
from PySide6.QtGui import QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QScrollArea, QWidget

from shiprel_core.report.figures import TreeFigure
from shiprel_gui.drawings.fault_tree import FaultTree
from shiprel_gui.drawings.pen import Pen
from shiprel_gui.theme import colours


class TreeCanvas(QWidget):
    picked = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self.tree: FaultTree | None = None
        self.selected = ""
        self.setAccessibleName("Fault tree")

    def show_figure(self, figure: TreeFigure) -> None:
        self.tree = FaultTree(figure)
        self.setMinimumSize(self.tree.size.toSize())
        self.update()

    def scrolling(self) -> QScrollArea:
        area = QScrollArea(widgetResizable=True)
        area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        area.setWidget(self)
        return area

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), colours().base)
            if self.tree:
                self.tree.paint(Pen(painter, colours()), QRectF(event.rect()).adjusted(-60, 0, 0, 0), self.selected)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if self.tree and (name := self.tree.gate_at(event.position())) is not None:
            self.picked.emit(name)
