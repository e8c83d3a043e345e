"""The limits on the proportions of stiffeners and plating. Each is given as a usage, which may be at most 1."""

from typing import NamedTuple

import numpy as np

from shiprel_core.arrays import Batched
from shiprel_core.rules.sources import Basis, Factor, Source
from shiprel_core.rules.ur_s35.plate import S35
from shiprel_core.rules.ur_s35.stiffener import Stiffened

PROPORTIONS = Source(S35, "slenderness requirements", Basis.READ)

MILD_STEEL = 235.0  # MPa; the limits are for it
WEB = {
    "flat": Factor("Web of a flat bar: height over thickness", 22, PROPORTIONS),
    "bulb": Factor("Web of a bulb flat: height over thickness", 45, PROPORTIONS),
    "angle": Factor("Web of an angle: height over thickness", 75, PROPORTIONS),
    "T": Factor("Web of a T: height over thickness", 75, PROPORTIONS),
}
OUTSTAND = Factor("Outstand of a flange over its thickness", 12, PROPORTIONS)
NARROWEST_FLANGE = Factor("Least width of a flange", 0.2, PROPORTIONS, "of the web's height")


class Slenderness(NamedTuple):
    """The usages of the web, of the flange's outstand and of its least width. A flat bar or a bulb has only a web."""

    web: Batched
    outstand: Batched
    flange_width: Batched

    @property
    def usage(self) -> Batched:
        """The greatest of the three."""
        return np.maximum(self.web, np.maximum(self.outstand, self.flange_width))


def stiffener_slenderness(bar: Stiffened) -> Slenderness:
    """Return the usage of each limit."""
    steel, has_flange = np.sqrt(bar.yield_stress / MILD_STEEL), (bar.shape == "T") | (bar.shape == "angle")
    web_limit = sum((bar.shape == name) * factor.value for name, factor in WEB.items())
    width, thickness = (np.where(has_flange, size, 1.0) for size in (bar.flange_width, bar.flange_thickness))
    outstand = np.where(bar.shape == "T", width / 2, width - bar.web_thickness / 2)
    return Slenderness(
        bar.web_height / bar.web_thickness * steel / web_limit,
        np.where(has_flange, outstand / thickness * steel / OUTSTAND.value, 0.0),
        np.where(has_flange, NARROWEST_FLANGE.value * bar.web_height / width, 0.0),
    )


def inertia_usage(bar: Stiffened) -> Batched:
    """Return the least moment of inertia, which is that of the plating alone, over the stiffener's."""
    return bar.spacing * bar.plate_thickness**3 / 12 / bar.bending(bar.shear_lag * bar.spacing, bar.web_thickness)[1]


def plate_slenderness(width: Batched, thickness: Batched, yield_stress: Batched, limit: Batched) -> Batched:
    """Return the usage of a limit on a field's short edge over its thickness."""
    return width / thickness * np.sqrt(yield_stress / MILD_STEEL) / limit
