"""All that is found of a buckling analysis, but for its remedy."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from shiprel_core.analyses.buckling.checks import MODES, Usages, usages_of
from shiprel_core.analyses.buckling.inputs import Buckling
from shiprel_core.analyses.buckling.panels import Panels
from shiprel_core.analyses.buckling.reliability import Reliability, least_betas, reliability_of
from shiprel_core.analyses.common.target import Aim
from shiprel_core.monitor import Monitor

NO_WEB = "the flat bar has no effective web: it is too deep for such slender plating"
ROWS_WITH_BETA = 40


@dataclass(frozen=True, eq=False)
class Assessment:
    """`row` is the one with the greatest usage, and `beta_row` the least reliable. Without a table there is one."""

    inputs: Buckling
    panels: Panels
    usages: Usages
    row: int
    beta_row: int
    reliability: Reliability | None

    @cached_property
    def panel(self) -> Panels:
        """The panel that governs."""
        return self.panels.rows(self.row)

    @cached_property
    def usage(self) -> dict[str, float]:
        """Each check that applies to the panel that governs. NaN if it has no answer."""
        applies = self.usages.applies
        return {key: float(each[self.row]) for key, each in self.usages.of.items() if applies[key][self.row]}

    @property
    def unanswered(self) -> list[str]:
        """The keys of the checks that have no answer for the panel that governs."""
        return [key for key, usage in self.usage.items() if np.isnan(usage)]

    @property
    def greatest(self) -> float:
        """The greatest usage of all checks and rows that have an answer."""
        return float(self.usages.greatest.max())

    @property
    def in_buckling(self) -> float:
        """The greatest usage of the four modes in all rows. NaN if one has no answer."""
        return float(np.max([self.usages.of[key] for key in MODES]))

    @property
    def meets_rule(self) -> bool | None:
        """None if nothing fails but some check has no answer."""
        if self.greatest > 1:
            return False
        return None if self.usages.unanswered.any() else True

    @property
    def meets_target(self) -> bool | None:
        """True if there is no target, and None if it cannot be told."""
        aim = Aim.of(self.inputs, self.inputs.period_years)
        return True if aim.beta is None else aim.met(self.reliability.beta if self.reliability else None)

    @property
    def met(self) -> bool | None:
        """Whether it meets both the rule and the target."""
        both = (self.meets_rule, self.meets_target)
        return False if False in both else None if None in both else True


def assess(inputs: Buckling, monitor: Monitor) -> Assessment:
    """Check all rows as one batch, and find the reliability of the least reliable."""
    monitor.tick(0)
    panels = inputs.with_table(inputs.panel)
    usages = usages_of(panels, inputs)
    row = beta_row = int(usages.order[0])
    reliability = None
    if inputs.random and not usages.unanswered.all():
        beta_row = _least_reliable(inputs, panels, usages)
        reliability = reliability_of(inputs, panels.rows(beta_row), monitor)
    monitor.tick(1)
    return Assessment(inputs, panels, usages, row, beta_row, reliability)


def _least_reliable(inputs: Buckling, panels: Panels, usages: Usages) -> int:
    """Return the row with the least β by FORM, among those with the greatest usage in buckling."""
    in_buckling = np.max([usages.of[key] for key in MODES], axis=0)
    rows = np.argsort(-in_buckling, kind="stable")[: min(ROWS_WITH_BETA, int((~usages.unanswered).sum()))]
    if len(rows) == 1 or np.isinf(in_buckling[rows[0]]):
        return int(rows[0])
    return int(rows[np.argmin(np.nan_to_num(least_betas(inputs, panels.rows(rows), len(rows)), nan=np.inf))])
