"""What a card of the schematic shows of its configuration: a title and a small picture."""

import math

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainterPath, QPolygonF

from shiprel_core.report.figures import LevelsFigure, PanelLevelsFigure
from shiprel_gui.drawings.pen import LEFT, Pen
from shiprel_gui.drawings.section import outlines, paint_members

_NOTES_WIDTH, _LINE = 68.0, 15.0


class MemberStates:
    """The cross-section of a panel, or a box for each member, within the area `picture` of a card."""

    def __init__(self, figure: LevelsFigure, picture: QRectF) -> None:
        self.system, self.parts, self._picture = figure.system, figure.parts, picture
        self.members = list(dict.fromkeys(mode.member for mode in self.system.first.modes))
        self._paths = outlines(self.parts, picture) if self.parts else []

    def title(self, index: int) -> str:
        """Return what a configuration is called."""
        configuration = self.system.configurations[index]
        if configuration.group:
            return configuration.group
        standing = [name for name in self.system.redundant if name not in configuration.lost]
        if len(configuration.lost) > max(3, len(standing)):
            return f"{len(configuration.lost)} lost" + (f", not {', '.join(standing)}" if standing else "")
        return configuration.title

    def paint(self, pen: Pen, index: int) -> None:
        """Paint a configuration, with its lost members crossed out."""
        lost = self.system.configurations[index].lost
        if self.parts:
            paint_members(pen, self.parts, self._paths, lost, lambda _: pen.colours.accent)
        else:
            self._member_boxes(pen, lost)

    def _member_boxes(self, pen: Pen, lost: tuple[str, ...]) -> None:
        """A system with no geometry: a box for each member, hollow if it is redundant."""
        colours, area = pen.colours, self._picture
        across = max(min(len(self.members), 10), math.ceil(math.sqrt(len(self.members) * 4.5)))
        down = math.ceil(len(self.members) / across)
        pitch = min(20.0, area.width() / across, area.height() / down)
        corner = area.center() - QPointF(across, down) * pitch / 2
        for index, member in enumerate(self.members):
            box = QRectF(0, 0, 0.72 * pitch, 0.72 * pitch)
            box.moveCenter(corner + QPointF(index % across + 0.5, index // across + 0.5) * pitch)
            if member in lost:
                pen.cross(box.center(), box.width() / 2.5, colours.bad)
            else:
                fill = colours.base if member in self.system.redundant else colours.accent
                pen.box(box, colours.accent, fill, radius=pitch / 10)


class PanelStates:
    """A small midship section, with a few figures beside it."""

    def __init__(self, figure: PanelLevelsFigure, picture: QRectF) -> None:
        self.figure, self._notes = figure, picture.adjusted(picture.width() - _NOTES_WIDTH, 0, 8, 0)
        box = picture.adjusted(0, -1, -_NOTES_WIDTH - 6, 3)
        lines = [QPolygonF([QPointF(point.real, -point.imag) for point in each]) for each in figure.outlines]
        whole = QPolygonF([point for line in lines for point in line.toList()]).boundingRect()
        scale = min(box.width() / max(whole.width(), 1e-3), box.height() / max(whole.height(), 1e-3))
        self._paths = [QPainterPath() for _ in lines]
        for path, line in zip(self._paths, lines, strict=True):
            path.addPolygon(QPolygonF([box.center() + (point - whole.center()) * scale for point in line.toList()]))

    def title(self, index: int) -> str:
        """Return what a configuration is called."""
        return self.figure.titles[index]

    def paint(self, pen: Pen, index: int) -> None:
        """Paint a configuration. Its lost panels are thick, and crossed out unless there are many."""
        lost, colours = self.figure.lost[index], pen.colours
        for number, path in enumerate(self._paths):
            if number not in lost:
                pen.shape(path, colours.accent, 0.7)
        for path in (self._paths[number] for number in lost):
            pen.shape(path, colours.bad, 2.6)
            if len(lost) <= 3:
                pen.cross(path.pointAtPercent(0.5), 3, colours.bad)
        for line, note in enumerate(self.figure.notes[index]):
            top = self._notes.top() + 3 + line * _LINE
            pen.text(QRectF(self._notes.left(), top, self._notes.width(), _LINE), note, 11, align=LEFT)
