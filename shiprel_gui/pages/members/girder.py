"""The checks of the hull girder, beside the workings of the selected one."""

from collections.abc import Sequence

from PySide6.QtWidgets import QSplitter

from shiprel_core.analyses.members.result import MembersResult
from shiprel_core.analyses.members.tables import girder_table
from shiprel_core.mechanics.members.girder import GirderCheck
from shiprel_core.report.blocks import Block, Heading, Paragraph, Working
from shiprel_gui.widgets.basics import column, holding, label
from shiprel_gui.widgets.block_views import BlockBrowser
from shiprel_gui.widgets.table import ResultTable


class GirderTab(QSplitter):
    """It opens on the check with the greatest usage, and then keeps the one that the user picks."""

    def __init__(self) -> None:
        super().__init__(childrenCollapsible=False, handleWidth=5)
        self._checks: Sequence[GirderCheck] = ()
        self._picked, self._filling = "", False
        self.table, self.workings, self._caption = ResultTable(), BlockBrowser(narrow=True), label("", "heading")
        self.table.setAccessibleName("Checks of the hull girder")
        self.table.setSelectionMode(self.table.SelectionMode.ContiguousSelection)
        self.table.horizontalHeader().setMinimumSectionSize(50)
        self.workings.setAccessibleName("Workings of the check")
        self.addWidget(holding(column(self._caption, self.table, margin=6)))
        self.addWidget(self.workings)
        self.setSizes([760, 420])
        self.table.selectionModel().currentRowChanged.connect(self._show_workings)

    def show_result(self, result: MembersResult) -> None:
        """Show the checks of another result."""
        self._checks, table, self._filling = result.girder, girder_table(result.girder), True
        self._caption.setText(table.caption)
        self.table.show_table(table)
        titles = [each.title for each in result.girder]
        self.table.selectRow(titles.index(self._picked if self._picked in titles else result.worst_girder.title))
        self._filling = False

    def _show_workings(self) -> None:
        if (row := self.table.currentIndex().row()) >= 0:
            check = self._checks[row]
            if not self._filling:
                self._picked = check.title
            blocks: list[Block] = [Heading(check.title), Working(check.workings)]
            if check.met is None and check.doubt:
                blocks.insert(1, Paragraph(f"It is not known: {check.doubt}.", warning=True))
            self.workings.show_blocks(blocks)
