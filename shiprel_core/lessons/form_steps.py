"""FORM's search in two variables, one iteration at a time."""

from dataclasses import dataclass

import numpy as np

from shiprel_core.analyses.limit_state.result import LimitStateResult
from shiprel_core.arrays import Array
from shiprel_core.formatting import fixed, number
from shiprel_core.reliability.form import Status, form
from shiprel_core.report.figures import Axis, Series, XYChart

_MOST_STEPS = 20


@dataclass(frozen=True, eq=False)
class FormStep:
    """One iteration of the search."""

    index: int
    u: Array
    g: float
    gradient: Array
    status: Status
    refused: bool  # the search did not move

    @property
    def distance(self) -> float:
        """From the origin of the standard normal space."""
        return float(np.linalg.norm(self.u))

    @property
    def text(self) -> str:
        """The iteration in words."""
        place = f"u = ({fixed(self.u[0])}, {fixed(self.u[1])}), distance {fixed(self.distance, 3)}"
        if self.status is Status.CONVERGED:
            return f"Step {self.index}: {place}. This is the design point."
        if self.refused:
            return f"Step {self.index} would be no better, so the search stays and tries half of it."
        return f"Step {self.index}: {place}, g = {number(self.g, 3)}."


def form_steps(result: LimitStateResult) -> list[FormStep]:
    """From the start on; none unless there are two random variables. The engine's search is stopped after each."""
    state = result.state
    steps: list[FormStep] = []
    for index in range(_MOST_STEPS + 1 if len(state.names) == 2 else 0):
        found = form(state, iterations=index)
        u, status = found.u[:, 0], Status(found.status[0])
        with np.errstate(all="ignore"):
            g, gradient = state.value_and_gradient(u)
        steps.append(FormStep(index, u, float(g), gradient, status, bool(steps) and np.array_equal(u, steps[-1].u)))
        if status is not Status.EXHAUSTED:
            break
    return steps


def steps_chart(result: LimitStateResult, steps: list[FormStep]) -> XYChart:
    """The path up to the last of these steps, and the line that stands in for g = 0 there."""
    space, last = result.charts["slice"], steps[-1]
    path = np.array([step.u for step in steps]).T
    series = [each for each in space.series if each.style in ("area", "line")] if isinstance(space, XYChart) else []
    goal = np.array(list(result.points.nearest.u.values()) or [0.0, 0.0])
    reach = max(2.0, float(np.abs(goal).max()) / 2 + 1)
    if 0 < (slope := float(np.linalg.norm(last.gradient))) < np.inf:
        normal = last.gradient / slope
        line = (last.u - last.g / slope * normal)[:, None] + np.outer([-normal[1], normal[0]], [-9 * reach, 9 * reach])
        series.append(Series("dashed", line[0], line[1], "linearised", "plain"))
    series += [
        Series("line", path[0], path[1]),
        Series("rings", path[0], path[1]),
        Series("marks", path[0, -1:], path[1, -1:]),
    ]
    x, y = (
        Axis(f"u of {name}", limits=(middle - reach, middle + reach))
        for name, middle in zip(result.state.names, (goal / 2).tolist(), strict=True)
    )
    return XYChart("The search for the design point", x, y, tuple(series), square=True)
