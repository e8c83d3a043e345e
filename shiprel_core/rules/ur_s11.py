"""Hull particulars, and the rule wave moments that follow from them."""

from collections.abc import Iterable, Iterator

from shiprel_core.errors import Notice
from shiprel_core.reliability.sheet import Sheet, Step, WorkedStep
from shiprel_core.schema.fields import Number, Record, Text, quantity, text

RULE_LENGTHS = (90, 500)
LEAST_BLOCK_COEFFICIENT = 0.6


class Hull(Record):
    ship: Text = text("Ship", "The ship's name or yard number, for the report.", "", blank="name or yard number")
    length: Number = quantity("Rule length", "L", "m", 20, 600, "The length that the rules use for scantlings.")
    breadth: Number = quantity("Breadth", "B", "m", 3, 120, "Greatest moulded breadth.")
    depth: Number = quantity("Depth", "D", "m", 1, 60, "Moulded depth, from the baseline to the strength deck.")
    block_coefficient: Number = quantity(
        "Block coefficient", "C_b", "", 0.3, 1, "At the scantling draught. The wave moments take at least 0.6."
    )
    deck_modulus: Number = quantity(
        "Section modulus at deck", "W_deck", "m³", 0.01, 500, "Of the hull girder, at the panel's section."
    )
    neutral_axis: Number = quantity(
        "Neutral axis", "z_NA", "m", 0.1, 60, "Height of the hull girder's neutral axis above the baseline."
    )

    def faults(self) -> Iterator[Notice]:
        if self.neutral_axis >= self.depth:
            message = f"The neutral axis, {self.neutral_axis:g} m, must lie below the deck at {self.depth:g} m."
            yield Notice(message, ("neutral_axis",))


def wave_moment_steps(length: float, position: float) -> list[Step]:
    """The rule moments Mw_sag and Mw_hog, from L, B, C_b and the position x_L along the ship."""
    if length <= 300:
        coefficient = "10.75 - ((300 - L) / 100)^1.5"
    else:
        coefficient = "10.75" if length <= 350 else "10.75 - ((L - 350) / 150)^1.5"
    spread = "min(1, x_L / 0.4)" if position <= 0.65 else "(1 - x_L) / 0.35"
    block = f"max(C_b, {LEAST_BLOCK_COEFFICIENT})"
    return [
        Step("C_w", coefficient, "", "Wave coefficient"),
        Step("f_M", spread, "", "Distribution along the ship"),
        Step("Mw_sag", f"0.11 * f_M * C_w * L^2 * B * ({block} + 0.7)", "kNm", "Wave moment, sagging"),
        Step("Mw_hog", f"0.19 * f_M * C_w * L^2 * B * {block}", "kNm", "Wave moment, hogging"),
    ]


def midship_waves(length: float, breadth: float, block_coefficient: float, senses: Iterable[str]) -> list[WorkedStep]:
    """The workings of the rule wave moments amidships, in sagging or hogging or both."""
    sizes = {"L": length, "B": breadth, "C_b": block_coefficient, "x_L": 0.5}
    return Sheet(wave_moment_steps(length, 0.5)).work(sizes, [f"Mw_{sense[:3]}" for sense in senses])
