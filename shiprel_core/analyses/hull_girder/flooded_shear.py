"""The shear force after flooding, against the force at which the section's plating yields."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from shiprel_core.analyses.common.on_ship import RULE_PARTICULARS
from shiprel_core.analyses.hull_girder.inputs import HullGirder
from shiprel_core.analyses.hull_girder.steel_lost import FEW_DRAWS, Steel
from shiprel_core.arrays import Array
from shiprel_core.formatting import finite
from shiprel_core.mechanics.damage.flood_cases import FloodCase
from shiprel_core.mechanics.damage.shear_loss import shear_strength_of
from shiprel_core.mechanics.flotation.hull import Afloat
from shiprel_core.rules.ur_s11 import FLOODED_WAVES, RULE_LENGTHS, WAVE_SHEAR_SPREAD, wave_shear


@dataclass(frozen=True)
class Shear:
    """Forces are in MN. `force` is the greatest in still water, `waves` the greatest that they add, and
    `strength` that of the whole section.

    `usage` is the greatest of any case at an intact section, and `damaged_usage` of any case with any of its damages.
    `probability` is that either passes 1, given the accident and that the ship stays afloat.
    """

    force: float
    waves: float
    strength: float
    usage: float
    damaged_usage: float | None
    probability: float

    def data(self) -> dict[str, Any]:
        """Return its entry in the JSON."""
        return {
            "still_water_mn": self.force,
            "waves_mn": self.waves,
            "strength_mn": self.strength,
            "usage": finite(self.usage),
            "damaged_usage": finite(self.damaged_usage),
            "p_yield": self.probability,
        }


def shear_of(inputs: HullGirder, cases: Sequence[FloodCase], weights: Array, steel: Steel) -> Shear | None:
    """Return the check, or None without the ship's section or the rule's waves."""
    length, breadth, block = (getattr(inputs.particulars, key) for key in RULE_PARTICULARS)
    if not inputs.uses_section or not (length and breadth and block) or length > RULE_LENGTHS[1]:
        return None
    waves = FLOODED_WAVES.value * wave_shear(length, breadth, block)
    section = shear_strength_of(inputs.elements.scantlings)
    anywhere, in_zone = np.array([_with_waves(case, waves, length) for case in cases]).T
    usages = anywhere / max(section.whole, 1e-9)
    yields, damaged_usage = (usages > 1).astype(float), None
    if inputs.smith.draws:
        drawn = steel.drawn("sagging", FEW_DRAWS)
        pairs = steel.pairs_of(drawn)
        damaged = in_zone[pairs.cases] / np.maximum(section.after(drawn.damage)[pairs.draws], 1e-9)
        yields, damaged_usage = np.maximum(yields, pairs.mean_by_case(damaged > 1)), float(damaged.max())
    chance = min(1.0, float(weights @ yields))
    return Shear(max(case.shear for case in cases), waves, section.whole, float(usages.max()), damaged_usage, chance)


def _with_waves(case: FloodCase, waves: float, length: float) -> tuple[float, float]:
    """Return the greatest shear force with that of the waves, over the ship and in the flooded length."""
    assert isinstance(case.state, Afloat)
    x, (aft, fore) = case.state.x, case.zone
    forces = np.abs(case.state.shear) + waves * np.interp(x / length, *WAVE_SHEAR_SPREAD)
    return float(forces.max()), float(forces[(x >= aft - 1e-6) & (x <= fore + 1e-6)].max(initial=0.0))
