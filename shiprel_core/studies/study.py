"""What all studies are given: the design, the inputs that give way, and the limits."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from typing import Any, ClassVar, Literal

from pydantic import Field, model_validator

from shiprel_core.analyses.base import StudyHooks, load_kind
from shiprel_core.analyses.metrics import METRICS, ON_REQUEST, leading_metrics
from shiprel_core.errors import Notice, Place, suggestion
from shiprel_core.reliability.formula import FormulaError, parse
from shiprel_core.schema.analysis import Analysis
from shiprel_core.schema.fields import Flag, Number, Record, Spec, Text, choice, field, flag, part, quantity, text
from shiprel_core.studies.former_names import former_inputs
from shiprel_core.studies.inputs import Input, Value, inputs_of

KEPT = {"area": "Constant section area", "width": "Constant total width", "formula": "A formula"}
METRIC_LABELS = {key: metric.label for key, metric in METRICS.items()}


def input_field(label: str, help: str) -> Any:
    """Its choices are the inputs of the design, which the page fills in."""
    return field(Spec("choice", label, help))


class Range(Record):
    input: Text = input_field("Input", "What is varied.")
    start: Number = quantity("From", "", "", None, None, "For a bulb flat, the least height in mm.")
    stop: Number = quantity("To", "", "", None, None, "For a bulb flat, the greatest height in mm.")


class Tie(Record):
    input: Text = input_field("Gives way", "The input that follows the others.")
    keep: Literal["area", "width", "formula"] = choice("To keep", KEPT, "What it keeps true.", "formula")
    formula: Text | None = text(
        "Formula", "Its value, from x1, x2 and so on: the varied inputs in their order.", None, blank="–"
    )


class Limit(Record):
    of: Text = input_field("Limit on", "A result, or an input that gives way.")
    least: Number | None = quantity("At least", "", "", None, None, "", blank="–")
    most: Number | None = quantity("At most", "", "", None, None, "", blank="–")


class Study(Analysis):
    """`designs` are the analyses that it names. They are filled in when it is checked, and never saved."""

    CHECKED: ClassVar[tuple[str, ...]] = ("designs",)
    NEEDS_ONE_OF: ClassVar[tuple[str, ...]] = ("pf",)

    designs: tuple[Any, ...] = Field((), exclude=True)
    note: Text = text("Note", "A few words for the report.", "", blank="for the report")
    weight: Text | None = text(
        "Weight formula",
        "For an analysis with no weight of its own: its weight in kg, from its constants.",
        None,
        blank="its own",
    )

    def design_faults(self, name: str, place: Place) -> Iterator[Notice]:
        names = [design.name for design in self.designs]
        if names.count(name) > 1:
            yield Notice(f'More than one analysis is called "{name}". Rename one.', place)
        elif name not in names:
            yield Notice(f'There is no analysis "{name}", or its input needs mending.{suggestion(name, names)}', place)
        elif not set(self.NEEDS_ONE_OF).intersection(self.metric_keys(self.designs[names.index(name)])):
            yield Notice(f'"{name}" has no Pf. {self._way_to_a_pf(self.designs[names.index(name)])}', place)
        elif self.weight is not None:
            try:
                parse(self.weight).require(constants_of(self.designs[names.index(name)]))
            except FormulaError as error:
                yield Notice(str(error), ("weight",))

    def _way_to_a_pf(self, design: Analysis) -> str:
        if "usage" in self.metric_keys(design):
            return "Make one of its inputs random."
        return "Study the hull girder or the panel of its ship."

    def metric_keys(self, design: Analysis) -> tuple[str, ...]:
        hooks = load_kind(design.kind).studied
        weighed = self.weight is not None or ("weight" in hooks.quantities and hooks.weighed(design))
        return ("weight",) * weighed + tuple(hooks.metrics(design))


def constants_of(design: Analysis) -> dict[str, float]:
    return {name: value for name, value in dict(getattr(design, "variables", {})).items() if isinstance(value, float)}


class DesignStudy(Study):
    """A study of one analysis."""

    NEEDS_ONE_OF: ClassVar[tuple[str, ...]] = ("pf", "usage")

    analysis: Text = input_field("Analysis", "The design that is studied.")
    results: tuple[Text, ...] = field(Spec("names", "Results to plot", choices=tuple(METRIC_LABELS.items())), ("beta",))

    @model_validator(mode="before")
    @classmethod
    def _with_results(cls, data: Any) -> Any:
        """Let the usage be what is plotted by default, for a design that has no β."""
        if not isinstance(data, Mapping) or "results" in data or not data.get("designs"):
            return data
        design = data["designs"][0]
        leading = leading_metrics(load_kind(design.kind).studied.metrics(design))
        return data if "beta" in leading else {**data, "results": leading}

    @property
    def design(self) -> Analysis:
        found: Analysis = next(design for design in self.designs if design.name == self.analysis)
        return found

    @property
    def hooks(self) -> StudyHooks:
        return load_kind(self.design.kind).studied

    @cached_property
    def inputs(self) -> dict[str, Input]:
        """What can be varied, under its present name and under that of format 1."""
        present = inputs_of(self.design)
        return present | former_inputs(self.design, present)

    def faults(self) -> Iterator[Notice]:
        faults = list(self.design_faults(self.analysis, ("analysis",)))
        yield from faults or self.own_faults()

    def wanted_metrics(self, *asked: str) -> list[str]:
        """Return the results to work out. Those that are slow or many are left out unless they are asked for."""
        named, known = {*asked, *self.results}, self.metric_keys(self.design)
        return [key for key in known if key in named or not (key in ON_REQUEST or key.startswith("redundancy_"))]

    def own_faults(self) -> Iterator[Notice]:
        """Once the design is known."""
        for key in self.results:
            yield from self.metric_faults(key, ("results",))

    def metric_faults(self, key: str, place: Place) -> Iterator[Notice]:
        if key not in (known := self.metric_keys(self.design)):
            advice = " Give a weight formula." if key == "weight" else suggestion(key, known)
            yield Notice(f'This analysis has no result "{key}".{advice}', place)

    def input_faults(self, key: str, place: Place) -> Iterator[Notice]:
        if key not in self.inputs:
            yield Notice(f'"{self.analysis}" has no input "{key}".{suggestion(key, self.inputs)}', place)


class RangeStudy(DesignStudy):
    """A study that varies inputs over ranges."""

    no_less_reliable: Flag = flag(
        "No less reliable than now",
        "Beside the analysis's own target, which always counts, β must reach that of the present design.",
        True,
    )
    no_heavier: Flag = flag("No heavier than now", "It counts only if the analysis has a weight.", False)
    ties: tuple[Tie, ...] = part("Ties", ())
    limits: tuple[Limit, ...] = part("Limits", ())

    @cached_property
    def grids(self) -> dict[str, list[Value]]:
        """The values of each varied input."""
        raise NotImplementedError

    def wanted_metrics(self, *asked: str) -> list[str]:
        return super().wanted_metrics(*asked, *(limit.of for limit in self.limits))

    @property
    def compared_metrics(self) -> list[str]:
        """The results by which the user has asked to set the designs against each other."""
        return [*self.results, *(limit.of for limit in self.limits if limit.of in METRICS)]

    def range_faults(self, ranges: Sequence[Range]) -> Iterator[Notice]:
        taken: set[Place] = set()
        changed: list[tuple[str, int, Range | Tie]] = [("vary", i, each) for i, each in enumerate(ranges)]
        for key, index, each in changed + [("ties", i, tie) for i, tie in enumerate(self.ties)]:
            yield from self.input_faults(each.input, (key, index, "input"))
            if (own := self.inputs.get(each.input)) is None:
                continue
            if taken.intersection(own.places):
                yield Notice(f"{own.label} is changed twice.", (key, index, "input"))
            taken.update(own.places)
            if isinstance(each, Tie):
                yield from self._tie_faults(each, own, ranges, (key, index))
            elif not own.spec.sizes and not 1e-12 < abs(each.stop - each.start) < 1e15:
                yield Notice("The two ends of the range must differ, by less than 1e15.", (key, index, "stop"))
            elif own.spec.sizes and not own.catalogue(each.start, each.stop):
                sizes = [size for _, size in own.spec.sizes]
                message = f"The catalogue has nothing in this range; it runs from {min(sizes):g} to {max(sizes):g}."
                yield Notice(message, (key, index, "start"))
        for index, limit in enumerate(self.limits):
            if limit.of not in (tie.input for tie in self.ties):
                yield from self.metric_faults(limit.of, ("limits", index, "of"))
            if limit.least is None and limit.most is None:
                yield Notice("A limit needs a least or a greatest value.", ("limits", index, "least"))

    def _tie_faults(self, tie: Tie, own: Input, ranges: Sequence[Range], place: Place) -> Iterator[Notice]:
        if own.spec.sizes:
            yield Notice("An input from a catalogue cannot give way, as it changes in steps.", (*place, "input"))
        elif (tie.keep == "formula") != (tie.formula is not None):
            yield Notice("Give a formula, or choose what to keep constant; not both.", (*place, "formula"))
        elif tie.formula is None and tie.keep not in self.hooks.quantities:
            yield Notice(f"This kind of analysis has no {tie.keep}. Use a formula.", (*place, "keep"))
        elif tie.formula is not None:
            numeric = [
                i
                for i, each in enumerate(ranges, 1)
                if each.input in self.inputs and not self.inputs[each.input].spec.sizes
            ]
            try:
                parse(tie.formula).require(f"x{i}" for i in numeric)
            except FormulaError as error:
                yield Notice(f"{error} The varied numbers are x1, x2 and so on.", (*place, "formula"))
