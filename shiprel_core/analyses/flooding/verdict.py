"""The verdict of a flooding analysis. It has no target, and is not met only if the ship is overloaded or is lost."""

from collections.abc import Iterator, Mapping

from shiprel_core.analyses.common.target import beside
from shiprel_core.analyses.ship.review import overload
from shiprel_core.formatting import fixed, number
from shiprel_core.mechanics.damage.flood_cases import FloodCase
from shiprel_core.mechanics.flotation.hull import Afloat
from shiprel_core.report.blocks import Judgement, Verdict
from shiprel_core.rules.ur_s11 import SENSES
from shiprel_core.ship.loading import LoadingCondition
from shiprel_core.ship.model import Ship

_UNCHECKED = (
    "the hull's strength under these moments",
    "heel and stability",
    "waves",
    "stages of flooding",
    "other loading conditions",
)


def _usage(ship: Ship, intact: Afloat) -> tuple[float, str] | None:
    """Return the greatest share of a permissible moment that the intact ship uses, and the sense of that."""
    moments = zip(SENSES, (intact.moment.max(), -intact.moment.min()), strict=True)
    stated = ((sense, moment, getattr(ship, f"still_water_{sense}")) for sense, moment in moments)
    return max(((max(0.0, float(moment)) / abs(most), sense) for sense, moment, most in stated if most), default=None)


def verdict_lines(ship: Ship, condition: LoadingCondition, intact: Afloat, own: FloodCase | None) -> Iterator[Verdict]:
    """Yield the intact moment against the permissible one, and the loss of the ship with the user's tanks open."""
    is_overloaded, usage = any(overload(ship, condition, intact)), _usage(ship, intact)
    if usage is not None or is_overloaded:
        yield Verdict("Intact moment over the permissible", fixed(usage and usage[0]), "≤ 1", not is_overloaded)
    if own is not None and isinstance(own.state, str):
        yield Verdict("With your tanks open, the ship", own.state, "floats", False)


def judge(
    ship: Ship, condition: LoadingCondition, intact: Afloat, own: FloodCase | None, shown: Mapping[str, FloodCase]
) -> Judgement:
    """Return the verdict. `shown` has the worst case of each accident, and the user's own."""
    parts = []
    if own is not None and isinstance(own.state, str):
        parts.append(f"With the tanks that you opened, the ship {own.state}")
    elif moments := {name: abs(case.state.largest()) for name, case in shown.items() if isinstance(case.state, Afloat)}:
        worst = max(moments, key=moments.__getitem__)
        parts.append(f"{worst}: {number(moments[worst])} MNm, against {number(abs(intact.largest()))} MNm intact")
    else:
        parts.append("The ship floats in no flooded case")
    if (usage := _usage(ship, intact)) is not None:
        parts.append(f"intact usage {beside(usage[0], 1)} of the permissible {usage[1]} moment")
    is_missed = any(line.met is False for line in verdict_lines(ship, condition, intact, own))
    period = "none, as each probability is given its accident"
    return Judgement(False if is_missed else None, "; ".join(parts), period, _UNCHECKED, no_target=not is_missed)
