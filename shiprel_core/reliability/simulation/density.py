"""The density from which importance sampling draws.

It is a mixture about every region of failure that is known, about the failures that a subset simulation reaches on
its own, and one wide component about the origin. Trial rounds then share it out by what each part contributes, and
add components where it fits badly.
"""

import math
from dataclasses import replace

import numpy as np
from numpy.random import Generator
from scipy.special import log_ndtr, ndtri

from shiprel_core.arrays import Array
from shiprel_core.monitor import Monitor
from shiprel_core.probability.mixture import Mixture
from shiprel_core.reliability.centres import branch_centres, centres_from, distinct
from shiprel_core.reliability.design_points import SEARCHED_AXES
from shiprel_core.reliability.margin import Margin
from shiprel_core.reliability.simulation.subset import Descent

TRIALS = 3
_MOST_TRIALS = 6
_MOST_CENTRES = 2500
_LEAST_SHARE = 1e-5  # of the probability sought; a region with less gets no component
_SCOUTED_STARTS = 150
_POOR_VARIANCE = 20.0  # of one sample, over the square of the estimate; about a plane it is near beta
_MOST_REFITTED = 8


def region_centres(margin: Margin, design_points: list[Array], scout: Descent, monitor: Monitor) -> tuple[Array, float]:
    """Return the centres of all regions that can be found, as columns, and roughly the index of the event."""
    centres = np.hstack([*(each[:, None] for each in design_points), branch_centres(margin, monitor)])
    distance = float(np.linalg.norm(centres, axis=0).min()) if centres.size else 4.0
    if scout.p > 0:
        distance = max(0.0, -float(ndtri(scout.p)))
    further = centres_from(margin, _further_starts(margin, centres, scout.failures, distance), monitor)
    return distinct(np.hstack([centres, further]))[:, :_MOST_CENTRES], distance


def first_density(margin: Margin, design_points: list[Array], scout: Descent, monitor: Monitor) -> Mixture:
    """Return the mixture before any trial. `scout` is a subset run, which knew nothing of the design points."""
    failures = scout.failures
    centres, distance = region_centres(margin, design_points, scout, monitor)
    parts = [(0.1, Mixture.around(np.zeros((margin.size, 1)), 1 + distance**2 / margin.size))]
    if failures.size:
        parts.append((0.3, Mixture.fitted(failures, min(8, max(1, failures.shape[1] // (40 * margin.size))))))
    if centres.size:
        parts.append((0.6, _about(centres, scout.p)))
    return Mixture.joined(parts)


def adapted(margin: Margin, density: Mixture, count: int, random: Generator, monitor: Monitor) -> tuple[Mixture, float]:
    """Return the density after trials of `count` samples, and the logarithm of their estimate: -inf with no hit."""
    log_estimate, variance = -math.inf, math.inf
    for trial in range(_MOST_TRIALS):
        if trial >= TRIALS and not _POOR_VARIANCE < variance < math.inf:
            break
        monitor.check()
        u = density.sample(random, count)
        hits = u[:, margin(u) <= 0]
        if hits.size:
            density, log_estimate, variance = _improved(density, hits, count, refit=trial < _MOST_TRIALS - 2)
    return density, log_estimate


def _further_starts(margin: Margin, centres: Array, failures: Array, distance: float) -> Array:
    """Opposite each centre, at some of the scout's failures, and far out along the axes that FORM did not try."""
    starts = [-centres, failures[:, :: 1 + failures.shape[1] // _SCOUTED_STARTS]]
    if margin.size > SEARCHED_AXES:
        axes = margin.limit_state.correlated(np.eye(margin.size)).T
        starts += [(distance + 2) * axes, -(distance + 2) * axes]
    return np.hstack(starts)


def _about(centres: Array, scouted: float) -> Mixture:
    """Shares by the probability beyond each centre's plane. That overrates a corner, so the scout's Pf caps it."""
    logs = log_ndtr(-np.linalg.norm(centres, axis=0))
    if scouted > 0:
        logs = np.minimum(logs, math.log(scouted))
    shares = np.exp(logs - logs.max())
    kept = shares > _LEAST_SHARE
    about = Mixture.around(centres[:, kept])
    return replace(about, shares=0.9 * shares[kept] / shares[kept].sum() + 0.1 * about.shares)


def _improved(density: Mixture, hits: Array, count: int, refit: bool) -> tuple[Mixture, float, float]:
    """A better density, the logarithm of the trial's estimate, and the relative variance of one sample."""
    logs, parts = density.log_weights(hits)
    weights = np.exp(logs - logs.max())
    log_estimate = float(logs.max() + np.log(weights.sum() / count))
    weights /= weights.sum()
    variance = count * float(weights @ weights)
    parts *= weights
    # A share moves only part of the way to its contribution, and hardly at all on the evidence of a few samples.
    # So no component is dropped: the one that found nothing this time may guard a region that is seldom hit.
    contributions = parts.sum(axis=1)
    evidence = count * np.maximum(density.shares, contributions)
    shares = density.shares + 0.5 * evidence / (evidence + 50) * (contributions - density.shares)
    better = [(1.0, replace(density, shares=shares / shares.sum()))]
    if refit and variance > _POOR_VARIANCE:
        leading = parts[np.argsort(-contributions)[:_MOST_REFITTED]]
        leading = leading[leading.sum(axis=1) > 0.02]
        better.append((0.2, Mixture.matching(hits, weights[None])))
        if leading.size:
            better.append((0.6 * float(leading.sum()), Mixture.matching(hits, leading)))
    heaviest = np.argsort(-weights)[:4]
    heaviest = heaviest[weights[heaviest] > max(0.01, 30 / len(weights))]
    if heaviest.size and len(hits) <= 10:  # with more variables one point is mostly noise
        better.append((0.25, Mixture.around(hits[:, heaviest])))
    return Mixture.joined(better), log_estimate, variance
