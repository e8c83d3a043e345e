"""The tables of variables and of their correlations."""

from dataclasses import replace
from typing import Any

from shiprel_core.errors import Place
from shiprel_core.schema.fields import Spec, specs
from shiprel_core.schema.variables import RandomVariable
from shiprel_gui.model.binding import Binding
from shiprel_gui.model.document import Data, unused_name
from shiprel_gui.widgets.grid_model import GridModel, Refused

CONSTANT = "constant"


class VariableModel(GridModel):
    """A constant's value stands in the column of the mean."""

    def __init__(self, binding: Binding) -> None:
        columns = {"name": Spec("text", "Name", "As it is written in formulas."), **specs(RandomVariable)}
        family = columns["distribution"]
        columns["distribution"] = replace(family, choices=((CONSTANT, "Constant"), *family.choices))
        columns["mean"] = replace(columns["mean"], form="numbers", label="Mean or value")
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
            variables[each["name"]] = each["mean"] if each["distribution"] == CONSTANT else table
        return variables

    def new_row(self, rows: list[Data]) -> Data:
        name = unused_name("X1", {each["name"] for each in rows})
        return {"name": name, "distribution": "normal", "mean": 1.0, "cov": 0.1}

    def assigned(self, row: Data, key: str, value: Any) -> Data:
        """Std and COV say the same, so entering one clears the other."""
        other = {"std": "cov", "cov": "std"}.get(key) if value is not None else None
        return super().assigned({name: each for name, each in row.items() if name != other}, key, value)

    def applies(self, row: Data, key: str) -> bool:
        return row["distribution"] != CONSTANT or key not in ("std", "cov")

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
