"""Small helpers for building pages."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QBoxLayout,
    QDialog,
    QFrame,
    QHBoxLayout,
    QLabel,
    QLayout,
    QPushButton,
    QScrollArea,
    QStackedWidget,
    QTabWidget,
    QVBoxLayout,
    QWidget,
)

from shiprel_core.errors import Place
from shiprel_gui.markup import tooltip


class InputHolder(QWidget):
    """A widget that edits some of an analysis's inputs."""

    def editor_at(self, place: Place) -> QWidget | None:
        """The widget that edits this place, if it is here."""
        raise NotImplementedError


class EditDialog(QDialog):
    """Its edits go straight into the project, so it has only Close, and undo works within it."""

    def __init__(self, parent: QWidget, title: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.addActions([action for action in parent.window().actions() if action.objectName() in ("undo", "redo")])

    def fill(self, body: QWidget | QLayout, width: int, height: int) -> None:
        self.setLayout(column(body, row(None, button("Close", self.reject)), margin=10))
        self.resize(width, height)


def label(text: str = "", role: str = "", *, wrap: bool = False) -> QLabel:
    """Plain text, whatever it holds. The theme styles it by its role."""
    result = QLabel(text)
    result.setTextFormat(Qt.TextFormat.PlainText)
    result.setProperty("role", role)
    result.setWordWrap(wrap)
    return result


def button(text: str, action: Callable[[], object], help: str = "") -> QPushButton:
    result = QPushButton(text)
    result.setToolTip(tooltip(help))
    result.setAutoDefault(False)
    result.clicked.connect(lambda: action())
    return result


def _filled(layout: QBoxLayout, items: tuple[QWidget | QLayout | None, ...], margin: int) -> QBoxLayout:
    layout.setContentsMargins(margin, margin, margin, margin)
    layout.setSpacing(6)
    for item in items:
        if item is None:
            layout.addStretch(1)
        elif isinstance(item, QWidget):
            layout.addWidget(item)
        else:
            layout.addLayout(item)
    return layout


def column(*items: QWidget | QLayout | None, margin: int = 0) -> QBoxLayout:
    """None is a stretch."""
    return _filled(QVBoxLayout(), items, margin)


def row(*items: QWidget | QLayout | None, margin: int = 0) -> QBoxLayout:
    """None is a stretch."""
    return _filled(QHBoxLayout(), items, margin)


def holding(layout: QLayout, role: str = "") -> QFrame:
    frame = QFrame()
    frame.setProperty("role", role)
    frame.setLayout(layout)
    return frame


def scrolling(*items: QWidget | QLayout | None) -> QScrollArea:
    area = QScrollArea()
    area.setWidgetResizable(True)
    area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    area.setWidget(holding(column(*items, margin=10), "sheet"))
    return area


def bring_forward(widget: QWidget) -> None:
    """Turn to the tabs and scroll to the place where a widget stands, and give it the keyboard."""
    child = widget
    while (parent := child.parentWidget()) is not None:
        if isinstance(parent, QStackedWidget) and isinstance(tabs := parent.parentWidget(), QTabWidget):
            tabs.setCurrentWidget(child)
        elif isinstance(parent, QScrollArea):
            parent.ensureWidgetVisible(widget)
        child = parent
    widget.setFocus()
