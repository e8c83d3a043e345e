"""The drawing of a midship section on paper."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np
import shapely

from shiprel_core.analyses.common.damage import damage_series
from shiprel_core.arrays import Array
from shiprel_core.report.figures import Axis, Series, XYChart
from shiprel_core.report.outlines import joined
from shiprel_core.rules.mepc_110 import Collisions, Groundings
from shiprel_core.ship.model import Ship
from shiprel_core.ship.section import MidshipSection
from shiprel_core.ship.spaces import CONTENTS

_FILLS = {"cargo_oil": "transitive", "dry_bulk": "transitive", "ballast": "", "fuel": "collapse"}


def broken_line(lines: Iterable[tuple[complex, complex]]) -> tuple[Array, Array]:
    """Return the y and the z of separate lines, with NaN between them."""
    points = np.array([(*ends, complex(np.nan, np.nan)) for ends in lines], dtype=complex).ravel()
    return points.real, points.imag


def section_chart(section: MidshipSection, damage: Collisions | Groundings | None = None) -> XYChart:
    """Return the plating and the stiffeners to scale, with some damage drawn over them."""
    lines = [(strip.start, strip.end) for strip in section.plating.strips]
    lines += [(each.foot, each.top) for each in section.stiffeners]
    series = [Series("line", *broken_line(lines), "", "plain")]
    if damage is not None:
        series += (replace(each, x=each.x + section.middle) for each in damage_series(damage, section.breadth))
    # The limits stay as they are while a damage is dragged.
    limits = section.heights[0] - 0.04 * section.depth, 1.04 * section.heights[1]
    return XYChart("The section, to scale", Axis("y, m"), Axis("z, m", limits=limits), tuple(series), square=True)


def ship_chart(ship: Ship) -> XYChart:
    """Return the section with its spaces shaded by what they hold."""
    chart, areas = section_chart(ship.section), []
    for contents, title in CONTENTS.items():
        cells = (cell for cell, space in ship.named_spaces.by_cell.items() if space.contents == contents)
        if outlines := [shapely.get_coordinates(ship.section.cells.each[cell].outline.exterior).T for cell in cells]:
            areas.append(Series("area", *joined(outlines), title.lower(), _FILLS.get(contents, "faint")))
    return replace(chart, series=(*areas, *chart.series), tall=True)
