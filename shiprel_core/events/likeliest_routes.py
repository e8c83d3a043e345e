"""The routes through the configurations of independent modes on which the likeliest states lie."""

import heapq

import numpy as np

from shiprel_core.arrays import Array
from shiprel_core.events.levels import ModeTable, Transitions


def _likeliest_share(pf: Array, survival: Array) -> Array:
    """For each configuration, the share of a member's loss that its likeliest way has. The columns are its modes."""
    likelier = np.maximum(pf, survival)
    best = likelier.prod(axis=1) * (pf / likelier).max(axis=1)
    lost = np.zeros(len(pf))
    for fails, holds in zip(pf.T, survival.T, strict=True):
        lost = lost * holds + fails
    return np.asarray(best / np.maximum(lost, 1e-308))


def likeliest_routes(
    table: ModeTable,
    redundant: tuple[str, ...],
    passages: Transitions,
    last_level: int,
    configuration: int,
    most: int,
) -> list[tuple[int, ...]]:
    """The sequences of configurations that hold the likeliest states of a node.

    A forward pass finds the likeliest state of every node. With that as an exact estimate of what lies
    before a route, a search backwards needs to keep only `most` routes on each level.
    """
    gone, owners = table.lost_flags(redundant), table.owners(redundant)
    likeliest_event = passages.p.copy()
    for i in np.flatnonzero(gone[configuration]):
        share = _likeliest_share(table.pf[:, owners == i], table.survival[:, owners == i])
        likeliest_event *= np.where(gone[passages.target, i] & ~gone[passages.source, i], share[passages.source], 1.0)
    best = np.zeros((last_level, len(gone)))
    best[0, 0] = 1.0
    for level in range(1, last_level - 1):
        np.maximum.at(best[level], passages.target, best[level - 1, passages.source] * likeliest_event)

    routes: list[tuple[float, tuple[int, ...]]] = [(1.0, (configuration,))]
    for level in reversed(range(last_level - 1)):
        longer = []
        for tail, route in routes:
            span = passages.into(route[0])
            sources, tails = passages.source[span], tail * likeliest_event[span]
            whole = best[level, sources] * tails
            for i in np.argsort(-whole, kind="stable")[:most]:
                if whole[i] > 0:
                    longer.append((float(whole[i]), float(tails[i]), (int(sources[i]), *route)))
        routes = [(tail, route) for _, tail, route in heapq.nlargest(most, longer, key=lambda each: each[0])]
    return [route for _, route in routes]
