"""The search of an optimisation, on a grid of whole numbers."""

import math
from collections.abc import Callable, Sequence
from itertools import product
from typing import Any, TypeAlias

import numpy as np

from shiprel_core.arrays import Array

Cell: TypeAlias = tuple[int, ...]

_SPREAD, _EVOLVED = 0.25, 0.8  # the shares of the budget after an even spread, and after evolution
_MOST_GENERATIONS = 200


def search(
    sizes: Sequence[int], cost: Callable[[list[Cell]], list[float]], start: Cell, budget: int, seed: int
) -> bool:
    """Asks `cost` about cells, each once and `budget` at most, to find the least. Returns whether it asked about all.

    An even spread of cells comes first, then scipy's differential evolution, then a descent among neighbours.
    """
    known: dict[Cell, float] = {}

    def costs(cells: Sequence[Cell]) -> Array:
        if new := [cell for cell in dict.fromkeys(cells) if cell not in known][: budget - len(known)]:
            known.update(zip(new, cost(new), strict=True))
        return np.array([known.get(cell, 1e300) for cell in cells])

    if math.prod(sizes) <= budget:
        costs(list(product(*map(range, sizes))))
        return True

    random, count = np.random.default_rng(seed), max(6, int(_SPREAD * budget))
    strata = (
        random.permuted(np.tile(np.arange(count), (len(sizes), 1)), axis=1) + random.random((len(sizes), count))
    ) / count
    costs([start, *map(tuple, (strata.T * sizes).astype(int).tolist())])
    population = sorted(known, key=known.__getitem__)[: max(15, 5 * len(sizes))]
    if len(population) >= 5:
        from scipy.optimize import differential_evolution  # slow to import

        evolve: Any = differential_evolution
        evolve(
            lambda x: costs(list(map(tuple, np.rint(x).astype(int).T.tolist()))),
            [(-0.49, size - 0.51) for size in sizes],
            strategy="randtobest1bin",
            init=np.array(population, dtype=float),
            maxiter=_MOST_GENERATIONS,
            tol=0,
            polish=False,
            vectorized=True,
            updating="deferred",
            rng=random,
            callback=lambda intermediate_result: len(known) >= _EVOLVED * budget,
        )
    descended: set[Cell] = set()
    while len(known) < budget and (left := [cell for cell in known if cell not in descended]):
        descended.add(best := min(left, key=known.__getitem__))
        costs(_neighbours(best, sizes))
    return False


def _neighbours(cell: Cell, sizes: Sequence[int]) -> list[Cell]:
    """One step in one or two directions, since along a limit one input can grow only if another shrinks."""
    steps = np.vstack([np.eye(len(cell), dtype=int), -np.eye(len(cell), dtype=int)])
    moves = [*steps, *(a + b for i, a in enumerate(steps) for b in steps[:i])]
    return [tuple(np.clip(np.add(cell, move), 0, np.subtract(sizes, 1)).tolist()) for move in moves]


def pareto_front(values: Array) -> list[int]:
    """The rows that no other equals or beats in every column, where more is better. Of equal rows, the first."""
    front: list[int] = []
    for row in np.lexsort(-values.T[::-1]).tolist():
        if not (values[front] >= values[row]).all(axis=1).any():
            front.append(row)
    return front
