"""The ultimate moment of a heeled section.

Weight and buoyancy act vertically, so at a heel φ a moment M bends the section by M cos φ about its own horizontal
axis and by M sin φ about its vertical one. Angles are in degrees, and positive to starboard.
"""

from functools import lru_cache

import numpy as np

from shiprel_core.arrays import Array
from shiprel_core.mechanics.strength.elements import Elements
from shiprel_core.mechanics.strength.smith import smith_of
from shiprel_core.rules.ur_s11 import Sense

_ANGLES = np.array([0.0, 5, 10, 20, 30, 45, 60, 75, 90])  # at which Smith's method is run


@lru_cache(maxsize=256)
def heeled_moment(elements: Elements, sense: Sense, heel: float) -> float:
    """Return the ultimate moment of the whole section at a heel, in MNm."""
    whole = np.ones((1, len(elements.each)), dtype=bool)
    return float(smith_of(elements).heeled(heel).ultimates(whole, sense)[0])


def heel_ratios(elements: Elements, sense: Sense, heels: Array) -> Array:
    """Return the ultimate moment at each heel over that upright."""
    if not heels.any():
        return np.ones(len(heels))
    angles = np.concatenate([-_ANGLES[:0:-1], _ANGLES])
    first = max(int(angles.searchsorted(heels.min(), "right")) - 1, 0)
    angles = angles[first : int(angles.searchsorted(heels.max())) + 1]
    moments = [heeled_moment(elements, sense, angle) for angle in angles.tolist()]
    return np.asarray(np.interp(heels, angles, moments) / heeled_moment(elements, sense, 0.0))


def interaction(elements: Elements, sense: Sense) -> tuple[Array, Array]:
    """Return the horizontal and the vertical moments in MNm that break the section together, heeled to starboard."""
    moments = np.array([heeled_moment(elements, sense, angle) for angle in _ANGLES.tolist()])
    return moments * np.sin(np.radians(_ANGLES)), moments * np.cos(np.radians(_ANGLES))
