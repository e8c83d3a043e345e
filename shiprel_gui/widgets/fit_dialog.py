"""Fitting distributions to measurements, and taking one as a variable."""

from PySide6.QtWidgets import QComboBox, QLineEdit, QWidget

from shiprel_core.analyses.common.fits import fit_table, fitted_variable, probability_plot
from shiprel_core.importers.tables import DataTable
from shiprel_core.probability.fitting import Fitting, fit_all
from shiprel_core.report.blocks import Table
from shiprel_core.schema.fields import Spec
from shiprel_gui.model.binding import Binding
from shiprel_gui.model.runner import Job, Runner
from shiprel_gui.widgets.basics import EditDialog, button, column, label, row
from shiprel_gui.widgets.block_views import PlotStack
from shiprel_gui.widgets.editors import ChoiceEditor
from shiprel_gui.widgets.table import ResultTable
from shiprel_gui.widgets.table_source import TableSource

_METHODS = (("moments", "Mean and std"), ("likelihood", "Maximum likelihood"))


class FitDialog(EditDialog):
    def __init__(self, parent: QWidget, binding: Binding, name: str) -> None:
        super().__init__(parent, "Fit a distribution to measurements")
        self.binding = binding
        self.fitting: Fitting | None = None
        self._runner = Runner(self)
        self._job: Job | None = None
        self.source = TableSource("Paste a column of measurements from a spreadsheet, or import a file.")
        self.source.setFixedWidth(270)
        self.column, self.method = QComboBox(), ChoiceEditor(Spec("choice", "", choices=_METHODS))
        self.fits, self.plot, self.notes = ResultTable(), PlotStack(230), label("", "muted", wrap=True)
        self.name = QLineEdit(name)
        self.use = button("Use as this variable", self._use, "Replaces a variable of this name, or adds one.")
        for widget, text in (
            (self.column, "Column"),
            (self.method, "Fit by"),
            (self.name, "Variable"),
            (self.fits, "Fits"),
        ):
            widget.setAccessibleName(text)
        for box in (self.column, self.method):
            box.setMinimumWidth(180)
        self.fits.setSelectionMode(ResultTable.SelectionMode.SingleSelection)
        choices = row(label("Column"), self.column, label("Fit by"), self.method, None)
        right = column(choices, self.fits, self.notes, self.plot, row(None, label("Variable"), self.name, self.use))
        body = row(self.source, right)
        body.setSpacing(14)
        self.fill(body, 980, 660)
        self.source.changed.connect(self._list_columns)
        self.column.activated.connect(self._fit)
        self.method.chosen.connect(self._fit)
        self.fits.selectionModel().currentRowChanged.connect(self._draw)
        self._runner.finished.connect(self._show_fits)
        self.finished.connect(self._runner.close)
        self.use.setEnabled(False)
        if stored := binding.get(("variables", name, "measurements")):
            self.source.use(lambda _: DataTable((name,), tuple((i, (x,)) for i, x in enumerate(stored, 1))))

    def _list_columns(self) -> None:
        table = self.source.table
        self.column.clear()
        for index in table.data_columns if table else ():
            self.column.addItem(table.headers[index] if table else "", index)
        self._fit()

    def _fit(self) -> None:
        table, index = self.source.table, self.column.currentData()
        method = self.method.values[self.method.currentIndex()]
        if self._job is not None:
            self._job.stop.set()
        self.fitting = None
        self.fits.show_table(Table((), ()))
        self._draw()
        self.notes.setText("" if table is None else "No column holds numbers." if index is None else "Fitting…")
        if table is not None and index is not None:
            self._job = self._runner.start(lambda _: fit_all(table.numbers(index), method))

    def _show_fits(self, job: Job) -> None:
        self.fitting = job.outcome
        self.notes.setText(job.error or " ".join(job.outcome.warnings))
        if self.fitting is not None:
            self.fits.show_table(fit_table(self.fitting))
            self.fits.selectRow(0)

    def _draw(self) -> None:
        self.use.setEnabled(self.fitting is not None)
        figures = []
        if self.fitting is not None:
            fit = self.fitting.fits[self.fits.currentIndex().row()]
            figures.append(
                probability_plot(self.column.currentText(), fit.family, fit.distribution, self.fitting.values)
            )
        self.plot.show_figures(figures)

    def _use(self) -> None:
        assert self.fitting is not None
        place = ("variables", self.name.text().strip())
        unit = self.binding.get((*place, "unit"))
        variable = fitted_variable(self.fitting, self.fitting.fits[self.fits.currentIndex().row()])
        self.binding.set(place, variable | ({"unit": unit} if unit else {}), text="fit")
        self.accept()
