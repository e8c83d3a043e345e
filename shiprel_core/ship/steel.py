"""Hull structural steel."""

from typing import Literal, TypeAlias

YieldStress: TypeAlias = Literal[235, 315, 355, 390]

MATERIAL_FACTOR = {235: 1.00, 315: 0.78, 355: 0.72, 390: 0.68}
YOUNGS_MODULUS = 206_000.0  # MPa
