"""A project: its analyses, checked, and the plain data that stands for them in a file."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from shiprel_core.analyses.kinds import KINDS, load_kind
from shiprel_core.errors import InputError, Notice, Place, suggestion
from shiprel_core.schema.analysis import Analysis
from shiprel_core.schema.checking import check, describe
from shiprel_core.schema.fields import Record, Text, Whole, part, text

FORMAT = 1
_MOST_MESSAGES = 8


@dataclass(frozen=True)
class Project:
    """Get one from `load_project` or `project_from_data`, which check it."""

    title: str
    description: str
    analyses: tuple[Analysis, ...]

    def to_data(self) -> dict[str, Any]:
        """Plain dictionaries and lists with the keys of the file, and every default filled in."""
        texts = {key: value for key in ("title", "description") if (value := getattr(self, key))}
        return {"format": FORMAT, **texts, "analysis": [analysis_data(each) for each in self.analyses]}


class _File(Record):
    format: Whole = text("The key format", "")
    title: Text = text("Title", "", "")
    description: Text = text("Description", "", "")
    analysis: tuple[dict[str, Any], ...] = part("[[analysis]]", ())


def analysis_data(analysis: Analysis) -> dict[str, Any]:
    return analysis.model_dump(mode="json", exclude_none=True)


def check_analysis(data: Mapping[str, Any]) -> Analysis:
    kind = data.get("kind")
    if not isinstance(kind, str) or kind not in KINDS:
        fault = "The kind is missing." if kind is None else f'Unknown kind "{kind}".{suggestion(str(kind), KINDS)}'
        message = f"{fault} The kinds are {', '.join(KINDS)}."
        raise InputError(message, [Notice(message, ("kind",))])
    return check(load_kind(kind).inputs, data)


def new_analysis(kind: str) -> Analysis:
    return check_analysis(load_kind(kind).new())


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
    analyses, notices = [], []
    for index, table in enumerate(file.analysis):
        try:
            analyses.append(check_analysis(table))
        except InputError as error:
            place: Place = ("analysis", index)
            notices += [Notice(notice.message, place + notice.place) for notice in error.notices]
    if notices:
        lines = [f"{describe(data, notice.place)}: {notice.message}" for notice in notices[:_MOST_MESSAGES]]
        if len(notices) > _MOST_MESSAGES:
            lines.append(f"and {len(notices) - _MOST_MESSAGES} more faults")
        raise InputError("\n".join(lines), notices)
    return Project(file.title, file.description, tuple(analyses))
