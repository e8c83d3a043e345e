"""The best design within limits, and the Pareto front of those that were tried."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Literal

import numpy as np

from shiprel_core.analyses.base import Kind
from shiprel_core.analyses.metrics import METRICS, leading_metrics
from shiprel_core.errors import Cancelled, Notice, Shortfall
from shiprel_core.formatting import count
from shiprel_core.monitor import Monitor
from shiprel_core.report.blocks import Block, Headline, Judgement, Paragraph, Table, Verdict
from shiprel_core.report.figures import XYChart
from shiprel_core.schema.analysis import Analysis, seed_field
from shiprel_core.schema.fields import Flag, Number, Text, Whole, choice, flag, part, quantity
from shiprel_core.studies import charts
from shiprel_core.studies.executors import Workers
from shiprel_core.studies.inputs import Value
from shiprel_core.studies.judging import judge_design, verdict_line
from shiprel_core.studies.limits import bounds_of, what_binds
from shiprel_core.studies.points import Point, designer_of
from shiprel_core.studies.result import NOT_REACHED, StudyResult, gap_warnings, solve_points, with_limits
from shiprel_core.studies.search import Cell, pareto_front, search
from shiprel_core.studies.starting import first_range, usual_results
from shiprel_core.studies.study import Range, RangeStudy

GOALS = {
    key: f"{'Greatest' if m.better > 0 else 'Least'} {m.label[0].lower()}{m.label[1:]}".removesuffix(", bits")
    for key, m in METRICS.items()
}
MOST_INPUTS = 20
_INFEASIBLE, _NO_ANSWER = 1e12, 1e18
_PRINTED_FRONT = 30


class SearchRange(Range):
    step: Number | None = quantity(
        "Step",
        "",
        "",
        None,
        None,
        "By default 0.5 mm for a thickness, else about a hundredth of the range.",
        above=0,
        blank="usual",
    )


class Optimisation(RangeStudy):
    kind: Literal["optimise"]
    goal: Text = choice("Goal", GOALS, "The result to make as good as the limits allow.")
    no_heavier: Flag = flag("No heavier than now", "It counts only if the analysis has a weight.", True)
    evaluations: Whole = quantity(
        "Designs to try", "", "", 30, 20_000, "If there are no more designs than this, all are tried.", 400
    )
    seed: Whole = seed_field()
    vary: tuple[SearchRange, ...] = part("Varied inputs")

    @cached_property
    def grids(self) -> dict[str, list[Value]]:
        return {each.input: self.inputs[each.input].stepped(each.start, each.stop, each.step) for each in self.vary}

    def own_faults(self) -> Iterator[Notice]:
        faults = [*super().own_faults(), *self.metric_faults(self.goal, ("goal",)), *self.range_faults(self.vary)]
        yield from faults
        if not 1 <= len(self.vary) <= MOST_INPUTS:
            yield Notice(f"An optimisation varies from 1 to {MOST_INPUTS} inputs.", ("vary",))
        for index, values in enumerate(() if faults else self.grids.values()):
            if not 0 < len(values) <= 100_000:
                yield Notice("The range must hold from 1 to 100 000 multiples of the step.", ("vary", index, "step"))


@dataclass(frozen=True, eq=False)
class OptimisationResult(StudyResult):
    """`chosen` is the best feasible design, if there is one. `best_judged` is its verdict as an analysis."""

    inputs: Optimisation
    exhaustive: bool = False
    cancelled: bool = False
    best_judged: Judgement | None = None

    @property
    def partial(self) -> bool:
        return self.cancelled

    @property
    def answered(self) -> bool:
        return self.chosen is not None

    @property
    def criteria(self) -> list[str]:
        redundancy = self.inputs.goal if self.inputs.goal.startswith("redundancy_") else "redundancy"
        keys = [key for key in ("weight", "usage", "beta", "robustness", redundancy) if key in self.designer.metrics]
        return [
            key for key in keys if np.ptp(np.nan_to_num(charts.values_of([self.present, *self.points], key)).round(6))
        ]

    @property
    def shown_metrics(self) -> list[str]:
        return [self.inputs.goal, *self.criteria, *self._leading]

    @property
    def _leading(self) -> tuple[str, ...]:
        return leading_metrics(self.designer.metrics)

    @cached_property
    def front(self) -> list[int]:
        solved, keys = (
            [i for i, point in enumerate(self.points) if not point.reason],
            self.criteria or self._leading[:1],
        )
        values = np.array([[METRICS[key].better * self.points[i].number(key) for key in keys] for i in solved])
        return [solved[row] for row in pareto_front(np.nan_to_num(values, nan=-1e300))] if solved else []

    @cached_property
    def charts(self) -> list[XYChart]:
        marked = {"present design": self.present} | ({} if self.chosen is None else {"best": self.points[self.chosen]})
        across, *others = self.criteria or self._leading[:1]
        pairs = [(across, key) for key in sorted(others, key=lambda key: key != self.inputs.goal)]
        if across == "weight" and self.inputs.goal in others[1:]:
            pairs.append((self._leading[0], self.inputs.goal))
        pairs = pairs or [(self._leading[0], self._leading[-1])]
        return [charts.cloud(self.points, self.front, marked, x, y) for x, y in pairs]

    def headlines(self) -> list[Headline]:
        goal = METRICS[self.inputs.goal]
        best = "none" if self.chosen is None else goal.show(self.points[self.chosen].metrics[self.inputs.goal])
        now = goal.show(self.present.metrics.get(self.inputs.goal))
        return [
            Headline("", best, f"Best: {goal.label}", "Of the feasible designs."),
            Headline("", now, "Present", "Of the design as it is."),
            *super().headlines(),
        ]

    def judgement(self) -> Judgement:
        """The best design must keep the study's limits, and also meet the target of its analysis."""
        untried = () if self.exhaustive else ("the designs that the search did not try",)
        if (best := self.best_judged) is not None:
            met = True if best.no_target and self.bounds else best.met
            lead = "The best design keeps the study's limits." if self.bounds else "The best design is found."
            if met is False:
                lead = "The best design misses what its analysis asks."
            no_target, left_out = best.no_target and not self.bounds, (*untried, *best.unchecked)
            return replace(best, met=met, governs=f"{lead} {best.governs}", unchecked=left_out, no_target=no_target)
        if self.cancelled:
            return Judgement(None, "The search was cancelled", unchecked=untried)
        if any(point.feasible for point in self.points):
            return Judgement(None, "No feasible design has a value of the goal", unchecked=untried)
        is_solved = any(not point.reason for point in self.points)
        return Judgement(False if is_solved else None, what_binds(self.points, self.bounds), unchecked=untried)

    def verdicts(self) -> list[Verdict]:
        return [*super().verdicts(), verdict_line("The limits, and the best design's target", self.judgement())]

    def set_up(self) -> Iterator[Block]:
        yield Paragraph(f"The goal is the {GOALS[self.inputs.goal][0].lower()}{GOALS[self.inputs.goal][1:]}.")
        yield from super().set_up()
        if not self.exhaustive:
            yield Paragraph(f"The search is by differential evolution, with seed {self.inputs.seed}.")

    def findings(self) -> Iterator[Block]:
        total = count(math.prod(map(len, self.inputs.grids.values())))
        tried = f"The search tried {len(self.points)} of {total} designs, so a better one may exist."
        yield Paragraph(f"All {total} designs were tried." if self.exhaustive else tried)
        if self.chosen is not None:
            table = self.against_present(self.points[self.chosen])
            changes = {
                word: "; ".join(f"{row[0]} from {row[1]} to {row[2]}" for row in table.rows if row[3] == word)
                for word in ("gained", "paid")
            }
            yield Paragraph(f"Gained: {changes['gained'] or 'nothing'}.")
            yield Paragraph(f"Paid: {changes['paid'] or 'nothing'}.")

    def summary(self) -> Iterator[Block]:
        yield from self.findings()
        if self.chosen is not None:
            yield self.against_present(self.points[self.chosen])
        yield self.printed_rows()

    def chapter(self) -> Iterator[Block]:
        yield from super().chapter()
        if self.chosen is not None:
            table = self.against_present(self.points[self.chosen])
            yield Table(table.columns, table.rows, "The best design against the present one")

    def printed_rows(self) -> Table:
        goal = self.inputs.goal
        ranked = sorted(
            self.front, key=lambda i: (not self.points[i].feasible, -METRICS[goal].better * self.points[i].number(goal))
        )
        some = f", the first {_PRINTED_FRONT} of {len(ranked)}" * (len(ranked) > _PRINTED_FRONT)
        return self.table(ranked[:_PRINTED_FRONT], f"The Pareto front of the designs tried{some}")

    def rows(self) -> list[dict[str, Any]]:
        front = set(self.front)
        return [row | {"pareto": index in front} for index, row in enumerate(super().rows())]

    def data(self) -> dict[str, Any]:
        data = super().data()
        return data | {
            "best": None if self.chosen is None else data["rows"][self.chosen],
            "exhaustive": self.exhaustive,
        }


def run(study: Optimisation, monitor: Monitor) -> OptimisationResult:
    grids, goal = study.grids, study.goal
    changed = {key: study.inputs[key] for key in (*grids, *(tie.input for tie in study.ties))}
    designer = designer_of(study.design, changed, study.ties, study.wanted_metrics(goal), study.weight)
    present = designer.evaluate([{}], monitor)[0]
    bounds = bounds_of(study, present)
    points: list[Point] = []

    def cost_of(point: Point) -> float:
        """Any feasible design is better than any other."""
        if point.reason or math.isnan(point.number(goal)):
            return _NO_ANSWER
        if point.broken:
            return _INFEASIBLE * (1 + sum(bound.shortfall(point) for bound in bounds))
        return min(max(-METRICS[goal].better * point.number(goal), -_INFEASIBLE / 2), _INFEASIBLE / 2)

    def cost(cells: list[Cell]) -> list[float]:
        varied = [{key: grids[key][index] for key, index in zip(grids, cell, strict=True)} for cell in cells]
        part = monitor.part(len(points) / budget, (len(points) + len(cells)) / budget)
        found = with_limits(solve_points(study, designer, varied, workers, part), bounds)
        points.extend(point for point in found if point.reason != NOT_REACHED)
        monitor.check()
        return list(map(cost_of, found))

    sizes = [len(values) for values in grids.values()]
    budget, start = (
        min(study.evaluations, math.prod(sizes)),
        tuple(_nearest(grids[key], changed[key].value) for key in grids),
    )
    exhaustive, cancelled = False, False
    with Workers(budget // study.hooks.batch_size(study.design)) as workers:
        try:
            exhaustive = search(sizes, cost, start, budget, study.seed)
        except Cancelled:
            if not points:
                raise
            cancelled = True
    safety = leading_metrics(designer.metrics)[0]
    safer = METRICS[safety].better
    best = min(range(len(points)), key=lambda index: (cost_of(points[index]), -safer * points[index].number(safety)))
    feasible = cost_of(points[best]) < _INFEASIBLE
    notices = [*gap_warnings(points), *map(Notice, study.hooks.cautions(study.design))]
    judged = None
    if feasible and not cancelled:
        try:
            judged = judge_design(designer.data(points[best]), monitor)
        except Cancelled:
            cancelled = True
    if cancelled:
        notices.insert(0, Notice(f"The search was cancelled after {len(points)} of {budget} designs."))
    if not any(point.feasible for point in points):
        notices.insert(0, Shortfall(what_binds(points, bounds), ("limits",)))
    elif not feasible:
        notices.insert(0, Notice(f"No feasible design has a value of {METRICS[goal].label}.", ("goal",)))
    elif points[best].number("beta") < present.number("beta") - 1e-6:
        notices.insert(0, Notice("The best design is less reliable than the present one.", ("no_less_reliable",)))
    headings = {key: each.title for key, each in changed.items()}
    return OptimisationResult(
        study,
        tuple(notices),
        designer,
        headings,
        points,
        present,
        bounds,
        best if feasible else None,
        exhaustive,
        cancelled,
        judged,
    )


def _nearest(values: list[Value], present: Value) -> int:
    if isinstance(present, str):
        return values.index(present) if present in values else len(values) // 2
    return int(np.argmin(np.abs(np.array(values, dtype=float) - present)))


def _new(design: Analysis) -> dict[str, Any]:
    usual = usual_results(design)
    goal = "robustness" if "robustness" in usual else usual[0]
    return {
        "kind": "optimise",
        "name": "Optimisation",
        "analysis": design.name,
        "goal": goal,
        "results": usual[:1],
        "vary": [first_range(design)],
    }


KIND = Kind(Optimisation, run, _new)
