"""A hull form's body plan, and its hydrostatics as tables and curves."""

from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from shiprel_core.formatting import fixed, number
from shiprel_core.mechanics.flotation.hydrostatics import SEA_WATER, Hydrostatics, hydrostatics
from shiprel_core.report.blocks import Block, Column, Paragraph, Table
from shiprel_core.report.figures import Axis, Series, XYChart
from shiprel_core.report.outlines import joined
from shiprel_core.ship.hull_form import HullForm, areas_of
from shiprel_core.ship.hull_outlines import mirrored

_STATIONS, _ROWS, _CURVE_POINTS = 20, 8, 32
# By its key in JSON, each figure's name, its short title and its decimals.
_FIGURES = {
    "draught_m": ("Draught, m", "T, m", 2),
    "volume_m3": ("Volume, m³", "Volume, m³", 0),
    "displacement_t": ("Displacement, t", "Δ, t", 0),
    "lcb_m": ("LCB, from x = 0, m", "LCB, m", 2),
    "tcb_m": ("TCB, to starboard, m", "", 2),
    "kb_m": ("KB, m", "KB, m", 2),
    "waterplane_area_m2": ("Waterplane area, m²", "Aw, m²", 0),
    "lcf_m": ("LCF, from x = 0, m", "LCF, m", 2),
    "tonnes_per_cm": ("Immersion, t/cm", "", 2),
    "bm_transverse_m": ("BM, transverse, m", "", 2),
    "km_transverse_m": ("KM, transverse, m", "KMt, m", 2),
    "bm_longitudinal_m": ("BM, longitudinal, m", "", 1),
    "km_longitudinal_m": ("KM, longitudinal, m", "KMl, m", 1),
    "wetted_length_m": ("Wetted length, m", "", 2),
    "wetted_breadth_m": ("Wetted breadth, m", "", 2),
    "block_coefficient": ("Block coefficient", "Cb", 3),
    "prismatic_coefficient": ("Prismatic coefficient", "", 3),
    "midship_coefficient": ("Midship coefficient", "", 3),
    "waterplane_coefficient": ("Waterplane coefficient", "Cw", 3),
}


def figures_table(found: Hydrostatics, density: float = SEA_WATER) -> Table:
    """Return every figure at one draught."""
    rows = tuple(
        (_FIGURES[key][0], number(None if value is None else round(value, 9), 5 if key != "tcb_m" else 2))
        for key, value in found.figures(density).items()
    )
    return Table((Column("Figure"), Column("Value", True)), rows, f"Hydrostatics in water of {density:g} t/m³")


def body_plan(form: HullForm) -> XYChart:
    """Return evenly spaced sections, the fore body on the right. An unsymmetric hull has them whole."""
    aft, fore = form.ends
    x = aft + (fore - aft) * np.r_[0.005, np.arange(1, _STATIONS) / _STATIONS, 0.995]
    sections = form.sections(x)
    lopsided = sum(shapely.symmetric_difference(each, mirrored(each)).area for each in sections)
    whole = lopsided > 0.01 * sum(each.area for each in sections)
    series = []
    for label, group, side in (("aft body", "plain", -1), ("fore body", "", 1)):
        own = [each for each, at in zip(sections, x, strict=True) if side * (at - (aft + fore) / 2) > -1e-6]
        halves = own if whole else [areas_of(each & shapely.box(0, -1e3, side * 1e3, 1e3)) for each in own]
        rings = shapely.get_rings(shapely.get_parts(halves))
        lines = joined(shapely.get_coordinates(each).T for each in rings)
        series.append(Series("line", *lines, label, group) if whole else Series("line", *lines, "", "plain"))
    waterline = np.array([-0.55, 0.55]) * form.breadth, np.full(2, form.draught)
    series.append(Series("dashed", *waterline, f"{number(form.draught)} m", "transitive"))
    across = Axis("y, m" if whole else "y, m: aft body left, fore body right")
    return XYChart("Body plan", across, Axis("z, m"), tuple(series), square=True)


def profile(form: HullForm) -> XYChart:
    """Return the outlines of a mesh seen from starboard, with the bow on the right."""
    _, low, _, high = np.repeat(shapely.bounds([each.shape for each in form.outlines]), 2, axis=0).T
    x = np.repeat(form.breaks, 2)[1:-1]
    side = Series("line", np.r_[x, x[::-1], x[0]], np.r_[low, high[::-1], low[0]], "", "plain")
    waterline = Series("dashed", np.array(form.ends), np.full(2, form.draught), "", "transitive")
    return XYChart("Profile: the bow belongs on the right", Axis("x, m"), Axis("z, m"), (side, waterline), square=True)


def _table(rows: Sequence[Hydrostatics]) -> Table:
    shown = {key: each for key, each in _FIGURES.items() if each[1]}
    columns = tuple(Column(title, True, name) for name, title, _ in shown.values())
    small = rows[-1].volume < 1000
    cells = (
        tuple(fixed(figures[key], decimals or 2 * small) for key, (_, _, decimals) in shown.items())
        for figures in (each.figures() for each in rows)
    )
    return Table(columns, tuple(cells), f"Hydrostatics, upright on an even keel in water of {SEA_WATER:g} t/m³")


def _curves(rows: Sequence[Hydrostatics], depth: float) -> Iterator[XYChart]:
    figures, draught = [each.figures() for each in rows], Axis("Draught, m")

    def curve(key: str, label: str, group: str = "") -> Series:
        values = np.array([each[key] for each in figures], dtype=float)
        return Series("line", values, np.array([each.draught for each in rows]), label, group)

    yield XYChart("Displacement", Axis("Displacement, t"), draught, (curve("displacement_t", ""),))
    heights = curve("kb_m", "KB"), curve("km_transverse_m", "KM, transverse", "transitive")
    farthest = max(depth, 2.5 * float(heights[1].x.min()))  # KM grows without end as the draught vanishes
    farthest = min(farthest, 1.05 * float(heights[1].x.max()))
    yield XYChart("KB and KM", Axis("Above the baseline, m", limits=(0, farthest)), draught, heights)
    centres = curve("lcb_m", "LCB"), curve("lcf_m", "LCF", "transitive")
    both = np.r_[centres[0].x, centres[1].x]
    along = Axis("From the aft perpendicular, m", limits=(both.min() - 1, both.max() + 1))
    yield XYChart("LCB and LCF", along, draught, centres)


def hull_blocks(form: HullForm) -> Iterator[Block]:
    """Yield the body plan, the table and the curves of a hull form that is free of faults."""
    tabled = {form.draught, *np.round(np.linspace(0, form.depth, _ROWS + 1)[1:-1], 2).tolist(), form.depth}
    drawn = np.linspace(0, form.depth, _CURVE_POINTS + 1)[_CURVE_POINTS // _ROWS :]
    found = hydrostatics(form, sorted(tabled | set(drawn.tolist())))
    if not any(each.draught in tabled for each in found):
        yield Paragraph("The hull has no volume below its depth.", warning=True)
        return
    yield body_plan(form)
    if form.form in ("generated", "areas"):
        yield Paragraph("This hull form has vertical sides, so KB and KM only approach those of the real hull.")
    yield _table([each for each in found if each.draught in tabled])
    yield from _curves(found, form.depth)
