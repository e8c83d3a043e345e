"""The choice of an analysis's ship, the way to that ship, and the figures in which an older file departs from it."""

from PySide6.QtWidgets import QWidget

from shiprel_core.analyses.common.on_ship import shown
from shiprel_core.analyses.kinds import KINDS
from shiprel_core.analyses.panel.ship_panel import ShipPanel
from shiprel_core.analyses.references import NO_SHIP
from shiprel_core.errors import Place
from shiprel_core.formatting import listed
from shiprel_core.project.moving import FIGURES, detached, moved, moved_as_typed, typed_for_its_ship, without_figures
from shiprel_core.schema.fields import Spec
from shiprel_core.ship.model import Ship
from shiprel_core.ship.sketch import is_number
from shiprel_gui.model.binding import Binding
from shiprel_gui.model.document import Data
from shiprel_gui.widgets.basics import InputHolder, button, column, holding, label, row
from shiprel_gui.widgets.dialogs import ask, tell
from shiprel_gui.widgets.editors import ChoiceEditor


class ShipBar(InputHolder):
    """It stands above the inputs of every analysis that can have a ship."""

    def __init__(self, binding: Binding) -> None:
        super().__init__()
        self.binding, self._kind = binding, binding.entry.data["kind"]
        self.choice = ChoiceEditor(Spec("choice", "Ship", blank="Choose a ship"))
        self.choice.setAccessibleName("Ship of the analysis")
        self._open = button("Open ship", lambda: binding.ship_wanted.emit(()), "Its particulars, section and loading.")
        self._new = button("New ship…", lambda: binding.ship_wanted.emit(()))
        self._detach = button(
            "Detach", lambda: self._choose(NO_SHIP), "Makes it a panel on its own, with the figures that it has now."
        )
        self._figures = label("", wrap=True)
        self._use = button("Use the ship's figures", self._drop_figures)
        self._notice = holding(column(self._figures, row(None, self._use), margin=6), "notice")
        line = row(label("Ship", "strong"), self.choice, self._open, self._new, self._detach)
        line.setStretch(1, 1)
        self._line = holding(line)
        self.setLayout(column(self._line, self._notice))
        self.choice.chosen.connect(self._choose)
        binding.edited.connect(self._refresh)
        self._refresh()

    def editor_at(self, place: Place) -> QWidget | None:
        if place == ("ship",):
            return self.choice
        return self._use if place[:1] and place[0] in FIGURES else None

    def _refresh(self) -> None:
        data, ships = self.binding.entry.data, list(self.binding.entry.ships)
        name = data.get("ship", NO_SHIP)
        choices = [(each, each) for each in ships]
        if KINDS[self._kind].ship == "optional":
            choices.append((NO_SHIP, "None: on its own"))
        self.choice.offer(choices)
        self.choice.show_value(name)
        self._open.setVisible(name in ships)
        self._new.setVisible(not ships)
        self._detach.setVisible(self._kind == "panel" and bool(name))
        self._line.setVisible(bool(ships or name) or self._kind != "panel")
        self._figures.setText(_departures(data))
        self._notice.setVisible(bool(self._figures.text()))

    def _drop_figures(self) -> None:
        self.binding.set((), without_figures(self.binding.entry.data), text="use the ship's figures")

    def _choose(self, name: str) -> None:
        entry, data = self.binding.entry, None
        if name == entry.data.get("ship", NO_SHIP):
            return
        if name and entry.ships[name] is None:
            tell(self, f'Mend the input of "{name}" first.')
        elif not name and self.binding.valid and isinstance(entry.inputs, ShipPanel):
            data = detached(entry.inputs)
        else:
            data = self._moved(entry.ships.get(name))
        if data is None:
            self._refresh()
        else:
            self.binding.set((), data, text="choice of ship")

    def _moved(self, ship: Ship | None) -> Data | None:
        """Ask what becomes of the figures that were typed for another ship. None if the user cancels."""
        data = self.binding.entry.data
        typed = typed_for_its_ship(data)
        if ship is None:
            text = "With no ship it starts again from an example's figures, which are marked as assumed."
            answers = ["Start again"]
        elif typed:
            text = f'This analysis has figures that are not those of "{ship.name}": its {listed(typed)}.'
            answers = ["Take this ship's"]
        else:
            return moved(data, ship)
        if self._kind == "hull_girder" and typed:
            answers.append("Keep them, as assumed")
        answer = ask(self, text, *answers)
        if answer is None:
            return None
        return moved_as_typed(data, ship) if answer else moved(data, ship)


def _departures(data: Data) -> str:
    own, former = ([shown(k, v) for k, v in data.get(key, {}).items() if is_number(v)] for key in FIGURES)
    sentences = []
    if own:
        sentences.append(f"This analysis takes {listed(own, 7)} from an older file, in place of the ship's.")
    if former:
        sentences.append(f"It was made for {listed(former, 7)}, but takes the ship's.")
    return " ".join(sentences)
