"""The map of a section's panels, the schematic of its levels, and its levels under overload."""

import math
from bisect import bisect_right
from collections.abc import Collection, Sequence

import numpy as np

from shiprel_core.analyses.section_levels.levels import SectionSystem
from shiprel_core.analyses.section_levels.overload import Overload
from shiprel_core.analyses.section_levels.strength import Damaged
from shiprel_core.formatting import fixed
from shiprel_core.mechanics.strength.panels import Panels
from shiprel_core.report.figures import Axis, Band, MapMember, MemberMap, PanelLevelsFigure, Series, XYChart

_FALLS = (0.02, 0.05, 0.15, 0.5)
_BANDS = (
    Band("under 0.02", 0),
    Band("0.02 to 0.05", 1),
    Band("0.05 to 0.15", 2),
    Band("0.15 to 0.5", 3),
    Band("0.5 and over", 4),
    Band("chosen as lost", "idle", fail=True),
)
_CHOSEN = 5  # its place in the legend
_MOST_NAMED = 3


def fall_of(damaged: Damaged, intact: Damaged) -> float:
    """Return by how much a loss lowers β. An infinite one that stays so has not fallen."""
    return 0.0 if damaged.beta == intact.beta else intact.beta - damaged.beta


def outlines(panels: Panels) -> tuple[tuple[complex, ...], ...]:
    """Return the points along each panel."""
    runs = (panels.elements.section.runs[each.run] for each in panels.each)
    pieces = (run.pieces(0.0, run.width) for run in runs)
    return tuple((own[0].start, *(piece.end for piece in own)) for own in pieces)


def panel_map(panels: Panels, intact: Damaged, singles: Sequence[Damaged], chosen: Collection[int]) -> MemberMap:
    """Return the section with each panel in the band of what its loss alone costs, and the chosen ones crossed out."""
    members = []
    for index, (panel, points, single) in enumerate(zip(panels.each, outlines(panels), singles, strict=True)):
        band = _CHOSEN if index in chosen else bisect_right(_FALLS, fall_of(single, intact))
        # With no normal, the cross of a lost panel stands on the panel itself.
        members.append(MapMember(panel.name, True, points, panel.middle, 0j, band, f"β {fixed(single.beta)}"))
    twins = panels.twins or range(len(members))
    standing = [index for index in range(len(members)) if index not in chosen]
    one_side = [index for index in standing if index <= twins[index] or twins[index] in chosen]
    named = sorted(one_side, key=lambda index: singles[index].beta)[:_MOST_NAMED]
    caption = "How far β falls if a panel alone is lost. Starboard is to the right."
    return MemberMap(caption, "Fall of β if lost", _BANDS, tuple(members), tuple(named))


def levels_figure(system: SectionSystem) -> PanelLevelsFigure:
    """Return the schematic. Beside each small section stand its strength and its β as it is."""
    strength = system.strength
    ratios = np.min([system.moments[sense] / whole for sense, whole in strength.intact], axis=0).tolist()
    betas = strength.demand.beta(system.moments).tolist()
    return PanelLevelsFigure(
        "Functional levels and states",
        system,
        outlines(strength.panels),
        [each.title for each in system.configurations],
        [each.lost for each in system.configurations],
        [(f"Mu {fixed(100 * ratio, 1)} %", f"β {fixed(beta)}") for ratio, beta in zip(ratios, betas, strict=True)],
    )


def overload_chart(overloads: Sequence[Overload]) -> XYChart:
    """Return the curves of moment against curvature, marked where each level begins."""
    series = []
    for each in overloads:
        curve = each.curve
        shown = slice(math.ceil(1.5 * curve.peak) + 1)
        x, y = np.append(0, 1000 * curve.curvatures[shown]), np.append(0, curve.moments[shown])
        series.append(Series("line" if each.sense == "sagging" else "dashed", x, y, each.sense))
    begins = np.array([(1000 * level.curvature, level.moment) for each in overloads for level in each.levels[1:]])
    if begins.size:
        series.append(Series("dots", begins[:, 0], begins[:, 1], "a level begins", "transitive"))
    peaks = np.array([(1000 * each.curve.curvatures[each.curve.peak], each.curve.ultimate) for each in overloads])
    series.append(Series("crosses", peaks[:, 0], peaks[:, 1], "collapse", "collapse"))
    return XYChart("The levels on the collapse curve", Axis("Curvature, 1/km"), Axis("Moment, MNm"), tuple(series))
