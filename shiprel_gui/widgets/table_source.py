"""A table that the user pastes or imports, with a preview of what was read."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QWidget

from shiprel_core.errors import InputError
from shiprel_core.formatting import exact, plural
from shiprel_core.importers.tables import DataTable, parse_table, read_table
from shiprel_core.report.blocks import Column, Table
from shiprel_core.schema.fields import Spec
from shiprel_gui.widgets.basics import button, column, label, row
from shiprel_gui.widgets.dialogs import choose_file
from shiprel_gui.widgets.editors import ChoiceEditor
from shiprel_gui.widgets.table import ResultTable

_PREVIEWED = 200
_MARKS = ((None, "Automatic"), ("point", "Point"), ("comma", "Comma"))


class TableSource(QWidget):
    changed = Signal()

    def __init__(self, hint: str) -> None:
        super().__init__()
        self.table: DataTable | None = None
        self._read: Callable[[str | None], DataTable] | None = None
        self.preview, self.message = ResultTable(), label(hint, "muted", wrap=True)
        self.decimal = ChoiceEditor(Spec("choice", "", choices=_MARKS))
        self.decimal.setAccessibleName("Decimal mark")
        self.decimal.chosen.connect(self._load)
        buttons = row(button("Paste", self.paste), button("Import…", self.choose, "CSV, TSV or xlsx."))
        self.setLayout(column(buttons, row(label("Decimal mark"), self.decimal), self.preview, self.message))

    def paste(self) -> None:
        self.use(partial(parse_table, QGuiApplication.clipboard().text()))

    def choose(self) -> None:
        if path := choose_file(self, "Import a table", Path.home(), "Tables (*.csv *.tsv *.txt *.xlsx);;All files (*)"):
            self.use(partial(read_table, path))

    def use(self, read: Callable[[str | None], DataTable]) -> None:
        self._read = read
        self._load()

    def _load(self) -> None:
        if self._read is None:
            return
        try:
            self.table = table = self._read(self.decimal.values[self.decimal.currentIndex()])
        except InputError as error:
            self.table = None
            self.preview.show_table(Table((), ()))
            self.message.setText(f"It cannot be read. {error}")
        else:
            rows = (tuple(c if isinstance(c, str) else exact(c) for c in cells) for _, cells in table.rows[:_PREVIEWED])
            self.preview.show_table(Table(tuple(map(Column, table.headers)), tuple(rows)))
            self.message.setText(f"{plural(len(table.rows), 'row')} read.")
        self.changed.emit()
