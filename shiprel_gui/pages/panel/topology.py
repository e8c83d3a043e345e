"""Edits of the list of members that keep plates and longitudinals in turn."""

import re

from shiprel_core.analyses.panel.members import DIMENSIONS
from shiprel_gui.model.document import Data, unused_name


def is_plate(member: Data) -> bool:
    return member.get("type") == "plate"


def new_member(members: list[Data], plate: bool, near: int | None = None) -> Data:
    """A copy of the nearest member of its kind, under a free name."""
    near = len(members) if near is None else near
    real = (i for i, each in enumerate(members) if is_plate(each) == plate and each.get("type") != "support")
    alike = sorted(real, key=lambda i: abs(i - near))
    member_type = "plate" if plate else "bulb"
    fresh = {"type": member_type, **DIMENSIONS[member_type], "yield_stress": 235, "deduction": 0.0, "redundant": False}
    name = unused_name("Plate 1" if plate else "L1", {each.get("name", "") for each in members})
    return (_without_overrides(members[alike[0]]) if alike else fresh) | {"name": name}


def added(members: list[Data], index: int, plate: bool) -> tuple[list[Data], int]:
    """The list with a new member to the right of `index`, and where it stands.

    It brings a member of the other kind with it wherever two of a kind would otherwise touch.
    """
    members, at = list(members), min(index + 1, len(members))
    if at and is_plate(members[at - 1]) == plate:
        members.insert(at, new_member(members, not plate, index))
        at += 1
    members.insert(at, new_member(members, plate, index))
    if members[at + 1 :] and is_plate(members[at + 1]) == plate:
        members.insert(at + 1, new_member(members, not plate, index))
    return members, at


def numbered_in_turn(before: list[Data], after: list[Data]) -> dict[str, str]:
    """Return the new names that number the plates, and the longitudinals, from left to right after an addition.

    Only names such as `Plate 2` and `L3` change, and only if they were in turn before.
    """
    names: dict[str, str] = {}
    for stem in ("Plate ", "L"):
        old, new = (_numbers(members, stem) for members in (before, after))
        if old == sorted(set(old)):
            names |= {f"{stem}{a}": f"{stem}{b}" for a, b in zip(new, sorted(new), strict=True) if a != b}
    return names


def _numbers(members: list[Data], stem: str) -> list[int]:
    found = (re.fullmatch(rf"{stem}([1-9][0-9]*)", each["name"]) for each in members)
    return [int(each[1]) for each in found if each]


def removed(members: list[Data], index: int) -> list[Data]:
    """An inner member takes its right neighbour with it, which would otherwise touch one of its own kind."""
    inner = 0 < index < len(members) - 1 and is_plate(members[index - 1]) == is_plate(members[index + 1])
    return members[:index] + members[index + 1 + inner :]


def copied_to_all(members: list[Data], index: int) -> list[Data]:
    """Every member of the same kind gets this one's values, but keeps its name. A rigid support stays one."""
    model = _without_overrides(members[index])
    return [
        model | {"name": each["name"]}
        if is_plate(each) == is_plate(model) and i != index and each["type"] != "support"
        else each
        for i, each in enumerate(members)
    ]


def _without_overrides(member: Data) -> Data:
    """A known stress belongs to one member, and is not passed on."""
    return {key: value for key, value in member.items() if not key.startswith("known_")}
