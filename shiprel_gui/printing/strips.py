"""Report blocks cut into strips: pieces of full width that a page break does not split.

Lengths are in pixels of 1/96 inch, whatever the resolution of the printer.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QAbstractTextDocumentLayout, QColor, QPalette, QTextDocument, QTextOption

from shiprel_core.report.blocks import Heading, Paragraph, Table, Working
from shiprel_gui import markup
from shiprel_gui.drawings.pen import Pen
from shiprel_gui.theme import PAPER, font

BODY, SMALL = 11, 10
_PAD = 3.0
_LONGEST_CELL = 1500  # characters; longer text is continued in another strip, so that none outgrows a page


@dataclass(frozen=True)
class Strip:
    """`paint` draws with the strip's top left corner at the origin. `head` is repeated after a page break."""

    height: float
    paint: Callable[[Pen], None] = lambda pen: None
    space_before: float = 0.0
    keep_with_next: bool = False
    new_page: bool = False
    entry: int | None = None  # its line in the contents
    head: "Strip | None" = None


class TextBox:
    def __init__(self, html: str, size: int, colour: str = PAPER.text, *, bold: bool = False, right: bool = False):
        self.colour = colour
        self.document = QTextDocument()
        self.document.setDocumentMargin(0)
        self.document.setDefaultFont(font(size, bold=bold, paper=True))
        option = QTextOption(Qt.AlignmentFlag.AlignRight if right else Qt.AlignmentFlag.AlignLeft)
        option.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
        option.setUseDesignMetrics(True)
        self.document.setDefaultTextOption(option)
        self.document.setHtml(html)

    def natural_width(self) -> float:
        return self.document.idealWidth()

    def height(self, width: float) -> float:
        self.document.setTextWidth(width)
        return self.document.size().height()

    def paint(self, pen: Pen, corner: QPointF) -> None:
        context = QAbstractTextDocumentLayout.PaintContext()
        palette = QPalette()
        palette.setColor(QPalette.ColorRole.Text, QColor(self.colour))
        context.palette = palette
        pen.painter.save()
        pen.painter.translate(corner)
        self.document.documentLayout().draw(pen.painter, context)
        pen.painter.restore()


def text_strip(text: str, width: float, size: int, colour: str = PAPER.text, *, bold: bool = False) -> Strip:
    box = TextBox(markup.plain(text), size, colour, bold=bold)
    return Strip(box.height(width), lambda pen: box.paint(pen, QPointF()))


def caption_strip(text: str, width: float) -> Strip:
    strip = text_strip(text, width, SMALL, bold=True)
    return replace(strip, height=strip.height + 4, space_before=12, keep_with_next=True)


def heading_strip(heading: Heading, width: float) -> Strip:
    size = {1: 19, 2: 14}.get(heading.level, 12)
    strip = text_strip(heading.text, width, size, PAPER.accent if heading.level < 3 else PAPER.text, bold=True)
    return replace(strip, space_before=18, keep_with_next=True)


def paragraph_strips(paragraph: Paragraph, width: float) -> Iterator[Strip]:
    text = f"Warning: {paragraph.text}" if paragraph.warning else paragraph.text
    for line in text.splitlines():
        for piece in _pieces(line):
            strip = text_strip(piece, width, BODY, PAPER.bad if paragraph.warning else PAPER.text)
            yield replace(strip, space_before=6, keep_with_next=piece.endswith(":"))


def working_strips(working: Working, width: float) -> Iterator[Strip]:
    clauses = {markup.plain(done.step.clause) for done in working.steps}
    longest = max((TextBox(f"<i>{each}</i>", SMALL).natural_width() for each in clauses), default=0.0)
    labels = min(max(0.25 * width, longest + 5 * _PAD), 0.32 * width)  # a clause keeps to one line if it can
    widths = (labels, width - labels)
    for number, done in enumerate(working.steps):
        pieces = [markup.working_lines(done, working.typeset)]
        if not working.typeset:  # such text has no tags that a cut could break, bar the last
            pieces = _pieces(pieces[0])
        for index, piece in enumerate(pieces):
            label = TextBox("" if index else markup.step_label(done), SMALL, PAPER.muted)
            strip = _row([label, TextBox(piece, SMALL)], widths)
            yield replace(strip, space_before=0 if number or index else 5)


def table_strips(table: Table, width: float) -> Iterator[Strip]:
    def boxes(texts: Sequence[str], bold: bool = False) -> list[TextBox]:
        cells = zip(texts, table.columns, strict=True)
        return [TextBox(markup.cell(text), SMALL, bold=bold, right=column.numeric) for text, column in cells]

    titles = [column.title for column in table.columns]
    rows = []
    for row in table.rows:
        cut = [_pieces(text) for text in row]
        rows += [boxes([each[i] if each[i:] else "" for each in cut]) for i in range(max(map(len, cut)))]
    # A heading may wrap between its words; the cells wrap only if the page is too narrow for them.
    words = boxes([max(title.split() or [""], key=len) for title in titles], bold=True)
    wanted = [max(box.natural_width() for box in column) + 4 * _PAD + 2 for column in zip(words, *rows, strict=True)]
    widths = _shared_out(wanted, width)
    head = _row(boxes(titles, bold=True), widths, PAPER.tint(PAPER.muted, 0.13))
    if table.caption:
        yield caption_strip(table.caption, width)
    yield replace(head, space_before=0 if table.caption else 5, keep_with_next=True)
    for number, cells in enumerate(rows):
        together = number < len(rows) - 1 and (number == 0 or number == len(rows) - 2)
        yield replace(_row(cells, widths), head=head, keep_with_next=together)


def _shared_out(wanted: list[float], width: float) -> list[float]:
    """Spare width is shared evenly; a shortage is taken from the widest columns."""
    if sum(wanted) <= width:
        return [each + (width - sum(wanted)) / len(wanted) for each in wanted]
    ordered = sorted(wanted)
    limit = next(
        share for i, each in enumerate(ordered) if each > (share := (width - sum(ordered[:i])) / (len(ordered) - i))
    )
    return [min(each, limit) for each in wanted]


def _row(cells: list[TextBox], widths: Sequence[float], fill: str = "") -> Strip:
    height = max(box.height(width - 4 * _PAD) for box, width in zip(cells, widths, strict=True)) + 2 * _PAD - 1

    def paint(pen: Pen) -> None:
        if fill:
            pen.painter.fillRect(QRectF(0, 0, sum(widths), height), QColor(fill))
        pen.line(QPointF(0, height), QPointF(sum(widths), height), PAPER.line, 0.5)
        for index, box in enumerate(cells):
            box.paint(pen, QPointF(sum(widths[:index]) + 2 * _PAD, _PAD))

    return Strip(height, paint)


def _pieces(text: str) -> list[str]:
    pieces = []
    while len(text) > _LONGEST_CELL:
        cut = text.rfind(" ", 1, _LONGEST_CELL) + 1 or _LONGEST_CELL
        pieces.append(text[:cut])
        text = text[cut:]
    return [*pieces, text]
