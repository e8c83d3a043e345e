"""The elements that a damage takes out of a section, and the strength that is lost with them."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from shiprel_core.arrays import Array
from shiprel_core.mechanics.damage.loss_curves import Sense
from shiprel_core.mechanics.strength.elements import Elements, elements_of
from shiprel_core.mechanics.strength.smith import smith_of
from shiprel_core.monitor import SILENT, Monitor
from shiprel_core.reliability.simulation.blocks import generator
from shiprel_core.rules.mepc_110 import Collisions, Groundings, draw_collisions, draw_groundings
from shiprel_core.ship.geometry import Geometry

_EDGE = 1e-6


def kept_after(elements: Elements, damage: Collisions | Groundings) -> Array:
    """A row for each damage. An element is lost if its joint lies in it. A collision is on the side of positive y."""
    (y, z), shape = (each[:, None] for each in elements.joints), elements.geometry
    if isinstance(damage, Collisions):
        top = np.where(damage.high >= shape.depth - _EDGE, np.inf, damage.high)  # a cambered deck goes too
        lost = (y > shape.breadth / 2 - damage.penetration) & (z >= damage.low - _EDGE) & (z < top)
    else:
        left, right = damage.span_at(np.maximum(z, 0))
        lost = (y > left) & (y < right)
    return np.asarray(~lost.T)


def losses_of(elements: Elements, damage: Collisions | Groundings, sense: Sense, monitor: Monitor = SILENT) -> Array:
    """As fractions of the intact moment, with the neutral axis free to rotate. No damage counts as a gain."""
    kept = np.vstack([np.ones(len(elements.each), dtype=bool), kept_after(elements, damage)])
    _, firsts, same = np.unique(np.packbits(kept, axis=1), axis=0, return_index=True, return_inverse=True)
    moments = smith_of(elements).ultimates(kept[firsts], sense, monitor=monitor)[same.ravel()]
    return np.asarray(np.maximum(0, 1 - moments[1:] / moments[0]))


@dataclass(eq=False)
class RandomDamage:
    """Draws from the IMO densities, which keep their losses once these are worked out."""

    elements: Elements
    damage: Collisions | Groundings
    sense: Sense
    _losses: Array | None = None

    def losses(self, monitor: Monitor) -> Array:
        if self._losses is None:
            self._losses = losses_of(self.elements, self.damage, self.sense, monitor)
        return self._losses


@lru_cache(maxsize=16)
def random_damage(shape: Geometry, accident: str, sense: Sense, draws: int, seed: int) -> RandomDamage:
    draw = draw_collisions if accident == "collision" else draw_groundings
    damage = draw(generator(seed, accident, 0), draws, shape.breadth, shape.depth)
    return RandomDamage(elements_of(shape, True), damage, sense)
