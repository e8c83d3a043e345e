"""The rule's formulas with their sources. Each can be edited, and reset."""

from collections.abc import Callable
from typing import Any

from PySide6.QtGui import QFont
from PySide6.QtWidgets import QWidget

from shiprel_core.analyses.members.result import MembersResult
from shiprel_core.errors import Place
from shiprel_core.formatting import exact, listed
from shiprel_core.rules.book import MAIN_DIMENSIONS, Entry
from shiprel_core.rules.csr_members.rule_book import BOOK
from shiprel_core.rules.sources import Basis
from shiprel_core.schema.fields import Spec
from shiprel_core.schema.typed import read_value
from shiprel_gui.model.binding import Binding
from shiprel_gui.model.document import Data
from shiprel_gui.pages.members.view_choice import Search, ViewChoice
from shiprel_gui.widgets.basics import InputHolder, button, column, label, row
from shiprel_gui.widgets.grid import GridView
from shiprel_gui.widgets.grid_model import GridModel
from shiprel_gui.widgets.table import Index, Role

_COLUMNS = {
    "key": Spec("text", "Key", help="What the project file calls it."),
    "label": Spec("text", "What it is"),
    "text": Spec("text", "Formula", help="Double-click to type another number or formula. Delete resets it."),
    "unit": Spec("text", "Unit"),
    "basis": Spec("text", "Basis", help="How the formula reached ShipRel."),
    "source": Spec("text", "Source"),
}
_WIDTHS = (20, 38, 44, 7, 29)  # in digits; the last column takes the rest
_FORMULA = list(_COLUMNS).index("text")
_FILTERS = (
    ("all", "All formulas"),
    ("rests", "Those that the verdict rests on"),
    ("unread", "Those not read in the rule's text"),
    ("edited", "Those that are edited"),
)


def _typed(value: float | str) -> str:
    return value if isinstance(value, str) else exact(value)


class FormulaModel(GridModel):
    """It lists the entries that are `wanted`. One with a fault is listed in any case."""

    growable = False

    def __init__(self, binding: Binding, wanted: Callable[[Entry, Data], bool]) -> None:
        self._wanted = wanted
        super().__init__(binding, ("formulas",), _COLUMNS)

    @property
    def edits(self) -> Data:
        """What is typed, by key."""
        return self.binding.get(self.place) or {}

    def load(self) -> list[Data]:
        edits, rows = self.edits, []
        for key, entry in BOOK.entries.items():
            basis = Basis.GIVEN if key in edits else entry.source.basis
            own = {"key": key, "label": entry.label, "text": _typed(edits.get(key, entry.text)), "unit": entry.unit}
            own |= {"basis": basis.value, "source": entry.source.cited}
            if self._wanted(entry, own) or (key in edits and self.binding.fault((*self.place, key))):
                rows.append(own)
        return rows

    def packed(self, rows: list[Data]) -> Any:
        """An empty formula, and the rule's own, are no edit. A number may have a decimal comma."""
        edits = dict(self.edits)
        for own in rows:
            if own["text"] in ("", BOOK.entries[own["key"]].text):
                edits.pop(own["key"], None)
            else:
                edits[own["key"]] = read_value(Spec("number", ""), own["text"])
        return edits

    def applies(self, row: Data, key: str) -> bool:
        return key == "text"

    def place_of(self, row: int, key: str) -> Place:
        return (*self.place, self.rows[row]["key"], *([] if key == "text" else [key]))

    def row_help(self, row: int) -> str:
        own = self.rows[row]
        return f"{own['label']}: {own['text']}\n{own['source']}; {own['basis']}"

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if role == Role.FontRole and self.rows[index.row()]["key"] in self.edits:
            font = QFont()
            font.setBold(True)
            return font
        return super().data(index, role)


class FormulasTab(InputHolder):
    """Under the table stands the rule's own text of the selected formula."""

    def __init__(self, binding: Binding) -> None:
        super().__init__()
        self.binding = binding
        self._rests_on: set[str] = set()
        self.search, self.filter = Search("Find a formula"), ViewChoice("Formulas listed", _FILTERS)
        self.model = FormulaModel(binding, self._is_wanted)
        self.view = GridView(self.model)
        self.view.setAccessibleName("Rule formulas")
        for index, digits in enumerate(_WIDTHS):
            self.view.setColumnWidth(index, digits * self.fontMetrics().horizontalAdvance("0" * 88) // 100)
        self.view.horizontalHeader().setStretchLastSection(True)
        self.count, self.note, self.fault = (
            label("", "muted"),
            label("", "muted", wrap=True),
            label("", "fault", wrap=True),
        )
        self._reset = button("Reset", self._reset_selected, "Give the selected formulas the rule's text again.")
        self._reset_all = button("Reset all", lambda: binding.set(self.model.place, {}))
        head = row(self.search, self.filter, self.count, None, self._reset, self._reset_all)
        self.setLayout(column(head, self.view, self.fault, self.note, margin=6))
        self.search.textChanged.connect(self._list)
        self.filter.chosen.connect(self._list)
        self.model.refused.connect(self._say)
        self.view.selectionModel().selectionChanged.connect(self._describe)
        binding.edited.connect(self._describe)
        self._describe()

    def editor_at(self, place: Place) -> QWidget | None:
        if place[:1] != self.model.place:
            return None
        if place[1:] and place[1] in BOOK.entries:
            if all(each["key"] != place[1] for each in self.model.rows):
                self.filter.setCurrentIndex(0)
                self.search.clear()
                self._list()
            keys = [each["key"] for each in self.model.rows]
            self.view.setCurrentIndex(self.model.index(keys.index(place[1]), _FORMULA))
        return self.view

    def show_result(self, result: MembersResult) -> None:
        """Note what the verdict rests on. A formula stays among these when it is edited."""
        before = self._rests_on
        self._rests_on = {each.key for each in result.rests_on} | (before & self.model.edits.keys())
        if self.filter.value == "rests" and self._rests_on != before:
            self._list()

    def _is_wanted(self, entry: Entry, own: Data) -> bool:
        passes = {
            "all": True,
            "rests": entry.key in self._rests_on,
            "unread": not entry.is_confirmed,
            "edited": own["basis"] == Basis.GIVEN.value,
        }
        return passes[self.filter.value] and self.search.finds(*own.values())

    def _list(self) -> None:
        self.model.refresh()
        self._describe()

    @property
    def _selected(self) -> list[str]:
        rows = sorted({index.row() for index in self.view.selectedIndexes()})
        return [self.model.rows[row]["key"] for row in rows]

    def _reset_selected(self) -> None:
        keys = self._selected
        self.binding.set(self.model.place, {key: text for key, text in self.model.edits.items() if key not in keys})

    def _say(self, fault: str) -> None:
        self.fault.setText(fault)
        self.fault.setVisible(bool(fault))

    def _describe(self) -> None:
        edits, keys = self.model.edits, self._selected
        self.count.setText(f"{len(self.model.rows)} of {len(BOOK.entries)}; {len(edits)} edited")
        self._reset.setEnabled(any(key in edits for key in keys))
        self._reset_all.setEnabled(bool(edits))
        self._say(self.model.fault())
        if keys:
            entry = BOOK.entries[keys[0]]
            names = list(dict.fromkeys([*entry.step.formula.names, *entry.also, *MAIN_DIMENSIONS]))
            self.note.setText(f"Unedited, {entry.symbol} = {entry.text}\nAn edit may use {listed(names, 40)}.")
        else:
            self.note.setText("Double-click a formula to type another.\nThe report lists every edit.")
