"""IACS UR S11: the wave bending moments, and the critical stress. L and B are in m, and moments in kNm."""

from collections.abc import Iterable
from typing import Literal, TypeAlias

from shiprel_core.reliability.sheet import Sheet, Step, WorkedStep
from shiprel_core.rules.sources import Basis, Factor, Source

Sense: TypeAlias = Literal["sagging", "hogging"]

SENSES: tuple[Sense, Sense] = ("sagging", "hogging")

WAVE_MOMENT = Source("IACS UR S11", "S11.2.2.1", Basis.TRANSCRIBED)
CRITICAL_STRESS = Source("IACS UR S11", "S11.5.3", Basis.TRANSCRIBED)

RULE_LENGTHS = (90, 500)
LEAST_BLOCK_COEFFICIENT = Factor("Least block coefficient", 0.6, WAVE_MOMENT)
WAVE_CYCLES = Factor("Cycles in which the wave moment is exceeded once", 1e8, WAVE_MOMENT.on(Basis.UNCONFIRMED))
WAVE_PERIOD = Factor("Service in which so many cycles are met", 25, WAVE_MOMENT.on(Basis.UNCONFIRMED), "years")
WAVE_SHEAR = Factor(
    "Greatest wave shear force, over C L B (C_b + 0.7)",
    0.3,
    Source("IACS UR S11", "S11.2.2.2", Basis.UNCONFIRMED),
    "kN/m²",
)
# Its share along the ship, for whichever sign has more: places as shares of L, and the shares there.
WAVE_SHEAR_SPREAD = ((0.0, 0.2, 0.3, 0.4, 0.6, 0.7, 0.85, 1.0), (0.0, 0.92, 0.92, 0.7, 0.7, 1.0, 1.0, 0.0))
FLOODED_WAVES = Factor("On the wave loads of a flooded ship", 0.8, Source("IACS UR S17", "S17.4", Basis.UNCONFIRMED))


def wave_moment_steps(length: float, position: float) -> tuple[Step, ...]:
    """Return the steps to the moments Mw_sag and Mw_hog, from L, B, C_b and the position x_L along the ship."""
    if length <= 300:
        coefficient = "10.75 - ((300 - L) / 100)^1.5"
    else:
        coefficient = "10.75" if length <= 350 else "10.75 - ((L - 350) / 150)^1.5"
    spread = "min(1, x_L / 0.4)" if position <= 0.65 else "(1 - x_L) / 0.35"
    block = f"max(C_b, {LEAST_BLOCK_COEFFICIENT.value})"
    return WAVE_MOMENT.steps(
        (
            Step("C_w", coefficient, "", "Wave coefficient"),
            Step("f_M", spread, "", "Distribution along the ship"),
            Step("Mw_sag", f"0.11 * f_M * C_w * L^2 * B * ({block} + 0.7)", "kNm", "Wave moment, sagging"),
            Step("Mw_hog", f"0.19 * f_M * C_w * L^2 * B * {block}", "kNm", "Wave moment, hogging"),
        )
    )


def midship_waves(length: float, breadth: float, block_coefficient: float, senses: Iterable[str]) -> list[WorkedStep]:
    """Return the workings of the wave moments amidships. The last steps are the moments, sagging first."""
    sizes = {"L": length, "B": breadth, "C_b": block_coefficient, "x_L": 0.5}
    return Sheet(wave_moment_steps(length, 0.5)).work(sizes, [f"Mw_{sense[:3]}" for sense in senses])


def wave_moment(length: float, breadth: float, block_coefficient: float, sense: Sense) -> float:
    """Return the wave moment amidships in MNm, as a magnitude."""
    return midship_waves(length, breadth, block_coefficient, [sense])[-1].value / 1000


def wave_shear(length: float, breadth: float, block_coefficient: float) -> float:
    """Return the greatest wave shear force along the ship, in MN."""
    coefficient = Sheet(wave_moment_steps(length, 0.5)).work({"L": length}, ["C_w"])[-1].value
    block = max(block_coefficient, LEAST_BLOCK_COEFFICIENT.value)
    return WAVE_SHEAR.value * coefficient * length * breadth * (block + 0.7) / 1000


def critical_stress(suffix: str = "") -> Step:
    """Return the step to sigma_c, from the elastic stress sigma_E and the yield stress R."""
    elastic = f"sigma_E{suffix}"
    formula = f"where({elastic} <= R / 2, {elastic}, R * (1 - R / (4 * {elastic})))"
    return Step(f"sigma_c{suffix}", formula, "MPa", "Critical stress, Johnson-Ostenfeld", CRITICAL_STRESS.cited)
