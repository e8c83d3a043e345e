"""A casualty afloat with some of its tanks open to the sea."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from shiprel_core.analyses.hull_girder.inputs import HullGirder
from shiprel_core.errors import AnalysisError, Notice
from shiprel_core.rules.ur_s11 import Sense

_MIDSHIP = (0.3, 0.7)  # of the length
_UPRIGHT = 1.0  # degrees of heel that are not worth a warning


@dataclass(frozen=True)
class Flooded:
    """The draughts in m, and the still-water moment in MNm that acts in each sense. `sense` is that of the largest.

    `heel` is in degrees to starboard, and None if the weights have no heights. `to_port` says where the open tanks lie.
    """

    condition: str
    intact_draught: float
    aft: float
    fore: float
    sense: Sense
    moments: Mapping[Sense, float]
    heel: float | None
    deck_under: bool
    to_port: bool
    lolls: bool

    def data(self) -> dict[str, Any]:
        """Return its entry in the JSON."""
        afloat = {"aft": self.aft, "fore": self.fore, "heel": self.heel, "deck_under": self.deck_under}
        return {"condition": self.condition, **afloat, "moments": dict(self.moments)}

    def doubts(self, inputs: HullGirder) -> Iterator[Notice]:
        """Yield what the way it floats means for the answer."""
        place = ("casualty", "opened")
        if self.deck_under:
            yield Notice("The flooded ship has its deck under water. It may be lost whatever its strength.", place)
        if self.lolls:
            yield Notice("The flooded ship is unstable upright, and lolls. Waves may capsize it.", place)
        if self.heel is None:
            yield Notice("The weights have no heights, so the casualty is floated upright.", place)
        elif abs(self.heel) > _UPRIGHT and not inputs.casualty_on_section:
            text = f"The ship heels by {abs(self.heel):.1f}°, but the loss curves are for an upright one."
            yield Notice(f"{text} Give it a midship section.", place)


def flooded_casualty(inputs: HullGirder) -> Flooded:
    """Return the casualty afloat. AnalysisError if it does not float.

    The largest moment along the ship is put on the damaged section. In the other sense the greatest moment of the
    midship region acts, which is negative if all of that region bends the first way.
    """
    flooding = inputs.casualty_flooding
    assert flooding is not None
    hull = flooding.hull
    if isinstance(intact := hull.float_with(()), str):
        raise AnalysisError(f"The intact ship {intact}. Check its weights, and where they lie.")
    state = hull.float_with(hull.joined(flooding.opened))
    if isinstance(state, str):
        raise AnalysisError(f"With the casualty's tanks open, the ship {state}. No sea state is safe.")
    start, end = (share * hull.form.length for share in _MIDSHIP)
    amidships, largest = state.moment[(state.x >= start) & (state.x <= end)], state.largest()
    sense: Sense = "sagging" if largest >= 0 else "hogging"
    moments: dict[Sense, float] = {"sagging": float(amidships.max()), "hogging": -float(amidships.min())}
    moments[sense] = abs(largest)
    to_port = sum(hull.named[name].port + hull.named[name].starboard for name in flooding.opened) < -1e-6
    heel = float(state.heel) if hull.has_heights else None
    draughts = float(intact.aft + intact.fore) / 2, float(state.aft), float(state.fore)
    lolls = state.gm is not None and state.gm < 0
    return Flooded(flooding.condition.name, *draughts, sense, moments, heel, state.deck_under, to_port, lolls)
