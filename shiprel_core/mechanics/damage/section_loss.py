"""The elements that a damage takes out of a section, and the strength that is lost with them."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from shiprel_core.arrays import Array, Flags
from shiprel_core.errors import AnalysisError
from shiprel_core.mechanics.damage.extent import Extent
from shiprel_core.mechanics.strength.closed_forms import rotation_factor
from shiprel_core.mechanics.strength.collapse import Collapse
from shiprel_core.mechanics.strength.elements import Elements
from shiprel_core.mechanics.strength.smith import smith_of
from shiprel_core.monitor import SILENT, Monitor
from shiprel_core.reliability.simulation.blocks import generator
from shiprel_core.rules.mepc_110 import Collisions, Groundings, draw_collisions, draw_groundings
from shiprel_core.rules.ur_s11 import Sense
from shiprel_core.ship.section import MidshipSection

_EDGE = 1e-6  # m; what stands on the very edge of a damage is treated alike, however it was rounded


def kept_after(elements: Elements, damage: Collisions | Groundings) -> Array:
    """Return a row for each damage, which marks the elements that it leaves.

    An element is lost if its joint lies in the damage. A collision is on the side of positive y.
    """
    return np.asarray(~is_within(elements.section, *elements.joints, damage))


def is_within(section: MidshipSection, y: Array, z: Array, damage: Collisions | Groundings) -> Flags:
    """Return a row for each damage, which marks the points that lie in it. y is from the middle of the breadth."""
    y, z = y[:, None], z[:, None]
    if isinstance(damage, Collisions):
        top = np.where(damage.high >= section.depth - _EDGE, np.inf, damage.high)  # a cambered deck goes too
        lost = (y > section.breadth / 2 - damage.penetration + _EDGE) & (z >= damage.low - _EDGE) & (z < top - _EDGE)
    else:
        left, right = damage.span_at(np.maximum(z, 0) + _EDGE)
        lost = (y > left + _EDGE) & (y < right - _EDGE)
    return np.asarray(lost.T)


@dataclass(frozen=True, eq=False)
class DamagedCollapse(Collapse):
    """The curve has a neutral axis that rotates. `fixed_axis` is the ultimate moment with one that stays level."""

    extent: Extent
    fixed_axis: float


def damaged_collapse(elements: Elements, title: str, extent: Extent, sense: Sense, step: float) -> DamagedCollapse:
    """Return the collapse of what a damage leaves."""
    kept, smith = kept_after(elements, extent.damage)[0], smith_of(elements)
    if kept.sum() < 3:
        raise AnalysisError("The damage leaves nothing of the section.")
    free, fixed = (smith.curve(sense, step, kept, rotating) for rotating in (True, False))
    by_formula = fixed.ultimate * rotation_factor(elements, kept)
    return DamagedCollapse(title, sense, elements, free, by_formula, kept, extent, fixed.ultimate)


def losses_of(
    elements: Elements, damage: Collisions | Groundings, sense: Sense, monitor: Monitor = SILENT, heel: float = 0.0
) -> Array:
    """Return each damage's share of the intact moment at a heel, with a neutral axis that rotates. None is a gain."""
    kept = np.vstack([np.ones(len(elements.each), dtype=bool), kept_after(elements, damage)])
    _, firsts, same = np.unique(np.packbits(kept, axis=1), axis=0, return_index=True, return_inverse=True)
    moments = smith_of(elements).heeled(heel).ultimates(kept[firsts], sense, monitor=monitor)[same.ravel()]
    return np.asarray(np.maximum(0, 1 - moments[1:] / moments[0]))


@dataclass(eq=False)
class RandomDamage:
    """Draws from the IMO densities, which keep their losses once these are worked out."""

    elements: Elements
    damage: Collisions | Groundings
    sense: Sense
    _losses: Array | None = None

    def losses(self, monitor: Monitor) -> Array:
        """Return the loss of strength in each draw."""
        if self._losses is None:
            self._losses = losses_of(self.elements, self.damage, self.sense, monitor)
        return self._losses


@lru_cache(maxsize=16)
def random_damage(elements: Elements, accident: str, sense: Sense, draws: int, seed: int) -> RandomDamage:
    """Return the damages that this seed gives. The section and the hull girder share them."""
    draw = draw_collisions if accident == "collision" else draw_groundings
    damage = draw(generator(seed, accident, 0), draws, elements.section.breadth, elements.section.depth)
    return RandomDamage(elements, damage, sense)
