"""The midship section on screen: zoomed and panned, with strakes and cells that can be selected."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from PySide6.QtCore import QEvent, QPointF, QRectF, QSize, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QPixmap, QWheelEvent
from PySide6.QtWidgets import QWidget

from shiprel_core.ship.sketch import Sketch
from shiprel_gui.drawings.midship import Marks, MidshipDrawing, View
from shiprel_gui.drawings.pen import Pen
from shiprel_gui.theme import colours
from shiprel_gui.widgets.basics import button, column, row

Key, Modifier = Qt.Key, Qt.KeyboardModifier

_ZOOM_STEP, _LARGEST_SCALE = 1.3, 3000.0
_SHORTEST_DRAG = 5  # pixels
_ADDING = Modifier.ControlModifier | Modifier.ShiftModifier
_ARROWS: dict[int, complex] = {Key.Key_Left: -1, Key.Key_Right: 1, Key.Key_Up: 1j, Key.Key_Down: -1j}
_ZOOMS: dict[int, float] = {Key.Key_Plus: _ZOOM_STEP, Key.Key_Equal: _ZOOM_STEP, Key.Key_Minus: 1 / _ZOOM_STEP}


class MidshipPicture(QWidget):
    """A section to be looked at. `empty` stands in for one that has no strakes."""

    def __init__(self, empty: str = "") -> None:
        super().__init__()
        self.drawing, self.marks, self.empty = MidshipDrawing(Sketch()), Marks(), empty
        self._zoomed: View | None = None
        self._picture: tuple[object, QPixmap] | None = None
        self.setAccessibleName("Drawing of the section")
        self.setMinimumSize(240, 160)

    @property
    def view(self) -> View:
        """All of the section, until the user zooms or pans."""
        box = QRectF(self.rect())
        return self.drawing.fitted(box, self.marks) if self._zoomed is None else replace(self._zoomed, box=box)

    def sizeHint(self) -> QSize:
        return QSize(640, 360)

    def show_sketch(self, sketch: Sketch, marks: Marks = Marks()) -> None:  # noqa: B008
        """Draw a section with its faults."""
        if sketch is not self.drawing.sketch or marks != self.marks:
            self.drawing = self.drawing if sketch is self.drawing.sketch else MidshipDrawing(sketch)
            self.marks = marks
            self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        view = self.view
        shown = (self.drawing, self.marks, view, colours(), self.devicePixelRatioF())
        if self._picture is None or self._picture[0] != shown:
            self._picture = shown, self._painted(view)
        with QPainter(self) as painter:
            painter.drawPixmap(0, 0, self._picture[1])
            self.paint_over(Pen(painter, colours()), view)

    def paint_over(self, pen: Pen, view: View) -> None:
        """Paint what changes more often than the section does."""

    def _painted(self, view: View) -> QPixmap:
        picture = QPixmap(self.size() * self.devicePixelRatioF())
        picture.setDevicePixelRatio(self.devicePixelRatioF())
        picture.fill(QColor(colours().base))
        with QPainter(picture) as painter:
            pen = Pen(painter, colours())
            if self.drawing.sketch.strips:
                self.drawing.paint(pen, view, self.marks)
            else:
                pen.text(view.box, self.empty, 13, colours().muted)
        return picture


class MidshipView(MidshipPicture):
    """It asks for a selection through its signals, and shows the one that it is given."""

    strakes_picked = Signal(object)  # a set of rows
    cells_picked = Signal(object)  # a set of cells

    def __init__(self, empty: str, describe: Callable[[int], str]) -> None:
        super().__init__(empty)
        self.rows: set[int] = set()
        self.cells: set[int] = set()
        self._describe = describe
        self._hovered: int | None = None
        self._pointer: QPointF | None = None
        self._pressed: QPointF | None = None
        self._band: QRectF | None = None
        self._cursor = 0  # the strake from which the arrow keys go on
        self.setAccessibleName("Section")
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.PreventContextMenu)
        buttons = [
            button("+", lambda: self.zoom(_ZOOM_STEP), "Zoom in: + or the wheel. Drag with the right button to pan."),
            button("−", lambda: self.zoom(1 / _ZOOM_STEP), "Zoom out: − or the wheel."),
            button("Fit", self.fit, "Show all of it: 0."),
        ]
        for each in buttons:
            each.setFixedSize(32, 24)
            each.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.place_buttons(buttons)

    def place_buttons(self, buttons: Sequence[QWidget]) -> None:
        """Lay the buttons for zooming over the drawing."""
        self.setLayout(row(None, column(*buttons, None), margin=5))

    def select(self, rows: set[int], cells: set[int]) -> None:
        """Show a selection."""
        self.rows, self.cells = rows, cells
        if self._cursor not in rows:
            self._cursor = max(rows, default=self._cursor)
        self.update()

    def fit(self) -> None:
        """Show all of the section."""
        self._zoomed = None
        self.update()

    def zoom(self, factor: float, pixel: QPointF | None = None) -> None:
        """Zoom about a pixel, or about the middle. Zooming out ends at the whole section."""
        view = self.view
        fixed, scale = view.centre if pixel is None else view.point(pixel), min(view.scale * factor, _LARGEST_SCALE)
        self._zoomed = replace(view, centre=fixed + (view.centre - fixed) * view.scale / scale, scale=scale)
        if scale <= self.drawing.fitted(view.box, self.marks).scale:
            self._zoomed = None
        self.update()

    def paint_over(self, pen: Pen, view: View) -> None:
        self.drawing.outline_cells(pen, view, (cell for cell in self.cells if cell < len(self.drawing.sketch.cells)))
        self.drawing.highlight(pen, view, [] if self._hovered is None else [self._hovered], 2.5)
        self.drawing.highlight(pen, view, self.rows, 4)
        if len(self.rows) == 1:
            self.drawing.mark_ends(pen, view, *self.rows)
        if self._band is not None:
            pen.box(self._band, pen.colours.accent, radius=0)
        elif self._pointer is not None and self.drawing.sketch.strips:
            point = view.point(self._pointer)
            where = f"y = {point.real:.2f} m, z = {point.imag:.2f} m"
            text = where if self._hovered is None else self._describe(self._hovered)
            box = QRectF(40, 3, min(pen.width(text, 11) + 14, self.width() - 90), 19)
            pen.box(box, pen.colours.line, pen.colours.base)
            pen.text(box, text, 11)
        if self.hasFocus():
            pen.box(view.box.adjusted(0.5, 0.5, -0.5, -0.5), pen.colours.accent, radius=0)

    def wheelEvent(self, event: QWheelEvent) -> None:
        self.zoom(_ZOOM_STEP ** (event.angleDelta().y() / 120), event.position())

    def leaveEvent(self, event: QEvent) -> None:
        self._hovered = self._pointer = None
        self.update()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pressed = self._pointer = event.position()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        view, pixel = self.view, event.position()
        if self._pressed is None or self._pointer is None:
            self._hovered = self.drawing.strake_at(view, pixel)
        elif not event.buttons() & Qt.MouseButton.LeftButton:
            self._zoomed = replace(view, centre=view.centre + view.point(self._pointer) - view.point(pixel))
        elif self._band is not None or (pixel - self._pressed).manhattanLength() >= _SHORTEST_DRAG:
            self._band = QRectF(self._pressed, pixel).normalized()
        self._pointer = pixel
        self.update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        band, self._band, self._pressed = self._band, None, None
        view, adding = self.view, bool(event.modifiers() & _ADDING)
        rows, cells = (self.rows, self.cells) if adding else (set(), set())
        self.update()
        if event.button() != Qt.MouseButton.LeftButton:
            return
        if band is not None:
            self.strakes_picked.emit(rows | self.drawing.strakes_within(view, band))
        elif (strake := self.drawing.strake_at(view, event.position())) is not None:
            self._cursor = strake
            self.strakes_picked.emit(rows ^ {strake})
        elif (cell := self.drawing.cell_at(view, event.position())) is not None:
            self.cells_picked.emit(cells ^ {cell})
        else:
            self.strakes_picked.emit(rows)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, view = event.key(), self.view
        if key in _ZOOMS:
            self.zoom(_ZOOMS[key])
        elif key == Key.Key_0:
            self.fit()
        elif key == Key.Key_Escape:
            self.strakes_picked.emit(set())
        elif key in _ARROWS and event.modifiers() & Modifier.ControlModifier:
            self._zoomed = replace(view, centre=view.centre + _ARROWS[key] * 60 / view.scale)
            self.update()
        elif key in (Key.Key_Left, Key.Key_Right):
            self.step_sideways(1 if key == Key.Key_Right else -1, bool(event.modifiers() & Modifier.ShiftModifier))
        elif key in (Key.Key_Up, Key.Key_Down):
            self.step_down(1 if key == Key.Key_Down else -1)
        else:
            super().keyPressEvent(event)

    def step_sideways(self, step: int, adding: bool) -> None:
        """Ask for the next strake, or for the one before."""
        if drawn := self.drawing.sketch.rows:
            goes_on = bool(self.rows) and self._cursor in drawn
            self._cursor = drawn[(drawn.index(self._cursor) + step) % len(drawn) if goes_on else 0]
            self.strakes_picked.emit({self._cursor, *(self.rows if adding else ())})

    def step_down(self, step: int) -> None:
        """The cells go from the top down, and those of a half section on its own side only."""
        sketch = self.drawing.sketch
        points, half = sketch.inner_points, sketch.section is not None and sketch.section.half
        own = [cell for cell, point in enumerate(points) if not half or point.real > -0.01]
        own.sort(key=lambda cell: (-round(points[cell].imag, 2), points[cell].real))
        if own:
            present = [index for index, cell in enumerate(own) if cell in self.cells]
            self.cells_picked.emit({own[(present[0] + step) % len(own) if present else 0]})
