"""Wave moments and ship motions, and how each dynamic load case combines them.

`n` is 1 in a wave's case 1 and -1 in its case 2. `w` is 1 with the weather from port, and -1 from starboard.
"""

from collections.abc import Iterator

from shiprel_core.rules.book import Entry
from shiprel_core.rules.csr_hull_girder import CSR
from shiprel_core.rules.sources import Basis, Source

# The equivalent design waves. The pressure of the seventh, OSA, was not found, so it is left out.
WAVES = {
    "HSM": "head sea, greatest moment",
    "HSA": "head sea, greatest acceleration",
    "FSM": "following sea, greatest moment",
    "BSR": "beam sea, greatest roll",
    "BSP": "beam sea, greatest pressure",
    "OST": "oblique sea, greatest torsion",
}
HEAD_AND_FOLLOWING = ("HSM", "HSA", "FSM")

_CASES = Source(CSR, "Pt 1 Ch 4 Sec 2", Basis.PROGRAM)
_MOTIONS = Source(CSR, "Pt 1 Ch 4 Sec 3", Basis.PROGRAM)
_GIRDER = Source(CSR, "Pt 1 Ch 4 Sec 4", Basis.PROGRAM)
_READ_MOTIONS, _SISTER_MOTIONS = _MOTIONS.on(Basis.READ), _MOTIONS.on(Basis.SISTER_RULE)
_QUOTED_GIRDER, _SISTER_GIRDER = _GIRDER.on(Basis.TRANSCRIBED), _GIRDER.on(Basis.SISTER_RULE)

_WAVE_COEFFICIENT = "10.75 - (max(300 - L, 0) / 100)^1.5 - (max(L - 350, 0) / 150)^1.5"
_MOMENTS = (
    Entry("C_w", _WAVE_COEFFICIENT, "", "Wave coefficient", _QUOTED_GIRDER),
    Entry("f", "max(0.5, T / T_s)", "", "Draught ratio", _MOTIONS),
    Entry("M_hog", "0.19 * C_w * L^2 * B * max(C_b, 0.6)", "kNm", "Wave moment, hogging", _QUOTED_GIRDER),
    Entry(
        "M_sag", "0.19 * 0.58 * C_w * L^2 * B * (max(C_b, 0.6) + 0.7)", "kNm", "Wave moment, sagging", _QUOTED_GIRDER
    ),
    Entry("M_wh", "0.9 * (0.31 + L / 2800) * C_w * L^2 * T * C_b", "kNm", "Horizontal wave moment", _GIRDER),
    Entry("Q_wv", "0.52 * 0.7 * C_w * L * B * C_b", "kN", "Wave shear force", _GIRDER),
    Entry("M_0", "0.171 * C_w * L^2 * B * (max(C_b, 0.6) + 0.7)", "kNm", "Least total moment", _GIRDER),
    Entry("M_least", "M_0 - M_hog", "kNm", "Least still-water moment, hogging", _GIRDER, "hogging"),
    Entry("M_least", "0.85 * (M_0 - M_sag)", "kNm", "Least still-water moment, sagging", _GIRDER, "sagging"),
)

# How the ship is loaded: its title, then its radius of gyration in roll and its metacentric height over the breadth.
_LOADINGS = {
    "full": ("full load", 0.35, 0.12),
    "part": ("part load", 0.40, 0.24),
    "ballast": ("ballast", 0.45, 0.33),
    "heavy_ballast": ("heavy ballast", 0.40, 0.25),
    "heavy": ("homogeneous heavy cargo", 0.42, 0.25),
    "alternate": ("alternate heavy cargo", 0.40, 0.20),
}

_MOTION_ENTRIES = (
    Entry("f_BK", "where(keel, 1, 1.2)", "", "Factor for a bilge keel", _SISTER_MOTIONS),
    Entry("T_r", "2.3 * pi * k_r / sqrt(g * GM)", "s", "Roll period", _SISTER_MOTIONS),
    Entry("theta", "9000 * (1.25 - 0.025 * T_r) * f_BK / ((B + 75) * pi)", "°", "Roll angle", _SISTER_MOTIONS),
    Entry("a_roll", "theta * pi / 180 * (2 * pi / T_r)^2", "rad/s²", "Roll acceleration", _SISTER_MOTIONS),
    Entry("T_p", "sqrt(1.2 * pi * (1 + f) * L / g)", "s", "Pitch period", _MOTIONS),
    Entry("phi", "1350 * L^(-0.94) * (1 + (2.57 / sqrt(g * L))^1.2)", "°", "Pitch angle", _MOTIONS),
    Entry(
        "a_pitch",
        "(1 + 3.1 / sqrt(g * L)) * phi * pi / 180 * (2 * pi / T_p)^2",
        "rad/s²",
        "Pitch acceleration",
        _MOTIONS,
    ),
    Entry("a_0", "(1.58 - 0.47 * C_b) * (2.4 / sqrt(L) + 34 / L - 600 / L^2)", "", "Acceleration parameter", _MOTIONS),
    Entry("a_surge", "0.2 * a_0 * g", "m/s²", "Surge acceleration", _MOTIONS),
    Entry("a_sway", "0.3 * a_0 * g", "m/s²", "Sway acceleration", _MOTIONS),
    Entry("a_heave", "a_0 * g", "m/s²", "Heave acceleration", _MOTIONS),
    Entry("z_R", "min(D / 4 + T / 2, D / 2)", "m", "Height of the centre of rotation", _MOTIONS),
)

# Each factor has a text for every wave, in the order of WAVES, for its case 1 with the weather from port.
_COMBINATIONS = {
    "f_b": ("Heading factor", "1.05", "1", "1.05", "0.8", "0.8", "1"),
    "C_wv": ("Share of the moment", "-1", "-0.7", "-0.6 - 0.4 * f", "0.1 - 0.2 * f", "0.3 - 0.8 * f", "-0.3 - 0.2 * f"),
    "C_qw": ("Share of the shear force", "1", "0.6", "1", "0.1 - 0.2 * f", "0.3 - 0.8 * f", "0.35 + 0.2 * f"),
    "C_wh": ("Share of the horizontal moment", "0", "0", "0", "1.2 - 1.1 * f", "0.7 - 0.7 * f", "-0.9"),
    "C_xs": ("Share of surge", "0.3 - 0.2 * f", "0.2", "0.2 - 0.4 * f", "0", "0", "0.1 * f - 0.15"),
    "C_xp": ("Share of pitch, lengthwise", "-0.7", "-0.4 - 0.4 * f", "0.15", "0", "0.1 - 0.3 * f", "0.7 - 0.3 * f"),
    "C_xg": ("Share of the pitch angle", "0.6", "0.4 + 0.4 * f", "-0.2", "0", "0.3 * f - 0.1", "0.2 * f - 0.45"),
    "C_ys": ("Share of sway", "0", "0", "0", "0.2 - 0.2 * f", "-0.9", "0"),
    "C_yr": ("Share of roll", "0", "0", "0", "1", "0.3", "0.4 * f - 0.25"),
    "C_yg": ("Share of the roll angle", "0", "0", "0", "-1", "-0.2", "0.1 - 0.2 * f"),
    "C_zh": ("Share of heave", "0.5 * f - 0.15", "0.4 * f - 0.1", "0", "0.7 - 0.4 * f", "1", "0.2 * f - 0.05"),
    "C_zp": ("Share of pitch, upright", "-0.7", "-0.4 - 0.4 * f", "0.15", "0", "0.1 - 0.3 * f", "0.7 - 0.3 * f"),
}
# Two programs agree on the others.
_IN_ONE_PROGRAM = (
    *("C_wh_BSR", "C_wh_OST", "C_xs_HSM", "C_xp_HSM", "C_xp_HSA", "C_xg_HSA", "C_zh_HSA", "C_zp_HSM", "C_zp_HSA"),
    *("f_b_HSM", "f_b_FSM"),
)

_IN_A_CASE = (
    Entry("f_ps", "1", "", "Share of the extreme loads, at sea", _CASES.on(Basis.TRANSCRIBED), "extreme"),
    Entry(
        "f_ps", "0.8", "", "Share of the extreme loads, in ballast exchange", _CASES.on(Basis.TRANSCRIBED), "exchange"
    ),
    Entry("M_w", "f_ps * f_b * n * C_wv * where(n * C_wv >= 0, M_hog, M_sag)", "kNm", "Wave moment", _SISTER_GIRDER),
    Entry("M_h", "f_ps * f_b * n * w * C_wh * M_wh", "kNm", "Horizontal moment of the case", _SISTER_GIRDER),
    Entry("Q_w", "f_ps * f_b * abs(C_qw) * Q_wv", "kN", "Wave shear force of the case", _SISTER_GIRDER),
    Entry(
        "a_X",
        "n * (-C_xg * g * sin(phi * pi / 180) + C_xs * a_surge + C_xp * a_pitch * (z_G - z_R))",
        "m/s²",
        "Acceleration along the ship",
        _SISTER_MOTIONS,
    ),
    Entry(
        "a_Y",
        "n * w * (C_yg * g * sin(theta * pi / 180) + C_ys * a_sway - C_yr * a_roll * (z_G - z_R))",
        "m/s²",
        "Acceleration to port",
        _SISTER_MOTIONS,
    ),
    Entry(
        "a_Z",
        "n * (C_zh * a_heave + w * C_yr * a_roll * y_G - C_zp * a_pitch * (0.5 - 0.45) * L)",
        "m/s²",
        "Acceleration upwards, amidships",
        _SISTER_MOTIONS,
    ),
)


def entries() -> Iterator[Entry]:
    """Yield the entries in the order of calculation."""
    yield from _MOMENTS
    for loading, (title, radius, height) in _LOADINGS.items():
        yield Entry("k_r", f"{radius} * B", "m", f"Radius of gyration, {title}", _READ_MOTIONS, loading)
        yield Entry("GM", f"{height} * B", "m", f"Metacentric height, {title}", _READ_MOTIONS, loading)
    yield from _MOTION_ENTRIES
    for symbol, (label, *texts) in _COMBINATIONS.items():
        for wave, text in zip(WAVES, texts, strict=True):
            source = _CASES.on(Basis.ONE_PROGRAM) if f"{symbol}_{wave}" in _IN_ONE_PROGRAM else _CASES
            yield Entry(symbol, text, "", f"{label}, {wave}", source, wave, also=("f",))
    yield from _IN_A_CASE
