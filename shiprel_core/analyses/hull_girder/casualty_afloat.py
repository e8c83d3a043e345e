"""A casualty afloat with some of its tanks open to the sea."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from shiprel_core.analyses.hull_girder.inputs import HullGirder
from shiprel_core.errors import AnalysisError
from shiprel_core.rules.ur_s11 import Sense

_MIDSHIP = (0.3, 0.7)  # of the length


@dataclass(frozen=True)
class Flooded:
    """The draughts in m, and the still-water moment in MNm that acts in each sense. `sense` is that of the largest."""

    condition: str
    aft: float
    fore: float
    sense: Sense
    moments: Mapping[Sense, float]

    def data(self) -> dict[str, Any]:
        """Return its entry in the JSON."""
        return {"condition": self.condition, "aft": self.aft, "fore": self.fore, "moments": dict(self.moments)}


def flooded_casualty(inputs: HullGirder) -> Flooded:
    """Return the casualty afloat. AnalysisError if it does not float.

    The largest moment along the ship is put on the damaged section. In the other sense the greatest moment of the
    midship region acts, which is negative if all of that region bends the first way.
    """
    flooding = inputs.casualty_flooding
    assert flooding is not None
    hull = flooding.hull
    state = hull.float_with(hull.joined(flooding.opened))
    if isinstance(state, str):
        raise AnalysisError(f"With the casualty's tanks open, the ship {state}. No sea state is safe.")
    start, end = (share * hull.form.length for share in _MIDSHIP)
    amidships, largest = state.moment[(state.x >= start) & (state.x <= end)], state.largest()
    sense: Sense = "sagging" if largest >= 0 else "hogging"
    moments: dict[Sense, float] = {"sagging": float(amidships.max()), "hogging": -float(amidships.min())}
    moments[sense] = abs(largest)
    return Flooded(flooding.condition.name, float(state.aft), float(state.fore), sense, moments)
