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
from shiprel_core.rules.ur_s11 import FLOODED_WAVES, RULE_LENGTHS, wave_shear


@dataclass(frozen=True)
class Shear:
    """Forces are in MN. `force` is the greatest in still water, and `strength` that of the whole section.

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
    section, forces = shear_strength_of(inputs.elements.scantlings), np.array([case.shear for case in cases])
    usages = (forces + waves) / max(section.whole, 1e-9)
    yields, damaged_usage = (usages > 1).astype(float), None
    if inputs.smith.draws:
        drawn = steel.drawn("sagging", FEW_DRAWS)
        pairs, in_zone = steel.pairs_of(drawn), np.array([case.zone_shear for case in cases])
        damaged = (in_zone[pairs.cases] + waves) / np.maximum(section.after(drawn.damage)[pairs.draws], 1e-9)
        yields, damaged_usage = np.maximum(yields, pairs.mean_by_case(damaged > 1)), float(damaged.max())
    chance = min(1.0, float(weights @ yields))
    return Shear(float(forces.max()), waves, section.whole, float(usages.max()), damaged_usage, chance)
