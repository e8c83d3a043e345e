"""The members of a panel, read from a run of a ship's strakes."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from shiprel_core.analyses.panel.members import sizes_of
from shiprel_core.errors import InputError, suggestion
from shiprel_core.formatting import listed
from shiprel_core.rules.csr_corrosion import additions_of
from shiprel_core.ship.members import SAME_PLACE, PlateField, Stiffener
from shiprel_core.ship.model import Ship
from shiprel_core.ship.section import MidshipSection
from shiprel_core.ship.steel import yield_stress
from shiprel_core.ship.strakes import TOUCHING


@dataclass(frozen=True)
class Placed:
    """A member's data with the heights in m that it lies between, and the span of its strake.

    `strips` are those that it lies on, each with its lowest height there. `number` is its place among the section's
    fields or stiffeners. `beyond` has, for the first or last plate, the data of a longitudinal of another strake at
    its outer edge: 0 for the panel's start and 1 for its end. `parts` are the width and the net thickness, in mm, of
    each part of a flat plate between its seams.
    """

    data: dict[str, Any]
    heights: tuple[float, float]
    span: float
    strips: tuple[tuple[int, float], ...] = ()
    number: int = -1
    beyond: tuple[tuple[int, dict[str, Any]], ...] = ()
    parts: tuple[tuple[float, float], ...] = ()


def members_across(ship: Ship, names: Sequence[str], *, net: bool) -> list[Placed]:
    """Return the plate fields that touch these strakes, and between them the stiffeners and the rigid supports.

    A field that crosses a seam is taken whole. InputError if the strakes are no single run.
    """
    section, additions = ship.section, additions_of(ship)
    chosen = _indices(section, names)
    fields = list(_fields_along(section, _path(section, chosen)))

    numbers = {id(field): number for number, field in enumerate(section.fields)}

    def plate(field: PlateField) -> Placed:
        touched = [piece for piece in field.pieces if piece.width > min(TOUCHING, field.width / 10)] or field.pieces
        deductions = {piece.strake: additions.plates[piece.strake] if net else 0.0 for piece in touched}
        thinnest = min(
            deductions, key=lambda each: (section.strakes[each].thickness - deductions[each], deductions[each])
        )
        data = {
            "name": field.name,
            "type": "plate",
            "width": round(1000 * field.width, 1),
            "thickness": section.strakes[thinnest].thickness,
            "deduction": deductions[thinnest],
            "yield_stress": min(_steel(yield_stress(section.strakes[each].grade)) for each in deductions),
        }
        if all(section.strakes[each].arc for each in deductions):  # it carries the pressure as a ring
            data["modes_off"] = ("plate_pressure",)
        heights = [end.imag for piece in field.pieces for end in (piece.start, piece.end)]
        strips = tuple((piece.strip, min(piece.start.imag, piece.end.imag)) for piece in touched)
        span = max(section.strakes[each].span for each in deductions)
        ends = enumerate((fields[0], fields[-1]))
        outer = ((end, edges[end]) for end, (last, edges) in ends if last is field)
        beyond = tuple((end, longitudinal(index).data) for end, index in outer if index is not None)
        parts = tuple(
            (1000 * piece.width, section.strakes[piece.strake].thickness - deductions[piece.strake])
            for piece in touched
            if not section.strakes[piece.strake].arc
        )
        return Placed(data, (min(heights), max(heights)), span, strips, numbers[id(field)], beyond, parts)

    def longitudinal(index: int) -> Placed:
        own: Stiffener = section.stiffeners[index]
        steel = {"yield_stress": _steel(own.yield_stress), "deduction": additions.stiffeners[index] if net else 0.0}
        return Placed(
            {"name": own.name} | sizes_of(own.profile) | steel, (own.foot.imag, own.foot.imag), own.span, number=index
        )

    def at_edge(index: int | None) -> list[Placed]:
        return [longitudinal(index)] if index is not None and section.stiffeners[index].strake in chosen else []

    members = [*at_edge(fields[0][1][0]), plate(fields[0][0])]
    supports = 0
    for (_, (_, behind)), (field, (ahead, _)) in pairwise(fields):
        if (between := behind if behind is not None else ahead) is not None:
            members.append(longitudinal(between))
        else:
            supports += 1
            members.append(Placed({"name": f"Support {supports}", "type": "support"}, members[-1].heights, 0.0))
        members.append(plate(field))
    return members + at_edge(fields[-1][1][1])


def _steel(stress: float) -> float:
    return int(stress) if stress.is_integer() else stress


def _indices(section: MidshipSection, names: Sequence[str]) -> list[int]:
    by_name = {each.name: index for index, each in enumerate(section.strakes)}
    for name in names:
        if name not in by_name:
            raise InputError(f'The ship has no strake "{name}".{suggestion(name, by_name)}')
    return [by_name[name] for name in dict.fromkeys(names)]


def _path(section: MidshipSection, strakes: Sequence[int]) -> list[tuple[int, bool]]:
    """Return the strips of these strakes end to end, each with whether the path goes its way."""
    strips = section.plating.strips
    own = [index for index, strip in enumerate(strips) if strip.strake in set(strakes) and not strip.mirrored]
    meeting: dict[int, list[int]] = defaultdict(list)
    for index in own:
        for node in strips[index].nodes:
            meeting[node].append(index)
    ends = [node for node, met in meeting.items() if len(met) == 1]
    path: list[tuple[int, bool]] = []
    if len(ends) == 2 and all(len(met) <= 2 for met in meeting.values()):
        # It starts at the strake that is named first, and if that leaves a choice, at its point 1.
        node = min(
            ends,
            key=lambda end: (strakes.index(strips[meeting[end][0]].strake), strips[meeting[end][0]].nodes.index(end)),
        )
        while onward := [index for index in meeting[node] if not path or index != path[-1][0]]:
            forward = strips[onward[0]].nodes[0] == node
            path.append((onward[0], forward))
            node = strips[onward[0]].nodes[forward]
    if not path or len(path) < len(own):
        names = listed([f'"{section.strakes[index].name}"' for index in strakes])
        raise InputError(f"A panel is one run of strakes that join end to end, and {names} are not.")
    return path


def _fields_along(
    section: MidshipSection, path: Sequence[tuple[int, bool]]
) -> Iterator[tuple[PlateField, tuple[int | None, int | None]]]:
    """Yield each field on a path once, with the stiffeners at its edges in the path's order."""
    on_strip: dict[int, list[PlateField]] = defaultdict(list)
    for field in section.fields:
        for piece in field.pieces:
            if piece.width > SAME_PLACE:
                on_strip[piece.strip].append(field)
    with_its_run = {each.number: each.forward for run in section.runs for each in run.stretches}
    last = None
    for strip, forward in path:
        step = 1 if forward == with_its_run[strip] else -1
        for field in on_strip[strip][::step]:
            if field is not last:
                last = field
                yield field, field.stiffeners if step > 0 else (field.stiffeners[1], field.stiffeners[0])
