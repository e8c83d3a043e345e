"""The section as a map of its members, each in the band of its usage or of its β."""

from bisect import bisect_left
from collections.abc import Sequence
from typing import Literal, TypeAlias

from shiprel_core.analyses.members.rows import MemberRow
from shiprel_core.analyses.members.tables import usage_text
from shiprel_core.formatting import exact, fixed
from shiprel_core.mechanics.members.usage import LIMIT, Check
from shiprel_core.report.figures import Band, MapMember, MemberMap
from shiprel_core.ship.section import MidshipSection

Measure: TypeAlias = Check | Literal["greatest"]

MEASURES: dict[Measure, str] = {
    "greatest": "Greatest usage",
    "yield": "Yield",
    "buckling": "Buckling",
    "thickness": "Least thickness",
    "slenderness": "Slenderness",
}

_USAGE_EDGES = (0.6, 0.8, 0.9, LIMIT)
_USAGE_BANDS = (
    Band("up to 0.6", 0),
    Band("0.6 to 0.8", 1),
    Band("0.8 to 0.9", 2),
    Band("0.9 to 1", 3),
    Band("over 1: fails", 4, fail=True),
    Band("unchecked", "unchecked"),
    Band("does not apply", "idle"),
)
_WORST, _UNCHECKED, _IDLE = 4, 5, 6  # places in a legend
_LOWEST_EDGE = 1.0  # of the bands of β, if there is no target
_MOST_NAMED = 5


def usage_map(section: MidshipSection, members: Sequence[MemberRow], measure: Measure) -> MemberMap:
    """Return the map of one check, or of the greatest. An unchecked member has no colour, unless it fails."""
    usages = [each.greatest if measure == "greatest" else each.usage[measure] for each in members]
    bands = [_usage_band(usage, each) for usage, each in zip(usages, members, strict=True)]
    values = [
        "unchecked" if band == _UNCHECKED else usage_text(usage) for usage, band in zip(usages, bands, strict=True)
    ]
    title = MEASURES[measure] if measure == "greatest" else f"{MEASURES[measure]}: usage"
    what = "greatest usage" if measure == "greatest" else f"usage in {MEASURES[measure].lower()}"
    return MemberMap(
        f"The {what} of each member, over all load cases. Starboard is to the right.",
        title,
        _USAGE_BANDS,
        _shapes(section, members, bands, values),
        _named(members, bands, [-(usage or 0.0) for usage in usages]),
    )


def beta_map(section: MidshipSection, members: Sequence[MemberRow], target: float | None, *, known: bool) -> MemberMap:
    """Return the map of β in buckling. Its bands start at the target. Until β is `known`, no member has a colour."""
    lowest = _LOWEST_EDGE if target is None else target
    edges = [lowest + step for step in (3, 2, 1, 0)]
    texts = [exact(round(edge, 2)) for edge in edges]
    legend = (
        Band(f"{texts[0]} and over", 0),
        *(Band(f"{texts[grade]} to {texts[grade - 1]}", grade) for grade in (1, 2, 3)),
        Band(f"under {texts[3]}", 4) if target is None else Band(f"under target {texts[3]}", 4, fail=True),
        Band("unchecked", "unchecked"),
        Band("no β" if known else "not yet known", "idle"),
    )
    bands = [_beta_band(each, edges) for each in members]
    values = [
        legend[band].label if band > _WORST else fixed(each.best_beta)
        for each, band in zip(members, bands, strict=True)
    ]
    return MemberMap(
        "The β of each member in buckling. Starboard is to the right.",
        "β in buckling",
        legend,
        _shapes(section, members, bands, values),
        _named(members, bands, [each.best_beta or 0.0 for each in members]),
    )


def bare_map(section: MidshipSection, members: Sequence[MemberRow], caption: str, named: MemberRow) -> MemberMap:
    """Return the section without colours, for a load to be drawn round it."""
    shapes = _shapes(section, members, [0] * len(members), [""] * len(members))
    return MemberMap(caption, "", (Band("", "idle"),), shapes, (named.number,))


def _usage_band(usage: float | None, member: MemberRow) -> int:
    if usage is None or (member.reason and usage <= LIMIT):
        return _UNCHECKED
    return bisect_left(_USAGE_EDGES, usage) if usage else _IDLE


def _beta_band(member: MemberRow, edges: list[float]) -> int:
    beta = member.best_beta
    if beta is not None and beta < edges[-1]:
        return _WORST
    if member.reason:
        return _UNCHECKED
    return _IDLE if beta is None else sum(beta < edge for edge in edges)


def _named(members: Sequence[MemberRow], bands: list[int], ranks: list[float]) -> tuple[int, ...]:
    """Return the numbers of the first in rank on each strake in the worst band, or else of the very first."""
    own = [index for index, each in enumerate(members) if bands[index] <= _WORST and not each.mirrored]
    own.sort(key=ranks.__getitem__)
    worst: dict[str, int] = {}
    for index in (index for index in own if bands[index] == _WORST):
        worst.setdefault(members[index].strake, index)
    return tuple(members[index].number for index in list(worst.values())[:_MOST_NAMED] or own[:1])


def _shapes(
    section: MidshipSection, members: Sequence[MemberRow], bands: list[int], values: list[str]
) -> tuple[MapMember, ...]:
    """Return the members in the order of their numbers."""
    fields, strips, shapes = section.fields, section.plating.strips, {}
    for each, band, value in zip(members, bands, values, strict=True):
        if each.type == "plate":
            field = fields[each.number]
            points = (field.pieces[0].start, *(piece.end for piece in field.pieces))
            middle, normal = field.middle, 1j * strips[field.strip].direction
        else:
            bar = section.stiffeners[each.number - len(fields)]
            points, middle, normal = (bar.foot, bar.top), bar.foot, bar.normal
        shapes[each.number] = MapMember(each.name, each.type == "plate", points, middle, normal, band, value)
    return tuple(shapes[number] for number in range(len(shapes)))
