"""Works out the levels of a section."""

from collections import deque
from collections.abc import Iterator
from dataclasses import replace

from shiprel_core.analyses.section_levels.causes import causes_of, parts_left
from shiprel_core.analyses.section_levels.demand import demand_of, demand_warnings
from shiprel_core.analyses.section_levels.inputs import SectionLevels
from shiprel_core.analyses.section_levels.levels import SectionSystem, solve_levels
from shiprel_core.analyses.section_levels.result import LevelsResult
from shiprel_core.analyses.section_levels.strength import Strength
from shiprel_core.errors import AnalysisError, Notice
from shiprel_core.formatting import fixed, probability
from shiprel_core.mechanics.strength.panels import panels_of
from shiprel_core.monitor import Monitor

_MATTERS = 0.1  # of Pf
_LOPSIDED = 0.01  # of the ultimate moment
_PLANE = "Smith's method takes plane sections to stay plane even so, which may be far too hopeful."

_recent: deque[LevelsResult] = deque(maxlen=4)  # a click on the map changes nothing of these


def run(inputs: SectionLevels, monitor: Monitor) -> LevelsResult:
    """Return the levels, each single loss, and the loss that the user has chosen."""
    result = next((each for each in _recent.copy() if _differ_only_in_choice(each.inputs, inputs)), None)
    if result is None:
        _recent.append(result := _without_choice(inputs, monitor))
    if not inputs.lost:
        return replace(result, inputs=inputs)
    strength, notices = result.solved.strength, result.notices
    lost = set(map(strength.panels.names.index, inputs.lost))
    try:
        [chosen] = strength.without([("Chosen loss", lost)])
    except AnalysisError as error:
        raise AnalysisError(f"{error} The chosen loss leaves too little of it: restore some panels.") from None
    if parts_left(strength.panels, lost) > parts_left(strength.panels, ()):
        notices += (Notice(f"The chosen loss cuts a piece of the section loose. {_PLANE}", ("lost",)),)
    return replace(result, inputs=inputs, notices=notices, chosen=chosen)


def _differ_only_in_choice(one: SectionLevels, other: SectionLevels) -> bool:
    return all(getattr(one, key) == getattr(other, key) for key in SectionLevels.model_fields if key != "lost")


def _without_choice(inputs: SectionLevels, monitor: Monitor) -> LevelsResult:
    demand, panels = demand_of(inputs), panels_of(inputs.girder.elements)
    notices = list(demand_warnings(inputs, demand))
    strength = Strength(panels, demand, tuple((sense, inputs.intact_moment(sense)) for sense in demand.senses))
    causes = tuple(causes_of(inputs, panels))
    system = solve_levels(strength, causes, inputs.max_lost, monitor)
    [intact] = strength.without([("No panel lost", ())])
    singles = strength.without([(name, (index,)) for index, name in enumerate(panels.names)])
    accidents = strength.without([(each.name, each.panels) for each in causes if each.is_accident])
    notices += _warnings(inputs, system)
    return LevelsResult(inputs, tuple(dict.fromkeys(notices)), demand, system, intact, singles, accidents, None)


def _warnings(inputs: SectionLevels, system: SectionSystem) -> Iterator[Notice]:
    panels = system.strength.panels
    for sense, moment in system.strength.intact:
        if (less := 1 - panels.whole_moment(sense) / moment) > _LOPSIDED:
            yield Notice(
                f"The section is not symmetric. Its ultimate moments in {sense} are scaled from that on a level axis, "
                f"as in a hull girder. With no panel lost, a rotating axis gives {fixed(100 * less, 1)} % less.",
                ("ship", "strakes"),
            )
    if system.remainder > _MATTERS * system.pf:
        yield Notice(
            f"{inputs.max_lost + 1} or more losses happen with a probability of {probability(system.remainder)}. They "
            f"are not followed and count as collapse, so Pf lies between {probability(system.least_pf)} and "
            f"{probability(system.pf)}.",
            ("max_lost",),
        )
    if system.p_parted > _MATTERS * system.pf:
        chance = probability(system.p_parted)
        yield Notice(f"With a probability of {chance} the losses cut a piece of the section loose. {_PLANE}")
