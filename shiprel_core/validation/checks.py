"""A check, and the rule that judges it."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from typing import Literal

from shiprel_core.errors import AnalysisError, InputError

Status = Literal["agrees", "differs", "fails"]


@dataclass(frozen=True)
class Check:
    """`published` and `reference` are numbers as printed, or empty. A `reason` marks a known difference.

    The tolerance is `within`, or a `share` of the value, or else half a unit of the last digit printed.
    """

    quantity: str
    compute: Callable[[], float]
    published: str = ""
    reference: str = ""
    reason: str = ""
    within: float | Callable[[], float] | None = None
    share: float | None = None

    def tolerance(self, printed: str) -> float:
        if self.within is not None:
            return self.within() if callable(self.within) else self.within
        if self.share is not None:
            return self.share * abs(float(printed))
        return 0.5 * 10.0 ** last_place(printed)

    def meets(self, value: float, printed: str) -> bool:
        return abs(value - float(printed)) <= self.tolerance(printed)


@dataclass(frozen=True)
class Group:
    """Checks from one source, which make one table."""

    title: str
    source: str
    checks: tuple[Check, ...]
    note: str = ""


@dataclass(frozen=True)
class Outcome:
    """`error` says why nothing was computed."""

    check: Check
    computed: float | None
    tolerance: float | None
    status: Status
    error: str = ""


def last_place(printed: str) -> int:
    """The power of ten of the last digit."""
    return int(Decimal(printed).as_tuple().exponent)


def judge(check: Check) -> Outcome:
    """A known difference that has vanished fails too, since its reason no longer holds."""
    try:
        value = float(check.compute())
    except (AnalysisError, InputError) as error:
        return Outcome(check, None, None, "fails", str(error))
    sound = math.isfinite(value) and (not check.reference or check.meets(value, check.reference))
    if check.published:
        sound = sound and check.meets(value, check.published) != bool(check.reason)
    status: Status = "fails" if not sound else "differs" if check.reason else "agrees"
    return Outcome(check, value, check.tolerance(check.reference or check.published), status)
