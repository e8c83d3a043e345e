"""The members of a panel: their list, and the form of the one that is selected."""

from typing import Any

from PySide6.QtCore import QModelIndex, Qt, Signal
from PySide6.QtWidgets import QCheckBox, QGridLayout, QSplitter, QWidget

from shiprel_core.analyses.panel.members import KEYS_OF_2003, MODE_NAMES, Member, keys_of, modes_of, retyped, scantlings
from shiprel_core.errors import Place
from shiprel_core.project.renaming import following_members
from shiprel_core.project.shorthand import member_with
from shiprel_core.project.starting_values import with_rows
from shiprel_core.report.blocks import Column, Table
from shiprel_core.schema.fields import specs
from shiprel_gui.markup import tooltip
from shiprel_gui.model.binding import Binding
from shiprel_gui.model.document import Data
from shiprel_gui.pages.panel import topology
from shiprel_gui.pages.panel.grids import MemberModel
from shiprel_gui.widgets.basics import EditDialog, button, column, holding, label, row, scrolling
from shiprel_gui.widgets.form import Form
from shiprel_gui.widgets.grid import Grid
from shiprel_gui.widgets.shorthand import Shorthand
from shiprel_gui.widgets.table import ResultTable

_PLACE = ("members",)


class _MemberForm(Form):
    def commit(self, key: str, value: Any) -> None:
        if key != "type":
            super().commit(key, value)
        elif value != self.binding.get((*self.place, key)):
            self.binding.set(self.place, retyped(self.binding.get(self.place), value), text="type")


class MembersEditor(QSplitter):
    selected = Signal(int)

    def __init__(self, binding: Binding) -> None:
        super().__init__(Qt.Orientation.Vertical)
        self.binding = binding
        self.index = 0
        self.list = ResultTable()
        self.list.setAccessibleName("Members")
        self.list.setSelectionMode(ResultTable.SelectionMode.SingleSelection)
        self.list.horizontalHeader().hide()
        self.list.setMinimumHeight(60)
        known = [key for key in specs(Member) if key.startswith("known_")]
        own = [key for key in specs(Member) if key not in (*known, "modes_off")]
        self._forms = [_MemberForm(binding, (*_PLACE, 0), own), Form(binding, (*_PLACE, 0), known, "Overrides")]
        self._modes = {mode: QCheckBox(name.capitalize()) for mode, name in MODE_NAMES.items()}
        self._ticks = ticks = QGridLayout()
        for box in self._modes.values():
            ticks.addWidget(box)
            box.setToolTip(tooltip("A mode counts if it is ticked both here and under Failure modes."))
            box.clicked.connect(self._tick)
        self._copy = button(
            "", self._copy_to_all, "Every member of this kind gets this one's scantlings, steel and Redundant tick."
        )
        self._shorthand = Shorthand("T 350x11+120x15, or AH36", self._take_typed)
        self._strength = holding(column(row(self._copy, None), label("Its modes", "heading"), ticks, self._forms[1]))
        self._details = scrolling(self._shorthand, self._forms[0], self._strength, None)
        buttons = column(
            button("+ Longitudinal", lambda: self._add(plate=False), "Adds one to the right, with a plate if needed."),
            button("+ Plate", lambda: self._add(plate=True), "Adds one to the right, with a support if needed."),
            button("Remove", self._remove, "An inner member takes its right neighbour with it."),
            button("Table…", self._edit_table, "Edit all members at once, or paste them from a spreadsheet."),
            None,
        )
        buttons.setSpacing(3)
        self.addWidget(holding(row(self.list, buttons, margin=8), "sheet"))
        self.addWidget(self._details)
        self.setChildrenCollapsible(False)
        self.setSizes([130, 260])
        self.list.selectionModel().currentRowChanged.connect(self._follow_list)
        binding.edited.connect(self._refresh)
        self._refresh()

    @property
    def members(self) -> list[Data]:
        members: list[Data] = self.binding.get(_PLACE)
        return members

    def name_at(self, index: int) -> str:
        """Return the name of a member."""
        return str(self.binding.get((*_PLACE, index, "name")))

    def select(self, index: int) -> None:
        self.index = index
        self._show_member()
        self.selected.emit(self.index)

    def editor_at(self, place: Place) -> QWidget:
        if place[1:] and isinstance(place[1], int):
            self.select(place[1])
        return next(filter(None, (form.editor_at(place) for form in self._forms)), self.list)

    def _follow_list(self, current: QModelIndex) -> None:
        if current.isValid() and current.row() != self.index:
            self.select(current.row())

    def _refresh(self) -> None:
        rows = tuple(
            (
                "! " * bool(self.binding.fault((*_PLACE, index))) + each["name"] + " ◊" * (each["redundant"] is True),
                scantlings(each),
            )
            for index, each in enumerate(self.members)
        )
        if rows != self.list.table.rows:
            self.list.show_table(Table((Column("Member"), Column("Scantlings, mm")), rows))
        if self.index >= len(rows) > 0:
            self.select(len(rows) - 1)
        self._show_member()

    def _show_member(self) -> None:
        self._details.setEnabled(bool(self.members))
        if not self.members:
            return
        self.index = min(self.index, len(self.members) - 1)
        member = self.members[self.index]
        is_support = member["type"] == "support"
        self.list.selectRow(self.index)
        rules = self.binding.get(("rules",))
        keys = [key for key in keys_of(member["type"]) if rules != "ur_s35" or key not in KEYS_OF_2003]
        for form in self._forms:
            form.place = (*_PLACE, self.index)
            form.refresh()
            form.show_only(("name", "type") if is_support else keys)
        self._forms[0].offer("yield_stress", specs(Member)["yield_stress"].choices)
        self._strength.setVisible(not is_support)
        own = modes_of(member["type"], rules)
        for mode, box in self._modes.items():
            self._ticks.removeWidget(box)
            if mode in own:
                self._ticks.addWidget(box, *divmod(own.index(mode), 2))
            box.setVisible(mode in own)
            box.setChecked(mode not in member.get("modes_off", ()))
            box.setEnabled(self.binding.get(("modes", mode)))
        self._copy.setText(f"Apply to all {'plates' if topology.is_plate(member) else 'longitudinals'}")

    def _tick(self) -> None:
        off = [mode for mode in modes_of(self.members[self.index]["type"]) if not self._modes[mode].isChecked()]
        self.binding.set((*_PLACE, self.index, "modes_off"), off)

    def _add(self, plate: bool) -> None:
        members, index = topology.added(self.members, self.index, plate)
        names, document, key = topology.numbered_in_turn(self.members, members), self.binding.document, self.binding.key
        grown = with_rows(self.binding.entry.data, "members", members)
        tables = following_members({**document.draft.analyses, key: grown}, key, names)
        tables[key] = tables[key] | {
            "members": [each | {"name": names.get(each["name"], each["name"])} for each in members]
        }
        document.change(tables, "add member", key, _PLACE)
        self.select(index)

    def _take_typed(self, typed: str) -> None:
        self.binding.set((*_PLACE, self.index), member_with(self.members[self.index], typed), text="profile or grade")

    def _remove(self) -> None:
        self.binding.set(_PLACE, topology.removed(self.members, self.index), text="remove member")

    def _copy_to_all(self) -> None:
        self.binding.set(_PLACE, topology.copied_to_all(self.members, self.index), text="apply to all")

    def _edit_table(self) -> None:
        dialog = EditDialog(self, "Members of the panel")
        grid = Grid(MemberModel(self.binding), "From left to right. Paste rows from a spreadsheet with Ctrl+V.")
        dialog.fill(grid, 1180, 420)
        dialog.open()
