"""Importance sampling that does not rely on FORM having found every way to fail.

The sampling density is a mixture about the design points, about the failures that a subset simulation
reaches on its own, and one wide component about the origin. Trial rounds then share it out by what each
part contributes, and add components where single samples weigh too much. The trials are not part of the
estimate, which is therefore unbiased.
"""

import math
from dataclasses import replace

import numpy as np
from numpy.random import Generator
from scipy.special import ndtri

from shiprel_core.arrays import Array
from shiprel_core.probability.mixture import Mixture
from shiprel_core.reliability.simulation.blocks import Plan, block_size, generator, growing_sizes, run_blocks, thinned
from shiprel_core.reliability.simulation.estimate import Estimate, Margin, Stage, Tally, averaged_stage
from shiprel_core.reliability.simulation.subset import descend

_TRIALS = 3
_FEWEST_SAMPLES = 40_000
_SHOWN = 600


def importance_sampling(margin: Margin, centres: list[Array], plan: Plan) -> Estimate:
    """`centres` are the design points that lie in the event sought; there may be none."""
    total = plan.affordable(margin.limit_state, mapped=True)
    trial = min(max(2000, replace(plan, samples=None).affordable(margin.limit_state, mapped=True) // 20), 20_000)
    random = generator(plan.seed, "trials", 0)
    with np.errstate(all="ignore"):
        density = _first_density(margin, centres, random, trial // 2, plan)
        log_unit = None
        for _ in range(_TRIALS):
            plan.monitor.check()
            u = density.sample(random, trial)
            hits = u[:, margin(u) <= 0]
            if hits.size:
                density, log_unit = _improved(density, hits, trial)
    if log_unit is None or log_unit < -700:
        return Estimate("importance_sampling", plan.seed, margin.flipped, (Stage(_TRIALS * trial, 0, 0, 1),), math.inf)

    def block(random: Generator, count: int) -> Tally:
        """Weights are in units of the trial estimate, or their squares could underflow."""
        u = density.sample(random, count)
        values, scores = margin(u), np.zeros(count)
        scores[values <= 0] = np.exp(density.log_weights(u[:, values <= 0])[0] - log_unit)
        return Tally.of(scores, values, u, margin)

    sizes = growing_sizes(total, min(8192, block_size(margin.limit_state)))
    tallies = thinned(
        run_blocks(
            "importance", block, sizes, total, plan, lambda t: t.count >= _FEWEST_SAMPLES and t.cov <= plan.target
        )
    )
    last = tallies[-1][1]
    stages = tuple(averaged_stage(each.mean * math.exp(log_unit), each.cov, n) for n, each in tallies)
    share = last.undefined / last.total if last.total else 0.0
    points = density.sample(random, _SHOWN)
    return Estimate("importance_sampling", plan.seed, margin.flipped, stages, last.cov, share, last.example, points)


def _first_density(margin: Margin, centres: list[Array], random: Generator, count: int, plan: Plan) -> Mixture:
    parts, distance = [], 4.0
    run = descend(margin, random, count, plan.monitor)
    if run.p > 0:
        reached = run.u[:, run.margins <= 0]
        parts.append((0.5, Mixture.fitted(reached, min(8, max(1, reached.shape[1] // (40 * margin.size))))))
        distance = max(0.0, -float(ndtri(run.p)))
    if centres:
        parts.append((0.35, Mixture.around(np.array(centres).T)))
        distance = distance if run.p > 0 else float(np.linalg.norm(centres[0]))
    wide = Mixture.around(np.zeros((margin.size, 1)), 1 + distance**2 / margin.size)
    return Mixture.joined([*parts, (0.15, wide)])


def _improved(density: Mixture, hits: Array, count: int) -> tuple[Mixture, float]:
    """A better density, and the logarithm of the trial's estimate."""
    logs, parts = density.log_weights(hits)
    weights = np.exp(logs - logs.max())
    log_estimate = float(logs.max() + np.log(weights.sum() / count))
    weights /= weights.sum()
    # No component is dropped: the one that found nothing this time may guard a region that is seldom hit.
    kept = replace(density, shares=0.6 * density.shares + 0.4 * (parts * weights).sum(axis=1))
    heaviest = np.argsort(-weights)[:4]
    heaviest = heaviest[weights[heaviest] > max(0.01, 30 / len(weights))]
    if heaviest.size and density.means.shape[1] <= 10:  # with more variables one point is mostly noise
        kept = Mixture.joined([(0.8, kept), (0.2, Mixture.around(hits[:, heaviest]))])
    return kept, log_estimate
