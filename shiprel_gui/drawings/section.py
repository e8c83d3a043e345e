"""A panel's cross-section, to scale."""

from collections.abc import Callable, Collection, Sequence

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainterPath, QPolygonF, QTransform

from shiprel_core.formatting import fixed
from shiprel_core.report.figures import Part, SectionFigure
from shiprel_gui.drawings.pen import LEFT, Pen
from shiprel_gui.theme import Colours

_LINE = 13.0
_LABEL = 3 * _LINE + 4
_LEGEND = 18.0
_SIDE = 36.0
_REACH = 14.0  # how far from a member a click still selects it


def outlines(parts: Sequence[Part], box: QRectF) -> list[QPainterPath]:
    """The parts at the one scale that fits the box, centred in it."""
    polygons = [QPolygonF([QPointF(x, y) for x, y in part.outline]) for part in parts]
    whole = QRectF()
    for polygon in polygons:
        whole = whole.united(polygon.boundingRect())
    scale = max(1e-6, min(box.width() / whole.width(), box.height() / whole.height()))
    transform = QTransform().translate(box.center().x(), box.center().y()).scale(scale, scale)
    transform.translate(-whole.center().x(), -whole.center().y())
    paths = []
    for polygon in polygons:
        paths.append(QPainterPath())
        paths[-1].addPolygon(transform.map(polygon))
        paths[-1].closeSubpath()
    return paths


def paint_members(
    pen: Pen,
    parts: Sequence[Part],
    paths: Sequence[QPainterPath],
    lost: Collection[str],
    colour_of: Callable[[Part], str],
) -> None:
    """A lost member is dotted and crossed out."""
    for part, path in zip(parts, paths, strict=True):
        if part.name in lost:
            pen.shape(path, pen.colours.muted, 1, dashed=True)
        else:
            pen.shape(path, colour_of(part), 1.2, colour_of(part))
    for part, path in zip(parts, paths, strict=True):
        if part.name in lost:
            pen.cross(path.boundingRect().center(), 4, pen.colours.bad)


def beta_classes(target: float, colours: Colours) -> list[tuple[float, str, str]]:
    """The upper end, colour and legend of each class."""
    return [
        (target, colours.bad, f"β < {target:g} (!)"),
        (target + 1, colours.caution, f"{target:g} to {target + 1:g}"),
        (float("inf"), colours.good, f"β ≥ {target + 1:g}"),
    ]


class SectionDrawing:
    def __init__(self, figure: SectionFigure, box: QRectF) -> None:
        self.figure, self.box = figure, box
        self.paths = outlines(figure.parts, box.adjusted(_SIDE, _LABEL, -_SIDE, -_LABEL - _LEGEND))
        plate = next(part for part in figure.parts if part.is_plate)
        self.plates_on_top = min(y for _, y in plate.outline) < 0

    def part_at(self, point: QPointF) -> int | None:
        def distance(index: int) -> float:
            box = self.paths[index].boundingRect()
            across = max(box.left() - point.x(), point.x() - box.right(), 0)
            return max(across, box.top() - point.y(), point.y() - box.bottom(), 0)

        index = min(range(len(self.paths)), key=distance)
        return index if distance(index) <= _REACH else None

    def describe(self, index: int) -> list[str]:
        part, figure = self.figure.parts[index], self.figure
        lines = [part.name + " ◊" * part.redundant, part.size]
        if part.name in figure.lost:
            lines.append("lost")
        elif part.name in figure.betas:
            beta = figure.betas[part.name]
            lines.append(f"β {fixed(beta)}" + " !" * (beta < figure.target))
        return lines

    def paint(self, pen: Pen, selected: int | None = None) -> None:
        colours = pen.colours
        if selected is not None and selected < len(self.paths):
            halo = self.paths[selected].boundingRect().adjusted(-5, -5, 5, 5)
            pen.box(halo, colours.accent, colours.tint(colours.accent, 0.18))
        paint_members(pen, self.figure.parts, self.paths, self.figure.lost, lambda part: self._colour(part, colours))
        taken: list[QRectF] = []
        # Where labels would overlap, the selected member's wins, and then the weakest member's.
        betas = [self.figure.betas.get(part.name, float("inf")) for part in self.figure.parts]
        for index in sorted(range(len(betas)), key=lambda index: (index != selected, betas[index])):
            self._label(pen, index, taken, index == selected)
        self._legend(pen)

    def _colour(self, part: Part, colours: Colours) -> str:
        if part.name not in self.figure.betas:
            return colours.muted
        beta = self.figure.betas[part.name]
        return next((c for top, c, _ in beta_classes(self.figure.target, colours) if beta < top), colours.good)

    def _label(self, pen: Pen, index: int, taken: list[QRectF], selected: bool) -> None:
        part, bounds, lines = self.figure.parts[index], self.paths[index].boundingRect(), self.describe(index)
        colours = [pen.colours.accent if selected else "", pen.colours.muted, self._colour(part, pen.colours)]
        if len(self.paths) > 11 and not selected:
            del lines[1], colours[1]
        width = min(130.0, max(pen.width(line, 10, bold=not row) for row, line in enumerate(lines)) + 4)
        height = len(lines) * _LINE
        top = bounds.top() - 6 - height if part.is_plate == self.plates_on_top else bounds.bottom() + 6
        left = min(max(bounds.center().x() - width / 2, self.box.left()), self.box.right() - width)
        box = QRectF(left, top, width, height)
        if not any(box.intersects(other) for other in taken):
            taken.append(box)
            for row, line in enumerate(lines):
                pen.text(QRectF(left, top + row * _LINE, width, _LINE), line, 10, colours[row], bold=not row)

    def _legend(self, pen: Pen) -> None:
        entries = [(colour, text) for _, colour, text in beta_classes(self.figure.target, pen.colours)]
        entries = [*entries * bool(self.figure.betas), ("", "◊ redundant")]
        widths = [pen.width(text, 10) + (28 if colour else 0) for colour, text in entries]
        left, top = self.box.center().x() - sum(widths) / 2, self.box.bottom() - _LEGEND
        for (colour, text), width in zip(entries, widths, strict=True):
            if colour:
                pen.box(QRectF(left, top + 5, 10, 8), colour, colour, radius=1)
            pen.text(QRectF(left + 14 * bool(colour), top, width, _LEGEND), text, 10, pen.colours.muted, align=LEFT)
            left += width
