"""From a search by a quicker method to designs with the numbers of the analysis's own."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from shiprel_core.studies.limits import Bound, Demand, judged
from shiprel_core.studies.points import TARGET, Point

_DOUBT = 0.02  # of β: how far a corrected index may still lie below the simulated one
_MOST_CANDIDATES = 30
_OF_THE_FRONT = 5  # designs that are confirmed beside the candidates for the best


@dataclass
class Correction:
    """What takes the provisional numbers of a design to its own, as the last design with both had it."""

    bounds: Sequence[Bound]
    shifts: dict[str, float] = field(default_factory=dict)
    factors: dict[str, float] = field(default_factory=dict)

    def learn(self, provisional: Point, own: Point) -> None:
        """Take the differences of the indices, and the ratios of the probabilities, from one design."""
        for key in (*own.metrics, TARGET):
            before, after = provisional.number(key), own.number(key)
            if not math.isfinite(after - before):
                continue
            if key.startswith("pf"):
                self.factors[key] = after / before if before else 1.0
            elif key.startswith("beta") or key == TARGET:
                self.shifts[key] = after - before

    def hoped(self, point: Point) -> Point:
        """Return a point as it is expected, but with the benefit of the doubt about its limits."""
        return replace(self.expected(point), broken=self.expected(point, _DOUBT).broken)

    def expected(self, point: Point, doubt: float = 0.0) -> Point:
        """Return a provisional point as it should turn out, with its indices raised by any `doubt`."""
        if point.reason:
            return point
        point = replace(point, metrics=self._moved(point.metrics, doubt), margins=self._moved(point.margins, doubt))
        # The corrected numbers decide, but a verdict that was not known stays so.
        unmet = replace(point, met=None)
        is_short = any(type(bound) is Demand and bound.shortfall(unmet) for bound in self.bounds)
        return judged(replace(point, met=False if is_short else None if point.met is None else True), self.bounds)

    def _moved(self, numbers: Mapping[str, float | None], doubt: float) -> dict[str, float]:
        moved = {key: math.nan if value is None else value for key, value in numbers.items()}
        for key in moved.keys() & self.shifts.keys():
            moved[key] += self.shifts[key] + doubt
        for key in moved.keys() & self.factors.keys():
            moved[key] *= self.factors[key] * math.exp(-3 * doubt)  # ln Pf falls by about 3 for each unit of β
        return moved


def candidates(points: Sequence[Point], correction: Correction, cost_of: Callable[[Point], float]) -> Iterator[int]:
    """Yield each provisional point that may beat the best confirmed one, the most promising first.

    The caller confirms a point, and puts it in its place, before it asks for the next. If none may be feasible,
    the nearest is enough to tell which limit binds.
    """
    for done in range(_MOST_CANDIDATES):
        hopes = {index: correction.hoped(point) for index, point in enumerate(points) if point.provisional}
        best = min((cost_of(point) for point in points if not point.provisional), default=math.inf)
        index = min(hopes, key=lambda each: cost_of(hopes[each]), default=None)
        if index is None or cost_of(hopes[index]) >= best or (done and not hopes[index].feasible):
            return
        yield index


def spread_over(front: Sequence[int]) -> list[int]:
    """Return a few designs from end to end of a front, which is in the order of its first criterion."""
    last = len(front) - 1
    return list(dict.fromkeys(front[round(last * i / (_OF_THE_FRONT - 1))] for i in range(_OF_THE_FRONT) if front))
