"""The measures that a designer can act on: what is left after a first failure, and with a member removed.

They are plain records of probabilities, so any kind that has those can use them. Every error is the half-width of a
95 % interval.
"""

import math
from dataclasses import dataclass
from typing import Any

from scipy.special import ndtri

from shiprel_core.events.diagram import DAMAGED
from shiprel_core.events.levels import LevelSystem
from shiprel_core.formatting import finite

_SAME_BETA = 1e-9


def beta_of(pf: float, reliability: float | None = None) -> float:
    """Return the index of a Pf. Where Pf is close to 1, the `reliability` has the digits."""
    if pf < 0.5 or reliability is None:
        return -float(ndtri(pf)) + 0.0
    return float(ndtri(reliability))


@dataclass(frozen=True)
class FirstFailure:
    """How it ends once something has failed: `survived` and `pf` are the probabilities of the two ends.

    Their sum is Pd, the probability of a first failure. `survived` is summed by itself and is never Pd - Pf, so it
    keeps its digits when nearly every first failure ends the system.
    """

    survived: float
    pf: float
    survived_error: float = 0.0
    pf_error: float = 0.0

    @property
    def p_damage(self) -> float:
        """Pd, the probability that anything fails."""
        return min(1.0, self.survived + self.pf)

    @property
    def survival(self) -> float | None:
        """1 - Pf / Pd: the share of first failures that are survived. None if nothing can fail."""
        total = self.survived + self.pf
        return self.survived / total if total > 0 else None

    @property
    def survival_error(self) -> float:
        """The two errors are taken to act together, as a sample that is counted in one end is missing in the other."""
        total = self.survived + self.pf
        if total == 0:
            return 0.0
        return min(1.0, (self.survived_error * (self.pf / total) + self.pf_error * (self.survived / total)) / total)

    @property
    def fu_frangopol(self) -> float | None:
        """(Pd - Pf) / Pf: first failures survived for each one that is not. None if Pf is zero."""
        return self.survived / self.pf if self.pf > 0 else None

    @property
    def fu_frangopol_error(self) -> float:
        """Of the same two errors."""
        return (self.survived_error + self.pf_error * (self.survived / self.pf)) / self.pf if self.pf > 0 else 0.0


def first_failure(system: LevelSystem) -> FirstFailure:
    """Return the ends of a first failure over all levels. What a cut-off has left out counts among the errors."""
    if system.tree is None:
        later = system.levels[1:]
        survived = sum(level.p_intact for level in later)
        error = math.hypot(*(level.p_errors.get("p_intact", 0.0) for level in later))
    else:
        survived = system.events(0).transitive.p
        error = system.state(0).p_error(DAMAGED) if system.points > 1 else system.pf_error
    return FirstFailure(float(survived), system.pf, error + system.remainder, system.pf_error + system.remainder)


@dataclass(frozen=True)
class Removal:
    """The system with one member absent from the start. `pf` is None if it could not be worked out.

    This is not a configuration's probability of collapse, which is conditional on the overload that took the member.
    `like` names the member that was solved in its place. A member `is_fatal` if the logic cannot spare it.
    """

    member: str
    pf: float | None
    pf_error: float = 0.0
    like: str | None = None
    is_fatal: bool = False

    @property
    def beta(self) -> float | None:
        """Minus infinity for a member that the system cannot do without."""
        return None if self.pf is None else beta_of(self.pf)

    def vulnerability(self, whole_pf: float) -> float | None:
        """Return by what factor the removal raises Pf."""
        return self.pf / whole_pf if self.pf is not None and whole_pf > 0 else None

    def frangopol_curley(self, whole_pf: float) -> float | None:
        """Return β / (β - β removed): 0 for a member that cannot be spared, and infinite for one that is not missed.

        It has a meaning only for a whole system with a positive, finite β.
        """
        whole = beta_of(whole_pf)
        if self.beta is None or not 0 < whole < math.inf:
            return None
        return whole / (whole - self.beta) if whole - self.beta > _SAME_BETA else math.inf

    def data(self, whole_pf: float) -> dict[str, Any]:
        """Return its entry under `removed` in the JSON, where an infinite value is null."""
        return {
            "member": self.member,
            "pf": self.pf,
            "beta": finite(self.beta),
            "pf_error": self.pf_error,
            "vulnerability": finite(self.vulnerability(whole_pf)),
            "frangopol_curley": finite(self.frangopol_curley(whole_pf)),
            "like": self.like,
        }
