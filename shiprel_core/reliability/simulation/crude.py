"""Crude Monte Carlo and Latin hypercube sampling, which count failures."""

import math

import numpy as np
from numpy.random import Generator
from scipy.special import ndtri, stdtrit

from shiprel_core.arrays import Array
from shiprel_core.reliability.limit_state import LimitState
from shiprel_core.reliability.simulation.blocks import Plan, block_size, growing_sizes, run_blocks, thinned
from shiprel_core.reliability.simulation.estimate import Estimate, Tally, averaged_stage, counted_stage

_FEWEST_DESIGNS = 20
_FEWEST_HITS = 30  # below this, the spread between designs says too little


def _count(limit_state: LimitState, x: list[Array], size: int) -> Tally:
    g = np.broadcast_to(limit_state.program.value(x), size)
    failures = int(np.count_nonzero(g <= 0))
    if not np.isnan(g.min()):
        return Tally(size, failures, failures)
    undefined = np.flatnonzero(np.isnan(g))
    hits = failures + len(undefined)
    return Tally(size, hits, hits, len(undefined), tuple(float(each[undefined[0]]) for each in x))


def _counted(method: str, plan: Plan, counts: list[tuple[int, float]], last: Tally, undefined: float) -> Estimate:
    samples, failures = counts[-1]
    flipped = failures > samples / 2
    stages = tuple(counted_stage(n - hits if flipped else hits, n) for n, hits in counts)
    hits = min(failures, samples - failures)
    cov = math.sqrt((1 - hits / samples) / hits) if hits else math.inf
    return Estimate(method, plan.seed, flipped, stages, cov, min(1.0, undefined / max(1.0, hits)), last.example)


def monte_carlo(limit_state: LimitState, plan: Plan) -> Estimate:
    def block(random: Generator, size: int) -> Tally:
        return _count(limit_state, limit_state.sample(random, size), size)

    def enough(tally: Tally) -> bool:
        return tally.count >= 100_000 and min(tally.total, tally.count - tally.total) >= plan.target**-2

    total = plan.affordable(limit_state, mapped=False)
    tallies = thinned(run_blocks("crude", block, growing_sizes(total, block_size(limit_state)), total, plan, enough))
    last = tallies[-1][1]
    return _counted("monte_carlo", plan, [(n, tally.total) for n, tally in tallies], last, last.undefined)


def latin_hypercube(limit_state: LimitState, plan: Plan) -> Estimate:
    """Independent designs of nearly one size; the spread between them gives the confidence interval."""
    variables = len(limit_state.names)

    def block(random: Generator, size: int) -> Tally:
        strata = random.permuted(np.tile(np.arange(size, dtype=float), (variables, 1)), axis=1)
        u = ndtri(np.clip((strata + random.random((variables, size))) / size, 1e-300, 1 - 1e-16))
        tally = _count(limit_state, limit_state.physical(u), size)
        return Tally(1, tally.total, tally.total**2, tally.undefined, tally.example)

    total = plan.affordable(limit_state, mapped=True)
    designs = max(min(_FEWEST_DESIGNS, total), math.ceil(total / min(8192, block_size(limit_state))))
    sizes = (total // designs + (index < total % designs) for index in range(designs))

    def enough(tally: Tally) -> bool:
        hits = min(tally.total, tally.count * (total // designs) - tally.total)
        return tally.count >= _FEWEST_DESIGNS and hits >= plan.target**-2

    tallies = thinned(run_blocks("hypercube", block, sizes, total, plan, enough))
    samples, last = tallies[-1]
    crude = _counted("latin_hypercube", plan, [(n, tally.total) for n, tally in tallies], last, last.undefined)
    if crude.sought * samples < _FEWEST_HITS:
        return crude
    # Strata can make every design count the same. One hit in all samples is then what remains uncertain.
    cov = max(last.cov * last.total, 1.0) / (crude.sought * samples)
    final = averaged_stage(crude.sought, cov, samples, float(stdtrit(last.count - 1, 0.975)))
    stages = (*crude.stages[:-1], final)
    return Estimate(crude.method, plan.seed, crude.flipped, stages, cov, crude.undefined_share, crude.example)
