"""One ship, analysis or study of the open project, as its page sees it."""

from collections.abc import Collection
from typing import Any

from PySide6.QtCore import QObject, Signal

from shiprel_core.analyses.base import load_kind
from shiprel_core.analyses.kinds import SHIP
from shiprel_core.errors import Place
from shiprel_core.project.starting_values import is_starting_value
from shiprel_core.schema.assumed import Assumption
from shiprel_core.schema.fields import Record, Spec, spec_at
from shiprel_core.schema.places import value_at
from shiprel_core.ship.model import Ship
from shiprel_gui.model.document import Data
from shiprel_gui.model.results import Entry, Results, State


def _record(data: Data) -> type[Record]:
    return Ship if data["kind"] == SHIP else load_kind(data["kind"]).record_for(data)


def _sort(data: Data) -> tuple[type[Record], bool]:
    """What decides the forms of a page: a panel may be on its own, or of a ship with or without typed members."""
    return _record(data), bool(data.get("ship") and data.get("members"))


class Binding(QObject):
    """While it is not `watched`, its signals wait, so that a page out of view costs nothing."""

    edited = Signal()  # the data changed, or the ship, or the designs of a study
    changed = Signal()  # the data, the state or the result changed
    outgrown = Signal()  # the data needs another page, and this binding follows it no more
    ship_wanted = Signal(object)  # the user asks for this place in the ship, or for a ship if there is none
    analysis_wanted = Signal(object)  # the user asks for a new analysis of this ship, with this data

    def __init__(self, results: Results, key: int) -> None:
        super().__init__()
        self.document, self.key, self.results = results.document, key, results
        self.entry = self._shown = results.entries[key]
        self.record, self._sort = _record(self.entry.data), _sort(self.entry.data)
        self._watched = True
        self._assumed: dict[Place, tuple[Assumption, Any]] = {}
        self._taken: dict[Place, float] = {}
        self._read_inputs()
        results.changed.connect(self._follow)

    @property
    def valid(self) -> bool:
        """Whether `entry.inputs` stand for the data."""
        return self.entry.state is not State.INVALID

    @property
    def ship(self) -> Ship | None:
        """The ship that this is, or that it names, if that is valid."""
        if self.record is Ship:
            return getattr(self.entry.inputs, "ship", None) if self.valid else None
        return self.entry.ships.get(self.entry.data.get("ship", ""))

    def spec(self, place: Place) -> Spec:
        """Return how the field at a place is shown."""
        return spec_at(self.record, place)

    def get(self, place: Place) -> Any:
        """None if nothing stands there."""
        return value_at(self.entry.data, place)

    def set(self, place: Place, value: Any, *, text: str = "", typing: bool = False) -> None:
        """Make one edit. `text` names it in the Undo menu."""
        self.document.set_value(self.key, place, value, text or self.spec(place).label.lower(), typing=typing)

    def taken(self, place: Place) -> float | None:
        """Return the value that an empty field takes from the ship."""
        return self._taken.get(place)

    def assumption(self, place: Place) -> Assumption | None:
        """Return what is assumed at a place. While the input is faulty, it is what was assumed before."""
        found, value = self._assumed.get(place, (None, None))
        return found if found is not None and self.get(place) == value else None

    def acceptable(self, places: Collection[Place]) -> list[Place]:
        """Return those of the places that hold a starting value."""
        return [place for place in places if is_starting_value(self.entry.data, place)]

    def fault(self, place: Place) -> str:
        """The first fault at or below a place, or nothing."""
        faults = () if self.valid else self.entry.faults
        return next((fault.message for fault in faults if fault.place[: len(place)] == place), "")

    def watch(self, watched: bool) -> None:
        """Say whether the page is in view. It then catches up."""
        self._watched = watched
        if watched and self._shown is not self.entry:
            self._announce()

    def _follow(self, key: int) -> None:
        if key != self.key:
            return
        if _sort(self.results.entries[key].data) != self._sort:
            self.results.changed.disconnect(self._follow)
            self.outgrown.emit()
            return
        self.entry = self.results.entries[key]
        if self._watched:
            self._announce()

    def _announce(self) -> None:
        before, self._shown = self._shown, self.entry
        if _is_edited(before, self.entry):
            self._read_inputs()
            self.edited.emit()
        self.changed.emit()

    def _read_inputs(self) -> None:
        if self.valid and (inputs := self.entry.inputs) is not None:
            self._assumed = {each.place: (each, self.get(each.place)) for each in inputs.assumptions()}
            self._taken = inputs.taken()
        else:
            self._taken = {}


def _is_edited(before: Entry, after: Entry) -> bool:
    return before.data is not after.data or before.designs is not after.designs or before.ships is not after.ships
