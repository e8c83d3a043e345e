"""The form and the table of inputs of which any may be random."""

from dataclasses import replace
from typing import Any

from PySide6.QtWidgets import QWidget

from shiprel_core.analyses.buckling.inputs import UNCERTAIN_KEYS, Buckling
from shiprel_core.analyses.buckling.pressure import allowable_utilisation
from shiprel_core.errors import Place
from shiprel_core.formatting import number
from shiprel_core.schema.fields import Spec, specs
from shiprel_core.schema.random_variable import valid_variable
from shiprel_core.schema.typed import read_value
from shiprel_core.ship.profiles import SIZE_KEYS
from shiprel_core.ship.steel import yield_stress
from shiprel_gui.model.binding import Binding
from shiprel_gui.model.document import Data
from shiprel_gui.widgets.basics import button, column, row
from shiprel_gui.widgets.editors import TextEditor
from shiprel_gui.widgets.form import Form
from shiprel_gui.widgets.grid import Grid
from shiprel_gui.widgets.variable_dialog import VariableDialog
from shiprel_gui.widgets.variable_grids import CONSTANT, VariableModel

_WORKED_AT = ("characteristic", "nominal", "mean")


def _as_number(value: Any) -> Any:
    """Return the yield stress of a grade. Anything else stays as it is."""
    try:
        return yield_stress(value) if isinstance(value, str) else value
    except ValueError:
        return value


class UncertainForm(Form):
    """The field of a random input shows and edits the value that the usage is worked at."""

    PATIENT = ("grade", "stiffener_grade")  # the A of AH36 is a grade too

    def value(self, key: str) -> Any:
        stored = super().value(key)
        if not isinstance(stored, dict):
            return stored
        value = next((stored[name] for name in _WORKED_AT if name in stored), None)
        if value is None and (variable := valid_variable(stored)):
            value = float(f"{variable.characteristic_value:.6g}")
        return self.spec(key).show(value) if self.spec(key).form == "text" else value

    def commit(self, key: str, value: Any) -> None:
        if not isinstance(stored := self.binding.get((key,)), dict):
            super().commit(key, value)
            return
        name = next((name for name in _WORKED_AT if name in stored), "characteristic")
        if isinstance(value, str) and self.spec(key).form == "text":
            value = read_value(Spec("number", ""), str(_as_number(value)))
        self.binding.set((key, name), "" if value is None else value, text=self.spec(key).label.lower(), typing=True)

    def blank(self, key: str) -> tuple[str, str]:
        inputs = self.binding.entry.inputs
        if self.binding.valid and isinstance(inputs, Buckling):
            if key == "allowable":
                return number(allowable_utilisation(inputs.static)), "rule's"
            if key in SIZE_KEYS and inputs.panel.is_stiffened and inputs.panel[key]:
                return number(float(inputs.panel[key])), "profile's"
        return super().blank(key)

    def _show_origin(self, key: str, editor: TextEditor, value: Any) -> None:
        inputs = self.binding.entry.inputs
        table = inputs.table if isinstance(inputs, Buckling) else None
        is_random = isinstance(self.binding.get((key,)), dict)
        if is_random or (table is not None and table.fills(key)):
            self._looks.pop(key, None)
            editor.show_tag("random" if is_random else "unused")
        else:
            super()._show_origin(key, editor, value)


class _ScatterModel(VariableModel):
    """A row for each input that may be random. They stand at the top of the analysis, each under its own key."""

    growable = False

    def __init__(self, binding: Binding) -> None:
        super().__init__(binding)
        self.specs[0] = Spec("text", "Input")
        self.specs[2] = replace(self.specs[2], form="number")

    def load(self) -> list[Data]:
        rows = []
        for key in UNCERTAIN_KEYS:
            value = self.binding.get((key,))
            own = value if isinstance(value, dict) else {"distribution": CONSTANT, "mean": _as_number(value)}
            rows.append({"name": key, **own})
        return rows

    def store(self, rows: list[Data]) -> None:
        data = dict(self.binding.entry.data)
        for before, after in zip(self.rows, rows, strict=True):
            if after != before:
                variable = {key: value for key, value in after.items() if key != "name" and value is not None}
                data[after["name"]] = after.get("mean") if after["distribution"] == CONSTANT else variable
        self.binding.set((), {key: value for key, value in data.items() if value is not None}, text="scatter")

    def assigned(self, row: Data, key: str, value: Any) -> Data:
        """A size that is made random starts from that of the profile."""
        inputs = self.binding.entry.inputs
        is_empty = row["distribution"] == CONSTANT and row["mean"] is None and row["name"] in SIZE_KEYS
        if is_empty and key == "distribution" and value != CONSTANT and isinstance(inputs, Buckling):
            row = row | {"mean": round(float(inputs.panel[row["name"]]), 3)}
        return super().assigned(row, key, value)

    def applies(self, row: Data, key: str) -> bool:
        return key != "name" and super().applies(row, key)

    def shown(self, row: Data, key: str) -> Any:
        return specs(Buckling)[row["name"]].label if key == "name" else super().shown(row, key)

    def row_help(self, row: int) -> str:
        key = self.rows[row]["name"]
        spec = specs(Buckling)[key]
        return f"{spec.help} " + (f"In {spec.unit}. " if spec.unit else "") + f'In a correlation it is called "{key}".'

    def place_of(self, row: int, key: str) -> Place:
        return super().place_of(row, key)[1:]

    def fault(self) -> str:
        random = (each["name"] for each in self.rows if each["distribution"] != CONSTANT)
        return next(
            (f"{specs(Buckling)[key].label}: {text}" for key in random if (text := self.binding.fault((key,)))), ""
        )


class ScatterEditor(Grid):
    """Where an input is made random."""

    def __init__(self, binding: Binding) -> None:
        super().__init__(_ScatterModel(binding), "Random inputs")
        self.details = button("Details…", self._open, "Its parameters, limits, or nominal or characteristic value.")
        layout = self.layout()
        assert layout is not None
        holder = QWidget()
        holder.setLayout(column(row(self.details, None)))
        layout.addWidget(holder)
        self.view.selectionModel().currentRowChanged.connect(self._enable)
        binding.edited.connect(self._enable)
        self._enable()

    def editor_at(self, place: Place) -> QWidget | None:
        """Only the parts of a variable are edited here. The number itself has its field in a form."""
        if len(place) < 2 or place[0] not in UNCERTAIN_KEYS:
            return None
        column_index = self.model.keys.index(str(place[1])) if place[1] in self.model.keys else 1
        self.view.setCurrentIndex(self.model.index(UNCERTAIN_KEYS.index(str(place[0])), column_index))
        return self.view

    @property
    def _selected(self) -> str | None:
        """The key of the selected input, if that is random."""
        key = UNCERTAIN_KEYS[self.view.currentIndex().row()] if self.view.currentIndex().isValid() else ""
        return key if isinstance(self.model.binding.get((key,)), dict) else None

    def _enable(self) -> None:
        self.details.setEnabled(self._selected is not None)

    def _open(self) -> None:
        if (key := self._selected) is not None:
            VariableDialog(self, self.model.binding, specs(Buckling)[key].label, (key,)).open()
