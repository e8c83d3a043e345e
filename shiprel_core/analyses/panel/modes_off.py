"""The modes that are switched off, solved for the whole panel so that none can govern unseen."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from shiprel_core.analyses.panel.case_grid import Case
from shiprel_core.analyses.panel.cases import PanelModel, intact_betas, without_effective_web
from shiprel_core.analyses.panel.inputs import Panel
from shiprel_core.analyses.panel.members import Member, ModeType, modes_of
from shiprel_core.analyses.panel.settings import Modes
from shiprel_core.errors import Notice
from shiprel_core.formatting import fixed
from shiprel_core.monitor import SILENT, Monitor
from shiprel_core.schema.fields import specs


@dataclass(frozen=True)
class ModeOff:
    """A mode of one member that is off, with the member's place in the panel, its β by FORM and its greatest usage."""

    case: Case
    index: int
    beta: float
    usage: float


def mode_title(mode: ModeType) -> str:
    """Return a mode's name as its switch has it, such as `plating under pressure`."""
    return specs(Modes)[mode].label.lower()


def switched_off(panel: Panel, member: Member) -> list[ModeType]:
    """Return the modes that a member has under the panel's rules, but that do not count."""
    active = panel.active_modes(member)
    return [mode for mode in modes_of(member.type, panel.rules) if mode not in active]


def solve_modes_off(model: PanelModel, monitor: Monitor = SILENT) -> tuple[ModeOff, ...]:
    """Return those that have an answer, the weakest first. Fatigue has one only if a life or a range is given."""
    panel, fatigue = model.panel, model.panel.fatigue
    has_life = (fatigue.life if fatigue.source == "given" else fatigue.stress_range) is not None

    def has_answer(member: Member, mode: ModeType) -> bool:
        if mode == "fatigue":
            return has_life or member.known_fatigue is not None
        return mode != "plate_pressure" or member.name not in model.surroundings.curved

    modes = [[mode for mode in switched_off(panel, member) if has_answer(member, mode)] for member in panel.members]
    if not any(modes):
        return ()
    others = PanelModel(panel, model.surroundings, modes)
    betas = intact_betas(others, monitor)
    webless, found = without_effective_web(others.intact), []
    for case, beta, usage in zip(others.intact, betas.tolist(), others.usages.tolist(), strict=True):
        if not np.isnan(beta) and case not in webless:
            found.append(ModeOff(case, min(model.indices([case.member])), beta, usage))
    return tuple(sorted(found, key=lambda each: each.beta))


def weakest_of_each(off: Sequence[ModeOff]) -> list[ModeOff]:
    """Return the first of each kind of mode."""
    first: dict[ModeType, ModeOff] = {}
    for each in off:
        first.setdefault(each.case.mode, each)
    return list(first.values())


def governing_warnings(panel: Panel, off: Sequence[ModeOff], counted: Mapping[Case, float]) -> Iterator[Notice]:
    """Yield each mode that is off but would govern. `counted` has the β of those that are on.

    It governs the panel if it is the weakest of all, or of the modes that end the panel at once. It governs its own
    member if it is that member's weakest, which is told only if it is below the target.
    """
    ranked, redundant = sorted(counted, key=counted.__getitem__), set(panel.redundant)
    fatal = [case for case in ranked if case.member not in redundant]
    of_member = {case.member: case for case in reversed(ranked)}

    def displaced(each: ModeOff) -> Case | None:
        rivals = ranked[:1]
        if not panel.members[each.index].redundant:
            rivals += fatal[:1]
        if each.beta < panel.target_beta and each.case.member in of_member:
            rivals.append(of_member[each.case.member])
        return next((case for case in rivals if each.beta < counted[case]), None)

    for each in weakest_of_each([each for each in off if displaced(each)]):
        rival = displaced(each)
        assert rival is not None
        yield Notice(
            f"{mode_title(each.case.mode).capitalize()} is switched off, but would govern: {each.case.member} has "
            f"β = {fixed(each.beta)} in it, against {fixed(counted[rival])} for {rival.name}. Pf leaves it out.",
            ("members", each.index, "modes_off") if getattr(panel.modes, each.case.mode) else ("modes", each.case.mode),
        )


def hidden(model: PanelModel) -> list[Notice]:
    """Return the same warnings by FORM alone, without solving the system."""
    if not (off := solve_modes_off(model)):
        return []
    pairs = zip(model.intact, intact_betas(model).tolist(), strict=True)
    return list(governing_warnings(model.panel, off, {case: beta for case, beta in pairs if not np.isnan(beta)}))
