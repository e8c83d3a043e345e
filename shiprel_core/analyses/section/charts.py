"""The drawings and plots of a midship section."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from shiprel_core.analyses.ship.drawing import broken_line
from shiprel_core.arrays import Array
from shiprel_core.formatting import number
from shiprel_core.mechanics.strength.collapse import Collapse
from shiprel_core.mechanics.strength.elements import Element
from shiprel_core.mechanics.strength.smith import STATES, smith_of
from shiprel_core.report.figures import Axis, Series, XYChart

_GROUPS = ("plain", "", "transitive", "collapse")


@dataclass(frozen=True, eq=False)
class LossCurve:
    """The loss of strength against the extent of one kind of damage, both as shares."""

    accident: str
    sense: str
    reach: str
    extents: Array
    losses: Array


def _lines(elements: Iterable[Element]) -> tuple[Array, Array]:
    return broken_line(line for each in elements for line in (each.plate, (each.joint, each.tip)))


def _drawing(caption: str, series: Iterable[Series]) -> XYChart:
    return XYChart(caption, Axis("y, m"), Axis("z, m"), tuple(series), square=True)


def state_chart(collapse: Collapse, step: int) -> XYChart:
    """Return the section with each element coloured by its state at one step of the curve."""
    elements, curve, smith = collapse.elements, collapse.curve, smith_of(collapse.elements)
    states = np.where(True if collapse.kept is None else collapse.kept, smith.states(curve.strains[step]), -1)
    series = [
        Series("line", *_lines(elements.each[i] for i in np.flatnonzero(states == index).tolist()), name, group)
        for index, (name, group) in enumerate(zip(STATES, _GROUPS, strict=True))
    ]
    sides, (height, slope) = np.array(elements.section.sides), curve.axes[step]
    series.append(Series("dashed", sides, height + slope * (sides - sides.mean()), "neutral axis", "intact"))
    if (first := smith.first_failure(curve, collapse.kept)) is not None:
        at = elements.each[first[1]].joint
        series.append(Series("stars", np.array([at.real]), np.array([at.imag]), "first", "collapse"))
    return _drawing(f"{collapse.title}, {collapse.sense}: the elements at {number(curve.moments[step])} MNm", series)


def moment_chart(collapses: Sequence[Collapse], step: int | None = None) -> XYChart:
    """Return moment against curvature, with one step of the first curve marked."""
    series = [
        Series(
            "dashed" if each.kept is not None else "line",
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
    """Yield a plot for collisions and one for groundings."""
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
