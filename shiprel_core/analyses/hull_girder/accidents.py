"""The accidents that a ship may have, the tow that follows, and one that has happened."""

from collections.abc import Iterator
from typing import Literal, TypeAlias

import numpy as np

from shiprel_core.analyses.hull_girder.loading import SENSES, Quantity, mean_of
from shiprel_core.errors import Notice
from shiprel_core.mechanics.damage.loss_curves import Sense
from shiprel_core.mechanics.waves.sea import PERIODS, Sailing, Sea
from shiprel_core.rules.mepc_110 import Collisions, Groundings
from shiprel_core.schema.checking import missing
from shiprel_core.schema.fields import Flag, Number, Record, Text, Whole, choice, flag, part, quantity, text

Accident: TypeAlias = Literal["collision", "grounding"]

ACCIDENTS = {"collision": "Collision", "grounding": "Grounding"}
FREQUENCIES = {
    "IACS 2014": {"collision": 1.03e-2, "grounding": 7.45e-3},
    "Prestileo 2013": {"collision": 6.52e-3, "grounding": 4.64e-3},
    "Papanikolaou 2015": {"collision": 5.76e-3, "grounding": 3.30e-3},
    "Downes 2007": {"collision": 1.19e-3, "grounding": 6.77e-4},
}


class Damage(Record):
    name: Text = text("Name", "A name with collision or grounding in it says which kind of accident it is.")
    annual_probability: Number = quantity("Annual probability", "", "", 0, 1, "That the ship has this accident.")
    loss: Literal["given", "fit", "sample"] = choice(
        "Loss of strength",
        {"given": "Typed", "fit": "Simulated: fit", "sample": "Simulated: sample"},
        "Simulated damage is passed on as an exponential with its mean, or as the sample itself.",
        "given",
    )
    m_red: Quantity | None = part("Loss of strength", None, "As a fraction of the ultimate moment.", "M_red")
    k_us_intact: Quantity = part(
        "Still-water factor, intact section", 1.0, "The moment after flooding over that before.", "K_us"
    )
    k_us_damaged: Quantity = part("Still-water factor, damaged section", 1.0, "The same in the damaged zone.", "K_us")

    @property
    def typed_keys(self) -> tuple[str, ...]:
        return ("m_red",) * (self.loss == "given") + ("k_us_intact", "k_us_damaged")

    @property
    def accident(self) -> str | None:
        found = [key for key in ACCIDENTS if key in self.name.lower()]
        return found[0] if len(found) == 1 else None

    def faults(self) -> Iterator[Notice]:
        for key in ("k_us_intact", "k_us_damaged"):
            if abs(mean_of(getattr(self, key))) > 10:
                yield Notice("K_us is a ratio of two moments; its mean must lie from -10 to 10.", (key,))
        if self.loss != "given":
            if self.accident is None:
                yield Notice('To simulate it, put "collision" or "grounding" in its name.', ("name",))
        elif self.m_red is None:
            yield Notice("The loss of strength m_red is missing.", ("m_red",))
        elif not 0 <= mean_of(self.m_red) < 1:
            yield Notice("The loss of strength is a fraction from 0 to 1: type 3.6 % as 0.036.", ("m_red",))


class DamageSimulation(Record):
    curves: Literal["aframax", "suezmax"] = choice(
        "Loss curves", {"aframax": "Aframax", "suezmax": "Suezmax"}, "Each belongs to one published ship.", "aframax"
    )
    rotating: Flag = flag("Neutral axis rotates", "Published for a breached double side in sagging only.", True)
    draws: Whole = quantity("Draws", "", "", 1000, 10**7, "Of each kind of accident.", 100_000)
    groundings: Literal["all", "usual"] = choice(
        "Groundings kept",
        {"all": "All, clipped at the hull", "usual": "Cones of 15° to 150°"},
        "The second drops over half the draws and clips none, which comes close to the published means.",
        "all",
    )


class Tow(Record):
    derive: Flag = flag(
        "Derive K_uw from a tow", "The mean extreme of the tow over that of a year in service, by the same RAO.", False
    )
    days: Number = quantity("Length of the tow", "", "days", 0.1, 366, "Until the ship is in shelter.", 7.0)
    sea: Sea = part("Sea", Sea.model_construct())


class Extent(Record):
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
        own = {"collision": ("low", "high", "penetration"), "grounding": ("centre", "width", "height", "angle")}
        return own.get(self.accident, ())

    @property
    def damage(self) -> Collisions | Groundings:
        extents = (np.array([getattr(self, key)]) for key in self.extent_keys)
        return Collisions(*extents) if self.accident == "collision" else Groundings(*extents)

    def faults(self) -> Iterator[Notice]:
        return missing(self, self.extent_keys)

    def outside_faults(self, breadth: float, depth: float) -> Iterator[Notice]:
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


class Casualty(Extent):
    sense: Sense = choice("Bending", SENSES, "Of the still-water moment at the damage.", "sagging")
    moment: Number | None = quantity("Still-water moment", "M_sw", "MNm", None, None, "As flooded.", blank="needed")
    moment_cov: Number = quantity("Its COV", "", "", 0, 1, "How well it is known. The default is our own.", 0.05)
    wave_height: Number | None = quantity("Significant height", "H_s", "m", 0.1, 30, "Of the waves.", blank="needed")
    wave_period: Number | None = quantity("Wave period", "", "s", 2, 30, PERIODS["tz"] + ".", blank="needed")
    hours: Number = quantity("Duration", "", "h", 0.5, 2000, "Of this sea state.", 24.0)
    sailing: Sailing = part("Sailing", Sailing.model_construct())

    @property
    def used(self) -> tuple[str, ...]:
        loads = ("sense", "moment", "moment_cov", "wave_height", "wave_period", "hours")
        return self.extent_keys and self.extent_keys + loads

    def faults(self) -> Iterator[Notice]:
        return missing(self, self.used)


def dragged_extents(accident: str, corners: tuple[float, ...], breadth: float, depth: float) -> dict[str, float]:
    """The damage that covers a box drawn on the section, from the side or from the bottom, to 0.1 m."""
    left, right = sorted(min(max(round(y, 1), -breadth / 2), breadth / 2) for y in corners[::2])
    low, high = sorted(min(max(round(z, 1), 0.0), depth) for z in corners[1::2])
    if accident == "collision":
        return {"low": low, "high": high, "penetration": round(breadth / 2 - max(left, -right), 3)}
    return {"centre": round((left + right) / 2, 4), "width": round(right - left, 4), "height": high}
