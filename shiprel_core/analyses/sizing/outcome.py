"""From the state of a search to its result: what each group got and why, and which limits bind."""

from collections.abc import Iterator, Sequence

import numpy as np

from shiprel_core.analyses.common.target import Aim, beside
from shiprel_core.analyses.members import doubts
from shiprel_core.analyses.members.collapse_checks import least_moment_checks
from shiprel_core.analyses.members.remedies import remedy_of
from shiprel_core.analyses.members.rows import MemberRow, member_rows
from shiprel_core.analyses.section.rule_checks import scope_warnings
from shiprel_core.analyses.sizing.design import DAMAGED, INTACT, Design
from shiprel_core.analyses.sizing.groups import Group
from shiprel_core.analyses.sizing.result import GroupRow, Point, SizingResult
from shiprel_core.analyses.sizing.search import Search
from shiprel_core.errors import Notice, Shortfall
from shiprel_core.formatting import exact, listed, number
from shiprel_core.mechanics.members.usage import CHECKS, usages_of
from shiprel_core.monitor import SILENT
from shiprel_core.ship.steel import DENSITY

_CHECK_WORDS = {"thickness": "least thickness"}


def outcome(
    present: Design,
    design: Design,
    groups: Sequence[Group],
    search: Search,
    of_the_demand: tuple[Notice, ...],
    *,
    is_final: bool,
) -> SizingResult:
    """Return the result for a design, which is the search's best or the nearest to its limits."""
    analysis, structure = design.analysis, design.structure
    members = member_rows(structure, design.usages, None, {}, Aim(None))
    one_side = [each for each in members if not each.mirrored]
    girder = [
        *design.elastic.values(),
        *design.collapse.all(SILENT),
        *least_moment_checks(analysis.ship, structure.layout.cases),
    ]
    is_feasible = design is search.best
    rows = [
        GroupRow(
            each,
            each.size(present.structure),
            each.size(structure),
            DENSITY * (each.area(structure) - each.area(present.structure)),
            "locked"
            if each.locked
            else _why_no_lighter(design, each, search, members)
            if is_final and is_feasible
            else "",
        )
        for each in groups
    ]
    binding = () if is_feasible else tuple(_binding(design, groups, search, one_side))
    notices = [
        *(Shortfall(f"No design was found: {text}.", ("strakes",)) for text in binding),
        *(doubts.shortfalls(analysis.ship, one_side, girder) if is_feasible else ()),
        *doubts.edited_formulas(analysis),
        *scope_warnings(analysis),
        *of_the_demand,
        *doubts.load_doubts(structure, girder),
        *doubts.unsafe_formulas(analysis.ship, structure, design.usages, one_side),
        *doubts.advice(structure, one_side),
    ]
    remedy = remedy_of(present.structure, structure, "") if is_feasible else None
    points = Point.of(present), Point.of(design)
    return SizingResult(
        analysis,
        tuple(dict.fromkeys(notices)),
        structure,
        members,
        girder,
        rows,
        *points,
        binding,
        remedy,
        design.demand,
    )


def _why_no_lighter(design: Design, group: Group, search: Search, members: Sequence[MemberRow]) -> str:
    """Return the limit that the group's next size down breaks."""
    if limit := search.stopped_by.get(group):
        return limit
    if (lighter := search.steps.one_down(design.structure, group)) is None:
        return "the least size on offer"
    usages = usages_of(lighter, search.steps.near(lighter, group))
    if not usages.short.size:
        usages = usages_of(lighter)
    if not usages.short.size:
        return next(design.resized(lighter).broken(search.targets), "")
    row = int(np.argmax(usages.greatest))
    check = CHECKS[int(np.argmax([usages.usage[each][row] for each in CHECKS]))]
    name = next(each.name for each in members if each.number == usages.members[row])
    return f"{name}: {_CHECK_WORDS.get(check, check)}"


def _binding(design: Design, groups: Sequence[Group], search: Search, members: Sequence[MemberRow]) -> Iterator[str]:
    """Yield each limit that the nearest design misses, with what keeps it from being met."""
    analysis, names = design.analysis, [each.name for each in design.analysis.ship.section.strakes]
    locked = {(names[strake], each.what) for each in groups if each.locked for strake in each.strakes}
    short = set(design.usages.short.tolist())
    failing = sorted((each for each in members if each.number in short), key=lambda each: -each.greatest)
    if failing:
        texts = [
            f"{each.name} ({each.in_words(each.governing)} {beside(each.greatest, 1)}"
            + (", locked)" if (each.strake, "plating" if each.type == "plate" else "profile") in locked else ")")
            for each in failing
        ]
        yield f"no size that may be chosen passes {listed(texts, 4)}"
        return
    bounds = f"with the strakes that are not locked, and plating of up to {exact(analysis.thickest)} mm"
    for limit in design.broken(search.targets):
        if limit in (INTACT, DAMAGED):
            beta, target = (
                (design.beta, search.targets.intact or 0)
                if limit == INTACT
                else (design.worst_loss[1], analysis.target_beta_damaged or 0)
            )
            yield f"{limit} reaches {beside(beta, target)} of {number(target, 3)} {bounds}"
        else:
            yield f"{limit.lower()} stays at a usage of {beside(design.usage(limit, search.targets), 1)} {bounds}"
