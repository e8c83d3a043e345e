"""Warnings about a panel's inputs that are allowed but doubtful."""

from collections.abc import Iterator

import numpy as np

from shiprel_core.analyses.panel.cases import PanelModel
from shiprel_core.analyses.panel.inputs import Panel
from shiprel_core.analyses.panel.members import MODE_NAMES
from shiprel_core.errors import Notice
from shiprel_core.formatting import listed, number
from shiprel_core.rules.ur_s11 import LEAST_BLOCK_COEFFICIENT, RULE_LENGTHS
from shiprel_core.rules.ur_s35.caution import HIGH_PRESSURE, SLENDER_PLATE, is_high_pressure, is_slender_plate
from shiprel_core.rules.ur_s35.plate import Stresses
from shiprel_core.schema.fields import Record, spec_at

_CAMBER = 0.08  # of the depth, by which a deck may rise above its edge
_LEAST_PLAUSIBLE_STRESS = 10.0  # MPa at the deck
_LEAST_PLAUSIBLE_SHARE = 0.005  # of the wave moment, for a still-water moment that is not zero


def input_warnings(model: PanelModel) -> Iterator[Notice]:
    """Yield the doubts about the hull, the loads, the members and the overrides."""
    yield from _hull_warnings(model.panel)
    yield from _load_warnings(model)
    yield from _member_warnings(model.panel)
    yield from _override_warnings(model.panel)
    if model.panel.by_s35:
        yield from _idle_warnings(model.panel)
        yield from _s35_cautions(model)


def _idle_warnings(panel: Panel) -> Iterator[Notice]:
    for table, key in panel.idle_settings():
        record: Record = getattr(panel, table)
        if getattr(record, key) != type(record).model_fields[key].default:
            label = spec_at(Panel, (table, key)).label
            yield Notice(f'"{label}" is changed, but only the formulas of 2003 read it.', (table, key))


def _s35_cautions(model: PanelModel) -> Iterator[Notice]:
    """Yield where the formulas are known to be unsafe, or were never tried."""
    found: dict[str, list[str]] = {}
    for index, member in enumerate(model.panel.members):
        if not member.is_plate:
            continue
        met, width = model.load_cases(index).columns, min(member.size("width"), 1000 * model.panel.span)
        plating = width, member.size("thickness") - member.deduction, member.yield_stress
        pressure, stress = met["p_s"] + met.get("p_w", 0.0), Stresses(met["sigma_s"] + met["sigma_w"])
        if np.any(is_high_pressure(pressure, *plating, stress)):
            found.setdefault(HIGH_PRESSURE.sentence, []).append(member.name)
        if is_slender_plate(*plating, model.panel.youngs_modulus):
            found.setdefault(SLENDER_PLATE.sentence, []).append(member.name)
    for sentence, names in found.items():
        yield Notice(f"{listed(names, 3)}: {sentence}", ("rules",))


def _override_warnings(panel: Panel) -> Iterator[Notice]:
    if panel.loads.known_stress is not None:
        message = "The hull-girder stress is overridden, so it does not follow the hull and its moments."
        yield Notice(message, ("loads", "known_stress"))
    for index, member in enumerate(panel.members):
        if known := [mode for mode in panel.active_modes(member) if member.known(mode) is not None]:
            names = ", ".join(MODE_NAMES[mode] for mode in known)
            message = f"{member.name} has known values for {names}, which do not follow its scantlings."
            yield Notice(message, ("members", index, f"known_{known[0]}"))


def _hull_warnings(panel: Panel) -> Iterator[Notice]:
    hull, (shortest, longest) = panel.hull, RULE_LENGTHS
    if panel.elevation > (1 + _CAMBER) * hull.depth:
        yield Notice(f"The panel lies at {panel.elevation:g} m, above the deck at {hull.depth:g} m.", ("height",))
    if panel.loads.wave_sagging is not None and panel.loads.wave_hogging is not None:
        return
    if not shortest <= hull.length <= longest:
        yield Notice(
            f"The rule wave moments hold from {shortest} to {longest} m and are extrapolated to "
            f"{hull.length:g} m. Enter the wave moments under Loads.",
            ("loads", "wave_sagging"),
        )
    if hull.block_coefficient < LEAST_BLOCK_COEFFICIENT.value:
        yield Notice(
            f"The block coefficient is {hull.block_coefficient:g}; the rule wave moments take "
            f"{LEAST_BLOCK_COEFFICIENT.value}.",
            ("hull", "block_coefficient"),
        )


def _load_warnings(model: PanelModel) -> Iterator[Notice]:
    panel, greater = model.panel, model.loads.greater
    weakest = min(member.yield_stress for member in panel.members if member.type != "support")
    advice = "Check that the moments are in kNm and the section modulus in m³."
    if greater.stress > weakest:
        message = f"The {greater.sense} stress, {number(greater.stress)} MPa, is above yield, {weakest} MPa."
        yield Notice(f"{message} {advice}", ("hull", "deck_modulus"))
    elif greater.stress / model.loads.ratio < _LEAST_PLAUSIBLE_STRESS:
        message = f"The hull-girder stress at the panel is only {number(greater.stress, 2)} MPa."
        yield Notice(f"{message} {advice}", ("hull", "deck_modulus"))
    for bending in (model.loads.sagging, model.loads.hogging):
        moments = {"still_water": bending.still_water, "wave": bending.wave}
        small, large = sorted(moments, key=moments.__getitem__)
        if 0 < moments[small] < _LEAST_PLAUSIBLE_SHARE * moments[large]:
            yield Notice(
                f"In {bending.sense} the still-water moment is {number(bending.still_water)} kNm and the wave "
                f"moment {number(bending.wave)} kNm. Check that neither is in MNm.",
                ("loads", f"{small}_{bending.sense}"),
            )


def _member_warnings(panel: Panel) -> Iterator[Notice]:
    found: dict[tuple[str, str], list[int]] = {}
    for index, member in enumerate(panel.members):
        modes = panel.active_modes(member)
        doubts = {
            ("corrosion_addition", "corrosion counts twice in bending, as a deduction and as the rule addition"): (
                "bending" in modes and member.deduction and member.corrosion_addition
            ),
            ("redundant", "marked redundant but with no mode switched on, and so never lost"): (
                member.redundant and not modes
            ),
            ("type", "the web formula is for flanged webs; a flat bar's own buckling is covered by tripping"): (
                member.type == "flat" and "web" in modes and "tripping" not in modes and not panel.by_s35
            ),
        }
        for doubt in (doubt for doubt, applies in doubts.items() if applies):
            found.setdefault(doubt, []).append(index)
    for (key, message), indices in found.items():
        names = listed([panel.members[index].name for index in indices])
        yield Notice(f"{names}: {message}.", ("members", indices[0], key))
