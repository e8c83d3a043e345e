"""The vertical shear force that a section carries until its plating first yields, whole or damaged."""

import math
from functools import lru_cache

import numpy as np

from shiprel_core.arrays import Array, Flags, Indices, Points
from shiprel_core.mechanics.damage.section_loss import is_within
from shiprel_core.mechanics.strength.scantlings import Scantlings
from shiprel_core.mechanics.strength.shear_flow import Network, network_of, shear_flow
from shiprel_core.rules.mepc_110 import Collisions, Groundings
from shiprel_core.ship.steel import yield_stress

_PLACES = np.linspace(0.001, 0.999, 25)  # along a piece of plating, at which its flow is read
_CELL = 0.05  # m; the edge of a damage is found to within half of this


class ShearStrength:
    """Forces are in MN. The section does not twist, and its plating does not buckle."""

    def __init__(self, scantlings: Scantlings) -> None:
        self._section, self._network = scantlings.section, network_of(scantlings.section)
        strakes = self._network.strakes.tolist()
        self._thicknesses = np.array([scantlings.thickness(each) / 1000 for each in strakes])
        self._yields = np.array([yield_stress(self._section.strakes[each].grade) / math.sqrt(3) for each in strakes])
        parts = map(scantlings.rectangles, range(len(self._section.stiffeners)))
        self._areas = np.array([sum(across * along for _, across, along in each) for each in parts], dtype=float)
        # Each strip is a row of cells. `_strips` has every cell's strip, and `_cells` its number along that.
        self._counts = np.ceil(self._network.widths / _CELL).astype(int)
        self._strips = np.repeat(np.arange(len(self._counts)), self._counts)
        self._cells = np.concatenate([np.arange(count) for count in self._counts])
        self._known: dict[bytes, float] = {}

    @property
    def whole(self) -> float:
        """Of the undamaged section."""
        return self._of(np.ones(len(self._strips), dtype=bool))

    def after(self, damage: Collisions | Groundings) -> Array:
        """Return what each damage leaves. The plating is cut at the damage's edge, wherever its seams lie."""
        points = self._point(self._strips, (self._cells + 0.5) / self._counts[self._strips])
        cut = is_within(self._section, points.real - self._section.middle, points.imag, damage)
        return np.minimum(self.whole, [self._of(each) for each in ~cut])

    def _point(self, strips: Indices, shares: Array) -> Points:
        return np.asarray(self._network.starts[strips] + shares * (self._network.ends - self._network.starts)[strips])

    def _of(self, kept: Flags) -> float:
        if (key := np.packbits(kept).tobytes()) not in self._known:
            self._known[key] = self._solve(kept) if kept.any() else 0.0
        return self._known[key]

    def _left(self, kept: Flags) -> tuple[Network, Indices, Flags]:
        """Return the pieces that the kept cells form, the strip of each, and which stiffeners still stand."""
        whole, counts = self._network, self._counts
        begins = kept & ((self._cells == 0) | ~np.roll(kept, 1))
        ends = kept & ((self._cells == counts[self._strips] - 1) | ~np.roll(kept, -1))
        strips = self._strips[begins]
        low, high = self._cells[begins] / counts[strips], (self._cells[ends] + 1) / counts[strips]
        # A cut edge is a node of its own, which nothing else holds.
        nodes, free = whole.nodes[strips], np.column_stack([low > 0, high < 1])
        nodes[free] = whole.nodes.max() + 1 + np.arange(free.sum())
        on = whole.foot_strips
        along = np.minimum((whole.foot_places / whole.widths[on] * counts[on]).astype(int), counts[on] - 1)
        cells = (np.cumsum(counts) - counts)[on] + along
        standing = kept[cells]
        pieces = (np.cumsum(begins) - 1)[cells[standing]]
        places = whole.foot_places[standing] - (low * whole.widths[strips])[pieces]
        widths = (high - low) * whole.widths[strips]
        first, last = self._point(strips, low), self._point(strips, high)
        return Network(first, last, widths, nodes, whole.strakes[strips], pieces, places), strips, standing

    def _solve(self, kept: Flags) -> float:
        left, strips, standing = self._left(kept)
        if len(strips) < 2:
            return 0.0
        with np.errstate(all="ignore"):  # what is left may be one flat plate, which carries nothing
            flow = shear_flow(left, self._thicknesses[strips], self._areas[standing])
        pieces = np.repeat(np.arange(len(strips)), len(_PLACES))
        flows = np.abs(flow.at(pieces, np.outer(left.widths, _PLACES).ravel()))
        usage = float(np.max(flows / (self._yields * self._thicknesses)[strips][pieces]))
        return 1 / usage if usage > 0 else 0.0


shear_strength_of = lru_cache(maxsize=4)(ShearStrength)
