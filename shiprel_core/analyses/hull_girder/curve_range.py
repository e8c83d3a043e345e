"""Where the published loss curves hold. Beyond that the ship's section is used, or there is no answer."""

from collections.abc import Iterator

import numpy as np

from shiprel_core.analyses.hull_girder.inputs import HullGirder
from shiprel_core.errors import AnalysisError, Notice
from shiprel_core.mechanics.damage.loss_curves import CURVES, bounds
from shiprel_core.reliability.simulation.blocks import generator
from shiprel_core.rules.mepc_110 import Groundings, draw_collisions, draw_groundings

_OTHER_SIZE = 0.05  # of a main dimension, from which the curves are only a guide
_COUNTED_DRAWS = 10_000
_JUST_BREACHED = 0.01  # of the breadth or the depth, past the inner hull
_CURVES = ("damage_simulation", "curves")


def curve_warnings(inputs: HullGirder, *, drawn: bool = True) -> Iterator[Notice]:
    """Yield where the section stands in for the curves, and what the curves leave out.

    Without `drawn`, random damage is passed over. AnalysisError if the curves do not hold and there is no section.
    """
    if inputs.uses_section:
        return
    on_typed = "Its share is taken off the typed ultimate moments."
    if drawn and inputs.draws_on_section:
        text = "Random damage reaches beyond the published loss curves, so the ship's section gives the loss."
        yield Notice(f"{text} {on_typed}", _CURVES)
    if inputs.casualty_on_section:
        reasons = inputs.unlike_curves or list(_casualty_beyond(inputs)) or ["they know no heel"]
        text = f"The published loss curves do not hold for the casualty: {'; '.join(reasons)}."
        yield Notice(f"{text} The ship's section gives the loss. {on_typed}", ("casualty", "accident"))
    if inputs.uses_curves:
        yield from _ship_warnings(inputs)
    if inputs.has_casualty and not inputs.casualty_on_section:
        yield from _casualty_doubts(inputs)
    if drawn and not inputs.draws_on_section:
        accidents = dict.fromkeys(each.accident for each in inputs.damage if each.loss != "given")
        yield from (_draws_beyond(inputs, str(each)) for each in accidents)


def _casualty_beyond(inputs: HullGirder) -> Iterator[str]:
    for each in bounds(inputs.casualty.damage, inputs.particulars):
        if each.beyond[0]:
            name = "lower edge" if each.key == "low" else each.key
            yield f"its {name} of {getattr(inputs.casualty, each.key):g} m is {each.text}, where they end"


def _ship_warnings(inputs: HullGirder) -> Iterator[Notice]:
    curves, ship = CURVES[inputs.damage_simulation.curves], inputs.particulars
    whose = (
        f"The loss curves belong to the {curves.title} of {curves.length:g} × {curves.breadth:g} × {curves.depth:g} m"
    )
    if reasons := inputs.unlike_curves:
        raise AnalysisError(
            f"{whose}, a tanker with a double hull. They do not hold for this ship: {'; '.join(reasons)}. "
            "Give the ship a midship section, or type the loss of strength of each accident."
        )
    if any(abs(ship.size(key) / getattr(curves, key) - 1) > _OTHER_SIZE for key in ("length", "breadth", "depth")):
        yield Notice(f"{whose}. This ship has another size, so its losses of strength are only a rough guide.", _CURVES)


def _casualty_doubts(inputs: HullGirder) -> Iterator[Notice]:
    """Yield what the curves leave out of a casualty. AnalysisError if it lies beyond them."""
    if reasons := list(_casualty_beyond(inputs)):
        raise AnalysisError(
            f"The published loss curves do not hold for the casualty: {'; '.join(reasons)}. They would give too small "
            "a loss. Give the ship a midship section, which gives the loss of any damage."
        )
    known, ship = inputs.casualty, inputs.particulars
    key, inner, whole = ("height", "double_bottom", "depth")
    if known.accident == "collision":
        key, inner, whole = ("penetration", "double_side", "breadth")
    damage = known.damage
    reach = damage.reach if isinstance(damage, Groundings) else damage.penetration
    if (past := float(reach[0]) - ship.size(inner)) > _JUST_BREACHED * ship.size(whole):
        yield Notice(
            f"The damage reaches {past:.2f} m past the inner hull. The loss curves count nothing there, so the loss "
            "may be a few per cent of the ultimate moment greater.",
            ("casualty", key),
        )
    if known.accident == "collision" and (known.sense == "hogging" or known.opened) and past > 0:
        yield Notice(
            "The loss curves for hogging keep the neutral axis level. With the inner side breached, Smith's method "
            "can give more than twice their loss. Give the ship a midship section.",
            ("casualty", "sense"),
        )


def _draws_beyond(inputs: HullGirder, accident: str) -> Notice:
    ship, draw = inputs.particulars, draw_collisions if accident == "collision" else draw_groundings
    damage = draw(generator(inputs.seed, accident, 0), _COUNTED_DRAWS, ship.size("breadth"), ship.size("depth"))
    limits = bounds(damage, ship)
    share = float(np.any([each.beyond for each in limits], axis=0).mean())
    return Notice(
        f"{100 * share:.0f} % of the {accident}s drawn reach {' or '.join(each.text for each in limits)}, where the "
        "loss curves end. As in the publication they count only so far, which errs on the unsafe side. A midship "
        "section would give their whole loss.",
        _CURVES,
    )
