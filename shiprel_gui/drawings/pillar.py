"""A pillar from the side, and its section."""

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainterPath

from shiprel_core.formatting import exact, fixed
from shiprel_core.report.figures import PillarFigure
from shiprel_gui.drawings.pen import LEFT, Pen


def paint_pillar(pen: Pen, figure: PillarFigure, box: QRectF) -> None:
    third = box.width() / 3
    _side(pen, figure, QRectF(box.left(), box.top() + 34, third, box.height() - 46))
    _section(pen, figure, QRectF(box.left() + third, box.top() + 22, third, box.height() - 44))
    top = box.center().y() - 9 * len(figure.betas)
    for row, (name, beta) in enumerate(figure.betas.items()):
        pen.text(
            QRectF(box.left() + 2 * third + 12, top + 18 * row, third - 12, 18),
            f"{name}: β {fixed(beta)}",
            11,
            align=LEFT,
        )


def _side(pen: Pen, figure: PillarFigure, box: QRectF) -> None:
    colours = pen.colours
    scale = min(box.height() / figure.length, 0.5 * box.width() / figure.sides[0])
    body = QRectF(0, 0, max(1.5, scale * figure.sides[0]), scale * figure.length)
    body.moveCenter(box.center())
    pen.box(body, colours.accent, colours.tint(colours.accent, 0.3), radius=0)
    for y in (body.top(), body.bottom()):
        pen.line(QPointF(body.left() - 12, y), QPointF(body.right() + 12, y), colours.text, 2)
    tip = QPointF(body.center().x(), body.top() - 3)
    pen.line(tip - QPointF(0, 24), tip, colours.bad, 2)
    for side in (-5, 5):
        pen.line(tip + QPointF(side, -8), tip, colours.bad, 2)
    pen.text(QRectF(tip.x() + 8, tip.y() - 26, 100, 16), figure.load, 11, colours.bad, align=LEFT)
    pen.text(QRectF(body.right() + 6, body.center().y() - 8, 70, 16), exact(figure.length), 11, align=LEFT)


def _section(pen: Pen, figure: PillarFigure, box: QRectF) -> None:
    colours, (width, depth) = pen.colours, figure.sides
    scale = 0.72 * min(box.width() / width, box.height() / depth)
    outer, path = QRectF(0, 0, scale * width, scale * depth), QPainterPath()
    outer.moveCenter(box.center())
    if figure.wall is None:
        path.addRect(outer)
    else:
        wall = scale * figure.wall
        path.addEllipse(outer)
        path.addEllipse(outer.adjusted(wall, wall, -wall, -wall))
    pen.shape(path, colours.accent, 1, colours.tint(colours.accent, 0.3))
    centre, axes = outer.center(), outer.adjusted(-6, -6, 6, 6)
    pen.line(QPointF(axes.left(), centre.y()), QPointF(axes.right(), centre.y()), colours.muted, 0.6)
    pen.line(QPointF(centre.x(), axes.top()), QPointF(centre.x(), axes.bottom()), colours.muted, 0.6)
    pen.text(QRectF(axes.right(), centre.y() - 8, 12, 14), "x", 10, colours.muted)
    pen.text(QRectF(centre.x() - 6, axes.top() - 15, 12, 14), "y", 10, colours.muted)
    size = f"{exact(width)} × {exact(depth)}" if figure.wall is None else f"Ø {exact(width)} × {exact(figure.wall)}"
    pen.text(QRectF(box.left(), axes.bottom() + 2, box.width(), 16), size, 11)
