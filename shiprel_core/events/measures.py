"""The measures of one state, in bits."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from shiprel_core.events.mass import NO_EVENTS, Mass, Mode, member_outcomes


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
        return (Mass.event(working, failing) + Mass.event(failing, working)).information

    @property
    def indices(self) -> dict[str, float | None]:
        intact, transitive, collapse = self.intact.p, self.transitive.p, self.collapse.p
        return {
            "R_I": _ratio(transitive, transitive + collapse),
            "R_R": _ratio(collapse, transitive + collapse),
            "R_F": _ratio(transitive, collapse),
            "R_O": _ratio(transitive, intact + transitive),
        }


def renyi_entropy(modes: Iterable[Mode], order: float) -> float:
    """Of all compound events of independent modes, for which it is the sum over the modes."""
    total = 0.0
    for mode in modes:
        if mode.pf > 0 and mode.survival > 0:
            if abs(order - 1) < 1e-8:
                total += sum(outcome.information for outcome in mode.outcomes)
            else:
                rare = min(mode.pf, mode.survival)
                logs = order * math.log(rare), order * math.log1p(-rare)
                total += float(np.logaddexp(*logs)) / math.log(2) / (1 - order)
    return total


def incomplete_entropy(probabilities: Sequence[float]) -> Entropy:
    """H1 = H / p(S) of some of a system's events, which is at most log(N / p(S))."""
    events = sum(map(Mass.event, probabilities), NO_EVENTS)
    if events.p == 0:
        return Entropy(None, None)
    return Entropy(events.information / events.p, math.log2(events.count) - math.log2(events.p))


def member_loss_events(modes: Sequence[Mode]) -> dict[str, Mass]:
    """For each member, the group of compound events in which it fails."""
    outcomes = member_outcomes(modes)
    whole = {name: holds + fails for name, (holds, fails) in outcomes.items()}
    information = sum(events.information for events in whole.values())
    total = 1 << len(modes)
    return {
        name: fails * Mass(1.0, max(0.0, information - whole[name].information), total // whole[name].count)
        for name, (_, fails) in outcomes.items()
    }
