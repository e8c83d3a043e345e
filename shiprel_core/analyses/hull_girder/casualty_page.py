"""The casualty on screen and on paper: its inputs, and the one page that says what sea it can bear."""

import math
from collections.abc import Iterator

import numpy as np

from shiprel_core.analyses.hull_girder import charts
from shiprel_core.analyses.hull_girder.casualty import KnownCasualty, typing_doubts
from shiprel_core.analyses.hull_girder.curve_range import curve_warnings
from shiprel_core.analyses.hull_girder.inputs import HullGirder
from shiprel_core.analyses.hull_girder.sea_limits import (
    HEADINGS,
    HIGHEST_SEA,
    LONGEST_STAY,
    PERIODS,
    SHORTEST_STAY,
    HeadingLimits,
    SeaLimits,
)
from shiprel_core.analyses.hull_girder.wave_sources import beside_rule_blocks
from shiprel_core.formatting import exact, fixed, listed, number, probability
from shiprel_core.mechanics.waves.response import ClosedForm
from shiprel_core.report.blocks import Block, Column, Paragraph, Report, Table, Working
from shiprel_core.report.figures import Axis, Series, XYChart
from shiprel_core.report.inputs import input_rows, input_table

_SEAS = {180: "head", 150: "bow", 120: "bow", 90: "beam", 60: "quartering", 30: "quartering", 0: "following"}


def input_blocks(inputs: HullGirder, casualty: KnownCasualty) -> Iterator[Block]:
    """Yield the known casualty and the waves that it meets."""
    known = inputs.casualty
    rows = input_rows(known, ("accident", *known.used)) + input_rows(known.sailing, known.sailing.sailing_keys)
    by_curves = () if inputs.casualty_on_section else ("curves", "rotating")
    yield input_table("The casualty", rows + input_rows(inputs.damage_simulation, by_curves))
    yield Paragraph(_damage_text(inputs, casualty))
    yield Paragraph("The wave moment is the greatest in this sea state, by the RAO of the first loading condition.")
    yield Working(casualty.waves.extreme.steps)
    yield from beside_rule_blocks(casualty.beside_rule)
    yield charts.sketch("The damage", inputs, known.damage)


def page_report(inputs: HullGirder, casualty: KnownCasualty) -> Report:
    """Return the page by itself, with no cover."""
    return Report(f"Limits of the sea: {inputs.name}", tuple(page_blocks(inputs, casualty)))


def page_blocks(inputs: HullGirder, casualty: KnownCasualty) -> Iterator[Block]:
    """Yield the greatest seas that keep the target, with what they rest on."""
    limits = casualty.limits
    yield Paragraph(_answer(inputs, limits), warning=not limits.heights.any())
    yield Paragraph(f"{_damage_text(inputs, casualty)} {_present_sea(inputs, casualty)}")
    if cautions := " ".join(_cautions(inputs, casualty)):
        yield Paragraph(cautions, warning=True)
    if limits.heights.any():
        yield limit_table(inputs, limits)
    yield Paragraph(_assumed(inputs, casualty))
    if limits.heights.any():
        yield limit_chart(inputs, limits)


def _floored(height: float) -> str:
    """A limit is rounded down, which is to the safe side."""
    return fixed(math.floor(10 * height + 1e-9) / 10, 1)


def _answer(inputs: HullGirder, limits: SeaLimits) -> str:
    target, hours = f"β ≥ {exact(inputs.target_beta)}", inputs.casualty.hours
    if not limits.headings:
        return f"The limits of the sea are not known. {limits.reason}"
    if not limits.heights.any():
        return f"NO SEA STATE IS SAFE. Even in still water the damaged hull misses {target}."
    own = limits.heights[:, limits.hours.index(hours)]
    where = "on any heading" if len(own) == len(HEADINGS) else "on the headings that the RAO covers"
    if np.isinf(own).all():
        return f"For {exact(hours)} h the hull keeps {target} in every sea state up to {HIGHEST_SEA:g} m, {where}."
    worst = limits.headings[int(own.argmin())]
    period = worst.periods[limits.hours.index(hours)]
    return (
        f"For {exact(hours)} h the hull keeps {target} up to a significant wave height of {_floored(own.min())} m, "
        f"{where}. The worst sea comes from {worst.heading:g}°, with a period Tz of {period:g} s."
    )


def _damage_text(inputs: HullGirder, casualty: KnownCasualty) -> str:
    known, governing, flooded = inputs.casualty, casualty.bendings[0], casualty.flooded
    if known.accident == "collision":
        text = f"Collision from {known.low:g} to {known.high:g} m above the baseline, {known.penetration:g} m deep."
    else:
        text = f"Grounding {known.width:g} m wide and {known.height:g} m high, {known.centre:g} m off the centreline."
    if flooded:
        text += (
            f' Open to the sea in "{flooded.condition}": {listed(known.opened or ())}. The ship floats at '
            f"{fixed(flooded.aft)} m aft and {fixed(flooded.fore)} m forward"
        )
        heel = flooded.heel or 0.0
        side = "starboard" if heel > 0 else "port"
        text += f", with {abs(heel):.1f}° of heel to {side}." if abs(heel) >= 0.05 else ", upright."
    source = "Smith's method" if inputs.casualty_on_section else "the published curves"
    case = casualty.weakest
    return (
        f"{text} By {source} it loses {100 * governing.loss:.1f} % in {governing.sense}, which leaves "
        f'{number(case.strength * (1 - governing.loss))} MNm ("{case.condition}") against a still-water moment of '
        f"{number(governing.moment)} MNm."
    )


def _present_sea(inputs: HullGirder, casualty: KnownCasualty) -> str:
    known, case = inputs.casualty, casualty.weakest
    headings = known.sailing.headings
    course = listed([f"{each:g}°" for each in headings], 4) if headings else "all headings in turn"
    word = "not known" if case.beta is None else "met" if case.beta >= inputs.target_beta else "NOT MET"
    return (
        f"In the sea given ({known.wave_height:g} m, Tz {known.wave_period:g} s, {known.hours:g} h, {course}) "
        f"β is {fixed(case.beta)} and Pf {probability(case.pf)}: the target is {word}."
    )


def _cautions(inputs: HullGirder, casualty: KnownCasualty) -> Iterator[str]:
    if inputs.waves.rao is None:
        found = casualty.beside_rule
        if found is not None and found.shortfall > 0:
            yield (
                f"The RAO is a closed-form estimate, {number(100 * found.shortfall, 2)} % below the rule moment. "
                f"At the rule's level the heights would be about {1 - found.shortfall:.2f} of those shown, and "
                f"every sea would mean up to {_floored(HIGHEST_SEA * (1 - found.shortfall))} m."
            )
        else:
            yield "The RAO is a closed-form estimate from the main dimensions."
    yield from casualty.waves.cautions
    yield from (each.message for each in typing_doubts(inputs))
    yield from (each.message for each in (casualty.flooded.doubts(inputs) if casualty.flooded else ()))
    if not inputs.casualty_on_section:
        yield from (each.message for each in curve_warnings(inputs, drawn=False))


def _assumed(inputs: HullGirder, casualty: KnownCasualty) -> str:
    sailing, senses = inputs.casualty.sailing, [each.sense for each in casualty.bendings]
    spectrum = f"JONSWAP {sailing.gamma:g}" if sailing.spectrum == "jonswap" else "Pierson-Moskowitz"
    spreading = f"a cosine spreading of power {sailing.spreading:g}" if sailing.spreading else "long crests"
    checked = "Sagging and hogging are both checked" if senses[1:] else f"Only {senses[0]} is checked"
    draught = f" at a draught of {casualty.response.draught:.1f} m" if isinstance(casualty.response, ClosedForm) else ""
    return (
        f"Assumed: the worst period from {PERIODS[0]:g} to {PERIODS[-1]:g} s at which a sea can be so high; a steady "
        f"sea of {spectrum} with {spreading}; {sailing.speed:g} knots; the RAO of the intact ship{draught}; "
        "damage that lies amidships and does not grow; a still-water moment with a COV of "
        f"{inputs.casualty.moment_cov:g}. The target "
        f"holds for the whole stay, by {'simulation' if inputs.simulate else 'FORM alone'}. {checked}. "
        "Not checked: stability, roll, shear, torsion, slamming, and horizontal bending by waves, so a high limit in "
        "beam seas is no advice to lie beam-on."
    )


def _cell(height: float, period: float) -> str:
    return "none" if height == 0 else "any" if np.isinf(height) else f"{_floored(height)} ({period:g})"


def _stay(limits: HeadingLimits) -> str:
    if limits.stay == 0 or np.isinf(limits.stay):
        return f"over {LONGEST_STAY:g}" if limits.stay else f"under {SHORTEST_STAY:g}"
    return _floored(limits.stay) if limits.stay < 10 else str(math.floor(limits.stay))


def limit_table(inputs: HullGirder, limits: SeaLimits) -> Table:
    """Return the greatest height by heading and duration, and the longest stay in the height given."""
    shown = [each for each in limits.headings if each.heading in _SEAS or len(limits.headings) <= len(_SEAS)]
    rows = tuple(
        (f"{each.heading:g}° {_SEAS.get(int(each.heading), '')}", *map(_cell, each.heights, each.periods), _stay(each))
        for each in shown
    )
    columns = (
        Column("Sea from", help="On either side of the ship. 180° is head sea."),
        *(Column(f"{hours:g} h", True) for hours in limits.hours),
        Column(f"h in {inputs.casualty.wave_height:g} m", True, "The longest stay, at the worst period."),
    )
    every = f'; "any" is up to {HIGHEST_SEA:g} m' if np.isinf(limits.heights).any() else ""
    return Table(columns, rows, f"Greatest significant wave height in m (worst Tz in s), and longest stay{every}")


def limit_chart(inputs: HullGirder, limits: SeaLimits) -> XYChart:
    """Return the limits round the ship, whose bow points up. A height's distance from the middle is its size."""
    known, heights = inputs.casualty, np.minimum(limits.heights, HIGHEST_SEA)
    edge = min(2 * math.ceil(max(heights.max(), known.wave_height or 0) / 2), HIGHEST_SEA)
    circle, series = np.radians(np.arange(0, 361, 5)), []
    for radius in np.arange(2, edge + 0.1, 2):
        series.append(Series("area", radius * np.sin(circle), radius * np.cos(circle), "", "faint", 0.05))
    bow = 0.1 * edge
    series.append(
        Series(
            "line", bow * np.array([0, 0.3, 0.3, -0.3, -0.3, 0]), bow * np.array([1, 0.5, -1, -1, 0.5, 1]), "", "plain"
        )
    )
    covered = [each.heading for each in limits.headings]
    angles = np.radians([*HEADINGS, *(-each for each in reversed(HEADINGS))])
    groups = {limits.hours[0]: "intact", limits.hours[-1]: "transitive", known.hours: ""}
    for hours, group in sorted(groups.items()):
        column = heights[:, limits.hours.index(hours)]
        side = [column[covered.index(each)] if each in covered else np.nan for each in HEADINGS]
        radii = np.array([*side, *reversed(side)])
        x, y = radii * np.sin(angles), -radii * np.cos(angles)
        series.append(Series("line" if len(covered) == len(HEADINGS) else "marks", x, y, f"{hours:g} h", group))
    given = known.wave_height or 0.0
    series.append(Series("dashed", given * np.sin(circle), given * np.cos(circle), f"{given:g} m given", "collapse"))
    ticks = tuple((float(each), f"{abs(each):g}") for each in range(-16, 17, 4 if edge > 8 else 2) if abs(each) <= edge)
    reach = (-1.05 * edge, 1.05 * edge)
    return XYChart(
        "Greatest significant wave height by the direction of the sea; the bow points up",
        Axis("Beam seas, m", limits=reach, ticks=ticks),
        Axis("Following and head seas, m", limits=reach, ticks=ticks),
        tuple(series),
        square=True,
    )
