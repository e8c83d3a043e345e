"""A layout with its sizes: each member's net scantlings, and the stress that the hull girder's loads give it."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from shiprel_core.arrays import Array, Batched, Indices, Points
from shiprel_core.mechanics.members.layout import Layout
from shiprel_core.mechanics.members.roles import Roles, roles_of
from shiprel_core.mechanics.members.sizes import Sizes
from shiprel_core.mechanics.strength.scantlings import Scantlings, SecondMoments, second_moments
from shiprel_core.mechanics.strength.shear_flow import ShearFlow, shear_flow
from shiprel_core.rules.csr_hull_girder import NET_SHARE
from shiprel_core.rules.ur_s35.plate import edge_restraint
from shiprel_core.ship.steel import DENSITY


class Branch(NamedTuple):
    """One way in which a member is loaded. Each part is an index, or an array of them.

    `sense` is 0 for the sagging and 1 for the hogging still-water moment. `combination` is 0 with all of the normal
    stress, and 1 with all of the shear. `side` says which of its two rooms is filled.
    """

    case: Batched
    sense: Batched = 0
    combination: Batched = 0
    side: Batched = 0


class Scatter(NamedTuple):
    """Factors on all that the waves cause, on the permissible still-water loads, and on the yield stress."""

    dynamic: Batched = 1.0
    still_water: Batched = 1.0
    strength: Batched = 1.0


NOMINAL = Scatter()


class NetPlates(NamedTuple):
    """For each field, in mm and MPa: its least thickness and yield stress, and its width as buckling takes it."""

    thickness: Array
    yield_stress: Array
    reduced_width: Array
    f_long: Array
    unit_shear: Array


class NetBars(NamedTuple):
    """For each stiffener, in mm and MPa, in the order of `Stiffened`."""

    span: Array
    spacing: Array
    plate_thickness: Array
    plate_yield: Array
    shape: Batched
    web_height: Array
    web_thickness: Array
    flange_width: Array
    flange_thickness: Array
    yield_stress: Array


@dataclass(frozen=True, eq=False)
class Structure:
    """Each member has lost `wasted` of its corrosion addition, and the hull girder half of that."""

    layout: Layout
    sizes: Sizes
    wasted: float = 1.0

    @property
    def roles(self) -> Roles:
        """What each member is in the ship."""
        return roles_of(self.layout)

    def thicknesses(self, share: float) -> Array:
        """Return each strake's plating in mm, with a share of the wastage off."""
        return np.asarray(self.sizes.thicknesses - share * self.wasted * self.sizes.plate_additions)

    def profiles(self, share: float) -> tuple[Array, Array, Array, Array]:
        """Return each stiffener's web and flange in mm, with a share of the wastage off their thicknesses."""
        height, web, width, flange = self.sizes.profile_sizes[:, self.layout.bars.strakes]
        loss = share * self.wasted * self.sizes.bar_additions
        return height, web - loss, width, np.where(width > 0, flange - loss, 0.0)

    @cached_property
    def mass(self) -> float:
        """Of the gross longitudinal steel, in kg for each metre of the ship."""
        network, (height, web, width, flange) = self.layout.network, self.profiles(0)
        plating = network.widths @ self.sizes.thicknesses[network.strakes] / 1e3
        return float(DENSITY * (plating + (height @ web + width @ flange) / 1e6))

    @cached_property
    def scantlings(self) -> Scantlings:
        """The net hull girder, for Smith's method."""
        ship, share = self.layout.ship, NET_SHARE.value * self.wasted
        stated = np.array([each.thickness for each in ship.section.strakes])
        off_plates = stated - self.sizes.thicknesses + share * self.sizes.plate_additions
        losses = tuple(off_plates.tolist()), tuple((share * self.sizes.bar_additions).tolist())
        is_own = self.sizes.profiles == tuple(each.bar for each in ship.section.strakes)
        return Scantlings(ship.section, ship.youngs_modulus, *losses, () if is_own else self.sizes.profiles)

    @cached_property
    def girder(self) -> SecondMoments:
        """The hull girder's properties. Half a section counts as symmetric, whatever stands on its centreline."""
        network, bars = self.layout.network, self.layout.bars
        plating = self.thicknesses(NET_SHARE.value) / 1000
        height, web, width, flange = (each / 1000 for each in self.profiles(NET_SHARE.value))
        face = bars.feet + bars.normals * plating[bars.strakes] / 2
        centres = (network.starts + network.ends) / 2, face + bars.normals * height / 2
        own = second_moments(
            np.concatenate([*centres, face + bars.normals * (height + flange / 2)]),
            np.concatenate([network.normals, bars.normals, bars.normals]),
            np.concatenate([network.widths, web, width]),
            np.concatenate([plating[network.strakes], height, flange]),
        )
        return own._replace(centroid=1j * own.centroid.imag, product=0.0) if self.layout.ship.section.half else own

    @cached_property
    def flow(self) -> ShearFlow:
        """The shear flow under a unit force."""
        network, (height, web, width, flange) = self.layout.network, self.profiles(NET_SHARE.value)
        plating = self.thicknesses(NET_SHARE.value)[network.strakes]
        return shear_flow(network, plating / 1e3, (height * web + width * flange) / 1e6)

    def unit_shear(self, strips: Indices, points: Points, thickness: Array | None = None) -> Array:
        """Return the shear stress in MPa for each kN of shear force, in the strips' own plating or in that given."""
        network = self.layout.network
        if thickness is None:
            thickness = self.thicknesses(NET_SHARE.value)[network.strakes[strips]]
        return np.asarray(np.abs(self.flow.at(strips, network.place_of(strips, points))) / thickness)

    def stress(self, points: Batched, branch: Branch, scatter: Scatter = NOMINAL) -> Batched:
        """Return the hull-girder stress at some points in MPa, with tension positive."""
        cases, girder = self.layout.cases, self.girder
        arm, stiffness = points - girder.centroid, 1000 * (girder.vertical * girder.horizontal - girder.product**2)
        by_hogging = (girder.horizontal * arm.imag - girder.product * arm.real) / stiffness
        # A positive horizontal moment stretches the starboard side.
        by_horizontal = (girder.vertical * arm.real - girder.product * arm.imag) / stiffness
        waves = cases.columns["M_w"][branch.case] * by_hogging + cases.columns["M_h"][branch.case] * by_horizontal
        return scatter.dynamic * waves + scatter.still_water * cases.still_water[branch.case, branch.sense] * by_hogging

    def shear_force(self, branch: Branch, scatter: Scatter = NOMINAL) -> Batched:
        """Return the shear force in kN, with its two parts made to add."""
        cases = self.layout.cases
        still = np.abs(scatter.still_water) * 1000 * cases.figures.shear_force
        return still + np.abs(scatter.dynamic * cases.columns["Q_w"][branch.case])

    @cached_property
    def plates(self) -> NetPlates:
        """The plate fields. One that crosses a seam has the thinner plate and the weaker steel."""
        fields, starts = self.layout.fields, self.layout.fields.first_piece
        pieces = self.thicknesses(1)[fields.piece_strakes]
        thickness = np.minimum.reduceat(pieces, starts)
        strength = np.minimum.reduceat(self.sizes.plate_yields[fields.piece_strakes], starts)
        # A thicker part of the short edge counts as narrower.
        gained = np.add.reduceat(fields.piece_widths * (1 - (thickness[fields.of_pieces] / pieces) ** 1.5), starts)
        is_plain = (fields.widths <= fields.spans) & np.isnan(fields.radii) & ~fields.is_free.any(axis=1)
        shapes = np.append(self.sizes.shapes[self.layout.bars.strakes], "")  # the last is for an edge with none
        webs = np.append(self.profiles(1)[1], 0.0)
        f_long = edge_restraint(shapes[fields.stiffeners], webs[fields.stiffeners], thickness[:, None]).mean(axis=1)
        in_girder = np.minimum.reduceat(self.thicknesses(NET_SHARE.value)[fields.piece_strakes], starts)
        shear = self.unit_shear(fields.strips, fields.middles, in_girder)
        return NetPlates(thickness, strength, 1000 * (fields.widths - is_plain * gained), f_long, shear)

    @cached_property
    def bars(self) -> NetBars:
        """The stiffeners, each with the mean of its two fields and the weaker steel of these."""
        own, plates = self.layout.bars, self.plates
        spacing = 1000 * self.layout.fields.widths[own.fields].mean(axis=1)
        plating = plates.thickness[own.fields].mean(axis=1), plates.yield_stress[own.fields].min(axis=1)
        shapes, strength = self.sizes.shapes[own.strakes], self.sizes.bar_yields[own.strakes]
        return NetBars(1000 * own.spans, spacing, *plating, shapes, *self.profiles(1), strength)

    @cached_property
    def bar_shear(self) -> Array:
        """For each stiffener, the mean shear stress beside its foot for each kN of shear force."""
        own = self.layout.bars
        return np.asarray(self.unit_shear(own.strips_beside, own.points_beside).mean(axis=1))

    @cached_property
    def bar_tops(self) -> Points:
        """The point at the top of each stiffener."""
        own, net = self.layout.bars, self.bars
        return np.asarray(
            own.feet + own.normals * (net.plate_thickness / 2 + net.web_height + net.flange_thickness) / 1000
        )
