"""Each mode's own probability with no member lost, by simulation."""

from dataclasses import dataclass

import numpy as np
from scipy.special import ndtri

from shiprel_core.arrays import Array, Flags, Indices
from shiprel_core.events.logic import Redundancy
from shiprel_core.events.simulated.density import SETS
from shiprel_core.events.simulated.rounds import Simulation
from shiprel_core.events.simulated.source import Logic, Modes, Structures
from shiprel_core.monitor import Monitor

_LEAST_EFFECTIVE = 20  # points that carry a mode's probability, below which its scatter means little


@dataclass(frozen=True, eq=False)
class SingleModes:
    """The COV is infinite for a mode that the points do not measure."""

    pf: Array
    beta: Array
    cov: Array


def measured(logs: Array, weights: Array) -> SingleModes:
    """Return what a sample's points show of each mode, given ln(1 - pf) at each.

    They measure those modes best that bear on the events which they sought.
    """
    masses = -np.expm1(logs) * weights
    pf = masses.sum(axis=1)
    masses /= np.maximum(pf, 1e-300)[:, None]
    cov = (SETS * masses.reshape(len(pf), SETS, -1).sum(axis=2)).std(axis=1, ddof=1) / np.sqrt(SETS)
    enough = (pf > 1e-290) & (np.einsum("ij,ij->i", masses, masses) < 1 / _LEAST_EFFECTIVE)
    beta = -ndtri(np.minimum(pf, 0.5))
    likely = np.flatnonzero(pf > 0.5)
    beta[likely] = ndtri(np.exp(logs[likely]) @ weights)
    return SingleModes(np.minimum(pf, 1.0), beta, np.where(enough, cov, np.inf))


def simulate_singly(
    modes: Modes, members: int, sizes: Array, centres: Array, seed: int, monitor: Monitor, kinked: bool
) -> SingleModes:
    """Measure all modes about equally well, given roughly the `sizes` of their probabilities."""
    scales = 0.1 * sizes.min() / sizes / len(sizes)
    series = Logic(Redundancy(), np.zeros(len(sizes), dtype=np.intp))
    sample = Simulation(_Scaled(modes, members, scales), series, lambda: centres, seed, monitor, kinked).run(fine=False)
    pf = np.clip(-np.expm1(sample.first_logs) / scales[:, None], 0, 1 - 1e-16)
    return measured(np.log1p(-pf), sample.points.weights)


class _Scaled:
    """Modes whose probabilities are scaled to be about equal, so that a series of them seeks out each alike."""

    def __init__(self, modes: Modes, members: int, scales: Array) -> None:
        self._modes, self._members, self._scales = modes, members, scales
        self.size, self.persistent = modes.size, modes.persistent

    def at(self, points: Array, blur: float = 0.0) -> Structures:
        return _ScaledStructures(self._modes.at(points, blur), self._members, self._scales)


class _ScaledStructures:
    def __init__(self, structures: Structures, members: int, scales: Array) -> None:
        self._structures, self._members, self._scales = structures, members, scales
        self.work, self.undefined = structures.work, structures.undefined

    def log_survival(self, columns: Indices, lost: Flags) -> Array:
        logs = self._structures.log_survival(columns, np.zeros((self._members, 1), dtype=bool))
        self.work = self._structures.work
        return np.asarray(np.log1p(self._scales[:, None] * np.expm1(logs)))

    def explain_undefined(self, column: int) -> str | None:
        return self._structures.explain_undefined(column)
