"""A field in which a profile or a grade is typed as a drawing names it."""

from collections.abc import Callable

from PySide6.QtWidgets import QWidget

from shiprel_core.schema.fields import Spec
from shiprel_gui.markup import tooltip
from shiprel_gui.widgets.basics import column, label, row
from shiprel_gui.widgets.editors import TextEditor

_LABEL = "Profile or grade"


class Shorthand(QWidget):
    """`take` fills the other fields from the text, or raises ValueError. Then the text stays, with the reason."""

    def __init__(self, examples: str, take: Callable[[str], None]) -> None:
        super().__init__()
        self._take = take
        self._editor = TextEditor(Spec("text", _LABEL, blank=examples), patient=True)
        self._editor.setAccessibleName(_LABEL)
        self._editor.setFixedWidth(216)
        self._editor.setToolTip(tooltip("Type one and press Enter. It fills in the other fields."))
        self._fault = label("", "fault", wrap=True)
        self._fault.hide()
        self.setLayout(column(row(label(_LABEL), None, self._editor), self._fault))
        self._editor.chosen.connect(self._try)

    def _try(self, typed: str | None) -> None:
        fault = ""
        try:
            if typed:
                self._take(typed)
            self._editor.clear()
        except ValueError as error:
            fault = str(error)
        self._editor.mark(bool(fault))
        self._fault.setText(fault)
        self._fault.setVisible(bool(fault))
