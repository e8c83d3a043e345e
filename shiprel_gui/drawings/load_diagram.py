"""A pressure or a stress as ordinates on the plating of a section, with its scale."""

import math
from collections.abc import Iterator

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPen, QPolygonF

from shiprel_core.arrays import Points
from shiprel_core.formatting import exact, fixed
from shiprel_core.report.figures import LoadDiagram
from shiprel_gui.drawings.midship import View
from shiprel_gui.drawings.pen import LEFT, Pen

_LONGEST_BAR = 56  # pixels


class DiagramDrawing:
    """The greatest ordinate is `reach` m long. Negative values are shaded darker, and have no ordinate lines."""

    def __init__(self, diagram: LoadDiagram, reach: float) -> None:
        self.diagram = diagram
        strips = diagram.strips
        self._values = np.concatenate([[], *(each.values for each in strips)])
        self._peak = float(np.abs(self._values).max(initial=0.0))
        self._per_unit = reach / (self._peak or 1.0)
        self._tips = [each.points + each.directions * np.abs(each.values) * self._per_unit for each in strips]

    @property
    def tips(self) -> Points:
        """The far end of every ordinate."""
        return np.concatenate([np.empty(0, complex), *self._tips])

    def peaks(self) -> Iterator[tuple[complex, complex, str]]:
        """Yield the tip, the direction and the text of the greatest value of each sign."""
        for sign, mark in ((1, "+" if len(self.diagram.signs) > 1 else ""), (-1, "−")):
            if (sign * self._values > 0).any():
                index = int((sign * self._values).argmax())
                direction = np.concatenate([each.directions for each in self.diagram.strips])[index]
                text = f"{mark}{fixed(abs(self._values[index]), 1)} {self.diagram.unit}"
                yield complex(self.tips[index]), complex(direction), text

    def paint(self, pen: Pen, view: View) -> None:
        """Paint the ordinates."""
        for strip, tips in zip(self.diagram.strips, self._tips, strict=True):
            feet, ends = view.pixels(strip.points), view.pixels(tips)
            for is_negative, own in ((False, strip.values > 0), (True, strip.values < 0)):
                if own.any():
                    _area(pen, feet, np.where(own, ends, feet), is_negative=is_negative)

    def paint_key(self, pen: Pen, view: View, line: QRectF) -> None:
        """Paint the signs and a scale, in lines from this one down."""
        pen.text(line, f"{self.diagram.title}, {self.diagram.unit}", 11, bold=True, align=LEFT)
        if not self._peak:
            pen.text(line.translated(0, line.height()), "none in this case", 11, align=LEFT)
            return
        for index, sign in enumerate(self.diagram.signs):
            line = line.translated(0, line.height())
            feet = np.linspace(0, 18, 4, dtype=complex) + complex(line.left(), line.bottom() - 3)
            _area(pen, feet, feet - 10j, is_negative=bool(index))
            pen.text(line.adjusted(24, 0, 0, 0), sign, 11, align=LEFT)
        most = _LONGEST_BAR / (self._per_unit * view.scale)
        decade = 10.0 ** math.floor(math.log10(most))
        value = next(each * decade for each in (5, 2, 1) if each * decade <= most or each == 1)
        line, length = line.translated(0, line.height()), value * self._per_unit * view.scale
        start, end = (QPointF(line.left() + each, line.center().y()) for each in (0, length))
        pen.line(start, end, pen.colours.text)
        for at in (start, end):
            pen.line(at - QPointF(0, 3), at + QPointF(0, 3), pen.colours.text)
        pen.text(line.adjusted(length + 5, 0, 0, 0), f"{exact(value)} {self.diagram.unit}", 11, align=LEFT)


def _area(pen: Pen, feet: Points, tips: Points, *, is_negative: bool) -> None:
    colour = QColor(pen.colours.muted if is_negative else pen.colours.accent)
    below, above = ([QPointF(point.real, point.imag) for point in each.tolist()] for each in (feet, tips))
    wash, stroke = QColor(colour), QPen(colour, 0.8)
    wash.setAlphaF(0.36 if is_negative else 0.1)
    pen.painter.setPen(Qt.PenStyle.NoPen)
    pen.painter.setBrush(wash)
    pen.painter.drawPolygon(QPolygonF([*below, *reversed(above)]))
    pen.painter.setPen(stroke)
    pen.painter.drawPolyline(above)
    if not is_negative:
        colour.setAlphaF(0.45)
        stroke.setColor(colour)
        pen.painter.setPen(stroke)
        pen.painter.drawLines([QLineF(*ends) for ends in zip(below, above, strict=True)])
