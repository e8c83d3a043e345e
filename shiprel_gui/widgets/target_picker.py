"""The list of published targets that stands beside a target of β."""

from functools import partial

from PySide6.QtWidgets import QMenu, QToolButton

from shiprel_core.errors import Place
from shiprel_core.project.starting_values import accepted
from shiprel_core.rules.targets import TARGETS
from shiprel_core.schema.places import with_value
from shiprel_gui.markup import tooltip
from shiprel_gui.model.binding import Binding
from shiprel_gui.widgets.basics import label


class TargetPicker(QToolButton):
    """It edits the target of the record at `place`. `note` says where a picked one comes from."""

    def __init__(self, binding: Binding, place: Place) -> None:
        super().__init__()
        self.binding, self.place = binding, place
        self.note = label("", "muted", wrap=True)
        self.setText("Pick")
        self.setAccessibleName("Pick a target")
        self.setToolTip(tooltip("Pick a published target, with the period that it covers."))
        self.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        self.setMenu(QMenu(self))
        self.menu().aboutToShow.connect(self._fill)

    @property
    def picked(self) -> str | None:
        """The key of the published target, if it is one."""
        key: str | None = self.binding.get((*self.place, "target_source"))
        return key

    def refresh(self) -> None:
        """Show the source of the target."""
        target = TARGETS.get(self.picked or "")
        self.note.setText(f"The target is the {target.cited}." if target else "")
        self.note.setVisible(target is not None)

    def set_target(self, beta: object, source: str | None) -> None:
        """Store a target and its source as one edit. One that is typed has none."""
        document, key = self.binding.document, self.binding.key
        place = (*self.place, "target_beta")
        table = with_value(accepted(document.draft.analyses[key], [place]), place, beta)
        table = with_value(table, (*self.place, "target_source"), source)
        document.change({**document.draft.analyses, key: table}, "target", key, place)

    def _fill(self) -> None:
        menu, family = self.menu(), ""
        menu.clear()
        own = self.binding.get((*self.place, "target_beta"))
        self._offer("My own, for the period of the result", own, None)
        for key, target in TARGETS.items():
            if target.family != family:
                family = target.family
                menu.addSeparator()
                heading = f"{target.index.source.rule}: {target.adjective}, {target.index.source.basis.value}"
                menu.addAction(heading).setEnabled(False)
            self._offer(f"β {target.beta:.2f}   {target.index.name}", target.beta, key)

    def _offer(self, text: str, beta: object, source: str | None) -> None:
        action = self.menu().addAction(text, partial(self.set_target, beta, source))
        action.setCheckable(True)
        action.setChecked(source == self.picked)
