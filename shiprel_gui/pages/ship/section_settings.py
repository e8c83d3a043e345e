"""What holds for a whole section, and the form of a generated tanker."""

from typing import Any

from PySide6.QtWidgets import QWidget

from shiprel_core.errors import Place
from shiprel_core.project.generated import with_generated_strakes, with_source
from shiprel_core.ship.tanker import Tanker
from shiprel_gui.model.binding import Binding
from shiprel_gui.widgets.basics import button, column, scrolling
from shiprel_gui.widgets.dialogs import may_replace
from shiprel_gui.widgets.form import Form


class SourceForm(Form):
    """Choosing a generator brings its usual figures, which are marked as assumed."""

    def commit(self, key: str, value: Any) -> None:
        if key in ("source", "arrangement"):
            self.binding.set((), with_source(self.binding.entry.data, key, value), text=self.spec(key).label.lower())
        else:
            super().commit(key, value)


class _TankerForm(Form):
    EDITOR_WIDTH = 100


class SectionSettings(QWidget):
    """It stands beside the drawing."""

    def __init__(self, binding: Binding) -> None:
        super().__init__()
        self.binding = binding
        self._source = SourceForm(binding, (), ("source", "half", "youngs_modulus"))
        self._tanker = _TankerForm(binding, ("tanker",), Tanker.model_fields)
        self._unpack = button("Turn into strakes", self._to_strakes, "Fills the table, to be edited strake by strake.")
        self.setLayout(column(scrolling(self._source, self._unpack, self._tanker, None)))
        binding.edited.connect(self._refresh)
        self._refresh()

    def editor_at(self, place: Place) -> QWidget | None:
        """Return the widget that edits a place."""
        return self._source.editor_at(place) or self._tanker.editor_at(place)

    def _refresh(self) -> None:
        generated = self.binding.get(("source",)) == "tanker"
        self._source.show_only(("source", "youngs_modulus") if generated else ("source", "half", "youngs_modulus"))
        self._tanker.setVisible(generated or bool(self.binding.fault(("tanker",))))
        self._unpack.setVisible(generated)
        self._unpack.setEnabled(self.binding.valid)

    def _to_strakes(self) -> None:
        data, ship = self.binding.entry.data, self.binding.ship
        if ship is not None and (not data["strakes"] or may_replace(self, "strakes")):
            self.binding.set((), with_generated_strakes(data, ship), text="strakes")


class WideForm(SourceForm):
    """With room for a list of numbers."""

    EDITOR_WIDTH = 240
