"""Directional sampling: along random rays from the origin, the probability of the stretches that fail is exact."""

import math

import numpy as np
from numpy.random import Generator
from scipy.special import chdtrc, chdtri

from shiprel_core.reliability.margin import Margin
from shiprel_core.reliability.simulation.blocks import Plan, block_size, growing_sizes, run_blocks, thinned
from shiprel_core.reliability.simulation.estimate import Estimate, Tally, averaged_stage

RADIAL_STEP = 0.2  # a failing stretch shorter than this can be missed
_NEGLECTED = 1e-40  # the probability beyond the last radius
_HALVINGS = 14


def directional(margin: Margin, plan: Plan) -> Estimate:
    """A sample is one direction."""
    size = margin.size
    radii = np.arange(0, math.sqrt(chdtri(size, _NEGLECTED)) + RADIAL_STEP, RADIAL_STEP)
    shells = -np.diff(chdtrc(size, radii**2), append=0)

    def block(random: Generator, count: int) -> Tally:
        rays = random.standard_normal((size, count))
        rays /= np.linalg.norm(rays, axis=0)
        rays[:, 1::2] = -rays[:, : count - 1 : 2] if size == 1 else rays[:, 1::2]  # a line has just two
        values = np.array([margin(radius * rays) for radius in radii])
        inside = values <= 0
        step, ray = np.nonzero(inside[:-1] != inside[1:])
        near, far, entering = radii[step], radii[step + 1], inside[step + 1, ray]
        for _ in range(_HALVINGS if len(ray) else 0):
            middle = (near + far) / 2
            beyond = (margin(middle * rays[:, ray]) <= 0) == entering
            near, far = np.where(beyond, near, middle), np.where(beyond, middle, far)
        tails = chdtrc(size, ((near + far) / 2) ** 2)
        scores = inside[0] + np.bincount(ray, np.where(entering, tails, -tails), count)
        undefined = np.argwhere(values == -np.inf)
        example = (
            margin.limit_state.physical(radii[undefined[0, 0]] * rays[:, undefined[0, 1]]) if undefined.size else []
        )
        lost = float(shells[undefined[:, 0]].sum())
        return Tally(count, float(scores.sum()), float((scores * scores).sum()), lost, tuple(map(float, example)))

    total = plan.samples or max(200, plan.affordable(margin.limit_state, mapped=True) // len(radii))
    sizes = growing_sizes(total, min(4096, block_size(margin.limit_state)))
    tallies = thinned(
        run_blocks("directional", block, sizes, total, plan, lambda t: t.count >= 4000 and t.cov <= plan.target)
    )
    last = tallies[-1][1]
    stages = tuple(averaged_stage(tally.mean, max(tally.cov, 1e-4), n) for n, tally in tallies)
    share = min(1.0, last.undefined / last.total) if last.total else 0.0
    return Estimate("directional", plan.seed, margin.flipped, stages, max(last.cov, 1e-4), share, last.example)
