"""What the shell, the command line and the report need of any kind of analysis."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

from shiprel_core.analyses.kinds import load_kind
from shiprel_core.errors import Notice
from shiprel_core.monitor import Monitor
from shiprel_core.report.blocks import Block, Headline
from shiprel_core.schema.analysis import Analysis


@dataclass(frozen=True, eq=False)
class Result(ABC):
    """The answer of one analysis. `warnings` and `to_json` are public; the rest serves ShipRel itself."""

    inputs: Analysis
    notices: tuple[Notice, ...]

    @property
    def warnings(self) -> tuple[str, ...]:
        return tuple(notice.message for notice in self.notices)

    def to_json(self) -> dict[str, Any]:
        """The entry that `shiprel run --json` prints."""
        return {"name": self.inputs.name, "kind": self.inputs.kind, "warnings": [*self.warnings], **self.data()}

    def prepare(self) -> None:
        """Work out what only the plots need. The window calls this off its own thread."""
        return

    @abstractmethod
    def data(self) -> dict[str, Any]:
        """The keys of the JSON entry that belong to the kind."""

    @abstractmethod
    def headlines(self) -> list[Headline]: ...

    @abstractmethod
    def summary(self) -> Iterator[Block]:
        """The main tables, for the terminal."""

    @abstractmethod
    def chapter(self) -> Iterator[Block]:
        """The printed analysis, after its headlines and warnings."""


@dataclass(frozen=True)
class Kind:
    """`new` gives the data of a valid analysis to start from."""

    inputs: type[Analysis]
    run: Callable[[Any, Monitor], Result]
    new: Callable[[], dict[str, Any]]


def run_analysis(
    analysis: Analysis, *, progress: Callable[[float], None] | None = None, cancel: Callable[[], bool] | None = None
) -> Result:
    """Run one analysis of a project.

    `progress` receives the fraction done. Once `cancel` returns true, Cancelled is raised. AnalysisError
    says why there is no answer.
    """
    return load_kind(analysis.kind).run(analysis, Monitor(progress, cancel))
