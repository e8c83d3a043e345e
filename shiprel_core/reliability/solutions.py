"""FORM results for a grid of cases, such as every mode in every configuration."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from shiprel_core.arrays import Array, Indices
from shiprel_core.reliability.form import FormBatch, FormResult


@dataclass(frozen=True, eq=False)
class Solutions:
    """Each cell names one of the `batches` and a `row` of it. A cell with the batch -1 was not solved."""

    batches: list[FormBatch]
    batch: Indices
    row: Indices

    @classmethod
    def empty(cls, shape: tuple[int, ...]) -> "Solutions":
        return cls([], np.full(shape, -1, dtype=np.intp), np.zeros(shape, dtype=np.intp))

    def __getitem__(self, cell: tuple[int, int]) -> FormResult | None:
        return None if self.batch[cell] < 0 else self.batches[self.batch[cell]][int(self.row[cell])]

    def by_batch(self) -> Iterator[tuple[FormBatch, tuple[Indices, ...], Indices]]:
        """Each batch that is used, with its cells and their rows."""
        order = np.argsort(self.batch, axis=None, kind="stable")
        starts = self.batch.ravel()[order].searchsorted(np.arange(len(self.batches) + 1))
        for batch, start, stop in zip(self.batches, starts, starts[1:], strict=False):
            if stop > start:
                cells = np.unravel_index(order[start:stop], self.batch.shape)
                yield batch, cells, self.row[cells]

    def betas(self) -> Array:
        """Infinite in a cell that was not solved, and NaN where FORM has no answer."""
        beta = np.full(self.batch.shape, np.inf)
        for batch, cells, rows in self.by_batch():
            beta[cells] = batch.beta[rows]
        return beta
