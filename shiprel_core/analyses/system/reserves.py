"""What a system has in reserve: the measures for which it has to be solved again."""

from collections.abc import Callable
from threading import RLock
from typing import Any, TypeVar

from shiprel_core.analyses.system.behaviour import Behaviour, behaviours
from shiprel_core.analyses.system.removing import removals, spared_members
from shiprel_core.analyses.system.solution import Solution
from shiprel_core.analyses.system.strength import strength_of
from shiprel_core.analyses.system.threads import one_thread
from shiprel_core.analyses.system.variants import Variants
from shiprel_core.events.strength import Strength
from shiprel_core.events.survival import Removal
from shiprel_core.monitor import SILENT, Monitor
from shiprel_core.schema.analysis import SystemAnalysis

T = TypeVar("T")


class Reserves:
    """Each is worked out once, when it is first asked for, so a study pays only for those that it names."""

    METRICS = ("beta_removed", "vulnerability", "reserve_strength", "residual_strength")

    def __init__(self, inputs: SystemAnalysis, solution: Solution) -> None:
        self.inputs, self.solution = inputs, solution
        self._known: dict[str, Any] = {}
        self._lock = RLock()

    def removed(self, monitor: Monitor = SILENT) -> list[Removal]:
        """Return Pf with each member absent from the start."""
        return self._once("removed", lambda: removals(Variants(self.inputs, self.solution), monitor))

    def strength(self, monitor: Monitor = SILENT) -> Strength | None:
        """Return the reserve and residual strengths, if there is a load to scale."""
        return self._once("strength", lambda: strength_of(self.solution.system, self.solution.base.modes, monitor))

    def behaviours(self, monitor: Monitor = SILENT) -> list[Behaviour]:
        """Return the system with brittle members, with the chosen share kept, and with ductile members."""
        return self._once("behaviours", lambda: behaviours(Variants(self.inputs, self.solution), monitor))

    def work_out(self, monitor: Monitor = SILENT) -> None:
        """Work out all three."""
        self.strength(monitor.part(0, 0.1))
        self.behaviours(monitor.part(0.1, 0.3))
        self.removed(monitor.part(0.3, 1))

    @property
    def is_worked_out(self) -> bool:
        """Whether all three can be had at once."""
        return self._known.keys() >= {"removed", "strength", "behaviours"}

    def metric(self, key: str) -> float | None:
        """Return one of the METRICS. Those of a removal are the worst among the members that can be spared."""
        if key.endswith("_strength"):
            if (strength := self.strength()) is None or key == "reserve_strength":
                return strength.reserve if strength else None
            left = (strength.residual(name) for name in spared_members(self.solution.system))
            return min((each for each in left if each is not None), default=None)
        spared = [each for each in self.removed() if not each.is_fatal]
        if not spared or any(each.pf is None for each in spared):
            return None
        worst = max(spared, key=lambda each: each.pf or 0.0)
        return worst.beta if key == "beta_removed" else worst.vulnerability(self.solution.system.pf)

    def _once(self, key: str, work: Callable[[], T]) -> T:
        if key not in self._known:
            with self._lock, one_thread():
                if key not in self._known:  # another thread may have done it meanwhile
                    self._known[key] = work()
        found: T = self._known[key]
        return found
