"""How much it matters what a failed member does: the same system with brittle members, and with ductile ones."""

from dataclasses import dataclass
from typing import Any

from shiprel_core.analyses.system.variants import Variants
from shiprel_core.errors import AnalysisError
from shiprel_core.events.survival import FirstFailure, beta_of, first_failure
from shiprel_core.formatting import finite, number
from shiprel_core.monitor import Monitor

BRITTLE, DUCTILE = 0.0, 1.0


@dataclass(frozen=True)
class Behaviour:
    """The system when a failed member keeps this share of its load. If it has no `ends`, `reason` says why."""

    share: float
    ends: FirstFailure | None
    is_chosen: bool
    reason: str = ""

    @property
    def name(self) -> str:
        """Such as Brittle, or Keeps 40 %."""
        return {BRITTLE: "Brittle", DUCTILE: "Ductile"}.get(self.share, f"Keeps {number(100 * self.share)} %")

    def data(self) -> dict[str, Any]:
        """Return its entry under `behaviours` in the JSON."""
        head, ends = {"kept_share": self.share, "chosen": self.is_chosen}, self.ends
        if ends is None:
            return head | dict.fromkeys(("pf", "beta", "survival", "pf_error", "survival_error"))
        errors = {"pf_error": ends.pf_error, "survival_error": ends.survival_error}
        return head | {"pf": ends.pf, "beta": finite(beta_of(ends.pf)), "survival": ends.survival} | errors


def behaviours(variants: Variants, monitor: Monitor) -> list[Behaviour]:
    """Return brittle, the chosen share and ductile; nothing for a system in which no failed member can keep a load."""
    modes, found = variants.solution.base.modes, []
    if not variants.solution.system.redundant or not modes.can_keep_load:
        return []
    shares = sorted({BRITTLE, modes.kept_share, DUCTILE})
    for done, share in enumerate(shares):
        ends: FirstFailure | None = first_failure(variants.solution.system)
        reason = ""
        if share != modes.kept_share:
            try:
                ends = variants.keeping(share, monitor.part(done / len(shares), (done + 1) / len(shares)))
            except AnalysisError as error:
                ends, reason = None, str(error)
        found.append(Behaviour(share, ends, share == modes.kept_share, reason))
    return found
