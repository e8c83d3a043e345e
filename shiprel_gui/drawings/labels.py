"""Labels on a drawing, each where it covers neither the lines nor another label. All places are pixels."""

import cmath
import math
from collections.abc import Iterator
from itertools import product

import numpy as np
from PySide6.QtCore import QPointF, QRectF

from shiprel_core.arrays import Points
from shiprel_gui.drawings.pen import Pen

_SIZE, _HEIGHT = 11, 16.0
_CLEARANCE = 8.0  # from the lines, which leaves room for the marks beside them
_LEADERS = (18, 32, 48, 66, 90)  # lengths
_TURNS = (0, 30, -30, 60, -60, 90, -90, 135, -135, 180)  # degrees from the way that is asked for


def _nearest(at: QPointF, box: QRectF) -> QPointF:
    return QPointF(min(max(at.x(), box.left()), box.right()), min(max(at.y(), box.top()), box.bottom()))


def _leader_box(at: QPointF, box: QRectF) -> QRectF:
    """Return the room that the line from a point to its label takes."""
    return QRectF(at, _nearest(at, box)).normalized().adjusted(-0.5, -0.5, 0.5, 0.5)


class Labels:
    """They stay within `room`, and clear of the points x + iy in `drawn`."""

    def __init__(self, pen: Pen, room: QRectF, drawn: Points) -> None:
        self._pen, self._room, self._drawn = pen, room, drawn
        self._taken: list[QRectF] = []

    def flag(self, at: QPointF, way: complex, text: str, *, needed: bool) -> None:
        """Paint a text on a leader line, as near to a way as can be. One that is `needed` may cover lines."""
        if not self._room.adjusted(-12, -12, 12, 12).contains(at):
            return
        pen, width = self._pen, self._pen.width(text, _SIZE) + 10
        ways = [cmath.rect(1, cmath.phase(way) + math.radians(turn)) for turn in _TURNS]
        box = next(filter(self._is_clear, self._free_boxes(at, ways, width)), None)
        if box is None and needed:
            box = next(self._free_boxes(at, ways, width), None)
        if box is not None:
            self._taken += [box.adjusted(-2, -2, 2, 2), _leader_box(at, box)]
            pen.line(at, _nearest(at, box), pen.colours.text, 0.8)
            pen.box(box, pen.colours.muted, pen.colours.base, 0.8, radius=3)
            pen.text(box, text, _SIZE)

    def name(self, at: QPointF, text: str) -> None:
        """Paint a bare text about a point, if there is room for it."""
        width = self._pen.width(text, _SIZE)
        box = QRectF(at.x() - width / 2, at.y() - _HEIGHT / 2, width, _HEIGHT)
        if not self._is_taken(box) and self._is_clear(box):
            self._pen.text(box, text, _SIZE, self._pen.colours.muted)

    def _free_boxes(self, at: QPointF, ways: list[complex], width: float) -> Iterator[QRectF]:
        """Yield the places, the nearest first, where neither a label nor its line meets another."""
        for length, way in product(_LEADERS, ways):
            box = self._box(at, way, length, width)
            if not self._is_taken(box) and not self._is_taken(_leader_box(at, box)):
                yield box

    def _box(self, at: QPointF, way: complex, length: float, width: float) -> QRectF:
        left = at.x() + way.real * length + width / 2 * (max(-1, min(1, 2 * way.real)) - 1)
        top, room = at.y() + way.imag * length - _HEIGHT / 2, self._room
        left, top = (
            min(max(left, room.left()), room.right() - width),
            min(max(top, room.top()), room.bottom() - _HEIGHT),
        )
        return QRectF(left, top, width, _HEIGHT)

    def _is_taken(self, box: QRectF) -> bool:
        return any(box.intersects(other) for other in self._taken)

    def _is_clear(self, box: QRectF) -> bool:
        offsets = self._drawn - complex(box.center().x(), box.center().y())
        across = np.abs(offsets.real) < box.width() / 2 + _CLEARANCE
        return not (across & (np.abs(offsets.imag) < box.height() / 2 + _CLEARANCE)).any()
