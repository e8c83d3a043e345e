"""The plating and the profiles with which a ship's members and its hull girder pass."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from shiprel_core.analyses.members.collapse_checks import CollapseChecks, least_moment_checks
from shiprel_core.analyses.members.inputs import Members
from shiprel_core.analyses.members.remedies import as_built, remedy_of
from shiprel_core.formatting import plural
from shiprel_core.mechanics.members.girder import GirderCheck, elastic_checks
from shiprel_core.mechanics.members.mending import STEP, mended, trimmed, with_thicknesses
from shiprel_core.mechanics.members.structure import Structure
from shiprel_core.mechanics.members.usage import usages_of
from shiprel_core.monitor import Monitor
from shiprel_core.report.blocks import Remedy

_MOST_ROUNDS = 8
_TRIAL_STEPS, _MOST_STEPS = 2, 20
_LEAST_GAIN = 1e-3  # in usage, from the trial steps


@dataclass(frozen=True, eq=False)
class _Design:
    analysis: Members
    structure: Structure
    monitor: Monitor

    @cached_property
    def girder(self) -> dict[str, GirderCheck]:
        checks = [
            *elastic_checks(self.structure),
            *CollapseChecks(self.structure, self.analysis.rule).all(self.monitor),
        ]
        return {each.title: each for each in checks}

    @property
    def worst(self) -> GirderCheck | None:
        """The check of the hull girder that fails by most."""
        return max(
            (each for each in self.girder.values() if each.met is False), key=lambda each: each.usage, default=None
        )

    def thicker(self, strakes: list[int], steps: int) -> "_Design":
        own = self.structure.sizes.thicknesses
        grown = {each: STEP * (math.floor(own[each] / STEP + 1e-9) + steps) for each in strakes}
        return _Design(self.analysis, with_thicknesses(self.structure, grown), self.monitor)

    def usage(self, title: str) -> float:
        return self.girder[title].usage if title in self.girder else 0.0


def _flanges(structure: Structure, check: GirderCheck) -> list[list[int]]:
    """Return the groups of strakes whose plating may mend a check: deck, bottom, inner bottom, or the one it names."""
    layout, roles = structure.layout, structure.roles
    fields, names = layout.fields, [each.name for each in layout.ship.section.strakes]
    places = (roles.is_deck, roles.is_bottom, roles.is_inner_bottom)
    groups = [np.unique(fields.piece_strakes[own[fields.of_pieces]]).tolist() for own in places]
    return [each for each in (*groups, [names.index(check.where)] if check.where in names else []) if each]


def _strengthened(design: _Design, check: GirderCheck) -> _Design | None:
    """Return the design with more plating where that gains most for its weight, or None if none gains."""
    trials = [(strakes, design.thicker(strakes, _TRIAL_STEPS)) for strakes in _flanges(design.structure, check)]
    gains = [(check.usage - tried.usage(check.title), strakes, tried) for strakes, tried in trials]
    useful = [each for each in gains if _LEAST_GAIN < each[0] < math.inf]
    if not useful:
        return None
    gain, strakes, _ = max(useful, key=lambda each: each[0] / (each[2].structure.mass - design.structure.mass))
    # Each step gains less than the one before, so this falls short rather than overshoots.
    return design.thicker(strakes, min(max(1, int(_TRIAL_STEPS * (check.usage - 1) / gain)), _MOST_STEPS))


def proposed(analysis: Members, structure: Structure, monitor: Monitor) -> tuple[Structure, bool]:
    """Return the structure with the members mended and then the hull girder, and whether that passes."""
    design = first = _Design(analysis, mended(structure, monitor=monitor.part(0, 0.5)), monitor)
    for turn in range(_MOST_ROUNDS):
        monitor.tick(1 - 0.5 ** (turn + 1))
        if design.worst is None or (stronger := _strengthened(design, design.worst)) is None:
            break
        again = mended(stronger.structure)
        design = stronger if again is stronger.structure else _Design(analysis, again, monitor)
    if design is not first and design.worst is None:

        def is_harmless(tried: Structure) -> bool:
            return _Design(analysis, tried, monitor).worst is None

        design = _Design(
            analysis, trimmed(design.structure, structure, None, monitor, is_harmless=is_harmless), monitor
        )
    if (built := as_built(design.structure)) is not design.structure:
        design = _Design(analysis, mended(built), monitor)
    return design.structure, design.worst is None


def proposal(
    analysis: Members, structure: Structure, monitor: Monitor, *, is_all_known: bool
) -> tuple[Structure, Remedy | None]:
    """Return that structure, and the remedy that makes it, which says what it leaves unmet."""
    found, girder_passes = proposed(analysis, structure, monitor)
    left = usages_of(found).short.size
    unmet = [plural(left, "member")] * bool(left) + ["the hull girder"] * (not girder_passes)
    if any(least_moment_checks(analysis.ship, structure.layout.cases)):
        unmet.append("the permissible moment")
    if unmet:
        return found, remedy_of(structure, found, f"would leave {' and '.join(unmet)} to be mended in another way")
    return found, remedy_of(
        structure, found, "would meet the rule" + ("" if is_all_known else " in the checks that can be made")
    )
