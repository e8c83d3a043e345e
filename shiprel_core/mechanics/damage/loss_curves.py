"""The published loss of ultimate moment of an Aframax and a Suezmax (Bužančić Primorac 2016, chapter 6)."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from shiprel_core.arrays import Array, Batched
from shiprel_core.rules.mepc_110 import APEX_ANGLES, Collisions, Groundings
from shiprel_core.rules.ur_s11 import Sense
from shiprel_core.ship.particulars import Particulars

DEEPEST = 89.0  # per cent of the depth below deck; the curves end at the inner bottom
_GROUNDING = {"hogging": (0.3072, 0.0036), "sagging": (0.1476, 0.1941)}

# The curves count the shell and the inner hull, and nothing further in. The thesis states no limit, so these are our
# own: within them, what is left out takes a few per cent of the moment by Smith's method on a tanker of that size.
PAST_INNER_SIDE, PAST_INNER_BOTTOM = 0.05, 0.1  # of the breadth, and of the depth
_OTHER_SHIP = 0.2  # the share by which a main dimension may differ from the published ship's
_DOUBLE_HULL = {"double_side": ("breadth", 0.025, 0.1), "double_bottom": ("depth", 0.05, 0.2)}
_ROUNDING = 1e-6  # m


@dataclass(frozen=True)
class LossCurves:
    """`cubics` give the loss in per cent from the depth below deck. `inner` weighs the inner bottom."""

    title: str
    length: float
    breadth: float
    depth: float
    cubics: Mapping[tuple[str, str], tuple[float, float, float]]
    inner: Mapping[str, float]

    def unlike(self, ship: Particulars) -> Iterator[str]:
        """Yield each way in which a ship is too unlike the published one for its curves."""
        for key in ("length", "breadth", "depth"):
            if (own := getattr(ship, key)) and abs(own / getattr(self, key) - 1) > _OTHER_SHIP:
                yield f"its {key} is {own:g} m, and the {self.title}'s {getattr(self, key):g} m"
        for key, (whole, least, most) in _DOUBLE_HULL.items():
            own, size, name = getattr(ship, key), getattr(ship, whole), key.replace("_", " ")
            if not own:
                yield f"it has no {name}"
            elif size and not least <= own / size <= most:
                yield f"its {name} of {own:.3g} m is not within {least:g} to {most:g} of its {whole}"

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


@dataclass(frozen=True, eq=False)
class Bound:
    """A limit of the curves in m on the extent `key`, and which damages lie `beyond` it."""

    key: str
    limit: float
    text: str
    beyond: NDArray[np.bool_]


def bounds(damage: Collisions | Groundings, ship: Particulars) -> list[Bound]:
    """Return the limits of the curves for some damages of a double-hull ship."""
    if isinstance(damage, Groundings):
        highest = ship.size("double_bottom") + PAST_INNER_BOTTOM * ship.size("depth")
        is_cut_off = np.ptp(damage.span_at(highest + _ROUNDING), axis=0) > 0  # a cone may end below its stated height
        return [Bound("height", highest, f"higher than {highest:.2f} m", is_cut_off)]
    deepest = ship.size("double_side") + PAST_INNER_SIDE * ship.size("breadth")
    lowest = ship.size("depth") * (1 - DEEPEST / 100)
    return [
        Bound("penetration", deepest, f"further in than {deepest:.2f} m", damage.penetration > deepest + _ROUNDING),
        Bound("low", lowest, f"lower than {lowest:.2f} m", damage.low < lowest - _ROUNDING),
    ]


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
