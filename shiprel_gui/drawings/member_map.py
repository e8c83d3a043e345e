"""A midship section with each member in the colour of its result. The worse a member is, the thicker its line."""

from collections.abc import Collection
from itertools import pairwise, product

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPen

from shiprel_core.arrays import Flags, Points
from shiprel_core.report.figures import Band, MapMember, MemberMap
from shiprel_core.ship.sketch import Sketch
from shiprel_gui import theme
from shiprel_gui.drawings.labels import Labels
from shiprel_gui.drawings.load_diagram import DiagramDrawing
from shiprel_gui.drawings.midship import Marks, MidshipDrawing, View
from shiprel_gui.drawings.pen import LEFT, Pen

# From the best grade to the worst. On paper they grow darker, so that they keep their order in black and white.
_GRADES = {
    theme.LIGHT: ("#b5d0e8", "#5b9bd5", "#3fa684", "#eeb422", "#c4122a"),
    theme.DARK: ("#566a82", "#4f94d4", "#4fbf9a", "#f0c544", "#ff4d5e"),
    theme.PAPER: ("#b9d4ec", "#88b6e0", "#55ad8a", "#a87000", "#6e0010"),
}
_WIDTHS = (2.4, 3.0, 3.6, 4.4, 6.4)  # pixels, as are the next
_SHORTEST_WEB, _GAP, _REACH, _MARKS_APART = 9.0, 0.7, 8.0, 24.0
_LEGEND_WIDTH, _LINE = 124.0, 17.0
_MARGINS = (42.0, 14.0, _LEGEND_WIDTH + 16, 26.0)  # left, top, right, bottom
_ORDINATE = 0.17  # the greatest, over the lesser of the section's breadth and depth


def band_colour(band: Band, colours: theme.Colours) -> str:
    """Return the colour of a band's members."""
    if isinstance(band.grade, int):
        return _GRADES[colours][band.grade]
    return colours.text if band.grade == "unchecked" else colours.muted


def _lines(pixels: Points) -> list[QLineF]:
    return [QLineF(start.real, start.imag, end.real, end.imag) for start, end in pixels.tolist()]


def _draw(pen: Pen, lines: list[QLineF], colour: str, width: float, *, dotted: bool = False) -> None:
    style = Qt.PenStyle.DotLine if dotted else Qt.PenStyle.SolidLine
    pen.painter.setPen(QPen(QColor(colour), width, style, Qt.PenCapStyle.FlatCap))
    pen.painter.drawLines(lines)


class MapDrawing(MidshipDrawing):
    """Its parts are members, which go by their numbers, in place of strakes. The sketch gives the spaces' names."""

    def __init__(self, figure: MemberMap, sketch: Sketch = Sketch()) -> None:  # noqa: B008
        super().__init__(Sketch())
        self.figure, self.sketch = figure, sketch
        members = figure.members
        # A line for each stiffener and for each piece of a field, with the number of its member.
        lines = [(number, *ends) for number, each in enumerate(members) for ends in pairwise(each.points)]
        table = np.array([each for each in lines if each[1] != each[2]])
        self._rows, self._ends = table[:, 0].real.astype(int), table[:, 1:]
        self._is_plate = np.array([each.is_plate for each in members])[self._rows]
        self._bands = np.array([each.band for each in members])[self._rows]
        points = self._ends.ravel()
        self._diagram = None
        if figure.diagram is not None:
            breadth, depth = float(np.ptp(points.real)), float(np.ptp(points.imag))
            self._diagram = DiagramDrawing(figure.diagram, _ORDINATE * (min(breadth, depth) or breadth + depth))
            points = np.concatenate([points, self._diagram.tips])
        self._low = complex(points.real.min(), points.imag.min())
        self._high = complex(points.real.max(), points.imag.max())

    def height_for(self, width: float) -> float:
        """Return the height at which it fills a width, and has room for its legend."""
        (left, top, right, bottom), size = _MARGINS, self._high - self._low + (0.5 + 0.5j)
        return max((width - left - right) * size.imag / size.real + top + bottom, 12 * _LINE)

    def fitted(self, box: QRectF, marks: Marks) -> View:
        return View.around(self._low, self._high, box, _MARGINS)

    def strake_at(self, view: View, pixel: QPointF) -> int | None:
        """Return the member nearest to a pixel, if it is within reach."""
        starts, ends = self._pixels(view).T
        offsets, along = complex(pixel.x(), pixel.y()) - starts, ends - starts
        distances = np.abs(offsets - np.clip((offsets / along).real, 0, 1) * along)
        return int(self._rows[distances.argmin()]) if distances.min() <= _REACH else None

    def cell_at(self, view: View, pixel: QPointF) -> None:
        return None

    def strakes_within(self, view: View, box: QRectF) -> set[int]:
        """Return the members whose middle or foot is in a box."""
        return {number for number, each in enumerate(self.figure.members) if box.contains(view.pixel(each.middle))}

    def paint(self, pen: Pen, view: View, marks: Marks) -> None:
        self.paint_grid(pen, view)
        if self._diagram is not None:
            self._diagram.paint(pen, view)
        self._paint_members(pen, view, np.ones(len(self._rows), dtype=bool))
        self._mark_members(pen, view)
        self._label(pen, view)
        self._legend(pen, view)
        self.paint_scales(pen, view)

    def highlight(self, pen: Pen, view: View, rows: Collection[int], width: float) -> None:
        """Outline some members, which keep their colours."""
        if not rows:
            return
        chosen = np.isin(self._rows, list(rows))
        lines = _lines(self._pixels(view)[chosen])
        pen.painter.save()
        pen.painter.setClipRect(view.box.adjusted(32, 0, -_LEGEND_WIDTH - 6, -16))
        for colour, more in ((pen.colours.text, width), (pen.colours.base, 0)):
            outline = self._zoom(view) * _WIDTHS[-1] + 2 + more
            pen.painter.setPen(QPen(QColor(colour), outline, c=Qt.PenCapStyle.RoundCap))
            pen.painter.drawLines(lines)
        self._paint_members(pen, view, chosen)
        pen.painter.restore()

    def mark_ends(self, pen: Pen, view: View, row: int) -> None:
        """A member's ends have no numbers."""

    @staticmethod
    def _zoom(view: View) -> float:
        """Return the factor on the width of lines, which are thinner in a small drawing."""
        return min(max(view.scale / 18, 0.7), 1.4)

    def _shortest_web(self, view: View) -> float:
        return _SHORTEST_WEB * min(self._zoom(view) + 0.15, 1.3)

    def _pixels(self, view: View) -> Points:
        """Return both ends of each line. Fields stop short of each other, and a stiffener is long enough to be seen."""
        starts, ends = view.pixels(self._ends).T
        lengths = np.abs(ends - starts)
        gaps, changes = np.minimum(_GAP, 0.2 * lengths), self._rows[1:] != self._rows[:-1]
        first = np.where(self._is_plate, gaps * np.append(True, changes), self._zoom(view) * _WIDTHS[2] / 2)
        last = np.where(
            self._is_plate, lengths - gaps * np.append(changes, True), np.maximum(lengths, self._shortest_web(view))
        )
        return np.asarray(starts[:, None] + ((ends - starts) / lengths)[:, None] * np.stack([first, last], axis=1))

    def _paint_members(self, pen: Pen, view: View, chosen: Flags) -> None:
        pixels = self._pixels(view)
        for (index, band), is_plate in product(enumerate(self.figure.bands), (False, True)):
            own = chosen & (self._bands == index) & (self._is_plate == is_plate)
            self._paint_lines(pen, _lines(pixels[own]), band, self._zoom(view), is_plate=is_plate)

    @staticmethod
    def _paint_lines(pen: Pen, lines: list[QLineF], band: Band, zoom: float, *, is_plate: bool = True) -> None:
        width = zoom * _WIDTHS[band.grade] * (1 if is_plate else 0.8) if isinstance(band.grade, int) else 1.2
        _draw(pen, lines, band_colour(band, pen.colours), width, dotted=band.grade == "unchecked")

    def _mark_members(self, pen: Pen, view: View) -> None:
        """Mark each member that fails. Unchecked ones, which are dotted too, share a mark where they are crowded."""
        members, bands, places = self.figure.members, self.figure.bands, list[complex]()
        for member in sorted(members, key=lambda each: not bands[each.band].fail):
            band = bands[member.band]
            if band.fail or band.grade == "unchecked":
                at = self._mark_place(view, member)
                place = complex(at.x(), at.y())
                if band.fail or all(abs(place - other) > _MARKS_APART for other in places):
                    places.append(place)
                    self._mark(pen, at, band)

    def _mark_place(self, view: View, member: MapMember) -> QPointF:
        """Return the pixel beyond a stiffener's top, or on the bare side of a plate."""
        if member.is_plate:
            return view.pixel(member.middle - member.normal * 9 / view.scale)
        web = max(abs(member.points[-1] - member.middle) * view.scale, self._shortest_web(view))
        return view.pixel(member.middle + member.normal * (web + 6) / view.scale)

    @staticmethod
    def _mark(pen: Pen, at: QPointF, band: Band) -> None:
        if band.fail:
            arms = QPointF(2.7, 2.7), QPointF(2.7, -2.7)
            _draw(pen, [QLineF(at - arm, at + arm) for arm in arms], band_colour(band, pen.colours), 1.4)
        elif band.grade == "unchecked":
            pen.text(QRectF(at.x() - 6, at.y() - 6, 12, 12), "?", 10, bold=True)

    def _label(self, pen: Pen, view: View) -> None:
        """Label the diagram's peaks, the named members and the spaces, each where it covers no member."""
        starts, ends = self._pixels(view).T
        drawn = np.concatenate([starts + share * (ends - starts) for share in (0, 1 / 3, 2 / 3, 1)])
        labels = Labels(pen, view.box.adjusted(34, 2, -_LEGEND_WIDTH - 8, -17), drawn)
        for tip, direction, text in self._diagram.peaks() if self._diagram else ():
            labels.flag(view.pixel(tip), direction.conjugate(), text, needed=True)
        for rank, member in enumerate(self.figure.members[number] for number in self.figure.named):
            inwards = ((self._low + self._high) / 2 - member.middle).conjugate()
            labels.flag(view.pixel(member.middle), inwards, f"{member.name}  {member.value}".strip(), needed=not rank)
        for cell, row in self.sketch.owners.items():
            labels.name(view.pixel(self.sketch.inner_points[cell]), str(self.sketch.spaces[row].get("name", "")))

    def _legend(self, pen: Pen, view: View) -> None:
        """Paint the grades, the worst first, and such other bands as have members."""
        box, figure = view.box, self.figure
        left = box.right() - _LEGEND_WIDTH
        pen.painter.fillRect(QRectF(left - 6, box.top(), _LEGEND_WIDTH + 6, box.height()), QColor(pen.colours.base))
        line = QRectF(left, box.top() + 6, _LEGEND_WIDTH - 2, _LINE)
        if figure.title:
            pen.text(line, figure.title, 11, bold=True, align=LEFT)
            used = {figure.bands[each.band] for each in figure.members}
            graded = [each for each in reversed(figure.bands) if isinstance(each.grade, int)]
            for band in [*graded, *(each for each in figure.bands if each in used and each not in graded)]:
                line.translate(0, _LINE)
                middle = line.center().y()
                self._paint_lines(pen, [QLineF(left, middle, left + 17, middle)], band, 1.2)
                self._mark(pen, QPointF(left + 24, middle), band)
                pen.text(line.adjusted(32, 0, 0, 0), band.label, 11, align=LEFT)
            line.translate(0, 1.5 * _LINE)
        if self._diagram is not None:
            self._diagram.paint_key(pen, view, line)
