"""The drawings and plots of a midship section."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from shiprel_core.analyses.common.damage import damage_series
from shiprel_core.analyses.hull_girder.accidents import Extent
from shiprel_core.analyses.section.strength import Collapse
from shiprel_core.arrays import Array
from shiprel_core.formatting import number
from shiprel_core.mechanics.strength.elements import Element, Elements
from shiprel_core.mechanics.strength.smith import STATES, smith_of
from shiprel_core.report.figures import Axis, Series, XYChart
from shiprel_core.report.outlines import joined

_GROUPS = ("plain", "", "transitive", "collapse")


@dataclass(frozen=True, eq=False)
class LossCurve:
    accident: str
    sense: str
    reach: str
    extents: Array
    losses: Array


def _lines(elements: Iterable[Element]) -> tuple[Array, Array]:
    points = np.array([(*each.plate, np.nan, each.joint, each.tip, np.nan) for each in elements], dtype=complex).ravel()
    return points.real, points.imag


def _drawing(caption: str, series: Iterable[Series]) -> XYChart:
    return XYChart(caption, Axis("y, m"), Axis("z, m"), tuple(series), square=True)


def section_chart(elements: Elements, extent: Extent | None = None) -> XYChart:
    shape = elements.geometry
    series = [Series("line", *_lines(elements.each), "", "plain")]
    if extent is not None and extent.extent_keys:
        series += (
            replace(each, x=each.x + sum(shape.sides) / 2) for each in damage_series(extent.damage, shape.breadth)
        )
    # The limits stay as they are while a damage is dragged.
    limits = -0.04 * shape.depth + min(z for _, z in shape.points), 1.04 * max(z for _, z in shape.points)
    return replace(_drawing("The section, to scale", series), y=Axis("z, m", limits=limits))


def faulty_chart(sound: Sequence[Sequence[float]], faulty: Sequence[Sequence[float]]) -> XYChart:
    """Of strakes that cannot be cut into elements yet. Each is y1, z1, y2 and z2."""
    good, bad = (joined((np.array(each[::2]), np.array(each[1::2])) for each in rows) for rows in (sound, faulty))
    marks = (Series("line", *bad, "", "collapse"), Series("marks", *bad, "to mend", "collapse"))
    return _drawing("The section, to scale", (Series("line", *good, "", "faint"), *marks))


def state_chart(collapse: Collapse, step: int) -> XYChart:
    elements, curve, smith = collapse.elements, collapse.curve, smith_of(collapse.elements)
    states = np.where(True if collapse.kept is None else collapse.kept, smith.states(curve.strains[step]), -1)
    series = [
        Series("line", *_lines(elements.each[i] for i in np.flatnonzero(states == index).tolist()), name, group)
        for index, (name, group) in enumerate(zip(STATES, _GROUPS, strict=True))
    ]
    sides, (height, slope) = np.array(elements.geometry.sides), curve.axes[step]
    series.append(Series("dashed", sides, height + slope * (sides - sides.mean()), "neutral axis", "intact"))
    if (first := smith.first_failure(curve, collapse.kept)) is not None:
        at = elements.each[first[1]].joint
        series.append(Series("stars", np.array([at.real]), np.array([at.imag]), "first", "collapse"))
    return _drawing(f"{collapse.title}, {collapse.sense}: the elements at {number(curve.moments[step])} MNm", series)


def moment_chart(collapses: Sequence[Collapse], step: int | None = None) -> XYChart:
    series = [
        Series(
            "dashed" if each.extent else "line",
            1e6 * np.append(0, each.curve.curvatures),
            np.append(0, each.curve.moments),
            f"{each.title}, {each.sense}",
            "" if each.sense == "sagging" else "transitive",
        )
        for each in collapses
    ]
    if step is not None:
        series.append(Series("marks", series[0].x[[step + 1]], series[0].y[[step + 1]], "", "collapse"))
    return XYChart("Moment against curvature", Axis("Curvature, 1e-6 / m"), Axis("Moment, MNm"), tuple(series))


def loss_curve_charts(curves: Sequence[LossCurve]) -> Iterator[XYChart]:
    for accident, axis in (
        ("collision", "Damage from the deck down, % of D"),
        ("grounding", "Width about the centreline, % of B"),
    ):
        series = (
            Series(
                "dashed" if each.reach == curves[0].reach else "line",
                100 * each.extents,
                100 * each.losses,
                f"{each.sense[:3]}, {each.reach}",
                "" if each.sense == "sagging" else "transitive",
            )
            for each in curves
            if each.accident == accident
        )
        yield XYChart(f"Loss curves: {accident}", Axis(axis), Axis("Loss, %"), tuple(series))
