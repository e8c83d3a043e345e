"""Whether losses can be spared, for many structures at once. The arrays have a row for each redundant member."""

import math
from collections.abc import Sequence
from functools import cache

import numpy as np

from shiprel_core.arrays import Array, Flags
from shiprel_core.events.logic import Redundancy


def can_spare(redundancy: Redundancy, lost: Flags) -> Flags:
    """Return for each structure whether it stands without these members."""
    stands = lost.sum(axis=0) <= (redundancy.most or len(lost))
    if redundancy.most_adjacent:
        run = np.zeros(lost.shape[1], dtype=np.intp)
        for gone, beside in zip(lost, redundancy.beside, strict=True):
            run = np.where(gone, run + 1 if beside else 1, 0)
            stands &= run <= redundancy.most_adjacent
    return np.asarray(stands)


def chance_of_too_many(redundancy: Redundancy, log_survival: Array, lost: Flags) -> Array:
    """Return for each structure the probability that more members fail than it can spare besides those lost."""
    members, count = log_survival.shape
    if not redundancy.can_run_out:
        return np.zeros(count)
    holds, fails = np.where(lost, 0.0, np.exp(log_survival)), np.where(lost, 1.0, -np.expm1(log_survival))
    most = redundancy.most if redundancy.most and redundancy.most < members else None
    longest = redundancy.most_adjacent
    if most == members - 1 and not longest:
        return np.asarray(fails.prod(axis=0))

    # The probability of each number lost so far, and of each number of them in a row up to this member.
    chances = np.zeros(((most or 0) + 1, (longest or 0) + 1, count))
    chances[0, 0], too_many = 1.0, np.zeros(count)
    for index, beside in enumerate(redundancy.beside):
        any_run = chances.sum(axis=1, keepdims=True)
        failing = (chances if beside else any_run) * fails[index]
        if most:
            too_many += failing[-1].sum(axis=0)
            failing = failing[:-1]
        if longest and beside:
            too_many += failing[:, -1].sum(axis=0)
            failing = failing[:, :-1]
        chances = np.zeros(chances.shape)
        chances[:, :1] = any_run * holds[index]
        first_count, first_run = (1 if most else 0), (1 if longest else 0)
        chances[first_count:, first_run : first_run + failing.shape[1]] += failing
    return too_many


def ways_by_count(redundancy: Redundancy, ways: Sequence[int]) -> list[int]:
    """Return for each number of lost members in how many ways it can be spared, if member i can fail in `ways[i]`."""
    found = {(0, 0): 1}
    for own, beside in zip(ways, redundancy.beside, strict=True):
        following: dict[tuple[int, int], int] = {}
        for (count, run), total in found.items():
            following[count, 0] = following.get((count, 0), 0) + total
            longer = (run + 1 if beside else 1) if redundancy.most_adjacent else 0
            if count < (redundancy.most or len(ways)) and longer <= (redundancy.most_adjacent or 0):
                following[count + 1, longer] = following.get((count + 1, longer), 0) + total * own
        found = following
    totals = [0] * (1 + max(count for count, _ in found))
    for (count, _), total in found.items():
        totals[count] += total
    return totals


@cache
def orders(members: int, steps: int) -> int:
    """Return in how many ways so many members can be lost in so many steps, at least one in each."""
    return int(sum((-1) ** idle * math.comb(steps, idle) * (steps - idle) ** members for idle in range(steps + 1)))
