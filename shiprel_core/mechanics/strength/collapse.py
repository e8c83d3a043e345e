"""The collapse of a section, intact or damaged, by Smith's method with a closed form beside it."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from shiprel_core.arrays import Array
from shiprel_core.errors import AnalysisError
from shiprel_core.mechanics.damage.extent import Extent
from shiprel_core.mechanics.damage.section_loss import kept_after
from shiprel_core.mechanics.strength.closed_forms import paik_mansour, rotation_factor
from shiprel_core.mechanics.strength.elements import Elements
from shiprel_core.mechanics.strength.method import SmithMethod
from shiprel_core.mechanics.strength.smith import Curve, smith_of
from shiprel_core.rules.ur_s11 import Sense
from shiprel_core.ship.model import Ship


@dataclass(frozen=True, eq=False)
class Collapse:
    """One curve. A damaged section has an `extent`, and the two results to set beside that of a rotating axis."""

    title: str
    sense: Sense
    elements: Elements
    curve: Curve
    closed_form: float
    kept: Array | None = None
    extent: Extent | None = None
    fixed_axis: float = np.nan


@lru_cache(maxsize=16)
def _intact(elements: Elements, sense: Sense, step: float) -> Collapse:
    curve = smith_of(elements).curve(sense, step)
    return Collapse(elements.scantlings.title, sense, elements, curve, paik_mansour(elements, sense))


def intact_collapses(ship: Ship, method: SmithMethod, sense: Sense) -> list[Collapse]:
    """Return the collapse of the gross section, and then that of the net one if there are corrosion additions."""
    gross, net = (method.elements(ship, net=net) for net in (False, True))
    return [
        _intact(each, sense, method.curvature_step) for each in ((gross, net) if net.scantlings.is_net else (gross,))
    ]


def damaged_collapse(elements: Elements, title: str, extent: Extent, sense: Sense, step: float) -> Collapse:
    """Return the collapse of what a damage leaves."""
    kept, smith = kept_after(elements, extent.damage)[0], smith_of(elements)
    if kept.sum() < 3:
        raise AnalysisError("The damage leaves nothing of the section.")
    free, fixed = (smith.curve(sense, step, kept, rotating) for rotating in (True, False))
    by_formula = fixed.ultimate * rotation_factor(elements, kept)
    return Collapse(title, sense, elements, free, by_formula, kept, extent, fixed.ultimate)
