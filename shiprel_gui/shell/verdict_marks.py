"""The small sign of a verdict in the list of analyses. Each has a shape of its own, so that colour is not needed."""

from functools import cache

from PySide6.QtCore import QLineF, Qt
from PySide6.QtGui import QColor, QIcon, QPainter, QPen, QPixmap

from shiprel_gui.theme import Colours, font

_SIZE = 32  # twice that in the list, for a fine screen
_STROKES = {
    "MET": [QLineF(6, 17, 13, 24), QLineF(13, 24, 26, 8)],
    "NOT MET": [QLineF(8, 8, 24, 24), QLineF(8, 24, 24, 8)],
    "NO TARGET": [QLineF(10, 16, 22, 16)],
}


@cache
def verdict_mark(word: str, colours: Colours) -> QIcon:
    """Return a tick, a cross, a dash or a question mark. With no word it is blank, and keeps the names in line."""
    pixmap = QPixmap(_SIZE, _SIZE)
    pixmap.fill(Qt.GlobalColor.transparent)
    colour = {"MET": colours.good, "NOT MET": colours.bad, "NOT KNOWN": colours.caution}.get(word, colours.muted)
    with QPainter(pixmap) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(QPen(QColor(colour), 4, c=Qt.PenCapStyle.RoundCap))
        if word in _STROKES:
            painter.drawLines(_STROKES[word])
        elif word:
            painter.setFont(font(28, bold=True))
            painter.drawText(pixmap.rect(), Qt.AlignmentFlag.AlignCenter, "?")
    icon = QIcon(pixmap)
    icon.addPixmap(pixmap, QIcon.Mode.Selected)
    return icon
