"""A figure in a file of its own."""

from pathlib import Path

from PySide6.QtCore import QBuffer, QRect, QSize
from PySide6.QtGui import QImage, QImageWriter, QPaintDevice, QPainter
from PySide6.QtSvg import QSvgGenerator

from shiprel_core.errors import InputError
from shiprel_core.project.atomic import replacing
from shiprel_core.report.figures import Figure
from shiprel_gui.drawings.pen import Pen
from shiprel_gui.printing.figures import figure_strips
from shiprel_gui.theme import PAPER

_WIDTH, _MARGIN, _PNG_SCALE = 700, 10, 3


def write_image(figure: Figure, path: Path) -> None:
    """As SVG or PNG, by the file's suffix."""
    if path.suffix.lower() not in (".svg", ".png"):
        raise InputError("The name of a figure must end in .svg or .png.")
    strips = list(figure_strips(figure, _WIDTH))
    size = QSize(_WIDTH + 2 * _MARGIN, int(sum(strip.height for strip in strips)) + 2 * _MARGIN)

    def paint(device: QPaintDevice, scale: int) -> None:
        with QPainter(device) as painter:
            painter.scale(scale, scale)
            painter.fillRect(QRect(0, 0, size.width(), size.height()), PAPER.base)
            painter.translate(_MARGIN, _MARGIN)
            for strip in strips:
                painter.save()
                strip.paint(Pen(painter, PAPER))
                painter.restore()
                painter.translate(0, strip.height)

    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    if path.suffix.lower() == ".svg":
        drawing = QSvgGenerator()
        drawing.setOutputDevice(buffer)
        drawing.setResolution(96)
        drawing.setSize(size)
        drawing.setViewBox(QRect(0, 0, size.width(), size.height()))
        paint(drawing, 1)
    else:
        image = QImage(size * _PNG_SCALE, QImage.Format.Format_RGB32)
        paint(image, _PNG_SCALE)
        QImageWriter(buffer, b"png").write(image)
    with replacing(path) as temporary:
        temporary.write_bytes(buffer.data().data())
