"""One set of sizes, and how it stands against each limit of the hull girder. A limit is worked out when asked for."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from shiprel_core.analyses.members.collapse_checks import CollapseChecks
from shiprel_core.analyses.section_levels.demand import Demand
from shiprel_core.analyses.sizing.inputs import Sizing
from shiprel_core.arrays import Array
from shiprel_core.mechanics.members.girder import GirderCheck, elastic_checks
from shiprel_core.mechanics.members.structure import Structure
from shiprel_core.mechanics.members.usage import Usages, usages_of
from shiprel_core.mechanics.strength.elements import Elements, elements_of
from shiprel_core.mechanics.strength.panels import panels_of
from shiprel_core.mechanics.strength.smith import smith_of
from shiprel_core.rules.ur_s11 import Sense

INTACT, DAMAGED = "β of the hull girder", "β with one panel lost"

# A tenth more strength adds about 1 to β. That makes a shortfall of β comparable with a usage.
_BETA_PER_USAGE = 10.0


class Targets(NamedTuple):
    """The least β of the intact hull girder, and with any one panel lost. None asks for nothing."""

    intact: float | None = None
    damaged: float | None = None


@dataclass(frozen=True, eq=False)
class Design:
    """A limit is named by the title of its check, or by INTACT or DAMAGED."""

    analysis: Sizing
    demand: Demand
    structure: Structure

    def resized(self, structure: Structure) -> "Design":
        """Return the design with other sizes."""
        return self if structure is self.structure else Design(self.analysis, self.demand, structure)

    @property
    def mass(self) -> float:
        """In kg for each metre of the ship."""
        return self.structure.mass

    @cached_property
    def usages(self) -> Usages:
        """Of all its members."""
        return usages_of(self.structure)

    @cached_property
    def elastic(self) -> dict[str, GirderCheck]:
        """The elastic checks of the hull girder, by their titles."""
        return {each.title: each for each in elastic_checks(self.structure)}

    @cached_property
    def collapse(self) -> CollapseChecks:
        """The rule's checks of ultimate and residual strength."""
        return CollapseChecks(self.structure, self.analysis.rule)

    @cached_property
    def elements(self) -> Elements:
        """The net section, cut as the analysis asks."""
        method = self.analysis.smith
        return elements_of(self.structure.scantlings, method.element_size / 1000, method.buckling)

    @cached_property
    def moments(self) -> dict[Sense, float]:
        """The ultimate moments in MNm, in the senses in which the ship is bent."""
        step = self.analysis.smith.curvature_step
        if self.elements is self.collapse.elements and step == self.collapse.curvature_step:
            return {sense: self.collapse.moment(sense) for sense in self.demand.senses}
        return {sense: smith_of(self.elements).curve(sense, step).ultimate for sense in self.demand.senses}

    @cached_property
    def beta(self) -> float:
        """Of the intact hull girder."""
        return float(self.demand.beta(self.moments))

    def betas_without(self, panels: list[int]) -> Array:
        """Return β with each of some panels lost alone."""
        own, losses = panels_of(self.elements), [[each] for each in panels]
        return self.demand.beta(
            {sense: whole * own.residual_ratios(losses, sense) for sense, whole in self.moments.items()}
        )

    @cached_property
    def worst_loss(self) -> tuple[int, float]:
        """The panel whose loss costs most, and β without it."""
        betas = self.betas_without(list(range(len(panels_of(self.elements).each))))
        worst = int(np.argmax(betas <= betas.min() + 1e-9))
        return worst, float(betas[worst])

    def limits(self, targets: Targets) -> Iterator[str]:
        """Yield the limits that it must keep, the quickest first."""
        yield from self.elastic
        yield from [INTACT] * (targets.intact is not None)
        yield from self.collapse.each
        yield from [DAMAGED] * (targets.damaged is not None)

    def usage(self, limit: str, targets: Targets, lost: int | None = None) -> float:
        """Return how much of a limit is used, so that 1 just keeps it. `lost` may name the one panel to look at."""
        if limit == INTACT:
            return 1 + ((targets.intact or 0.0) - self.beta) / _BETA_PER_USAGE
        if limit == DAMAGED:
            beta = self.worst_loss[1] if lost is None else float(self.betas_without([lost])[0])
            return 1 + ((targets.damaged or 0.0) - beta) / _BETA_PER_USAGE
        if limit in self.collapse.each:
            return self.collapse.check(limit).usage
        return self.elastic[limit].usage if limit in self.elastic else 0.0

    def broken(self, targets: Targets) -> Iterator[str]:
        """Yield the limits that it does not keep."""
        return (limit for limit in self.limits(targets) if not self.usage(limit, targets) <= 1)

    def left_by(self, limit: str) -> Array:
        """Return which elements carry the load in a limit."""
        elements = self.collapse.elements
        if limit == DAMAGED:
            return np.asarray(panels_of(elements).kept([[self.worst_loss[0]]])[0])
        kept = self.collapse.kept(self.collapse.each[limit].accident) if limit in self.collapse.each else None
        return np.ones(len(elements.each), dtype=bool) if kept is None else kept
