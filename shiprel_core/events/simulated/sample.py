"""One round of the simulation: weighted points, and what became of the structure at each."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.random import Generator

from shiprel_core.arrays import Array, Flags
from shiprel_core.events.correlated.points import Points
from shiprel_core.events.simulated.cascade import COLLAPSE, INTACT, TRANSITIVE, Step, follow
from shiprel_core.events.simulated.density import NOMINAL_SHARE, SETS
from shiprel_core.events.simulated.source import Logic, Modes
from shiprel_core.events.survival import FirstFailure
from shiprel_core.monitor import Monitor

# Student's for SETS sets, at 97.5 %. The rounds stop once the scatter looks small, which favours one that is so by
# chance, and that brings the confidence down to about 95 %.
_QUANTILE = 2.49
_OF_ROOTS = 1e-3  # the most that a probability errs by finding roots and inverting distributions
_CELLS_AT_ONCE = 400_000
LEAST_BLOCK = 4096  # points, that are always followed together
_NEGLIGIBLE = 0.1  # of what one sample adds to Pf on average
# Rough nanoseconds: for a level of a block, for a member of a sample on a level, and for a node of a diagram.
_STEP_WORK, _MEMBER_WORK, _NODE_WORK = 300_000, 100, 6


@dataclass(frozen=True, eq=False)
class Sample:
    """`first_logs` is ln(1 - pf) of each mode at each point with no member lost. There is a step for each level.

    A fault tree has one step, whose transitive mass is that of the damaged structures that still work.
    """

    points: Points
    first_logs: Array
    steps: tuple[Step, ...]
    undefined: Flags
    work: float
    can_collapse: bool

    @property
    def count(self) -> int:
        """Of points."""
        return len(self.points.weights)

    @cached_property
    def collapse(self) -> Array:
        """What each point adds to Pf."""
        total = np.zeros(self.count)
        for step in self.steps:
            total[step.samples] += step.masses[COLLAPSE]
        return total

    @cached_property
    def survival(self) -> Array:
        """What each point adds to R."""
        total = np.zeros(self.count)
        for step in self.steps:
            total[step.samples] += step.masses[INTACT]
        return total if len(self.steps) > 1 else total + self.steps[0].masses[TRANSITIVE]

    @cached_property
    def by_set(self) -> Array:
        """Each set's estimate of the three outcomes on each level, indexed by level, outcome and set.

        What passes on from level 1 is exact given the points, and the later levels are scaled to hold just that. The
        greater of their intact and their collapse takes up the difference, so that a rare one keeps its accuracy.
        """
        sums = np.array(
            [
                [np.bincount(step.samples * SETS // self.count, row, SETS) * SETS for row in step.masses]
                for step in self.steps
            ]
        )
        if len(sums) > 1:
            ends = sums[1:, [INTACT, COLLAPSE]].sum(axis=0)
            mean = ends.mean(axis=1, keepdims=True)
            taking = (mean / (mean.max() or 1)) ** 2
            taking /= taking.sum() or 1
            # Set by set this is a sum, so that its mean is that of scaling the means.
            change = (sums[0, TRANSITIVE] - ends.sum(axis=0)) * taking
            for outcome, total, own in zip((INTACT, COLLAPSE), mean.ravel(), change, strict=True):
                sums[1:, outcome] += sums[1:, outcome].mean(axis=1, keepdims=True) / (total or 1) * own
            later = np.cumsum((sums[:, INTACT] + sums[:, COLLAPSE])[:0:-1], axis=0)[::-1]
            sums[1:, TRANSITIVE] = np.vstack([later[1:], np.zeros(SETS)])
        return sums

    @property
    def pf(self) -> float:
        """Over all levels."""
        return float(self.by_set[:, COLLAPSE].sum(axis=0).mean())

    @property
    def pf_error(self) -> float:
        """The half-width of its 95 % interval. If no collapse was found, the nominal points give a bound."""
        if self.pf == 0:
            sampled = len(self.points.shared) > 0 or len(self.steps) > 1
            return -math.log(0.05) / (NOMINAL_SHARE * self.count) if sampled and self.can_collapse else 0.0
        return math.hypot(error_among(self.by_set[:, COLLAPSE].sum(axis=0)), _OF_ROOTS * min(self.pf, 1 - self.pf))

    @property
    def first_failure(self) -> FirstFailure:
        """How a first failure ends, in a system with functional levels."""
        survived = self.by_set[1:, INTACT].sum(axis=0)
        return FirstFailure(max(0.0, float(survived.mean())), min(1.0, self.pf), error_among(survived), self.pf_error)

    @property
    def relative_error(self) -> float:
        """Of Pf, or of R where that is the less and has the digits."""
        return self.pf_error / max(min(self.pf, 1 - self.pf), 1e-3 * self.pf) if self.pf > 0 else math.inf

    def split(self, points: Points) -> list["Sample"]:
        """Return the samples that it is made of, if it has these points several times over."""
        count, parts = len(points.weights), []
        for first in range(0, self.count, count):
            own = np.s_[first : first + count]
            steps = (step.between(first, first + count) for step in self.steps)
            reached, work = tuple(step for step in steps if step.samples.size), self.work * count / self.count
            parts.append(Sample(points, self.first_logs[:, own], reached, self.undefined[own], work, self.can_collapse))
        return parts

    def pf_over(self, other: "Sample") -> tuple[float, float]:
        """Return its Pf over that of another system at the same points, with the relative error of that ratio."""
        own, theirs = (each.by_set[:, COLLAPSE].sum(axis=0) for each in (self, other))
        ratio = self.pf / other.pf
        return ratio, error_among(own - ratio * theirs) / self.pf


def error_among(estimates: Array) -> float:
    """Return the half-width of the 95 % interval of the mean of the sets' estimates."""
    scale = float(np.abs(estimates).max()) or 1.0
    return _QUANTILE * scale * float((estimates / scale).std(ddof=1)) / math.sqrt(SETS)


def take_sample(
    modes: Modes,
    logic: Logic,
    points: Points,
    pushes: Array,
    random: Generator,
    monitor: Monitor,
    expected_pf: float = 0.0,
    blur: float = 0.0,
) -> Sample:
    """Follow the structure at each point, in blocks of bounded memory."""
    count, mode_count = len(points.weights), len(logic.owners)
    first_logs, undefined = np.empty((mode_count, count)), np.zeros(count, dtype=bool)
    blocks: list[Sequence[Step]] = []
    work, block = 0.0, min(16_384, max(LEAST_BLOCK, _CELLS_AT_ONCE // mode_count))
    for start in range(0, count, block):
        monitor.tick(start / count)
        span = np.s_[start : start + block]
        structures, weights = modes.at(points.shared[:, span], blur), points.weights[span]
        logs = structures.log_survival(np.arange(len(weights)), logic.start(len(weights)))
        if logic.diagram is None:
            negligible = _NEGLIGIBLE * expected_pf / count
            steps = follow(structures, logic, logs, weights, pushes, negligible, modes.persistent, random)
            work += sum(_STEP_WORK + _MEMBER_WORK * (step.lost.size + len(step.samples)) for step in steps)
        else:
            fails, holds = -np.expm1(logs), np.exp(logs)
            fails[list(logic.failed)], holds[list(logic.failed)] = 1.0, 0.0
            steps = [Step.only(logic.diagram.probabilities(fails, holds) * weights)]
            work += logic.diagram.size * (2000 + _NODE_WORK * len(weights))
        blocks.append([replace(step, samples=step.samples + start) for step in steps])
        first_logs[:, span], undefined[span] = logs, structures.undefined[0] >= 0
        work += structures.work
    levels = range(max(map(len, blocks)))
    joined = tuple(Step.joined([steps[level] for steps in blocks if level < len(steps)]) for level in levels)
    return Sample(points, first_logs, joined, undefined, work, logic.can_collapse)
