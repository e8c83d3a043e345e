"""The hull-girder moments and stresses at a panel."""

from dataclasses import dataclass

from shiprel_core.analyses.panel.inputs import Panel
from shiprel_core.errors import AnalysisError
from shiprel_core.reliability.sheet import Sheet, Step, WorkedStep
from shiprel_core.rules.ur_s11 import wave_moment_steps

SENSES = {"sag": "sagging", "hog": "hogging"}


@dataclass(frozen=True)
class Bending:
    """One sense of bending: magnitudes in kNm, and the nominal stress at the panel in MPa."""

    sense: str
    still_water: float
    wave: float
    stress: float


@dataclass(frozen=True)
class HullLoads:
    """`ratio` is the stress at the panel over the stress at the deck."""

    sagging: Bending
    hogging: Bending
    compressing: Bending
    ratio: float
    workings: tuple[WorkedStep, ...]

    @property
    def greater(self) -> Bending:
        """The sense with the greater stress."""
        return max(self.sagging, self.hogging, key=lambda bending: bending.stress)


def hull_loads(panel: Panel) -> HullLoads:
    """Return the moments and the stress at a panel in both senses, with their workings."""
    hull, loads = panel.hull, panel.loads
    compressing = "sag" if panel.location == "deck" else "hog"
    given = {
        "L": hull.length,
        "B": hull.breadth,
        "D": hull.depth,
        "C_b": hull.block_coefficient,
        "W_deck": hull.deck_modulus,
        "z_NA": hull.neutral_axis,
        "z": panel.elevation,
        "x_L": panel.position,
        "Ms_sag": loads.still_water_sagging,
        "Ms_hog": loads.still_water_hogging,
        "Mw_sag": loads.wave_sagging,
        "Mw_hog": loads.wave_hogging,
        "sigma_known": loads.known_stress,
    }
    inputs = {symbol: value for symbol, value in given.items() if value is not None}
    ratio = "abs(z - z_NA) / (D - z_NA)"
    if loads.known_stress is not None:
        ratio = f"1000 * W_deck * sigma_known / (Ms_{compressing} + Mw_{compressing})"
    stresses = [
        Step(f"sigma_{s}", f"r * (Ms_{s} + Mw_{s}) / (1000 * W_deck)", "MPa", f"Stress at the panel, {sense}")
        for s, sense in SENSES.items()
    ]
    steps = wave_moment_steps(hull.length, panel.position)
    sheet = Sheet([*steps, Step("r", ratio, "", "Stress at the panel over that at the deck"), *stresses])
    workings = sheet.work(inputs, [step.symbol for step in stresses])
    values = inputs | {done.step.symbol: done.value for done in workings}
    if values["r"] == float("inf"):
        raise AnalysisError(f"A known hull-girder stress needs a {SENSES[compressing]} moment above 0.")
    bending = {
        s: Bending(sense, values[f"Ms_{s}"], values[f"Mw_{s}"], values[f"sigma_{s}"]) for s, sense in SENSES.items()
    }
    return HullLoads(bending["sag"], bending["hog"], bending[compressing], values["r"], tuple(workings))
