"""Where the formulas of UR S35 are known to be unsafe, or have not been tried against anything but themselves.

The limits are ShipRel's own. They come from the finite-element collapses that `shiprel validate` shows.
"""

from dataclasses import dataclass

import numpy as np

from shiprel_core.arrays import Batched
from shiprel_core.rules.ur_s35.plate import Stresses
from shiprel_core.rules.ur_s35.stiffener import Stiffened, stiffener_buckling

# The least pressure of the collapses under pressure, and the least of their elastic bending stresses over the yield.
HIGH_PRESSURE_KPA = 100.0
HIGH_BENDING = 0.35
LEAST_COLLAPSE_OVER_RULE = 0.90  # of the collapses without pressure
# The most slender of the collapses, rounded up.
SLENDEREST_PLATE = 2.9
SLENDEREST_COLUMN = 1.25
_NOTICEABLE = 0.02  # of a usage


@dataclass(frozen=True)
class Caution:
    """`where` names the case in a few words. It is `unsafe` if collapse came before the rule's capacity."""

    where: str
    sentence: str
    unsafe: bool = False


def _unconfirmed(where: str) -> Caution:
    return Caution(where, f"No outside calculation confirms the stiffener's check {where}.")


HIGH_PRESSURE = Caution(
    "under high pressure",
    "The pressure is high, and UR S35 barely feels it: under 100 to 250 kPa, finite elements collapse at 0.79 to 0.97 "
    "of its capacity. The usage in buckling may be a fifth too low, and β too high. Heed the check of yield.",
    unsafe=True,
)
RELIEVING_PRESSURE = Caution(
    "with a pressure that relieves it",
    "The pressure lowers the stiffener's usage by UR S35, though it lowered the strength of every panel that was "
    "tried by finite elements. Check it without the pressure too.",
    unsafe=True,
)
NARROW_MARGIN = Caution(
    "with a narrow margin",
    "It passes by less than the rule's known error: with a T, an angle or a bulb flat in axial compression, finite "
    "elements collapse at 0.90 to 1.01 of the capacity by UR S35, and at 0.94 on average.",
    unsafe=True,
)
SLENDER_PLATE = Caution(
    "with very slender plating",
    f"The plate's slenderness is above {SLENDEREST_PLATE:g}, beyond all the panels that were tried by finite elements.",
)
SLENDER_COLUMN = Caution(
    "with a very slender stiffener",
    f"The stiffener's slenderness as a column is above {SLENDEREST_COLUMN:g}, beyond all the panels that were tried by "
    "finite elements.",
)
SNIPED_END = _unconfirmed("with a sniped end")
NO_AXIAL_COMPRESSION = _unconfirmed("without axial compression")
TRANSVERSE_TENSION = _unconfirmed("under transverse tension")
UNEVEN_TRANSVERSE = _unconfirmed("under an uneven transverse stress")
FINITE_ELEMENT_CORRECTION = _unconfirmed("with the correction for finite elements")


def is_high_pressure(
    pressure: Batched, width: Batched, thickness: Batched, yield_stress: Batched, stresses: Stresses
) -> Batched:
    """Return whether plating that can buckle is under a pressure like those of the collapses. It needs no stiffener."""
    bending = np.abs(pressure) / 1000 * (width / thickness) ** 2 / 2  # at the edges of a clamped strip
    is_high = (np.abs(pressure) >= HIGH_PRESSURE_KPA) | (bending >= HIGH_BENDING * yield_stress)
    return is_high & _can_buckle(stresses)


def is_slender_plate(width: Batched, thickness: Batched, yield_stress: Batched, modulus: Batched) -> Batched:
    """Return whether plating is more slender than that of all the collapses."""
    return width / thickness * np.sqrt(yield_stress / modulus) > SLENDEREST_PLATE


def cautions(bar: Stiffened, stresses: Stresses, pressure: Batched, carrying: Batched) -> dict[Caution, Batched]:
    """Return for each caution whether it applies. The arguments are those of `stiffener_buckling`."""
    done, dry = (stiffener_buckling(bar, stresses, each, carrying) for each in (pressure, 0.0))
    plating = bar.spacing, bar.plate_thickness, bar.plate_yield
    at_supports = np.abs(pressure) / 1000 * bar.spacing * bar.span**2 / 12 / done.top_modulus
    bends = (at_supports >= HIGH_BENDING * bar.yield_stress) & _can_buckle(stresses)
    area = bar.spacing * bar.plate_thickness + bar.web_height * done.web_thickness
    area = area + bar.flange_width * bar.flange_thickness
    euler = np.pi**2 * bar.modulus * done.inertia / (area * bar.span**2)
    is_column = np.minimum(bar.plate_yield, bar.yield_stress) > SLENDEREST_COLUMN**2 * euler
    unfactored = done.usage / bar.safety
    is_narrow = (unfactored > LEAST_COLLAPSE_OVER_RULE) & (done.usage <= 1)
    is_compressed, is_loaded = np.greater(stresses.x, 0), np.greater(done.usage, 0)
    found = {
        HIGH_PRESSURE: is_high_pressure(pressure, *plating, stresses) | bends,
        RELIEVING_PRESSURE: is_compressed & (done.usage < dry.usage - _NOTICEABLE),
        NARROW_MARGIN: is_compressed & (bar.shape != "flat") & is_narrow,
        SLENDER_PLATE: is_slender_plate(*plating, bar.modulus) & _can_buckle(stresses),
        SLENDER_COLUMN: is_compressed & is_column,
        SNIPED_END: is_loaded & (bar.sniped_ends > 0),
        NO_AXIAL_COMPRESSION: is_loaded & ~is_compressed,
        TRANSVERSE_TENSION: is_loaded & (stresses.y < 0),
        UNEVEN_TRANSVERSE: is_loaded & (stresses.y > 0) & (stresses.psi_y < 1),
        FINITE_ELEMENT_CORRECTION: is_compressed & (stresses.y > 0) & bar.finite_elements,
    }
    return {caution: np.broadcast_to(applies, np.shape(done.usage)) for caution, applies in found.items()}


def _can_buckle(stresses: Stresses) -> Batched:
    return np.greater(stresses.x, 0) | np.greater(stresses.y, 0) | np.not_equal(stresses.shear, 0)
