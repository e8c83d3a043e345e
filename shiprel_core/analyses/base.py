"""What the shell, the command line and the report need of any kind of analysis."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from shiprel_core.analyses.kinds import KINDS, load_kind
from shiprel_core.arrays import Array
from shiprel_core.errors import AnalysisError, InputError, Notice, Place, suggestion
from shiprel_core.monitor import Monitor
from shiprel_core.report.blocks import Block, Headline, Verdict
from shiprel_core.report.figures import Figure
from shiprel_core.schema.analysis import Analysis
from shiprel_core.schema.checking import check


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

    @property
    def partial(self) -> bool:
        """Whether it was cancelled and keeps what was done."""
        return False

    @property
    def answered(self) -> bool:
        """False for a study in which no design serves."""
        return True

    def metric(self, key: str) -> float | None:
        """One of the kind's `metrics`."""
        raise KeyError(key)

    def sheet(self) -> tuple[list[str], list[list[Any]]]:
        """The headings and rows of a study, for a spreadsheet."""
        raise NotImplementedError

    def verdicts(self) -> list[Verdict]:
        """The main results, each against its target."""
        return [Verdict(line.caption, line.value) for line in self.headlines()[:3]]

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
class StudyHooks:
    """What a kind tells studies about its inputs, each of which these take. Only `metrics` is needed.

    `quantities` are the weight in kg and whatever a tie can keep constant. `groups` name inputs that change
    together. `corroding` gives the inputs that grow (1) or shrink (-1) with a loss of thickness. `many` solves
    `batch_size` designs faster together than apart. `batch` solves arrays of inputs by place, giving arrays of
    metrics and the reason for each gap, or None if it cannot.
    """

    metrics: Callable[[Any], Sequence[str]] = lambda _: ()
    quantities: Mapping[str, Callable[[Any], float]] = field(default_factory=dict)
    weighed: Callable[[Any], bool] = lambda _: True  # whether this design has the weight among the quantities
    groups: Callable[[Any], Mapping[str, tuple[str, tuple[Place, ...]]]] = lambda _: {}
    corroding: Callable[[Any], Mapping[Place, int]] = lambda _: {}
    figure: Callable[[Any], Figure | None] = lambda _: None
    cautions: Callable[[Any], Sequence[str]] = lambda _: ()
    many: Callable[[Sequence[Any], Monitor], Iterable[Callable[[], Result]]] | None = None
    batch_size: Callable[[Any], int] = lambda _: 1
    batch: Callable[[Any, Mapping[Place, Array]], tuple[dict[str, Array], list[str]] | None] | None = None


@dataclass(frozen=True)
class Kind:
    """`new` gives the data to start from. That of a study takes the analysis to study."""

    inputs: type[Analysis]
    run: Callable[[Any, Monitor], Result]
    new: Callable[..., dict[str, Any]]
    studied: StudyHooks = field(default_factory=StudyHooks)

    def run_many(self, designs: Sequence[Analysis], monitor: Monitor) -> Iterator[Result | AnalysisError]:
        many = self.studied.many if len(designs) > 1 else None
        for finish in many(designs, monitor) if many else (partial(self.run, each, monitor) for each in designs):
            try:
                yield finish()
            except AnalysisError as error:
                yield error


def analysis_data(analysis: Analysis) -> dict[str, Any]:
    """Plain data with the keys of the file, and every default filled in."""
    return analysis.model_dump(mode="json", exclude_none=True)


def check_kind(data: Mapping[str, Any], known: Collection[str]) -> Analysis:
    kind = data.get("kind")
    if not isinstance(kind, str) or kind not in known:
        fault = "The kind is missing." if kind is None else f'Unknown kind "{kind}".{suggestion(str(kind), known)}'
        message = f"{fault} The kinds are {', '.join(known)}."
        raise InputError(message, [Notice(message, ("kind",))])
    return check(load_kind(kind).inputs, data)


def check_analysis(data: Mapping[str, Any]) -> Analysis:
    return check_kind(data, KINDS)


def run_analysis(
    analysis: Analysis, *, progress: Callable[[float], None] | None = None, cancel: Callable[[], bool] | None = None
) -> Result:
    """Run one analysis or study of a project.

    `progress` receives the fraction done. Once `cancel` returns true, Cancelled is raised. AnalysisError
    says why there is no answer.
    """
    return load_kind(analysis.kind).run(analysis, Monitor(progress, cancel))
