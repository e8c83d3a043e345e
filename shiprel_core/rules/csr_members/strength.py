"""What a member must have: against yield under pressure, least thickness, and the allowables of buckling.

Thicknesses are net and in mm, as are a field's edges `a` and `b` and the spacing `s`. The span `l` is in m.
"""

from collections.abc import Iterator

from shiprel_core.rules.book import Entry
from shiprel_core.rules.csr_hull_girder import CSR
from shiprel_core.rules.sources import Basis, Source

_LEAST = Source(CSR, "Pt 1 Ch 6 Sec 3", Basis.PROGRAM)
_PLATING = Source(CSR, "Pt 1 Ch 6 Sec 4", Basis.READ)
_STIFFENERS = Source(CSR, "Pt 1 Ch 6 Sec 5", Basis.PROGRAM)
_SLENDER = Source(CSR, "Pt 1 Ch 8 Sec 2", Basis.SISTER_RULE)
_BUCKLING = Source(CSR, "Pt 1 Ch 8 Sec 3", Basis.SISTER_RULE)
_SISTER_PLATING, _CODED_PLATING = _PLATING.on(Basis.SISTER_RULE), _PLATING.on(Basis.PROGRAM)
_RING = Source("Hoop stress of a cylinder", "", Basis.UNCONFIRMED)
_SISTER_STIFFENERS = _STIFFENERS.on(Basis.SISTER_RULE)

# Each has one value for static loads, and one for static and dynamic loads together.
_BY_KIND_OF_LOAD = (
    ("beta_a", "Bending allowed in a plate with no hull-girder stress", "0.9", "1.05", _PLATING),
    ("C_amax", "Most bending allowed in a plate", "0.8", "0.95", _PLATING),
    ("beta_s", "Bending allowed in a stiffener with no hull-girder stress", "0.85", "1", _STIFFENERS),
    ("C_smax", "Most bending allowed in a stiffener", "0.75", "0.9", _STIFFENERS),
    ("C_t", "Shear allowed in a web", "0.75", "0.9", _STIFFENERS.on(Basis.READ)),
    ("eta_all", "Allowable buckling usage", "0.8", "1", _BUCKLING),
)

_PLATES = (
    Entry("k_a", "0.5", "", "Weight of the hull-girder stress, longitudinal framing", _PLATING, "longitudinal"),
    Entry("k_a", "1", "", "Weight of the hull-girder stress, transverse framing", _PLATING, "transverse"),
    Entry("chi_p", "1", "", "Factor on a plate's strength", _CODED_PLATING, "plain"),
    Entry("chi_p", "0.7", "", "Factor on a plate's strength, under dry bulk", _CODED_PLATING, "floor"),
    Entry("alpha_p", "min(1, 1.2 - b / (2.1 * a))", "", "Support from the short edges", _SISTER_PLATING),
    Entry("C_a", "min(beta_a - k_a * abs(sigma_hg) / R, C_amax)", "", "Bending allowed in the plate", _PLATING),
    Entry(
        "t_req", "0.0158 * alpha_p * b * sqrt(abs(P) / (chi_p * C_a * R))", "mm", "Required thickness", _SISTER_PLATING
    ),
    Entry("t_ring", "abs(P) * r / (1000 * C_amax * R)", "mm", "Thickness that carries the pressure as a ring", _RING),
    Entry("t_bilge", "6.45e-4 * (abs(P) * l * 1000)^0.4 * r^0.6", "mm", "Advised thickness of a bilge", _CODED_PLATING),
)

_BARS = (
    Entry("chi_s", "1", "", "Factor on a stiffener's strength", _STIFFENERS, "plain"),
    Entry("chi_s", "0.9", "", "Factor on a stiffener's strength, under dry bulk", _STIFFENERS, "floor"),
    Entry("b_e", "min(s, 1000 * l / 5)", "mm", "Plating that bends with a stiffener", _STIFFENERS),
    Entry(
        "C_s",
        "where(sigma_hg * P < 0, min(beta_s - abs(sigma_hg) / R, C_smax), C_smax)",
        "",
        "Bending allowed in the stiffener; less where the two stresses add at its supports",
        _STIFFENERS,
    ),
    Entry("Z_req", "abs(P) * s * l^2 / (12 * chi_s * C_s * R)", "cm³", "Required section modulus", _SISTER_STIFFENERS),
    Entry(
        "t_wreq",
        "0.5 * abs(P) * s * (l - s / 2000) / (d * chi_s * C_t * R / sqrt(3))",
        "mm",
        "Required web thickness",
        _SISTER_STIFFENERS,
    ),
)

_LEAST_SCANTLINGS = (
    Entry("t_min", "7.5 + 0.03 * min(L, 300)", "mm", "Least thickness of the keel", _LEAST, "keel"),
    Entry("t_min", "5.5 + 0.03 * min(L, 300)", "mm", "Least thickness of the shell", _LEAST, "shell"),
    Entry("t_min", "5.5 + 0.03 * min(L, 300)", "mm", "Least thickness of the inner bottom", _LEAST, "inner_bottom"),
    Entry("t_min", "4.5 + 0.02 * min(L, 300)", "mm", "Least thickness of the deck", _LEAST, "deck"),
    Entry("t_min", "3.5 + 0.015 * min(L, 300)", "mm", "Least thickness of a stiffener's web", _LEAST, "web"),
    Entry("C_bt", "100", "", "Greatest width over thickness, hull envelope", _SLENDER, "envelope"),
    Entry(
        "C_bt",
        "100",
        "",
        "Greatest width over thickness, boundary of a tank or hold",
        _SLENDER.on(Basis.UNCONFIRMED),
        "boundary",
    ),
    Entry("C_bt", "125", "", "Greatest width over thickness, elsewhere", _SLENDER, "elsewhere"),
    Entry("I_req", "1.43 * l^2 * A * R / 235", "cm⁴", "Advised inertia", _SLENDER.on(Basis.ONE_PROGRAM)),
    Entry("k_c", "0.7", "", "Share of one stress that goes with all of the other", _BUCKLING),
    Entry("S", "1", "", "Safety factor in buckling", _BUCKLING.on(Basis.READ), "usual"),
    Entry("S", "1.15", "", "Safety factor in buckling, round a hold", _BUCKLING.on(Basis.UNCONFIRMED), "hold"),
)


def entries() -> Iterator[Entry]:
    """Yield the entries in the order of calculation."""
    for symbol, label, static, dynamic, source in _BY_KIND_OF_LOAD:
        yield Entry(symbol, static, "", f"{label}, static", source, "static")
        yield Entry(symbol, dynamic, "", f"{label}, with waves", source, "dynamic")
    yield from (*_PLATES, *_BARS, *_LEAST_SCANTLINGS)
