"""The sheets of the modes that take a load case: those of UR S35, and yield, hinges, flange and overall buckling.

Each ends in a `usage`, the load over the limit, and in the margin `g`. The factors f and x are 1 at nominal loads.
"""

from functools import cache
from typing import NamedTuple

from shiprel_core.analyses.panel.members import ModeType
from shiprel_core.reliability.sheet import Sheet, Step
from shiprel_core.rules import csr_plating, dnv_2003
from shiprel_core.rules.ur_s35 import steps as s35

# The margins that are the least of several. FORM solves each, and the nearest design point governs.
BRANCHES: dict[ModeType, tuple[str, ...]] = {"plate_pressure": ("g_1", "g_2"), "bending": ("g_1", "g_2", "g_3")}

_STEEL = Step("R_y", "x_R * R", "MPa", "Yield stress")
_COMPRESSION = Step("sigma_x", "max(1e-6, sigma_h)", "MPa", "Compressive stress")


class Variant(NamedTuple):
    """What decides the formulas of a mode. `wide` says of a plate, or of the two beside a longitudinal, whether it is
    wider than the span. A `seamed` panel has a plate of two thicknesses.
    """

    mode: ModeType
    member_type: str
    wide: tuple[bool, ...]
    by_s35: bool
    of_design_sets: bool
    seamed: bool


def _loads(of_design_sets: bool) -> tuple[Step, ...]:
    steps = (
        Step("x_sta", "x_s * f_s", "", "Factor on the still-water loads"),
        Step("x_dyn", "x_w * x_sw * f_w", "", "Factor on the wave loads"),
        Step("sigma_h", "k * (x_sta * sigma_s + x_dyn * sigma_w) / f_W", "MPa", "Hull-girder stress, + in compression"),
        _COMPRESSION,
        _STEEL,
    )
    if not of_design_sets:
        return (*steps, Step("p_n", "f_p * p_s", "kPa", "Pressure, + on the plate side"))
    return (
        *steps,
        Step("p_n", "p_s + x_dyn * p_w", "kPa", "Pressure, + on the plate side"),
        Step("tau", "max(1e-6, abs(x_sta * tau_s + x_dyn * tau_w))", "MPa", "Hull-girder shear stress"),
    )


def _against_yield(stress: str, label: str, strength: str) -> tuple[Step, ...]:
    return (
        Step("sigma", stress, "MPa", label),
        Step("usage", "sigma / R_y", "", "Usage"),
        Step("g", f"{strength} * R_y - sigma", "MPa", "Margin"),
    )


def _hinges(wide: bool, strength: str) -> tuple[Step, ...]:
    return (
        *csr_plating.hinge_steps(transverse=wide),
        Step("usage", "abs(p_n) / max(1e-6, min(1, C_a) * p_h)", "", "Usage"),
        Step("g", f"{strength} * min(1, C_a) * p_h - abs(p_n)", "kPa", "Margin"),
        Step("g_1", f"{strength} * C_a * p_h - abs(p_n)", "kPa", "Margin under the hull-girder stress"),
        Step("g_2", f"{strength} * p_h - abs(p_n)", "kPa", "Margin without it"),
    )


def _bending(profile: str, strength: str) -> tuple[Step, ...]:
    """First yield of the flange of a continuous longitudinal, at a frame or at midspan."""
    worst = "max(abs(sigma_h + sigma_p), abs(sigma_h - sigma_p / 2), abs(sigma_p))"
    return (
        Step("t_p", "t_pl - t_dp", "mm", "Net plate thickness"),
        *s35.profile_steps(profile),
        Step("b_eff", "min((n_1 * s_1 + n_2 * s_2) / 2, 200 * l)", "mm", "Plating that bends with it"),
        *s35.section_steps(profile),
        Step("sigma_p", "p_n * 1e6 * s_L * l^2 / (12 * min(Z_top, Z_pl))", "MPa", "Bending stress at a frame"),
        *_against_yield(worst, "Greatest stress in the flange", strength),
        Step("g_1", f"{strength} * R_y - abs(sigma_h + sigma_p)", "MPa", "Margin at a frame"),
        Step("g_2", f"{strength} * R_y - abs(sigma_h - sigma_p / 2)", "MPa", "Margin at midspan"),
        Step("g_3", f"{strength} * R_y - abs(sigma_p)", "MPa", "Margin with no hull-girder stress"),
    )


def _buckling(variant: Variant) -> tuple[Step, ...]:
    """Return the steps to the usage of a plate, a web, a flange or the whole."""
    mode, profile, wide, by_s35, sheared, seamed = variant
    if mode == "plate":
        return s35.plate_steps(wide=wide[0], sheared=sheared, seamed=seamed)
    if mode == "overall":
        steps = s35.overall_steps(profile, (wide[0], wide[1]), sheared=sheared, seamed=seamed)
        return (*steps, Step("usage", "eta_GEB", "", "Usage"))
    outstand = Step("b_o", "b_f / 2" if profile == "tee" else "b_f - t_w / 2", "mm", "Outstand from the web's middle")
    local = s35.local_steps(profile, mode) if by_s35 else dnv_2003.flange_steps()
    return (*s35.profile_steps(profile), outstand, *local)


def _own_steps(variant: Variant) -> tuple[Step, ...]:
    mode, profile, wide, by_s35, sheared, seamed = variant
    strength = "x_u" if by_s35 else "x_u * x_c"
    if mode == "tension":
        return _against_yield("-sigma_h", "Tensile stress", strength)
    if mode == "compression":
        return _against_yield("sigma_h", "Compressive stress", strength)
    if mode == "plate_pressure":
        return _hinges(wide[0], strength)
    if mode == "bending":
        return _bending(profile, strength)
    if mode in ("stiffener_induced", "plate_induced"):
        return (
            *s35.overall_steps(profile, (wide[0], wide[1]), sheared=sheared, seamed=seamed),
            *s35.ultimate_steps(profile, at_top=mode == "stiffener_induced", sheared=sheared),
            Step("g", "x_u * R_left - sigma_eq", "MPa", "Margin"),
        )
    return (*_buckling(variant), Step("g", f"{strength} - usage", "", "Margin"))


@cache
def case_sheet(variant: Variant) -> Sheet:
    """Return the steps from a load case to a mode's usage and margin."""
    return Sheet((*_loads(variant.of_design_sets), *_own_steps(variant)))
