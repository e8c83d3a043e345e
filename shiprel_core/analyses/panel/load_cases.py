"""The loads that act together on a member of a panel, and what a ship adds to them."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from shiprel_core.analyses.panel.hull_loads import HullLoads
from shiprel_core.analyses.panel.inputs import Panel
from shiprel_core.analyses.panel.members import Member
from shiprel_core.arrays import Array, Flags, Indices

SIDES = {"plate": (1,), "stiffener": (-1,), "either": (1, -1)}


@dataclass(frozen=True, eq=False)
class LoadCases:
    """The cases that one member meets. `sagging` says of each whether its wave sags the hull.

    `columns` have a value for each case under the symbols of the sheets: the hull-girder stresses sigma_s of still
    water and sigma_w of the wave, compression positive, and the pressure p_s, positive on the plate side. Those that
    are `of_design_sets` add the wave's pressure p_w, the shear stresses tau_s and tau_w, the plates' psi, and
    the rule's safety factor S.
    """

    names: tuple[str, ...]
    sagging: Flags
    columns: Mapping[str, Array]
    of_design_sets: bool = False

    def inputs(self, case: int) -> dict[str, float]:
        """Return the values of one case."""
        return {symbol: float(column[case]) for symbol, column in self.columns.items()}

    def distinct(self, symbols: Collection[str]) -> Indices:
        """Return the first of each set of cases that are the same in these symbols and in the sense of their wave."""
        if not self.of_design_sets:
            return np.arange(len(self.names))
        table = np.column_stack([self.sagging, *(own for symbol, own in self.columns.items() if symbol in symbols)])
        rows = table.view(f"V{table.itemsize * table.shape[1]}").ravel()
        return np.sort(np.unique(rows, return_index=True)[1])


def joined(parts: Sequence[LoadCases]) -> LoadCases:
    """Return the cases of several points of a member as one list."""
    columns = {symbol: np.concatenate([each.columns[symbol] for each in parts]) for symbol in parts[0].columns}
    names = tuple(name for each in parts for name in each.names)
    return LoadCases(names, np.concatenate([each.sagging for each in parts]), columns, parts[0].of_design_sets)


@dataclass(frozen=True, eq=False)
class Surroundings:
    """What a ship knows of its panel beyond the panel's own inputs.

    `cases` are by member. `edges` are the longitudinals that hold the first and the last plate from outside.
    A longitudinal bends under its cases `at_tops`, if it has such. `curved` plates form no hinges.
    `narrowed` says by how many mm UR S35 narrows a plate that is thicker beyond a seam.
    """

    cases: Mapping[str, LoadCases] = field(default_factory=dict)
    edges: tuple[Member | None, Member | None] = (None, None)
    at_tops: Mapping[str, LoadCases] = field(default_factory=dict)
    curved: frozenset[str] = frozenset()
    narrowed: Mapping[str, float] = field(default_factory=dict)


ALONE = Surroundings()


def typed_cases(panel: Panel, loads: HullLoads, share: float) -> LoadCases:
    """Return both senses of bending, each with the panel's pressure on every side that it may act on.

    `share` is the member's stress over the panel's, and is negative across the neutral axis.
    """
    names, sagging, rows = [], [], []
    per_moment = share * loads.ratio / (1000 * panel.hull.deck_modulus)
    for bending in (loads.sagging, loads.hogging):
        sign = 1 if bending is loads.compressing else -1
        for side in SIDES[panel.loads.pressure_side]:
            pressed = f", pressure on the {'plate' if side > 0 else 'stiffener'} side" if panel.loads.pressure else ""
            names.append(bending.sense + pressed)
            sagging.append(bending is loads.sagging)
            stresses = sign * per_moment * bending.still_water, sign * per_moment * bending.wave
            rows.append((*stresses, side * panel.loads.pressure))
    columns = dict(zip(("sigma_s", "sigma_w", "p_s"), np.array(rows).T, strict=True))
    return LoadCases(tuple(names), np.array(sagging), columns)
