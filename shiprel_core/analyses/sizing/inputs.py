"""The inputs of the sizing of a section: its targets, and which strakes go together or stay as they are."""

from collections.abc import Iterator
from typing import Literal

from shiprel_core.analyses.common.target import Targeted
from shiprel_core.analyses.members.inputs import RuleChecked
from shiprel_core.analyses.section_levels.demand import DemandSettings
from shiprel_core.errors import Notice, suggestion
from shiprel_core.schema.analysis import name_field
from shiprel_core.schema.assumed import Assumption
from shiprel_core.schema.checked import Checked
from shiprel_core.schema.checking import repeated_names
from shiprel_core.schema.fields import Flag, Number, Text, Whole, flag, part, quantity, text

MOST_STRAKES = 200


class StrakeChoice(Checked):
    """What the search may do with one strake. One that is not listed is sized on its own."""

    name: Text = text("Strake", "Of the ship.")
    group: Text | None = text("Group", "Strakes of one group get one thickness and one profile.", None, blank="none")
    lock_plating: Flag = flag("Lock plating", "Its thickness stays as it is.", False)
    lock_profile: Flag = flag("Lock profile", "Its stiffeners stay as they are.", False)


class Sizing(Targeted, RuleChecked, DemandSettings):
    """The search for the lightest section that meets every member check and the hull girder's targets."""

    kind: Literal["sizing"] = "sizing"
    name: Text = name_field("Sizing")
    target_beta: Number = quantity(
        "Target index", "beta_T", "", -10, 10, "Of the intact hull girder, in sagging and hogging together.", 3.0
    )
    target_beta_damaged: Number | None = quantity(
        "Target with one panel lost", "", "", -10, 10, "The least β with any one panel lost.", blank="none"
    )
    thinnest: Number = quantity("Thinnest plating", "", "mm", 3, 100, "Gross.", 6.0)
    thickest: Number = quantity("Thickest plating", "", "mm", 3, 150, "Gross.", 50.0)
    any_shape: Flag = flag("Any shape of profile", "Without this, a T stays a T and a bulb flat a bulb flat.", False)
    points: Whole = quantity("Designs on the curve", "", "", 0, 12, "Of weight against β. Each takes a little time.", 4)
    strakes: tuple[StrakeChoice, ...] = part("Groups and locks", ())

    def unused(self) -> list[tuple[str, ...]]:
        return [each for each in RuleChecked.unused(self) if each in DemandSettings.unused(self)]

    def assumptions(self) -> Iterator[Assumption]:
        # Both bases speak of the ship's permissible moments.
        return iter({each.place: each for each in super().assumptions()}.values())

    def faults(self) -> Iterator[Notice]:
        if faults := list(RuleChecked.faults(self)) or list(DemandSettings.faults(self)):
            yield from faults
            return
        names = [each.name for each in self.ship.section.strakes]
        if len(names) > MOST_STRAKES:
            yield Notice(
                f"The ship has {len(names)} strakes, and at most {MOST_STRAKES} can be sized.", ("ship", "strakes")
            )
        if self.thinnest > self.thickest:
            yield Notice("The thinnest plating must not be thicker than the thickest.", ("thinnest",))
        yield from repeated_names("strakes", (each.name for each in self.strakes))
        for index, each in enumerate(self.strakes):
            if each.name not in names:
                message = f'The ship has no strake "{each.name}".{suggestion(each.name, names)}'
                yield Notice(message, ("strakes", index, "name"))
