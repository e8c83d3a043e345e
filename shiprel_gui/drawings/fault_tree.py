"""A fault tree, with the top event on the left so that a wide tree grows down the page."""

from dataclasses import dataclass, field

from PySide6.QtCore import QPointF, QRectF, QSizeF
from PySide6.QtGui import QPainterPath

from shiprel_core.events.logic import Gate
from shiprel_core.formatting import probability
from shiprel_core.report.figures import TreeFigure
from shiprel_gui.drawings.pen import LEFT, Pen

ROW, COLUMN, MARGIN = 34.0, 178.0, 8.0
_BOX = QSizeF(118, 28)
_SYMBOL = 26.0
MOST_ROWS, _MOST_COLUMNS = 150, 12


@dataclass
class Item:
    """A gate, a mode, or a note. A gate that stands elsewhere too is `transferred` and shown without its inputs."""

    event: Gate | str
    box: QRectF
    transferred: bool = False
    note: bool = False
    inputs: list["Item"] = field(default_factory=list)

    @property
    def name(self) -> str:
        return self.event if isinstance(self.event, str) else self.event.name


class FaultTree:
    def __init__(self, figure: TreeFigure) -> None:
        self.figure = figure
        self.items: list[Item] = []
        self._rows = 0
        self._drawn: set[Gate] = set()
        self._place(figure.tree, 0)
        width = max(item.box.right() for item in self.items) + _SYMBOL + 2 * MARGIN
        self.size = QSizeF(width, self._rows * ROW + 2 * MARGIN)

    def gate_at(self, point: QPointF) -> str | None:
        gates = (item for item in self.items if isinstance(item.event, Gate))
        return next((item.name for item in gates if item.box.adjusted(0, 0, _SYMBOL + 8, 0).contains(point)), None)

    def paint(self, pen: Pen, area: QRectF, selected: str = "") -> None:
        colours = pen.colours
        for item in self.items:
            box, is_gate = item.box, isinstance(item.event, Gate)
            if item.inputs:
                bus = box.right() + _SYMBOL + 20
                pen.line(QPointF(box.right(), box.center().y()), QPointF(bus, box.center().y()), colours.muted)
                heights = [each.box.center().y() for each in item.inputs]
                pen.line(QPointF(bus, min(heights)), QPointF(bus, max(heights)), colours.muted)
                for each, y in zip(item.inputs, heights, strict=True):
                    pen.line(QPointF(bus, y), QPointF(each.box.left(), y), colours.muted)
            if not box.intersects(area):
                continue
            if is_gate:
                chosen = item.name == selected
                pen.box(
                    box, colours.accent, colours.tint(colours.accent, 0.25 if chosen else 0.07), 2 if chosen else 1, 2
                )
                _symbol(pen, item)
            elif not item.note:
                pen.box(QRectF(box.left(), box.center().y() - 6, 12, 12), colours.caution, colours.base, 1.4, 6)
            text = box.adjusted(3, 0, -3, 0) if is_gate else box.adjusted(17, 0, _SYMBOL, 0)
            chance = self.figure.probabilities.get(item.name)
            upper = text if chance is None else text.adjusted(0, 1, 0, -12)
            pen.text(upper, item.name, 11, colours.muted if item.note else "", align=LEFT)
            if chance is not None:
                pen.text(text.adjusted(0, 14, 0, 0), probability(chance), 10, colours.muted, align=LEFT)

    def _place(self, event: Gate | str, depth: int, note: bool = False) -> Item:
        item = Item(event, QRectF(QPointF(MARGIN + depth * COLUMN, MARGIN + self._rows * ROW + 3), _BOX), note=note)
        self.items.append(item)
        item.transferred = isinstance(event, Gate) and (event in self._drawn or depth == _MOST_COLUMNS)
        if isinstance(event, Gate) and event.inputs and not item.transferred:
            self._drawn.add(event)
            for done, each in enumerate(event.inputs):
                if self._rows >= MOST_ROWS:
                    item.inputs.append(self._place(f"and {len(event.inputs) - done} more", depth + 1, note=True))
                    break
                item.inputs.append(self._place(each, depth + 1))
        else:
            self._rows += 1
        return item


def _symbol(pen: Pen, item: Item) -> None:
    """The usual outlines, turned to point left: a dome for AND, a shield for OR, and a triangle for a transfer."""
    assert isinstance(item.event, Gate)
    box = QRectF(item.box.right() + 6, item.box.center().y() - 12, _SYMBOL + 4, 24)
    tip, rule = QPointF(box.left(), box.center().y()), item.event.rule
    path = QPainterPath(box.topRight())
    if item.transferred:
        path.lineTo(tip)
        path.lineTo(box.bottomRight())
    elif rule == "AND":
        path.arcTo(QRectF(box.left(), box.top(), 24, 24), 90, 180)
        path.lineTo(box.bottomRight())
    else:
        path.quadTo(QPointF(box.left() + 7, box.top()), tip)
        path.quadTo(QPointF(box.left() + 7, box.bottom()), box.bottomRight())
        path.quadTo(QPointF(box.right() - 6, box.center().y()), box.topRight())
    path.closeSubpath()
    pen.shape(path, pen.colours.accent, 1.2, pen.colours.base)
    if not item.transferred:
        pen.text(box, rule if rule in ("AND", "OR") else f"≥{item.event.k}", 9, bold=True)
