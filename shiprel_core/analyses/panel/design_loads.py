"""The rule's design load sets at sea, as they act on the members of a ship's panel."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from shiprel_core.analyses.panel.from_strakes import Placed
from shiprel_core.analyses.panel.hull_loads import HullLoads
from shiprel_core.analyses.panel.inputs import Panel
from shiprel_core.analyses.panel.load_cases import LoadCases, joined
from shiprel_core.arrays import Array, Flags, Indices
from shiprel_core.mechanics.loads.cases import load_cases
from shiprel_core.mechanics.loads.pressures import SIGNS
from shiprel_core.mechanics.members.layout import layout_of
from shiprel_core.mechanics.members.sizes import sizes_of
from shiprel_core.mechanics.members.structure import Branch, Scatter, Structure
from shiprel_core.rules.ur_s11 import SENSES, wave_moment
from shiprel_core.ship.model import Ship

ASSUMED_DRAUGHT = 0.7  # of the depth, for a ship that states none

_WATER = 1.025 * 9.81  # kN/m³
# A pressure is not linear in the waves where it is cut off at zero. It is taken as the straight line through its
# nominal value and that in waves so much greater, where a design point lies.
_GREATER_WAVES = 1.25
_WAVES_ALONE = Scatter(still_water=0.0)


def assumed_draught(ship: Ship) -> float | None:
    """Return the draught that the sea is taken at, if the ship states none."""
    if ship.particulars.draught is not None:
        return None
    return round(max(ASSUMED_DRAUGHT * ship.section.depth, ship.ballast_draught or 0.0), 2)


@dataclass(frozen=True, eq=False)
class DesignLoads:
    """The same loads as the check of all members has, but for the static sets of harbour and tank test."""

    ship: Ship
    is_net: bool

    @cached_property
    def structure(self) -> Structure:
        """The whole section with its load cases."""
        draught = assumed_draught(self.ship)
        afloat = self.ship if draught is None else self.ship.changed(draught=draught)
        return Structure(layout_of(afloat, load_cases(afloat)), sizes_of(self.ship), float(self.is_net))

    @cached_property
    def _branches(self) -> Branch:
        """Every way of being loaded at sea, in one row."""
        at_sea = np.flatnonzero(~self.structure.layout.cases.is_static)
        return Branch(*(each.ravel() for each in np.meshgrid(at_sea, (0, 1), (0, 1), (0, 1), indexing="ij")))

    @cached_property
    def _names(self) -> tuple[str, ...]:
        names = [case.name for case in self.structure.layout.cases.each]
        rows = zip(self._branches.case, self._branches.sense, self._branches.combination, strict=True)
        return tuple(f"{names[case]}, {SENSES[sense]}{', full shear' * bool(shear)}" for case, sense, shear in rows)

    def _number(self, member: Placed) -> int:
        """Return the number, among all members of the section, of the one that is checked for this one."""
        layout = self.structure.layout
        return int(layout.checked[member.number + (0 if member.data["type"] == "plate" else layout.first_bar)])

    def _unnamed_sides(self, number: int) -> Indices:
        """Return the sides of a member on which lies a cell with no space. One that lies on both presses on neither."""
        cells = self.ship.section.cells.beside[self.structure.layout.strips[number]]
        return np.flatnonzero(np.isin(cells, self.ship.named_spaces.unnamed) & (cells[0] != cells[1]))

    def touches_unnamed_cell(self, members: Sequence[Placed]) -> bool:
        """Whether any of these members is pressed by a cell with no space."""
        return any(self._unnamed_sides(self._number(each)).size for each in members if each.data["type"] != "support")

    def _pressure(self, number: int, dynamic: float = 1.0) -> Array:
        """Return the pressure in every branch. A cell with no space is full to the deck whenever tanks are filled."""
        layout, branches = self.structure.layout, self._branches
        pressure = np.asarray(layout.pressures.at(layout.rows[number], branches.case, branches.side, dynamic))
        has_tanks = np.array([case.load_set.filled != "nothing" for case in layout.cases.each])[branches.case]
        head = max(0.0, self.ship.section.depth - layout.pressures.points.z[layout.rows[number]])
        for side in self._unnamed_sides(number):
            pressure = np.where(has_tanks & (branches.side == side), SIGNS[side] * _WATER * head, pressure)
        return pressure

    def greatest_pressure(self, members: Sequence[Placed]) -> float:
        """Return the greatest pressure on any of these members, from either side, in kPa."""
        loaded = (self._number(each) for each in members if each.data["type"] != "support")
        return max(float(np.abs(self._pressure(number)).max()) for number in loaded)

    def cases(self, member: Placed, panel: Panel, loads: HullLoads) -> LoadCases:
        """Return the cases of a longitudinal at its foot, or of a plate at both its edges."""
        structure, number = self.structure, self._number(member)
        layout, branches = structure.layout, self._branches
        if member.data["type"] == "plate":
            points, unit_shear = layout.fields.edges[number], structure.plates.unit_shear[number]
        else:
            points, unit_shear = layout.points[[number]], structure.bar_shear[number - layout.first_bar]
        share = layout.cases.book.value("k_c", layout.cases.figures.symbols)
        of_normal, of_shear = np.where(branches.combination, share, 1.0), np.where(branches.combination, 1.0, share)
        nominal = self._pressure(number)
        by_waves = (self._pressure(number, _GREATER_WAVES) - nominal) / (_GREATER_WAVES - 1)
        common = {
            "p_s": nominal - by_waves,
            "p_w": by_waves,
            "tau_s": of_shear * unit_shear * structure.shear_force(branches, Scatter(dynamic=0.0)),
            "tau_w": of_shear * unit_shear * structure.shear_force(branches, _WAVES_ALONE),
            "S": np.full(len(nominal), structure.roles.constants["S"][number]),
        }
        sagging = layout.cases.columns["M_w"][branches.case] < 0
        stresses = [self._stresses(point, panel, loads, sagging) for point in points]
        parts = []
        for (still, wave), other in zip(stresses, reversed(stresses), strict=True):
            psi = np.clip((other[0] + other[1]) / np.maximum(still + wave, 1e-9), 0, 1)
            columns = common | {"sigma_s": of_normal * still, "sigma_w": of_normal * wave, "psi": psi}
            parts.append(LoadCases(self._names, sagging, columns, of_design_sets=True))
        return joined(parts)

    def _stresses(self, point: complex, panel: Panel, loads: HullLoads, sagging: Flags) -> tuple[Array, Array]:
        """Return the compression from still water and from the wave in every branch.

        They follow the panel's own moments, so a typed wave moment scales those of the cases in proportion.
        """
        hull, branches = panel.hull, self._branches
        # It is 1 unless the stress at the panel is known.
        known = loads.ratio * (hull.depth - hull.neutral_axis) / abs(panel.elevation - hull.neutral_axis)
        per_moment = (point.imag - hull.neutral_axis) / (hull.depth - hull.neutral_axis) / (1000 * hull.deck_modulus)
        still = per_moment * np.where(branches.sense, -loads.hogging.still_water, loads.sagging.still_water)
        by_rule = [1000 * wave_moment(hull.length, hull.breadth, hull.block_coefficient, sense) for sense in SENSES]
        scale = np.where(sagging, loads.sagging.wave / by_rule[0], loads.hogging.wave / by_rule[1])
        return known * still, -known * scale * self.structure.stress(point, branches, _WAVES_ALONE)
