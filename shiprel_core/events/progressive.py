"""Direct simulation of progressive failure: plain random structures, counted. It checks the rare-event simulation."""

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from shiprel_core.events.diagram import COLLAPSE
from shiprel_core.events.simulated.source import Logic, Structures
from shiprel_core.events.simulated.sparing import can_spare

INTACT_COLUMN, TRANSITIVE_COLUMN, COLLAPSE_COLUMN = range(3)


def count_outcomes(structures: Structures, logic: Logic, size: int, random: Generator) -> NDArray[np.int64]:
    """Return for each level how many of the structures end intact, pass on and collapse.

    A persistent mode must hold or fail outright in each of them.
    """
    counts = np.zeros((logic.members + 1, 3), dtype=np.int64)
    samples, lost = np.arange(size), np.zeros((logic.members, 1), dtype=bool)
    for level in counts:
        logs = structures.log_survival(samples, lost)
        failed = logs < 0
        failed[failed] = random.random(np.count_nonzero(failed)) >= np.exp(logs[failed])
        if logic.diagram is not None:
            collapsed = int((logic.diagram.outcomes(failed) == COLLAPSE).sum())
            level[:] = size - collapsed, 0, collapsed
            break
        damaged = np.flatnonzero(failed.any(axis=0))
        before = np.broadcast_to(lost, (logic.members, len(samples)))[:, damaged]
        by_member = logic.by_member(failed[:, damaged].astype(float)) > 0
        lost = before | by_member[:-1]
        fatal = by_member[-1] | ~can_spare(logic.redundancy, lost)
        passing = ~fatal & (lost != before).any(axis=0)
        level[:] = len(samples) - passing.sum() - fatal.sum(), passing.sum(), fatal.sum()
        samples, lost = samples[damaged[passing]], lost[:, passing]
        if not samples.size:
            break
    return counts
