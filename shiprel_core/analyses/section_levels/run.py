"""Works out the levels of a section."""

from collections.abc import Iterator
from functools import lru_cache

from shiprel_core.analyses.section_levels.causes import LossCause, causes_of, parts_left
from shiprel_core.analyses.section_levels.demand import demand_of, demand_warnings
from shiprel_core.analyses.section_levels.inputs import SectionLevels
from shiprel_core.analyses.section_levels.levels import SectionSystem, solve_levels
from shiprel_core.analyses.section_levels.result import LevelsResult
from shiprel_core.analyses.section_levels.strength import Damaged, Strength
from shiprel_core.errors import Notice
from shiprel_core.formatting import probability
from shiprel_core.mechanics.strength.panels import panels_of
from shiprel_core.monitor import Monitor

_MATTERS = 0.1  # of Pf
_PLANE = "Smith's method takes plane sections to stay plane even so, which may be far too hopeful."


def run(inputs: SectionLevels, monitor: Monitor) -> LevelsResult:
    """Return the levels, each single loss, and the loss that the user has chosen."""
    demand, panels = demand_of(inputs), panels_of(inputs.girder.elements)
    notices = list(demand_warnings(inputs, demand))
    strength = Strength(panels, demand, tuple((sense, inputs.intact_moment(sense)) for sense in demand.senses))
    causes = tuple(causes_of(inputs, panels))
    solved = _remembered(strength, causes, inputs.max_lost)
    if not solved:
        solved.append(solve_levels(strength, causes, inputs.max_lost, monitor))
    system = solved[0]

    [intact] = strength.without([("No panel lost", ())])
    singles = strength.without([(name, (index,)) for index, name in enumerate(panels.names)])
    accidents = strength.without([(each.name, each.panels) for each in causes if each.is_accident])
    chosen = None
    if inputs.lost:
        [chosen] = strength.without([("Chosen loss", {panels.names.index(name) for name in inputs.lost})])
    notices += _warnings(inputs, system, chosen)
    return LevelsResult(inputs, tuple(dict.fromkeys(notices)), demand, system, intact, singles, accidents, chosen)


@lru_cache(maxsize=4)
def _remembered(strength: Strength, causes: tuple[LossCause, ...], most: int) -> list[SectionSystem]:
    """Return the place where these levels are kept once they are solved. A click on the map changes none of them."""
    return []


def _warnings(inputs: SectionLevels, system: SectionSystem, chosen: Damaged | None) -> Iterator[Notice]:
    panels = system.strength.panels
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
    if chosen is not None and parts_left(panels, chosen.lost) > parts_left(panels, ()):
        yield Notice(f"The chosen loss cuts a piece of the section loose. {_PLANE}", ("lost",))
