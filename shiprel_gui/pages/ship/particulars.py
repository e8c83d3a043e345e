"""A ship's particulars and permissible loads, beside its section and the properties of that."""

from typing import Any

from PySide6.QtWidgets import QWidget

from shiprel_core.errors import Place
from shiprel_core.formatting import number
from shiprel_core.ship.model import LOAD_KEYS, PERMISSIBLE_KEYS
from shiprel_core.ship.particulars import PARTICULARS
from shiprel_gui.model.binding import Binding
from shiprel_gui.model.results import State
from shiprel_gui.pages.ship.outline import Outline
from shiprel_gui.widgets.basics import column, holding, row, scrolling
from shiprel_gui.widgets.block_views import BlockBrowser
from shiprel_gui.widgets.form import Form
from shiprel_gui.widgets.midship_view import MidshipPicture

_FROM_THE_SECTION = ("breadth", "depth", "double_side", "double_bottom")


class _ParticularsForm(Form):
    PATIENT = ("name",)

    _refused: tuple[object, str, str] = (None, "", "")  # the data at which a name was refused, the name, and why

    def blank(self, key: str) -> tuple[str, str]:
        ship = self.binding.ship
        if key not in _FROM_THE_SECTION:
            return super().blank(key)
        if ship is not None and ship.has_section:
            size = getattr(ship.particulars, key)
            return "none" if size is None else number(size, 5), "section's"
        return super().blank(key) if self.binding.get(("strakes",)) else ("if no section", "")

    def value(self, key: str) -> Any:
        data, name, _ = self._refused
        return name if key == "name" and data is self.binding.entry.data else super().value(key)

    def fault(self, key: str) -> str:
        data, _, reason = self._refused
        return reason if key == "name" and data is self.binding.entry.data else super().fault(key)

    def commit(self, key: str, value: Any) -> None:
        document, own = self.binding.document, self.binding.key
        if key != "name":
            super().commit(key, value)
            return
        self._refused = (None, "", "")
        if value and not document.is_taken(value, own):
            document.rename(own, value)
        else:
            reason = f'The name "{value}" is in use.' if value else "A name is needed."
            self._refused = (self.binding.entry.data, value, reason)
        self.refresh()


class ParticularsTab(QWidget):
    """A dimension that is left empty shows what the section gives."""

    def __init__(self, binding: Binding, outline: Outline) -> None:
        super().__init__()
        self.binding, self._outline = binding, outline
        keys = ("name", "type", *PARTICULARS, "double_side", "double_bottom")
        self._forms = (
            _ParticularsForm(binding, (), keys, "Particulars"),
            Form(binding, (), PERMISSIBLE_KEYS, "Permissible still-water loads"),
            Form(binding, (), LOAD_KEYS, "For the rule's loads"),
        )
        self.drawing, self.properties = MidshipPicture("The strakes are entered under Section."), BlockBrowser()
        self.properties.setFixedHeight(236)
        forms = scrolling(*self._forms, None)
        forms.setFixedWidth(440)
        self.setLayout(row(forms, column(holding(column(self.drawing), "box"), self.properties, margin=8)))
        binding.changed.connect(self._refresh)

    def editor_at(self, place: Place) -> QWidget | None:
        """Return the widget that edits a place."""
        return next(filter(None, (form.editor_at(place) for form in self._forms)), None)

    def showEvent(self, event: object) -> None:
        self._refresh()

    def _refresh(self) -> None:
        if not self.isVisible():
            return
        entry = self.binding.entry
        self.drawing.show_sketch(self._outline.sketch, self._outline.marks)
        if entry.state is not State.RUNNING:
            self.properties.show_blocks(entry.result.summary() if entry.result and entry.state is State.CURRENT else ())
