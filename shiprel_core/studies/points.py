"""One design of a study: from the varied values through its ties to its results."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

import numpy as np

from shiprel_core.analyses.base import Result, analysis_data, check_analysis, load_kind
from shiprel_core.analyses.common.target import Aim
from shiprel_core.analyses.metrics import leading_metrics
from shiprel_core.errors import AnalysisError, InputError, Shortfall
from shiprel_core.monitor import Monitor
from shiprel_core.reliability.formula import parse
from shiprel_core.reliability.program import Program
from shiprel_core.report.blocks import Judgement
from shiprel_core.schema.analysis import Analysis
from shiprel_core.studies.inputs import Input, Value, applied
from shiprel_core.studies.study import Tie, constants_of

_TIE_TOLERANCE, _TIE_ROUNDS = 1e-9, 30
TO_COME, NOT_REACHED = "Still to come.", "Cancelled before it was reached."
PROVISIONAL = "Provisional: by FORM, not yet simulated."
# The keys of a point's `margins`.
TARGET, RULE = "β against the target", "rule usage"


@dataclass(frozen=True)
class Point:
    """`values` are the varied and the tied inputs. With a `reason` it is a gap; `broken` names limits.

    `years` is the period that its Pf covers. `met` tells whether it meets all that its analysis asks, which may be
    nothing; `margins` are the numbers behind that, and `judged` the words, which the points of a batch lack.
    `modes` name the failure modes behind its entropies. A `provisional` one has the numbers of a quicker method.
    """

    values: Mapping[str, Value]
    metrics: Mapping[str, float | None] = field(default_factory=dict)
    reason: str = ""
    broken: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    years: float | None = None
    met: bool | None = None
    margins: Mapping[str, float] = field(default_factory=dict)
    judged: Judgement | None = None
    modes: tuple[str, ...] = ()
    provisional: bool = False

    @property
    def pending(self) -> bool:
        """Whether it has not been worked out at all, as against having no answer."""
        return self.reason in (TO_COME, NOT_REACHED)

    @property
    def feasible(self) -> bool:
        return not self.reason and not self.broken

    def number(self, key: str) -> float:
        """A result or an input; NaN if it has no number."""
        value = self.metrics.get(key, self.values.get(key, self.margins.get(key)))
        return float(value) if isinstance(value, int | float) else math.nan


@dataclass(frozen=True)
class Designer:
    """All that is needed to work out points, in a form that can be sent to another process."""

    base: dict[str, Any]
    inputs: Mapping[str, Input]
    ties: tuple[Tie, ...]
    metrics: tuple[str, ...]
    weight: str | None
    wasting: tuple[str, ...] = ()  # inputs that must keep their sign
    is_screening: bool = False

    @property
    def screening(self) -> "Designer | None":
        """The designer of provisional points, if the analysis has a quicker method than its own."""
        quicker = load_kind(self.base["kind"]).inputs.IN_SCREENING
        if all(self.base.get(key) == value for key, value in quicker.items()):
            return None
        return replace(self, base=self.base | quicker, is_screening=True)

    def data(self, point: Point) -> dict[str, Any]:
        """The analysis of a point, as it would be saved."""
        return applied(self.inputs, self.base, point.values)

    def evaluate(self, task: Sequence[Mapping[str, Value]], monitor: Monitor) -> list[Point]:
        """Return the point of each set of varied values, with the numbers and the verdict of its own page."""
        kind, monitor = load_kind(self.base["kind"]), Monitor(cancel=monitor.cancel)
        lean = {key: value for key, value in (self.base | kind.inputs.IN_STUDIES).items() if value is not None}
        kept: dict[str, float] = {
            tie.keep: kind.studied.quantities[tie.keep](check_analysis(lean)) for tie in self.ties if not tie.formula
        }
        points: list[Point] = []
        designs = {}
        for varied in task:
            monitor.check()
            values = {**varied, **self.by_formula(varied)}
            try:
                self._check_left(values)
                designs[len(points)] = self._settled(lean, values, kept)
                points.append(Point(values))
            except InputError as error:
                points.append(Point(values, reason=error.notices[0].message))
        for (index, design), result in zip(
            designs.items(), kind.run_many(list(designs.values()), monitor), strict=True
        ):
            try:
                if isinstance(result, AnalysisError):
                    raise result
                points[index] = self._solved(points[index], design, result, monitor)
            except AnalysisError as error:
                points[index] = replace(points[index], reason=str(error))
        return points

    def _solved(self, point: Point, design: Analysis, result: Result, monitor: Monitor) -> Point:
        metrics = {key: self.weight_of(design) if key == "weight" else result.metric(key) for key in self.metrics}
        # What is not met shows in the limits that the point breaks.
        warnings = tuple(notice.message for notice in result.notices if not isinstance(notice, Shortfall))
        needed = leading_metrics(self.metrics)[-1]
        lacking = " ".join(warnings[:1]) or f"It has no {'Pf' if needed == 'pf' else needed}."
        reason = "" if metrics[needed] is not None else lacking
        point = replace(point, metrics=metrics, reason=reason, warnings=warnings, years=result.period_years)
        system = getattr(result, "system", None)
        modes = () if system is None else tuple(mode.name for mode in system.first.modes)
        return self._with_verdict(replace(point, modes=modes, provisional=self.is_screening), result, monitor)

    def _with_verdict(self, point: Point, result: Result, monitor: Monitor) -> Point:
        kind = load_kind(self.base["kind"])
        hooks = kind.studied
        if hooks.settled is not None:
            stated = {key: self.base.get(key) for key in kind.inputs.IN_STUDIES}
            result = hooks.settled(result, stated, partial(self._whole, point, monitor))
        numbers = hooks.margins(result) if hooks.margins else (point.metrics.get("beta"), point.metrics.get("usage"))
        margins = {key: value for key, value in zip((TARGET, RULE), numbers, strict=True) if value is not None}
        judged = replace(result.standing or Judgement(None, "No target", no_target=True), remedy=None)
        return replace(point, met=True if judged.word == "NO TARGET" else judged.met, margins=margins, judged=judged)

    def _whole(self, point: Point, monitor: Monitor) -> Result:
        return load_kind(self.base["kind"]).run(check_analysis(self.data(point)), monitor)

    def at_once(self, design: Analysis, task: Sequence[Mapping[str, Value]]) -> list[Point] | None:
        """All points as one batch of arrays, if the kind can do that for these inputs."""
        batch = load_kind(design.kind).studied.batch
        if batch is None or self.wasting or not task[0] or any(not tie.formula for tie in self.ties):
            return None
        columns: dict[str, Any] = {key: np.array([each[key] for each in task]) for key in task[0]}
        columns |= self.by_formula(columns)
        found = batch(design, {place: values for key, values in columns.items() for place in self.inputs[key].places})
        if found is None:
            return None
        metrics, reasons = found
        if self.weight is not None:
            metrics["weight"] = _value_of(self.weight, constants_of(design) | columns)
        names, keys = list(columns), list(self.metrics)
        rows = zip(
            *(
                np.broadcast_to(each, len(task)).tolist()
                for each in (*columns.values(), *(metrics[key] for key in keys))
            ),
            strict=True,
        )
        aim, points = Aim.of(design, getattr(design, "period_years", None)), []
        for row, reason, beta in zip(rows, reasons, metrics["beta"].tolist(), strict=True):
            values = dict(zip(names, row, strict=False))
            own = {} if reason else dict(zip(keys, row[len(names) :], strict=True))
            met = True if aim.beta is None else aim.met(beta)
            points.append(Point(values, own, reason, years=aim.years, met=met, margins={TARGET: beta}))
        return points

    def _check_left(self, values: Mapping[str, Value]) -> None:
        for key in self.wasting:
            if key in values and float(values[key]) * float(self.inputs[key].value) <= 0:
                raise InputError(f"{self.inputs[key].label} has wasted away.")

    def by_formula(self, varied: Mapping[str, Any]) -> dict[str, Any]:
        names = {f"x{i}": value for i, value in enumerate(varied.values(), 1)}
        return {tie.input: _value_of(tie.formula, names) for tie in self.ties if tie.formula and varied}

    def weight_of(self, design: Analysis) -> float:
        if self.weight is not None:
            return float(_value_of(self.weight, constants_of(design)))
        return load_kind(design.kind).studied.quantities["weight"](design)

    def _settled(self, lean: dict[str, Any], values: dict[str, Value], kept: Mapping[str, float]) -> Analysis:
        """The design once each input that gives way has found its value, which is added to `values`."""
        quantities = load_kind(lean["kind"]).studied.quantities
        ties = [tie for tie in self.ties if not tie.formula and values]
        values |= {tie.input: self.inputs[tie.input].value for tie in ties}
        design = check_analysis(applied(self.inputs, lean, values))
        for _ in range(_TIE_ROUNDS):
            off = next(
                (tie for tie in ties if abs(quantities[tie.keep](design) / kept[tie.keep] - 1) > _TIE_TOLERANCE), None
            )
            if off is None:
                return design
            now, found = float(values[off.input]), quantities[off.keep](design)
            step = 1e-4 * (abs(now) or 1.0)
            probe = check_analysis(applied(self.inputs, lean, values | {off.input: now + step}))
            if (slope := (quantities[off.keep](probe) - found) / step) == 0:
                raise InputError(f"{self.inputs[off.input].label} does not change the {off.keep}.")
            values[off.input] = float(f"{now + (kept[off.keep] - found) / slope:.11g}")
            design = check_analysis(applied(self.inputs, lean, values))
        raise InputError("The ties cannot all be kept.")


def designer_of(
    design: Analysis, inputs: Mapping[str, Input], ties: Sequence[Tie], metrics: Sequence[str], weight: str | None
) -> Designer:
    every = tuple(dict.fromkeys([*leading_metrics(load_kind(design.kind).studied.metrics(design)), *metrics]))
    return Designer(analysis_data(design), inputs, tuple(ties), every, weight)


def _value_of(formula: str, names: Mapping[str, Any]) -> Any:
    value = Program(parse(formula), (), names).value(())
    return value if np.ndim(value) else float(value)
