"""The vertical shear force that a section carries until its plating first yields, whole or damaged."""

import math
from dataclasses import replace
from functools import lru_cache

import numpy as np

from shiprel_core.arrays import Array, Flags
from shiprel_core.mechanics.damage.section_loss import is_within
from shiprel_core.mechanics.strength.scantlings import Scantlings
from shiprel_core.mechanics.strength.shear_flow import network_of, shear_flow
from shiprel_core.rules.mepc_110 import Collisions, Groundings
from shiprel_core.ship.steel import yield_stress

_PLACES = np.linspace(0.01, 0.99, 9)  # along a strip, at which its flow is read and damage is looked for


class ShearStrength:
    """Forces are in MN. The section does not twist, and its plating does not buckle."""

    def __init__(self, scantlings: Scantlings) -> None:
        self._section, self._network = scantlings.section, network_of(scantlings.section)
        strakes = self._network.strakes.tolist()
        self._thicknesses = np.array([scantlings.thickness(each) / 1000 for each in strakes])
        self._yields = np.array([yield_stress(self._section.strakes[each].grade) / math.sqrt(3) for each in strakes])
        parts = map(scantlings.rectangles, range(len(self._section.stiffeners)))
        self._areas = np.array([sum(across * along for _, across, along in each) for each in parts], dtype=float)
        self._known: dict[bytes, float] = {}

    @property
    def whole(self) -> float:
        """Of the undamaged section."""
        return self._of(np.ones(len(self._thicknesses), dtype=bool))

    def after(self, damage: Collisions | Groundings) -> Array:
        """Return what each damage leaves. A strip of plating that is cut anywhere carries no shear."""
        network = self._network
        points = (network.starts[:, None] + np.outer(network.ends - network.starts, _PLACES)).ravel()
        cut = is_within(self._section, points.real - self._section.middle, points.imag, damage)
        kept = ~np.asarray(cut.reshape(len(cut), -1, len(_PLACES)).any(axis=2))
        return np.minimum(self.whole, [self._of(each) for each in kept])

    def _of(self, kept: Flags) -> float:
        if kept.tobytes() not in self._known:
            self._known[kept.tobytes()] = self._solve(kept) if kept.sum() > 1 else 0.0
        return self._known[kept.tobytes()]

    def _solve(self, kept: Flags) -> float:
        whole = self._network
        standing = kept[whole.foot_strips]
        left = replace(
            whole,
            **{key: getattr(whole, key)[kept] for key in ("starts", "ends", "widths", "nodes", "strakes")},
            foot_strips=(np.cumsum(kept) - 1)[whole.foot_strips[standing]],
            foot_places=whole.foot_places[standing],
        )
        with np.errstate(all="ignore"):  # what is left may be one flat plate, which carries nothing
            flow = shear_flow(left, self._thicknesses[kept], self._areas[standing])
        strips = np.repeat(np.arange(len(left.widths)), len(_PLACES))
        flows = np.abs(flow.at(strips, np.outer(left.widths, _PLACES).ravel()))
        usage = float(np.max(flows / (self._yields * self._thicknesses)[kept][strips]))
        return 1 / usage if usage > 0 else 0.0


shear_strength_of = lru_cache(maxsize=4)(ShearStrength)
