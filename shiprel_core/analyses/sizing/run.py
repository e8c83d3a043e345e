"""From a ship and its targets to the lightest section. Cancelling keeps the best design so far."""

from dataclasses import replace

import numpy as np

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

_BEYOND_THE_TARGET = 1.0  # in β; so far the curve of weight goes on


def run(analysis: Sizing, monitor: Monitor) -> SizingResult:
    """Return the lightest design that was found, or else the one that comes nearest."""
    demand = demand_of(analysis)
    present = Design(analysis, demand, structure_of(analysis))
    notices = tuple(demand_warnings(analysis, demand))
    groups = groups_of(analysis, present.structure, _unchecked_strakes(present))
    steps = Steps(freedom_of(analysis, groups, present.structure), analysis.thinnest)
    free = [each for each in groups if not each.locked]
    search = Search(free, steps, Targets(analysis.target_beta, analysis.damaged_beta), monitor.part(0, 0.1))
    curve: list[Point] = []

    def result(design: Design, *, is_final: bool) -> SizingResult:
        return outcome(present, design, groups, search, tuple(curve), notices, is_final=is_final)

    if (preview := monitor.preview) is not None:
        search.found = lambda design: preview(result(design, is_final=False))
    start = present.resized(unified(analysis, present.structure, groups))
    try:
        nearest = search.strengthened(start, search.targets)
        search.keep(nearest)
        if search.best is None:
            return result(nearest, is_final=True)
        bare = _lighten(search, search.mend(start), monitor)
        if search.best is None:
            return result(nearest, is_final=True)
        search.found(search.best)
        _follow_the_curve(search, bare, curve, analysis.points, monitor.part(0.8, 1))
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


def _follow_the_curve(search: Search, design: Design, curve: list[Point], count: int, monitor: Monitor) -> None:
    """Add designs of rising β, from that which the rules alone give to beyond the target."""
    assert search.best is not None
    if search.best.mass < design.mass:
        design = search.best
    highest = max(design.beta, search.best.beta) + _BEYOND_THE_TARGET
    for number, beta in enumerate(np.linspace(design.beta, highest, count).tolist() if np.isfinite(highest) else ()):
        monitor.tick(number / count)
        design = search.strengthened(design, Targets(beta))
        if (
            not design.usages.short.size
            and not any(design.broken(Targets()))
            and all(each.mass < design.mass for each in curve)
        ):
            curve.append(Point.of(design))
