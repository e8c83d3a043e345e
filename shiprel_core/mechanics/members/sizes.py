"""What the members are made of. Other sizes can be tried on one layout, without laying out another ship."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from shiprel_core.arrays import Array, Batched
from shiprel_core.rules.csr_corrosion import additions_of
from shiprel_core.ship.model import Ship
from shiprel_core.ship.profiles import SIZE_KEYS, Profile
from shiprel_core.ship.steel import yield_stress


@dataclass(frozen=True, eq=False)
class Sizes:
    """Gross, in mm and MPa, for each listed strake. Only `bar_additions` has an entry for each stiffener."""

    thicknesses: Array
    profiles: tuple[Profile | None, ...]
    plate_yields: Array
    bar_yields: Array
    plate_additions: Array
    bar_additions: Array

    @cached_property
    def shapes(self) -> Batched:
        """The shape of each strake's stiffeners."""
        return np.array([each.shape if each else "" for each in self.profiles])

    @cached_property
    def profile_sizes(self) -> Array:
        """A row for each of the web's height and thickness, and the flange's width and thickness."""
        return np.array([[getattr(each, key, 0.0) for each in self.profiles] for key in SIZE_KEYS])

    def with_thicknesses(self, thicknesses: Mapping[int, float]) -> "Sizes":
        """Return the sizes with other plating on some strakes."""
        changed = self.thicknesses.copy()
        changed[list(thicknesses)] = list(thicknesses.values())
        return replace(self, thicknesses=changed)

    def with_profiles(self, profiles: Mapping[int, Profile]) -> "Sizes":
        """Return the sizes with other stiffeners on some strakes."""
        return replace(self, profiles=tuple(profiles.get(index, own) for index, own in enumerate(self.profiles)))


def sizes_of(ship: Ship) -> Sizes:
    """Return a ship's own sizes."""
    strakes, additions = ship.section.strakes, additions_of(ship)
    return Sizes(
        np.array([each.thickness for each in strakes]),
        tuple(each.bar for each in strakes),
        np.array([yield_stress(each.grade) for each in strakes]),
        np.array([yield_stress(each.stiffener_grade or each.grade) for each in strakes]),
        np.array(additions.plates),
        np.array(additions.stiffeners),
    )
