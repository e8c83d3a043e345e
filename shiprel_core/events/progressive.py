"""Direct simulation of progressive failure, as a check that rests on no linearisation."""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from shiprel_core.arrays import Indices
from shiprel_core.events.diagram import COLLAPSE
from shiprel_core.events.independent import IndependentSystem

# For some samples of one draw, each in a configuration: which modes fail, as a row for each mode.
Failing: TypeAlias = Callable[[Indices, Indices], NDArray[np.bool_]]

INTACT_COLUMN, TRANSITIVE_COLUMN, COLLAPSE_COLUMN, LEFT_OUT_COLUMN = range(4)


def follow(system: IndependentSystem, failing: Failing, size: int) -> NDArray[np.int64]:
    """For each level, how many samples end intact, pass on, collapse, and pass on to where the cut-off stops."""
    counts = np.zeros((len(system.levels), 4), dtype=np.int64)
    samples, configurations = np.arange(size), np.zeros(size, dtype=np.intp)
    if system.tree is not None:
        collapsed = int((system.state(0).diagram.outcomes(failing(samples, configurations)) == COLLAPSE).sum())
        counts[0, [INTACT_COLUMN, COLLAPSE_COLUMN]] = size - collapsed, collapsed
        return counts
    gone, owners = system.table.lost_flags(system.redundant), system.table.owners(system.redundant)
    numbers = {flags.tobytes(): index for index, flags in enumerate(gone)}
    for level in counts:
        if not samples.size:
            break
        failed = failing(samples, configurations)
        fatal = failed[owners == len(system.redundant)].any(axis=0)
        damaged = np.flatnonzero(failed.any(axis=0) & ~fatal)
        lost = gone[configurations[damaged]]
        for row in np.flatnonzero(owners < len(system.redundant)):
            lost[:, owners[row]] |= failed[row, damaged]
        distinct, which = np.unique(lost, axis=0, return_inverse=True) if damaged.size else (lost, damaged)
        # -1 is beyond the cut-off, and -2 more than can be spared.
        targets = [
            numbers.get(f.tobytes(), -1 if system.redundancy.allows(np.flatnonzero(f).tolist()) else -2)
            for f in distinct
        ]
        following = np.array(targets, dtype=np.intp)[which.ravel()]
        passing, collapsed = int((following > -2).sum()), int(fatal.sum() + (following == -2).sum())
        level[:] = len(samples) - passing - collapsed, passing, collapsed, (following == -1).sum()
        samples, configurations = samples[damaged[following >= 0]], following[following >= 0]
    return counts
