"""IACS UR S5: the height at which the section modulus at deck is taken."""

from shiprel_core.rules.sources import Basis, Factor, Source
from shiprel_core.ship.section import MidshipSection

_SOURCE = Source("IACS UR S5", "continuous trunks and coamings", Basis.UNCONFIRMED)

AT_THE_CENTRELINE = Factor("Share of a coaming's height that counts at the centreline", 0.9, _SOURCE)
TOWARDS_THE_SIDE = Factor("Its growth with y / B", 0.2, _SOURCE)


def deck_lever(section: MidshipSection, neutral_axis: float) -> float:
    """Return the distance in m from the neutral axis to the deck at side, or to a trunk or coaming if that is more."""
    levers = [section.depth - neutral_axis]
    for point in section.plating.nodes:
        if point.imag > section.depth:
            out = abs(point.real - section.middle) / section.breadth
            levers.append((point.imag - neutral_axis) * (AT_THE_CENTRELINE.value + TOWARDS_THE_SIDE.value * out))
    return max(levers)
