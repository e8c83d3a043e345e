"""A project: its analyses, checked, and the plain data that stands for them in a file."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from shiprel_core.analyses.base import analysis_data, check_analysis, check_kind
from shiprel_core.analyses.kinds import STUDIES, load_kind
from shiprel_core.analyses.links import apart, check_linked, links_of
from shiprel_core.errors import InputError, Notice, Place
from shiprel_core.report.settings import ReportSettings
from shiprel_core.schema.analysis import Analysis
from shiprel_core.schema.checking import check, describe
from shiprel_core.schema.fields import Record, Text, Whole, part, text

FORMAT = 1
MOST_ANALYSES = 1000
_MOST_MESSAGES = 8


@dataclass(frozen=True)
class Project:
    """Get one from `load_project` or `project_from_data`, which check it."""

    title: str
    description: str
    analyses: tuple[Analysis, ...]
    studies: tuple[Analysis, ...] = ()
    report: ReportSettings = field(default_factory=ReportSettings)

    def to_data(self) -> dict[str, Any]:
        """Plain dictionaries and lists with the keys of the file, and every default filled in."""
        texts = {key: value for key in ("title", "description") if (value := getattr(self, key))}
        studies = {"study": list(map(analysis_data, self.studies))} if self.studies else {}
        report = {} if self.report == ReportSettings() else {"report": self.report.model_dump(mode="json")}
        return {"format": FORMAT, **texts, **report, "analysis": list(map(saved_data, self.analyses)), **studies}


class _File(Record):
    format: Whole = text("The key format", "")
    title: Text = text("Title", "", "")
    description: Text = text("Description", "", "")
    report: ReportSettings = part("[report]", ReportSettings.model_construct())
    analysis: tuple[dict[str, Any], ...] = part("[[analysis]]", ())
    study: tuple[dict[str, Any], ...] = part("[[study]]", ())


def saved_data(analysis: Analysis) -> dict[str, Any]:
    return next(apart(analysis_data(analysis)))


def check_study(data: Mapping[str, Any], analyses: Sequence[Analysis]) -> Analysis:
    """`analyses` are those of the project that are valid."""
    if "designs" in data:
        raise InputError("", [Notice('Unknown key "designs". The nearest known key is "analyses".', ("designs",))])
    names = data.get("analyses", [data.get("analysis")])
    return check_kind(
        {**data, "designs": [each for each in analyses if isinstance(names, list) and each.name in names]}, STUDIES
    )


def new_analysis(kind: str) -> Analysis:
    return check_analysis(load_kind(kind).new())


def study_data(kind: str, design: Analysis) -> dict[str, Any]:
    """A study to start from. It may still need input."""
    study = load_kind(kind)
    return analysis_data(study.inputs.model_validate(study.new(design)))


def project_from_data(data: Mapping[str, Any]) -> Project:
    """Check data with the keys of a project file. InputError names each fault and its place."""
    version = data.get("format")
    if version is None:
        raise InputError(f"This is no ShipRel project: it lacks the line format = {FORMAT}.")
    if type(version) is int and version > FORMAT:
        raise InputError(
            f"The file has format {version}, which is newer than the format {FORMAT} that this ShipRel reads. "
            "Open it with a newer release."
        )
    if version != FORMAT:
        raise InputError(f"format: It must be {FORMAT}, not {version!r}.")
    file = check(_File, data)
    if len(file.analysis) + len(file.study) > MOST_ANALYSES:
        raise InputError(f"A project holds at most {MOST_ANALYSES} analyses and studies.")
    notices: list[Notice] = []

    def checked(key: str, check_one: Callable[[Any, list[Analysis]], Analysis]) -> list[Analysis]:
        found: dict[int, Analysis] = {}
        for index, table in sorted(enumerate(getattr(file, key)), key=lambda pair: len(links_of(pair[1]))):
            try:
                found[index] = check_one(table, list(found.values()))
            except InputError as error:
                place: Place = (key, index)
                notices.extend(Notice(notice.message, place + notice.place) for notice in error.notices)
        return [found[index] for index in sorted(found)]

    analyses = checked("analysis", check_linked)
    studies = [] if notices else checked("study", lambda table, _: check_study(table, analyses))
    if notices:
        lines = [f"{describe(data, notice.place)}: {notice.message}" for notice in notices[:_MOST_MESSAGES]]
        if len(notices) > _MOST_MESSAGES:
            lines.append(f"and {len(notices) - _MOST_MESSAGES} more faults")
        raise InputError("\n".join(lines), notices)
    return Project(file.title, file.description, tuple(analyses), tuple(studies), file.report)
