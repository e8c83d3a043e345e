"""The search for the lightest section.

Every group is first given the least size that its own members allow. Steel is then added where it does most for the
limit of the hull girder that is missed by most, until all are kept. Last, whatever can still be taken off is taken off.
The result is the lightest among its neighbours, which need not be the lightest of all.
"""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np

from shiprel_core.analyses.members.remedies import as_built
from shiprel_core.analyses.sizing.design import DAMAGED, Design, Targets
from shiprel_core.analyses.sizing.groups import Group
from shiprel_core.analyses.sizing.steps import Steps
from shiprel_core.mechanics.members.mending import mended
from shiprel_core.monitor import Monitor

_MOST_ROUNDS = 120
_RELAXATIONS = 3
_TRIED_EACH_SIDE = {"plating": 4, "profile": 2}  # of the neutral axis, in a round
_NEARLY_AS_GOOD = 0.6  # of the best gain for the weight
_MOST_GROWTH = 0.04  # of the weight in one round, after which the gains are measured again
_LEAST_GAIN = 1e-5
_TRIED_PROFILES = 3  # lighter ones that pass on their own strakes, before a group is left as it is


@dataclass(eq=False)
class Search:
    """`best` is the lightest design so far that meets everything. `found` is told of each new one."""

    groups: Sequence[Group]
    steps: Steps
    targets: Targets
    monitor: Monitor
    found: Callable[[Design], None] = lambda _: None
    best: Design | None = None
    # The limit that stops each group's next step down, if it is one of the hull girder's or of another strake's.
    stopped_by: dict[Group, str] = field(default_factory=dict)

    def mend(self, design: Design) -> Design:
        """Return the design in which the members pass, as far as they can be made to."""
        if not design.usages.short.size:
            return design
        return design.resized(mended(design.structure, None, Monitor(cancel=self.monitor.cancel), self.steps.freedom))

    def at_their_most(self, design: Design) -> Design:
        """Return the design in which the groups of the members that still fail have the greatest sizes allowed."""
        structure, first_bar = design.structure, design.structure.layout.first_bar
        for group in self.groups:
            short = np.intersect1d(self.steps.near(structure, group), design.usages.short)
            if np.any((short >= first_bar) == (group.what == "profile")):
                structure = self.steps.greatest(structure, group)
        return design.resized(structure)

    def keep(self, design: Design) -> None:
        """Take a design as the best, if it meets everything and is lighter."""
        is_lighter = self.best is None or design.mass < self.best.mass - 1e-6
        if is_lighter and not design.usages.short.size and not any(design.broken(self.targets)):
            self.best = design
            self.found(design)

    def relaxed(self, design: Design) -> Design:
        """Return the design in which each group has the least size for its own members, and all members pass."""
        for turn in range(_RELAXATIONS):
            structure = design.structure
            for number, group in enumerate(self.groups):
                self.monitor.tick((turn + number / len(self.groups)) / _RELAXATIONS)
                structure = self.steps.least(structure, group)
            lighter = self.mend(design.resized(structure))
            if lighter.usages.short.size or lighter.mass > design.mass - 1e-6:
                break
            design = lighter
        return design

    def strengthened(self, design: Design, targets: Targets) -> Design:
        """Return the design with steel added until it keeps every limit, or until no steel helps."""
        for _ in range(_MOST_ROUNDS):
            self.monitor.check()
            design = self.mend(design)
            broken = sorted(design.broken(targets), key=lambda limit: -design.usage(limit, targets))
            stronger = next(filter(None, (self._grown(design, limit, targets) for limit in broken)), None)
            if stronger is None or design.usages.short.size:
                return design
            design = stronger
        return self.mend(design)

    def _grown(self, design: Design, limit: str, targets: Targets) -> Design | None:
        """Return the design with more steel in the groups that do most for a limit, or None if none does anything."""
        lost = design.worst_loss[0] if limit == DAMAGED else None
        usage, promising = design.usage(limit, targets, lost), list(self._promising(design, limit))

        def gains_of(groups: Iterable[Group]) -> dict[Group, float]:
            found = {}
            for group in groups:
                self.monitor.check()
                if (heavier := self.steps.up(design.structure, group)) is not None:
                    gain = usage - design.resized(heavier).usage(limit, targets, lost)
                    if _LEAST_GAIN < gain < math.inf:
                        found[group] = gain / (heavier.mass - design.mass)
            return found

        # A limit is given up only when no group at all can help.
        gains = gains_of(promising) or gains_of(each for each in self.groups if each not in promising)
        if not gains:
            return None
        chosen = [
            each
            for each in sorted(gains, key=lambda each: -gains[each])
            if gains[each] >= _NEARLY_AS_GOOD * max(gains.values())
        ]
        structure = design.structure
        while chosen and usage > 1 and structure.mass < (1 + _MOST_GROWTH) * design.mass:
            group = chosen.pop(0)
            if (heavier := self.steps.up(structure, group)) is not None:
                usage -= gains[group] * (heavier.mass - structure.mass)
                structure = heavier
                chosen.append(group)
        return design.resized(structure)

    def levers(self, design: Design, limit: str = "") -> dict[Group, float]:
        """Return each group's mean height above the neutral axis. Steel that is lost counts as lying on it."""
        elements, kept = design.collapse.elements, design.left_by(limit)
        area, _, height, _ = elements.columns
        arms = kept * (height - (area * kept) @ height / (area @ kept))
        index = {each.name: number for number, each in enumerate(elements.section.strakes)}
        strakes = np.array([index[each.strake] for each in elements.each])
        moments, areas = (np.bincount(strakes, each, len(index)) for each in (area * arms, area))
        return {
            each: float(moments[list(each.strakes)].sum() / max(areas[list(each.strakes)].sum(), 1e-9))
            for each in self.groups
        }

    def _promising(self, design: Design, limit: str) -> Iterator[Group]:
        """Yield the groups farthest from the neutral axis on each side, and the plating that a check names."""
        levers, structure = self.levers(design, limit), design.structure
        can_grow = [each for each in self.groups if self.steps.can_grow(structure, each)]
        chosen = []
        for what, count in _TRIED_EACH_SIDE.items():
            by_height = sorted((each for each in can_grow if each.what == what), key=levers.__getitem__)
            chosen += [*by_height[:count], *by_height[-count:]]
        names = [each.name for each in structure.layout.ship.section.strakes]
        if limit in design.elastic and (where := design.elastic[limit].where) in names:
            chosen += [each for each in can_grow if each.what == "plating" and names.index(where) in each.strakes]
        return iter(dict.fromkeys(chosen))

    def trim(self) -> None:
        """Take steps off the best design, nearest to the neutral axis first, until none can be taken."""
        assert self.best is not None
        levers = self.levers(self.best)
        waiting = sorted(self.groups, key=lambda each: abs(levers[each]))
        untried = len(waiting)  # since the last step that was taken
        while untried:
            self.monitor.tick(1 - untried / len(waiting))
            if (lighter := self._stepped_down(self.best, waiting[0])) is None:
                untried -= 1
            else:
                self.best, untried = lighter, len(waiting)
            waiting.append(waiting.pop(0))

    def _stepped_down(self, design: Design, group: Group) -> Design | None:
        self.stopped_by.pop(group, None)
        # The limits that are used most are the likeliest to break, so they are tried first.
        limits = sorted(design.limits(self.targets), key=lambda limit: -design.usage(limit, self.targets))
        lost = design.worst_loss[0] if self.targets.damaged is not None else None
        for _, structure in zip(range(_TRIED_PROFILES), self.steps.down(design.structure, group), strict=False):
            self.monitor.check()
            tried = design.resized(structure)
            broken = next((limit for limit in limits[:2] if not tried.usage(limit, self.targets, lost) <= 1), "")
            if not broken and not tried.usages.short.size and not (broken := next(tried.broken(self.targets), "")):
                return tried
            self.stopped_by.setdefault(group, broken)
        return None

    def settle(self) -> None:
        """Trim the best design, and again if its ship would put a stiffener on the other strake of a seam."""
        for _ in range(_RELAXATIONS):
            self.trim()
            assert self.best is not None
            if (built := as_built(self.best.structure)) is self.best.structure:
                return
            design, self.best = self.strengthened(self.best.resized(built), self.targets), None
            self.keep(design)
            if self.best is None:
                return
