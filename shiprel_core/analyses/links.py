"""Analyses that take inputs from others.

A file names the other analysis under the key of its kind. When it is checked, that analysis is put under `linked`, so
that the inputs are whole by themselves and a study can vary both.
"""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from shiprel_core.analyses.base import check_analysis
from shiprel_core.analyses.kinds import KINDS
from shiprel_core.errors import InputError, Notice, suggestion
from shiprel_core.schema.analysis import Analysis


def links_of(data: Mapping[str, Any]) -> tuple[str, ...]:
    """The kinds that it may refer to. Those with fewer are checked first."""
    kind = data.get("kind")
    return KINDS[kind].links if isinstance(kind, str) and kind in KINDS else ()


def check_linked(data: Mapping[str, Any], others: Sequence[Analysis]) -> Analysis:
    """`others` are the analyses of the project that are valid."""
    notices, linked = [Notice('Unknown key "linked".', ("linked",))] * ("linked" in data), {}
    for kind in (kind for kind in links_of(data) if kind in data):
        name, known = data[kind], [each for each in others if each.kind == kind]
        found = [each for each in known if each.name == name]
        if len(found) == 1:
            linked[kind] = found[0]
        else:
            hint = suggestion(str(name), [each.name for each in known])
            lacking = f'There is no {KINDS[kind].title.lower()} "{name}", or its input needs mending.{hint}'
            notices.append(Notice(f'More than one is called "{name}". Rename one.' if found else lacking, (kind,)))
    if notices:
        raise InputError(notices[0].message, notices)
    return check_analysis({**data, "linked": linked} if linked else data)


def apart(data: Mapping[str, Any]) -> Iterator[dict[str, Any]]:
    """The data of an analysis as it is saved, and then that of each one that it refers to."""
    yield {key: value for key, value in data.items() if key != "linked"}
    for each in data.get("linked", {}).values():
        yield from apart(each)
