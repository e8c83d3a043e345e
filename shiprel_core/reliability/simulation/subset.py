"""Subset simulation (Au and Beck), with adaptive conditional sampling in standard normal space.

The formula for the variance of one run is known to be too low, so the interval comes from the spread of
independent runs.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray
from scipy.special import stdtrit

from shiprel_core.arrays import Array
from shiprel_core.monitor import Monitor
from shiprel_core.reliability.margin import Margin
from shiprel_core.reliability.simulation.blocks import Plan, block_size, run_blocks
from shiprel_core.reliability.simulation.estimate import Estimate, Tally, averaged_stage
from shiprel_core.reliability.simulation.plateaus import without_plateaus

MOST_LEVELS = 40
_CHAIN = 10  # a level keeps one sample in so many, and each grows into a chain of this length
_FEWEST_RUNS = 10
_USUAL_LEVELS = 5


@dataclass(frozen=True, eq=False)
class Descent:
    """One run. `u` and `margins` are those of its last level; `p` is 0 if that did not reach the event."""

    p: float
    u: Array
    margins: Array
    samples: int

    @property
    def failures(self) -> Array:
        """The points of the last level that lie in the event."""
        return self.u[:, self.margins <= 0]


def descend(margin: Margin, random: Generator, count: int, monitor: Monitor) -> Descent:
    chains = max(2, count // _CHAIN)
    u = random.standard_normal((margin.size, chains * _CHAIN))
    guide = without_plateaus(margin)
    values, p, spread = guide(u), 1.0, 0.6
    for level in range(1, MOST_LEVELS + 1):
        monitor.check()
        threshold = float(np.partition(values, chains)[chains])
        inside = np.flatnonzero(values < threshold)
        if not inside.size:  # a plateau at the bottom: step down to it
            threshold = float(np.nextafter(threshold, np.inf))
            inside = np.flatnonzero(values < threshold)
        if threshold <= 0 or (values[inside] <= 0).all() or inside.size == len(values) or level == MOST_LEVELS:
            break
        p *= inside.size / len(values)
        seeds = np.resize(random.permutation(inside), chains)
        here, own = u[:, seeds], values[seeds]
        for step in range(_CHAIN):
            proposed = math.sqrt(1 - spread**2) * here + spread * random.standard_normal(here.shape)
            theirs = guide(proposed)
            accepted = theirs < threshold
            here, own = np.where(accepted, proposed, here), np.where(accepted, theirs, own)
            u[:, step * chains : (step + 1) * chains], values[step * chains : (step + 1) * chains] = here, own
            spread = min(1.0, spread * math.exp((accepted.mean() - 0.4) / math.sqrt(step + 1)))
    return Descent(p * float((values <= 0).mean()), u, values, level * len(values))


def subset(margin: Margin, plan: Plan, counted: Callable[[Array], NDArray[np.bool_]] | None = None) -> Estimate:
    """The plan's samples are those of all runs and levels together; the last run may pass that number.

    With `counted`, it seeks only that part of the event in which this function of the points is true.
    """
    total = plan.affordable(margin.limit_state, mapped=True)
    count = min(max(500, total // (_FEWEST_RUNS * _USUAL_LEVELS)), 20_000, 2 * block_size(margin.limit_state))

    def block(random: Generator, _: int) -> Tally:
        run = descend(margin, random, count, plan.monitor)
        hits = run.margins <= 0
        scores = hits * run.p / max(1, int(hits.sum()))
        if counted is not None:
            scores[hits] = np.where(counted(run.failures), scores[hits], 0.0)
        own = Tally.of(scores, run.margins, run.u, margin)
        return Tally(1, own.total, own.total**2, own.undefined, own.example, run.samples)

    def enough(tally: Tally) -> bool:
        if tally.count >= 3 and tally.total == 0 and counted is None:
            return True
        precise = plan.samples is None and tally.count >= 2 * _FEWEST_RUNS and tally.cov <= plan.target
        return precise or (tally.count >= _FEWEST_RUNS and tally.evaluations >= total)

    runs = _FEWEST_RUNS + total // count
    open_ended = Plan(None, plan.seed, workers=plan.workers, monitor=plan.monitor)
    tallies = [tally for _, tally in run_blocks("subset", block, iter([1] * runs), runs, open_ended, enough)]
    stages = tuple(
        averaged_stage(each.mean, each.cov, each.evaluations, float(stdtrit(each.count - 1, 0.975)))
        for each in tallies[1:]
    )
    last = tallies[-1]
    share = last.undefined / last.total if last.total else 0.0
    return Estimate("subset", plan.seed, margin.flipped, stages, last.cov, share, last.example)
