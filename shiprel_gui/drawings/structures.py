"""Which drawing paints which figure of a structure."""

from PySide6.QtCore import QRectF

from shiprel_core.report.figures import Figure, PillarFigure, SectionFigure
from shiprel_gui.drawings.pen import Pen
from shiprel_gui.drawings.pillar import paint_pillar
from shiprel_gui.drawings.section import SectionDrawing


def paint_structure(pen: Pen, figure: Figure, box: QRectF) -> None:
    if isinstance(figure, SectionFigure):
        SectionDrawing(figure, box).paint(pen)
    elif isinstance(figure, PillarFigure):
        paint_pillar(pen, figure, box)
