"""A form whose labels, units, limits and help come from the schema."""

from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout, QLabel, QWidget

from shiprel_core.errors import Place
from shiprel_core.formatting import number
from shiprel_core.schema.assumed import Assumption
from shiprel_core.schema.fields import Record, Spec, record_at, specs
from shiprel_gui.markup import plain, tooltip, typeset
from shiprel_gui.model.binding import Binding
from shiprel_gui.widgets.basics import InputHolder, label
from shiprel_gui.widgets.editors import ChoiceEditor, Editor, FlagEditor, TextEditor, editor_for
from shiprel_gui.widgets.target_picker import TargetPicker

_UNIT_WIDTH = 42


@dataclass(frozen=True)
class _Row:
    editor: Editor
    fault: QLabel
    widgets: tuple[QWidget, ...]


def _help(spec: Spec) -> str:
    return spec.help + (f"\nAllowed: {spec.limits}." if spec.limits else "")


class Form(InputHolder):
    """Edits the fields `keys` of the record at `place`. Those that are `PATIENT` are stored when they are finished."""

    PATIENT: Collection[str] = ()
    EDITOR_WIDTH = 128

    def __init__(self, binding: Binding, place: Place, keys: Iterable[str], heading: str = "") -> None:
        super().__init__()
        self.binding, self.place = binding, place
        self._rows: dict[str, _Row] = {}
        self._looks: dict[str, object] = {}
        self._picker: TargetPicker | None = None
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 6)
        self._grid.setVerticalSpacing(4)
        self._grid.setColumnStretch(0, 1)
        self._grid.setColumnMinimumWidth(1, self.EDITOR_WIDTH)
        self._grid.setColumnMinimumWidth(2, _UNIT_WIDTH)
        if heading:
            self._grid.addWidget(label(heading, "heading"), 0, 0, 1, 3)
        for key in keys:
            if key != "target_source":  # it is picked beside the target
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
        value = self.value(key)
        lacking = value not in (None, "") and value not in (each for each, _ in choices)
        editor.offer([*choices, (value, self.spec(key).show(value))] if lacking else choices)
        editor.show_value(value)

    def show_only(self, keys: Collection[str]) -> None:
        """A field with a fault stays in view, so that it can be mended."""
        for key, each in self._rows.items():
            for widget in each.widgets:
                widget.setVisible(key in keys or bool(each.fault.text()))

    def spec(self, key: str) -> Spec:
        """Return how a field is shown."""
        return self.binding.spec((*self.place, key))

    def value(self, key: str) -> Any:
        """Return what stands in a field."""
        return self.binding.get((*self.place, key))

    def fault(self, key: str) -> str:
        """Return what is wrong with a field, or nothing."""
        return self.binding.fault((*self.place, key))

    def assumption(self, key: str) -> Assumption | None:
        """Return what is assumed in a field, or in the figure of the ship that it takes if it is empty."""
        place = (*self.place, key)
        is_taken = self.value(key) is None and self.binding.taken(place) is not None
        return self.binding.assumption(place) or (self.binding.assumption(("ship", key)) if is_taken else None)

    def blank(self, key: str) -> tuple[str, str]:
        """Return what an empty field shows, and a word for where that comes from."""
        taken = self.binding.taken((*self.place, key))
        return (self.spec(key).blank, "") if taken is None else (number(taken, 7), "ship's")

    def refresh(self) -> None:
        """Show the values, the faults and what is assumed."""
        if self._picker is not None:
            self._picker.refresh()
        for key, each in self._rows.items():
            value, fault = self.value(key), self.fault(key)
            each.editor.show_value(value)
            each.fault.setText(fault)
            each.fault.setVisible(bool(fault))
            if isinstance(each.editor, TextEditor):
                each.editor.mark(bool(fault))
                self._show_origin(key, each.editor, value)

    def _show_origin(self, key: str, editor: TextEditor, value: Any) -> None:
        assumption, (blank, origin) = self.assumption(key), self.blank(key)
        editor.acceptable = assumption is not None and bool(self.binding.acceptable([assumption.place]))
        looks = (assumption, blank, origin, value is None, editor.acceptable)
        if self._looks.get(key) == looks:  # most fields are untouched by an edit
            return
        self._looks[key] = looks
        editor.setPlaceholderText(blank)
        if assumption is None:
            editor.show_tag(origin if value is None else "")
            editor.setToolTip(tooltip(_help(editor.spec)))
        else:
            editor.show_tag("assumed", "assumed")
            advice = " Type your own, or right-click to accept it." if editor.acceptable else ""
            editor.setToolTip(tooltip(f"{assumption.text}{advice}\n{_help(editor.spec)}"))

    def commit(self, key: str, value: Any) -> None:
        if key == "target_beta" and self._picker is not None and self._picker.picked:
            self._picker.set_target(value, None)
        else:
            self.binding.set((*self.place, key), value, typing=isinstance(self._rows[key].editor, TextEditor))

    def _accept(self, key: str) -> None:
        self.binding.document.accept(self.binding.key, [(*self.place, key)])

    def _add(self, key: str) -> None:
        spec, line = self.spec(key), self._grid.rowCount()
        editor = editor_for(spec, patient=key in self.PATIENT)
        editor.setAccessibleName(spec.label)
        editor.chosen.connect(partial(self.commit, key))
        widgets: list[QWidget] = [editor]
        if isinstance(editor, FlagEditor):
            self._grid.addWidget(editor, line, 0, 1, 3)
        else:
            title = f"{spec.label}, {spec.unit}" if spec.unit and spec.form != "number" else spec.label
            name = QLabel(f"{plain(title)}&nbsp; <i>{typeset(spec.symbol)}</i>")
            name.setTextFormat(Qt.TextFormat.RichText)
            self._grid.addWidget(name, line, 0)
            widgets.append(name)
            if spec.form == "number":
                widgets.append(label(spec.unit, "muted"))
                self._grid.addWidget(widgets[-1], line, 2)
            editor.setFixedWidth(self.EDITOR_WIDTH + (0 if spec.form == "number" else _UNIT_WIDTH + 6))
            self._grid.addWidget(editor, line, 1, 1, 1 if spec.form == "number" else 2)
        if isinstance(editor, TextEditor):
            editor.editingFinished.connect(self.binding.document.end_typing)
            editor.accepted.connect(partial(self._accept, key))
        for widget in widgets:
            widget.setToolTip(tooltip(_help(spec)))
        fault = label("", "fault", wrap=True)
        self._grid.addWidget(fault, line + 1, 0, 1, 3)
        if key == "target_beta" and "target_source" in specs(record_at(self.binding.record, self.place) or Record):
            self._picker = TargetPicker(self.binding, self.place)
            self._grid.addWidget(self._picker, line, 2)
            self._grid.addWidget(self._picker.note, line + 2, 0, 1, 3)
            widgets.append(self._picker)
        self._rows[key] = _Row(editor, fault, tuple(widgets))


class ReadOnlyForm(Form):
    """The fields of a record that comes from the ship, which `source` gives, or None while the input is faulty."""

    def __init__(
        self,
        binding: Binding,
        record: type[Record],
        keys: Iterable[str],
        heading: str,
        source: Callable[[], Record | None],
    ) -> None:
        self._specs, self._source = specs(record), source
        super().__init__(binding, (), keys, heading)
        for each in self._rows.values():
            if isinstance(each.editor, TextEditor):
                each.editor.setReadOnly(True)
            else:
                each.editor.setEnabled(False)

    def editor_at(self, place: Place) -> None:
        return None

    def spec(self, key: str) -> Spec:
        return self._specs[key]

    def value(self, key: str) -> Any:
        value = getattr(self._source(), key, None)
        return float(f"{value:.6g}") if isinstance(value, float) else value

    def fault(self, key: str) -> str:
        return ""

    def _show_origin(self, key: str, editor: TextEditor, value: Any) -> None:
        is_assumed = self.binding.assumption(("ship", key)) is not None
        editor.setPlaceholderText("")
        editor.show_tag(*(("assumed", "assumed") if is_assumed else ("ship's",)))
