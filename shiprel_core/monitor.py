"""Progress and cancellation of long work."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from shiprel_core.errors import Cancelled


@dataclass(frozen=True)
class Monitor:
    """Passes the fraction done to `progress`, and stops the work once `cancel` returns true.

    `preview` receives a provisional result, from an analysis that has one to show early.
    """

    progress: Callable[[float], None] | None = None
    cancel: Callable[[], bool] | None = None
    preview: Callable[[Any], None] | None = None
    start: float = 0.0
    end: float = 1.0

    def check(self) -> None:
        if self.cancel is not None and self.cancel():
            raise Cancelled

    def tick(self, fraction: float) -> None:
        self.check()
        if self.progress is not None:
            self.progress(self._overall(fraction))

    def part(self, start: float, end: float) -> "Monitor":
        """The monitor of a stage that spans these fractions of this one."""
        return replace(self, start=self._overall(start), end=self._overall(end))

    def _overall(self, fraction: float) -> float:
        return self.start + fraction * (self.end - self.start)


SILENT = Monitor()
