"""Keeps the first column of a table in view while the others scroll."""

from PySide6.QtCore import QEvent, QModelIndex, QObject, Qt
from PySide6.QtWidgets import QFrame, QHeaderView, QTableView


class FrozenColumn(QTableView):
    """A second view of the first column, laid over the table whenever that is scrolled sideways."""

    def __init__(self, table: QTableView) -> None:
        super().__init__(table)
        self._table = table
        self.setModel(table.model())
        self.setSelectionModel(table.selectionModel())
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.pressed.connect(lambda: table.setFocus())
        self.setEditTriggers(self.EditTrigger.NoEditTriggers)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setStyleSheet("QTableView { border: 0; }")
        self.setWordWrap(False)
        self.setAutoScroll(False)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(table.verticalHeader().defaultSectionSize())
        self.horizontalHeader().setHighlightSections(False)
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        table.verticalScrollBar().valueChanged.connect(self.verticalScrollBar().setValue)
        self.verticalScrollBar().valueChanged.connect(self._scroll_table)
        table.horizontalScrollBar().valueChanged.connect(self._place)
        table.selectionModel().currentChanged.connect(self._uncover)
        table.viewport().installEventFilter(self)
        self._place()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Resize and not self.isHidden():
            self._place()
        return False

    def _scroll_table(self, value: int) -> None:
        if self.underMouse():
            self._table.verticalScrollBar().setValue(value)

    def _place(self) -> None:
        table = self._table
        header, edge, width = table.horizontalHeader().height(), table.frameWidth(), table.columnWidth(0)
        self.setColumnWidth(0, width)
        self.horizontalHeader().setFixedHeight(header)
        self.setGeometry(edge, edge, width, header + table.viewport().height())
        self.setVisible(table.horizontalScrollBar().value() > 0)
        self.updateGeometries()
        self.verticalScrollBar().setValue(table.verticalScrollBar().value())

    def _uncover(self, current: QModelIndex) -> None:
        """Scroll back if the keyboard has moved to a cell that lies under the frozen column."""
        hidden = self._table.columnWidth(0) - self._table.columnViewportPosition(current.column())
        if current.column() > 0 and hidden > 0:
            bar = self._table.horizontalScrollBar()
            bar.setValue(bar.value() - hidden)
