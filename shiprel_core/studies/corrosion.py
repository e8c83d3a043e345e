"""A design as it corrodes over the years."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import Any, ClassVar, Literal

import numpy as np

from shiprel_core.analyses.base import Kind
from shiprel_core.analyses.common.target import Targeted, period_text
from shiprel_core.analyses.metrics import METRICS
from shiprel_core.errors import Notice
from shiprel_core.formatting import exact, fixed, listed
from shiprel_core.monitor import Monitor
from shiprel_core.report.blocks import Block, Headline, Judgement, Paragraph, Verdict, all_met
from shiprel_core.report.figures import Series, XYChart
from shiprel_core.schema.analysis import Analysis
from shiprel_core.schema.fields import Number, Spec, Text, Whole, choice, field, quantity
from shiprel_core.studies import charts
from shiprel_core.studies.entropies import entropy_warnings
from shiprel_core.studies.executors import Workers
from shiprel_core.studies.inputs import applied
from shiprel_core.studies.judging import spared_checks
from shiprel_core.studies.limits import Bound
from shiprel_core.studies.points import Point, designer_of
from shiprel_core.studies.result import StudyResult, gap_warnings, solve_points, with_limits
from shiprel_core.studies.starting import usual_results
from shiprel_core.studies.study import DesignStudy


class Corrosion(Targeted, DesignStudy):
    NEEDS_ONE_OF: ClassVar[tuple[str, ...]] = ("pf",)

    kind: Literal["corrosion"]
    years: Whole = quantity("Service life", "", "years", 1, 100, "The last age to work out.", 25)
    coating_life: Number = quantity("Coating life", "", "years", 0, 100, "Nothing is lost until then.", 5.0)
    rate: Number = quantity("Loss a year", "", "mm", 0, 1e6, "From each thickness, both its sides together.", 0.1)
    wasting: tuple[Text, ...] = field(
        Spec(
            "names",
            "Inputs that waste",
            "They shrink by the loss, in their own unit. Separate them by ;",
            blank="all steel",
        ),
        (),
    )
    index: Literal["beta", "beta_mode"] = choice(
        "Target applies to",
        {"beta": "β of the whole", "beta_mode": "The weakest mode"},
        "Which index is watched.",
        "beta",
    )
    target_beta: Number = quantity(
        "Target index", "beta_T", "", -10, 30, "The year in which it is crossed is found.", 2.0
    )

    @cached_property
    def changes(self) -> dict[str, int]:
        """The inputs that grow (1) or shrink (-1) by the loss."""
        if self.wasting:
            return dict.fromkeys(self.wasting, -1)
        by_place = {each.places[0]: key for key, each in reversed(self.inputs.items()) if not each.places[1:]}
        return {by_place[place]: sense for place, sense in self.hooks.corroding(self.design).items()}

    def loss(self, age: float) -> float:
        return self.rate * max(0.0, age - self.coating_life)

    def aged(self, age: float) -> dict[str, float]:
        return {
            key: float(f"{self.inputs[key].size + sense * self.loss(age):.10g}") for key, sense in self.changes.items()
        }

    def own_faults(self) -> Iterator[Notice]:
        yield from super().own_faults()
        yield from self.metric_faults(self.index, ("index",))
        for key in self.wasting:
            yield from self.input_faults(key, ("wasting",))
            if key in self.inputs and self.inputs[key].spec.sizes:
                yield Notice(f"{self.inputs[key].label} comes from a catalogue and cannot waste.", ("wasting",))
        if not self.changes:
            yield Notice("This kind of analysis has no steel of its own. Name the inputs that waste.", ("wasting",))


@dataclass(frozen=True, eq=False)
class CorrosionResult(StudyResult):
    inputs: Corrosion

    @property
    def crossing(self) -> float | None:
        """The age at which the index first falls below the target, between the two years about it."""
        study = self.inputs
        betas = [point.number(study.index) for point in self.points]
        if betas[0] < study.target_beta:
            return 0.0
        for age, (before, after) in enumerate(pairwise(betas)):
            if after < study.target_beta <= before:
                return age + ((before - study.target_beta) / (before - after) if math.isfinite(before - after) else 1)
        return None

    @property
    def crossing_text(self) -> str:
        if (age := self.crossing) is not None:
            return f"after {fixed(age, 1)} years" if age else "from the start"
        last = next((age for age, point in enumerate(self.points) if point.reason), len(self.points)) - 1
        return f"not in {last} years" if last > 0 else "not known"

    @cached_property
    def charts(self) -> list[XYChart]:
        study = self.inputs
        ages = charts.Scale("Age, years", [float(age) for age in range(len(self.points))], 0.0)
        target = Series("dashed", ages.places[[0, -1]], np.full(2, study.target_beta), "target", "collapse")
        keys = dict.fromkeys((study.index, *study.results))
        return [charts.curve(ages, self.points, self.present, key, [target] * (key == study.index)) for key in keys]

    def design_data(self, point: Point) -> dict[str, Any]:
        return applied(self.designer.inputs, self.designer.base, self.inputs.aged(point.number("age")))

    @property
    def period_years(self) -> float | None:
        """That of the analysis, at each age."""
        return self.present.years

    def _least(self) -> tuple[int, float | None, bool | None]:
        """Return the age of the least index, that index, and whether every age meets the target."""
        betas = [point.number(self.inputs.index) for point in self.points]
        known = [age for age, beta in enumerate(betas) if not math.isnan(beta)]
        age = min(reversed(known), key=betas.__getitem__, default=0)
        met = (None if point.provisional else self.aim.met(point.number(self.inputs.index)) for point in self.points)
        return age, betas[age] if known else None, all_met(met)

    def judgement(self) -> Judgement:
        age, beta, met = self._least()
        governs = f"{METRICS[self.inputs.index].label} at {age} years: {self.aim.text(beta)}"
        if self.crossing is not None:
            governs += f"; below it {self.crossing_text}"
        elif gap := next(((age, point) for age, point in enumerate(self.points) if point.reason), None):
            lacking = "not worked out" if gap[1].pending else "no answer"
            governs += f"; {lacking} at {gap[0]} years. {gap[1].reason}"
        period = period_text(self.period_years) + (", at each age" if self.period_years else "")
        left_out = (
            "pitting and uneven wastage",
            "loads that change with age",
            "repairs",
            *spared_checks(self.inputs.design),
        )
        return Judgement(met, governs, period, left_out)

    def verdicts(self) -> list[Verdict]:
        _, beta, met = self._least()
        return [replace(self.aim.line(f"Least β in {self.inputs.years} years", beta), met=met), *super().verdicts()[:2]]

    def headlines(self) -> list[Headline]:
        study, meaning = self.inputs, "Between two years, by linear interpolation."
        ends = [fixed(point.metrics.get(study.index)) for point in (self.points[0], self.points[-1])]
        return [
            Headline("", self.crossing_text, f"Below β {study.target_beta:g}", meaning),
            Headline("", ends[0], "β when new", METRICS[study.index].label),
            Headline("", ends[1], f"β at {study.years} years", METRICS[study.index].label),
        ]

    def set_up(self) -> Iterator[Block]:
        study = self.inputs
        names = listed([study.inputs[key].label for key in study.changes], 8)
        yield Paragraph(
            f"After a coating life of {exact(study.coating_life)} years the loss is {exact(study.rate)} a year. "
            f"It acts on {names}."
        )
        yield Paragraph(
            "The loads and all else stay as they are, so each result is that of the structure at one age, "
            "not a sum over its life."
        )

    def findings(self) -> Iterator[Block]:
        yield Paragraph(
            f"{METRICS[self.inputs.index].label} is below the target of {self.aim.beta:g}: {self.crossing_text}."
        )

    def data(self) -> dict[str, Any]:
        return super().data() | {"crossing_age": self.crossing}


def run(study: Corrosion, monitor: Monitor) -> CorrosionResult:
    changed = {key: study.inputs[key] for key in study.changes}
    designer = replace(
        designer_of(study.design, changed, (), study.wanted_metrics(), study.weight),
        wasting=tuple(key for key, sense in study.changes.items() if sense < 0),
    )
    # The years of the coating's life are one design.
    varied = {study.loss(age): study.aged(age) for age in range(study.years + 1)}
    bounds = [Bound(study.index, METRICS[study.index].label, 1, study.target_beta)]
    cautions = list(map(Notice, study.hooks.cautions(study.design)))

    def result(found: list[Point]) -> CorrosionResult:
        by_loss = dict(zip(varied, with_limits(found, bounds), strict=True))
        ages = [{"age": float(age), "loss": study.loss(age)} for age in range(study.years + 1)]
        points = [replace(by_loss[values["loss"]], values=values) for values in ages]
        notices = (*gap_warnings(points), *entropy_warnings(points, study.results), *cautions)
        return CorrosionResult(study, notices, designer, {"age": "Age, years", "loss": "Loss"}, points, points[0])

    def show(points: list[Point]) -> None:
        if monitor.preview is not None:
            monitor.preview(result(points))

    with Workers() as workers:
        designs = list(varied.values())
        return result(solve_points(study, designer, designs, workers, monitor, show if monitor.preview else None))


def _new(design: Analysis) -> dict[str, Any]:
    return {"kind": "corrosion", "name": "Corrosion", "analysis": design.name, "results": usual_results(design)}


KIND = Kind(Corrosion, run, _new)
