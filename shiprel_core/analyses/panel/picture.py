"""The outlines of a panel's members, to scale."""

from shiprel_core.analyses.panel.inputs import Panel
from shiprel_core.analyses.panel.members import Member, scantlings
from shiprel_core.report.figures import Outline, Part

_SUPPORT = 120.0  # mm; a rigid support is drawn as a triangle of this size


def panel_parts(panel: Panel) -> tuple[Part, ...]:
    """Longitudinals hang below a deck and stand on a bottom."""
    down = 1 if panel.location == "deck" else -1
    parts, across = [], 0.0
    for member in panel.members:
        outline = tuple((across + x, down * y) for x, y in _outline(member))
        parts.append(Part(member.name, scantlings(dict(member)), outline, member.is_plate, member.redundant))
        across += member.size("width")
    return tuple(parts)


def _outline(member: Member) -> Outline:
    thickness, height = member.size("thickness"), member.size("height")
    if member.is_plate:
        return (0, 0), (0, -thickness), (member.size("width"), -thickness), (member.size("width"), 0)
    if member.type == "support":
        return (0, 0), (_SUPPORT / 2, _SUPPORT), (-_SUPPORT / 2, _SUPPORT)
    web = thickness / 2
    if member.type == "flat":
        return (-web, 0), (web, 0), (web, height), (-web, height)
    if member.type == "bulb":
        bulb = member.bulb.bulb_width
        nose = [(0.0, 1.05), (0.85, 0.55), (1.0, 0.35), (0.95, 0.12), (0.75, 0.0)]
        return (-web, 0), (web, 0), *((web + x * bulb, height - y * bulb) for x, y in nose), (-web, height)
    left = -member.size("flange_width") / 2 if member.type == "tee" else -web
    right, end = left + member.size("flange_width"), height + member.size("flange_thickness")
    flange = (right, height), (right, end), (left, end), (left, height)
    return (-web, 0), (web, 0), (web, height), *flange, (-web, height)
