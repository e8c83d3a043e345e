"""The state of every analysis of the open project, kept in step with its edits."""

from dataclasses import dataclass, replace
from enum import Enum
from functools import partial

from PySide6.QtCore import QObject, Qt, Signal

from shiprel_core.analyses.base import Result
from shiprel_core.analyses.kinds import load_kind
from shiprel_core.errors import InputError, Notice
from shiprel_core.monitor import Monitor
from shiprel_core.project.model import check_analysis
from shiprel_core.schema.analysis import Analysis
from shiprel_gui.model.document import Data, Document
from shiprel_gui.model.runner import Job, Runner


class State(Enum):
    CURRENT = "up to date"
    RUNNING = "calculating"
    PROVISIONAL = "being checked by simulation"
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
    final: bool = False  # as against a provisional result
    faults: tuple[Notice, ...] = ()


def _calculate(inputs: Analysis, monitor: Monitor) -> Result:
    def preview(result: Result) -> None:
        result.prepare()
        if monitor.preview is not None:
            monitor.preview(result)

    result = load_kind(inputs.kind).run(inputs, replace(monitor, preview=preview))
    result.prepare()
    return result


class Results(QObject):
    changed = Signal(int)  # the key of an analysis

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.document = document
        self.entries: dict[int, Entry] = {}
        self._jobs: dict[int, Job] = {}
        self._closed = False
        self._runner = Runner(self)
        self._runner.finished.connect(self._finish)
        self._runner.previewed.connect(self._preview, Qt.ConnectionType.QueuedConnection)
        document.changed.connect(self._follow)
        self._follow()

    @property
    def progress(self) -> float | None:
        """None when nothing is running."""
        return sum(job.progress for job in self._jobs.values()) / len(self._jobs) if self._jobs else None

    def first_not_current(self) -> int | None:
        return next((key for key in self.document.draft.analyses if self.entries[key].state != State.CURRENT), None)

    def cancel(self) -> None:
        for key in list(self._jobs):
            self._stop(key)
            self._set(key, replace(self.entries[key], state=State.CANCELLED))

    def resume(self) -> None:
        for key, entry in list(self.entries.items()):
            if entry.state in (State.CANCELLED, State.FAILED):
                self._start(key, entry.data)

    def close(self) -> None:
        self._closed = True
        self._jobs.clear()
        self._runner.close()

    def _follow(self) -> None:
        if self._closed:
            return
        analyses = self.document.draft.analyses
        for key in self.entries.keys() - analyses.keys():
            self._stop(key)
            del self.entries[key]
        for key, data in analyses.items():
            if key not in self.entries or self.entries[key].data is not data:
                self._start(key, data)

    def _start(self, key: int, data: Data) -> None:
        self._stop(key)
        entry = replace(self.entries.get(key, Entry(data, State.RUNNING)), data=data, faults=())
        try:
            inputs = check_analysis(data)
        except InputError as error:
            self._set(key, replace(entry, state=State.INVALID, faults=error.notices))
            return
        if entry.final and entry.result is not None and entry.result.inputs == inputs:
            self._set(key, replace(entry, state=State.CURRENT, inputs=inputs))
            return
        self._jobs[key] = self._runner.start(partial(_calculate, inputs))
        self._set(key, replace(entry, state=State.RUNNING, inputs=inputs))

    def _stop(self, key: int) -> None:
        if key in self._jobs:
            self._jobs.pop(key).stop.set()

    def _preview(self, job: Job, result: Result) -> None:
        for key in (key for key, each in self._jobs.items() if each is job):
            self._set(key, replace(self.entries[key], state=State.PROVISIONAL, result=result, final=False))

    def _finish(self, job: Job) -> None:
        key = next(key for key, each in self._jobs.items() if each is job)
        del self._jobs[key]
        if job.error:
            self._set(key, replace(self.entries[key], state=State.FAILED, faults=(Notice(job.error),)))
        else:
            self._set(key, replace(self.entries[key], state=State.CURRENT, result=job.outcome, final=True))

    def _set(self, key: int, entry: Entry) -> None:
        self.entries[key] = entry
        self.changed.emit(key)
