"""The measures of one state, in bits."""

import math
from dataclasses import dataclass, replace

from shiprel_core.events.mass import Mass


def _ratio(top: float, bottom: float) -> float | None:
    return top / bottom if bottom > 0 else None


@dataclass(frozen=True)
class Entropy:
    """An entropy beside the greatest that so many events can have. None where it is not defined."""

    value: float | None
    maximum: float | None

    @classmethod
    def of(cls, events: Mass) -> "Entropy":
        return cls(events.entropy, math.log2(events.count) if events.count else None)

    @property
    def relative(self) -> float | None:
        return None if self.value is None or self.maximum is None else _ratio(self.value, self.maximum)

    @property
    def equivalent_events(self) -> float | None:
        """The number of equally likely events with the same entropy."""
        if self.value is None:
            return None
        return float(2**self.value) if self.value < 1023 else math.inf


@dataclass(frozen=True)
class StateEvents:
    """The compound events of a state: no failure, failures that it survives, and collapse."""

    intact: Mass
    transitive: Mass
    collapse: Mass
    # The numerical errors of H, RED and ROB, where they are not exact.
    errors: tuple[float, float, float] = (0.0, 0.0, 0.0)

    @property
    def operational(self) -> Mass:
        return self.intact + self.transitive

    @property
    def entropy(self) -> Entropy:
        return Entropy.of(self.operational + self.collapse)

    @property
    def redundancy(self) -> Entropy:
        return Entropy.of(self.operational)

    @property
    def robustness(self) -> Entropy:
        return Entropy.of(self.collapse)

    @property
    def outcome_entropy(self) -> float:
        """H(O, F), the entropy of working against failing."""
        working, failing = self.operational.p, self.collapse.p
        return float((Mass.event(working, failing) + Mass.event(failing, working)).information)

    @property
    def indices(self) -> dict[str, float | None]:
        intact, transitive, collapse = self.intact.p, self.transitive.p, self.collapse.p
        return {
            "R_I": _ratio(transitive, transitive + collapse),
            "R_R": _ratio(collapse, transitive + collapse),
            "R_F": _ratio(transitive, collapse),
            "R_O": _ratio(transitive, intact + transitive),
        }


@dataclass(frozen=True)
class BoundedEvents(StateEvents):
    """Of logic that is too entangled to solve. The probability of `collapse` is an upper bound, and `least_pf` a lower.

    Which events collapse is not known, so of the entropies only H is.
    """

    least_pf: float = 0.0

    @classmethod
    def of(cls, intact: Mass, damaged: Mass, collapse: Mass, gap: float) -> "BoundedEvents":
        """Return the events with a probability of `gap` counted as collapse rather than as damaged."""
        gap = min(gap, damaged.p)
        surviving, failing = replace(damaged, p=damaged.p - gap), replace(collapse, p=collapse.p + gap)
        return cls(intact, surviving, failing, least_pf=collapse.p)

    @property
    def redundancy(self) -> Entropy:
        return Entropy(None, None)

    @property
    def robustness(self) -> Entropy:
        return Entropy(None, None)


def incomplete_entropy(events: Mass) -> Entropy:
    """H1 = H / p(S) of some of a system's events, which is at most log(N / p(S))."""
    if events.p == 0:
        return Entropy(None, None)
    return Entropy(events.information / events.p, math.log2(events.count) - math.log2(events.p))
