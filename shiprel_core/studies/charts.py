"""The plots of studies: curves, contour maps and clouds of designs."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from shiprel_core.analyses.metrics import METRICS
from shiprel_core.arrays import Array
from shiprel_core.formatting import number
from shiprel_core.report.contours import band_outline, region_outline, zero_line
from shiprel_core.report.figures import Axis, Series, Style, XYChart
from shiprel_core.studies.inputs import Value
from shiprel_core.studies.points import Point

_BANDS = 6
_MOST_DOTS = 80
_BY_FORM = "provisional, by FORM"


class Scale:
    """The values of an input along an axis. Those from a catalogue stand at even steps."""

    def __init__(self, title: str, values: Sequence[Value], present: Value | None) -> None:
        named = isinstance(values[0], str)
        self.places = np.arange(len(values), dtype=float) if named else np.array(values, dtype=float)
        ticks = tuple((float(index), str(value)) for index, value in enumerate(values))[:: 1 + len(values) // 7]
        self.axis = Axis(title, ticks=ticks if named else ())
        within = (
            present in values
            if named
            else isinstance(present, int | float) and self.places.min() <= present <= self.places.max()
        )
        self.present = np.array(
            [(values.index(present) if named else present)] if within and present is not None else [], dtype=float
        )


def values_of(points: Sequence[Point], key: str) -> Array:
    values = np.array([point.number(key) for point in points])
    return np.where(np.isfinite(values) & ((values > 0) | (not METRICS[key].log)), values, np.nan)


def curve(x: Scale, points: Sequence[Point], present: Point, key: str, extra: Sequence[Series] = ()) -> XYChart:
    metric, y = METRICS[key], values_of(points, key)
    now = values_of([present], key)[: len(x.present)]
    every = np.concatenate([y, now, *(each.y for each in extra)])
    low, high = (np.nanmin(every), np.nanmax(every)) if np.isfinite(every).any() else (0.1, 1.0)
    broken, gaps = _flags(points)
    is_provisional = np.array([point.provisional for point in points])
    final = np.where(is_provisional, np.nan, y)
    own_label = "ShipRel" if any(each.style == "crosses" for each in extra) else ""
    series = [Series("line", x.places, final, own_label), *extra]
    if len(points) <= _MOST_DOTS:
        series.append(Series("dots", x.places, final))
    series += _scatter("rings", x.places, y, is_provisional, _BY_FORM, "faint")
    if broken.any():
        edges = np.concatenate([x.places[:1], (x.places[1:] + x.places[:-1]) / 2, x.places[-1:]])
        runs = np.flatnonzero(np.diff(np.concatenate([[0], broken, [0]]))).reshape(-1, 2)
        across = np.column_stack([edges[runs[:, [0, 0, 1, 1]]], np.full(len(runs), np.nan)]).ravel()
        series.insert(
            0, Series("area", across, np.tile([low, high, high, low, np.nan], len(runs)), "breaks a limit", "plain")
        )
    series += _scatter("crosses", x.places, np.full(len(points), low), gaps, "no answer", "collapse")
    if np.isfinite(now).any():
        series.append(Series("marks", x.present, now, "present design", "plain"))
    picks = np.array([x.places, np.where(np.isnan(y), low, y)])
    return XYChart(metric.label, x.axis, Axis(metric.label, metric.log), tuple(series), picks=picks)


def contour_map(x: Scale, y: Scale, points: Sequence[Point], key: str) -> XYChart:
    """The points run through y for each x."""
    metric, shape = METRICS[key], (len(x.places), len(y.places))
    z = values_of(points, key).reshape(shape).T
    z = np.log10(z) if metric.log else z
    across, up = (each.ravel() for each in np.meshgrid(x.places, y.places, indexing="ij"))
    series = []
    if np.isfinite(z).any() and min(shape) > 1:
        low, high = float(np.nanmin(z)), float(np.nanmax(z))
        levels = np.linspace(low, high, _BANDS + 1) if high - low > 1e-9 * abs(high) else np.array([low, high])
        for band in range(len(levels) - 1):
            bottom = 10 ** levels[band] if metric.log else levels[band]
            outline = band_outline(x.places, y.places, z, levels[band] if band else low - 1, levels[band + 1])
            series.append(Series("area", *outline, f"from {number(bottom, 3)}", strength=0.08 + 0.8 * band / _BANDS))
        broken = np.array([0.5 if point.feasible or point.pending else -0.5 for point in points]).reshape(shape).T
        if any(point.broken for point in points):
            series.append(Series("area", *region_outline(x.places, y.places, broken), "", "collapse"))
            series.append(Series("dashed", *zero_line(x.places, y.places, broken), "", "collapse"))
    breaking, gaps = _flags(points)
    series += _scatter("dots", across, up, breaking, "breaks a limit", "collapse")
    series += _scatter("crosses", across, up, gaps, "no answer", "collapse")
    series += _scatter("rings", across, up, np.array([point.provisional for point in points]), _BY_FORM, "faint")
    if x.present.size and y.present.size:
        series.append(Series("marks", x.present, y.present, "present design", "plain"))
    series.append(Series("line", across[[0, 0, -1, -1, 0]], up[[0, -1, -1, 0, 0]]))
    return XYChart(metric.label, x.axis, y.axis, tuple(series), picks=np.array([across, up]), tall=True)


def cloud(points: Sequence[Point], front: Sequence[int], marked: dict[str, Point], x_key: str, y_key: str) -> XYChart:
    """Two results of every design that was tried."""
    x, y = values_of(points, x_key), values_of(points, y_key)
    on_front, feasible = np.isin(np.arange(len(points)), front), np.array([point.feasible for point in points])
    series = [
        *_scatter("dots", x, y, ~on_front, "dominated", "faint"),
        *_scatter("crosses", x, y, on_front & ~feasible, "Pareto front, breaks a limit", "transitive"),
        *_scatter("rings", x, y, on_front & feasible, "Pareto front, feasible", ""),
    ]
    for (label, point), group in zip(marked.items(), ("plain", "intact"), strict=False):
        series.append(
            Series(
                "marks" if group == "plain" else "stars",
                values_of([point], x_key),
                values_of([point], y_key),
                label,
                group,
            )
        )
    across, up = METRICS[x_key].label, METRICS[y_key].label
    axes = Axis(across, METRICS[x_key].log), Axis(up, METRICS[y_key].log)
    return XYChart(f"{up} against {across}", *axes, tuple(series), picks=np.array([x, y]))


def _flags(points: Sequence[Point]) -> tuple[NDArray[np.bool_], NDArray[np.bool_]]:
    """Which points break a limit, and which have no answer. One that is still to come is neither."""
    gaps = [bool(point.reason) and not point.pending for point in points]
    return np.array([bool(point.broken) for point in points]), np.array(gaps)


def _scatter(style: Style, x: Array, y: Array, chosen: NDArray[np.bool_], label: str, group: str) -> list[Series]:
    return [Series(style, x[chosen], y[chosen], label, group)] if chosen.any() else []
