"""The inputs that say how panels are lost."""

from dataclasses import replace

from PySide6.QtWidgets import QWidget

from shiprel_core.analyses.hull_girder.accidents import FREQUENCIES
from shiprel_core.analyses.section_levels.inputs import Accident, PanelLoss
from shiprel_core.mechanics.strength.panels import section_panels
from shiprel_core.schema.assumed import starting_values
from shiprel_gui.model.binding import Binding
from shiprel_gui.model.document import Data, unused_name
from shiprel_gui.widgets.basics import button, column, row
from shiprel_gui.widgets.form import Form
from shiprel_gui.widgets.grid import Grid
from shiprel_gui.widgets.grid_model import RecordModel

_PUBLISHED = "IACS 2014"


class _PanelModel(RecordModel):
    """A panel is picked from those of the ship."""

    def __init__(self, binding: Binding) -> None:
        super().__init__(binding, ("panels",), PanelLoss)
        self._offer()
        binding.edited.connect(self._offer)

    def _offer(self) -> None:
        ship = self.binding.ship
        names = [each.name for each in section_panels(ship.section)] if ship and ship.has_section else []
        self.specs[0] = replace(self.specs[0], form="choice", choices=tuple((name, name) for name in names))

    def new_row(self, rows: list[Data]) -> Data:
        """The first panel with no row yet. One that is chosen on the map comes before the others."""
        names, taken = [*self.binding.get(("lost",)), *dict(self.specs[0].choices)], {each["name"] for each in rows}
        return {"name": next((name for name in names if name not in taken), ""), "probability": ""}


class _AccidentModel(RecordModel):
    def __init__(self, binding: Binding) -> None:
        super().__init__(binding, ("accidents",), Accident)

    def new_row(self, rows: list[Data]) -> Data:
        """It takes the panels that are chosen on the map."""
        name = unused_name("Accident", {each["name"] for each in rows})
        return super().new_row(rows) | {"name": name, "panels": list(self.binding.get(("lost",)))}

    def applies(self, row: Data, key: str) -> bool:
        return key != "panels" or row["extent"] == "listed" or bool(row["panels"])

    def assigned(self, row: Data, key: str, value: object) -> Data:
        changed = super().assigned(row, key, [] if key == "panels" and not value else value)
        return changed | {"panels": []} if key == "extent" and value in FREQUENCIES[_PUBLISHED] else changed


class LossEditor(QWidget):
    """The probability of losing a panel, its exceptions, and the accidents."""

    def __init__(self, binding: Binding) -> None:
        super().__init__()
        self.binding = binding
        panels = Grid(_PanelModel(binding), "Panels with their own probability")
        accidents = Grid(_AccidentModel(binding), "Accidents", stretch=3)
        accidents.view.setToolTip("A new row takes the panels that are chosen on the map.")
        for grid in (panels, accidents):
            grid.view.setFixedHeight(104)
        self._offer = button(
            "Add collision and grounding",
            self._add_rule_accidents,
            f"With the rule's extents, and the annual probabilities of {_PUBLISHED}.",
        )
        usual = Form(binding, (), ("loss_probability", "max_lost"), "Cracks and corrosion")
        self.setLayout(column(usual, panels, accidents, row(None, self._offer)))
        binding.edited.connect(self._refresh)
        self._refresh()

    def _lacking(self) -> dict[str, float]:
        present = {each["extent"] for each in self.binding.get(("accidents",))}
        return {extent: chance for extent, chance in FREQUENCIES[_PUBLISHED].items() if extent not in present}

    def _refresh(self) -> None:
        self._offer.setEnabled(bool(self._lacking()))

    def _add_rule_accidents(self) -> None:
        data = self.binding.entry.data
        names = {each["name"] for each in data["accidents"]}
        rows = [
            {"name": unused_name(extent.capitalize(), names), "probability": chance, "extent": extent, "panels": []}
            for extent, chance in self._lacking().items()
        ]
        assumed = data.get("assumed", {}) | starting_values({"accidents": rows}, "accidents")
        self.binding.set((), data | {"accidents": [*data["accidents"], *rows], "assumed": assumed}, text="accidents")
