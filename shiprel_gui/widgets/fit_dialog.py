"""Fitting distributions to measurements, and taking one as a variable."""

from dataclasses import replace

from PySide6.QtWidgets import QComboBox, QLineEdit, QWidget

from shiprel_core.analyses.common.fits import fit_table, fitted_variable, parameter_text, probability_plot
from shiprel_core.importers.measurements import marking_column, read_measurements, without_bounds
from shiprel_core.importers.tables import Cell, DataTable
from shiprel_core.probability.fitting import FitMethod, Fitting, fit_all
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


def _fitted(table: DataTable, index: int, marks: int | None, method: FitMethod) -> Fitting:
    sample, notes = read_measurements(table, index, marks)
    fitting = fit_all(sample, method)
    return replace(fitting, warnings=(*notes, *fitting.warnings))


class FitDialog(EditDialog):
    def __init__(self, parent: QWidget, binding: Binding, name: str) -> None:
        super().__init__(parent, "Fit a distribution to measurements")
        self.binding = binding
        self.fitting: Fitting | None = None
        self._runner = Runner(self)
        self._job: Job | None = None
        self.source = TableSource(
            "Paste a column of measurements from a spreadsheet, or import a file. "
            "Write a censored one as >700000 or <0.1, or mark run-outs in a column of their own."
        )
        self.source.setFixedWidth(270)
        self.column, self.method = QComboBox(), ChoiceEditor(Spec("choice", "", choices=_METHODS))
        self.marks = QComboBox()
        self.marks.setToolTip("The column that marks, with 1 or yes, the tests that were stopped before failure.")
        self.fits, self.plot, self.notes = ResultTable(), PlotStack(200, captions=False), label("", "fault", wrap=True)
        self.parameters = label("", "muted", wrap=True)
        self.name = QLineEdit(name)
        self.use = button("Use as this variable", self._use, "Replaces a variable of this name, or adds one.")
        for widget, text in (
            (self.column, "Column"),
            (self.marks, "Run-outs"),
            (self.method, "Fit by"),
            (self.name, "Variable"),
            (self.fits, "Fits"),
        ):
            widget.setAccessibleName(text)
        for box in (self.column, self.marks, self.method):
            box.setMinimumWidth(150)
        self.fits.setSelectionMode(ResultTable.SelectionMode.SingleSelection)
        choices = row(label("Column"), self.column, label("Run-outs"), self.marks, label("Fit by"), self.method, None)
        naming = row(None, label("Variable"), self.name, self.use)
        right = column(choices, self.fits, self.notes, self.parameters, self.plot, naming)
        body = row(self.source, right)
        body.setSpacing(14)
        self.fill(body, 1060, 680)
        self.source.changed.connect(self._list_columns)
        self.column.activated.connect(self._fit)
        self.marks.activated.connect(self._fit)
        self.method.chosen.connect(self._fit)
        self.fits.selectionModel().currentRowChanged.connect(self._draw)
        self._runner.finished.connect(self._show_fits)
        self.finished.connect(self._runner.close)
        self.use.setEnabled(False)
        stored: list[Cell] = list(binding.get(("variables", name, "measurements")) or ())
        for key, sign in (("measured_above", ">"), ("measured_below", "<")):
            stored += [f"{sign}{value!r}" for value in binding.get(("variables", name, key)) or ()]
        if stored:
            self.source.use(lambda _: DataTable((name,), tuple((i, (x,)) for i, x in enumerate(stored, 1)), "point"))

    def _list_columns(self) -> None:
        table = self.source.table
        self.column.clear()
        self.marks.clear()
        self.marks.addItem("None", None)
        if table is not None:
            marks = marking_column(table)
            for index in sorted(without_bounds(table).data_columns, key=lambda index: index == marks):
                self.column.addItem(table.headers[index], index)
            for index, heading in enumerate(table.headers):
                self.marks.addItem(heading, index)
            self.marks.setCurrentIndex(0 if marks is None else marks + 1)
        self._fit()

    def _fit(self) -> None:
        table, index, marks = self.source.table, self.column.currentData(), self.marks.currentData()
        method = self.method.values[self.method.currentIndex()]
        if self._job is not None:
            self._job.stop.set()
        self.fitting = None
        self.fits.show_table(Table((), ()))
        self._draw()
        self.notes.setText("No column holds numbers." if table is not None and index is None else "")
        if table is not None and index is not None:
            self.parameters.setText("Fitting…")
            self._job = self._runner.start(lambda _: _fitted(table, index, marks, method))

    def _show_fits(self, job: Job) -> None:
        self.fitting = job.outcome
        self.notes.setText(job.error or " ".join(job.outcome.warnings))
        self.parameters.setText("")
        if self.fitting is not None:
            self.method.show_value(self.fitting.method)  # censored measurements leave no choice
            self.fits.show_table(fit_table(self.fitting))
            self.fits.selectRow(0)

    def _draw(self) -> None:
        self.use.setEnabled(self.fitting is not None)
        figures = []
        self.parameters.setText("")
        if self.fitting is not None:
            fit = self.fitting.fits[self.fits.currentIndex().row()]
            self.parameters.setText(f"{fit.candidate.title}: {parameter_text(fit.family, fit.distribution)}.")
            self.parameters.setToolTip("\n".join(self.fitting.left_out))
            figures.append(
                probability_plot(self.column.currentText(), fit.family, fit.distribution, self.fitting.sample)
            )
        self.plot.show_figures(figures)

    def _use(self) -> None:
        assert self.fitting is not None
        place = ("variables", self.name.text().strip())
        unit = self.binding.get((*place, "unit"))
        variable = fitted_variable(self.fitting, self.fitting.fits[self.fits.currentIndex().row()])
        self.binding.set(place, variable | ({"unit": unit} if unit else {}), text="fit")
        self.accept()
