"""Edits of the named parts of a ship. What refers to a part follows its name, and is asked about before it goes."""

from collections.abc import Mapping, Sequence
from typing import Any

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from shiprel_core.errors import Place
from shiprel_core.project.renaming import Part, following_parts, renames_between, users_of_parts
from shiprel_core.schema.fields import Record, Spec
from shiprel_gui.model.binding import Binding
from shiprel_gui.model.document import Data
from shiprel_gui.widgets.dialogs import may_remove
from shiprel_gui.widgets.form import Form
from shiprel_gui.widgets.grid_model import RecordModel


def store_parts(binding: Binding, part: Part, rows: list[Data], text: str = "", place: Place = ()) -> None:
    """Put these rows in place of a ship's, as one edit."""
    document, key, ship = binding.document, binding.key, binding.entry.data
    tables = {**document.draft.analyses, key: ship | {part: rows}}
    if names := renames_between(ship[part], rows):
        tables = following_parts(tables, key, part, names)
    document.change(tables, text or binding.spec((part,)).label.lower(), key, place or _changed(part, ship[part], rows))


def _changed(part: Part, before: list[Data], after: list[Data]) -> Place:
    """Return the place of the first difference, to which undo leads."""
    for row, (old, new) in enumerate(zip(before, after, strict=False)):
        if old != new:
            return (
                part,
                row,
                next(key for key in (*new, *old) if old.get(key, ...) != new.get(key, ...)),
            )
    return (part,)


def may_remove_parts(parent: QWidget, binding: Binding, part: Part, names: Sequence[str]) -> bool:
    """Whether some parts may go. The user is asked if something refers to them."""
    return may_remove(parent, names, users_of_parts(binding.document.draft.analyses, binding.key, part, names))


class PartModel(RecordModel):
    """The table of a ship's strakes, spaces or tanks."""

    def __init__(
        self, binding: Binding, part: Part, record: type[Record], columns: Mapping[str, Spec] | None = None
    ) -> None:
        self.part = part
        super().__init__(binding, (part,), record, columns)

    def store(self, rows: list[Data]) -> None:
        store_parts(self.binding, self.part, rows)

    def may_remove(self, rows: Sequence[int]) -> bool:
        view = QObject.parent(self)
        assert isinstance(view, QWidget)
        return may_remove_parts(view, self.binding, self.part, [self.rows[row]["name"] for row in rows])


class PartForm(Form):
    """The form of one space or loading condition, whose `place` is set to the one in view."""

    PATIENT = ("name",)

    def __init__(self, binding: Binding, part: Part, keys: Sequence[str]) -> None:
        self.part = part
        super().__init__(binding, (part, 0), keys)

    def commit(self, key: str, value: Any) -> None:
        if key == "name":
            rows = list(self.binding.get((self.part,)))
            rows[int(self.place[1])] = rows[int(self.place[1])] | {key: value}
            store_parts(self.binding, self.part, rows, "name")
        else:
            super().commit(key, value)
