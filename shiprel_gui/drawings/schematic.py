"""The schematic of functional levels and states."""

import math
from collections.abc import Mapping

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainterPath

from shiprel_core.events.levels import outcome_text
from shiprel_core.formatting import count, plural, probability
from shiprel_core.report.figures import LevelsFigure, PanelLevelsFigure
from shiprel_gui.drawings.pen import Pen
from shiprel_gui.drawings.schematic_layout import BRANCHES, CARD, Card, Link, SchematicLayout
from shiprel_gui.drawings.schematic_states import MemberStates, PanelStates

LEGEND = "Thicker lines are likelier, on a log scale. All probabilities are unconditional."
_MOST_LABELLED = 6


def stroke(p: float) -> float:
    """The width of a line of this probability."""
    return max(0.7, 7.0 + 1.1 * math.log10(p)) if p > 0 else 0.7


class Schematic:
    def __init__(self, figure: LevelsFigure | PanelLevelsFigure, shown: Mapping[int, int] | None = None) -> None:
        self.system, self.failure = figure.system, figure.failure
        self.layout = SchematicLayout(figure.system, shown)
        self._picture = QRectF(12, 23, CARD.width() - 24, 35)
        self._states = (
            MemberStates(figure, self._picture)
            if isinstance(figure, LevelsFigure)
            else PanelStates(figure, self._picture)
        )

    def card_at(self, point: QPointF) -> Card | None:
        return next((card for card in self.layout.cards if card.box.adjusted(0, 0, 0, BRANCHES).contains(point)), None)

    def title(self, card: Card) -> str:
        if card.node is None:
            return f"{count(len(card.nodes))} more configurations"
        return self._states.title(card.node.configuration)

    def paint(self, pen: Pen, area: QRectF, selected: Card | None = None) -> None:
        """Only what reaches into `area` is painted."""
        for links in self.layout.links:
            if links and links[0].source.box.right() < area.right() and links[0].target.box.left() > area.left():
                self._links(pen, links, selected)
        for level, column in zip(self.system.levels, self.layout.columns, strict=True):
            left = column[0].box.left()
            if left < area.right() and left + CARD.width() > area.left():
                title = f"Level {level.number}: {plural(level.states, 'state')}"
                pen.text(QRectF(left - 8, 6, CARD.width() + 16, 18), title, 12, pen.colours.accent, bold=True)
                failing = f"{self.failure} on this level {outcome_text(level, 'collapse')}"
                pen.text(QRectF(left - 8, 24, CARD.width() + 16, 14), failing, 10, pen.colours.muted)
                pen.line(QPointF(left, 42), QPointF(left + CARD.width(), 42), pen.colours.line)
                for card in column:
                    if card.box.adjusted(0, 0, 0, BRANCHES).intersects(area):
                        self._branches(pen, card)
                        self._card(pen, card, card is selected)

    def _links(self, pen: Pen, links: list[Link], selected: Card | None) -> None:
        colours = pen.colours
        own = [link for link in links if link.source is selected or link.target is selected]
        likeliest = sorted(own or links, key=lambda link: -link.p)[:_MOST_LABELLED]
        for link in (link for link in links if link not in likeliest):
            pen.shape(_curve(link), colours.tint(colours.caution, 0.25), stroke(link.p))
        for link in likeliest:
            pen.shape(_curve(link), colours.tint(colours.caution, 0.9 if own else 0.65), stroke(link.p))
            tip = QPointF(link.target.box.left(), link.target.box.center().y())
            head = QPainterPath(tip)
            head.lineTo(tip + QPointF(-8, -5))
            head.lineTo(tip + QPointF(-8, 5))
            head.closeSubpath()
            pen.shape(head, colours.caution, 0.5, colours.caution)
        # Only the lines of a fan are labelled, each at its own end; among crossing lines a label would mislead.
        fans_out = all(link.source is likeliest[0].source for link in own or links)
        if fans_out or all(link.target is likeliest[0].target for link in own or links):
            for link in likeliest:
                text = probability(link.p)
                box = QRectF(0, 0, pen.width(text, 10) + 8, 15)
                if fans_out:
                    box.moveBottomRight(QPointF(link.target.box.left() - 4, link.target.box.center().y() - 7))
                else:
                    box.moveBottomLeft(QPointF(link.source.box.right() + 4, link.source.box.center().y() - 7))
                pen.box(box, colours.tint(colours.caution, 0.5), colours.base, radius=3)
                pen.text(box, text, 10)

    def _branches(self, pen: Pen, card: Card) -> None:
        half = CARD.width() / 2
        for side, (outcome, name) in enumerate((("intact", "intact"), ("collapse", self.failure))):
            p, colour = card.total(f"p_{outcome}"), pen.colours.outcome(outcome)
            pill = QRectF(card.box.left() + side * (half + 2), card.box.bottom() + 11, half - 2, BRANCHES - 11)
            top = QPointF(pill.center().x(), card.box.bottom())
            pen.line(top, top + QPointF(0, 11), colour, stroke(p))
            pen.box(pill, colour, pen.colours.tint(colour, 0.1))
            pen.text(pill.adjusted(0, 1, 0, -15), name.capitalize(), 10, colour)
            text = outcome_text(card.node, outcome) if card.node else probability(p)
            pen.text(pill.adjusted(0, 13, 0, -1), text, 11, bold=True)

    def _card(self, pen: Pen, card: Card, selected: bool) -> None:
        colours, box = pen.colours, card.box
        if card.node is None:
            pen.box(box.translated(4, -4), colours.line, colours.base)
        fill = colours.tint(colours.accent, 0.1) if selected else colours.base
        pen.box(box, colours.accent if selected else colours.muted, fill, 2 if selected else 1)
        pen.painter.save()
        pen.painter.translate(box.topLeft())
        pen.text(QRectF(4, 3, box.width() - 8, 17), self.title(card), 11, bold=True)
        if card.node is None:
            pen.text(self._picture, "each less likely", 10, colours.muted)
        else:
            self._states.paint(pen, card.node.configuration)
        states = plural(sum(node.states for node in card.nodes), "state")
        summary = f"{states}, weight {probability(card.total('weight'))}"
        pen.text(QRectF(2, box.height() - 19, box.width() - 4, 16), summary, 10, colours.muted)
        pen.painter.restore()


def _curve(link: Link) -> QPainterPath:
    start = QPointF(link.source.box.right(), link.source.box.center().y())
    end = QPointF(link.target.box.left() - 6, link.target.box.center().y())
    middle = (start.x() + end.x()) / 2
    path = QPainterPath(start)
    path.cubicTo(QPointF(middle, start.y()), QPointF(middle, end.y()), end)
    return path
