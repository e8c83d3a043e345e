"""The open project as it is being edited, with its undo history.

It is held as plain data that need not be valid, so that what was typed stays until it is mended. The data
is never changed in place: an edit copies the path to the value, and undo swaps whole drafts.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import count
from pathlib import Path
from typing import Any, TypeAlias

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from shiprel_core.analyses.kinds import REGISTERED, STUDIES
from shiprel_core.analyses.links import apart, links_of
from shiprel_core.errors import Place
from shiprel_core.project.model import FORMAT, Project, project_from_data, saved_data
from shiprel_core.schema.places import with_value

Data: TypeAlias = dict[str, Any]


@dataclass(frozen=True)
class Draft:
    """`analyses` holds the studies too, after the others. Each keeps its key for as long as the project is open."""

    title: str
    description: str
    analyses: Mapping[int, Data]
    report: Data

    def keys(self, *, studies: bool) -> list[int]:
        return [key for key, data in self.analyses.items() if (data["kind"] in STUDIES) == studies]


class _Edit(QUndoCommand):
    def __init__(self, document: "Document", text: str, after: Draft, where: tuple[int | None, Place], run: int):
        super().__init__(text)
        self.document, self.before, self.after = document, document.draft, after
        self.where, self.run = where, run
        self.repeated = False

    def id(self) -> int:
        return 1

    def mergeWith(self, other: QUndoCommand) -> bool:
        """The keystrokes of one visit to a field are one edit."""
        if not isinstance(other, _Edit) or (other.where, other.run) != (self.where, self.run):
            return False
        self.after = other.after
        self.setObsolete(self.after == self.before)
        return True

    def redo(self) -> None:
        self._show(self.after)
        self.repeated = True

    def undo(self) -> None:
        self._show(self.before)

    def _show(self, draft: Draft) -> None:
        self.document.draft = draft
        self.document.changed.emit()
        if self.repeated and self.where[0] in draft.analyses:
            self.document.revisited.emit(*self.where)


class Document(QObject):
    changed = Signal()
    revisited = Signal(int, object)  # undo or redo changed this analysis at this place

    def __init__(self, project: Project, path: Path | None) -> None:
        super().__init__()
        self._keys = count()
        self._run = 0
        analyses = {next(self._keys): saved_data(each) for each in (*project.analyses, *project.studies)}
        self.draft = Draft(project.title, project.description, analyses, project.report.model_dump(mode="json"))
        self.path = path
        self.history = QUndoStack(self)

    def snapshot(self) -> Data:
        """For JSON, whether the draft is valid or not."""
        return vars(self.draft) | {"analyses": list(self.draft.analyses.values()), "path": self.path and str(self.path)}

    @classmethod
    def restored(cls, snapshot: Data) -> "Document":
        document = cls(
            Project(snapshot["title"], snapshot["description"], ()), snapshot["path"] and Path(snapshot["path"])
        )
        if any(each["kind"] not in REGISTERED for each in snapshot["analyses"]):
            raise ValueError("It is from a newer release.")
        analyses = {next(document._keys): each for each in snapshot["analyses"]}
        document.draft = replace(document.draft, analyses=analyses, report=document.draft.report | snapshot["report"])
        document.history.resetClean()
        return document

    def project(self) -> Project:
        """InputError if the draft is not valid."""
        texts = {"title": self.draft.title, "description": self.draft.description, "report": self.draft.report}
        tables = {
            name: [self.draft.analyses[key] for key in self.draft.keys(studies=name == "study")]
            for name in ("analysis", "study")
        }
        return project_from_data({"format": FORMAT, **texts, **tables})

    def set_value(self, key: int, place: Place, value: Any, text: str, *, typing: bool = False) -> None:
        analyses = {**self.draft.analyses, key: with_value(self.draft.analyses[key], place, value)}
        self._push(text, replace(self.draft, analyses=analyses), (key, place), typing)

    def rename(self, key: int, name: str) -> None:
        """What refers to an analysis follows it, unless another one has its old name."""
        analyses, old = dict(self.draft.analyses), self.draft.analyses[key]["name"]
        analyses[key] = analyses[key] | {"name": name}
        kind = analyses[key]["kind"]
        if all(analyses[other]["name"] != old for other in self.draft.keys(studies=False)):
            for other in analyses:
                if kind in links_of(analyses[other]) and analyses[other].get(kind) == old:
                    analyses[other] = analyses[other] | {kind: name}
                elif analyses[other].get("analysis") == old:
                    analyses[other] = analyses[other] | {"analysis": name}
                elif old in (names := analyses[other].get("analyses", ())):
                    analyses[other] = analyses[other] | {"analyses": [name if each == old else each for each in names]}
        kept = {each["name"] for each in analyses.values()}
        left_out = [name if each == old and old not in kept else each for each in self.draft.report["left_out"]]
        self._push(
            "name",
            replace(self.draft, analyses=analyses, report=self.draft.report | {"left_out": left_out}),
            (key, ("name",)),
            typing=False,
        )

    def apply_design(self, design: Data) -> None:
        """As one edit, to the analysis of that name and to those that it is linked with."""
        parts = {(each["kind"], each["name"]): each for each in apart(design)}
        analyses = {key: parts.get((data["kind"], data["name"]), data) for key, data in self.draft.analyses.items()}
        changed = next((key for key, data in analyses.items() if data != self.draft.analyses[key]), None)
        self._push("applied design", replace(self.draft, analyses=analyses), (changed, ()), typing=False)

    def set_texts(self, title: str, description: str) -> None:
        draft = replace(self.draft, title=title, description=description)
        self._push("project title", draft, (None, ()), typing=True)

    def set_report(self, key: str, value: Any, *, typing: bool = False) -> None:
        self._push(
            "report set-up", replace(self.draft, report=self.draft.report | {key: value}), (None, (key,)), typing
        )

    def add_analysis(self, data: Data) -> int:
        key = next(self._keys)
        name = unused_name(data["name"], {each["name"] for each in self.draft.analyses.values()})
        analyses = {**self.draft.analyses, key: data | {"name": name}}
        analyses = dict(sorted(analyses.items(), key=lambda item: item[1]["kind"] in STUDIES))
        self._push("add analysis", replace(self.draft, analyses=analyses), (key, ()), typing=False)
        return key

    def remove_analysis(self, key: int) -> None:
        analyses = {other: data for other, data in self.draft.analyses.items() if other != key}
        self._push("remove analysis", replace(self.draft, analyses=analyses), (key, ()), typing=False)

    def end_typing(self) -> None:
        self._run += 1

    def _push(self, text: str, draft: Draft, where: tuple[int | None, Place], typing: bool) -> None:
        if draft != self.draft:
            self._run += not typing
            self.history.push(_Edit(self, text, draft, where, self._run))
            self._run += not typing


def unused_name(name: str, taken: set[str]) -> str:
    """The name itself, or else the same with the first free number at its end."""
    stem = name.rstrip("0123456789") if name[-1:].isdigit() else f"{name} "
    return name if name not in taken else next(f"{stem}{n}" for n in count(2) if f"{stem}{n}" not in taken)
