"""The inputs of a flooding analysis."""

from collections.abc import Iterator
from typing import Literal

from shiprel_core.analyses.common.on_ship import ShipAnalysis
from shiprel_core.errors import Notice, suggestion
from shiprel_core.mechanics.flotation.hull import Hull, flotation_faults, hull_of
from shiprel_core.mechanics.flotation.loaded import needed_particulars, tank_assumptions
from shiprel_core.schema.analysis import name_field
from shiprel_core.schema.assumed import Assumption
from shiprel_core.schema.fields import Spec, Text, field, part
from shiprel_core.ship.loading import LoadingCondition
from shiprel_core.ship.model import Ship
from shiprel_core.ship.tanks import MOST_TANKS


class Flooding(ShipAnalysis):
    """The still-water moment of a ship in one loading condition, with tanks open to the sea."""

    kind: Literal["flooding"] = "flooding"
    name: Text = name_field("Flooding")
    ship: Ship = part("Ship")
    loading: Text | None = field(Spec("choice", "Loading condition", "One of the ship's.", blank="the first"), None)
    opened: tuple[Text, ...] = field(Spec("names", "Open to the sea"), ())

    @property
    def condition(self) -> LoadingCondition:
        """The loading condition in which the ship is flooded."""
        found = self.ship.condition(self.loading)
        assert found is not None
        return found

    @property
    def hull(self) -> Hull:
        """The ship in that condition, ready to be floated."""
        return hull_of(self.ship, self.particulars, self.condition)

    def unused(self) -> list[tuple[str, ...]]:
        others = [("ship", "loading", each.name) for each in self.ship.loading if each is not self.condition]
        return [*self.idle_in_ship(section=False, afloat=True, loads=False), *others]

    def assumptions(self) -> Iterator[Assumption]:
        yield from super().assumptions()
        others = [index for index, each in enumerate(self.ship.loading) if each is not self.condition]
        in_ship = self.ship_assumptions(section=False, afloat=True, loads=False)
        yield from (each for each in in_ship if each.place[1] != "loading" or each.place[2] not in others)
        yield from (each.under("ship") for each in tank_assumptions(self.ship, self.particulars, self.condition))

    def faults(self) -> Iterator[Notice]:
        names = [each.name for each in self.ship.loading]
        if not names:
            yield Notice(f'"{self.ship.name}" has no loading condition yet.', ("ship", "loading"))
        elif self.loading is not None and self.loading not in names:
            hint = suggestion(self.loading, names)
            yield Notice(f'There is no loading condition "{self.loading}".{hint}', ("loading",))
        elif lacking := list(self.lacking(needed_particulars(self.ship))):
            yield from lacking
        elif in_ship := flotation_faults(self.ship, self.particulars, self.condition):
            yield from (each.under("ship") for each in in_ship)
        elif len(self.opened) > MOST_TANKS:
            yield Notice(f"There are {len(self.opened)} open tanks; the limit is {MOST_TANKS}.", ("opened",))
        else:
            tanks = [each.name for each in self.hull.tanks]
            for name in (name for name in self.opened if name not in tanks):
                yield Notice(f'There is no tank "{name}".{suggestion(name, tanks)}', ("opened",))
