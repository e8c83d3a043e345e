"""The accidents that a ship may have, the tow that follows, and one that has happened."""

from collections.abc import Iterator
from typing import Literal, TypeAlias

from shiprel_core.analyses.hull_girder.loading import SENSES, Quantity, mean_of
from shiprel_core.errors import Notice
from shiprel_core.mechanics.damage.extent import ACCIDENTS, Extent
from shiprel_core.mechanics.waves.sea import PERIODS, Sailing, Sea
from shiprel_core.rules.ur_s11 import Sense
from shiprel_core.schema.checked import Checked
from shiprel_core.schema.checking import missing
from shiprel_core.schema.fields import Flag, Number, Spec, Text, Whole, choice, field, flag, part, quantity, text

Accident: TypeAlias = Literal["collision", "grounding"]

FREQUENCIES = {
    "IACS 2014": {"collision": 1.03e-2, "grounding": 7.45e-3},
    "Prestileo 2013": {"collision": 6.52e-3, "grounding": 4.64e-3},
    "Papanikolaou 2015": {"collision": 5.76e-3, "grounding": 3.30e-3},
    "Downes 2007": {"collision": 1.19e-3, "grounding": 6.77e-4},
}


class Damage(Checked):
    """A kind of accident: how often it happens, and what it does to strength and to the still-water moment."""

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
        """The variables that are typed, unless flooding gives them."""
        factors = ("k_us_intact", "k_us_damaged")
        return ("m_red", *factors) if self.loss == "given" else factors

    @property
    def accident(self) -> str | None:
        """Collision or grounding, if its name says which."""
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


class DamageSimulation(Checked):
    """How random damage becomes a loss by the published curves."""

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


class Tow(Checked):
    """The voyage to shelter after an accident."""

    derive: Flag = flag(
        "Derive K_uw from a tow", "The mean extreme of the tow over that of a year in service, by the same RAO.", False
    )
    days: Number = quantity("Length of the tow", "", "days", 0.1, 366, "Until the ship is in shelter.", 7.0)
    sea: Sea = part("Sea", Sea.model_construct())


class Casualty(Extent):
    """An accident that has happened, with the loads that the ship now meets."""

    opened: tuple[Text, ...] | None = field(
        Spec("names", "Open to the sea", "The ship's tanks. They give the still-water moment and its sense."), None
    )
    flooding: Text | None = field(
        Spec("choice", "Loading condition", "The ship's, in which the tanks are opened.", blank="the first"), None
    )
    sense: Sense = choice("Bending", SENSES, "Of the still-water moment at the damage.", "sagging")
    moment: Number | None = quantity("Still-water moment", "M_sw", "MNm", None, None, "As flooded.", blank="needed")
    moment_cov: Number = quantity(
        "COV of the moment", "", "", 0, 1, "How well it is known. The default is our own.", 0.05
    )
    wave_height: Number | None = quantity("Significant height", "H_s", "m", 0.1, 30, "Of the waves.", blank="needed")
    wave_period: Number | None = quantity("Wave period", "", "s", 2, 30, PERIODS["tz"] + ".", blank="needed")
    hours: Number = quantity("Duration", "", "h", 0.5, 2000, "Of this sea state.", 24.0)
    sailing: Sailing = part("Sailing", Sailing.model_construct())

    @property
    def used(self) -> tuple[str, ...]:
        """The fields that this kind of accident uses."""
        still_water = ("flooding",) if self.opened else ("sense", "moment")
        loads = (*still_water, "moment_cov", "wave_height", "wave_period", "hours")
        return self.extent_keys and self.extent_keys + loads

    def faults(self) -> Iterator[Notice]:
        return missing(self, (key for key in self.used if key != "flooding"))
