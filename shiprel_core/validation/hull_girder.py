"""The indices of two tankers, intact and damaged."""

from itertools import product

from shiprel_core.validation.checks import Check, Group
from shiprel_core.validation.solving import Solved

_AFRAMAX, _SUEZMAX = (Solved.example(name, simulate=False) for name in ("11-aframax", "12-suezmax"))
_CONDITIONS = ("As built", "Corroded", "CSR", "CSR, corroded")
_CASES = ("intact ship", "collision, intact", "collision, damaged", "grounding, intact", "grounding, damaged")
_NOTE = (
    "Intact and damaged name the section of the damaged ship. The tolerance is the largest gap that a separate FORM "
    "solution leaves to the published indices, {:.3f}, and one unit of their last digit."
)


def _indices(
    ship: str, tables: str, solved: Solved, gap: float, conditional: str, unconditional: tuple[str, str]
) -> Group:
    within = gap + 0.001
    rows = zip(product(_CONDITIONS, _CASES), conditional.split(), strict=True)
    checks = [
        Check(f"{condition}: {case}", solved.at("cases", index, "beta"), beta, within=within)
        for index, ((condition, case), beta) in enumerate(rows)
    ]
    checks += [
        Check(f"Unconditional: {_CASES[index]}", solved.at("cases", index, "beta_unconditional"), beta, within=within)
        for index, beta in zip((2, 4), unconditional, strict=True)
    ]
    source = f"Bužančić Primorac 2016, Tables {tables}"
    return Group(f"{ship}: β by FORM", source, tuple(checks), _NOTE.format(gap))


def _share(name: str, published: str, reference: str = "", reason: str = "") -> Check:
    return Check(name, _AFRAMAX.at("cases", 0, "shares", name, times=100), published, reference, reason, within=0.2)


GROUPS = (
    _indices(
        "Aframax",
        "8.2, 8.8 and 8.10",
        _AFRAMAX,
        0.010,
        "3.043 2.925 2.735 2.422 2.346  2.049 2.162 2.026 1.821 1.751 "
        "3.536 3.298 3.085 2.726 2.648  2.611 2.595 2.427 2.159 2.085",
        ("3.997", "3.806"),
    ),
    _indices(
        "Suezmax",
        "8.3, 8.9 and 8.11",
        _SUEZMAX,
        0.002,
        "2.654 2.616 2.506 2.238 2.202  1.963 2.057 1.967 1.813 1.764 "
        "3.188 3.052 2.927 2.579 2.553  2.535 2.520 2.413 2.164 2.126",
        ("3.834", "3.711"),
    ),
    Group(
        "Intact Aframax: shares of the variables, %",
        "Bužančić Primorac 2016, Table 8.4",
        (
            _share("chi_u", "28.3"),
            _share("chi_w", "14.6"),
            _share("chi_nl", "20.1"),
            _share("m_w", "18.3"),
            _share("m_sw", "18.7", "19.0", "A second optimiser also finds 19.0. The cause of the gap is not known."),
        ),
        "A share is |α| over the sum of all |α|, as in the thesis. It is not α².",
    ),
)
