"""A section's steel as built or net of corrosion, and its elastic properties."""

from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from shiprel_core.arrays import Array, Batched
from shiprel_core.rules.csr_corrosion import additions_of
from shiprel_core.rules.csr_hull_girder import NET_SHARE
from shiprel_core.rules.ur_s5 import deck_lever
from shiprel_core.ship.model import Ship
from shiprel_core.ship.profiles import Profile
from shiprel_core.ship.section import MidshipSection


@dataclass(frozen=True)
class Scantlings:
    """A section with so many mm off the plating of each listed strake, and off each stiffener.

    `other_profiles` may give, for each strake, a profile to be tried in place of its own.
    """

    section: MidshipSection
    youngs_modulus: float
    off_plates: tuple[float, ...]
    off_stiffeners: tuple[float, ...]
    other_profiles: tuple[Profile | None, ...] = ()

    @property
    def is_net(self) -> bool:
        """Whether anything is taken off."""
        return any(self.off_plates)

    @property
    def title(self) -> str:
        """Net or Gross."""
        return "Net" if self.is_net else "Gross"

    def thickness(self, strake: int) -> float:
        """Return what is left of a strake's plating, in mm."""
        return self.section.strakes[strake].thickness - self.off_plates[strake]

    def profile(self, stiffener: int) -> Profile:
        """Return what is left of a stiffener."""
        own = self.section.stiffeners[stiffener]
        other = self.other_profiles[own.strake] if self.other_profiles else None
        return (other or own.profile).thinned(self.off_stiffeners[stiffener])

    def rectangles(self, stiffener: int) -> list[tuple[complex, float, float]]:
        """Return a stiffener's web and flange, each as its centre and its sizes across and along the web, in m."""
        own, profile = self.section.stiffeners[stiffener], self.profile(stiffener)
        face = self.thickness(own.strake) / 2
        parts = (
            (face + profile.web_height / 2, profile.web_thickness, profile.web_height),
            (face + profile.web_height + profile.flange_thickness / 2, profile.flange_width, profile.flange_thickness),
        )
        return [(own.foot + own.normal * out / 1000, across / 1000, along / 1000) for out, across, along in parts]


def scantlings_of(ship: Ship, *, net: bool) -> Scantlings:
    """Return a ship's gross scantlings, or its net ones. Without corrosion additions the two are the same."""
    additions, share = additions_of(ship), NET_SHARE.value if net else 0.0
    off_plates, off_stiffeners = (
        tuple(share * each for each in own) for own in (additions.plates, additions.stiffeners)
    )
    return Scantlings(ship.section, ship.youngs_modulus, off_plates, off_stiffeners)


@dataclass(frozen=True)
class Properties:
    """In m. `inertia` is for vertical bending. Unlike `side_modulus`, `deck_modulus` allows for a trunk or coaming."""

    area: float
    neutral_axis: float
    inertia: float
    horizontal_inertia: float
    side_modulus: float
    deck_modulus: float


class SecondMoments(NamedTuple):
    """An area, its centroid y + iz, and its second moments in `vertical` and `horizontal` bending, all in m."""

    area: float
    centroid: complex
    vertical: float
    horizontal: float
    product: float


def second_moments(centres: Batched, normals: Batched, widths: Array, heights: Array) -> SecondMoments:
    """Return the moments of rectangles, each of which has its height along a unit normal."""
    areas = widths * heights
    centroid = complex(areas @ centres / areas.sum())
    y, z = (centres - centroid).real, (centres - centroid).imag
    vertical = areas @ (z**2 + ((widths * normals.real) ** 2 + (heights * normals.imag) ** 2) / 12)
    horizontal = areas @ (y**2 + ((widths * normals.imag) ** 2 + (heights * normals.real) ** 2) / 12)
    product = areas @ (y * z + (heights**2 - widths**2) * normals.real * normals.imag / 12)
    return SecondMoments(float(areas.sum()), centroid, float(vertical), float(horizontal), float(product))


@lru_cache(maxsize=16)
def properties_of(scantlings: Scantlings) -> Properties:
    """Return the elastic properties, summed over the rectangles of the plating and the stiffeners."""
    section = scantlings.section
    # Each row is a centre, the unit normal of the plating there, and the sizes along the plating and along that normal.
    rows = [
        ((strip.start + strip.end) / 2, 1j * strip.direction, strip.width, scantlings.thickness(strip.strake) / 1000)
        for strip in section.plating.strips
    ]
    for index, stiffener in enumerate(section.stiffeners):
        rows += [(centre, stiffener.normal, width, height) for centre, width, height in scantlings.rectangles(index)]
    centres, normals, widths, heights = np.array(rows).T
    own = second_moments(centres, normals, widths.real, heights.real)
    inertia, axis = own.vertical, own.centroid.imag
    side_modulus, deck_modulus = (
        inertia / max(lever, 1e-9) for lever in (section.depth - axis, deck_lever(section, axis))
    )
    return Properties(own.area, axis, inertia, own.horizontal, side_modulus, deck_modulus)
