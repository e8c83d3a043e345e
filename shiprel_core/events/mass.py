"""Sums over a set of events, from which its entropy follows without listing the events."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Self

from scipy.special import ndtr, ndtri


@dataclass(frozen=True, slots=True)
class Mass:
    """The sum of p, the sum of -p log2 p, and the number of events.

    `+` joins disjoint sets and `*` combines independent ones. Neither subtracts, so a very small
    probability keeps its digits.
    """

    p: float
    information: float
    count: int

    def __add__(self, other: "Mass") -> "Mass":
        return Mass(self.p + other.p, self.information + other.information, self.count + other.count)

    def __mul__(self, other: "Mass") -> "Mass":
        information = self.information * other.p + self.p * other.information
        return Mass(self.p * other.p, information, self.count * other.count)

    @classmethod
    def event(cls, p: float, complement: float | None = None) -> Self:
        """One event. Its `complement` keeps the logarithm accurate when p is close to 1."""
        if p == 0:
            return cls(0.0, 0.0, 1)
        log = math.log1p(-complement) if complement is not None and complement < 0.5 else math.log(p)
        return cls(p, -p * log / math.log(2), 1)

    @property
    def entropy(self) -> float | None:
        """Of the events, each divided by their total probability; None if that is zero."""
        if self.p == 0:
            return None
        return min(max(0.0, self.information / self.p + math.log2(self.p)), math.log2(self.count))


NO_EVENTS = Mass(0.0, 0.0, 0)
SURE_EVENT = Mass(1.0, 0.0, 1)


@dataclass(frozen=True, slots=True)
class Mode:
    """A way in which a member fails. `survival` is 1 - pf, kept apart for its digits."""

    name: str
    member: str
    pf: float
    survival: float
    beta: float

    @classmethod
    def from_pf(cls, name: str, member: str, pf: float) -> Self:
        return cls(name, member, pf, 1 - pf, -float(ndtri(pf)) + 0.0)

    @classmethod
    def from_beta(cls, name: str, member: str, beta: float) -> Self:
        return cls(name, member, float(ndtr(-beta)), float(ndtr(beta)), beta)

    @property
    def outcomes(self) -> tuple[Mass, Mass]:
        """Holding and failing."""
        return Mass.event(self.survival, self.pf), Mass.event(self.pf, self.survival)


def none_and_any(parts: Iterable[tuple[Mass, Mass]]) -> tuple[Mass, Mass]:
    """From independent parts, each as (holds, fails): the events in which none fails, and the rest."""
    none, some = SURE_EVENT, NO_EVENTS
    for holds, fails in parts:
        none, some = none * holds, some * (holds + fails) + none * fails
    return none, some


def by_member(modes: Iterable[Mode]) -> dict[str, list[Mode]]:
    members: dict[str, list[Mode]] = {}
    for mode in modes:
        members.setdefault(mode.member, []).append(mode)
    return members


def member_outcomes(modes: Iterable[Mode]) -> dict[str, tuple[Mass, Mass]]:
    """For each member, the events of its own modes in which it holds, and those in which it is lost."""
    return {name: none_and_any(mode.outcomes for mode in own) for name, own in by_member(modes).items()}
