"""Sums over a set of events, from which its entropy follows without listing the events."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np
from scipy.special import ndtri

from shiprel_core.arrays import Array, Batched

_LN2 = math.log(2)


@dataclass(slots=True)  # never changed, but a frozen one takes three times as long to make
class Mass:
    """The sum of p, the sum of -p log2 p, and the number of events.

    `+` joins disjoint sets and `*` combines independent ones. Neither subtracts, so a very small
    probability keeps its digits. The fields may be arrays, for many sets at once.
    """

    p: Batched
    information: Batched
    count: Batched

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
        return cls(p, -p * log / _LN2, 1)

    @property
    def entropy(self) -> float | None:
        """Of the events, each divided by their total probability; None if that is zero."""
        if self.p == 0:
            return None
        return float(min(max(0.0, self.information / self.p + math.log2(self.p)), math.log2(self.count)))


def log_of(p: Array, complement: Array) -> Array:
    """The natural logarithm, accurate near 1 and finite at 0."""
    return np.where(complement < 0.5, np.log1p(-np.minimum(complement, 0.5)), np.log(np.maximum(p, 1e-305)))


def information_of(p: Array, complement: Array) -> Array:
    return np.asarray(-p * log_of(p, complement) / math.log(2))


NO_EVENTS = Mass(0.0, 0.0, 0)
SURE_EVENT = Mass(1.0, 0.0, 1)


class Mode(NamedTuple):
    """A way in which a member fails. `survival` is 1 - pf, kept apart for its digits."""

    name: str
    member: str
    pf: float
    survival: float
    beta: float

    @classmethod
    def from_pf(cls, name: str, member: str, pf: float) -> Self:
        return cls(name, member, pf, 1 - pf, -float(ndtri(pf)) + 0.0)

    @property
    def outcomes(self) -> tuple[Mass, Mass]:
        """Holding and failing."""
        return Mass.event(self.survival, self.pf), Mass.event(self.pf, self.survival)


def none_and_any(parts: Iterable[tuple[Mass, Mass]]) -> tuple[Mass, Mass]:
    """From independent parts, each as (holds, fails): the events in which none fails, and the rest."""
    # This is none, some = none * holds, some * (holds + fails) + none * fails, written out for speed.
    p, s, n, some_p, some_s, some_n = 1.0, 0.0, 1, 0.0, 0.0, 0
    for holds, fails in parts:
        either_p, either_s = holds.p + fails.p, holds.information + fails.information
        some_s = some_s * either_p + some_p * either_s + s * fails.p + p * fails.information
        some_p, some_n = some_p * either_p + p * fails.p, some_n * (holds.count + fails.count) + n * fails.count
        p, s, n = p * holds.p, s * holds.p + p * holds.information, n * holds.count
    return Mass(p, s, n), Mass(some_p, some_s, some_n)


def by_member(modes: Iterable[Mode]) -> dict[str, list[Mode]]:
    members: dict[str, list[Mode]] = {}
    for mode in modes:
        members.setdefault(mode.member, []).append(mode)
    return members
