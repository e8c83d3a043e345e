"""The thesis's pillar and longitudinal, from the inputs that its printed indices imply."""

from collections.abc import Callable
from functools import cache

import numpy as np

from shiprel_core.analyses.base import Result, run_analysis
from shiprel_core.validation.checks import Check, Group
from shiprel_core.validation.correlated import SHARE
from shiprel_core.validation.solving import Solved, checked, example

_PILLAR = Solved.example("19-thesis-pillar", direct_samples=0)
_LONGITUDINAL = Solved.example("20-thesis-longitudinal", direct_samples=0)

# Table 4.3: Pf of the square pillar, by its length in mm.
_TABLE = {
    50: "0.000906",
    100: "0.000906",
    150: "0.000924",
    200: "0.000941",
    250: "0.000976",
    300: "0.001046",
    350: "0.001192",
    400: "0.001518",
    423: "0.001782",
    450: "0.002275",
    500: "0.003959",
    550: "0.007978",
    600: "0.017014",
}
_INFERRED_PF = 0.025  # the closed form of the inferred inputs lies within this share of the table
_INFERRED_BETA, _BITS = 0.006, 0.005

_ONE_BIT = "Every printed ROB of a square pillar is 1 bit too high, by the thesis's own H and Pf."
_SQUARE = (
    "The printed peak at the square is that slip. The square is a local minimum: its buckling modes are one event."
)
_TENFOLD = "It is a slip for 0.0804, which comes from counting pairs of modes only."
_INFERRED = "The inputs were inferred from the printed β, which therefore agree by construction."


@cache
def _pillar(side: float, length: float) -> Result:
    data = example("19-thesis-pillar")["analysis"][0]
    data["variables"] |= {"a": float(side), "L": float(length)}
    return run_analysis(checked(data | {"direct_samples": 0}))


def _of(key: str, side: float, length: float) -> Callable[[], float]:
    return lambda: _pillar(side, length).metric(key) or 0.0


def _peak(robustness: Callable[[float], Callable[[], float]], low: float, high: float) -> Callable[[], float]:
    """Return what finds the top of a parabola through seven designs, which evens out their sampling errors."""

    def found() -> float:
        places = np.linspace(low, high, 7)
        curvature, slope, _ = np.polyfit(places, [robustness(place)() for place in places], 2)
        return float(-slope / (2 * curvature))

    return found


_BEST_LENGTH = _peak(lambda length: _of("robustness", 30, length), 405, 441)
_BEST_SIDE = _peak(lambda side: _of("robustness", side, 500), 31, 31.3)

GROUPS = (
    Group(
        "The pillar",
        "Blagojević 2005, sections 4.3.1 and 4.3.2; the references are closed forms",
        (
            Check("β of yield", _PILLAR.at("modes", 0, "beta"), "3.125", "3.130", within=_INFERRED_BETA),
            Check("β of buckling, weak axis", _PILLAR.at("modes", 1, "beta"), "2.141", "2.144", within=_INFERRED_BETA),
            Check(
                "β of buckling, strong axis", _PILLAR.at("modes", 2, "beta"), "3.153", "3.157", within=_INFERRED_BETA
            ),
            Check("ROB, bits", _PILLAR.at("robustness"), "0.574", "0.571", within=_BITS),
            Check("ROB of the square, bits", _of("robustness", 30, 500), "1.780", "0.771", _ONE_BIT, _BITS),
            Check("Side of the greatest ROB, mm", _BEST_SIDE, "30", "31.15", _SQUARE, 0.05),
            Check("ROB at that side, bits", _of("robustness", 31.15, 500), reference="1.495", within=_BITS),
            Check("Length of the square's greatest ROB, mm", _BEST_LENGTH, "423", within=1),
            Check("ROB at that length, bits", _of("robustness", 30, 423), "2.010", "1.005", _ONE_BIT, _BITS),
        ),
        f"{_INFERRED} The rest is prediction. The load has a COV of 0.10 and the yield stress one of 0.06, and nothing "
        "else is random. The buckling modes share a draw of the load, and yield has its own.",
    ),
    Group(
        "The square pillar against its length",
        "Blagojević 2005, Table 4.3",
        tuple(
            Check(f"Pf at {length} mm", _of("pf", 30, length), pf, share=_INFERRED_PF + SHARE)
            for length, pf in _TABLE.items()
        ),
        "The closed form of the inferred inputs lies within 2.5 % of the table, and ShipRel's integration is held to "
        "1 % of that.",
    ),
    Group(
        "The longitudinal",
        "Blagojević 2005, section 4.3.3",
        (
            Check("β of tripping", _LONGITUDINAL.at("modes", "Tripping", "beta"), "1.339"),
            Check("β of web buckling", _LONGITUDINAL.at("modes", "Web", "beta"), "3.441"),
            Check("β of bending", _LONGITUDINAL.at("modes", "Bending", "beta"), "3.348", "3.349", within=0.001),
            Check("Pf by FORM's planes", _LONGITUDINAL.at("pf_planes"), "0.090124", share=SHARE),
            Check("ROB, bits", _LONGITUDINAL.at("robustness"), "0.804", "0.068", _TENFOLD, _BITS),
        ),
        f"{_INFERRED} The critical stresses are constants of 165.4 and 234.7 MPa, with load factors of 1.11 and 0.9, "
        "and bending is held against 160 MPa alone. Simulation puts Pf 9 % above FORM's planes.",
    ),
)
