"""A form whose labels, units, limits and help come from the schema."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from functools import partial
from operator import attrgetter
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout, QLabel, QWidget

from shiprel_core.analyses.links import links_of
from shiprel_core.errors import Place
from shiprel_gui.markup import plain, tooltip, typeset
from shiprel_gui.model.binding import Binding
from shiprel_gui.widgets.basics import InputHolder, label
from shiprel_gui.widgets.editors import ChoiceEditor, Editor, FlagEditor, TextEditor, editor_for

_EDITOR_WIDTH = 128
_UNIT_WIDTH = 42


@dataclass(frozen=True)
class _Row:
    editor: Editor
    fault: QLabel
    widgets: tuple[QWidget, ...]


class Form(InputHolder):
    """Edits the fields `keys` of the record at `place`."""

    def __init__(self, binding: Binding, place: Place, keys: Iterable[str], heading: str = "") -> None:
        super().__init__()
        self.binding, self.place = binding, place
        self._rows: dict[str, _Row] = {}
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 6)
        self._grid.setVerticalSpacing(4)
        self._grid.setColumnStretch(0, 1)
        self._grid.setColumnMinimumWidth(1, _EDITOR_WIDTH)
        self._grid.setColumnMinimumWidth(2, _UNIT_WIDTH)
        if heading:
            self._grid.addWidget(label(heading, "heading"), 0, 0, 1, 3)
        for key in keys:
            self._add(key)
        binding.edited.connect(self.refresh)
        self.refresh()

    def editor_at(self, place: Place) -> QWidget | None:
        size = len(self.place)
        if place[:size] == self.place and place[size:] and place[size] in self._rows:
            return self._rows[str(place[size])].editor
        return None

    def offer(self, key: str, choices: Sequence[tuple[Any, str]]) -> None:
        editor = self._rows[key].editor
        assert isinstance(editor, ChoiceEditor)
        editor.offer(choices)
        editor.show_value(self.binding.get((*self.place, key)))

    def show_only(self, keys: Collection[str]) -> None:
        """A field with a fault stays in view, so that it can be mended."""
        for key, each in self._rows.items():
            for widget in each.widgets:
                widget.setVisible(key in keys or bool(each.fault.text()))

    def refresh(self) -> None:
        for key, each in self._rows.items():
            if not self.place and key in links_of(self.binding.entry.data):
                names = (other.name for other in self.binding.entry.designs if other.kind == key)
                self.offer(key, [(None, "None"), *((name, name) for name in names)])
            taken = self.binding.taken(place := (*self.place, key))
            each.editor.setEnabled(taken is None)
            each.editor.show_value(
                self.binding.get(place) if taken is None else attrgetter(".".join(map(str, place)))(taken)
            )
            fault = self.binding.fault((*self.place, key))
            each.fault.setText(fault)
            each.fault.setVisible(bool(fault))
            if isinstance(each.editor, TextEditor):
                each.editor.mark(bool(fault))

    def commit(self, key: str, value: Any) -> None:
        self.binding.set((*self.place, key), value, typing=isinstance(self._rows[key].editor, TextEditor))

    def _add(self, key: str) -> None:
        spec, line = self.binding.spec((*self.place, key)), self._grid.rowCount()
        editor = editor_for(spec)
        editor.setAccessibleName(spec.label)
        editor.chosen.connect(partial(self.commit, key))
        widgets: list[QWidget] = [editor]
        if isinstance(editor, FlagEditor):
            self._grid.addWidget(editor, line, 0, 1, 3)
        else:
            name = QLabel(f"{plain(spec.label)}&nbsp; <i>{typeset(spec.symbol)}</i>")
            name.setTextFormat(Qt.TextFormat.RichText)
            self._grid.addWidget(name, line, 0)
            widgets.append(name)
            if spec.form == "number":
                widgets.append(label(spec.unit, "muted"))
                self._grid.addWidget(widgets[-1], line, 2)
            editor.setFixedWidth(_EDITOR_WIDTH + (0 if spec.form == "number" else _UNIT_WIDTH + 6))
            self._grid.addWidget(editor, line, 1, 1, 1 if spec.form == "number" else 2)
        if isinstance(editor, TextEditor):
            editor.editingFinished.connect(self.binding.document.end_typing)
        for widget in widgets:
            widget.setToolTip(tooltip(spec.help + (f"\nAllowed: {spec.limits}." if spec.limits else "")))
        fault = label("", "fault", wrap=True)
        self._grid.addWidget(fault, line + 1, 0, 1, 3)
        self._rows[key] = _Row(editor, fault, tuple(widgets))
