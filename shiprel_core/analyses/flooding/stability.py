"""Heel and stability in a flooding analysis: what is said of them, the heeled section, and the GZ curve."""

import math
from collections.abc import Iterator

import numpy as np
import shapely

from shiprel_core.arrays import Array
from shiprel_core.formatting import fixed, listed
from shiprel_core.mechanics.damage.flood_cases import FloodCase
from shiprel_core.mechanics.flotation.equilibrium import GREATEST_HEEL
from shiprel_core.mechanics.flotation.hull import Afloat, Hull
from shiprel_core.report.figures import Axis, Series, Style, XYChart
from shiprel_core.report.outlines import joined

_NO_APPROVAL = "This is no statutory stability approval: no opening, wind or criterion is considered."
_WALL_SIDED = (
    "This hull form has vertical sides, so its waterplane is finer than a real ship's and its GM is likely too low. "
    "Give offsets or a mesh."
)
_GZ_STEP = 2.5  # degrees
_LEAST_HEEL = 0.05  # degrees; less is called upright
_NAMED = 3
_STYLES: dict[str, Style] = {"intact": "dashed", "flooded": "line"}


def why_upright(hull: Hull) -> str:
    """Return a sentence on why a ship without heights is held upright."""
    names = [f'"{name}"' for name in hull.loaded.condition.without_height]
    if 0 < len(names) < sum(1 for each in hull.loaded.condition.weights if each.mass):
        some = listed(names if len(names) <= _NAMED else [*names[:_NAMED], f"{len(names) - _NAMED} more"])
        return f"The ship is floated upright, since no VCG is given for {some}."
    return "The ship is floated upright, since its weights have no heights (VCG)."


def caveats(hull: Hull) -> str:
    """Return what a reader of heel, GM and GZ must know."""
    is_box = hull.strips.fullness.min() > 1 - 1e-6
    return f"{_NO_APPROVAL} {_WALL_SIDED}" if hull.form.form in ("generated", "areas") and not is_box else _NO_APPROVAL


def lolls(state: Afloat) -> bool:
    """Whether the ship heels because it is unstable upright."""
    return state.gm is not None and state.gm < 0


def heel_text(state: Afloat) -> str:
    """Return what a ship with heights does, such as "heels 6.9° to starboard"."""
    if abs(state.heel) < _LEAST_HEEL:
        return "is upright"
    side = "starboard" if state.heel > 0 else "port"
    return f"{'lolls' if lolls(state) else 'heels'} {fixed(abs(state.heel), 1)}° to {side}"


def fate_text(state: Afloat | str) -> str:
    """Return what becomes of a ship, to follow the words "the ship"."""
    if isinstance(state, str):
        return state
    deck = " with its deck under water" * state.deck_under
    return f"floats{deck}" if state.gm is None else f"{heel_text(state)}{deck}, GM {fixed(state.gm)} m"


def _rings(shapes: list[shapely.Geometry]) -> tuple[Array, Array]:
    return joined(shapely.get_coordinates(ring).T for ring in shapely.get_rings(shapely.get_parts(shapes)))


def section_chart(hull: Hull, intact: Afloat, case: FloodCase) -> XYChart:
    """Return the section in the middle of the open tank nearest to amidships, with the waterlines."""
    middle = hull.form.length / 2
    centres = sorted((hull.named[name].aft + hull.named[name].fore) / 2 for name in case.tanks)
    strip = int(np.abs(hull.strips.middle - min(centres, key=lambda x: abs(x - middle), default=middle)).argmin())
    x, rooms = hull.strips.middle[strip], {name: room.section(strip) for name, room in hull.rooms.items()}
    series = [Series("line", *_rings(list(rooms.values())), "", "faint")]
    flooded = shapely.get_parts([shape for name, shape in rooms.items() if name in case.tanks])
    for index, shape in enumerate(each for each in flooded if each.area):
        series.append(Series("area", *_rings([shape]), "" if index else "open", "collapse", 0.25))
    series.append(Series("line", *_rings([hull.strips.shapes[hull.strips.kinds[strip]]])))
    y = hull.form.breadth * np.array([-0.6, 0.6])
    for state, name, group in ((intact, "intact", ""), (case.state, "flooded", "collapse")):
        if isinstance(state, Afloat):
            heel, draught = math.radians(state.heel), state.aft + (state.fore - state.aft) * x / hull.form.length
            series.append(Series(_STYLES[name], y * math.cos(heel), draught + y * math.sin(heel), name, group))
    caption = f"Section at {x:.1f} m, seen from aft, and waterlines"
    return XYChart(caption, Axis("To starboard, m"), Axis("Height, m"), tuple(series), square=True)


def lever_charts(hull: Hull, case: FloodCase) -> Iterator[XYChart]:
    """Yield the GZ curve, intact and in one case, to the side on which that case lies, if the weights have heights."""
    if not hull.has_heights:
        return
    heels = np.arange(0, round(math.degrees(GREATEST_HEEL)) + _GZ_STEP / 2, _GZ_STEP)
    side = -1 if hull.righting_levers(case.tanks, np.zeros(1))[0] > 1e-5 else 1
    series = [Series("line", heels[[0, -1]], np.zeros(2), "", "faint")]
    for tanks, name, group in ((frozenset[str](), "intact", ""), (case.tanks, "flooded", "collapse")):
        if np.isfinite(levers := side * hull.righting_levers(tanks, side * heels)).any():
            series.append(Series(_STYLES[name], heels, levers, name, group))
    across = Axis(f"Heel to {'starboard' if side > 0 else 'port'}, °")
    yield XYChart("Righting lever, free to trim", across, Axis("GZ, m"), tuple(series))
