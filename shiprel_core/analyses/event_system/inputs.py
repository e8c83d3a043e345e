"""Everything that is entered for an event system."""

from collections.abc import Iterator
from functools import cached_property
from itertools import chain, islice
from typing import Annotated, Literal, TypeAlias

from pydantic import BeforeValidator, Discriminator, Field, Tag

from shiprel_core.analyses.common.target import StatedPeriod, Targeted
from shiprel_core.analyses.event_system.gates import GateInput, fault_tree, gate_faults
from shiprel_core.analyses.event_system.keeping import KEPT, Keeping
from shiprel_core.errors import Notice, Place, suggestion
from shiprel_core.events.logic import TOP, Gate, Redundancy, cut_set_tree, path_set_tree
from shiprel_core.reliability.formula import MAX_LENGTH, FormulaError, parse
from shiprel_core.schema.analysis import SystemAnalysis, kept_share_field
from shiprel_core.schema.checking import repeated_names
from shiprel_core.schema.fields import Flag, Number, Record, Spec, Text, Whole, field, part, quantity, text
from shiprel_core.schema.random_variable import family_name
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


SEVERITIES = {
    "catastrophic": "Catastrophic",
    "critical": "Critical",
    "marginal": "Marginal",
    "negligible": "Negligible",
}
SEVERITY_HELP = (
    "Catastrophic: injury, loss of life or great damage. Critical: the system stops working. "
    "Marginal: it works less well. Negligible: it works on as required."
)
# At most one of these states the logic. With none, the system is a series.
LOGIC_KEYS = ("redundant", "parallel", "min_failures", "cut_sets", "path_sets", "gates")
MODE_KEYS = ("name", "member", "pf", "beta", "g", "strength")
MAX_MODES = 5000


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
    strength: Text | None = text(
        "Strength",
        "The load that its member carries when it fails in this mode, as a formula such as R1. In a formula g, kept "
        "is the sum of the failed members' strengths, times the share that they keep.",
        None,
        blank="–",
    )
    cause: Text | None = text("Cause", "What brings it about.", None, blank="–")
    effect: Text | None = text("Effect", "What follows from it.", None, blank="–")
    severity: (
        Annotated[Literal["catastrophic", "critical", "marginal", "negligible"], BeforeValidator(family_name)] | None
    ) = field(Spec("choice", "Severity", SEVERITY_HELP, blank="–", choices=tuple(SEVERITIES.items())), None)

    @property
    def owner(self) -> str:
        return self.member or self.name

    def faults(self) -> Iterator[Notice]:
        given = [key for key in ("pf", "beta", "g") if getattr(self, key) is not None]
        if len(given) != 1:
            has = f"; this one has {' and '.join(given)}" if given else ""
            yield Notice(f"A mode needs exactly one of pf, beta and g{has}.", (given[-1] if given else "pf",))


class Group(Record):
    name: Text = text("Group", "What these events are called in the results.")
    any_of: tuple[Text, ...] = field(Spec("names", "Any of these fails", "Modes or members, separated by ;"))
    none_of: tuple[Text, ...] = field(Spec("names", "and none of these", "Modes or members.", blank="–"), ())


class EventSystem(StatedPeriod, Targeted, SystemAnalysis):
    kind: Literal["event_system"]
    redundant: tuple[Text, ...] | None = field(
        Spec("names", "Redundant members", "The members that the system can work without.", blank="none"), None
    )
    parallel: Flag | None = field(Spec("flag", "Parallel", "The system fails only when every mode has failed."), None)
    min_failures: Whole | None = quantity(
        "Modes that must fail", "k", "", 1, MAX_MODES, "The system fails when at least so many modes fail.", None
    )
    cut_sets: tuple[tuple[Text, ...], ...] | None = field(
        Spec("names", "Cut sets", "The system fails when all modes of any one set fail."), None
    )
    path_sets: tuple[tuple[Text, ...], ...] | None = field(
        Spec("names", "Path sets", "It works as long as all modes of any one set hold."), None
    )
    gates: tuple[GateInput, ...] | None = part("Gates", None)
    kept_share: Number | None = kept_share_field(
        "The share of its Strength that a failed member goes on carrying, which a formula g calls kept"
    )
    load: Text | None = text(
        "Load variable", "The variable that is raised to find the reserve and residual strength.", None, blank="none"
    )
    groups: tuple[Group, ...] = part("Groups", ())
    correlations: tuple[Correlation, ...] = part("Correlations", ())
    modes: tuple[ModeInput, ...] = part("Modes")
    variables: dict[str, Variable] = part("Variables", {})

    @property
    def spare(self) -> tuple[str, ...]:
        return self.redundant or ()

    @property
    def logic_key(self) -> str:
        return next((key for key in LOGIC_KEYS if getattr(self, key)), "redundant")

    @property
    def logic(self) -> Redundancy | Gate:
        """Redundant members are side by side in the order of their list."""
        names = tuple(mode.name for mode in self.modes)
        if self.parallel or self.min_failures:
            return Gate(TOP, self.min_failures or len(names), names)
        if self.cut_sets or self.path_sets:
            return cut_set_tree(self.cut_sets) if self.cut_sets else path_set_tree(self.path_sets or ())
        if self.gates:
            return fault_tree(self.gates)
        return Redundancy(self.spare, (True,) * len(self.spare), self.max_lost, self.max_adjacent)

    @cached_property
    def keeping(self) -> Keeping:
        """What its failed members go on carrying."""
        strengths: dict[str, list[str]] = {name: [] for name in self.spare}
        for mode in self.modes:
            if mode.strength is not None and mode.owner in strengths:
                strengths[mode.owner].append(mode.strength)
        return Keeping(self.kept_share or 0.0, strengths, self.variables)

    @cached_property
    def formulas(self) -> dict[int, str]:
        """The g of each mode that has one, by the mode's number, with the kept load written out."""
        keeping = self.keeping
        return {row: keeping.written_out(mode.g, mode.owner) for row, mode in enumerate(self.modes) if mode.g}

    @property
    def can_keep_load(self) -> bool:
        """Whether a redundant member has a strength, and a formula takes the kept load into account."""
        has_strength = any(mode.strength and mode.owner in self.spare for mode in self.modes)
        return has_strength and any(self.keeping.is_used_in(mode.g) for mode in self.modes if mode.g)

    def most_lost(self, mode: ModeInput) -> int:
        """The greatest number of members that can be lost while this mode remains."""
        return min(len(self.spare) - (mode.owner in self.spare), self.max_lost or len(self.spare))

    def faults(self) -> Iterator[Notice]:
        if not 0 < len(self.modes) <= MAX_MODES:
            many = f"There are {len(self.modes)} modes; the limit is {MAX_MODES}."
            yield Notice(many if self.modes else "An event system needs at least one mode.", ("modes",))
            return
        yield from repeated_names("modes", (mode.name for mode in self.modes))
        yield from variable_faults(self.variables, self.correlations)
        # Looking for a near name is slow, so a flood of faults is cut short.
        faults = list(islice(chain(self._logic_faults(), self._group_faults(), self._mode_faults()), 20))
        faults = faults or [*self._keeping_faults(), *self._load_faults()]
        yield from dict.fromkeys(faults)
        if not faults and isinstance(logic := self.logic, Redundancy):
            yield from self.size_faults(logic)

    def _logic_faults(self) -> Iterator[Notice]:
        members, modes = {mode.owner for mode in self.modes}, {mode.name for mode in self.modes}
        if len(given := [key for key in LOGIC_KEYS if getattr(self, key)]) > 1:
            yield Notice(f"Give {' or '.join(given)}, not both.", (given[1],))
        for key in (key for key in ("max_lost", "max_adjacent") if getattr(self, key) and not self.spare):
            yield Notice("This limit needs redundant members.", (key,))
        if (self.min_failures or 0) > len(self.modes):
            yield Notice(f"There are only {len(self.modes)} modes to fail.", ("min_failures",))
        for index, name in enumerate(self.spare):
            if name not in members:
                yield Notice(f'No mode belongs to a member "{name}".{suggestion(name, members)}', ("redundant", index))
            elif name in self.spare[:index]:
                yield Notice(f'"{name}" is listed twice.', ("redundant", index))
        for key in (key for key in ("cut_sets", "path_sets", "gates") if getattr(self, key) == ()):
            yield Notice(f"The list of {key.replace('_', ' ')} is empty. Leave it out for a series system.", (key,))
        for key, sets in (("cut_sets", self.cut_sets), ("path_sets", self.path_sets)):
            for index, names in enumerate(sets or ()):
                if not names:
                    yield Notice(f"{key[:-5].capitalize()} set {index + 1} needs at least one mode.", (key, index))
                for name in (name for name in names if name not in modes):
                    yield Notice(f'There is no mode "{name}".{suggestion(name, modes)}', (key, index))
        if self.gates:
            yield from gate_faults(self.gates, modes)

    def _group_faults(self) -> Iterator[Notice]:
        known = {name for mode in self.modes for name in (mode.name, mode.owner)}
        yield from repeated_names("groups", (group.name for group in self.groups))
        for index, group in enumerate(self.groups):
            if not group.any_of:
                yield Notice("A group needs at least one mode or member.", ("groups", index, "any_of"))
            for key in ("any_of", "none_of"):
                for name in (name for name in getattr(group, key) if name not in known):
                    yield Notice(
                        f'There is no mode or member "{name}".{suggestion(name, known)}', ("groups", index, key)
                    )

    def _keeping_faults(self) -> Iterator[Notice]:
        if not self.kept_share:
            return
        place = ("kept_share",)
        if not self.can_keep_load:
            taken = f' Your own variable "{KEPT}" needs another name.' * (KEPT in self.variables)
            yield Notice(
                "For a failed member to keep a load, give the modes of redundant members a Strength, and take it off "
                f"the load in the formulas, as in R1 - (S - {KEPT}) / n.{taken}",
                place,
            )
        elif self.dependence == "independent":
            yield Notice(
                "A failed member keeps the strength that it was drawn with, which needs correlated modes.", place
            )
        elif max(map(len, self.formulas.values())) > MAX_LENGTH:
            yield Notice(f"The members' strengths make a formula longer than {MAX_LENGTH} characters.", place)

    def _load_faults(self) -> Iterator[Notice]:
        if self.load is None:
            return
        if self.load not in self.variables:
            yield Notice(f'There is no variable "{self.load}".{suggestion(self.load, self.variables)}', ("load",))
        elif not any(self.load in parse(mode.g).names for mode in self.modes if mode.g):
            yield Notice(f'No formula g uses "{self.load}".', ("load",))

    def _strength_faults(self, index: int, strength: str) -> Iterator[Notice]:
        place = ("modes", index, "strength")
        try:
            parse(strength).require(self.variables)
        except FormulaError as error:
            yield Notice(str(error), place)
            return
        for name in (name for name in parse(strength).names if isinstance(self.variables[name], tuple)):
            yield Notice(
                f'A strength stays as it was when the member failed, so it cannot use the list "{name}".', place
            )

    def _mode_faults(self) -> Iterator[Notice]:
        known = [*self.variables, *[KEPT] * any(mode.strength for mode in self.modes)]
        for index, mode in enumerate(self.modes):
            if mode.strength is not None:
                yield from self._strength_faults(index, mode.strength)
            values: dict[Place, object] = {("modes", index, "pf"): mode.pf, ("modes", index, "beta"): mode.beta}
            if mode.g is not None:
                try:
                    parse(mode.g).require(known)
                except FormulaError as error:
                    yield Notice(str(error), ("modes", index, "g"))
                else:
                    values = {("variables", name): self.variables.get(name) for name in parse(mode.g).names}
            most = self.most_lost(mode)
            for place, value in values.items():
                if isinstance(value, tuple) and len(value) <= most:
                    message = f"This list needs a value for each number of lost members from 0 to {most}"
                    yield Notice(f"{message}, and has {len(value)}.", place)
