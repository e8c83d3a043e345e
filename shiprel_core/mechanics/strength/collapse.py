"""The collapse of a section by Smith's method with a closed form beside it."""

from dataclasses import dataclass
from functools import lru_cache

from shiprel_core.arrays import Array
from shiprel_core.mechanics.strength.closed_forms import paik_mansour
from shiprel_core.mechanics.strength.elements import Elements
from shiprel_core.mechanics.strength.method import SmithMethod
from shiprel_core.mechanics.strength.smith import Curve, smith_of
from shiprel_core.rules.ur_s11 import Sense
from shiprel_core.ship.model import Ship


@dataclass(frozen=True, eq=False)
class Collapse:
    """One curve of moment against curvature, with the ultimate moment by a closed form beside it.

    `kept` marks the elements that a damage has left.
    """

    title: str
    sense: Sense
    elements: Elements
    curve: Curve
    closed_form: float
    kept: Array | None


@lru_cache(maxsize=16)
def _intact(elements: Elements, sense: Sense, step: float) -> Collapse:
    curve = smith_of(elements).curve(sense, step)
    return Collapse(elements.scantlings.title, sense, elements, curve, paik_mansour(elements, sense), None)


def intact_collapses(ship: Ship, method: SmithMethod, sense: Sense) -> list[Collapse]:
    """Return the collapse of the gross section, and then that of the net one if there are corrosion additions."""
    gross, net = (method.elements(ship, net=net) for net in (False, True))
    return [
        _intact(each, sense, method.curvature_step) for each in ((gross, net) if net.scantlings.is_net else (gross,))
    ]
