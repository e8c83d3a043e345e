"""Everything that is entered for an event system."""

from collections.abc import Iterator
from typing import Annotated, Literal, TypeAlias

from pydantic import Discriminator, Field, Tag

from shiprel_core.errors import Notice, Place, suggestion
from shiprel_core.events.levels import MAX_REDUNDANT
from shiprel_core.reliability.formula import FormulaError, parse
from shiprel_core.schema.analysis import SystemAnalysis
from shiprel_core.schema.checking import repeated_names
from shiprel_core.schema.fields import Number, Record, Spec, Text, field, part, text
from shiprel_core.schema.variables import Correlation, Variable, number_or_list, variable_faults

_Probability: TypeAlias = Annotated[Number, Field(ge=0, le=1)]
_Probabilities: TypeAlias = Annotated[
    Annotated[_Probability, Tag("<number>")] | Annotated[tuple[_Probability, ...], Tag("<list>")],
    Discriminator(number_or_list),
]
_Numbers: TypeAlias = Annotated[
    Annotated[Number, Tag("<number>")] | Annotated[tuple[Number, ...], Tag("<list>")], Discriminator(number_or_list)
]
_BY_LOSS = "A list, such as 0.01; 0.03, gives the values with no member lost, with one, and so on."


def after_loss(value: float | tuple[float, ...], lost: int) -> float:
    return value[lost] if isinstance(value, tuple) else value


class ModeInput(Record):
    name: Text = text("Mode", "The name of this way to fail.")
    member: Text | None = text("Member", "The member that it puts out of action.", None, blank="its own")
    pf: _Probabilities | None = field(
        Spec("numbers", "Pf", f"The probability of failure. {_BY_LOSS}", low=0, high=1, blank="–"), None
    )
    beta: _Numbers | None = field(Spec("numbers", "β", f"The reliability index. {_BY_LOSS}", blank="–"), None)
    g: Text | None = text("Formula g", "A margin in the variables; failure is g <= 0.", None, blank="–")

    @property
    def owner(self) -> str:
        return self.member or self.name

    def faults(self) -> Iterator[Notice]:
        given = [key for key in ("pf", "beta", "g") if getattr(self, key) is not None]
        if len(given) != 1:
            has = f"; this one has {' and '.join(given)}" if given else ""
            yield Notice(f"A mode needs exactly one of pf, beta and g{has}.", (given[-1] if given else "pf",))


class EventSystem(SystemAnalysis):
    kind: Literal["event_system"]
    redundant: tuple[Text, ...] | None = field(
        Spec("names", "Redundant members", "The members that the system can work without.", blank="none"), None
    )
    cut_sets: tuple[tuple[Text, ...], ...] | None = field(
        Spec("names", "Cut sets", "Sets of modes that are collapse when all of one set fail."), None
    )
    correlations: tuple[Correlation, ...] = part("Correlations", ())
    modes: tuple[ModeInput, ...] = part("Modes")
    variables: dict[str, Variable] = part("Variables", {})

    @property
    def spare(self) -> tuple[str, ...]:
        return self.redundant or ()

    def most_lost(self, mode: ModeInput) -> int:
        """The greatest number of members that can be lost while this mode remains."""
        return len(self.spare) - (mode.owner in self.spare)

    def faults(self) -> Iterator[Notice]:
        if not self.modes:
            yield Notice("An event system needs at least one mode.", ("modes",))
        yield from repeated_names("modes", (mode.name for mode in self.modes))
        yield from variable_faults(self.variables, self.correlations)
        yield from self._logic_faults()
        yield from dict.fromkeys(self._mode_faults())

    def _logic_faults(self) -> Iterator[Notice]:
        if self.cut_sets is not None and self.spare:
            yield Notice("Give cut sets or redundant members, not both.", ("cut_sets",))
        if self.cut_sets == ():
            yield Notice("The list of cut sets is empty. Leave it out for a series system.", ("cut_sets",))
        if len(self.spare) > MAX_REDUNDANT:
            yield Notice(f"{len(self.spare)} members are redundant; the limit is {MAX_REDUNDANT}.", ("redundant",))
        members, modes = {mode.owner for mode in self.modes}, {mode.name for mode in self.modes}
        for index, name in enumerate(self.spare):
            if name not in members:
                message = f'No mode belongs to a member "{name}".{suggestion(name, members)}'
                yield Notice(message, ("redundant", index))
            elif name in self.spare[:index]:
                yield Notice(f'"{name}" is listed twice.', ("redundant", index))
        for index, cut in enumerate(self.cut_sets or ()):
            if not cut:
                yield Notice("A cut set needs at least one mode.", ("cut_sets", index))
            for name in (name for name in cut if name not in modes):
                yield Notice(f'There is no mode "{name}".{suggestion(name, modes)}', ("cut_sets", index))

    def _mode_faults(self) -> Iterator[Notice]:
        for index, mode in enumerate(self.modes):
            values: dict[Place, object] = {("modes", index, "pf"): mode.pf, ("modes", index, "beta"): mode.beta}
            if mode.g is not None:
                try:
                    parse(mode.g).require(self.variables)
                except FormulaError as error:
                    yield Notice(str(error), ("modes", index, "g"))
                else:
                    values = {("variables", name): self.variables[name] for name in parse(mode.g).names}
            most = self.most_lost(mode)
            for place, value in values.items():
                if isinstance(value, tuple) and len(value) <= most:
                    message = f"This list needs a value for each number of lost members from 0 to {most}"
                    yield Notice(f"{message}, and has {len(value)}.", place)
