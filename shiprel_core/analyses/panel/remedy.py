"""The thicker plating with which a panel would meet its target and its limits."""

from typing import Any

import numpy as np

from shiprel_core.analyses.common.target import Aim
from shiprel_core.analyses.panel.cases import PanelModel, intact_betas, without_effective_web
from shiprel_core.analyses.panel.inputs import Panel
from shiprel_core.analyses.panel.modes_off import solve_modes_off
from shiprel_core.analyses.panel.ship_loads import surroundings
from shiprel_core.analyses.panel.ship_panel import ShipPanel
from shiprel_core.errors import AnalysisError, InputError, Place
from shiprel_core.formatting import exact, listed
from shiprel_core.report.blocks import Remedy

_STEP, _MOST_STEPS = 0.5, 16  # mm
_MOST_MEMBERS = 41  # of more, the search would hold up the answer


def thicker_plating(panel: Panel | ShipPanel, aim: Aim) -> Remedy | None:
    """Return the least addition to all its plating that was tried and found to do; None if 8 mm does not."""
    present = _thicknesses(panel)
    if len(present) > _MOST_MEMBERS or not _does(panel, present, _MOST_STEPS * _STEP, aim):
        return None
    too_few, enough = 0, _MOST_STEPS
    while enough - too_few > 1:
        middle = (too_few + enough) // 2
        too_few, enough = (too_few, middle) if _does(panel, present, middle * _STEP, aim) else (middle, enough)
    added, where = enough * _STEP, "every plate"
    if isinstance(panel, ShipPanel) and panel.strake:
        where = listed([panel.ship.strakes[int(place[2])].name for place in present], 3)
    edits = tuple((place, thickness + added) for place, thickness in present.items())
    return Remedy(f"{exact(added)} mm more on {where} would meet it", edits)


def _thicknesses(panel: Panel | ShipPanel) -> dict[Place, float]:
    """Return the thickness of each plate, or of each strake that a plate lies on, by its place."""
    if not isinstance(panel, ShipPanel) or not panel.strake:
        return {
            ("members", i, "thickness"): each.size("thickness") for i, each in enumerate(panel.members) if each.is_plate
        }
    section = panel.ship.section
    names = {
        section.strakes[section.plating.strips[strip].strake].name for each in panel.placed for strip, _ in each.strips
    }
    typed = panel.ship.strakes if panel.ship.source == "strakes" else ()
    return {("ship", "strakes", i, "thickness"): each.thickness for i, each in enumerate(typed) if each.name in names}


def _thicker(panel: Panel | ShipPanel, present: dict[Place, float], added: float) -> Panel | ShipPanel:
    def with_more(records: Any, indices: set[str | int]) -> list[Any]:
        return [
            each.model_copy(update={"thickness": each.thickness + added}) if index in indices else each
            for index, each in enumerate(records)
        ]

    indices = {place[-2] for place in present}
    if isinstance(panel, ShipPanel) and panel.strake:
        return panel.changed(ship=panel.ship.changed(strakes=with_more(panel.ship.strakes, indices)))
    return panel.changed(members=with_more(panel.members, indices))


def _does(panel: Panel | ShipPanel, present: dict[Place, float], added: float, aim: Aim) -> bool:
    """Whether every mode, on or off, then has its β by FORM and a usage of at most 1."""
    if not present:
        return False
    try:
        changed = _thicker(panel, present, added)
        model = PanelModel(changed.standalone if isinstance(changed, ShipPanel) else changed, surroundings(changed))
    except (InputError, AnalysisError):  # such as a plate beyond the thickest that may be typed
        return False
    if np.any(model.usages > 1) or without_effective_web(model.intact):
        return False
    if not all(aim.met(beta) for beta in intact_betas(model).tolist()):
        return False
    return all(aim.met(each.beta) and not each.usage > 1 for each in solve_modes_off(model))
