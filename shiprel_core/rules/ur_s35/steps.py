"""UR S35 as steps of a calculation sheet, for a limit state with an exact gradient and printed workings.

They cover what a hull girder does to a panel: one compressive stress sigma_x along the ship, a shear stress tau, and a
net pressure p_n that is positive on the plate side. Stiffeners are continuous, and the method is A. Sizes are in mm,
but for the span l and a plate's width s, which are in m. Steps that are not `sheared` are the short form for a panel
with no shear and a safety factor S of 1. In `seamed` ones a field counts as d_b narrower, for it is thicker beyond
a seam.
"""

from shiprel_core.reliability.sheet import Step
from shiprel_core.rules.ur_s35.plate import PLATE, POISSON
from shiprel_core.rules.ur_s35.stiffener import BOW, OVERALL, PANEL_WIDTH, PRESSURE_MOMENT, STIFFENER, TWIST

_PLATE_MODULUS = f"E / (12 * (1 - {POISSON.value}^2))"
_NET_PLATE = Step("t_p", "t_pl - t_dp", "mm", "Net plate thickness")
_NET_WEB = Step("t_w", "t - t_d", "mm", "Net web thickness")


def _reference_stress(symbol: str, thickness: str, width: str, label: str = "Reference stress") -> Step:
    return Step(symbol, f"pi^2 * {_PLATE_MODULUS} * ({thickness} / {width})^2", "MPa", label)


def _of(symbol: str, end: str) -> str:
    """Return a symbol with no subscript of its own, for one of two fields."""
    return f"{symbol}_{end}" if end else symbol


def _limits(psi: str, end: str = "") -> tuple[Step, ...]:
    return (
        Step(_of("c", end), f"1.25 - 0.12 * {psi}", "", "Factor of the reduction curve"),
        Step(
            f"lambda_c{end}",
            f"{_of('c', end)} / 2 * (1 + sqrt(1 - 0.88 / {_of('c', end)}))",
            "",
            "Slenderness with no reduction",
        ),
    )


def _case_1(steel: str, factor: str, psi: str, end: str = "") -> tuple[Step, ...]:
    """Return the steps to C_x of a field whose long edges are supported. `end` tells two fields apart."""
    slender = f"lambda_x{end}"
    reduced = f"{_of('c', end)} * (1 / {slender} - 0.22 / {slender}^2)"
    return (
        Step(f"K_x{end}", f"{factor} * 8.4 / ({psi} + 1.1)", "", "Buckling factor, case 1"),
        Step(slender, f"sqrt({steel} / (K_x{end} * sigma_E{end}))", "", "Slenderness"),
        *_limits(psi, end),
        Step(f"C_x{end}", f"where({slender} <= lambda_c{end}, 1, {reduced})", "", "Reduction factor"),
    )


def _case_2(steel: str, psi: str, end: str = "") -> tuple[Step, ...]:
    """Return the steps to C_x of a field that is wider than long, which the rule calls C_y."""
    slender, aspect, c = f"lambda_x{end}", _of("alpha", end), _of("c", end)
    very_long = f"min(0.6 * (1 - 6 * {psi} / {aspect}) * ({aspect} + 14 / {aspect}), 14.5 - 0.35 / {aspect}^2)"
    uneven = f"(1 - {psi}) / 100 * (2.4 / {aspect}^2 + 6.9 * f_1{end})"
    straight = f"(1 - 1 / {aspect}) * (1 - (K_y{end} / 0.91 - 1) / min(3, max(1, {slender}^2 - 0.5)))"
    column = f"{slender} - 2 * {slender} / ({c} * (T_2{end} + sqrt(T_2{end}^2 - 4)))"
    reduced = f"{c} * (1 / {slender} - (R_2{end} + F_2{end}^2 * (H_2{end} - R_2{end})) / {slender}^2)"
    return (
        Step(f"f_1{end}", f"where({aspect} <= 6, (1 - {psi}) * ({aspect} - 1), {very_long})", "", "For uneven stress"),
        Step(f"K_y{end}", f"2 * (1 + 1 / {aspect}^2)^2 / (1 + {psi} + {uneven})", "", "Buckling factor, case 2"),
        Step(f"sigma_el{end}", f"K_y{end} * sigma_E{end}", "MPa", "Elastic buckling stress"),
        Step(slender, f"sqrt({steel} / sigma_el{end})", "", "Slenderness"),
        *_limits(psi, end),
        Step(
            f"R_2{end}", f"where({slender} < lambda_c{end}, {slender} * (1 - {slender} / {c}), 0.22)", "", "As a plate"
        ),
        Step(f"T_2{end}", f"{slender} + 14 / (15 * {slender}) + 1 / 3", "", "For the column curve"),
        Step(f"H_2{end}", f"max(R_2{end}, {column})", "", "As a column"),
        Step(f"F_2{end}", f"max(0, {straight})", "", "Weight of the column"),
        Step(f"C_x{end}", reduced, "", "Reduction factor"),
    )


def _field(
    steel: str, width: str, factor: str, psi: str, *, wide: bool, seamed: bool, end: str = ""
) -> tuple[Step, ...]:
    """Return the steps to C_x of a plate field whose width is in mm."""
    long, short = (width, "1000 * l") if wide else ("1000 * l", width)
    edge = Step(_of("b", end), short, "mm", "Short edge of the field")
    if seamed and not wide:
        edge = Step(edge.symbol, f"{short} - d_b{end}", "mm", "Short edge, with a thicker part counted as narrower")
    return (
        edge,
        Step(_of("alpha", end), f"{long} / {_of('b', end)}", "", "Aspect ratio"),
        _reference_stress(f"sigma_E{end}", f"t_p{end}", _of("b", end)),
        *(_case_2(steel, psi, end) if wide else _case_1(steel, factor, psi, end)),
    )


def plate_steps(*, wide: bool, sheared: bool, seamed: bool) -> tuple[Step, ...]:
    """Return the steps to the usage of a plate field with the yield stress R_y."""
    steps = [
        *_field("R_y", "1000 * s", "F_long", "psi", wide=wide, seamed=seamed),
        Step("sigma_c", "C_x * R_y", "MPa", "Ultimate stress in compression"),
    ]
    if not sheared:
        return (_NET_PLATE, *PLATE.steps([*steps, Step("usage", "sigma_x / sigma_c", "", "Usage")]))
    steps += [
        Step("K_tau", "sqrt(3) * (5.34 + 4 / alpha^2)", "", "Buckling factor, case 15"),
        Step("tau_c", "min(1, 0.84 * sqrt(K_tau * sigma_E / R_y)) * R_y / sqrt(3)", "MPa", "Ultimate shear stress"),
        Step("e_0", "2 / (b / t_p * sqrt(R_y / E))^0.25", "", "Exponent of the interaction"),
        Step("usage", "S * ((sigma_x / sigma_c)^e_0 + (tau / tau_c)^e_0)^(1 / e_0)", "", "Usage"),
    ]
    return (_NET_PLATE, *PLATE.steps(steps))


def profile_steps(profile: str) -> tuple[Step, ...]:
    """Return the steps to the net sizes of a `bulb`, a `tee`, an `angle` or a `flat` bar."""
    if profile == "flat":
        return (_NET_WEB,)
    if profile != "bulb":
        return (_NET_WEB, Step("t_f", "t_fl - t_d", "mm", "Net flange thickness"))
    small = "where(h_cat <= 120, 1.1 + (120 - h)^2 / 3000, 1)"
    as_angle = (
        Step("t_f", "h / 9.2 - 2 - t_d", "mm", "Net flange thickness, as an angle"),
        Step("h_w", "h - (h / 9.2 - 2)", "mm", "Web height, as an angle"),
        Step("b_f", f"{small} * (t + h / 6.7 - 2)", "mm", "Flange width, as an angle"),
    )
    return (_NET_WEB, *STIFFENER.steps(as_angle))


def _outstand(thickness: str, width: str) -> tuple[Step, ...]:
    return (
        _reference_stress("sigma_E", thickness, width),
        Step("K_x", f"0.425 + ({width} / (1000 * l))^2", "", "Buckling factor, case 3"),
        Step("C_x", "min(1, 0.75 * sqrt(K_x * sigma_E / R_y))", "", "Reduction factor"),
    )


def local_steps(profile: str, part: str) -> tuple[Step, ...]:
    """Return the steps to the usage of a `web`, or of a `flange` that stands out by b_o, each taken as a plate."""
    if part == "flange":
        steps = _outstand("t_f", "b_o")
    elif profile == "flat":
        steps = _outstand("t_w", "h_w")
    else:
        steps = (_reference_stress("sigma_E", "t_w", "h_w"), *_case_1("R_y", "1", "1"))
    ultimate = Step("sigma_c", "C_x * R_y", "MPa", "Ultimate stress")
    return PLATE.steps((*steps, ultimate, Step("usage", "sigma_x / sigma_c", "", "Usage")))


def section_steps(profile: str, web: str = "t_w") -> tuple[Step, ...]:
    """Return the steps to the inertia and the moduli of a stiffener with the plating b_eff."""
    if profile == "flat":
        height, area = "h_w", f"h_w * {web}"
        first, second = f"{web} * h_w^2 / 2", f"{web} * h_w^3 / 3"
    else:
        height, area = "h_w + t_f", f"h_w * {web} + b_f * t_f"
        first = f"{web} * h_w^2 / 2 + b_f * t_f * (h_w + t_f / 2)"
        second = f"({web} * h_w^3 + b_f * ((h_w + t_f)^3 - h_w^3)) / 3"
    return (
        Step("A_s", area, "mm²", "Area of the profile"),
        Step("A_e", "b_eff * t_p", "mm²", "Area of the plating that bends with it"),
        Step("e", f"({first} - A_e * (t_p / 2)) / (A_s + A_e)", "mm", "Neutral axis above the toe"),
        Step("I", f"{second} + A_e * (t_p^2 / 3) - (A_s + A_e) * e^2", "mm⁴", "Moment of inertia with plating"),
        Step("Z_top", f"I / ({height} - e)", "mm³", "Section modulus at the top"),
        Step("Z_pl", "I / (t_p + e)", "mm³", "Section modulus at the plate"),
    )


def overall_steps(profile: str, wide: tuple[bool, bool], *, sheared: bool, seamed: bool) -> tuple[Step, ...]:
    """Return the steps to eta_GEB, the usage of a stiffener with its plating in elastic overall buckling.

    The two fields beside it end in 1 and 2. n is 1 for one that stands, and 0 for one that is lost, which neither
    carries nor restrains. `wide` says of each whether it is wider than the span.
    """
    fields: list[Step] = []
    for side, is_wide in zip("12", wide, strict=True):
        own = _field(
            f"x_R * R_p{side}", f"s_{side}", f"F_long{side}", f"psi_{side}", wide=is_wide, seamed=seamed, end=side
        )
        fields += PLATE.steps(own)
    ratio = "1000 * l / (sqrt(3) * s)"
    plating = [
        Step("s", "(s_1 + s_2) / 2", "mm", "Spacing"),
        Step("A_p", "(n_1 * s_1 + n_2 * s_2) / 2 * t_p", "mm²", "Area of the attached plating"),
        Step("b_c", "n_1 * s_1 / 2 * C_x1 + n_2 * s_2 / 2 * C_x2", "mm", "Plating that carries the stress"),
        Step("r_e", ratio, "", "Effective length over spacing"),
        Step("chi", "where(r_e >= 1, min(1, 1.12 / (1 + 1.75 / r_e^1.6)), 0.407 * r_e)", "", "Shear lag"),
        Step("b_eff", "min(b_c, chi * s)", "mm", "Effective plating"),
    ]
    if profile == "flat":
        lost = "2 * pi^2 / 3 * (h_w / s)^2 * (A_p / t_p - b_c) / s"
        plating.append(Step("r_w", f"1 - {lost}", "", "Effective share of a flat bar's web"))
        plating.append(Step("t_r", "t_w * max(0.001, r_w)", "mm", "Its effective thickness"))
    across = "n_1 * n_2 * D_22 * (2 + (1000 * l / W_p)^2) * (1000 * l / W_p)^2"
    overall = [
        Step("W_p", f"{PANEL_WIDTH.value} * s", "mm", "Width of the panel"),
        Step("D_11", "E / s * I", "Nmm", "Stiffness along the stiffener"),
        Step("D_22", f"{_PLATE_MODULUS} * t_p^3", "Nmm", "Stiffness across it"),
        Step("sigma_c", f"(pi / (1000 * l))^2 * s / (A_p + A_s) * (D_11 + {across})", "MPa", "Elastic buckling stress"),
    ]
    if sheared:
        stiff = "D_11 * r_D^0.25 * (8.125 + 5.64 * sqrt(r_D) - 0.6 * r_D)"
        slack = "D_11 * sqrt(2 * r_D) * (8.3 + 1.525 / r_D - 0.493 / r_D^2)"
        overall += [
            Step("r_D", "D_22 / D_11", "", "Ratio of the two stiffnesses"),
            Step("tau_c", f"where(r_D <= 1, {stiff}, {slack}) / ((500 * l)^2 * t_p)", "MPa", "The same in shear"),
            Step("u_x", "sigma_x / sigma_c / 2", "", "Half the usage in compression"),
            Step("eta_GEB", "u_x + sqrt(u_x^2 + (tau / tau_c)^2)", "", "Usage in overall buckling"),
        ]
    else:
        overall.append(Step("eta_GEB", "sigma_x / sigma_c", "", "Usage in overall buckling"))
    return (
        _NET_PLATE,
        *profile_steps(profile),
        *fields,
        *STIFFENER.steps(plating),
        *section_steps(profile, "t_r" if profile == "flat" else "t_w"),
        *OVERALL.steps(overall),
    )


def _tripping(profile: str) -> tuple[Step, ...]:
    """Return the steps to the elastic tripping stress, and to the warping stress of the initial twist."""
    if profile == "flat":
        lever, outermost, polar = "h_w", "t_w / 2", "h_w^3 * t_w / 3"
        torsion, warping = "h_w * t_w^3 / 3 * (1 - 0.63 * t_w / h_w)", "h_w^3 * t_w^3 / 36"
        spring = "t_p^3 / (3 * s)"
    else:
        lever, polar = "h_w + t_f / 2", "t_w * h_w^3 / 3 + b_f * t_f * e_f^2"
        torsion = "h_w * t_w^3 / 3 * (1 - 0.63 * t_w / h_w) + b_f * t_f^3 / 3 * (1 - 0.63 * t_f / b_f)"
        spring = "1 / (3 * s / t_p^3 + 2 * h_w / t_w^3)"
        outermost, warping = "b_f / 2", "b_f^3 * t_f * e_f^2 / 12"
    if profile in ("angle", "bulb"):
        sideways = "(b_f^3 * t_f + h_w * t_w^3) / 3 - (b_f^2 * t_f + h_w * t_w^2)^2 / (4 * A_s)"
        warping = f"((b_f * t_f)^3 + (h_w * t_w)^3) / 36 + e_f^2 * ({sideways})"
        outermost = "b_f - (h_w * t_w^2 + t_f * b_f^2) / (2 * A_s)"
    elastic = "E / I_p * ((pi / l_m)^2 * I_w + I_t / 2.6 + (l_m / pi)^2 * c_t)"
    return (
        Step("e_f", lever, "mm", "From the toe to the middle of the flange"),
        Step("I_p", polar, "mm⁴", "Polar moment about the toe"),
        Step("I_t", torsion, "mm⁴", "St Venant constant"),
        Step("I_w", warping, "mm⁶", "Sectorial moment about the toe"),
        Step("c_t", f"n_1 * n_2 * {spring}", "mm²", "Restraint by the plating, over E"),
        Step("K", "c_t * (1000 * l / pi)^4 / I_w", "", "Relative restraint"),
        # m^2 + K / m^2 is least for the first m with K <= m^2 (m + 1)^2.
        Step("m", "max(1, ceil((sqrt(1 + 4 * sqrt(K)) - 1) / 2))", "", "Half-waves giving the least stress"),
        Step("l_m", "1000 * l / m", "mm", "Length of one"),
        Step("sigma_ET", elastic, "MPa", "Elastic tripping stress"),
        Step("y_w", outermost, "mm", "To the furthest edge of the flange"),
        Step("sigma_w0", f"E * y_w * e_f * {TWIST.value} * l_m / h_w * (pi / l_m)^2", "MPa", "From the initial twist"),
    )


def ultimate_steps(profile: str, *, at_top: bool, sheared: bool) -> tuple[Step, ...]:
    """Return the steps from those of overall buckling to the usage of a stiffener, at its top or at its plate.

    The rule scales the stresses by 1 / usage until the fibre yields, and leaves the pressure as it is. With
    sigma_eq = usage × R_left that equation reads

        sigma_a / sigma_eq + a_1 / (sigma_eq - q_1) + a_2 / (sigma_eq - q_2) = 1

    It is a cubic at the top, and a quadratic at the plate, where nothing twists. Its greatest root is the one at which
    the stresses lie below both elastic limits. Unlike the usage, sigma_eq stays finite if the pressure alone yields.
    """
    safety = " / S" if sheared else ""
    modulus, steel = ("Z_top", f"R_y{safety} +") if at_top else ("Z_pl", f"R_p{safety} -")
    mises = "sqrt(sigma_x^2 + 3 * tau^2)" if sheared else "sigma_x"
    steps = [
        Step("R_p", "x_R * min(R_p1, R_p2)", "MPa", "Yield stress of the plating"),
        Step("sigma_a", "sigma_x * (A_p + A_s) / (b_c * t_p + A_s)", "MPa", "Axial stress in what carries it"),
        Step("lambda_G2", f"min(R_p, R_y) * eta_GEB / {mises}", "", "Overall slenderness, squared"),
        Step("C_sl", "where(lambda_G2 <= 1.56^2, 1 - lambda_G2^2 / 12, 3 / lambda_G2^2)", "", "Factor on the bow"),
        Step("sigma_0", f"pi^2 * E * {BOW.value} / (1000 * l) * I * C_sl / {modulus}", "MPa", "From the initial bow"),
        Step("M_1", f"p_n * 1e6 * s_L * l^2 / {PRESSURE_MOMENT[0]:g}", "Nmm", "Moment of the pressure at midspan"),
        Step("R_left", f"{steel} M_1 / {modulus}", "MPa", "Yield stress that the pressure leaves"),
        Step("a_1", "sigma_0 * eta_GEB", "MPa", "Weight of the bow"),
        Step("q_1", "max(0, R_left) * eta_GEB", "MPa", "Its pole"),
    ]
    if at_top:
        pairs = "sigma_a * (q_1 + q_2) + (a_1 + q_1) * q_2 + a_2 * q_1"
        cosine = "(y_1 * (2 * y_1^2 - y_2) + sigma_a * q_1 * q_2) / (2 * y_3^3)"
        steps += [
            *_tripping(profile),
            Step("a_2", "sigma_w0 / sigma_ET * sigma_a", "MPa", "Weight of the twist"),
            Step("q_2", "max(0, R_left) * sigma_a / sigma_ET", "MPa", "Its pole"),
            Step("y_1", "(sigma_a + a_1 + q_1 + a_2 + q_2) / 3", "MPa", "Mean of the cubic's three roots"),
            Step("y_2", pairs, "MPa²", "Sum of their products by pairs"),
            Step("y_3", "sqrt(y_1^2 - y_2 / 3)", "MPa", "Their spread"),
            Step(
                "sigma_eq",
                f"y_1 + 2 * y_3 * trisect({cosine})",
                "MPa",
                "Greatest root; trisect(x) is cos(arccos(x) / 3)",
            ),
        ]
    else:
        steps += [
            Step("y_1", "(sigma_a + a_1 + q_1) / 2", "MPa", "Mean of the quadratic's two roots"),
            Step("sigma_eq", "y_1 + sqrt(y_1^2 - sigma_a * q_1)", "MPa", "Equivalent stress, the greater root"),
        ]
    return STIFFENER.steps([*steps, Step("usage", "sigma_eq / max(0, R_left)", "", "Usage")])
