"""From a ship and its targets to the lightest section. Cancelling keeps the best design so far."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from shiprel_core.analyses.common.target import Aim
from shiprel_core.analyses.members.rows import unknowns
from shiprel_core.analyses.members.run import structure_of
from shiprel_core.analyses.section_levels.demand import demand_of, demand_warnings
from shiprel_core.analyses.sizing.design import Design, Targets
from shiprel_core.analyses.sizing.groups import freedom_of, groups_of, unified
from shiprel_core.analyses.sizing.inputs import Sizing
from shiprel_core.analyses.sizing.outcome import outcome
from shiprel_core.analyses.sizing.result import Point, SizingResult
from shiprel_core.analyses.sizing.search import Search
from shiprel_core.analyses.sizing.steps import Steps
from shiprel_core.errors import AnalysisError, Cancelled
from shiprel_core.formatting import listed
from shiprel_core.monitor import Monitor

_BEYOND_THE_TARGET = 0.5  # in β; so far the curve of weight goes on


def run(analysis: Sizing, monitor: Monitor) -> SizingResult:
    """Return the lightest design that was found, or else the one that comes nearest."""
    demand = demand_of(analysis)
    present = Design(analysis, demand, structure_of(analysis))
    notices = tuple(demand_warnings(analysis, demand))
    groups = groups_of(analysis, present.structure, _unchecked_strakes(present))
    steps = Steps(freedom_of(analysis, groups, present.structure), analysis.thinnest)
    free = [each for each in groups if not each.locked]
    search = Search(
        free,
        steps,
        Targets(Aim.of(analysis, demand.period_years).needed, analysis.target_beta_damaged),
        monitor.part(0, 0.1),
    )
    curve: list[Point] = []
    damaged_curve: list[Point] = []

    def result(design: Design, *, is_final: bool) -> SizingResult:
        found = outcome(present, design, groups, search, notices, is_final=is_final)
        return replace(found, curve=tuple(curve), damaged_curve=tuple(damaged_curve))

    if (preview := monitor.preview) is not None:
        search.found = lambda design: preview(result(design, is_final=False))
    start = present.resized(unified(analysis, present.structure, groups))
    try:
        nearest = search.strengthened(start, search.targets)
        if nearest.usages.short.size:
            nearest = search.strengthened(search.at_their_most(nearest), search.targets)
        search.keep(nearest)
        if search.best is None:
            return result(nearest, is_final=True)
        bare = _lighten(search, search.mend(start), monitor)
        if search.best is None:
            return result(nearest, is_final=True)
        search.found(search.best)
        curve += _curve(search, bare, analysis.points, monitor.part(0.8, 0.9), damaged=False)
        if analysis.target_beta_damaged is not None:
            damaged_curve += _curve(search, bare, analysis.points, monitor.part(0.9, 1), damaged=True)
    except Cancelled:
        if search.best is None:
            raise
        return replace(result(search.best, is_final=False), was_cancelled=True)
    return result(search.best, is_final=True)


def _unchecked_strakes(present: Design) -> set[int]:
    """Return the strakes with a member whose loads are not known. AnalysisError if that is all of them."""
    structure, layout = present.structure, present.structure.layout
    found, reasons = set[int](), dict[str, None]()
    for member, (reason, _), usage in zip(
        layout.own.tolist(), unknowns(structure, present.usages), present.usages.greatest, strict=True
    ):
        if reason and not np.isnan(usage):  # a flat bar that has no answer can be given one that has
            is_bar = member >= layout.first_bar
            found.update(
                [int(layout.bars.strakes[member - layout.first_bar])] if is_bar else layout.fields.strakes_of(member)
            )
            reasons[reason] = None
    if len(found) == len(layout.ship.section.strakes):
        raise AnalysisError(
            f"No strake can be sized, as each has a member that cannot be checked: {listed(list(reasons))}."
        )
    return found


def _lighten(search: Search, mended: Design, monitor: Monitor) -> Design:
    """Make the search's best design as light as it goes. Return the lightest that meets the rules alone."""
    search.monitor = monitor.part(0.1, 0.4)
    bare = search.strengthened(search.relaxed(mended), Targets())
    search.keep(search.strengthened(bare, search.targets))
    search.monitor = monitor.part(0.5, 0.8)
    search.settle()
    return bare


def _curve(search: Search, design: Design, count: int, monitor: Monitor, *, damaged: bool) -> Iterator[Point]:
    """Yield designs of rising β, intact or with a panel lost, from what the rules alone give to beyond the target."""
    assert search.best is not None
    design, lightest = min(design, search.best, key=lambda each: each.mass), 0.0
    start, sized = (each.worst_loss[1] if damaged else each.beta for each in (design, search.best))
    if not np.isfinite(start + sized):
        return
    for number, beta in enumerate(np.linspace(start, max(start, sized) + _BEYOND_THE_TARGET, count).tolist()):
        monitor.tick(number / count)
        design = search.strengthened(design, Targets(damaged=beta) if damaged else Targets(intact=beta))
        if design.mass > lightest and not design.usages.short.size and not any(design.broken(Targets())):
            lightest = design.mass
            yield Point.of(design)
