"""Pf of a system of independent modes with one member absent from the start, for all members at little cost."""

from collections.abc import Collection

import numpy as np

from shiprel_core.arrays import Array
from shiprel_core.events.diagram import COLLAPSE
from shiprel_core.events.importance import decisive
from shiprel_core.events.independent import IndependentSystem
from shiprel_core.events.mass import by_member
from shiprel_core.events.state import State
from shiprel_core.monitor import Monitor

_VALUES_AT_ONCE = 2_000_000


def pf_from_each_configuration(system: IndependentSystem) -> Array:
    """Return Pf of a structure that starts in each configuration. No configuration may have been cut off.

    Independent modes have no memory, so it is the configuration's own collapse plus the Pf of all that follow it.
    """
    pf, passages = system.collapse_at_once.copy(), system.transitions
    for target in reversed(range(len(pf))):
        into = passages.into(target)
        pf[passages.source[into]] += passages.p[into] * pf[target]
    return np.minimum(pf, 1.0)


def tree_pf_without(state: State, members: Collection[str], monitor: Monitor) -> dict[str, float]:
    """Return the probability of a fault tree's top event when all modes of a member have failed, for each member."""
    rows = {name: [state.rows[mode.name] for mode in own] for name, own in by_member(state.modes).items()}
    pf, survival = state.chances
    found = {}
    if single := [name for name in members if len(rows[name]) == 1]:
        # Failing a mode adds the cases in which it held and decided the outcome.
        added = decisive(state)[0] * survival[:, 0]
        found = {name: min(1.0, float(state.events.collapse.p + added[rows[name][0]])) for name in single}
    several = [name for name in members if name not in found]
    step = max(1, _VALUES_AT_ONCE // max(state.diagram.size, len(pf)))
    for start in range(0, len(several), step):
        monitor.tick(start / len(several))
        names = several[start : start + step]
        failed = np.zeros((len(pf), len(names)), dtype=bool)
        for column, name in enumerate(names):
            failed[rows[name], column] = True
        tops = state.diagram.probabilities(np.where(failed, 1.0, pf), np.where(failed, 0.0, survival))[COLLAPSE]
        found |= zip(names, np.minimum(tops, 1.0).tolist(), strict=True)
    return found
