"""The tables of variables and of their correlations."""

from dataclasses import replace
from typing import Any

from shiprel_core.errors import Place
from shiprel_core.schema.fields import Spec, specs
from shiprel_core.schema.random_variable import TITLES, RandomVariable, entry_form, restated, valid_variable
from shiprel_gui.model.binding import Binding
from shiprel_gui.model.document import Data, unused_name
from shiprel_gui.widgets.grid_model import GridModel, Refused

CONSTANT = "constant"


class VariableModel(GridModel):
    """A constant's value stands in the column of the mean. A variable entered in another form shows its moments."""

    def __init__(self, binding: Binding) -> None:
        own = specs(RandomVariable)
        columns = {
            "name": Spec("text", "Name", "As it is written in formulas."),
            "distribution": replace(
                own["distribution"], choices=((CONSTANT, "Constant"), *own["distribution"].choices)
            ),
            "mean": replace(own["mean"], form="numbers", help="The mean of the variable, or a constant's value."),
            "std": own["std"],
            "cov": own["cov"],
        }
        super().__init__(binding, ("variables",), columns)

    def load(self) -> list[Data]:
        return [
            {"name": name, **(value if isinstance(value, dict) else {"distribution": CONSTANT, "mean": value})}
            for name, value in (self.binding.get(self.place) or {}).items()
        ]

    def packed(self, rows: list[Data]) -> Any:
        variables = {}
        for each in rows:
            if each["name"] in variables:
                raise Refused(f'The name "{each["name"]}" is taken by another variable.')
            table = {key: value for key, value in each.items() if key != "name"}
            variables[each["name"]] = each.get("mean", "") if each["distribution"] == CONSTANT else table
        return variables

    def new_row(self, rows: list[Data]) -> Data:
        name = unused_name("X1", {each["name"] for each in rows})
        return {"name": name, "distribution": "normal"}

    def assigned(self, row: Data, key: str, value: Any) -> Data:
        """Std and COV say the same, so entering one clears the other. A new distribution keeps the moments."""
        if key == "distribution" and value == CONSTANT:
            return {"name": row["name"], key: value, "mean": self.shown(row, "mean")}
        if key == "distribution" and value in TITLES and row[key] not in (CONSTANT, value):
            data = {name: each for name, each in row.items() if name != "name"}
            form = "moments" if row[key] == "piecewise_linear" else entry_form(data)
            return {"name": row["name"], **restated(data, value, form)}
        other = {"std": "cov", "cov": "std"}.get(key) if value is not None else None
        return super().assigned({name: each for name, each in row.items() if name != other}, key, value)

    def applies(self, row: Data, key: str) -> bool:
        if row["distribution"] == CONSTANT:
            return key not in ("std", "cov")
        return key in ("name", "distribution") or entry_form(row) == "moments"

    def shown(self, row: Data, key: str) -> Any:
        variable = (
            valid_variable({name: each for name, each in row.items() if name != "name"})
            if key in ("mean", "std")
            else None
        )
        if variable is None or variable.form == "moments":
            return row.get(key)
        return float(f"{variable.build().moments[key == 'std']:.6g}")

    def place_of(self, row: int, key: str) -> Place:
        variable = (*self.place, self.rows[row]["name"])
        return variable if key == "mean" and self.rows[row]["distribution"] == CONSTANT else (*variable, key)


class CorrelationModel(GridModel):
    def __init__(self, binding: Binding) -> None:
        rho = Spec("number", "Correlation", "Pearson's coefficient of the variables themselves, from -1 to 1.")
        columns = {"first": Spec("text", "Variable"), "second": Spec("text", "With"), "rho": rho}
        super().__init__(binding, ("correlations",), columns)

    def load(self) -> list[Data]:
        return [dict(zip(self.keys, triple, strict=True)) for triple in self.binding.get(self.place) or ()]

    def packed(self, rows: list[Data]) -> Any:
        return [[each[key] for key in self.keys] for each in rows]

    def place_of(self, row: int, key: str) -> Place:
        return (*self.place, row, self.keys.index(key))
