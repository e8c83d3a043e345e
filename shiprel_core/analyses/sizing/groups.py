"""The sizes that a search chooses: a thickness or a profile, each shared by one or more strakes."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass
from typing import Literal

import numpy as np

from shiprel_core.analyses.sizing.inputs import Sizing, StrakeChoice
from shiprel_core.formatting import exact
from shiprel_core.mechanics.members.freedom import Freedom
from shiprel_core.mechanics.members.mending import STEP, rolled, with_profile, with_thicknesses
from shiprel_core.mechanics.members.structure import Structure
from shiprel_core.ship.profiles import Profile


@dataclass(frozen=True)
class Group:
    """The plating or the stiffeners of some strakes. A `locked` one is a single strake's, and is only reported."""

    name: str
    what: Literal["plating", "profile"]
    strakes: tuple[int, ...]
    locked: bool = False

    def thickness(self, structure: Structure) -> float:
        """Return the thickest of its strakes, in mm."""
        return float(structure.sizes.thicknesses[list(self.strakes)].max())

    def profile(self, structure: Structure) -> Profile:
        """Return the heaviest of its strakes' profiles."""
        return max(filter(None, (structure.sizes.profiles[each] for each in self.strakes)), key=lambda each: each.area)

    def with_thickness(self, structure: Structure, thickness: float) -> Structure:
        """Return the structure with this plating on all its strakes."""
        return with_thicknesses(structure, dict.fromkeys(self.strakes, thickness))

    def size(self, structure: Structure) -> str:
        """Return its size as text, or its sizes if its strakes differ."""
        if self.what == "plating":
            return " / ".join(dict.fromkeys(exact(structure.sizes.thicknesses[each]) for each in self.strakes)) + " mm"
        return " / ".join(dict.fromkeys(getattr(structure.sizes.profiles[each], "name", "") for each in self.strakes))

    def area(self, structure: Structure) -> float:
        """Return its gross area in the whole section, in m²."""
        network, bars = structure.layout.network, structure.layout.bars
        if self.what == "plating":
            own = np.isin(network.strakes, self.strakes)
            return float(network.widths[own] @ structure.sizes.thicknesses[network.strakes[own]]) / 1e3
        height, web, width, flange = structure.profiles(0)
        return float((height * web + width * flange)[np.isin(bars.strakes, self.strakes)].sum()) / 1e6


def groups_of(analysis: Sizing, structure: Structure, unchecked: Collection[int]) -> list[Group]:
    """Return the groups in the order of the strakes. A strake with a member that cannot be checked is locked."""
    choices, stiffened = {each.name: each for each in analysis.strakes}, set(structure.layout.bars.strakes.tolist())
    found: dict[tuple[str, bool, Literal["plating", "profile"], bool], list[int]] = defaultdict(list)
    for index, strake in enumerate(analysis.ship.section.strakes):
        choice = choices.get(strake.name) or StrakeChoice.model_construct(name=strake.name)
        for what in ("plating", "profile") if index in stiffened else ("plating",):
            is_locked = getattr(choice, f"lock_{what}") or index in unchecked
            group = "" if is_locked else (choice.group or "").strip()
            found[group or strake.name, bool(group), what, is_locked].append(index)
    return [Group(name, what, tuple(strakes), locked) for (name, _, what, locked), strakes in found.items()]


def freedom_of(analysis: Sizing, groups: Collection[Group], structure: Structure) -> Freedom:
    """Return what a search may change. The profiles that the ship has already may be used anywhere."""
    plating, profiles = (
        {strake: () if each.locked else each.strakes for each in groups if each.what == what for strake in each.strakes}
        for what in ("plating", "profile")
    )
    stock = tuple(dict.fromkeys(filter(None, structure.sizes.profiles)))
    return Freedom(plating, profiles, stock, analysis.any_shape, analysis.thickest)


def unified(analysis: Sizing, structure: Structure, groups: Collection[Group]) -> Structure:
    """Return the structure in which each group has its greatest size, in half millimetres and within the bounds."""
    for group in (each for each in groups if not each.locked):
        if group.what == "plating":
            thickness = rolled(max(group.thickness(structure), analysis.thinnest))
            structure = group.with_thickness(structure, min(thickness, STEP * (analysis.thickest // STEP)))
        else:
            structure = with_profile(structure, group.strakes, group.profile(structure))
    return structure
