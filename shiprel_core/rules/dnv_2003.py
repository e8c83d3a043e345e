"""The DNV rules of 2003, as Blagojević (2005) gives them: each failure mode of a panel as a calculation sheet.

Spacing and span are in m, thickness and height in mm, section properties in cm, and stress in MPa.
"""

from dataclasses import replace
from functools import cache

from shiprel_core.reliability.sheet import Sheet, Step
from shiprel_core.rules.sn_fatigue import fatigue_steps
from shiprel_core.rules.sources import Basis, Factor, Source
from shiprel_core.rules.ur_s11 import critical_stress

BUCKLING = Source("DNV 2003", "buckling control", Basis.TRANSCRIBED)
BENDING = Source("DNV 2003", "longitudinals under pressure", Basis.TRANSCRIBED)
USAGE_FACTORS = {
    mode: Factor(f"Usage factor, {mode}", value, BUCKLING)
    for mode, value in (("plate", 1.0), ("column", 0.85), ("tripping", 0.9), ("web", 1.1))
}

# The bending limit is the lesser of two. FORM solves each, and the nearer design point governs.
BENDING_BRANCHES = ("g_1", "g_2")

WIDE_PLATE = "wide plate"  # the variant of a plate that is wider than its span, as transverse framing makes it

_PLATING = Step("t_p", "t_pl - t_dp", "mm", "Net plate thickness")
_WEB = Step("t_w", "t - t_d", "mm", "Net web thickness")

_BUCKLING_MARGIN = (
    Step("M", "x_s * Ms + x_w * x_sw * Mw", "kNm", "Hull-girder moment"),
    Step("sigma_h", "r * M / (1000 * W_deck)", "MPa", "Hull-girder stress"),
    Step("usage", "k * sigma_h / (eta * sigma_c)", "", "Usage"),
    Step("g", "x_u * eta * x_c * sigma_c - k * sigma_h", "MPa", "Margin"),
)

_BULB = (
    _WEB,
    Step("t_f", "h / 9.2 - 2", "mm", "Flange thickness, as an angle"),
    Step("h_w", "h - t_f", "mm", "Web height, as an angle"),
    Step("a", "where(h_cat <= 120, 1.1 + (120 - h)^2 / 3000, 1)", "", "Factor for small bulbs"),
    Step("b_f", "a * (t_w + h / 6.7 - 2)", "mm", "Flange width, as an angle"),
    Step("dA", "(t_cat - t_w) * h_cat / 100", "cm²", "Web area short of the catalogue's"),
    Step("e_0", "(A_cat * e_cat - dA * h_cat / 20) / (A_cat - dA)", "cm", "Centroid at catalogue height"),
    Step("A_s", "(A_cat - dA) * h / h_cat", "cm²", "Area of the profile"),
    Step("e_s", "e_0 * h / h_cat", "cm", "Its centroid above the toe"),
    Step(
        "I_s",
        "(I_cat + A_cat * e_cat^2 - dA * h_cat^2 / 300) * (h / h_cat)^3 - A_s * e_s^2",
        "cm⁴",
        "Its moment of inertia",
    ),
)
_FLANGED = (
    _WEB,
    Step("t_f", "t_fl - t_d", "mm", "Net flange thickness"),
    Step("h", "h_w + t_f", "mm", "Height of the profile"),
    Step("A_s", "(h_w * t_w + b_f * t_f) / 100", "cm²", "Area of the profile"),
    Step("e_s", "(t_w * h_w^2 / 2 + b_f * t_f * (h_w + t_f / 2)) / (1000 * A_s)", "cm", "Its centroid above the toe"),
    Step("I_s", "(t_w * h_w^3 + b_f * (h^3 - h_w^3)) / 30000 - A_s * e_s^2", "cm⁴", "Its moment of inertia"),
)
_FLAT = (
    _WEB,
    Step("h", "h_w", "mm", "Height of the profile"),
    Step("A_s", "h_w * t_w / 100", "cm²", "Area of the profile"),
    Step("e_s", "h_w / 20", "cm", "Its centroid above the toe"),
    Step("I_s", "t_w * h_w^3 / 120000", "cm⁴", "Its moment of inertia"),
)
_PROFILES = {"bulb": _BULB, "tee": _FLANGED, "angle": _FLANGED, "flat": _FLAT}

_WITH_PLATING = (
    _PLATING,
    Step("A_p", "10 * b_e * t_p", "cm²", "Area of the attached plating"),
    Step("A", "A_p + A_s", "cm²", "Area with plating"),
    Step("e", "(A_p * t_p / 20 + A_s * (t_p / 10 + e_s)) / A", "cm", "Neutral axis from the outer face"),
    Step(
        "I",
        "A_p * (t_p^2 / 1200 + (e - t_p / 20)^2) + I_s + A_s * (t_p / 10 + e_s - e)^2",
        "cm⁴",
        "Moment of inertia with plating",
    ),
    Step("W", "I / max(e, (t_p + h) / 10 - e)", "cm³", "Least section modulus"),
)

_WARPING = {
    "flat": "1e-6 * h_w^3 * t_w^3 / 36",
    "tee": "1e-6 * t_f * b_f^3 * h_w^2 / 12",
    "angle": "1e-6 * b_f^3 * h_w^2 * (t_f * (b_f^2 + 2 * b_f * h_w + 4 * h_w^2) + 3 * t_w * b_f * h_w)"
    " / (12 * (b_f + h_w)^2)",
}
_RESTRAINT = (
    Step("sigma_Ep", "3.6 * E * (t_p / (1000 * s_p))^2", "MPa", "Elastic buckling of the plating"),
    Step("k_p", "max(0, 1 - k * sigma_a / sigma_Ep)", "", "Its stiffness left under load"),
    Step(
        "C",
        "1e-3 * k_p * E * t_p^3 / (3 * s_p * (1 + 1.33 * k_p * h_w * t_p^3 / (1000 * s_p * t_w^3)))",
        "N",
        "Spring stiffness of the plating",
    ),
)


def _tripping(profile: str) -> tuple[Step, ...]:
    if profile == "flat":
        torsion, polar = "1e-4 * h_w * t_w^3 / 3", "1e-4 * h_w^3 * t_w / 3"
    else:
        torsion = "1e-4 * (h_w * t_w^3 + b_f * t_f^3 * (1 - 0.63 * t_f / b_f)) / 3"
        polar = "1e-4 * (h_w^3 * t_w / 3 + h_w^2 * b_f * t_f)"
    steps = (
        Step("I_t", torsion, "cm⁴", "St Venant constant"),
        Step("I_p", polar, "cm⁴", "Polar moment about the toe"),
        Step("I_w", _WARPING["angle" if profile == "bulb" else profile], "cm⁶", "Sectorial moment about the toe"),
        *_RESTRAINT,
        Step("K", "1e6 * C * l^4 / (pi^4 * E * I_w)", "", "Relative restraint"),
        # m^2 + K / m^2 is least for the first m with K <= m^2 (m + 1)^2.
        Step("m", "max(1, ceil((sqrt(1 + 4 * sqrt(K)) - 1) / 2))", "", "Half-waves giving the least stress"),
        _elastic("pi^2 * E * I_w / (1e4 * I_p * l^2) * (m^2 + K / m^2) + 0.385 * E * I_t / I_p"),
    )
    return BUCKLING.steps(steps)


def _elastic(formula: str) -> Step:
    return Step("sigma_E", formula, "MPa", "Elastic buckling stress", BUCKLING.cited)


def _bending(profile: str) -> tuple[Step, ...]:
    corrosion = "1 + 0.06 * t_k" if profile == "bulb" else "1"
    rule = (
        Step("w_k", corrosion, "", "Corrosion factor"),
        Step("sigma_p", "83.3 * l^2 * s * p * w_k / W", "MPa", "Bending stress"),
        Step("f_1", "1 / k_m", "", "Material factor"),
        Step("f_2", "5.7e-6 * k * r * (Ms + Mw) / W_deck", "", "Hull-girder stress factor"),
        Step("sigma_all", "min(225 * f_1 - 130 * f_2, 160 * f_1)", "MPa", "Allowed stress"),
    )
    return (
        *BENDING.steps(rule),
        Step("usage", "max(1e-6, sigma_p) / max(0, sigma_all)", "", "Usage"),
        Step("g", "x_u * sigma_all - x_p * sigma_p", "MPa", "Margin"),
        Step("g_1", "x_u * (225 * f_1 - 130 * f_2) - x_p * sigma_p", "MPa", "Margin to the first limit"),
        Step("g_2", "x_u * 160 * f_1 - x_p * sigma_p", "MPa", "Margin to the second limit"),
    )


def flange_steps() -> tuple[Step, ...]:
    """Return the steps to the usage of a flange that stands out by b_o, under the stress sigma_x.

    The thesis has no such mode. This is its plate formula with the classical factor of a long plate with a free edge.
    """
    return (
        Step("sigma_E", "0.9 * 0.425 * E * (t_f / b_o)^2", "MPa", "Elastic buckling stress"),
        critical_stress(),
        Step("usage", "sigma_x / sigma_c", "", "Usage"),
    )


@cache
def section_sheet(profile: str) -> Sheet:
    """Return the steps to the properties of a longitudinal, alone and with its plating."""
    return Sheet((*_PROFILES[profile], *_WITH_PLATING))


@cache
def mode_sheet(mode: str, variant: str) -> Sheet:
    """Return the steps to a mode's margin. `variant` is the member's type; for fatigue it is the source of the life."""
    if mode == "fatigue":
        return Sheet(fatigue_steps(variant))
    if mode == "plate":
        factor = Step("m", "8.4 / (psi + 1.1)", "", "Buckling factor", BUCKLING.cited)
        if variant == WIDE_PLATE:  # it buckles in one half wave between its frames, which give it no restraint
            factor = replace(factor, text="2.1 * (s / l + l / s)^2 / (psi + 1.1)")
        elastic = _elastic("0.9 * m * E * (t_p / (1000 * s))^2")
        return Sheet((_PLATING, factor, elastic, critical_stress(), *_BUCKLING_MARGIN))
    section = section_sheet(variant).steps
    if mode == "bending":
        return Sheet((*section, *_bending(variant)))
    buckling = {
        "column": (_elastic("0.001 * E * I / (A * l^2)"),),
        # A bulb flat has no flange to stop at, so its whole height counts as web.
        "web": (_elastic(f"3.8 * E * (t_w / {'h' if variant == 'bulb' else 'h_w'})^2"),),
        "tripping": _tripping(variant),
    }
    return Sheet((*section, *buckling[mode], critical_stress(), *_BUCKLING_MARGIN))
