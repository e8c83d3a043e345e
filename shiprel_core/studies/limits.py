"""The limits that a design must keep."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from shiprel_core.analyses.metrics import METRICS, leading_metrics
from shiprel_core.errors import AnalysisError
from shiprel_core.formatting import number
from shiprel_core.studies.points import Point
from shiprel_core.studies.study import RangeStudy

_TOLERANCE = 1e-7  # relative; it lets the present design, and one of its exact weight, pass


@dataclass(frozen=True)
class Bound:
    """`sense` is 1 for a least value and -1 for a greatest."""

    key: str
    label: str
    sense: int
    value: float

    @property
    def text(self) -> str:
        return f"{self.label} {'≥' if self.sense > 0 else '≤'} {number(self.value)}"

    def shortfall(self, point: Point) -> float:
        """As a share of the limit; 0 if it is kept."""
        if (own := point.number(self.key)) == self.value:
            return 0.0
        share = self.sense * (self.value - own) / (abs(self.value) or 1.0)
        return 1e3 if math.isnan(share) else min(share, 1e3) if share > _TOLERANCE else 0.0


def bounds_of(study: RangeStudy, present: Point) -> list[Bound]:
    safety = leading_metrics(study.metric_keys(study.design))[0]
    wanted = [(safety, METRICS[safety].better)] * study.no_less_reliable + [("weight", -1)] * (
        study.no_heavier and "weight" in study.metric_keys(study.design)
    )
    if wanted and present.reason:
        raise AnalysisError(f"The limits refer to the present design, which has no answer. {present.reason}")
    bounds = [Bound(key, METRICS[key].label, sense, present.number(key)) for key, sense in wanted]
    for limit in study.limits:
        label = (
            METRICS[limit.of].label
            if limit.of in present.metrics or limit.of not in study.inputs
            else study.inputs[limit.of].title
        )
        bounds += [
            Bound(limit.of, label, sense, value)
            for sense, value in ((1, limit.least), (-1, limit.most))
            if value is not None
        ]
    return bounds


def judged(point: Point, bounds: Sequence[Bound]) -> Point:
    broken = tuple(bound.text for bound in bounds if not point.reason and bound.shortfall(point))
    return replace(point, broken=broken) if broken else point


def what_binds(points: Sequence[Point], bounds: Sequence[Bound]) -> str:
    """Why none of the points is feasible."""
    solved = [point for point in points if not point.reason]
    if not solved:
        return "No design has an answer." + "".join(f" The first says: {point.reason}" for point in points[:1])

    def nearest(bound: Bound, among: Sequence[Point]) -> str:
        return f"{bound.text} (the nearest has {number(min(among, key=bound.shortfall).number(bound.key))})"

    if never := [bound for bound in bounds if all(map(bound.shortfall, solved))]:
        return f"No design is feasible: none keeps {'; '.join(nearest(bound, solved) for bound in never)}."
    closest = min(solved, key=lambda point: sum(bound.shortfall(point) for bound in bounds))
    missed = "; ".join(nearest(bound, [closest]) for bound in bounds if bound.shortfall(closest))
    return f"No design is feasible: each limit can be kept, but not all at once. The closest design misses {missed}."
