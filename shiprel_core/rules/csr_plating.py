"""Plating under pressure: the plastic hinges on which the Common Structural Rules base a plate's thickness."""

from shiprel_core.reliability.sheet import Step
from shiprel_core.rules.csr_hull_girder import CSR
from shiprel_core.rules.sources import Basis, Factor, Source

_STRESS = Source(CSR, "Pt 1 Ch 6 Sec 4", Basis.READ)
_SHAPE = _STRESS.on(Basis.TRANSCRIBED)

UNSTRESSED = Factor("Share of the hinge pressure with no hull-girder stress", 1.05, _STRESS)
LONGITUDINAL = Factor("Its fall with that stress over yield, longitudinal framing", 0.5, _STRESS)
TRANSVERSE = Factor("Its fall with that stress over yield, transverse framing", 1.0, _STRESS)


def hinge_steps(*, transverse: bool) -> tuple[Step, ...]:
    """Return the steps to p_h, at which a clamped strip has three hinges, and to C_a for the stress sigma_h.

    The field is s by l in m, and has the yield stress R_y.
    """
    short, long = ("l", "s") if transverse else ("s", "l")
    fall = TRANSVERSE if transverse else LONGITUDINAL
    return (
        Step("t_p", "t_pl - t_dp", "mm", "Net plate thickness"),
        Step("alpha_p", f"min(1, 1.2 - {short} / (2.1 * {long}))", "", "Support by the short edges", _SHAPE.cited),
        Step("p_h", f"4 * R_y * (t_p / (alpha_p * {short}))^2 / 1000", "kPa", "Pressure that forms three hinges"),
        Step(
            "C_a",
            f"{UNSTRESSED.value} - {fall.value} * abs(sigma_h) / R_y",
            "",
            "Share that the hull-girder stress leaves, up to 1",
            _STRESS.cited,
        ),
    )
