"""Closed methods to set beside Smith's (Bužančić Primorac 2016, chapter 6)."""

import numpy as np

from shiprel_core.arrays import Array
from shiprel_core.mechanics.strength.elements import Elements
from shiprel_core.rules.ur_s11 import Sense


def paik_mansour(elements: Elements, sense: Sense) -> float:
    """Return the ultimate moment by the modified Paik-Mansour method.

    From the tension flange there is a yielded band, a linear one, and one whose elements carry their ultimate stress.
    """
    area, _, z, strength = elements.columns
    limits = {law: law.ultimate for law in {each.law for each in elements.each}}
    ultimate = np.array([limits[each.law] for each in elements.each]) if elements.buckling else strength
    up = z if sense == "sagging" else -z
    height = (up - up.min()) / np.ptp(up)
    pulled, pushed = (
        np.average(own[at], weights=area[at]) for own, at in ((strength, height < 0.05), (ultimate, height > 0.95))
    )

    def forces(band: float) -> Array:
        """A positive `band` is the share of the depth that has collapsed, and a negative one that which has yielded."""
        low, high = max(0, -band), min(1, 1 - band)
        linear = np.clip((pulled + pushed) * (height - low) / (high - low) - pulled, -strength, ultimate)
        return np.asarray(area * np.where(height > high, ultimate, np.where(height < low, -strength, linear)))

    ends = [-1 + 1e-9, 1 - 1e-9]
    for _ in range(40):
        ends[int(forces(sum(ends) / 2).sum() > 0)] = sum(ends) / 2
    # An element at the edge of a band takes what balances the rest.
    under, over = map(forces, ends)
    if over.sum() <= 0 or under.sum() > 0:
        own = over if over.sum() <= 0 else under  # one flange is too weak for the other to reach its limit
        pulling, pushing = np.minimum(own, 0), np.maximum(own, 0)
        return float(min(pushing.sum(), -pulling.sum()) * (pushing / pushing.sum() - pulling / pulling.sum()) @ up)
    return float((under + (over - under) * under.sum() / (under.sum() - over.sum())) @ up)


def rotation_factor(elements: Elements, kept: Array) -> float:
    """Formula 6.8: the moment with a rotating axis over that with a fixed one, by the stress in the deck's middle."""
    area, y, z, _ = elements.columns
    area = area * kept
    centre = np.average([y, z], axis=1, weights=area)
    (across, both), (_, up) = np.cov([y, z], aweights=area, bias=True)
    dy, dz = elements.section.middle - centre[0], elements.section.depth - centre[1]
    return float((across * up - both**2) * dz / (up * (dz * across - dy * both)))
