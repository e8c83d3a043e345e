"""The parametric study of a hull girder, one condition at a time."""

from PySide6.QtWidgets import QWidget

from shiprel_core.analyses.hull_girder.parametric_page import by_condition, study_blocks
from shiprel_core.analyses.hull_girder.result import GirderResult
from shiprel_core.schema.fields import Spec
from shiprel_gui.widgets.basics import column
from shiprel_gui.widgets.block_views import BlockPage
from shiprel_gui.widgets.editors import ChoiceEditor


class ParametricView(QWidget):
    """The table and the bars of the condition that is chosen."""

    def __init__(self) -> None:
        super().__init__()
        self._result: GirderResult | None = None
        self._condition, self._page = ChoiceEditor(Spec("choice", "")), BlockPage("Add an accident under Accidents.")
        self._condition.setAccessibleName("Condition of the study")
        self._condition.chosen.connect(self._fill)
        self.setLayout(column(self._condition, self._page, margin=6))

    def show_result(self, result: GirderResult) -> None:
        """Show the study of a result. The condition that was chosen stays so."""
        self._result = result
        self._condition.offer_keeping(by_condition(result.parametric))
        self._condition.setVisible(bool(result.parametric))
        self._fill()

    def _fill(self) -> None:
        if (result := self._result) is not None:
            self._page.show_blocks(study_blocks(result.inputs, result.parametric, self._condition.currentText()))
