"""The printed workings of one flat plate, one curved plate and one stiffener, whose records hold single numbers.

Each step is worked out from its own text, and only the branch of a formula that holds is printed. The batch functions
supply no more than what is found by a search: a number of half waves, or a root whose equation is then shown to close.
"""

import math

from shiprel_core.reliability.sheet import Sheet, Step, WorkedStep
from shiprel_core.rules.sources import Source
from shiprel_core.rules.ur_s35.curved import CURVED, FLATTEST, curved_buckling
from shiprel_core.rules.ur_s35.plate import EDGE_RESTRAINT, PLATE, POISSON, Edges, Plate, Stresses
from shiprel_core.rules.ur_s35.stiffener import (
    BOW,
    OVERALL,
    PANEL_WIDTH,
    PRESSURE_MOMENT,
    SNIPED,
    STIFFENER,
    TWIST,
    Stiffened,
    stiffener_buckling,
)


class _Paper:
    """Steps written one under another. Each may use the given numbers and the results above it."""

    def __init__(self, source: Source, **given: float) -> None:
        self.source = source
        self.values = {symbol: float(value) for symbol, value in given.items()} | {"nu": POISSON.value}
        self.steps: list[WorkedStep] = []

    def __getitem__(self, symbol: str) -> float:
        return self.values[symbol]

    @property
    def _clause(self) -> str:
        """Without the edition, since it stands under every step."""
        return f"IACS UR S35, {self.source.clause}"

    def work(self, symbol: str, text: str, label: str, unit: str = "") -> float:
        """Write a formula down, and return its value."""
        known = {name: value for name, value in self.values.items() if name != symbol}
        self.steps += Sheet([Step(symbol, text, unit, label, self._clause)]).work(known, [symbol])
        self.values[symbol] = self.steps[-1].value
        return self.values[symbol]

    def state(self, symbol: str, value: float, label: str, unit: str = "") -> None:
        """Write down a number that no formula gives."""
        shown = f"{value:.6g}"
        self.steps.append(WorkedStep(Step(symbol, shown, unit, label, self._clause), shown, float(value)))
        self.values[symbol] = float(value)

    def repeat(self, symbol: str, label: str, unit: str = "") -> None:
        """Write down one of the given numbers."""
        self.state(symbol, self[symbol], label, unit)


def _paper_of(source: Source, plate: Plate, stresses: Stresses) -> _Paper:
    sizes = {"a": plate.length, "b": plate.width, "t_p": plate.thickness, "R_p": plate.yield_stress, "E": plate.modulus}
    factors = {"F_long": plate.f_long, "F_tran": plate.f_tran, "S": plate.safety}
    return _Paper(source, **sizes, **factors, **_named(stresses))


def _named(stresses: Stresses) -> dict[str, float]:
    along = {"sigma_x": stresses.x, "psi_x": stresses.psi_x}
    return along | {"sigma_y": stresses.y, "psi_y": stresses.psi_y, "tau": abs(stresses.shear)}


def restraint_workings(bar: Stiffened) -> list[WorkedStep]:
    """Return the one step that gives F_long of a plate between two such stiffeners."""
    paper = _Paper(PLATE, t_w=bar.web_thickness, t_p=bar.plate_thickness)
    if bar.sniped_ends:
        paper.state("F_long", 1, "A sniped stiffener does not restrain the plate")
    else:
        restraint = EDGE_RESTRAINT[str(bar.shape)]
        paper.work("F_long", f"1 + {restraint.value:g} * min(1, t_w / t_p)^3", restraint.name)
    return paper.steps


def plate_workings(plate: Plate, stresses: Stresses) -> list[WorkedStep]:
    """Return the steps up to `eta_plate`. A field that is wider than long is turned, so that x is its long edge."""
    paper, edges = _paper_of(PLATE, plate, stresses), Edges(int(plate.edges))
    is_free = edges in (Edges.FREE_AT_LEAST, Edges.FREE_AT_GREATEST)
    if paper["a"] < paper["b"] and not is_free:
        for one, other in (("a", "b"), ("sigma_x", "sigma_y"), ("psi_x", "psi_y")):
            paper.values[one], paper.values[other] = paper[other], paper[one]
        paper.values["F_long"] = 1.0
        paper.repeat("sigma_x", "The field is turned: the stress along its long edge", "MPa")
        paper.repeat("sigma_y", "The stress across it", "MPa")
    paper.work("alpha", "a / b", "Aspect ratio")
    paper.work("sigma_E", "pi^2 * E / (12 * (1 - nu^2)) * (t_p / b)^2", "Reference stress", "MPa")
    if paper["sigma_x"] <= 0:
        paper.state("C_x", 1, "No compression along x")
    elif is_free:
        _along_a_free_edge(paper, edges, bool(plate.method_a))
    else:
        _along(paper)
    if paper["sigma_y"] <= 0:
        paper.state("C_y", 1, "No compression along y")
    elif is_free:
        paper.repeat("sigma_y", "The rule has no case for compression across a free edge", "MPa")
        return paper.steps
    else:
        _across(paper, edges, bool(plate.method_a))
    _in_shear(paper, edges, is_free)
    _interaction(paper)
    return paper.steps


def _slenderness(paper: _Paper, axis: str) -> bool:
    """Work out the slenderness along an axis and its limit, and return whether it is past that."""
    paper.work(f"lambda_{axis}", f"sqrt(R_p / (K_{axis} * sigma_E))", f"Slenderness along {axis}")
    paper.work("c", f"min(1.25 - 0.12 * psi_{axis}, 1.25)", "Factor on the reduction")
    paper.work("lambda_c", "c / 2 * (1 + sqrt(1 - 0.88 / c))", "Slenderness up to which nothing is lost")
    return paper[f"lambda_{axis}"] > paper["lambda_c"]


def _along(paper: _Paper) -> None:
    if paper["psi_x"] >= 0:
        factor = "8.4 / (psi_x + 1.1)"
    elif paper["psi_x"] > -1:
        factor = "(7.63 - psi_x * (6.26 - 10 * psi_x))"
    else:
        factor = "5.975 * (1 - psi_x)^2"
    paper.work("K_x", f"F_long * {factor}", "Buckling factor, case 1")
    paper.work("C_x", "c * (1 / lambda_x - 0.22 / lambda_x^2)" if _slenderness(paper, "x") else "1", "Reduction factor")


def _along_a_free_edge(paper: _Paper, edges: Edges, method_a: bool) -> None:
    if paper["psi_x"] < -1:
        paper.state("psi_x", -1, "The cases with a free edge end at this stress ratio")
    paper.work("k", "0.425 + 1 / alpha^2", "Buckling factor under an even stress")
    if edges is Edges.FREE_AT_GREATEST:
        paper.work("K_x", "k * (3 - psi_x) / 2", "Buckling factor, case 4")
    elif paper["psi_x"] >= 0:
        paper.work("K_x", "4 * k / (3 * psi_x + 1)", "Buckling factor, case 3")
    else:
        paper.work("K_x", "4 * k * (1 + psi_x) - 5 * psi_x * (1 - 3.42 * psi_x)", "Buckling factor, case 3")
    paper.work("lambda_x", "sqrt(R_p / (K_x * sigma_E))", "Slenderness along x")
    paper.work("C_x", "min(1, 0.75 / lambda_x)" if method_a else "min(1, 1 / (lambda_x^2 + 0.51))", "Reduction factor")


def _across(paper: _Paper, edges: Edges, method_a: bool) -> None:
    paper.work("K_y", f"F_tran * {_transverse_factor(paper)}", "Buckling factor, case 2")
    paper.work("R", "0.22" if _slenderness(paper, "y") else "lambda_y * (1 - lambda_y / c)", "Plate-like part")
    paper.work("c_1", "1 - 1 / alpha" if method_a else "1", f"Edges by method {'A' if method_a else 'B'}")
    paper.work("lambda_p2", "min(3, max(1, lambda_y^2 - 0.5))", "Squared slenderness, bounded")
    paper.work("F", "max(0, c_1 * (1 - (K_y / 0.91 - 1) / lambda_p2))", "Weight of the column-like part")
    paper.work("T", "lambda_y + 14 / (15 * lambda_y) + 1 / 3", "Helper")
    paper.work("H", "max(R, lambda_y - 2 * lambda_y / (c * (T + sqrt(T^2 - 4))))", "Column-like part")
    reduced = "c * (1 / lambda_y - (R + F^2 * (H - R)) / lambda_y^2)"
    if edges is Edges.SINGLE_SIDE and paper["alpha"] >= 2:
        paper.work("C_y", f"min(1, (1.06 + 1 / (10 * alpha)) * {reduced})", "Reduction factor, case 12")
    else:
        paper.work("C_y", reduced, "Reduction factor")


def _transverse_factor(paper: _Paper) -> str:
    """Work out the helpers of K of case 2, and return its formula without F_tran."""
    alpha, psi, helper = paper["alpha"], paper["psi_y"], "Helper for the stress ratio"
    if psi == 1:
        return "(1 + 1 / alpha^2)^2"
    q = paper.work("q", "1 - psi_y", helper)
    if psi >= 0:
        very_long = "min(0.6 * (1 - 6 * psi_y / alpha) * (alpha + 14 / alpha), 14.5 - 0.35 / alpha^2)"
        paper.work("f_1", "q * (alpha - 1)" if alpha <= 6 else very_long, helper)
        return "2 * (1 + 1 / alpha^2)^2 / (1 + psi_y + q / 100 * (2.4 / alpha^2 + 6.9 * f_1))"
    paper.work("beta", "q / alpha", helper)
    if alpha < 0.75 * q:
        paper.work("f_5", "9 / 16 * (1 + max(-1, psi_y))^2", helper)
        paper.work("f_3", "f_5 * (f_5 / 1.81 + (1 + 3 * psi_y) / 5.24)", helper)
        return "5.972 * beta^2 / (1 - f_3)"
    f1, f2, f3 = "0", "0", "0"
    if alpha > 6 * q:
        f1 = "min(0.6 * (1 / beta + 14 * beta), 14.5 - 0.35 * beta^2)"
    elif alpha >= 3 * q:
        f1 = "1 / beta - 1"
    elif alpha >= 1.5 * q:
        paper.work("omega", "min(3, alpha)", helper)
        f1 = "1 / beta - (2 - omega * beta)^4 - 9 * (omega * beta - 1) * (2 / 3 - beta)"
    elif alpha >= q and alpha > 1.5:
        paper.work("omega", "min(3, alpha)", helper)
        f1, f2 = "2 * (1 / beta - 16 * (1 - omega / 3)^4) * (1 / beta - 1)", "3 * beta - 2"
    else:
        paper.work("f_4", "(1.5 - min(1.5, alpha))^2", helper)
        if alpha >= q:
            f1, f2 = "2 * (1.5 / q - 1) * (1 / beta - 1)", "psi_y * (1 - 16 * f_4^2) / (1 - alpha)"
        else:
            f2 = "1 + 2.31 * (beta - 1) - 48 * (4 / 3 - beta) * f_4^2"
            f3 = "3 * f_4 * (beta - 1) * (f_4 / 1.81 - (alpha - 1) / 1.31)"
    for symbol, text in (("f_1", f1), ("f_2", f2), ("f_3", f3)):
        paper.work(symbol, text, helper)
    return "200 * (1 + beta^2)^2 / ((1 - f_3) * (100 + 2.4 * beta^2 + 6.9 * f_1 + 23 * f_2))"


def _in_shear(paper: _Paper, edges: Edges, is_free: bool) -> None:
    if paper["tau"] == 0:
        paper.state("C_tau", 1, "No shear")
        return
    if is_free:
        paper.work("K_tau", "sqrt(3) * (0.6 + 4 / alpha^2)", "Buckling factor, case 18")
    elif edges is Edges.SINGLE_SIDE:
        paper.work("K_tau", "sqrt(3) * (5.34 + max(4 / alpha^2, 7.15 / alpha^2.5))", "Buckling factor, case 16")
    else:
        paper.work("K_tau", "sqrt(3) * (5.34 + 4 / alpha^2)", "Buckling factor, case 15")
    paper.work("lambda_tau", "sqrt(R_p / (K_tau * sigma_E))", "Slenderness in shear")
    paper.work("C_tau", "min(1, 0.84 / lambda_tau)", "Reduction factor")


def _interaction(paper: _Paper) -> None:
    along, across = paper["sigma_x"] >= 0, paper["sigma_y"] >= 0
    paper.work("beta_p", "b / t_p * sqrt(R_p / E)", "Plate slenderness")
    paper.work("e", "2 / beta_p^0.25", "Exponent of the interaction")
    if along:
        paper.work("X", "S * sigma_x / (C_x * R_p)", "Stress along x over its capacity")
    if across:
        paper.work("Y", "S * sigma_y / (C_y * R_p)", "Stress along y over its capacity")
    paper.work("Q", "S * tau * sqrt(3) / (C_tau * R_p)", "Shear stress over its capacity")
    if along and across:
        paper.work("B", "0.7 - 0.3 * beta_p / alpha^2", "Coupling of the two directions")
        paper.work("eta_1", "(X^e - B * (X * Y)^(e / 2) + Y^e + Q^e)^(1 / e)", "All three stresses")
    else:
        von_mises = "S * sqrt(sigma_x^2 - sigma_x * sigma_y + sigma_y^2 + 3 * tau^2) / R_p"
        paper.work("eta_1", von_mises, "All three stresses, with tension: yield")
    if along:
        paper.work("eta_2", "(X^e + Q^e)^(1 / e)", "Along x, with shear")
    if across:
        paper.work("eta_3", "(Y^e + Q^e)^(1 / e)", "Along y, with shear")
    found = [symbol for symbol in ("eta_1", "eta_2", "eta_3") if symbol in paper.values]
    paper.work("eta_plate", f"max({', '.join(found)}, Q)", "Utilisation of the plate")


def curved_workings(plate: Plate, radius: float, stresses: Stresses, single: bool = True) -> list[WorkedStep]:
    """Return the steps up to `eta_curved`: those of the plate laid flat, and then those of the shell."""
    flat, paper = plate_workings(plate, stresses), _paper_of(CURVED, plate, stresses)
    paper.values |= {"eta_plate": flat[-1].value, "d": paper["a"], "r": float(radius)}
    slimness = paper["r"] / paper["t_p"]
    if slimness > FLATTEST.value:
        paper.work(
            "eta_curved", "eta_plate", f"The radius is over {FLATTEST.value:g} thicknesses, so it counts as flat"
        )
        return flat + paper.steps
    paper.work("sigma_Ed", "pi^2 * E / (12 * (1 - nu^2)) * (t_p / d)^2", "Reference stress of the shell", "MPa")
    is_short = paper.work("z", "d^2 / (r * t_p)", "Curvature parameter") <= 0.25 * slimness**2
    long = "max(0.267 * z * (3 - d / r * sqrt(t_p / r)), 0.4 * z)"
    paper.work("K_ax", "1 + 2 * z / 3" if is_short else long, "Buckling factor, axial")
    slenderness = paper.work("lambda_ax", "sqrt(R_p / (K_ax * sigma_Ed))", "Slenderness, axial")
    of_a_shell = {0.25: "1", 1: "1.233 - 0.933 * lambda_ax", 1.5: "0.3 / lambda_ax^3", math.inf: "0.2 / lambda_ax^2"}
    reduced = "min(1, 0.65 / lambda_ax^2)" if single else _piece(of_a_shell, slenderness)
    paper.work("C_ax", reduced, "Reduction factor, axial")

    is_short = paper["d"] / paper["r"] <= 8.7 * math.sqrt(slimness)
    factor = "sqrt(28.3 + 0.67 * z^1.5)" if is_short else "0.28 * d^2 / (r * sqrt(r * t_p))"
    paper.work("K_sh", f"sqrt(3) * {factor}", "Buckling factor, shear")
    slenderness = paper.work("lambda_sh", "sqrt(R_p / (K_sh * sigma_Ed))", "Slenderness, shear")
    in_shear = {0.4: "1", 1.2: "1.274 - 0.686 * lambda_sh", math.inf: "0.65 / lambda_sh^2"}
    paper.work("C_sh", _piece(in_shear, slenderness), "Reduction factor, shear")

    paper.work("X_ax", "S * max(0, sigma_x) / (C_ax * R_p)", "Axial stress over its capacity")
    paper.work("Q_sh", "S * tau * sqrt(3) / (C_sh * R_p)", "Shear stress over its capacity")
    paper.state("eta_shell", curved_buckling(plate, radius, stresses, single).as_shell, "Root of the interaction")
    if paper["eta_shell"] > 0:
        paper.work("U", "(X_ax / eta_shell)^1.25 + (Q_sh / eta_shell)^2", "Check: the interaction is 1")
    paper.work("eta_curved", "min(eta_shell, eta_plate)", "Utilisation: no more than that of the plate laid flat")
    return flat + paper.steps


def _piece(formulas: dict[float, str], slenderness: float) -> str:
    """Return the formula that holds, from formulas by the slenderness at which each ends."""
    return next(text for end, text in formulas.items() if slenderness <= end)


def stiffener_workings(bar: Stiffened, stresses: Stresses, pressure: float, carrying: float) -> list[WorkedStep]:
    """Return the steps up to `eta_overall`, `eta_SI` and `eta_PI`. A flat bar with no effective web has fewer."""
    plating = {"l": bar.span, "s": bar.spacing, "t_p": bar.plate_thickness, "R_p": bar.plate_yield, "E": bar.modulus}
    web = {"h_w": bar.web_height, "t_w": bar.web_thickness, "R_s": bar.yield_stress, "l_t": bar.unbraced}
    flange = {"b_f": bar.flange_width, "t_f": bar.flange_thickness}
    paper = _Paper(STIFFENER, **plating, **web, **flange, **_named(stresses), S=bar.safety, p=pressure)
    if paper["sigma_x"] > 0:
        paper.state("b_1", carrying, "Plating that carries the axial stress: the spacing times its reduction", "mm")
    else:
        paper.work("b_1", "s", "Plating that carries the axial stress: all of it, with no compression", "mm")
    if not _section(paper, bar):
        return paper.steps
    _overall(paper)
    _loads(paper, bar)
    if paper["sigma_a"] > 0:
        _tripping(paper, bar)
    done = stiffener_buckling(bar, stresses, pressure, carrying)
    _fibre(paper, "SI", float(done.stiffener_root), float(done.stiffener_induced))
    _fibre(paper, "PI", float(done.plate_root), float(done.plate_induced))
    return paper.steps


def _section(paper: _Paper, bar: Stiffened) -> bool:
    """Work out the section with its plating, and return whether it has a web."""
    paper.work("l_eff", ("l / sqrt(3)", "0.75 * l", "l")[int(bar.sniped_ends)], "Effective length", "mm")
    long = "min(1, 1.12 / (1 + 1.75 / (l_eff / s)^1.6))"
    paper.work("chi_s", long if paper["l_eff"] >= paper["s"] else "0.407 * l_eff / s", "Shear lag")
    paper.work("b_eff", "min(b_1, chi_s * s)", "Plating that bends with the stiffener", "mm")
    paper.work("A_p", "s * t_p", "Area of the plating", "mm²")
    if bar.shape == "flat":
        reduced = "t_w * (1 - 2 * pi^2 / 3 * (h_w / s)^2 * (1 - b_1 / s))"
        if paper.work("t_red", reduced, "Effective thickness of a flat bar, which must be positive", "mm") <= 0:
            return False
        paper.work("A_s", "h_w * t_red", "Area of the stiffener", "mm²")
        first, second = "A_s * (t_p + h_w / 2)", "A_s * (h_w^2 / 12 + (t_p + h_w / 2 - z_0)^2)"
    else:
        paper.work("A_w", "h_w * t_w", "Area of the web", "mm²")
        paper.work("A_f", "b_f * t_f", "Area of the flange", "mm²")
        paper.work("A_s", "A_w + A_f", "Area of the stiffener", "mm²")
        first = "A_w * (t_p + h_w / 2) + A_f * (t_p + h_w + t_f / 2)"
        second = "A_w * (h_w^2 / 12 + (t_p + h_w / 2 - z_0)^2) + A_f * (t_f^2 / 12 + (t_p + h_w + t_f / 2 - z_0)^2)"
    paper.work("z_0", f"(b_eff * t_p^2 / 2 + {first}) / (b_eff * t_p + A_s)", "Neutral axis, from the outer face", "mm")
    paper.work("I", f"b_eff * t_p * (t_p^2 / 12 + (z_0 - t_p / 2)^2) + {second}", "Moment of inertia", "mm⁴")
    paper.work("Z_SI", "I / (t_p + h_w + t_f - z_0)", "Section modulus at the stiffener's top", "mm³")
    paper.work("Z_PI", "I / z_0", "Section modulus at the plate", "mm³")
    return True


def _overall(paper: _Paper) -> None:
    paper.source = OVERALL
    mean = "sigma_x"
    if paper["sigma_y"] > 0:
        paper.work("k", "(1 + psi_y) / 2" if paper["psi_y"] >= 0 else "1 / (2 * (1 - psi_y))", "Mean over greatest")
        if paper["sigma_x"] > 0:
            mean = "max(0, sigma_x - nu * k * sigma_y * A_s / (A_p + A_s))"
    paper.work("sigma_av", mean, "Mean axial stress", "MPa")
    paper.work("N_x", "max(0, sigma_av) * (A_p + A_s) / s", "Load along the stiffeners", "N/mm")
    paper.work("N_y", "k * sigma_y * t_p" if paper["sigma_y"] > 0 else "0", "Load across them", "N/mm")
    paper.work("D_11", "E * I / s", "Bending stiffness along the stiffeners", "Nmm")
    paper.work("D_22", "E * t_p^3 / (12 * (1 - nu^2))", "The same across them, and in torsion", "Nmm")
    paper.work("W", f"{PANEL_WIDTH.value:g} * s", PANEL_WIDTH.name, "mm")
    paper.state("n", _worst_half_waves(paper), "Half waves across it that give the least capacity")
    stiffness = "D_11 * W^4 + 2 * D_22 * (n * l * W)^2 + D_22 * (n * l)^4"
    normal = f"(l * W)^2 * (W^2 * N_x + (n * l)^2 * N_y) / (pi^2 * ({stiffness}))"
    paper.work("u", normal, "Normal loads over their elastic capacity")
    if paper["tau"] == 0:
        paper.work("eta_overall", "u", "Utilisation in overall buckling")
    else:
        if paper.work("r", "D_22 / D_11", "Ratio of the stiffnesses") <= 1:
            stiffness = "(D_11^3 * D_22)^0.25 * (8.125 + 5.64 * sqrt(r) - 0.6 * r)"
        else:
            stiffness = "sqrt(2 * D_11 * D_22) * (8.3 + 1.525 / r - 0.493 / r^2)"
        paper.work("v", f"(l / 2)^2 * tau * t_p / ({stiffness})", "Shear over its elastic capacity")
        paper.work("eta_overall", "(u + sqrt(u^2 + 4 * v^2)) / 2", "Utilisation in overall buckling")
    paper.source = STIFFENER


def _worst_half_waves(paper: _Paper) -> int:
    """Count up for as long as the load over the capacity grows. It has one maximum."""

    def usage(half_waves: int) -> float:
        waves = (half_waves * paper["l"] / paper["W"]) ** 2
        return (paper["N_x"] + paper["N_y"] * waves) / (paper["D_11"] + paper["D_22"] * waves * (2 + waves))

    half_waves = 1
    while usage(half_waves + 1) > usage(half_waves):
        half_waves += 1
    return half_waves


def _loads(paper: _Paper, bar: Stiffened) -> None:
    """Work out the axial stress and the moments that both fibres share."""
    along = "sigma_x"
    if bar.finite_elements and paper["sigma_x"] > 0 and paper["sigma_y"] > 0:
        along = "sigma_xc"
        paper.work(along, "max(0, sigma_x - nu * sigma_y)", "Stress from finite elements, less Poisson's part", "MPa")
    paper.work("sigma_a", f"{along} * (A_p + A_s) / (b_1 * t_p + A_s)", "Effective axial stress", "MPa")
    if paper["eta_overall"] > 0:
        von_mises = "sqrt(sigma_av^2 + sigma_y^2 - sigma_av * sigma_y + 3 * tau^2)"
        slenderness = paper.work("lambda_G", f"sqrt(min(R_p, R_s) * eta_overall / {von_mises})", "Overall slenderness")
        paper.work("C_sl", "1 - lambda_G^4 / 12" if slenderness <= 1.56 else "3 / lambda_G^4", "Factor on the bow")
        paper.work("M_b", f"(pi / l)^2 * E * I * C_sl * {BOW.value:g} * l", "Euler force times the initial bow", "Nmm")
    divisor = PRESSURE_MOMENT[int(bar.sniped_ends)]
    paper.work("M_1", f"p / 1000 * s * l^2 / {divisor:g}", "Moment from the pressure", "Nmm")
    if bar.sniped_ends:
        moment = f"{SNIPED.value:g} * (z_0 - t_p / 2) * {along} * (A_p + A_s)"
        paper.work("M_2", moment, "Moment from the eccentricity at a sniped end", "Nmm")


def _tripping(paper: _Paper, bar: Stiffened) -> None:
    paper.work("e_f", "h_w + t_f / 2", "From the toe to the middle of the flange", "mm")
    polar, torsion, spring = "h_w^3 * t_w / 3", "t_w^3 / 3 * (h_w - 0.63 * t_w)", "3 * s / t_p^3"
    warping, outermost = "(h_w * t_w)^3 / 36", "t_w / 2"
    if bar.shape != "flat":
        polar += " + A_f * e_f^2"
        torsion += " + t_f^3 / 3 * (b_f - 0.63 * t_f)"
        spring += " + 2 * h_w / t_w^3"
        sideways = "(A_f * b_f^2 + A_w * t_w^2) / 3 - (A_f * b_f + A_w * t_w)^2 / (4 * A_s)"
        warping, outermost = f"(A_f^3 + A_w^3) / 36 + e_f^2 * ({sideways})", "b_f - (A_w * t_w + A_f * b_f) / (2 * A_s)"
    if bar.shape == "T":
        warping, outermost = "b_f^3 * t_f * e_f^2 / 12", "b_f / 2"
    paper.work("I_P", polar, "Polar moment of inertia about the toe", "mm⁴")
    paper.work("I_T", torsion, "Torsion constant", "mm⁴")
    paper.work("I_w", warping, "Warping constant", "mm⁶")
    paper.work("k_r", f"1 / ({spring})", "Restraint of the toe by the plating", "mm²")
    paper.state("m", bar.tripping[1], "Half waves in tripping that give the least stress")
    paper.work("k_t", "m * pi / l_t", "Wave number between tripping supports", "1/mm")
    paper.work("sigma_ET", "E / I_P * (k_t^2 * I_w + I_T / 2.6 + k_r / k_t^2)", "Elastic tripping stress", "MPa")
    paper.work("y_w", outermost, "From the centroid to the free edge", "mm")
    paper.work("phi_0", f"{TWIST.value:g} * l_t / (m * h_w)", "Initial twist")


def _fibre(paper: _Paper, mode: str, root: float, usage: float) -> None:
    """Show that the stress at the stiffener's top (SI) or at the plate (PI) reaches the yield at the root."""
    at_top = mode == "SI"
    name, strength = ("Stiffener-induced", "R_s") if at_top else ("Plate-induced", "R_p")
    sign, gamma = "-" if at_top else "+", f"gamma_{mode}"
    if math.isinf(root):
        stress = f"{'-' if at_top else ''}S * M_1 / Z_{mode}"
        paper.work(f"sigma_{mode}", stress, f"{name}: the pressure alone reaches the yield stress", "MPa")
        paper.state(gamma, 0, "No stress in the plane can be added")
        paper.work(f"eta_{mode}", f"1 / {gamma}", f"Utilisation, {name.lower()}")
        return
    if usage <= 0:
        paper.state(f"eta_{mode}", 0, f"{name}: this fibre is not in compression, so the rule does not check it")
        return
    paper.state(gamma, 1 / root, f"{name}: the factor on the stresses at which it yields")
    bowing = f"M_b * {gamma} * eta_overall / (1 - {gamma} * eta_overall)" if "M_b" in paper.values else "0"
    paper.work(f"M_0{mode}", bowing, "Moment from the bow, which that load magnifies", "Nmm")
    moments = f"M_0{mode} {sign} M_1" + (f" {sign} {gamma} * M_2" if "M_2" in paper.values else "")
    stress = f"{gamma} * sigma_a + ({moments}) / Z_{mode}"
    if at_top and paper["sigma_a"] > 0:
        warping = f"E * y_w * e_f * phi_0 * k_t^2 * {gamma} * sigma_a / (sigma_ET - {gamma} * sigma_a)"
        paper.work("sigma_w", warping, "Stress from twisting", "MPa")
        stress += " + sigma_w"
    paper.work(f"sigma_{mode}", f"S * ({stress})", f"Check: this is the yield stress, {paper[strength]:.5g} MPa", "MPa")
    paper.work(f"eta_{mode}", f"1 / {gamma}", f"Utilisation, {name.lower()}")
