"""Hull structural steel."""

from typing import Literal, TypeAlias

from shiprel_core.reliability.sheet import Step

YieldStress: TypeAlias = Literal[235, 315, 355, 390]

MATERIAL_FACTOR = {235: 1.00, 315: 0.78, 355: 0.72, 390: 0.68}
DENSITY = 7850.0  # kg/m³
YOUNGS_MODULUS = 206_000.0  # MPa


def critical_stress(suffix: str = "") -> Step:
    """sigma_c from the elastic stress sigma_E and the yield stress R."""
    elastic = f"sigma_E{suffix}"
    formula = f"where({elastic} <= R / 2, {elastic}, R * (1 - R / (4 * {elastic})))"
    return Step(f"sigma_c{suffix}", formula, "MPa", "Critical stress, Johnson-Ostenfeld")
