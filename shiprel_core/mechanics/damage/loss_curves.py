"""The published loss of ultimate moment of an Aframax and a Suezmax (Bužančić Primorac 2016, chapter 6)."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from shiprel_core.arrays import Array, Batched
from shiprel_core.rules.mepc_110 import APEX_ANGLES, Collisions, Groundings
from shiprel_core.rules.ur_s11 import Sense

DEEPEST = 89.0  # per cent of the depth below deck; the curves end at the inner bottom
_GROUNDING = {"hogging": (0.3072, 0.0036), "sagging": (0.1476, 0.1941)}


@dataclass(frozen=True)
class LossCurves:
    """`cubics` give the loss in per cent from the depth below deck. `inner` weighs the inner bottom."""

    title: str
    length: float
    breadth: float
    depth: float
    cubics: Mapping[tuple[str, str], tuple[float, float, float]]
    inner: Mapping[str, float]

    def side_loss(self, shells: str, sense: Sense, top: Batched, bottom: Batched) -> Array:
        """As a fraction, of damage between two depths below deck in per cent."""
        cubic = (*self.cubics[shells, sense], 0.0)
        return np.maximum(0, np.polyval(cubic, bottom) - np.polyval(cubic, top)) / 100

    def collision(self, damage: Collisions, sense: Sense, depth: float, double_side: float, rotating: bool) -> Array:
        """Return each collision's share of the ultimate moment."""
        top, bottom = (np.minimum(100 * (1 - z / depth), DEEPEST) for z in (damage.high, damage.low))
        both = "rotating" if rotating and sense == "sagging" else "both"
        losses = (self.side_loss(shells, sense, top, bottom) for shells in (both, "outer"))
        return np.asarray(np.where(damage.penetration > double_side, *losses))

    def grounding(self, damage: Groundings, sense: Sense, breadth: float, double_bottom: float, clip: bool) -> Array:
        """Without `clip`, damage that reaches past the side counts in full."""
        edge = breadth / 2 if clip else np.inf
        outer, inner = (np.ptp(np.clip(damage.span_at(z), -edge, edge), axis=0) / breadth for z in (0, double_bottom))
        index = outer + self.inner[sense] * inner
        return np.asarray(_GROUNDING[sense][0] * index + _GROUNDING[sense][1] * index**2)


def has_usual_cone(damage: Groundings) -> NDArray[np.bool_]:
    """Return which groundings fit a cone of 15° to 150°."""
    return np.asarray((damage.widest_angle >= APEX_ANGLES[0]) & (damage.widest_angle <= APEX_ANGLES[1]))


CURVES = {
    "aframax": LossCurves(
        "Aframax",
        234,
        40,
        20,
        {
            ("outer", "hogging"): (2.98e-5, -0.0045967, 0.2233738),
            ("outer", "sagging"): (1.07e-5, -0.0030543, 0.2912896),
            ("both", "hogging"): (4.17e-5, -0.0068157, 0.3760094),
            ("both", "sagging"): (1.18e-5, -0.0042945, 0.4809863),
            ("rotating", "sagging"): (-1.04e-5, -0.0018747, 0.4911926),
        },
        {"hogging": 0.747, "sagging": 0.3276},
    ),
    "suezmax": LossCurves(
        "Suezmax",
        260,
        46,
        22,
        {
            ("outer", "hogging"): (4.34e-5, -0.0065463, 0.3110682),
            ("outer", "sagging"): (4.01e-5, -0.0073017, 0.4318364),
            ("both", "hogging"): (7.23e-5, -0.0108692, 0.4951798),
            ("both", "sagging"): (6.55e-5, -0.0115284, 0.6561407),
            ("rotating", "sagging"): (5.09e-5, -0.0100744, 0.6745587),
        },
        {"hogging": 0.5167, "sagging": 0.3064},
    ),
}
