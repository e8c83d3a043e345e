"""The editable tables of a panel."""

from dataclasses import replace
from typing import Any

from shiprel_core.errors import Place
from shiprel_core.schema.fields import Spec, specs
from shiprel_core.schema.variables import Uncertainty
from shiprel_core.ship.panel.cases import uncertainties_in_use
from shiprel_core.ship.panel.members import DIMENSIONS, Member, keys_of, retyped
from shiprel_core.ship.panel.settings import Uncertainties
from shiprel_gui.model.binding import Binding
from shiprel_gui.model.document import Data
from shiprel_gui.pages.panel.topology import new_member
from shiprel_gui.widgets.grid_model import GridModel


class UncertaintyModel(GridModel):
    """Lists the quantities that the chosen method and modes use."""

    growable = False

    def __init__(self, binding: Binding) -> None:
        super().__init__(binding, ("uncertainty",), {"label": Spec("text", "Quantity"), **specs(Uncertainty)})

    def load(self) -> list[Data]:
        get = self.binding.get
        fatigue = get(("fatigue", "source")) if get(("modes", "fatigue")) else None
        used = uncertainties_in_use(get(("method", "scatter")), fatigue)
        return [
            {"key": key, "label": spec.label, **get((*self.place, key))}
            for key, spec in specs(Uncertainties).items()
            if key in used or self.binding.fault((*self.place, key))
        ]

    def packed(self, rows: list[Data]) -> Any:
        edited = {each["key"]: {key: each[key] for key in specs(Uncertainty)} for each in rows}
        return self.binding.get(self.place) | edited

    def applies(self, row: Data, key: str) -> bool:
        return key != "label"

    def place_of(self, row: int, key: str) -> Place:
        return (*self.place, self.rows[row]["key"], key)

    def row_help(self, row: int) -> str:
        spec = specs(Uncertainties)[self.rows[row]["key"]]
        return f"{spec.label}, {spec.symbol} in the workings. {spec.help}"


class MemberModel(GridModel):
    """All members with their scantlings, for typing many at once or pasting them."""

    def __init__(self, binding: Binding) -> None:
        columns = {key: spec for key, spec in specs(Member).items() if not spec.blank and key != "modes_off"}
        columns["deduction"] = replace(columns["deduction"], label="Deduction")
        super().__init__(binding, ("members",), columns)

    def new_row(self, rows: list[Data]) -> Data:
        return new_member(rows, plate=not rows or rows[-1].get("type") != "plate")

    def assigned(self, row: Data, key: str, value: Any) -> Data:
        if key == "type" and value in DIMENSIONS and value != row.get("type"):
            return retyped(row, value)
        if value == "" and key in ("yield_stress", "deduction"):
            value = Member.model_fields[key].default
        return super().assigned(row, key, value)

    def applies(self, row: Data, key: str) -> bool:
        return key in keys_of(row.get("type", "")) or row.get("type") not in DIMENSIONS
