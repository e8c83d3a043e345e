"""What a simulation finds."""

import math
from dataclasses import dataclass, field, replace

import numpy as np
from scipy.special import betaincinv, ndtri

from shiprel_core.arrays import Array
from shiprel_core.reliability.margin import Margin

DEFAULT_SEED = 1
# A g that is undefined with more than this share of the probability sought leaves no answer.
UNDEFINED_LIMIT = 0.01


@dataclass(frozen=True)
class Tally:
    """Sums over the samples of one or more blocks. `example` holds variables at which g is undefined."""

    count: int = 0
    total: float = 0.0
    squares: float = 0.0
    undefined: float = 0.0
    example: tuple[float, ...] = ()
    evaluations: int = 0  # where a sample takes many

    @classmethod
    def of(cls, scores: Array, margins: Array, u: Array, margin: Margin) -> "Tally":
        undefined = np.flatnonzero(margins == -np.inf)
        example = tuple(map(float, margin.limit_state.physical(u[:, undefined[0]]))) if undefined.size else ()
        return cls(
            len(scores), float(scores.sum()), float((scores * scores).sum()), float(scores[undefined].sum()), example
        )

    def __add__(self, other: "Tally") -> "Tally":
        sums = (self.total + other.total, self.squares + other.squares, self.undefined + other.undefined)
        return Tally(
            self.count + other.count, *sums, self.example or other.example, self.evaluations + other.evaluations
        )

    @property
    def mean(self) -> float:
        return self.total / self.count

    @property
    def cov(self) -> float:
        """Of the mean."""
        if self.total == 0 or self.count < 2:
            return math.inf
        return math.sqrt(max(0.0, self.squares / self.total / self.mean - 1) / (self.count - 1))


@dataclass(frozen=True)
class Stage:
    """The estimate of the event sought after so many samples, with its 95 % confidence interval."""

    samples: int
    p: float
    low: float
    high: float


def counted_stage(hits: float, samples: int) -> Stage:
    """With Clopper and Pearson's interval. With no hit, its upper end is the one-sided 95 % bound."""
    if hits == 0:
        return Stage(samples, 0.0, 0.0, -math.expm1(math.log(0.05) / samples))
    high = float(betaincinv(hits + 1, samples - hits, 0.975)) if hits < samples else 1.0
    return Stage(samples, hits / samples, float(betaincinv(hits, samples - hits + 1, 0.025)), high)


def averaged_stage(p: float, cov: float, samples: int, quantile: float = 1.96) -> Stage:
    """With an interval that is symmetric on a logarithmic scale. With no hit nothing bounds it."""
    if p == 0 or math.isinf(cov):
        return Stage(samples, p, 0.0, 1.0)
    factor = math.exp(quantile * math.sqrt(math.log1p(cov * cov)))
    return Stage(samples, min(1.0, p), min(1.0, p / factor), min(1.0, p * factor))


@dataclass(frozen=True, eq=False)
class Estimate:
    """`stages` and `sought_cov` are of the event that was sought; the properties are of failure.

    If the event was never seen there is no pf, only an interval. `points` are some of the samples.
    """

    method: str
    seed: int
    flipped: bool
    stages: tuple[Stage, ...]
    sought_cov: float
    undefined_share: float = 0.0
    example: tuple[float, ...] = ()
    points: Array | None = field(default=None, repr=False)

    @property
    def sought(self) -> float:
        return self.stages[-1].p

    @property
    def samples(self) -> int:
        return self.stages[-1].samples

    @property
    def pf(self) -> float | None:
        return None if self.sought == 0 else 1 - self.sought if self.flipped else self.sought

    @property
    def beta(self) -> float | None:
        return None if self.sought == 0 else float(ndtri(self.sought)) * (1 if self.flipped else -1)

    @property
    def cov(self) -> float | None:
        return self.sought_cov * self.sought / self.pf if self.pf else None

    @property
    def interval(self) -> tuple[float, float]:
        last = self.stages[-1]
        return (1 - last.high, 1 - last.low) if self.flipped else (last.low, last.high)

    def plus(self, other: "Estimate") -> "Estimate":
        """Return this estimate with that of another, disjoint part of the event added as a last stage."""
        if other.sought == 0:
            return self
        parts = [each for each in (self, other) if each.sought > 0]
        p = sum(each.sought for each in parts)
        below = math.hypot(*(each.sought - each.stages[-1].low for each in parts))
        above = math.hypot(*(each.stages[-1].high - each.sought for each in parts))
        last = Stage(self.samples + other.samples, min(1.0, p), max(0.0, p - below), min(1.0, p + above))
        return replace(
            self,
            stages=(*self.stages, last),
            sought_cov=math.hypot(*(each.sought_cov * each.sought / p for each in parts)),
            undefined_share=sum(each.undefined_share * each.sought / p for each in parts),
            example=self.example or other.example,
        )
