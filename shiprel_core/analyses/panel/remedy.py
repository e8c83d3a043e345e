"""The thicker plating and the larger longitudinals with which a panel would meet its target and its limits."""

import math
from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

import numpy as np

from shiprel_core.analyses.common.target import Aim
from shiprel_core.analyses.panel.case_grid import Case
from shiprel_core.analyses.panel.cases import PanelModel, intact_betas, without_effective_web
from shiprel_core.analyses.panel.inputs import Panel
from shiprel_core.analyses.panel.members import TYPE_OF_SHAPE, scantlings, sizes_of
from shiprel_core.analyses.panel.modes_off import solve_modes_off
from shiprel_core.analyses.panel.ship_loads import surroundings
from shiprel_core.analyses.panel.ship_panel import ShipPanel
from shiprel_core.errors import AnalysisError, InputError, Place
from shiprel_core.formatting import exact, listed
from shiprel_core.report.blocks import Remedy
from shiprel_core.ship.profiles import SIZE_KEYS, Profile, bulb_flats, read_profile

AnyPanel: TypeAlias = Panel | ShipPanel
Edits: TypeAlias = dict[Place, Any]

_STEP, _MOST_STEPS = 0.5, 16  # mm
_GROWTH, _MOST_GROWTHS = 5, 8  # per cent of each size of a longitudinal
_MOST_MEMBERS = 41  # of more, the search would hold up the answer
_LONGITUDINALS = tuple(TYPE_OF_SHAPE.values())


def remedy_of(panel: AnyPanel, aim: Aim, missed: Sequence[Case]) -> Remedy | None:
    """Return the least addition to all plating that can do, and with it the least growth of all longitudinals.

    None if 8 mm and 40 % do not do. It is sought by the `missed` modes alone, and only if that upsets another by all.
    """
    if not missed or len(_thicknesses(panel)) > _MOST_MEMBERS or (found := _search(panel, aim, missed)) is None:
        return None
    return found if _does(panel, dict(found.edits), aim, ()) else _search(panel, aim, ())


def _search(panel: AnyPanel, aim: Aim, watched: Sequence[Case]) -> Remedy | None:
    plates = _thicknesses(panel)

    def edits(steps: int, growths: int) -> Edits:
        thicker = {place: thickness + steps * _STEP for place, thickness in plates.items() if steps}
        return thicker | (_larger_longitudinals(panel, 1 + growths * _GROWTH / 100) if growths else {})

    def does(steps: int, growths: int) -> bool:
        return _does(panel, edits(steps, growths), aim, watched)

    # A flat bar can grow too high, so the present longitudinals are tried too.
    largest = next((each for each in (_MOST_GROWTHS, 0) if does(_MOST_STEPS, each)), None)
    if largest is None:
        return None
    steps = _least(lambda each: does(each, largest), _MOST_STEPS)
    growths = 0 if not largest or does(steps, 0) else _least(lambda each: does(steps, each), largest)
    where = "every plate"
    if isinstance(panel, ShipPanel) and panel.strake:
        where = listed([panel.ship.strakes[int(place[2])].name for place in plates], 3)
    parts = [f"{exact(steps * _STEP)} mm more on {where}"] * bool(steps)
    parts += [f"longitudinals about {growths * _GROWTH} % larger in each size"] * bool(growths)
    text = " with ".join(parts)
    return Remedy(f"{text[0].upper()}{text[1:]} would meet it", tuple(edits(steps, growths).items()))


def _least(does: Callable[[int], bool], enough: int) -> int:
    """Return the least number from 0 on that does, by halving. `enough` is known to."""
    too_few = -1
    while enough - too_few > 1:
        middle = (too_few + enough) // 2
        too_few, enough = (too_few, middle) if does(middle) else (middle, enough)
    return enough


def _strakes_named(panel: ShipPanel, numbers: set[int]) -> list[int]:
    """Return the places among the ship's typed strakes of those with these numbers in its section."""
    names = {panel.ship.section.strakes[number].name for number in numbers}
    typed = panel.ship.strakes if panel.ship.source == "strakes" else ()
    return [place for place, each in enumerate(typed) if each.name in names]


def _thicknesses(panel: AnyPanel) -> dict[Place, float]:
    """Return the thickness of each plate, or of each strake that a plate lies on, by its place."""
    if not isinstance(panel, ShipPanel) or not panel.strake:
        return {
            ("members", i, "thickness"): each.size("thickness") for i, each in enumerate(panel.members) if each.is_plate
        }
    strips = panel.ship.section.plating.strips
    places = _strakes_named(panel, {strips[strip].strake for each in panel.placed for strip, _ in each.strips})
    return {("ship", "strakes", i, "thickness"): panel.ship.strakes[i].thickness for i in places}


def _larger_longitudinals(panel: AnyPanel, factor: float) -> Edits:
    """Return the edits that make each longitudinal so much larger."""
    edits: Edits = {}
    if not isinstance(panel, ShipPanel) or not panel.strake:
        for i, member in enumerate(panel.members):
            if member.type in _LONGITUDINALS:
                sizes = sizes_of(_grown(read_profile(scantlings(dict(member))), factor))
                edits |= {("members", i, key): value for key, value in sizes.items() if key != "type"}
        return edits
    stiffeners = panel.ship.section.stiffeners
    bars = (stiffeners[each.number] for each in panel.placed if each.data["type"] in _LONGITUDINALS)
    for i in _strakes_named(panel, {each.strake for each in bars}):
        strake = panel.ship.strakes[i]
        assert strake.bar is not None
        grown = _grown(strake.bar, factor)
        if strake.profile is not None:
            edits["ship", "strakes", i, "profile"] = grown.name
        else:
            typed = (key for key in SIZE_KEYS if getattr(strake, key) is not None)
            edits |= {("ship", "strakes", i, key): _rounded_up(getattr(strake, key) * factor, 0.5) for key in typed}
    return edits


def _grown(profile: Profile, factor: float) -> Profile:
    """Return a built profile in round sizes, or the lightest bulb flat with as much inertia, or else the stiffest."""
    if (bulb := profile.bulb) is not None:
        wanted = min(bulb.inertia * factor**4, max(each.inertia for each in bulb_flats().values()))
        stiff = (each for each in bulb_flats().values() if each.inertia >= wanted)
        return read_profile(min(stiff, key=lambda each: each.area).name)
    web = _rounded_up(profile.web_height * factor, 5), _rounded_up(profile.web_thickness * factor, 0.5)
    flange = _rounded_up(profile.flange_width * factor, 5), _rounded_up(profile.flange_thickness * factor, 0.5)
    return Profile(profile.shape, *web, *flange)


def _rounded_up(size: float, step: float) -> float:
    return step * math.ceil(size / step - 1e-9)


def _edited(panel: AnyPanel, edits: Edits) -> AnyPanel:
    def with_edits(records: Any) -> list[Any]:
        return [
            each.model_copy(update={place[-1]: value for place, value in edits.items() if place[-2] == index})
            for index, each in enumerate(records)
        ]

    if isinstance(panel, ShipPanel) and panel.strake:
        return panel.changed(ship=panel.ship.changed(strakes=with_edits(panel.ship.strakes)))
    return panel.changed(members=with_edits(panel.members))


def _does(panel: AnyPanel, edits: Edits, aim: Aim, watched: Sequence[Case]) -> bool:
    """Whether the `watched` modes, or with none all, on or off, then have their β by FORM and a usage of at most 1."""
    if not edits:
        return False
    try:
        changed = _edited(panel, edits)
        own = changed.standalone if isinstance(changed, ShipPanel) else changed
        modes = [[case.mode for case in watched if case.member == member.name] for member in own.members]
        model = PanelModel(own, surroundings(changed), modes if watched else None)
    except (InputError, AnalysisError):  # such as a plate beyond the thickest that may be typed
        return False
    if np.any(model.usages > 1) or without_effective_web(model.intact):
        return False
    if not all(aim.met(beta) for beta in intact_betas(model).tolist()):
        return False
    return bool(watched) or all(aim.met(each.beta) and not each.usage > 1 for each in solve_modes_off(model))
