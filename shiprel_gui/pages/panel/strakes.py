"""The strakes of a ship's panel, and the members that they give it."""

from PySide6.QtCore import QModelIndex, QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QWidget

from shiprel_core.analyses.panel.kind import panel_of_strakes
from shiprel_core.analyses.panel.members import scantlings
from shiprel_core.analyses.panel.ship_panel import ShipPanel
from shiprel_core.errors import Place
from shiprel_core.formatting import exact
from shiprel_core.project.renaming import renamed, strake_of, strakes_of
from shiprel_core.schema.fields import Spec
from shiprel_gui.model.binding import Binding
from shiprel_gui.model.document import Data, unused_name
from shiprel_gui.widgets.basics import InputHolder, column, label, row
from shiprel_gui.widgets.form import Form
from shiprel_gui.widgets.grid import Grid
from shiprel_gui.widgets.grid_model import GridModel

_REDUNDANT = ("redundant_members",)


class _MemberModel(GridModel):
    """Only the tick can be changed. A ticked name that is no member is listed too, so that it can be unticked."""

    growable = False

    def __init__(self, binding: Binding) -> None:
        columns = {
            "name": Spec("text", "Member"),
            "size": Spec("text", "As built", "It is changed in the ship's section.", "mm"),
            "redundant": Spec("flag", "Redundant", "The panel goes on working without this member."),
        }
        super().__init__(binding, _REDUNDANT, columns)

    def load(self) -> list[Data]:
        inputs, ticked = self.binding.entry.inputs, self.binding.get(_REDUNDANT)
        members = {each.data["name"]: each.data for each in inputs.placed} if isinstance(inputs, ShipPanel) else {}
        every_longitudinal = self.binding.get(("longitudinals_redundant",))
        rows = []
        for name, member in members.items():
            by_rule = every_longitudinal and member["type"] not in ("plate", "support")
            free = member["type"] != "support" and not by_rule
            size = scantlings(member) or "rigid"
            rows.append(member | {"size": size, "redundant": by_rule or name in ticked, "free": free})
        return rows + [{"name": name, "redundant": True, "free": True} for name in ticked if name not in members]

    def packed(self, rows: list[Data]) -> list[str]:
        ticked = self.binding.get(_REDUNDANT)
        return [
            each["name"] for each in rows if (each["redundant"] is True if each["free"] else each["name"] in ticked)
        ]

    def applies(self, row: Data, key: str) -> bool:
        return key == "redundant" and bool(row["free"])

    def row_help(self, row: int) -> str:
        member = self.rows[row]
        if "yield_stress" not in member:
            return ""
        return f"{exact(member['yield_stress'])} MPa, less {exact(member['deduction'])} mm for corrosion."


class StrakePicker(InputHolder):
    """A list of the ship's strakes to tick, beside the members."""

    selected = Signal(int)

    def __init__(self, binding: Binding) -> None:
        super().__init__()
        self.binding = binding
        self.list, self._fault = QListWidget(), label("", "fault", wrap=True)
        self.list.setAccessibleName("Strakes of the panel")
        self.list.setFixedWidth(128)
        self.list.setTextElideMode(Qt.TextElideMode.ElideMiddle)  # the number at the end tells strakes apart
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.grid = Grid(_MemberModel(binding), "Members", stretch=1)
        options = Form(binding, (), ("scantlings", "wastage", "longitudinals_redundant"))
        tables = row(column(label("Strakes", "heading"), self.list), self.grid)
        layout = column(tables, self._fault, options, margin=8)
        layout.setStretch(0, 1)
        self.setLayout(layout)
        self.list.itemChanged.connect(self._tick)
        self.grid.view.selectionModel().currentRowChanged.connect(self._follow_grid)
        binding.edited.connect(self._refresh)
        self._refresh()

    def name_at(self, index: int) -> str:
        """Return the name of a member."""
        return str(self.grid.model.rows[index]["name"])

    def select(self, index: int) -> None:
        """Turn to a member."""
        self.grid.view.selectRow(index)

    def editor_at(self, place: Place) -> QWidget | None:
        return self.list if place[:1] == ("strake",) else None

    def showEvent(self, event: object) -> None:
        for name in strakes_of(self.binding.entry.data)[:1]:
            for item in self.list.findItems(name, Qt.MatchFlag.MatchExactly):
                self.list.scrollToItem(item, QListWidget.ScrollHint.PositionAtCenter)

    def _follow_grid(self, current: QModelIndex) -> None:
        if current.isValid():
            self.selected.emit(current.row())

    def _refresh(self) -> None:
        ship, chosen = self.binding.ship, strakes_of(self.binding.entry.data)
        known = [each.name for each in ship.section.strakes] if ship and ship.has_section else []
        names = list(dict.fromkeys([*known, *chosen]))
        with QSignalBlocker(self.list):
            if names != [self.list.item(index).text() for index in range(self.list.count())]:
                self.list.clear()
                self.list.addItems(names)
            for index, name in enumerate(names):
                self.list.item(index).setCheckState(
                    Qt.CheckState.Checked if name in chosen else Qt.CheckState.Unchecked
                )
        self._fault.setText(self.binding.fault(("strake",)))
        self._fault.setVisible(bool(self._fault.text()))

    def _tick(self, item: QListWidgetItem) -> None:
        """The members of a strake that is taken out are no longer redundant. A name made of the strakes follows."""
        data, name = self.binding.entry.data, item.text()
        strakes, redundant = [each for each in strakes_of(data) if each != name], data["redundant_members"]
        if item.checkState() == Qt.CheckState.Checked:
            strakes.append(name)
        else:
            redundant = [each for each in redundant if strake_of(each) != name]
        document, key = self.binding.document, self.binding.key
        tables = {**document.draft.analyses, key: data | {"strake": strakes, "redundant_members": redundant}}
        if data["name"].rstrip("0123456789 ") == panel_of_strakes(strakes_of(data))["name"]:
            others = {each["name"] for other, each in tables.items() if other != key}
            tables = renamed(tables, key, unused_name(panel_of_strakes(strakes)["name"], others))
        document.change(tables, "strakes", key, ("strake",))
