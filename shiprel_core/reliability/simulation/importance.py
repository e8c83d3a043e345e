"""Importance sampling that does not rely on FORM having found every way to fail.

A sampler cannot tell from its own scatter what it never meets. So a subset run that had no part in shaping the
density audits it: at a failure that the density hardly reaches, the weight is huge. If the audit finds such failures,
they are left to subset simulation and the rest to the density, and the two probabilities are added.
Neither trials nor audit are part of the estimate.
"""

import math
from dataclasses import replace

import numpy as np
from numpy.random import Generator

from shiprel_core.arrays import Array
from shiprel_core.probability.mixture import Mixture
from shiprel_core.reliability.margin import Margin
from shiprel_core.reliability.simulation.blocks import Plan, block_size, generator, growing_sizes, run_blocks, thinned
from shiprel_core.reliability.simulation.density import TRIALS, adapted, first_density
from shiprel_core.reliability.simulation.estimate import Estimate, Stage, Tally, averaged_stage
from shiprel_core.reliability.simulation.subset import descend, subset

_FEWEST_SAMPLES = 40_000
_GOOD_COV = 0.02  # short of this, a simulation may spend more than its effort:
_OVERTIME = 5  # so many times as much
_HEAVIEST_SAMPLE = 0.005  # the part of the estimate that one sample may carry, within the density's reach
_NEGLIGIBLE_SHARE = 0.005  # of the audit's failures
_SHOWN = 600


def importance_sampling(margin: Margin, design_points: list[Array], plan: Plan) -> Estimate:
    """`design_points` are those that lie in the event sought; there may be none."""
    usual = replace(plan, samples=None).affordable(margin.limit_state, mapped=True, least=_FEWEST_SAMPLES // 2)
    most = plan.samples or _OVERTIME * usual
    trial = min(max(3000, usual // 20), 20_000)
    random = generator(plan.seed, "trials", 0)
    with np.errstate(all="ignore"):
        scout, audit = (descend(margin, random, max(1000, trial // 3), plan.monitor) for _ in range(2))
        density = first_density(margin, design_points, scout, plan.monitor)
        density, log_unit = adapted(margin, density, trial, random, plan.monitor)
        if log_unit < -700:
            nothing = (Stage(TRIALS * trial, 0, 0, 1),)
            return Estimate("importance_sampling", plan.seed, margin.flipped, nothing, math.inf)

        def weights(u: Array) -> Array:
            """In units of the trial estimate, or their squares could underflow."""
            return np.exp(density.log_weights_alone(u) - log_unit)

        audited = weights(audit.failures)
    heaviest = _HEAVIEST_SAMPLE * max(most, _FEWEST_SAMPLES)
    beyond = audited > heaviest
    has_gaps = beyond.sum() > _NEGLIGIBLE_SHARE * len(audited)
    # The mean weight of true failures is the variance of a sample, which so has a witness besides the samples.
    variance = float(audited[~beyond].sum()) / max(1, len(audited))

    def block(random: Generator, count: int) -> Tally:
        u = density.sample(random, count)
        values, scores = margin(u), np.zeros(count)
        scores[values <= 0] = weights(u[:, values <= 0])
        if has_gaps:
            scores[scores > heaviest] = 0.0
        return Tally.of(scores, values, u, margin)

    def enough(tally: Tally) -> bool:
        cov = max(tally.cov, math.sqrt(variance / tally.count) / 1.5)
        if tally.count >= usual and cov <= _GOOD_COV:
            return True
        return tally.count >= _FEWEST_SAMPLES and cov <= plan.target

    sizes = growing_sizes(most, min(8192, block_size(margin.limit_state)))
    own = replace(plan, monitor=plan.monitor.part(0, 0.5)) if has_gaps else plan
    tallies = thinned(run_blocks("importance", block, sizes, most, own, enough))
    estimate = _estimate(margin, plan, tallies, math.exp(log_unit), density, random)
    if not has_gaps:
        return estimate
    for_the_rest = replace(plan, samples=most, monitor=plan.monitor.part(0.5, 1))
    return estimate.plus(subset(margin, for_the_rest, lambda u: weights(u) > heaviest))


def _estimate(
    margin: Margin, plan: Plan, tallies: list[tuple[int, Tally]], unit: float, density: Mixture, random: Generator
) -> Estimate:
    last = tallies[-1][1]
    stages = tuple(averaged_stage(each.mean * unit, each.cov, n) for n, each in tallies)
    share = last.undefined / last.total if last.total else 0.0
    points = density.sample(random, _SHOWN)
    return Estimate("importance_sampling", plan.seed, margin.flipped, stages, last.cov, share, last.example, points)
