"""One mode of one member with its numbers, and all of them in each configuration of a panel."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import accumulate

import numpy as np

from shiprel_core.analyses.panel.members import MODE_NAMES, ModeType
from shiprel_core.arrays import Array, Indices
from shiprel_core.reliability.sheet import Sheet


@dataclass(frozen=True)
class Template:
    """What cases must have in common to be rows of one solve. `scatter` pairs symbols with uncertainties."""

    sheet: Sheet
    margins: tuple[str, ...]
    symbols: tuple[str, ...]
    scatter: tuple[tuple[str, str], ...]


@dataclass(frozen=True)
class Case:
    """One mode of one member. `load_case` is empty for a mode of the thesis, which has the panel's own loads."""

    member: str
    mode: ModeType
    template: Template
    numbers: tuple[float, ...]
    known: bool
    load_case: str = ""

    @property
    def name(self) -> str:
        return f"{self.member} {MODE_NAMES[self.mode]}"

    @property
    def inputs(self) -> dict[str, float]:
        """The nominal value of each symbol."""
        return dict(zip(self.template.symbols, self.numbers, strict=True))

    def under(self, k: float) -> "Case":
        """With this factor on the hull-girder stress."""
        return replace(self, numbers=tuple(k if symbol == "k" else value for symbol, value in self.inputs.items()))


@dataclass(frozen=True, eq=False)
class CaseGrid:
    """`index` picks among `cases` for each configuration and mode; -1 is gone. Their own k is replaced by `k`."""

    cases: list[Case]
    index: Indices
    k: Array

    @classmethod
    def stacked(cls, grids: Sequence["CaseGrid"]) -> "CaseGrid":
        """The configurations of several panels with the same modes, one under another."""
        starts = accumulate((len(grid.cases) for grid in grids), initial=0)
        index = np.vstack(
            [np.where(grid.index < 0, -1, grid.index + start) for grid, start in zip(grids, starts, strict=False)]
        )
        return cls([case for grid in grids for case in grid.cases], index, np.concatenate([grid.k for grid in grids]))

    def at(self, configuration: int, mode: int) -> Case:
        return self.cases[int(self.index[configuration, mode])].under(float(self.k[configuration]))
