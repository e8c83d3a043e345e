"""Where the simulation looks first: at FORM's design points, and wherever a probe along an axis finds a collapse."""

from collections.abc import Sequence

import numpy as np
from numpy.random import Generator

from shiprel_core.arrays import Array, Indices
from shiprel_core.events.correlated.points import Points, joint_centre
from shiprel_core.events.simulated.cascade import TRANSITIVE, first_pushes
from shiprel_core.events.simulated.sample import Sample, take_sample
from shiprel_core.events.simulated.source import Logic, Modes
from shiprel_core.monitor import Monitor
from shiprel_core.probability.mixture import Mixture

_MOST_SEEDS, _MOST_CUT_SETS = 2001, 200
_FIRST_PROBED, _MOST_PROBED, _PROBING_WORK = 10, 400, 5e8  # axes, and rough nanoseconds
_MOST_LEADING = 4  # modes of a cut set, and regions of each
_APART = 0.8
# A centre may be that of a corner if it lies so far out along so many axes.
_CORNER_OFFSET, _CORNER_AXES = 0.25, 3
_MOST_TWINS, _CORNER_VARIANCE = 64, 0.35
_RADII = np.array([1.5, 3.0, 4.0, 5.0, 6.0, 7.5])
_WORTH_A_LOOK = 12.0  # how far the logarithm of a probe's density may fall short of the best


def design_centres(
    modes: Indices, beta: Array, loadings: Array, cut_sets: Sequence[Sequence[int]], kinked: bool = False
) -> Array:
    """Return where the points lie when a mode fails, or all modes of a cut set; a row for each, the likeliest first.

    There is a mode, a beta and a row of loadings for each design point. If modes are `kinked`, a cut set may be
    likeliest to fail by other regions than the nearest of each mode.
    """
    order = np.argsort(np.abs(beta), kind="stable")
    near = order[np.abs(beta[order]) < np.abs(beta).min(initial=np.inf) + 5]
    centres = list(loadings[near] * (beta[near] + np.copysign(0.3, beta[near]))[:, None])
    nearest = {int(modes[row]): int(row) for row in order[::-1]}
    cuts = [rows for cut in cut_sets if len(rows := [nearest[mode] for mode in cut if mode in nearest]) > 0]
    cuts.sort(key=lambda rows: float((np.maximum(beta[rows], 0) ** 2).sum()))
    joint = [joint_centre(beta[rows], loadings[rows]) for rows in cuts[:_MOST_CUT_SETS]]
    others = []
    if kinked:
        rows_of = {mode: order[modes[order] == mode] for mode in nearest}
        for cut in (cut for cut in cuts[:_MOST_CUT_SETS] if len(cut) > 1):
            ways = _other_ways([rows_of[int(modes[row])] for row in cut], beta, loadings) - {tuple(cut)}
            others += [joint_centre(beta[list(rows)], loadings[list(rows)]) for rows in sorted(ways)]
    every = [*joint, *centres, *others]
    return np.array(every).reshape(len(every), loadings.shape[1])


def _other_ways(regions: Sequence[Indices], beta: Array, loadings: Array) -> set[tuple[int, ...]]:
    """Choices of a region for each mode: one of some mode's nearest, with those of the rest that are nearest to it."""
    leading = [row for rows in regions[:_MOST_LEADING] for row in rows[:_MOST_LEADING].tolist()]
    ways = set()
    for row in leading:
        centre = beta[row] * loadings[row]
        ways.add(
            tuple(
                row if row in rows else int(rows[np.argmin(beta[rows] - loadings[rows] @ centre)]) for rows in regions
            )
        )
    return ways


def probed_centres(modes: Modes, logic: Logic, random: Generator, monitor: Monitor) -> Array:
    """Return the place on each half-axis where collapse or damage is densest, if that is worth a look.

    The most widely shared coordinates are always probed, and as many of the others as the work allows.
    """

    def probe(axes: Array) -> Sample:
        probes = np.hstack([np.zeros((modes.size, 1)), (axes[:, :, None] * _RADII).reshape(modes.size, -1)])
        density = np.exp(-(probes**2).sum(axis=0) / 2)
        return take_sample(modes, logic, Points(probes, density), first_pushes(logic.members), random, monitor)

    def half_axes(count: int) -> Array:
        axes = np.eye(modes.size, min(count, modes.size))
        return np.hstack([axes, -axes])

    sample = probe(axes := half_axes(_FIRST_PROBED))
    affordable = min(_MOST_PROBED, int(_FIRST_PROBED * _PROBING_WORK / sample.work))
    if min(affordable, modes.size) > _FIRST_PROBED:
        sample = probe(axes := half_axes(affordable))
    centres = []
    for masses in (sample.collapse, sample.steps[0].masses[TRANSITIVE]):
        along = masses[1:].reshape(-1, len(_RADII))
        telling = along.max(axis=1) > max(masses[0], masses.max() * np.exp(-_WORTH_A_LOOK))
        centres.append((axes * _RADII[along.argmax(axis=1)])[:, telling].T)
    return np.vstack(centres)


def seed_density(centres: Array) -> Mixture:
    """Return equal shares about those of the centres that lie apart from all before them, and about the origin."""
    kept = np.zeros((min(_MOST_SEEDS, len(centres) + 1), centres.shape[1]))
    count = 1
    for centre in centres:
        if count < len(kept) and ((kept[:count] - centre) ** 2).sum(axis=1).min() > _APART**2:
            kept[count] = centre
            count += 1
    return Mixture.around(kept[:count].T)


def with_narrow_twins(seeds: Mixture) -> Mixture:
    """Return the seeds, and a narrow copy of the nearest that may lie in a corner.

    Failures crowd into the tip of a corner, and a component of unit variance wastes most points on each of its axes.
    """
    offset = np.abs(seeds.means) > _CORNER_OFFSET
    corners = np.flatnonzero(offset.sum(axis=1) >= _CORNER_AXES)
    corners = corners[np.argsort(np.linalg.norm(seeds.means[corners], axis=1), kind="stable")[:_MOST_TWINS]]
    means = np.vstack([seeds.means, seeds.means[corners]])
    variances = np.vstack([seeds.variances, np.where(offset[corners], _CORNER_VARIANCE, 1.0)])
    return Mixture(np.full(len(means), 1 / len(means)), means, variances)
