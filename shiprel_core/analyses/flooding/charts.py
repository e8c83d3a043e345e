"""The drawings and plots of a flooding analysis."""

from collections.abc import Collection, Iterator, Sequence

import numpy as np

from shiprel_core.mechanics.damage.flood_cases import FloodCase
from shiprel_core.mechanics.flotation.hull import Afloat, Hull
from shiprel_core.report.figures import Axis, Series, XYChart
from shiprel_core.report.outlines import box, joined
from shiprel_core.ship.tanks import Compartment

_ALONG = Axis("From the aft perpendicular, m")


def tank_series(tanks: Sequence[Compartment], marked: Collection[str], label: str, *, plan: bool) -> list[Series]:
    """Return the tanks in plan or in profile, with the marked ones filled."""
    boxes = [(t.name, box(t.aft, t.fore, *((t.port, t.starboard) if plan else (t.bottom, t.top)))) for t in tanks]
    chosen = [outline for name, outline in boxes if name in marked]
    areas = [Series("area", *outline, "" if index else label, "collapse", 0.25) for index, outline in enumerate(chosen)]
    return [*areas, Series("line", *joined(outline for _, outline in boxes), "", "faint")]


def plan_chart(tanks: Sequence[Compartment], marked: Collection[str], label: str, hull: Hull | None = None) -> XYChart:
    """Return the tanks from above, within the waterline if there is a hull."""
    series = tank_series(tanks, marked, label, plan=True)
    if hull is not None:
        half = hull.form.half_breadths(hull.x, np.array([hull.loaded.draught]))[:, 0]
        series.append(
            Series("line", np.r_[hull.x, hull.x[::-1], hull.x[0]], np.r_[half, -half[::-1], half[0]], "waterline")
        )
    return XYChart("Plan of the tanks", _ALONG, Axis("To starboard, m"), tuple(series))


def case_charts(hull: Hull, intact: Afloat, case: FloodCase) -> Iterator[XYChart]:
    """Yield the moment, the shear and the waterlines, intact and in one case."""
    states = [(intact, "intact", "")] + (
        [(case.state, "flooded", "collapse")] if isinstance(case.state, Afloat) else []
    )
    for key, caption, axis in (
        ("moment", "Still-water moment", "MNm, sagging positive"),
        ("shear", "Shear force", "MN"),
    ):
        yield XYChart(
            caption,
            _ALONG,
            Axis(axis),
            tuple(Series("line", s.x, getattr(s, key), name, group) for s, name, group in states),
        )
    ends = np.array([0, hull.form.length])
    lines = (Series("dashed", ends, np.array([state.aft, state.fore]), name, group) for state, name, group in states)
    yield XYChart(
        "Profile and waterlines",
        _ALONG,
        Axis("Height, m"),
        (*tank_series(hull.tanks, case.tanks, "open", plan=False), *lines),
    )
