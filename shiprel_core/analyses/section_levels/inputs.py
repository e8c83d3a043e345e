"""The inputs of the levels of a section: how its panels are lost, beside the demand that it takes from its ship."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, ClassVar, Literal

from pydantic import model_validator

from shiprel_core.analyses.common.target import Targeted
from shiprel_core.analyses.section_levels.demand import DemandSettings
from shiprel_core.errors import Notice, Place, suggestion
from shiprel_core.mechanics.strength.panels import section_panels
from shiprel_core.schema.analysis import Analysis, name_field
from shiprel_core.schema.checked import Checked
from shiprel_core.schema.checking import repeated_names
from shiprel_core.schema.fields import Number, Spec, Text, Whole, choice, field, part, quantity, text
from shiprel_core.ship.model import Ship

STARTING_PROBABILITY = 1e-4  # our own figure, and no statistic
MOST_CONFIGURATIONS = 25_000

_LIKELIEST = 0.9  # a panel that is sure to be lost belongs among the chosen ones


class PanelLoss(Checked):
    """A panel whose probability of loss is not that of the others."""

    name: Text = text("Panel", "As the map names it.")
    probability: Number = quantity("Probability", "q", "", 0, _LIKELIEST, "That this panel is lost in the period.")


class Accident(Checked):
    """Panels that are lost together."""

    name: Text = text("Name", "Of the accident.")
    probability: Number = quantity("Probability", "", "", 0, _LIKELIEST, "That it happens in the period.")
    extent: Literal["listed", "collision", "grounding"] = choice(
        "Extent",
        {"listed": "Listed panels", "collision": "Rule collision", "grounding": "Rule grounding"},
        "A rule damage takes whole panels, enough to leave the section no stronger than its own extent does.",
        "listed",
    )
    panels: tuple[Text, ...] = field(Spec("names", "Panels", "Those that it takes, as the map names them."), ())

    def faults(self) -> Iterator[Notice]:
        if self.extent == "listed" and not self.panels:
            yield Notice("Name the panels that it takes, or choose a rule damage.", ("panels",))
        elif self.extent != "listed" and self.panels:
            yield Notice("A rule damage decides its own panels. Leave the list out, or the extent.", ("panels",))


class SectionLevels(Targeted, DemandSettings):
    """The functional levels of a ship's net midship section, whose panels are lost one by one or in accidents.

    Its loads have the keys and the defaults of a hull girder's. `lost` names panels to be failed by hand, which
    changes only the result for that choice.
    """

    SETTINGS: ClassVar[tuple[str, ...]] = (*Analysis.SETTINGS, "target_beta_damaged", "max_lost")

    kind: Literal["section_levels"] = "section_levels"
    name: Text = name_field("Section levels")
    ship: Ship = part("Ship")
    loss_probability: Number = quantity(
        "Loss of a panel",
        "q",
        "",
        0,
        _LIKELIEST,
        "The probability that one panel is lost to a crack or to corrosion in the period. Buckling is no such loss.",
        STARTING_PROBABILITY,
    )
    panels: tuple[PanelLoss, ...] = part("Panels with their own probability", ())
    accidents: tuple[Accident, ...] = part("Accidents", ())
    lost: tuple[Text, ...] = field(Spec("names", "Chosen loss", "The panels that you have failed on the map."), ())
    max_lost: Whole = quantity(
        "Losses followed",
        "",
        "",
        1,
        3,
        "A further loss counts as collapse, and its probability is reported. An accident is one loss.",
        2,
    )
    target_beta: Number = quantity("Target index", "beta_T", "", 0, 10, "For Pf over all levels.", 3.0)
    target_beta_damaged: Number | None = quantity(
        "Target with one panel lost", "", "", 0, 10, "The least β with any one panel lost.", blank="none"
    )

    @model_validator(mode="before")
    @classmethod
    def _with_assumed_probability(cls, data: Any) -> Any:
        if not isinstance(data, Mapping) or "loss_probability" in data:
            return data
        if not isinstance(assumed := data.get("assumed") or {}, Mapping):
            return data
        return {**data, "assumed": {**assumed, "loss_probability": STARTING_PROBABILITY}}

    @property
    def panel_names(self) -> list[str]:
        """The panels of the ship's section."""
        return [each.name for each in section_panels(self.ship.section)]

    @property
    def chances(self) -> dict[str, float]:
        """The probability that each panel is lost by itself."""
        own = {each.name: each.probability for each in self.panels}
        return {name: own.get(name, self.loss_probability) for name in self.panel_names}

    def faults(self) -> Iterator[Notice]:
        yield from DemandSettings.faults(self)
        yield from repeated_names("panels", (each.name for each in self.panels))
        yield from repeated_names("accidents", (each.name for each in self.accidents))
        if not self.ship.has_section:
            return
        known = self.panel_names
        for index, panel in enumerate(self.panels):
            yield from _unknown([panel.name], known, ("panels", index, "name"))
        for index, accident in enumerate(self.accidents):
            yield from _unknown(accident.panels, known, ("accidents", index, "panels"))
            if accident.name in known:
                yield Notice(f'"{accident.name}" is the name of a panel.', ("accidents", index, "name"))
        yield from _unknown(self.lost, known, ("lost",))
        causes = sum(chance > 0 for chance in (*self.chances.values(), *(each.probability for each in self.accidents)))
        if (count := math.comb(causes, self.max_lost)) > MOST_CONFIGURATIONS:
            message = f"That makes {count} configurations, and the limit is {MOST_CONFIGURATIONS}."
            yield Notice(f"{message} Follow fewer losses.", ("max_lost",))


def _unknown(names: Sequence[str], known: Sequence[str], place: Place) -> Iterator[Notice]:
    for name in names:
        if name not in known:
            yield Notice(f'The section has no panel "{name}".{suggestion(name, known)}', place)
