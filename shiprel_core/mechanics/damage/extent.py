"""The extent of one damage."""

from collections.abc import Iterator
from typing import Literal

import numpy as np

from shiprel_core.errors import Notice
from shiprel_core.rules.mepc_110 import Collisions, Groundings
from shiprel_core.schema.checked import Checked
from shiprel_core.schema.checking import missing
from shiprel_core.schema.fields import Number, choice, quantity

ACCIDENTS = {"collision": "Collision", "grounding": "Grounding"}


class Extent(Checked):
    """A collision or a grounding of known size, in m."""

    accident: Literal["none", "collision", "grounding"] = choice(
        "Accident", {"none": "None", **ACCIDENTS}, "One that has happened, and whose damage is known.", "none"
    )
    low: Number | None = quantity("Lower edge", "", "m", 0, 60, "Above the baseline.", blank="needed")
    high: Number | None = quantity("Upper edge", "", "m", 0, 60, "Above the baseline.", blank="needed")
    penetration: Number | None = quantity("Penetration", "", "m", 0, 120, "From the side.", blank="needed")
    centre: Number | None = quantity("Centre", "", "m", -60, 60, "From the centreline.", blank="needed")
    width: Number | None = quantity("Width", "", "m", 0, 120, "At the outer bottom.", blank="needed")
    height: Number | None = quantity("Height", "", "m", 0, 60, "Above the baseline.", blank="needed")
    angle: Number = quantity("Apex angle", "", "°", 0, 170, "Of the rock. 0 makes the damage as wide at its top.", 0.0)

    @property
    def extent_keys(self) -> tuple[str, ...]:
        """The fields that this kind of accident uses."""
        own = {"collision": ("low", "high", "penetration"), "grounding": ("centre", "width", "height", "angle")}
        return own.get(self.accident, ())

    @property
    def damage(self) -> Collisions | Groundings:
        """The same as a batch of one."""
        extents = (np.array([getattr(self, key)]) for key in self.extent_keys)
        return Collisions(*extents) if self.accident == "collision" else Groundings(*extents)

    def faults(self) -> Iterator[Notice]:
        return missing(self, self.extent_keys)

    def outside_faults(self, breadth: float, depth: float) -> Iterator[Notice]:
        """Yield what does not fit within a hull of this size."""
        low, high, centre, width = (each or 0.0 for each in (self.low, self.high, self.centre, self.width))
        if self.accident == "collision" and low >= high:
            yield Notice("The upper edge of the damage must lie above its lower edge.", ("high",))
        for key, value, most in (
            ("high", high, depth),
            ("penetration", self.penetration, breadth),
            ("height", self.height, depth),
            ("width", abs(centre) + width / 2, breadth / 2),
        ):
            if key in self.extent_keys and (value or 0) > most + 1e-9:
                yield Notice(
                    f"The damage reaches outside the hull: to {value:g} m, where it ends at {most:g} m.", (key,)
                )


def dragged_extents(accident: str, corners: tuple[float, ...], breadth: float, depth: float) -> dict[str, float]:
    """Return the damage that covers a box drawn on the section, from the side or from the bottom, to 0.1 m."""
    left, right = sorted(min(max(round(y, 1), -breadth / 2), breadth / 2) for y in corners[::2])
    low, high = sorted(min(max(round(z, 1), 0.0), depth) for z in corners[1::2])
    if accident == "collision":
        return {"low": low, "high": high, "penetration": round(breadth / 2 - max(left, -right), 3)}
    return {"centre": round((left + right) / 2, 4), "width": round(right - left, 4), "height": high}
