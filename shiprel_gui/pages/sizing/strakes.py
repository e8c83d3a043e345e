"""The table of groups and locks. It has a row for every strake of the ship, and stores those that say something."""

from shiprel_core.analyses.sizing.inputs import StrakeChoice
from shiprel_core.errors import Place
from shiprel_core.schema.fields import specs
from shiprel_gui.model.binding import Binding
from shiprel_gui.model.document import Data
from shiprel_gui.widgets.grid_model import GridModel


class ChoiceModel(GridModel):
    """A stored row whose strake is gone stays in view until it is emptied."""

    growable = False

    def __init__(self, binding: Binding) -> None:
        super().__init__(binding, ("strakes",), specs(StrakeChoice))

    @property
    def _stored(self) -> list[Data]:
        return list(self.binding.get(self.place) or ())

    def load(self) -> list[Data]:
        ship = self.binding.ship
        names = [each.name for each in ship.section.strakes] if ship is not None and ship.has_section else []
        return list(
            ({name: {"name": name} for name in names} | {each.get("name"): each for each in self._stored}).values()
        )

    def packed(self, rows: list[Data]) -> list[Data]:
        return [each for each in rows if any(value for key, value in each.items() if key != "name")]

    def applies(self, row: Data, key: str) -> bool:
        return key != "name"

    def place_of(self, row: int, key: str) -> Place:
        names = [each.get("name") for each in self._stored]
        own = self.rows[row]["name"]
        return (*self.place, names.index(own) if own in names else len(names) + row, key)

    def assign_all(self, rows: set[int], values: Data) -> None:
        """Give some rows the same values, as one edit."""
        changed = [each | values if index in rows else each for index, each in enumerate(self.rows)]
        self.store([{key: value for key, value in each.items() if value is not None} for each in changed])
