"""Everything that is entered for a panel."""

from collections.abc import Iterator, Mapping
from itertools import pairwise
from typing import Any, ClassVar, Literal, Self

from pydantic import model_validator

from shiprel_core.analyses.common.target import Targeted
from shiprel_core.analyses.panel.members import KEYS_OF_2003, MODE_NAMES, Member, ModeType, Rules, modes_of
from shiprel_core.analyses.panel.settings import (
    ONLY_OF_2003,
    WITH_S35,
    Hull,
    Loads,
    Method,
    Modes,
    Uncertainties,
    under_rules,
)
from shiprel_core.errors import Notice
from shiprel_core.events.logic import Redundancy
from shiprel_core.rules.sn_fatigue import Fatigue
from shiprel_core.schema.analysis import SystemAnalysis, name_field
from shiprel_core.schema.assumed import StartingValues, assumed_field
from shiprel_core.schema.checking import repeated_names
from shiprel_core.schema.fields import Flag, Number, Text, choice, flag, part, quantity, specs
from shiprel_core.ship.steel import YOUNGS_MODULUS

RULE_TITLES = {"ur_s35": "IACS UR S35", "dnv_2003": "DNV 2003"}


def rules_field(default: Rules) -> Any:
    """The field that chooses the formulas."""
    help = "Today's ultimate strength, or the thesis's critical stresses. Each comes with its own usual scatter."
    return choice("Formulas", RULE_TITLES, help, default)


class PanelSettings(Targeted, SystemAnalysis):
    """What a panel holds of its own, whether or not it is part of a ship."""

    IN_STUDIES: ClassVar[dict[str, Any]] = SystemAnalysis.IN_STUDIES | {"try_modes_off": False}

    kind: Literal["panel"] = "panel"
    name: Text = name_field("Panel")
    rules: Rules = rules_field("dnv_2003")
    position: Number = quantity(
        "Position from aft, x / L",
        "x_L",
        "",
        0,
        1,
        "The rule wave moment is greatest from 0.40 to 0.65, and falls to zero at the ends.",
        0.5,
    )
    modes: Modes = part("Failure modes", Modes.model_construct())
    try_modes_off: Flag = flag(
        "Warn of a mode that is off but would govern",
        "Solves those modes too, with no member lost. A remedy is sought only then.",
        True,
    )
    method: Method = part("Method", Method.model_construct())
    fatigue: Fatigue = part("Fatigue", Fatigue.model_construct())
    uncertainty: Uncertainties = part("Uncertainty", Uncertainties.model_construct())

    @model_validator(mode="before")
    @classmethod
    def _with_what_s35_starts_from(cls, data: Any) -> Any:
        if not isinstance(data, Mapping) or data.get("rules", cls.model_fields["rules"].default) != "ur_s35":
            return data
        tables = {key: given for key in WITH_S35 if isinstance(given := data.get(key, {}), Mapping)}
        return {**data, **{key: {**WITH_S35[key], **given} for key, given in tables.items()}}

    def changed(self, **values: Any) -> Self:
        """Return a checked copy with other values for some fields. Other rules bring their usual scatter."""
        if values.get("rules") in RULE_TITLES.keys() - {self.rules}:
            own = self.model_dump(include={"rules", *WITH_S35})
            values = under_rules(own, values["rules"]) | values
        return super().changed(**values)

    @property
    def by_s35(self) -> bool:
        """Whether it is judged by UR S35."""
        return self.rules == "ur_s35"

    def idle_settings(self) -> list[tuple[str, ...]]:
        """Return the places of the settings that its rules do not read."""
        if not self.by_s35:
            return []
        scatters = ("critical_stress", "bending_stress", "youngs_modulus", "plate_thickness", "section_thickness")
        return [*(("method", key) for key in ONLY_OF_2003), *(("uncertainty", key) for key in (*scatters, "height"))]


class Panel(PanelSettings):
    """A stiffened panel on its own, with its hull, its members and its loads."""

    location: Literal["deck", "bottom"] = choice(
        "Location", {"deck": "Deck", "bottom": "Bottom"}, "Sagging compresses the deck, and hogging the bottom.", "deck"
    )
    span: Number = quantity("Span", "l", "m", 0.3, 30, "The length of the longitudinals between frames.")
    height: Number | None = quantity(
        "Height above baseline",
        "z",
        "m",
        0,
        65,
        "For a lower deck or an inner bottom. Leave it empty for the strength deck or the bottom shell.",
        blank="deck or keel",
    )
    youngs_modulus: Number = quantity("Young's modulus", "E", "MPa", 150_000, 250_000, "Of the steel.", YOUNGS_MODULUS)
    members: tuple[Member, ...] = part("Members", help="Plates and longitudinals in turn, across the panel.")
    hull: Hull = part("Hull")
    loads: Loads = part("Loads")
    assumed: StartingValues | None = assumed_field()

    def unused(self) -> list[tuple[str, ...]]:
        return [("assumed",), *self.idle_settings()]

    @property
    def elevation(self) -> float:
        """Its height above the baseline, in m."""
        if self.height is not None:
            return self.height
        return self.hull.depth if self.location == "deck" else 0.0

    @property
    def redundant(self) -> tuple[str, ...]:
        """The redundant members that can be lost, which are those with a mode. The plates come last."""
        members = sorted(self.members, key=lambda member: member.is_plate)
        return tuple(member.name for member in members if member.redundant and self.active_modes(member))

    @property
    def redundancy(self) -> Redundancy:
        """Longitudinals with one plate between them are side by side."""
        place = {member.name: index for index, member in enumerate(self.members) if not member.is_plate}
        names = self.redundant
        beside = (name in place and place[name] - 2 == place.get(before) for before, name in pairwise(("", *names)))
        return Redundancy(names, tuple(beside), self.max_lost, self.max_adjacent)

    def active_modes(self, member: Member) -> list[ModeType]:
        """Return the modes of a member that are switched on."""
        return [m for m in modes_of(member.type, self.rules) if getattr(self.modes, m) and m not in member.modes_off]

    def faults(self) -> Iterator[Notice]:
        yield from repeated_names("members", (member.name for member in self.members))
        yield from self._layout_faults()
        yield from self._redundancy_faults()
        yield from self._faults_under_s35() if self.by_s35 else ()
        axis, at_deck = self.hull.neutral_axis, self.location == "deck"
        if self.elevation <= axis if at_deck else self.elevation >= axis:
            side = "above" if at_deck else "below"
            yield Notice(f"A {self.location} panel must lie {side} the neutral axis at {axis:g} m.", ("height",))
        if any("fatigue" in self.active_modes(m) and m.known_fatigue is None for m in self.members):
            key = "life" if self.fatigue.source == "given" else "stress_range"
            if getattr(self.fatigue, key) is None:
                message = f"The fatigue mode is on, so the {key.replace('_', ' ')} is needed."
                yield Notice(message, ("fatigue", key))

    def _faults_under_s35(self) -> Iterator[Notice]:
        for index, member in enumerate(self.members):
            for key in (key for key in KEYS_OF_2003 if getattr(member, key)):
                advice = "Empty it, or choose those formulas." if key.startswith("known") else "Give a deduction."
                message = f"{specs(Member)[key].label} belongs to the formulas of 2003, and UR S35 has no use for it."
                yield Notice(f"{message} {advice}", ("members", index, key))

    def _layout_faults(self) -> Iterator[Notice]:
        if not any(member.is_plate for member in self.members):
            yield Notice("A panel needs at least one plate.", ("members",))
        for index, (left, right) in enumerate(pairwise(self.members), 1):
            if left.is_plate == right.is_plate:
                missing = "longitudinal" if left.is_plate else "plate"
                message = f'A {missing} must stand between "{left.name}" and "{right.name}".'
                yield Notice(message, ("members", index, "type"))
        names: set[str] = set()
        for index, member in enumerate(self.members):
            own = {f"{member.name} {MODE_NAMES[mode]}" for mode in self.active_modes(member)}
            if own & names and member.name not in (other.name for other in self.members[:index]):
                message = f'"{min(own & names)}" would name two modes; rename this member.'
                yield Notice(message, ("members", index, "name"))
            names |= own

    def _redundancy_faults(self) -> Iterator[Notice]:
        redundancy = self.redundancy
        spare = min(len(redundancy.members), self.max_lost or len(self.members))
        essential = any(self.active_modes(member) for member in self.members if not member.redundant)
        if self.members and not any(self.active_modes(member) for member in self.members):
            yield Notice("Every failure mode is switched off.", ("modes", "plate"))
        elif self.members and not essential and not redundancy.can_run_out:
            message = "Only redundant members can fail, so the panel could never collapse."
            yield Notice(f"{message} Unmark one of them, or limit how many may be lost.", ("max_lost",))
        yield from self.size_faults(redundancy)
        if self.method.redistribution == "given" and len(self.method.load_factors) <= spare:
            message = f"Give {spare + 1} factors: one for each number of lost members from 0 to {spare}."
            yield Notice(message, ("method", "load_factors"))
        elif self.method.redistribution == "given" and (
            self.method.load_factors[0] != 1 or any(b < a for a, b in pairwise(self.method.load_factors))
        ):
            message = "The factors must start with 1, for no member lost, and must not fall."
            yield Notice(message, ("method", "load_factors"))
        if self.method.plates_after_loss == "merged" and any(m.is_plate and m.redundant for m in self.members):
            message = "Plates can become one only if no plate is marked redundant."
            yield Notice(message, ("method", "plates_after_loss"))
