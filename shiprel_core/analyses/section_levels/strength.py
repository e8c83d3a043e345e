"""A section with some of its panels lost: its ultimate moments, and how likely the demand is to exceed them."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from shiprel_core.analyses.section_levels.demand import Demand
from shiprel_core.arrays import Array
from shiprel_core.events.survival import beta_of
from shiprel_core.formatting import finite
from shiprel_core.mechanics.strength.panels import Panels
from shiprel_core.monitor import SILENT, Monitor
from shiprel_core.rules.ur_s11 import Sense


@dataclass(frozen=True)
class Damaged:
    """The section without the panels `lost`, from the start of the period and with no further loss.

    `ratios` are the shares of the intact ultimate moment that are left, and `moments` are in MNm.
    """

    name: str
    lost: tuple[int, ...]
    ratios: Mapping[Sense, float]
    moments: Mapping[Sense, float]
    pf_by_sense: Mapping[Sense, float]
    pf: float

    @property
    def beta(self) -> float:
        """The index that goes with `pf`."""
        return beta_of(self.pf)

    @property
    def residual_ratio(self) -> float:
        """In the sense that loses more."""
        return min(self.ratios.values())

    def data(self) -> dict[str, Any]:
        """Return its entry in the JSON."""
        senses = {
            str(sense): {
                "residual_ratio": self.ratios[sense],
                "ultimate_mnm": self.moments[sense],
                "pf": pf,
                "beta": finite(beta_of(pf)),
            }
            for sense, pf in self.pf_by_sense.items()
        }
        both = {"residual_ratio": self.residual_ratio, "pf": self.pf, "beta": finite(self.beta)}
        return {"name": self.name, **both, **senses}


@dataclass(frozen=True, eq=False)
class Strength:
    """A section's panels under a demand. `intact` has the ultimate moment in MNm of each sense in which it is bent."""

    panels: Panels
    demand: Demand
    intact: tuple[tuple[Sense, float], ...]

    def moments(self, losses: Sequence[Collection[int]], monitor: Monitor = SILENT) -> dict[Sense, Array]:
        """Return the ultimate moments that each set of lost panels leaves."""
        count = len(self.intact)
        return {
            sense: moment * self.panels.residual_ratios(losses, sense, monitor.part(step / count, (step + 1) / count))
            for step, (sense, moment) in enumerate(self.intact)
        }

    def pf_by_condition(self, moments: Mapping[Sense, Array]) -> Array:
        """Return how likely some ultimate moments are to be exceeded, with a column for each loading condition.

        What several conditions would break is shared among them, so that the columns add up to Pf.
        """
        shared = self.demand.shared(moments)
        return np.column_stack([shared * each.pf(moments[each.sense]) for each in self.demand.conditions])

    def without(self, losses: Sequence[tuple[str, Collection[int]]], monitor: Monitor = SILENT) -> list[Damaged]:
        """Return the section without each of some named sets of panels."""
        moments = self.moments([lost for _, lost in losses], monitor)
        pf = {sense: self.demand.pf_in(sense, own) for sense, own in moments.items()}
        either = self.demand.pf(moments)
        return [
            Damaged(
                name,
                tuple(sorted(lost)),
                {sense: float(moments[sense][row] / whole) for sense, whole in self.intact},
                {sense: float(own[row]) for sense, own in moments.items()},
                {sense: float(own[row]) for sense, own in pf.items()},
                float(either[row]),
            )
            for row, (name, lost) in enumerate(losses)
        ]
