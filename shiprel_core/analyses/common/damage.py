"""Damage and the loss of strength, as they are drawn."""

from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from shiprel_core.arrays import Array
from shiprel_core.report.figures import Axis, Series, XYChart
from shiprel_core.report.outlines import box
from shiprel_core.rules.mepc_110 import Collisions, Groundings

_DRAWN = 12


def loss_chart(caption: str, losses: Array) -> XYChart:
    density, edges = np.histogram(100 * losses, 40, density=True)
    x, mean = np.linspace(0, edges[-1], 100), 100 * losses.mean() or np.nan
    bars = Series("area", np.repeat(edges, 2), np.concatenate([[0], np.repeat(density, 2), [0]]), "sample", "", 0.35)
    fit = Series("line", x, np.exp(-x / mean) / mean, "exponential fit", "collapse")
    return XYChart(caption, Axis("Loss of ultimate moment, %"), Axis("Density"), (bars, fit))


def _outlines(damage: Collisions | Groundings, breadth: float) -> Iterable[Sequence[Array]]:
    edge = breadth / 2
    if isinstance(damage, Collisions):
        return [
            box(edge - depth, edge, low, high)
            for low, high, depth in zip(damage.low[:_DRAWN], damage.high, damage.penetration, strict=False)
        ]
    tops = np.minimum(damage.height, damage.width / 2 / np.maximum(np.tan(np.radians(damage.angle) / 2), 1e-9))
    (a, b), (c, d) = damage.span_at(0), damage.span_at(tops * (1 - 1e-9))
    return [
        (np.clip([a[i], b[i], d[i], c[i], a[i]], -edge, edge), np.array([0, 0, 1, 1, 0]) * tops[i])
        for i in range(min(_DRAWN, len(a)))
    ]


def damage_series(damage: Collisions | Groundings, breadth: float) -> Iterator[Series]:
    for x, y in _outlines(damage, breadth):
        yield from (Series("area", x, y, "", "collapse"), Series("line", x, y, "", "collapse"))
