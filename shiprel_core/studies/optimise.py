"""The search for the best design within limits."""

import math
import time
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from shiprel_core.analyses.base import Kind, load_kind
from shiprel_core.analyses.metrics import METRICS, leading_metrics
from shiprel_core.errors import Cancelled, Notice, Shortfall
from shiprel_core.monitor import Monitor
from shiprel_core.schema.analysis import Analysis
from shiprel_core.studies.entropies import entropy_warnings
from shiprel_core.studies.executors import Workers
from shiprel_core.studies.inputs import Value
from shiprel_core.studies.judging import judge_design
from shiprel_core.studies.limits import Demand, bounds_of, judged, total_shortfall, what_binds
from shiprel_core.studies.optimum import Optimisation, OptimisationResult
from shiprel_core.studies.points import Point, designer_of
from shiprel_core.studies.result import PREVIEW_SECONDS, gap_warnings, solve_points, with_limits
from shiprel_core.studies.screening import Correction, candidates, spread_over
from shiprel_core.studies.search import Cell, search
from shiprel_core.studies.starting import first_range, sizing_range, usual_results

_INFEASIBLE, _NO_ANSWER = 1e12, 1e18


class _Search:
    """One optimisation as it goes. If the analysis has a quicker method, the search uses that and then confirms."""

    def __init__(self, study: Optimisation, monitor: Monitor) -> None:
        self.study, self.monitor = study, monitor
        self.changed = {key: study.inputs[key] for key in (*study.grids, *(tie.input for tie in study.ties))}
        metrics = study.wanted_metrics(study.goal)
        self.designer = designer_of(study.design, self.changed, study.ties, metrics, study.weight)
        self.present = self.designer.evaluate([{}], monitor)[0]
        self.bounds = bounds_of(study, self.present)
        self.cautions = list(map(Notice, study.hooks.cautions(study.design)))
        self.sizes = [len(values) for values in study.grids.values()]
        self.budget = min(study.evaluations, math.prod(self.sizes))
        self.screening, self.correction = self.designer.screening, Correction(self.bounds)
        self.points: list[Point] = []
        self.exhaustive, self._shown = False, time.monotonic()

    def cost_of(self, point: Point) -> float:
        """Any feasible design is better than any other."""
        if point.reason or math.isnan(point.number(self.study.goal)):
            return _NO_ANSWER
        if point.broken:
            return _INFEASIBLE * (1 + total_shortfall(point, self.bounds))
        return self._goal_cost(point)

    def _goal_cost(self, point: Point) -> float:
        goal = self.study.goal
        return min(max(-METRICS[goal].sought * point.number(goal), -_INFEASIBLE / 2), _INFEASIBLE / 2)

    def explore(self, workers: Workers) -> None:
        """Try as many designs as the budget allows."""
        study, grids = self.study, self.study.grids
        monitor = self.monitor.part(0, 1 if self.screening is None else 0.5)
        if self.screening is not None:
            self.correction.learn(self.screening.evaluate([{}], monitor)[0], self.present)

        def costs(cells: list[Cell]) -> list[float]:
            varied = [{key: grids[key][index] for key, index in zip(grids, cell, strict=True)} for cell in cells]
            part = monitor.part(len(self.points) / self.budget, (len(self.points) + len(cells)) / self.budget)
            found = solve_points(study, self.screening or self.designer, varied, workers, part, self._show)
            self.points += with_limits([point for point in found if not point.pending], self.bounds)
            monitor.check()
            self._show([])
            return [self.cost_of(self._expected(point)) for point in self.points[-len(cells) :]]

        start = tuple(_nearest(grids[key], self.changed[key].value) for key in grids)
        self.exhaustive = search(self.sizes, costs, start, self.budget, study.seed)

    def _expected(self, point: Point) -> Point:
        return self.correction.expected(point) if point.provisional else point

    def confirm(self, workers: Workers) -> None:
        """Solve the provisional designs that matter by the analysis's own method."""
        for done, index in enumerate(candidates(self.points, self.correction, self.cost_of)):
            self.monitor.tick(0.5 + 0.3 * done / (done + 3))
            provisional = self.points[index]
            self._take(index, self.designer.evaluate([self._varied(index)], self.monitor)[0])
            self.correction.learn(provisional, self.points[index])
        front = self._built([self._expected(point) for point in self.points], (), None).front
        further = [index for index in spread_over(front) if self.points[index].provisional]
        tasks = [[self._varied(index)] for index in further]
        for task, found in workers.map(self.designer.evaluate, tasks, self.monitor.part(0.8, 1)):
            self._take(further[task], found[0])

    def _varied(self, index: int) -> Mapping[str, Value]:
        return {key: self.points[index].values[key] for key in self.study.grids}

    def _take(self, index: int, point: Point) -> None:
        self.points[index] = judged(point, self.bounds)
        self._show([])

    def _show(self, further: list[Point]) -> None:
        if self.monitor.preview is not None and time.monotonic() - self._shown > PREVIEW_SECONDS:
            done = with_limits([point for point in further if not point.pending], self.bounds)
            self.monitor.preview(self.result([*self.points, *done], "The search has tried"))
            self._shown = time.monotonic()

    def _best(self, points: Sequence[Point], *, is_finished: bool) -> int | None:
        """Of equals, the safer. A design that was confirmed comes before any that is only expected to be feasible."""
        safety = leading_metrics(self.designer.metrics)[0]
        valued = [i for i, point in enumerate(points) if self.cost_of(point) < _NO_ANSWER]
        allowed = [i for i in valued if points[i].feasible and not points[i].provisional]
        allowed = allowed or [i for i in valued if self._expected(points[i]).feasible]
        if not allowed and is_finished and self.study.no_less_reliable and self.present.met is not True:
            # The study asks to improve on a design that is itself not met, and that much can still be answered.
            own = [bound for bound in self.bounds if not isinstance(bound, Demand)]
            allowed = [i for i in valued if not total_shortfall(points[i], own)]
        return min(
            allowed,
            key=lambda i: (self._goal_cost(points[i]), -METRICS[safety].better * points[i].number(safety)),
            default=None,
        )

    def result(self, tried: Sequence[Point], unfinished: str = "") -> OptimisationResult:
        """Return what the designs so far come to. `unfinished` opens the warning that says so."""
        study = self.study
        points = [point for point in tried if not point.provisional]
        if unfinished and not any(point.feasible for point in points):
            points = list(tried)
        best = self._best(points, is_finished=not unfinished)
        notices = [Notice(f"{unfinished} {len(tried)} of {self.budget} designs.")] * bool(unfinished)
        if not any(point.feasible for point in points):
            notices += [Shortfall(what_binds(points, self.bounds), ("limits",))] * (not unfinished)
        elif best is None and not unfinished:
            notices.append(Notice(f"No feasible design has a value of {METRICS[study.goal].label}.", ("goal",)))
        elif best is not None and points[best].number("beta") < self.present.number("beta") - 1e-6:
            has_target = any(isinstance(bound, Demand) for bound in self.bounds)
            message = "The best design is less reliable than the present one" + ", but is met" * has_target
            notices.append(Notice(f"{message}.", ("no_less_reliable",)))
        compared = [study.goal, *study.compared_metrics]
        notices += [*gap_warnings(points), *entropy_warnings(points, compared), *self.cautions]
        is_judged = best is not None and not points[best].provisional
        return replace(
            self._built(points, notices, best),
            unfinished=bool(unfinished),
            best_judged=points[best].judged if best is not None and is_judged else None,
            screened=0 if self.screening is None else len(tried),
        )

    def _built(self, points: Sequence[Point], notices: Sequence[Notice], best: int | None) -> OptimisationResult:
        headings = {key: each.title for key, each in self.changed.items()}
        return OptimisationResult(
            self.study,
            tuple(notices),
            self.designer,
            headings,
            points,
            self.present,
            self.bounds,
            best,
            self.exhaustive,
        )


def run(study: Optimisation, monitor: Monitor) -> OptimisationResult:
    """Return the best design. If the search is cancelled, it is the best so far."""
    searching = _Search(study, monitor)
    try:
        with Workers(searching.budget // study.hooks.batch_size(study.design)) as workers:
            searching.explore(workers)
            if searching.screening is not None:
                searching.confirm(workers)
        result = searching.result(searching.points)
        if result.chosen is None or searching.screening is not None:
            return result
        return replace(result, best_judged=judge_design(result.design_data(result.points[result.chosen]), monitor))
    except Cancelled:
        if not searching.points:
            raise
        return searching.result(searching.points, "The search was cancelled after")


def _nearest(values: list[Value], present: Value) -> int:
    if isinstance(present, str):
        return values.index(present) if present in values else len(values) // 2
    return int(np.argmin(np.abs(np.array(values, dtype=float) - present)))


def _new(design: Analysis) -> dict[str, Any]:
    """The lightest design that is met. With no weight to save, the safest."""
    hooks, safety = load_kind(design.kind).studied, usual_results(design)[0]
    is_weighed = "weight" in hooks.quantities and hooks.weighed(design)
    return {
        "kind": "optimise",
        "name": "Optimisation",
        "analysis": design.name,
        "goal": "weight" if is_weighed else safety,
        "results": [safety],
        "no_less_reliable": not is_weighed,
        "no_heavier": False,
        "vary": [sizing_range(design) if is_weighed else first_range(design)],
    }


KIND = Kind(Optimisation, run, _new)
