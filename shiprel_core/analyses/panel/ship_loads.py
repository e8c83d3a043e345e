"""What a ship adds to its panel: each member's load cases, and the longitudinals beyond the panel's edges."""

from shiprel_core.analyses.panel.hull_loads import hull_loads
from shiprel_core.analyses.panel.inputs import Panel
from shiprel_core.analyses.panel.layout import Layout
from shiprel_core.analyses.panel.load_cases import ALONE, LoadCases, Surroundings, joined, typed_cases
from shiprel_core.analyses.panel.members import Member
from shiprel_core.analyses.panel.ship_panel import ShipPanel

_NEGLIGIBLE = 0.01  # mm


def surroundings(panel: Panel | ShipPanel) -> Surroundings:
    """Return what a panel of strakes knows beyond its own inputs."""
    if not isinstance(panel, ShipPanel) or not panel.strake:
        return ALONE
    beyond = dict(pair for each in panel.placed for pair in each.beyond)
    first, last = (
        Member.model_construct(**beyond[end] | {"deduction": beyond[end]["deduction"] + panel.wastage})
        if end in beyond
        else None
        for end in (0, 1)
    )
    curved = frozenset(each.data["name"] for each in panel.placed if "modes_off" in each.data)
    cases, at_tops = _under_design_sets(panel) if panel.has_design_sets else (_under_one_pressure(panel), {})
    return Surroundings(cases, (first, last), at_tops, curved, _narrowed(panel))


def _narrowed(panel: ShipPanel) -> dict[str, float]:
    """Return what each plate of two thicknesses loses of its width, for a thicker part counts as narrower."""
    found = {}
    for plate in (each for each in panel.placed if each.parts):
        thinnest = plate.data["thickness"] - plate.data["deduction"] - panel.wastage
        lost = sum(width * (1 - (thinnest / (net - panel.wastage)) ** 1.5) for width, net in plate.parts)
        if lost > _NEGLIGIBLE:
            found[plate.data["name"]] = lost
    return found


def _under_design_sets(panel: ShipPanel) -> tuple[dict[str, LoadCases], dict[str, LoadCases]]:
    """Return the cases of every member, and those at the top of each longitudinal."""
    own, placed, cases, at_tops = panel.standalone, panel.placed, {}, {}
    loads, layout = hull_loads(own), Layout(own)
    for index, member in enumerate(own.members):
        if member.is_plate:
            cases[member.name] = panel.design_loads.of_plate(placed[index], own, loads)
        elif member.type != "support":
            plates = [placed[side] for side in layout.plates_beside(index)]
            both = panel.design_loads.of_longitudinal(placed[index], plates, own, loads)
            cases[member.name], at_tops[member.name] = both
    return cases, at_tops


def _under_one_pressure(panel: ShipPanel) -> dict[str, LoadCases]:
    """Return the cases of vertical bending at both edges of each member, on whichever side of the neutral axis."""
    own, axis = panel.standalone, panel.hull.neutral_axis
    loads, lever = hull_loads(own), own.elevation - axis
    return {
        each.data["name"]: joined([typed_cases(own, loads, (z - axis) / lever) for z in dict.fromkeys(each.heights)])
        for each in panel.placed
    }
