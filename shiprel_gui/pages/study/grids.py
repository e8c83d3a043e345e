"""The tables of a study, whose choices are the inputs of its design."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from shiprel_core.analyses.metrics import METRICS, leading_metrics
from shiprel_core.schema.fields import Record, specs
from shiprel_core.studies.inputs import Input
from shiprel_core.studies.starting import usual_range
from shiprel_gui.model.binding import Binding
from shiprel_gui.model.document import Data
from shiprel_gui.widgets.grid_model import GridModel


class StudyModel(GridModel):
    """The first column picks among the inputs."""

    def __init__(self, binding: Binding, key: str, record: type[Record]) -> None:
        self.inputs: Mapping[str, Input] = {}
        self.metrics: tuple[str, ...] = ()
        super().__init__(binding, (key,), specs(record))

    def offer(self, inputs: Mapping[str, Input], metrics: tuple[str, ...]) -> None:
        self.inputs, self.metrics = inputs, metrics
        self.specs[0] = replace(self.specs[0], choices=tuple(self.choices().items()))
        if self.rows:
            self.dataChanged.emit(self.index(0, 0), self.index(len(self.rows) - 1, 0))

    def choices(self) -> dict[str, str]:
        """Return the title of each input, or its key where the title would not tell it from another."""
        titles = Counter(title for title, _ in {(each.title, each.places) for each in self.inputs.values()})
        offered, seen = {}, set()
        for key, each in self.inputs.items():  # a name of format 1 comes after the present one
            suffix = f" ({key})" if each.title in seen else ""
            offered[key] = each.title + suffix if titles[each.title] == 1 else key
            seen.add(each.title)
        return offered

    def free_input(self) -> Input | None:
        """The first that the study does not change yet."""
        used = [each["input"] for key in ("vary", "ties") for each in self.binding.get((key,))]
        taken = {place for key in used if key in self.inputs for place in self.inputs[key].places}
        return next((each for each in self.inputs.values() if taken.isdisjoint(each.places)), None)


class RangeModel(StudyModel):
    def new_row(self, rows: list[Data]) -> Data:
        own = self.free_input()
        return (usual_range(own) if own else {"input": ""}) | ({"count": 11} if "count" in self.keys else {})

    def assigned(self, row: Data, key: str, value: Any) -> Data:
        """Another input brings a range of its own."""
        if key == "input" and value in self.inputs and value != row[key]:
            return {name: each for name, each in row.items() if name != "step"} | usual_range(self.inputs[value])
        return super().assigned(row, key, value)

    def row_help(self, row: int) -> str:
        own = self.inputs.get(self.rows[row]["input"])
        return f"x{row + 1}: {own.title}. It is now {own.show(own.value)}." if own else ""


class TieModel(StudyModel):
    def new_row(self, rows: list[Data]) -> Data:
        own = self.free_input()
        return {"input": own.key if own else "", "keep": "area" if "weight" in self.metrics else "formula"}

    def assigned(self, row: Data, key: str, value: Any) -> Data:
        """A tie has either a formula or something to keep."""
        if key == "formula" and value is not None:
            row = row | {"keep": "formula"}
        elif key == "keep" and value != "formula":
            row = super().assigned(row, "formula", None)
        return super().assigned(row, key, value)


class ResultModel(StudyModel):
    """The first column picks among the results, and for a limit also the inputs that give way."""

    def choices(self) -> dict[str, str]:
        tied = [tie["input"] for tie in self.binding.get(("ties",))] if self.place == ("limits",) else []
        return {key: METRICS[key].label for key in self.metrics} | {
            k: v for k, v in super().choices().items() if k in tied
        }

    def new_row(self, rows: list[Data]) -> Data:
        return {self.keys[0]: leading_metrics(self.metrics)[0]} | ({"points": []} if "points" in self.keys else {})
