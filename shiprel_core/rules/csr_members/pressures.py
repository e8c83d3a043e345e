"""The pressures of the sea, of liquids in tanks and of dry bulk cargo.

Each has a static part and a dynamic one. The sea's wave pressure is taken at `y_w` and `z_w`: the point itself if it
is under water, and else the waterline on its side.
"""

from collections.abc import Iterator

from shiprel_core.rules.book import Entry
from shiprel_core.rules.csr_hull_girder import CSR
from shiprel_core.rules.sources import Basis, Source

_OUTER = Source(CSR, "Pt 1 Ch 4 Sec 5", Basis.PROGRAM)
_INNER = Source(CSR, "Pt 1 Ch 4 Sec 6", Basis.SISTER_RULE)
_RECALLED_OUTER, _RECALLED_INNER = _OUTER.on(Basis.UNCONFIRMED), _INNER.on(Basis.UNCONFIRMED)
_CODED_INNER = _INNER.on(Basis.PROGRAM)

_BEAM = "where(w * y_w >= 0, 2 * u + 2.5 * v + 0.5, 2 * u / 3 + v / 2 + 0.5)"
_OBLIQUE = "where(w * y_w >= 0, -(5 * u + 3.5 * v + 1.5), (1.5 * u + 1.5) * ((1.75 - 0.5 * f) * v - 1))"
# For each wave: its length, its pressure in case 1, and how that was learnt.
_WAVES = {
    "HSM": ("0.6 * (1 + f) * L", "-f_b * 0.9 * 3.0 * (1.21 - 0.66 * f) * (u + v + 1) * H_w", _OUTER),
    "HSA": ("0.6 * (1 + f) * L", "-f_b * 0.9 * 2.4 * (1.21 - 0.66 * f) * (u + v + 1) * H_w", _OUTER),
    "FSM": ("0.6 * (1 + 2 * f / 3) * L", "-f_b * 0.9 * 2.6 * (u + v + 1) * H_w", _RECALLED_OUTER),
    "BSR": ("g * T_r^2 / (2 * pi)", "f_b * (10 * w * y_w * sin(theta * pi / 180) + 0.88 * (v + 1) * H_w)", _OUTER),
    "BSP": ("0.2 * (1 + 2 * f) * L", f"f_b * 0.8 * 4.5 * {_BEAM} * H_w", _OUTER),
    "OST": ("0.45 * L", f"0.8 * 1.38 * {_OBLIQUE} * H_w", _OUTER),
}

_SEA = (
    Entry("P_wave", "f_ps * n * P_1", "kPa", "Wave pressure of the case", _OUTER),
    Entry("P_still", "rho * g * (T - z)", "kPa", "Still water, negative above the waterline", _OUTER.on(Basis.READ)),
    Entry(
        "P_green",
        "where(L >= 100, 34.3, 14.9 + 0.195 * L)",
        "kPa",
        "Least green sea, in head and following seas",
        _OUTER.on(Basis.SISTER_RULE),
    ),
)

_TANKS = (
    Entry("rho_least", "1.025", "t/m³", "Least density in a tank", _CODED_INNER),
    Entry("P_pv", "25", "kPa", "Least setting of a cargo tank's relief valve", _INNER),
    Entry("P_full", "rho_L * g * (z_top - z) + P_valve", "kPa", "Full cargo tank", _INNER, "cargo"),
    Entry("P_full", "rho_L * g * (z_top - z + h_air / 2)", "kPa", "Full tank at sea", _INNER, "vented"),
    Entry("P_full", "rho_L * g * (z_top - z + h_air) + 25", "kPa", "Flow-through exchange", _INNER, "overflowing"),
    Entry("z_ST", "z_top + 2.4", "m", "Test head of a cargo tank", _CODED_INNER, "cargo"),
    Entry("z_ST", "max(z_top + max(h_air, 2.4), D)", "m", "Test head of another tank", _RECALLED_INNER, "other"),
    Entry("P_harbour", "max(P_full, 10 * (z_ST - z))", "kPa", "In harbour, or under test", _INNER.on(Basis.READ)),
    Entry("k_l", "0.62", "", "Share of the lengthwise acceleration, cargo tank", _INNER, "cargo"),
    Entry("k_t", "0.67", "", "Share of the transverse acceleration, cargo tank", _INNER, "cargo"),
    Entry("k_l", "1", "", "Share of the lengthwise acceleration, other tank", _INNER, "other"),
    Entry("k_t", "1", "", "Share of the transverse acceleration, other tank", _INNER, "other"),
    Entry(
        "P_liquid",
        "f_ps * f_b * rho_L * (a_Z * (z_0 - z) + k_l * abs(a_X) * l_tank / 2 + k_t * a_Y * (y_0 - y))",
        "kPa",
        "Pressure from the liquid's motion",
        _INNER,
    ),
)

_BULK = (
    Entry("rho_light", "1", "t/m³", "Least density of the cargo in a full hold", _INNER.on(Basis.READ)),
    Entry("rho_heavy", "3", "t/m³", "Density of heavy cargo", _RECALLED_INNER),
    Entry("psi", "30", "°", "Angle of repose", _CODED_INNER),
    Entry(
        "K_c",
        "where(up < -0.01, 0, up^2 + (1 - sin(psi * pi / 180)) * (1 - up^2))",
        "",
        "Share of the cargo's weight that the plating feels; up is the cosine of its slope",
        _CODED_INNER,
    ),
    Entry("P_heap", "rho_c * g * K_c * max(z_c - z, 0)", "kPa", "Cargo at rest", _CODED_INNER),
    Entry(
        "P_bulk",
        "where(z < z_c, f_b * rho_c * (0.25 * a_Y * (y_G - y) + K_c * a_Z * (z_c - z)), 0)",
        "kPa",
        "Pressure from the cargo's motion",
        _CODED_INNER,
    ),
)


def entries() -> Iterator[Entry]:
    """Yield the entries in the order of calculation."""
    yield Entry("u", "z_w / T", "", "Height over the draught", _OUTER)
    yield Entry("v", "min(1, abs(2 * y_w) / B)", "", "Distance out, over the half breadth", _OUTER)
    for wave, (length, _, _) in _WAVES.items():
        yield Entry("lambda", length, "m", f"Wave length, {wave}", _OUTER, wave, also=("f",))
    yield Entry("H_w", "C_w * sqrt(max(max(L, 110) + lambda - 125, 0) / L)", "", "Wave height factor", _OUTER)
    for wave, (_, pressure, source) in _WAVES.items():
        yield Entry("P_1", pressure, "kPa", f"Wave pressure, {wave}-1", source, wave, also=("f", "f_b", "w", "y_w"))
    yield from (*_SEA, *_TANKS, *_BULK)
