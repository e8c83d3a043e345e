"""A system whose modes are taken as FORM's planes, integrated over the variables that they share."""

import math
from functools import partial

import numpy as np

from shiprel_core.arrays import Array
from shiprel_core.events.correlated.points import (
    Sharing,
    density_about,
    joint_centre,
    lattice_points,
    reaching,
    single_centres,
)
from shiprel_core.events.correlated.routes import Walker
from shiprel_core.events.correlated.system import CorrelatedSystem
from shiprel_core.events.importance import minimal_sets
from shiprel_core.events.independent import IndependentSystem
from shiprel_core.monitor import Monitor
from shiprel_core.probability.mixture import Mixture

TARGET_ERROR = 0.007  # of each probability that matters, relative, at 95 %
_FEWEST_POINTS, _USUAL_POINTS, _MOST_POINTS = 512, 2048, 131_072
_ROUGH_POINTS, _ROUGH_VALUES, _ROUGH_EFFORT = 4096, 200_000, 0.03
_ALWAYS_LISTED = 14  # modes, whose events take no time to list
_MOST_WORK, _MOST_VALUES = 1.6e9, 4e6  # products of diagram nodes and points; of modes, configurations and points
_MOST_COMPONENTS = 200
_OF_FORM = 1e-6  # the relative error in Pf that the tolerance of FORM's search allows


def integrate_planes(
    base: IndependentSystem, sharing: Sharing, seed: int, monitor: Monitor, rough: bool
) -> CorrelatedSystem:
    """Points are added until the probabilities that bear on Pf have settled, or a limit of work is reached.

    The limit is low for a `rough` result, which is not to be the answer.
    """
    work, cells = 1 if base.tree is None else 20 * base.state(0).diagram.size, base.table.beta.size
    limit = min(_MOST_POINTS, _MOST_WORK / work, _MOST_VALUES / cells)
    if rough:
        limit = min(limit, _ROUGH_POINTS, _ROUGH_VALUES / cells)
    effort = _ROUGH_EFFORT if rough and len(base.table.names) > _ALWAYS_LISTED else 1.0
    limit = max(_FEWEST_POINTS, 2 ** int(math.log2(max(1, limit))))
    density = _density(base, sharing, limit, seed)
    count = min(limit, _USUAL_POINTS * 2 ** int(math.log2(1 + len(density.shares) // 4)))
    while True:
        system = CorrelatedSystem(_walker(base, sharing, density, count, seed), seed, monitor, effort)
        worst = _worst_error(system)
        if worst <= TARGET_ERROR or count >= limit:
            system.pf_error += _OF_FORM * min(system.pf, system.reliability)
            return system
        count = min(limit, count * (2 if worst < 1.5 * TARGET_ERROR else 4))


def _walker(base: IndependentSystem, sharing: Sharing, density: Mixture, count: int, seed: int) -> Walker:
    points = lattice_points(density, count, seed)
    return Walker(base, points, partial(_log_survival, base, sharing, points.shared), sharing.persistent)


def _log_survival(base: IndependentSystem, sharing: Sharing, shared: Array, configuration: int) -> Array:
    return sharing.log_survival(configuration, base.table.beta[configuration], shared)


def _density(base: IndependentSystem, sharing: Sharing, limit: int, seed: int) -> Mixture:
    """It covers the ways to collapse first, since a weak member that can be spared says nothing of them."""
    table, loadings, most = base.table, sharing.loadings[0], min(_MOST_COMPONENTS, limit // 64)
    beta, centres = table.beta[0], [np.zeros(loadings.shape[1])]
    if base.tree is not None or base.redundancy.can_run_out:
        first = base.state(0)
        cuts = [[first.rows[name] for name in cut] for cut in minimal_sets(first, paths=False).sets]
        cuts.sort(key=lambda rows: float((np.maximum(beta[rows], 0) ** 2).sum()))
        centres += [joint_centre(beta[rows], loadings[rows]) for rows in cuts[:most]]
    if base.redundant:
        fatal, modes = table.owners(base.redundant) == len(base.redundant), np.arange(len(beta))
        weakest = table.beta.argmin(axis=0)  # the configuration in which each mode is at its worst
        worst_beta, worst_loadings = table.beta[weakest, modes], sharing.loadings[weakest, modes]
        centres += single_centres(beta[fatal], loadings[fatal])
        centres += single_centres(worst_beta[fatal], worst_loadings[fatal])
        centres += single_centres(worst_beta[~fatal], worst_loadings[~fatal])
    density = density_about(np.array(centres + single_centres(beta, loadings)).T, most)
    if not base.redundant or not loadings.size:
        return density
    # Losing only redundant members can be rare where modes fail together, so a trial finds where it happens.
    trial = _walker(base, sharing, density, min(limit, 2 * _USUAL_POINTS * (1 + len(density.shares) // 16)), seed + 1)
    transitive = trial.outcomes(0, trial.log_survival((0,)))[1] * trial.points.weights
    return reaching(density, trial.points, transitive)


def _worst_error(system: CorrelatedSystem) -> float:
    """The greatest relative error among the levels' probabilities, save those too small to bear on Pf."""
    least = max(0.05 * min(system.reliability, system.pf), 1e-300)
    return max(
        error / max(getattr(level, key), least) for level in system.levels for key, error in level.p_errors.items()
    )
