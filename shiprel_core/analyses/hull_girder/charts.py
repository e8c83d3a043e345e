"""The plots of a hull girder."""

from dataclasses import replace

import numpy as np

from shiprel_core.analyses.common.damage import damage_series
from shiprel_core.analyses.hull_girder.cases import Case
from shiprel_core.analyses.hull_girder.inputs import HullGirder
from shiprel_core.analyses.ship.drawing import section_chart
from shiprel_core.formatting import exact, fixed
from shiprel_core.mechanics.waves.long_term import LongTerm, moment_at
from shiprel_core.mechanics.waves.response import KNOT, ClosedForm, amplitudes_of
from shiprel_core.mechanics.waves.sea import PERIODS, Rao, Scatter
from shiprel_core.report.figures import Axis, Bar, BarChart, Series, XYChart
from shiprel_core.report.outlines import box, joined
from shiprel_core.rules.mepc_110 import Collisions, Groundings
from shiprel_core.ship.particulars import Particulars
from shiprel_core.ship.section import MidshipSection

_GROUPS = ("", "intact", "transitive", "collapse", "faint")


def importance_chart(case: Case) -> BarChart:
    """Return how much each variable counts in a case."""
    ranked = sorted(case.form.alpha.items(), key=lambda pair: -abs(pair[1]))
    bars = (Bar(name, 100 * alpha**2, fixed(100 * alpha**2, 1)) for name, alpha in ranked)
    return BarChart("Importance of the variables", "α², %", tuple(bars))


def rao_chart(response: Rao | ClosedForm, speed: float) -> XYChart:
    """Return the moment in a regular wave against its frequency."""
    if isinstance(response, Rao):
        omega, source = np.array(response.frequencies), response.source or "imported"
        headings = sorted(response.headings, key=lambda each: abs(each % 360 - 180))
        headings = headings[:: -(-len(headings) // len(_GROUPS))]
    else:
        omega, headings, source = np.linspace(0.05, 1.6, 200), [180, 150, 120, 105], "closed-form estimate"
    rows = amplitudes_of(response, omega, np.array(headings), speed * KNOT)
    series = (
        Series("line", omega, row, f"{exact(angle)}°", group)
        for angle, row, group in zip(headings, rows, _GROUPS, strict=False)
    )
    return XYChart(f"RAO: {source}", Axis("Wave frequency, rad/s"), Axis("Moment, MNm/m"), tuple(series))


def scatter_chart(table: Scatter, when: str) -> XYChart:
    """Return how often each sea state is met."""
    shares = np.array(table.counts) / np.sum(table.counts)
    dx, dy = (
        float(np.diff(np.sort(each)).min()) / 2 if len(each) > 1 else 0.5 for each in (table.periods, table.heights)
    )
    series = []
    for least, most, label, strength in (
        (0, 1e-4, "under 0.01 %", 0.1),
        (1e-4, 1e-3, "to 0.1 %", 0.25),
        (1e-3, 1e-2, "to 1 %", 0.5),
        (1e-2, 1, "more", 0.85),
    ):
        cells = [(table.periods[j], table.heights[i]) for i, j in np.argwhere((shares > least) & (shares <= most))]
        series.append(
            Series("area", *joined(box(x - dx, x + dx, y - dy, y + dy) for x, y in cells), label, "", strength)
        )
    return XYChart(f"Sea states {when}", Axis(f"{PERIODS[table.period]}, s"), Axis("Hs, m"), tuple(series))


def exceedance_chart(service: LongTerm, tow: LongTerm | None) -> XYChart:
    """Return how often a cycle exceeds each moment."""
    series = []
    for analysis, name, group in ((service, "in service", ""), (tow, "under tow", "transitive")):
        if analysis is not None:
            scale, shape = analysis.weibull
            x = np.linspace(0, moment_at(analysis, 1e-9), 50)
            series += [
                Series("line", x, np.exp(analysis.log_exceedance(x)), name, group),
                Series("dashed", x, np.exp(-((x / scale) ** shape)), "Weibull fit", group),
            ]
    return XYChart(
        "Exceedance of the wave moment", Axis("Moment, MNm"), Axis("Probability per cycle", log=True), tuple(series)
    )


def sketch(caption: str, inputs: HullGirder, damage: Collisions | Groundings | None) -> XYChart:
    """Return some damage on the ship's own section if that is used, or else on a double hull."""
    if inputs.ship is not None and (inputs.draws_on_section or inputs.casualty_on_section):
        return section_sketch(caption, inputs.ship.section, damage)
    return double_hull(caption, inputs.particulars, damage)


def section_sketch(caption: str, section: MidshipSection, damage: Collisions | Groundings | None) -> XYChart:
    """Return some damage on a section, with y from its middle."""
    chart = section_chart(section, damage)
    return replace(
        chart, caption=caption, series=tuple(replace(each, x=each.x - section.middle) for each in chart.series)
    )


def double_hull(caption: str, ship: Particulars, damage: Collisions | Groundings | None) -> XYChart:
    """Return some damage on the outline of a double hull."""
    edge, depth, side, bottom = ship.size("breadth") / 2, *map(ship.size, ("depth", "double_side", "double_bottom"))
    series = [
        Series("line", *joined([box(-edge, edge, 0, depth), box(side - edge, edge - side, bottom, depth)]), "", "plain")
    ]
    series += damage_series(damage, 2 * edge) if damage else ()
    x, y = (
        Axis("From the centreline, m", limits=(-1.05 * edge, 1.05 * edge)),
        Axis("Height, m", limits=(-0.05 * depth, 1.05 * depth)),
    )
    return XYChart(caption, x, y, tuple(series), square=True)
