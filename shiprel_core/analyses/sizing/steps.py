"""The next size of a group, up or down, among those with which its own members pass."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from shiprel_core.analyses.sizing.groups import Group
from shiprel_core.arrays import Indices
from shiprel_core.mechanics.members.freedom import Freedom
from shiprel_core.mechanics.members.mending import (
    STEP,
    THINNEST_NET,
    first_enough,
    mended,
    passes,
    rolled,
    with_each_profile,
    with_profile,
)
from shiprel_core.mechanics.members.structure import Structure
from shiprel_core.ship.profiles import Profile

_WORTH_A_STEP = 1.12  # a profile that is hardly heavier gains the hull girder too little to measure


@dataclass(frozen=True, eq=False)
class Steps:
    """`thinnest` is the least gross thickness in mm."""

    freedom: Freedom
    thinnest: float

    def near(self, structure: Structure, group: Group) -> Indices:
        """Return the members that a group's size bears on directly."""
        return structure.layout.on_strakes(group.strakes)

    def least_thickness(self, structure: Structure, group: Group) -> float:
        """Return the thinnest plating that a group may have."""
        return rolled(max(self.thinnest, structure.sizes.plate_additions[list(group.strakes)].max() + THINNEST_NET))

    def lighter_profiles(self, structure: Structure, group: Group) -> list[Profile]:
        """Return the profiles that are lighter than a group's, the lightest first."""
        present = group.profile(structure)
        return [each for each in self.freedom.choices(present) if each.area < present.area]

    def one_down(self, structure: Structure, group: Group) -> Structure | None:
        """Return the structure with half a millimetre less, or the next lighter profile, if there is such a size."""
        if group.what == "plating":
            thickness = group.thickness(structure) - STEP
            return (
                group.with_thickness(structure, thickness)
                if thickness >= self.least_thickness(structure, group)
                else None
            )
        least = (
            structure.sizes.bar_additions[np.isin(structure.layout.bars.strakes, group.strakes)].max() + THINNEST_NET
        )
        lighter = [each for each in self.lighter_profiles(structure, group) if each.thinnest >= least]
        return with_profile(structure, group.strakes, lighter[-1]) if lighter else None

    def down(self, structure: Structure, group: Group) -> Iterator[Structure]:
        """Yield the lighter sizes that are worth a full check: a step of plating, or the profiles, nearest first."""
        if group.what == "profile":
            yield from with_each_profile(structure, group.strakes, self.lighter_profiles(structure, group)[::-1])
        elif (thinner := self.one_down(structure, group)) is not None and passes(thinner, self.near(structure, group)):
            yield thinner

    def up(self, structure: Structure, group: Group) -> Structure | None:
        """Return the structure with the next size that is worth taking, or None if there is none."""
        if group.what == "plating":
            thickness = group.thickness(structure) + STEP
            return group.with_thickness(structure, thickness) if thickness <= self.freedom.thickest else None
        present = group.profile(structure)
        heavier = [each for each in self.freedom.choices(present) if each.area > present.area]
        well_above = [each for each in heavier if each.area >= _WORTH_A_STEP * present.area]
        return next(with_each_profile(structure, group.strakes, well_above or heavier[::-1]), None)

    def can_grow(self, structure: Structure, group: Group) -> bool:
        """Whether a greater size is on offer."""
        if group.what == "plating":
            return group.thickness(structure) + STEP <= self.freedom.thickest
        return self.freedom.choices(group.profile(structure))[-1].area > group.profile(structure).area

    def greatest(self, structure: Structure, group: Group) -> Structure:
        """Return the structure with the greatest size that a group may have."""
        if group.what == "plating":
            return group.with_thickness(structure, STEP * (self.freedom.thickest // STEP))
        return with_profile(structure, group.strakes, self.freedom.choices(group.profile(structure))[-1])

    def least(self, structure: Structure, group: Group) -> Structure:
        """Return the structure with the least size that a group's own members allow, whatever it does to others."""
        if group.what == "profile":
            lighter = self.lighter_profiles(structure, group)
            return next(with_each_profile(structure, group.strakes, lighter), structure)
        near, present = self.near(structure, group), group.thickness(structure)
        most = round((present - self.least_thickness(structure, group)) / STEP)

        def thinned(count: int) -> Structure:
            return group.with_thickness(structure, present - STEP * count)

        too_many = first_enough(lambda count: count > most or not passes(thinned(count), near), max(most, 0) + 1) or 1
        least = thinned(too_many - 1) if too_many > 1 else structure
        # Where it is a stiffener that stops the plating, a heavier profile may cost less than the plating saves.
        if too_many <= most and passes(thinned(too_many), near[near < structure.layout.first_bar]):
            traded = mended(thinned(too_many), near, freedom=self.freedom)
            if traded.mass < least.mass and passes(traded, near):
                return traded
        return least
