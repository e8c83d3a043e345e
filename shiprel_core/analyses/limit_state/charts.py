"""The plots of a limit state's result."""

import numpy as np

from shiprel_core.analyses.limit_state.findings import pf_of
from shiprel_core.analyses.limit_state.inputs import METHODS
from shiprel_core.arrays import Array
from shiprel_core.formatting import count
from shiprel_core.reliability.design_points import DesignPoints
from shiprel_core.reliability.limit_state import LimitState
from shiprel_core.reliability.simulation.blocks import block_size, generator
from shiprel_core.reliability.simulation.estimate import Estimate
from shiprel_core.report.contours import region_outline, zero_line
from shiprel_core.report.figures import Axis, Series, XYChart

_BINS, _GRID, _SHOWN = 60, 91, 600


def histogram(state: LimitState, seed: int) -> XYChart | None:
    size = block_size(state)
    with np.errstate(all="ignore"):
        g = np.broadcast_to(state.program.value(state.sample(generator(seed, "histogram", 0), size)), size)
    g = g[np.abs(g) < 1e150]
    if not g.size or g.min() == g.max():
        return None
    low, high = np.quantile(g, [0.001, 0.999])
    width = (max(high, 0) - min(low, 0)) / _BINS or 1.0
    edges = width * np.arange(np.floor(min(low, 0) / width) - 1, np.ceil(max(high, 0) / width) + 2)
    density = np.histogram(-g, -edges[::-1])[0][::-1] / (size * width)  # mirrored, so that g = 0 counts as failure
    series = []
    for label, group, side in (("safe", "", edges >= 0), ("failure, g ≤ 0", "collapse", edges <= 0)):
        heights = density[side[:-1] & side[1:]]
        outline = np.repeat(edges[side], 2), np.concatenate([[0], np.repeat(heights, 2), [0]])
        series += [Series("area", *outline, label, group), Series("line", *outline, "", group)]
    series.append(Series("dashed", np.zeros(2), np.array([0, density.max()]), "g = 0", "plain"))
    return XYChart(f"Histogram of g, from {count(size)} crude samples", Axis("g"), Axis("Density"), tuple(series))


def convergence(estimate: Estimate, form_beta: float | None) -> XYChart:
    stages = [each for each in estimate.stages if each.low > 0 and each.high < 1] or [estimate.stages[-1]]
    samples, p, low, high = (
        np.array([getattr(each, key) for each in stages], dtype=float) for key in ("samples", "p", "low", "high")
    )
    series = [
        Series("area", np.concatenate([samples, samples[::-1]]), np.concatenate([low, high[::-1]]), "95 % confidence"),
        Series("line" if len(stages) > 1 else "marks", samples, p, "estimate"),
    ]
    form = pf_of(None if form_beta is None else -form_beta if estimate.flipped else form_beta)
    if form and 1e-3 < form / p[-1] < 1e3:
        series.append(Series("dashed", samples[[0, -1]], np.full(2, form), "FORM", "plain"))
    y = Axis("1 − Pf" if estimate.flipped else "Pf", log=True)
    return XYChart(f"Convergence: {METHODS[estimate.method]}", Axis("Samples", log=True), y, tuple(series))


def space_slice(state: LimitState, points: DesignPoints, estimate: Estimate | None, seed: int) -> XYChart | None:
    """With two variables, their own plane. With more, the one through the design point that shows the most."""
    size = len(state.names)
    if not size:
        return None
    samples = estimate.points if estimate and estimate.points is not None else None
    if samples is None:
        samples = generator(seed, "slice", 0).standard_normal((size, _SHOWN))
    with np.errstate(all="ignore"):
        failed = state.value(samples) <= 0
        plane, labels = _plane(state, points, samples[:, failed])
        reach = min(
            max([4.0, *(abs(point.beta) + 2 for point in points.points), np.abs(plane.T @ samples).mean() + 3]), 42
        )
        y, x = np.linspace(-reach, reach, _GRID), np.linspace(-3 * reach, 3 * reach, 2 * _GRID)
        g = np.array([state.value(plane @ np.array([x, np.full_like(x, row)])) for row in y])
    flat = plane.T @ samples
    series = [
        Series("area", *region_outline(x, y, g), "failure", "collapse"),
        Series("line", *zero_line(x, y, g), "g = 0", "collapse"),
        Series("dots", flat[0, ~failed], flat[1, ~failed], "safe sample"),
        Series("crosses", flat[0, failed], flat[1, failed], "failed sample", "collapse"),
    ]
    within = [plane.T @ p.u for p in points.points if np.linalg.norm(plane @ (plane.T @ p.u) - p.u) < 0.05]
    if within:
        marks = np.array(within).T
        angle = np.linspace(0, 2 * np.pi, 121)
        circle = abs(points.points[0].beta) * np.array([np.cos(angle), np.sin(angle)])
        series += [
            Series("dashed", circle[0], circle[1], "radius β", "plain"),
            Series("marks", marks[0], marks[1], "design point", "plain"),
        ]
    caption = "Standard normal space" + ": a slice, with the samples projected on it" * (size > 2)
    return XYChart(
        caption,
        Axis(labels[0], limits=(-reach, reach)),
        Axis(labels[1], limits=(-reach, reach)),
        tuple(series),
        square=True,
    )


def _plane(state: LimitState, points: DesignPoints, failures: Array) -> tuple[Array, tuple[str, str]]:
    size = len(state.names)
    if size <= 2:
        names = [f"u of {name}" for name in state.names]
        if state.cholesky is not None and state.cholesky[0, 1]:  # singular, so neither axis is one variable's
            names = [f"u{axis}, behind {' and '.join(state.names)}" for axis in (1, 2)]
        elif state.cholesky is not None:
            names[1] += f", beyond what {state.names[0]} explains"
        return np.eye(size, 2), (names[0], names[1] if size == 2 else "(no second variable)")
    if points.points:
        first = points.points[0]
        bend = first.directions[:, np.argmax(np.nan_to_num(np.abs(first.curvatures)))]
        along = first.u if np.linalg.norm(first.u) > 1e-9 else np.linalg.qr(first.directions, "complete")[0][:, -1]
        others = [
            p.u for p in points.points[1:] if abs(p.u @ along) < 0.99 * np.linalg.norm(p.u) * np.linalg.norm(along)
        ]
        across = others[0] if others else bend
        labels = ("u, towards the design point", "u, towards the next one" if others else "u, where g curves most")
    else:
        directions = np.linalg.eigh(failures @ failures.T)[1]
        along, across = directions[:, -1], directions[:, -2]
        labels = ("u, main direction of the failures", "u, their second direction")
    plane = np.linalg.qr(np.array([along, across]).T)[0]
    return plane * np.sign([plane[:, 0] @ along, plane[:, 1] @ across]), labels
