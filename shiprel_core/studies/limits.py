"""The limits that a design must keep."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from shiprel_core.analyses.common.target import Aim
from shiprel_core.analyses.metrics import METRICS, leading_metrics
from shiprel_core.errors import AnalysisError
from shiprel_core.formatting import number
from shiprel_core.studies.points import RULE, TARGET, Point
from shiprel_core.studies.study import RangeStudy

_TOLERANCE = 1e-7  # relative; it lets the present design, and one of its exact weight, pass
_ROUNDING = 1e-12
_UNMEASURED = 0.01  # the shortfall that stands for a verdict with no number behind it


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

    def missed_by(self, point: Point) -> str:
        """Return how far a point that breaks it lies from it."""
        if math.isnan(own := point.number(self.key)):
            return "has no value of it"
        return (
            f"has {number(own)}, which is {number(abs(own - self.value), 3)} too {'low' if self.sense > 0 else 'high'}"
        )


@dataclass(frozen=True)
class Demand(Bound):
    """The analysis's own target, or its rule. The verdict decides, and the number tells by how much."""

    def shortfall(self, point: Point) -> float:
        share = self.sense * (self.value - point.number(self.key)) / (abs(self.value) or 1.0)
        return min(share, 1e3) if point.met is not True and share > _ROUNDING else 0.0


@dataclass(frozen=True)
class Remainder(Demand):
    """Whatever else keeps a verdict from being MET, where the `measured` demands are kept."""

    measured: tuple[Demand, ...] = ()

    @property
    def text(self) -> str:
        return self.label

    def shortfall(self, point: Point) -> float:
        return 0.0 if point.met is True or any(each.shortfall(point) for each in self.measured) else _UNMEASURED

    def missed_by(self, point: Point) -> str:
        return "is NOT KNOWN" if point.judged is None else f"is {point.judged.word}: {point.judged.governs.rstrip('.')}"


def demands_of(study: RangeStudy, present: Point) -> list[Bound]:
    """Return what the analysis itself asks of every design."""
    if present.judged is not None and present.judged.word == "NO TARGET":
        return []
    measured = []
    if (target := Aim.of(study.design, present.years).beta) is not None:
        measured.append(Demand(TARGET, "the target β", 1, target))
    if RULE in present.margins or present.judged is None:
        measured.append(Demand(RULE, "the rule's usage", -1, 1.0))
    return [*measured, Remainder("", "the analysis's verdict MET", 1, 1.0, tuple(measured))]


def bounds_of(study: RangeStudy, present: Point) -> list[Bound]:
    """Return the study's own limits, and then the demands of its analysis."""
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
    return [*bounds, *demands_of(study, present)]


def judged(point: Point, bounds: Sequence[Bound]) -> Point:
    broken = tuple(bound.text for bound in bounds if not point.reason and bound.shortfall(point))
    return point if broken == point.broken else replace(point, broken=broken)


def total_shortfall(point: Point, bounds: Sequence[Bound]) -> float:
    """Return how far a point is from feasible, as the sum of its shares."""
    return sum(bound.shortfall(point) for bound in bounds)


def what_binds(points: Sequence[Point], bounds: Sequence[Bound]) -> str:
    """Why none of the points is feasible."""
    solved = [point for point in points if not point.reason]
    if not solved:
        return "No design has an answer." + "".join(f" The first says: {point.reason}" for point in points[:1])

    def nearest(bound: Bound, among: Sequence[Point]) -> str:
        return f"{bound.text} (the nearest {bound.missed_by(min(among, key=bound.shortfall))})"

    if never := [bound for bound in bounds if all(map(bound.shortfall, solved))]:
        return f"No design is feasible: none keeps {'; '.join(nearest(bound, solved) for bound in never)}."
    closest = min(solved, key=lambda point: total_shortfall(point, bounds))
    missed = "; ".join(nearest(bound, [closest]) for bound in bounds if bound.shortfall(closest))
    return f"No design is feasible: each limit can be kept, but not all at once. The closest design misses {missed}."
