"""The state of every analysis of the open project, kept in step with its edits."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from enum import Enum
from functools import partial
from typing import Any

from PySide6.QtCore import QObject, Qt, Signal

from shiprel_core.analyses.base import Result
from shiprel_core.analyses.base import load_kind
from shiprel_core.analyses.kinds import STUDIES
from shiprel_core.analyses.links import check_linked, links_of
from shiprel_core.errors import InputError, Notice
from shiprel_core.monitor import Monitor
from shiprel_core.project.model import check_study
from shiprel_core.schema.analysis import Analysis
from shiprel_gui.model.document import Data, Document
from shiprel_gui.model.runner import Job, Runner

_STUDY_DELAY = 0.4  # seconds, so that studies do not compete with typing


class State(Enum):
    CURRENT = "up to date"
    RUNNING = "calculating"
    PROVISIONAL = "still being worked out"
    INVALID = "input to mend"
    FAILED = "no answer"
    CANCELLED = "cancelled"


@dataclass(frozen=True)
class Entry:
    """`inputs` and `result` are the last good ones. The result belongs to `data` only in the state CURRENT."""

    data: Data
    state: State
    inputs: Analysis | None = None
    result: Result | None = None
    final: bool = False  # as against a provisional or a partial result
    faults: tuple[Notice, ...] = ()
    designs: tuple[Analysis, ...] = ()  # the valid analyses that it can refer to


def _calculate(inputs: Analysis, ahead: Callable[[Any], object] | None, monitor: Monitor) -> Result:
    def prepared(result: Result) -> Result:
        result.prepare()
        if ahead is not None:
            ahead(result)
        return result

    def preview(result: Result) -> None:
        if monitor.preview is not None:
            monitor.preview(prepared(result))

    return prepared(load_kind(inputs.kind).run(inputs, replace(monitor, preview=preview)))


class Results(QObject):
    changed = Signal(int)  # the key of an analysis

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.document = document
        self.entries: dict[int, Entry] = {}
        # What the tab in view needs of each result, to be worked out off the GUI thread.
        self.ahead: dict[int, Callable[[Any], object] | None] = {}
        self._jobs: dict[int, Job] = {}
        self._closed = False
        self._kept: dict[int, Job] = {}  # cancelled studies, which may still hand in what they have done
        self._runners = {False: Runner(self), True: Runner(self)}  # a long study must not hold up an analysis
        for runner in self._runners.values():
            runner.finished.connect(self._finish)
            runner.previewed.connect(self._preview, Qt.ConnectionType.QueuedConnection)
        document.changed.connect(self._follow)
        self._follow()

    @property
    def progress(self) -> float | None:
        """None when nothing is running."""
        return sum(job.progress for job in self._jobs.values()) / len(self._jobs) if self._jobs else None

    def cancel(self) -> None:
        for key, job in list(self._jobs.items()):
            job.keep = self.entries[key].data["kind"] in STUDIES
            self._stop(key)
            if job.keep:
                self._kept[key] = job
            self._set(key, replace(self.entries[key], state=State.CANCELLED))

    def resume(self) -> None:
        for key, entry in list(self.entries.items()):
            if entry.state in (State.CANCELLED, State.FAILED) or (entry.state is State.CURRENT and not entry.final):
                self._start(key, entry.data, entry.designs, again=True)

    def close(self) -> None:
        self._closed = True
        self._jobs.clear()
        for runner in self._runners.values():
            runner.close()

    def _follow(self) -> None:
        if self._closed:
            return
        draft = self.document.draft
        for key in self.entries.keys() - draft.analyses.keys():
            self._stop(key)
            del self.entries[key]
        valid: dict[int, Analysis] = {}
        for key in [
            *sorted(draft.keys(studies=False), key=lambda key: len(links_of(draft.analyses[key]))),
            *draft.keys(studies=True),
        ]:
            data, entry = draft.analyses[key], self.entries.get(key)
            study = data["kind"] in STUDIES
            designs = tuple(each for _, each in sorted(valid.items()) if study or each.kind in links_of(data))
            if entry is None or entry.data is not data or entry.designs != designs:
                self._start(key, data, designs)
            if not study and (entry := self.entries[key]).inputs and entry.state is not State.INVALID:
                valid[key] = entry.inputs

    def _start(self, key: int, data: Data, designs: tuple[Analysis, ...], *, again: bool = False) -> None:
        study = data["kind"] in STUDIES
        entry = replace(self.entries.get(key, Entry(data, State.RUNNING)), data=data, designs=designs, faults=())
        try:
            inputs = check_study(data, designs) if study else check_linked(data, designs)
        except InputError as error:
            self._stop(key)
            self._set(key, replace(entry, state=State.INVALID, faults=error.notices))
            return
        if not again and inputs == entry.inputs and entry.state not in (State.INVALID, State.FAILED):
            self._set(key, entry)
            return
        self._stop(key)
        if entry.final and entry.result is not None and entry.result.inputs == inputs:
            self._set(key, replace(entry, state=State.CURRENT, inputs=inputs))
            return
        self._jobs[key] = self._runners[study].start(
            partial(_calculate, inputs, self.ahead.get(key)), _STUDY_DELAY * study
        )
        self._set(key, replace(entry, state=State.RUNNING, inputs=inputs))

    def _stop(self, key: int) -> None:
        self._kept.pop(key, None)
        if key in self._jobs:
            self._jobs.pop(key).stop.set()

    def _preview(self, job: Job, result: Result) -> None:
        for key in (key for key, each in self._jobs.items() if each is job):
            self._set(key, replace(self.entries[key], state=State.PROVISIONAL, result=result, final=False))

    def _finish(self, job: Job) -> None:
        for key in [key for key, each in (self._kept | self._jobs).items() if each is job]:
            self._stop(key)
            entry, result = self.entries[key], job.outcome
            if job.error:
                self._set(key, replace(entry, state=State.FAILED, faults=(Notice(job.error),)))
            elif result is not None:
                self._set(key, replace(entry, state=State.CURRENT, result=result, final=not result.partial))

    def _set(self, key: int, entry: Entry) -> None:
        self.entries[key] = entry
        self.changed.emit(key)
