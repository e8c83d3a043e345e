"""The variables of an analysis: their table, and the density of the one that is selected."""

from PySide6.QtCore import QModelIndex
from PySide6.QtWidgets import QWidget

from shiprel_gui.model.binding import Binding
from shiprel_gui.model.document import Data
from shiprel_gui.widgets.basics import button, column, row
from shiprel_gui.widgets.fit_dialog import FitDialog
from shiprel_gui.widgets.grid import Grid
from shiprel_gui.widgets.variable_dialog import DensityView, VariableDialog
from shiprel_gui.widgets.variable_grids import VariableModel


class VariablesEditor(QWidget):
    def __init__(self, binding: Binding) -> None:
        super().__init__()
        self.binding = binding
        self.grid = Grid(VariableModel(binding), "Variables")
        self.grid.view.setMinimumHeight(110)
        self.density = DensityView(130)
        self._edit = button("Details…", self._open_details, "Its parameters, limits, nominal value or tolerance.")
        fit = button("Fit to measurements…", self._open_fit, "Find a distribution for pasted or imported values.")
        layout = column(self.grid, row(self._edit, fit, None), self.density)
        layout.setStretch(0, 1)
        self.setLayout(layout)
        self.grid.view.selectionModel().currentRowChanged.connect(self._refresh)
        self.grid.view.doubleClicked.connect(self._open_if_derived)
        binding.edited.connect(self._refresh)
        self._refresh()

    @property
    def name(self) -> str | None:
        """The selected variable, or else the first random one."""
        if (index := self.grid.view.currentIndex()).isValid():
            return str(self.grid.model.rows[index.row()]["name"])
        variables: Data = self.binding.get(("variables",))
        return next((name for name, each in variables.items() if isinstance(each, dict)), None)

    def _refresh(self) -> None:
        data = self.binding.get(("variables", self.name or ""))
        self._edit.setEnabled(isinstance(data, dict))
        self.density.show_variable(self.name or "", data)

    def _open_if_derived(self, index: QModelIndex) -> None:
        model = self.grid.model
        if self._edit.isEnabled() and not model.applies(model.rows[index.row()], model.keys[index.column()]):
            self._open_details()

    def _open_details(self) -> None:
        if self.name is not None:
            VariableDialog(self, self.binding, self.name).open()

    def _open_fit(self) -> None:
        FitDialog(self, self.binding, self.name or "X1").open()
