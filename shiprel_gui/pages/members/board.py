"""The map, the selected member and the table of members, all in step."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QSplitter

from shiprel_core.analyses.members.result import MembersResult
from shiprel_core.analyses.members.rows import MemberRow
from shiprel_core.ship.sketch import Sketch, sketch_of_ship
from shiprel_gui.model.binding import Binding
from shiprel_gui.pages.members.map_controls import MapControls
from shiprel_gui.pages.members.map_view import MapView
from shiprel_gui.pages.members.member_pane import MemberPane
from shiprel_gui.pages.members.member_table import MemberTable
from shiprel_gui.widgets.basics import holding, row


class Board(QSplitter):
    """The first of the `selected` members is shown in full. They are kept by name from one result to the next."""

    result: MembersResult

    def __init__(self, binding: Binding) -> None:
        super().__init__(Qt.Orientation.Vertical, handleWidth=5)
        self.selected: Sequence[MemberRow] = ()
        self._by_number: dict[int, MemberRow] = {}
        self._sketch = Sketch()
        self.controls, self.map = MapControls(), MapView(self._describe)
        self.pane, self.table = MemberPane(binding), MemberTable(binding)
        drawn = row(self.controls, self.map)
        drawn.setSpacing(0)
        upper = QSplitter(handleWidth=5)
        upper.addWidget(holding(drawn, "box"))
        upper.addWidget(beside := holding(row(self.pane), "box"))
        upper.setStretchFactor(0, 3)
        upper.setStretchFactor(1, 1)
        upper.setSizes([830, 350])
        self.addWidget(upper)
        self.addWidget(self.table)
        for each in (self, upper):
            each.setCollapsible(0, False)
        self.setStretchFactor(0, 3)
        self.setStretchFactor(1, 1)
        self.setSizes([335, 150])
        for hidden in (beside, self.table):
            self.controls.alone.toggled.connect(hidden.setHidden)
        self.controls.changed.connect(self._draw)
        self.controls.governing_wanted.connect(self._draw_governing)
        self.map.strakes_picked.connect(self._pick_numbers)
        self.table.picked.connect(self.select)
        self.table.reordered.connect(self._follow_order)

    def show_result(self, result: MembersResult) -> None:
        """Show another result. If no selected member is left in it, the one that governs is selected."""
        if self._by_number and result is not self.result and result.members is self.result.members:
            self.result = result  # it only brings the mend
            self.pane.show_member(result, self.selected[0])
            return
        by_name = {each.name: each for each in result.members}
        self.selected = [by_name[each.name] for each in self.selected if each.name in by_name] or result.most_used[:1]
        if not self._by_number or result.inputs.ship is not self.result.inputs.ship:
            self._sketch = sketch_of_ship(result.inputs.ship)
        self.result, self._by_number = result, {each.number: each for each in result.members}
        self.map.along = list(self._by_number)
        self._draw()
        self.table.show_members(result.members, self.selected)
        self._show_selection()

    def select(self, members: Sequence[MemberRow]) -> None:
        """Select some members everywhere."""
        self.selected = members
        self.table.select(members)
        self.map.bring_into_view(members[0].number)
        self._show_selection()

    def _pick_numbers(self, numbers: set[int]) -> None:
        """Of several, the most used is shown in full. A click beside all members changes nothing."""
        if numbers:
            members = (self._by_number[number] for number in numbers)
            self.select(sorted(members, key=lambda each: (-(each.usage[each.deciding] or 0), each.mirrored)))

    def _show_selection(self) -> None:
        self.map.current = self.selected[0].number
        self.map.select({each.number for each in self.selected}, set())
        self.pane.show_member(self.result, self.selected[0])

    def _follow_order(self) -> None:
        self.map.by_rank = [each.number for each in self.table.model.members]

    def _draw(self) -> None:
        if self._by_number:
            self.map.show_map(self.controls.figure(self.result), self._sketch)

    def _draw_governing(self) -> None:
        if self.pane.details is not None:
            self.controls.show_case(*self.pane.details.governing_case)

    def _describe(self, number: int) -> str:
        assert self.map.figure is not None
        member, figure = self._by_number[number], self.map.figure
        return f"{member.name}, {member.scantling}. {figure.title}: {figure.members[number].value}"
