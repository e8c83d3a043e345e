"""Warnings about a panel's inputs that are allowed but doubtful."""

from collections.abc import Iterator

from shiprel_core.analyses.panel.cases import PanelModel
from shiprel_core.analyses.panel.inputs import Panel
from shiprel_core.analyses.panel.members import MODE_NAMES
from shiprel_core.errors import Notice
from shiprel_core.formatting import listed, number
from shiprel_core.rules.ur_s11 import LEAST_BLOCK_COEFFICIENT, RULE_LENGTHS

_CAMBER = 0.08  # of the depth, by which a deck may rise above its edge
_LEAST_PLAUSIBLE_STRESS = 10.0  # MPa at the deck
_LEAST_PLAUSIBLE_SHARE = 0.005  # of the wave moment, for a still-water moment that is not zero


def input_warnings(model: PanelModel) -> Iterator[Notice]:
    """Yield the doubts about the hull, the loads, the members and the overrides."""
    yield from _hull_warnings(model.panel)
    yield from _load_warnings(model)
    yield from _member_warnings(model.panel)
    yield from _override_warnings(model.panel)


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
                member.type == "flat" and "web" in modes and "tripping" not in modes
            ),
        }
        for doubt in (doubt for doubt, applies in doubts.items() if applies):
            found.setdefault(doubt, []).append(index)
    for (key, message), indices in found.items():
        names = listed([panel.members[index].name for index in indices])
        yield Notice(f"{names}: {message}.", ("members", indices[0], key))
