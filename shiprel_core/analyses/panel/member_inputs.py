"""A member's sizes and steel under the symbols of the sheets, with some of the panel's members lost."""

from collections.abc import Collection

from shiprel_core.analyses.panel.layout import Layout, profile_inputs
from shiprel_core.analyses.panel.load_cases import Surroundings
from shiprel_core.analyses.panel.members import TYPE_OF_SHAPE, Member
from shiprel_core.rules.ur_s4 import material_factor
from shiprel_core.rules.ur_s35.plate import EDGE_RESTRAINT

_RESTRAINT = {member_type: EDGE_RESTRAINT[shape].value for shape, member_type in TYPE_OF_SHAPE.items()}


def field_inputs(layout: Layout, index: int, lost: Collection[int], surroundings: Surroundings) -> dict[str, float]:
    """Return the inputs of the field that a plate lies in. Of plates that have become one, it has the weakest."""
    width, plates = layout.plate_field(index, lost)
    thinnest = min(plates, key=lambda plate: plate.size("thickness") - plate.deduction)
    net = thinnest.size("thickness") - thinnest.deduction
    left, right = layout.supports(index, lost if layout.panel.method.plates_after_loss == "merged" else ())
    members, edges = layout.members, surroundings.edges
    holding = members[left] if left >= 0 else edges[0], members[right] if right < len(members) else edges[1]
    return {
        "s": width,
        "d_b": sum(surroundings.narrowed.get(plate.name, 0.0) for plate in plates),
        "t_pl": thinnest.size("thickness"),
        "t_dp": thinnest.deduction,
        "R": min(plate.yield_stress for plate in plates),
        "psi": max(1.0 if plate.psi is None else plate.psi for plate in plates),
        "F_long": sum(_edge_factor(each, net) for each in holding) / 2,
    }


def _edge_factor(holding: Member | None, plate_thickness: float) -> float:
    """Return UR S35's F_long of one edge. An edge with no longitudinal is simply supported."""
    if holding is None or holding.type == "support":
        return 1.0
    web = holding.size("thickness") - holding.deduction
    return 1 + _RESTRAINT[holding.type] * min(1.0, web / plate_thickness) ** 3


def inputs_of_2003(layout: Layout, index: int, lost: Collection[int]) -> dict[str, float]:
    """Return the inputs of a longitudinal for the formulas of 2003. R_least is the weakest steel with its plates."""
    member, sides = layout.members[index], layout.plates_beside(index)
    plates = [layout.members[side] for side in sides if side not in lost]
    width = sum(plate.size("width") for plate in plates)
    inputs = profile_inputs(member) | {
        "R": member.yield_stress,
        "R_least": min(each.yield_stress for each in (member, *plates)),
        "k_m": material_factor(member.yield_stress),
        "t_k": member.corrosion_addition or 0.0,
        "s": layout.load_breadth(index, lost),
        "s_p": max(layout.plate_field(side, lost)[0] for side in sides),
        "b_e": width / 2000,
        "t_pl": sum(plate.size("thickness") * plate.size("width") / width for plate in plates),
        "t_dp": sum(plate.deduction * plate.size("width") / width for plate in plates),
    }
    if not layout.panel.method.plate_restraint or len(plates) < 2:
        inputs["C"] = 0.0
    return inputs


def stiffener_inputs(layout: Layout, index: int, lost: Collection[int], surroundings: Surroundings) -> dict[str, float]:
    """Return the inputs of a longitudinal for UR S35, with those of the fields 1 and 2 beside it."""
    member, sides = layout.members[index], layout.plates_beside(index)
    fields = [field_inputs(layout, side, lost, surroundings) for side in sides]
    standing = [own for side, own in zip(sides, fields, strict=True) if side not in lost] or fields
    inputs = profile_inputs(member) | {"R": member.yield_stress, "s_L": layout.load_breadth(index, lost)}
    inputs |= {symbol: sum(own[symbol] for own in standing) / len(standing) for symbol in ("t_pl", "t_dp")}
    for number, (side, own) in enumerate(zip(sides, fields, strict=True), 1):
        inputs |= {
            f"n_{number}": float(side not in lost),
            f"s_{number}": 1000 * own["s"],
            f"d_b{number}": own["d_b"],
            f"t_p{number}": own["t_pl"] - own["t_dp"],
            f"R_p{number}": own["R"],
            f"psi_{number}": own["psi"],
            f"F_long{number}": own["F_long"],
        }
    return inputs
