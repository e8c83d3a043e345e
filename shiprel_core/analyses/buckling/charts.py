"""The figures of a panel: its section, its usages, and its capacity under two stresses at a time."""

from collections.abc import Iterator

import numpy as np

from shiprel_core.analyses.buckling.assessment import Assessment
from shiprel_core.analyses.buckling.checks import MODES, SLENDERNESS, TITLES, utilisations
from shiprel_core.analyses.buckling.panels import Panels
from shiprel_core.arrays import Array, Flags
from shiprel_core.formatting import fixed, number
from shiprel_core.report.figures import Axis, Bar, BarChart, Series, Style, XYChart

_RAYS = 180  # in a whole turn
_STEPS, _HALVINGS = 24, 12  # along a ray
_LOOKS: dict[str, tuple[str, Style, str]] = {
    "plate": ("plate", "line", ""),
    "overall": ("overall", "dashed", "faint"),
    "stiffener_induced": ("stiffener-induced", "line", "collapse"),
    "plate_induced": ("plate-induced", "dashed", "transitive"),
}
_LONGEST_BAR = 3.0


def section_chart(panel: Panels) -> XYChart:
    """Return two spacings of the panel's section, to scale."""
    bar = panel.bar
    spacing, plate, height = float(bar.spacing), float(bar.plate_thickness), float(bar.web_height)
    web, flange = float(bar.web_thickness) / 2, float(bar.flange_width)
    boxes = [(-spacing, spacing, -plate, 0.0)]
    for at in (-spacing / 2, spacing / 2) if panel.is_stiffened else ():
        left = at - flange / 2 if bar.shape == "T" else at - web
        boxes += [
            (at - web, at + web, 0.0, height),
            (left, left + flange, height, height + float(bar.flange_thickness)),
        ]
    x = np.array([[left, right, right, left, left, np.nan] for left, right, _, _ in boxes]).ravel()
    y = np.array([[low, low, high, high, low, np.nan] for _, _, low, high in boxes]).ravel()
    series = (Series("area", x, y, strength=0.6), Series("line", x, y))
    return XYChart("The net section, to scale", Axis("mm"), Axis("mm"), series, square=True)


def usage_chart(found: Assessment) -> BarChart:
    """Return a bar for each check that depends on the load."""
    bars = []
    for key, usage in found.usage.items():
        if np.isnan(usage):
            bars.append(Bar(TITLES[key], None, "unchecked"))
        elif key not in SLENDERNESS or usage > 1:
            note = fixed(usage) + ", not met" * (usage > 1)
            bars.append(Bar(TITLES[key], min(usage, _LONGEST_BAR), note, "collapse" if usage > 1 else ""))
    return BarChart("Usage of each check", "Usage", tuple(bars), target=1.0)


def capacity(panel: Panels, upright: str, angles: Array, allowed: float) -> Array:
    """Return for each mode how far out along each ray it fails first, in MPa; NaN if it does not.

    The rays lie in the plane of the axial stress and the stress `upright`. All other loads stay as they are.
    """

    def has_failed(reach: Array) -> Flags:
        """`reach` has the modes down its first axis, or one entry there for all."""
        loaded = panel.changed({"stress_x": reach * np.cos(angles), upright: reach * np.sin(angles)})
        each = [found[min(mode, len(reach) - 1)] for mode, found in enumerate(utilisations(loaded))]
        return np.array(each) > allowed

    ladder = np.linspace(0, 2 * allowed * float(panel.bar.plate_yield), _STEPS + 1)
    failed = has_failed(ladder[None, :, None])
    first = failed.argmax(axis=1)
    inside, outside = ladder[np.maximum(first - 1, 0)], ladder[first]
    for _ in range(_HALVINGS):
        middle = (inside + outside) / 2
        is_outside = has_failed(middle)
        inside, outside = np.where(is_outside, inside, middle), np.where(is_outside, middle, outside)
    return np.where(failed.any(axis=1), (inside + outside) / 2, np.nan)


def interaction_charts(found: Assessment) -> Iterator[XYChart]:
    """Yield the capacity under axial and transverse stress, and under axial stress and shear."""
    panel, stresses = found.panel, found.panel.stresses
    pressure = f"a pressure of {number(float(panel['pressure']))} kPa"
    # The rays pass just beside the axes, where the rule changes from one equation to another.
    quarter = np.linspace(1e-6, np.pi / 2 - 1e-6, _RAYS // 4)
    turn = np.concatenate([quarter + index * np.pi / 2 for index in range(4)] + [quarter[:1]])
    held = f"a shear stress of {number(abs(float(stresses.shear)))} MPa and {pressure}"
    yield _interaction(found, "stress_y", turn, float(stresses.y), Axis("Transverse stress σy, MPa"), held)
    held = f"a transverse stress of {number(float(stresses.y))} MPa and {pressure}"
    half = turn[: 2 * len(quarter)]
    yield _interaction(found, "shear", half, abs(float(stresses.shear)), Axis("Shear stress τ, MPa"), held)


def _interaction(found: Assessment, upright: str, angles: Array, load: float, axis: Axis, held: str) -> XYChart:
    reaches, along = capacity(found.panel, upright, angles, found.inputs.allowed), float(found.panel.stresses.x)
    least, directions = np.fmin.reduce(reaches), (np.cos(angles), np.sin(angles))
    safe = [least * each for each in directions]
    series = [] if found.unanswered else [Series("area", safe[0], safe[1], "no mode is reached", "intact", 0.14)]
    for key, reach in zip(MODES, reaches, strict=True):
        if np.nanmax(reach, initial=0) > 0:
            label, style, group = _LOOKS[key]
            series.append(Series(style, reach * directions[0], reach * directions[1], label, group))
    series.append(Series("marks", np.array([along]), np.array([load]), "the load", "plain"))
    limits = [_limits(values, own) for values, own in zip(safe, (along, load), strict=True)]
    caption = f"Capacity in buckling, with {held}"
    if not np.all(least > 0):
        caption += ". These alone reach it"
    x = Axis("Axial stress σx, MPa; compression is positive", limits=limits[0])
    return XYChart(caption, x, Axis(axis.label, limits=limits[1]), tuple(series), tall=True)


def _limits(safe: Array, load: float) -> tuple[float, float]:
    """Return the range that holds the load and the safe region. Of tension it shows little, unless the load is one."""
    high = max(float(np.nanmax(safe, initial=0)), load)
    low = min(max(float(np.nanmin(safe, initial=0)), -0.4 * high if load >= 0 else -np.inf), load)
    room = 0.12 * (high - low) or 100.0
    return low - room * (low < 0), high + room
