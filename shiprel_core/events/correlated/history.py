"""What happened on the way along one order of losses, at each point of the shared variables."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from shiprel_core.arrays import Array, Flags, Indices
from shiprel_core.events.correlated.state import Conditional, averaged
from shiprel_core.events.likeliest import states_along
from shiprel_core.events.mass import Mode


@dataclass(frozen=True, eq=False)
class History:
    """`weights` are the points' own, times the probability that all else has held.

    `earlier` is ln(1 - pf) of the lost members' modes on the level where they were lost. `members` lists each such
    member's rows in it, and `origins` has for each row its step and its mode.
    """

    weights: Array
    earlier: Array
    members: list[list[int]]
    origins: list[tuple[int, int]]

    @classmethod
    def of(cls, weights: Array, logs: Sequence[Array], gone: Flags, owners: Indices) -> Self:
        """`gone` has a row of lost members for each level, and `logs` has ln(1 - pf) on each level but the last."""
        held, rows, members = np.zeros(len(weights)), [], []
        origins: list[tuple[int, int]] = []
        for step, own in enumerate(logs):
            newly = np.flatnonzero(gone[step + 1] & ~gone[step])
            held += own[~np.isin(owners, newly)].sum(axis=0)
            for member in newly:
                modes = np.flatnonzero(owners == member)
                members.append(list(range(len(origins), len(origins) + len(modes))))
                origins += [(step, int(mode)) for mode in modes]
                rows.append(own[modes])
        return cls(weights * np.exp(held), np.vstack(rows), members, origins)

    @property
    def arriving(self) -> Array:
        """The weight of the whole order of losses at each point."""
        failing = [-np.expm1(self.earlier[rows].sum(axis=0)) for rows in self.members]
        return np.asarray(self.weights * np.prod(failing, axis=0))

    def likeliest(self, modes: Sequence[Mode], most: int) -> Iterator[tuple[tuple[tuple[Mode, ...], ...], Array]]:
        """Yield states as the modes that failed on each level, with their weight at each point.

        Independence proposes them; the weights are exact. `modes` are all those of the whole structure.
        """
        past = Conditional(self.weights, self.earlier, 0)
        where_reached = Conditional(self.arriving, self.earlier, 0)
        own = averaged([modes[mode] for _, mode in self.origins], where_reached)
        lost = [mode.member for mode in own]
        steps = [
            ([mode for mode, origin in zip(own, self.origins, strict=True) if origin[0] == step], lost)
            for step in range(self.origins[-1][0] + 1)
        ]
        for _, failures in states_along([steps], most):
            names = {mode.name for step in failures for mode in step}
            failed = np.array([mode.name in names for mode in own])
            weights = self.weights * np.where(failed[:, None], past.pf, past.survival).prod(axis=0)
            if weights.any():
                yield failures, weights
