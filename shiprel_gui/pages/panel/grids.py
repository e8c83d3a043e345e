"""The editable tables of a panel."""

from contextlib import suppress
from dataclasses import replace
from typing import Any

from shiprel_core.analyses.panel.cases import uncertainties_in_use
from shiprel_core.analyses.panel.members import DIMENSIONS, Member, keys_of, retyped
from shiprel_core.analyses.panel.ship_panel import ShipPanel
from shiprel_core.project.shorthand import member_with
from shiprel_core.schema.fields import specs
from shiprel_gui.model.binding import Binding
from shiprel_gui.model.document import Data
from shiprel_gui.pages.panel.topology import new_member
from shiprel_gui.widgets.grid_model import GridModel
from shiprel_gui.widgets.uncertainty_grid import UncertaintyModel


def has_design_sets(binding: Binding) -> bool:
    """Whether the panel is loaded by the rule's load sets."""
    return isinstance(binding.entry.inputs, ShipPanel) and binding.entry.inputs.has_design_sets


class PanelUncertaintyModel(UncertaintyModel):
    def in_use(self) -> set[str]:
        get = self.binding.get
        fatigue = get(("fatigue", "source")) if get(("modes", "fatigue")) else None
        keys = uncertainties_in_use(get(("rules",)), get(("method", "scatter")), fatigue)
        return keys - {"pressure"} if has_design_sets(self.binding) else keys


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
        if key in ("profile", "yield_stress") and isinstance(value, str) and value:
            with suppress(ValueError):  # what is neither stays as typed, for the check to explain
                return member_with(row, value)
        if key == "profile" and value == "" and row.get("type") != "bulb":
            return super().assigned(row, key, None)
        if value == "" and key in ("yield_stress", "deduction"):
            value = Member.model_fields[key].default
        return super().assigned(row, key, value)

    def applies(self, row: Data, key: str) -> bool:
        if key == "profile":  # any longitudinal can be given as one
            return row.get("type") != "plate"
        return key in keys_of(row.get("type", "")) or row.get("type") not in DIMENSIONS
