"""The state of every ship, analysis and study of the open project, kept in step with its edits."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from enum import Enum
from functools import partial
from typing import Any

from PySide6.QtCore import QObject, Qt, QTimer, Signal

from shiprel_core.analyses.base import Result, load_kind
from shiprel_core.analyses.kinds import REGISTERED, STUDIES
from shiprel_core.analyses.references import check_referring, ship_of
from shiprel_core.errors import InputError, Notice
from shiprel_core.monitor import Monitor
from shiprel_core.project.model import check_study
from shiprel_core.project.tables import GROUPS, check_ship, group_of, takes_ship
from shiprel_core.schema.analysis import Analysis
from shiprel_core.ship.model import Ship
from shiprel_gui.model.document import Data, Document
from shiprel_gui.model.runner import Job, Runner

# In seconds, so that a study does not compete with typing, nor the review of a ship with the painting of its edit.
_DELAYS = {"ship": 0.06, "analysis": 0.0, "study": 0.4}
_SHIP_PAUSE_MS = 200  # after an edit of a ship, before its analyses that are out of view are checked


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
    designs: tuple[Analysis, ...] = ()  # of a study: the valid analyses
    ships: Mapping[str, Ship | None] = field(default_factory=dict)  # of an analysis; None is a ship that is not valid


def _is_long(data: Data) -> bool:
    """Whether it is a study or a search, which run apart from the analyses and keep what they have when cancelled."""
    return data["kind"] in STUDIES or REGISTERED[data["kind"]].searches


def _checked(entry: Entry) -> Analysis:
    group = group_of(entry.data)
    if group == "ship":
        from shiprel_core.analyses.ship.review import ShipReview  # a project with no ship does without it

        return ShipReview.of(check_ship(entry.data))
    return check_study(entry.data, entry.designs) if group == "study" else check_referring(entry.data, entry.ships)


def _calculate(inputs: Analysis, ahead: Callable[[Any], object] | None, monitor: Monitor) -> Result:
    def prepared(result: Result) -> Result:
        result.prepare()
        _ = result.judged  # finding a remedy may take a while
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
        self.in_view: int | None = None
        self._waiting: set[int] = set()  # marked as running, but not yet checked against their edited ship
        self._pause = QTimer(self, singleShot=True, interval=_SHIP_PAUSE_MS)
        self._pause.timeout.connect(self.catch_up)
        self._closed = False
        self._kept: dict[int, Job] = {}  # cancelled studies, which may still hand in what they have done
        self._runners = {group: Runner(self) for group in GROUPS}  # long work must not hold up quicker work
        self.errands = Runner(self)  # for what a page asks of a result
        self._ships: dict[str, Ship | None] = {}
        for runner in self._runners.values():
            runner.finished.connect(self._finish)
            runner.previewed.connect(self._preview, Qt.ConnectionType.QueuedConnection)
        document.changed.connect(self._follow)
        self._follow()

    @property
    def progress(self) -> float | None:
        """None when nothing is running."""
        count = len(self._jobs) + len(self._waiting)
        return sum(job.progress for job in self._jobs.values()) / count if count else None

    def catch_up(self) -> None:
        """Check and start at once all that waits for the editing of its ship to pause."""
        if self._waiting:
            self._follow(patient=False)

    def cancel(self) -> None:
        self.catch_up()
        for key, job in list(self._jobs.items()):
            job.keep = _is_long(self.entries[key].data)
            self._stop(key)
            if job.keep:
                self._kept[key] = job
            self._set(key, replace(self.entries[key], state=State.CANCELLED))

    def resume(self) -> None:
        for key, entry in list(self.entries.items()):
            if entry.state in (State.CANCELLED, State.FAILED) or (entry.state is State.CURRENT and not entry.final):
                self._start(key, entry, again=True)

    def close(self) -> None:
        self._closed = True
        self._jobs.clear()
        self._waiting.clear()
        for runner in (*self._runners.values(), self.errands):
            runner.close()

    def _follow(self, *, patient: bool = True) -> None:
        if self._closed:
            return
        draft = self.document.draft
        for key in self.entries.keys() - draft.analyses.keys():
            self._stop(key)
            self._waiting.discard(key)
            del self.entries[key]
        ships: dict[str, Ship | None] = {}
        for key in draft.keys("ship"):
            review = self._update(key)
            ships[draft.analyses[key]["name"]] = None if review is None else ship_of(review)
        if ships.keys() != self._ships.keys() or any(ship is not self._ships[name] for name, ship in ships.items()):
            self._ships = ships
        if patient and self.in_view in draft.keys("ship") and self._put_off():
            return
        # The analysis in view is the first to be calculated.
        found = {key: self._update(key) for key in sorted(draft.keys("analysis"), key=lambda key: key != self.in_view)}
        designs = tuple(filter(None, (found[key] for key in draft.keys("analysis"))))
        for key in draft.keys("study"):
            self._update(key, designs)

    def _put_off(self) -> bool:
        """If only ships were edited, mark what rests on them as out of date and let it wait. Return whether so."""
        tables = self.document.draft.analyses
        others = [key for key in tables if group_of(tables[key]) != "ship"]
        if any(key not in self.entries or self.entries[key].data is not tables[key] for key in others):
            return False
        stale = {
            tables[key]["name"]
            for key in others
            if (name := tables[key].get("ship")) and self.entries[key].ships.get(name) is not self._ships.get(name)
        }
        if not stale:
            return False
        for key in others:
            if stale & {tables[key]["name"], tables[key].get("analysis"), *tables[key].get("analyses", ())}:
                self._stop(key)
                self._waiting.add(key)
                self._set(key, replace(self.entries[key], state=State.RUNNING, faults=()))
        self._pause.start()
        return True

    def _update(self, key: int, designs: tuple[Analysis, ...] = ()) -> Analysis | None:
        """Start again if the data has changed, or what it rests on. Return the inputs if they are valid."""
        data, old = self.document.draft.analyses[key], self.entries.get(key)
        ships = self._ships if takes_ship(data) else None
        same_ships = old is not None and (ships is None or ships is old.ships)
        waited = key in self._waiting
        self._waiting.discard(key)
        if old is None or waited or old.data is not data or not same_ships or old.designs != designs:
            entry = replace(old or Entry(data, State.RUNNING), data=data, designs=designs)
            self._start(key, entry if ships is None else replace(entry, ships=ships), again=waited)
        entry = self.entries[key]
        return None if entry.state is State.INVALID else entry.inputs

    def _start(self, key: int, entry: Entry, *, again: bool = False) -> None:
        group, entry = "study" if _is_long(entry.data) else group_of(entry.data), replace(entry, faults=())
        try:
            inputs = _checked(entry)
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
        # One that is started again is one of several, and lets the others be checked first.
        delay = max(_DELAYS[group], _DELAYS["ship"] if again else 0.0)
        self._jobs[key] = self._runners[group].start(partial(_calculate, inputs, self.ahead.get(key)), delay)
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
