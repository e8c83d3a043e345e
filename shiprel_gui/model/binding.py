"""One analysis of the open project, as its page sees it."""

from typing import Any

from PySide6.QtCore import QObject, Signal

from shiprel_core.analyses.base import load_kind
from shiprel_core.errors import Place
from shiprel_core.schema.analysis import Analysis
from shiprel_core.schema.fields import Spec, spec_at
from shiprel_core.schema.places import value_at
from shiprel_gui.model.results import Results, State


class Binding(QObject):
    edited = Signal()  # the data changed, or the designs of a study
    changed = Signal()  # the data, the state or the result changed

    def __init__(self, results: Results, key: int) -> None:
        super().__init__()
        self.document, self.key, self.results = results.document, key, results
        self.entry = results.entries[key]
        self.record = load_kind(self.entry.data["kind"]).inputs
        results.changed.connect(self._follow)

    def spec(self, place: Place) -> Spec:
        return spec_at(self.record, place)

    def get(self, place: Place) -> Any:
        """None if nothing stands there."""
        return value_at(self.entry.data, place)

    def set(self, place: Place, value: Any, *, text: str = "", typing: bool = False) -> None:
        self.document.set_value(self.key, place, value, text or self.spec(place).label.lower(), typing=typing)

    def taken(self, place: Place) -> Analysis | None:
        """The checked inputs, if a linked analysis decides the value at this place."""
        inputs = None if self.entry.state is State.INVALID else self.entry.inputs
        return inputs if inputs is not None and place in inputs.taken() else None

    def fault(self, place: Place) -> str:
        """The first fault at or below a place, or nothing."""
        faults = self.entry.faults if self.entry.state is State.INVALID else ()
        return next((fault.message for fault in faults if fault.place[: len(place)] == place), "")

    def _follow(self, key: int) -> None:
        if key == self.key:
            before, self.entry = self.entry, self.results.entries[key]
            if before.data is not self.entry.data or before.designs is not self.entry.designs:
                self.edited.emit()
            self.changed.emit()
