"""IACS UR S4: the material factor of higher-strength steel."""

import numpy as np

from shiprel_core.rules.sources import Basis, Factor, Source

_SOURCE = Source("IACS UR S4", "", Basis.TRANSCRIBED)

MATERIAL_FACTORS = {
    stress: Factor(f"Material factor k at {stress} MPa", factor, _SOURCE)
    for stress, factor in ((235, 1.00), (315, 0.78), (355, 0.72), (390, 0.68))
}


def material_factor(yield_stress: float) -> float:
    """Return k. It is interpolated between the grades, gains nothing above them, and is 235 / yield below them."""
    if yield_stress < min(MATERIAL_FACTORS):
        return min(MATERIAL_FACTORS) / yield_stress
    return float(np.interp(yield_stress, list(MATERIAL_FACTORS), [each.value for each in MATERIAL_FACTORS.values()]))
