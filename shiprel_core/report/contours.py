"""Where a function on a grid is zero or below, as coordinates for a plot. NaN separates the parts."""

from typing import Any

import numpy as np

from shiprel_core.arrays import Array
from shiprel_core.report.outlines import joined


def _generator(x: Array, y: Array, z: Array) -> Any:
    from contourpy import contour_generator

    values = np.ma.masked_invalid(np.clip(z, -1e150, 1e150))
    return contour_generator(x, y, values, line_type="Separate", fill_type="OuterOffset")


def zero_line(x: Array, y: Array, z: Array) -> tuple[Array, Array]:
    return joined(line.T for line in _generator(x, y, z).lines(0.0))


def region_outline(x: Array, y: Array, z: Array) -> tuple[Array, Array]:
    """The rings about z <= 0."""
    return band_outline(x, y, z, -1e151, 0.0)


def band_outline(x: Array, y: Array, z: Array, low: float, high: float) -> tuple[Array, Array]:
    """The rings about low < z <= high. A ring within a ring is a hole."""
    polygons, offsets = _generator(x, y, z).filled(low, high)
    return joined(
        ring.T for points, ends in zip(polygons, offsets, strict=True) for ring in np.split(points, ends[1:-1])
    )
