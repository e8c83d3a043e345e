"""Every check of a batch of panels, as usages that may be at most 1."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property, reduce

import numpy as np

from shiprel_core.analyses.buckling.inputs import Buckling
from shiprel_core.analyses.buckling.panels import Panels
from shiprel_core.analyses.buckling.pressure import yield_usages
from shiprel_core.arrays import Array, Batched
from shiprel_core.rules.ur_s35.plate import plate_buckling
from shiprel_core.rules.ur_s35.slenderness import stiffener_slenderness
from shiprel_core.rules.ur_s35.stiffener import stiffener_buckling

MODES = {
    "plate": "Plate buckling",
    "overall": "Overall buckling",
    "stiffener_induced": "Stiffener-induced buckling",
    "plate_induced": "Plate-induced buckling",
}
YIELD = {"plate_yield": "Plate yield under pressure", "stiffener_yield": "Stiffener yield under pressure"}
SLENDERNESS = {
    "web": "Slenderness of the web",
    "outstand": "Slenderness of the flange",
    "flange_width": "Least width of the flange",
    "stiffness": "Least inertia of the stiffener",
}
TITLES = MODES | YIELD | {"tension": "Stiffener yield in tension"} | SLENDERNESS


@dataclass(frozen=True, eq=False)
class Usages:
    """`of` has each check by its key: NaN where it has no answer, and 0 where it does not `apply`."""

    of: Mapping[str, Array]
    applies: Mapping[str, Batched]
    carrying: Array  # the plating's width b1, in mm

    @cached_property
    def counted(self) -> Array:
        """The checks one under another. A limit of slenderness, which no load changes, counts only if it fails."""
        return np.array([np.where(each > 1, each, 0) if key in SLENDERNESS else each for key, each in self.of.items()])

    @cached_property
    def greatest(self) -> Array:
        """Of the checks that have an answer."""
        return np.asarray(np.fmax.reduce(self.counted))

    @cached_property
    def unanswered(self) -> Batched:
        """Whether a check has no answer."""
        return np.isnan(self.counted).any(axis=0)

    @cached_property
    def passes(self) -> Batched:
        """Whether every check has an answer, and is met."""
        return (self.greatest <= 1) & ~self.unanswered

    @cached_property
    def order(self) -> Batched:
        """The rows, worst first: those that fail, those with a check that has no answer, and those that pass."""
        return np.lexsort((-self.greatest, self.passes, self.greatest <= 1))

    @cached_property
    def governing_index(self) -> Batched:
        """For each row, the place among the checks of the one with the greatest usage."""
        return np.argmax(np.where(np.isnan(self.counted), -1, self.counted), axis=0)

    def governing(self, row: int) -> str:
        """Return the key of the check with the greatest usage in a row."""
        return list(self.of)[int(self.governing_index[row])]


def usages_of(panels: Panels, inputs: Buckling) -> Usages:
    """Return every check of some panels, under the allowable utilisation and the kind of load of the inputs."""
    bar, stresses, is_stiffened = panels.bar, panels.stresses, panels.is_stiffened
    plate = plate_buckling(panels.plate, stresses)
    carrying = plate.carrying * bar.spacing
    own = stiffener_buckling(bar, stresses, panels["pressure"], carrying)
    modes = (plate.usage, own.overall, own.stiffener_induced, own.plate_induced)
    found = {key: utilisation / inputs.allowed for key, utilisation in zip(MODES, modes, strict=True)}
    found |= zip(YIELD, yield_usages(panels, inputs.static), strict=True)
    found["tension"] = _in_tension(panels) / inputs.allowed
    stiffness = bar.spacing * bar.plate_thickness**3 / 12 / own.inertia
    found |= zip(SLENDERNESS, (*stiffener_slenderness(bar), stiffness), strict=True)

    is_pressed = np.not_equal(panels["pressure"], 0) & inputs.yield_check
    has_flange = is_stiffened & ((bar.shape == "T") | (bar.shape == "angle"))
    applies: dict[str, Batched] = dict.fromkeys(TITLES, is_stiffened)
    applies |= {"plate": True, "outstand": has_flange, "flange_width": has_flange}
    applies |= {"plate_yield": is_pressed, "stiffener_yield": is_pressed & is_stiffened}
    applies["tension"] = is_stiffened & np.less(stresses.x, 0)
    applies["stiffness"] = is_stiffened & ~np.isnan(own.inertia)
    shape = np.broadcast_shapes(*map(np.shape, found.values()))
    return Usages(
        {key: np.broadcast_to(np.where(applies[key], usage, 0.0), shape) for key, usage in found.items()},
        {key: np.broadcast_to(each, shape) for key, each in applies.items()},
        np.broadcast_to(carrying, shape),
    )


def _in_tension(panels: Panels) -> Batched:
    """Return the stiffener's tension over its yield stress. UR S35 checks only the plate for that."""
    return panels.bar.safety * np.maximum(0.0, -panels.stresses.x) / panels.bar.yield_stress


def utilisations(panels: Panels) -> list[Array]:
    """Return 1 / gamma_c of each mode, without the rule's test under the stresses as they are, which makes it jump.

    The stiffener-induced mode takes in the stiffener's yield in tension, as the plate's mode takes in the plate's.
    """
    plate = plate_buckling(panels.plate, panels.stresses)
    own = stiffener_buckling(panels.bar, panels.stresses, panels["pressure"], plate.carrying * panels.bar.spacing)
    of_stiffener = (own.overall, np.maximum(own.stiffener_root, _in_tension(panels)), own.plate_root)
    return list(np.broadcast_arrays(plate.usage, *(np.where(panels.is_stiffened, each, 0.0) for each in of_stiffener)))


def greatest_utilisation(panels: Panels) -> Array:
    """Return that of the mode which comes first."""
    return reduce(np.maximum, utilisations(panels))
