"""The inputs of a known casualty, with a sketch on which its damage is dragged."""

from typing import Any

from PySide6.QtWidgets import QWidget

from shiprel_core.analyses.flooding.inputs import Flooding
from shiprel_core.analyses.hull_girder.accidents import Casualty
from shiprel_core.analyses.hull_girder.charts import sketch
from shiprel_core.analyses.hull_girder.inputs import HullGirder
from shiprel_core.mechanics.damage.extent import dragged_extents
from shiprel_gui.model.binding import Binding
from shiprel_gui.pages.hull_girder.loads import SeaForm
from shiprel_gui.widgets.basics import column, label
from shiprel_gui.widgets.block_views import PlotStack
from shiprel_gui.widgets.form import Form
from shiprel_gui.widgets.ticks import Ticks

_SKETCHED = ("breadth", "depth", "double_side", "double_bottom")


def outline_of(binding: Binding) -> HullGirder:
    """Return enough of a hull girder to say what its hull is, also while the rest of its input is faulty."""
    data, figures = binding.entry.data, getattr(binding.entry.inputs, "own_figures", None)
    strength = data.get("strength") or ("section" if data.get("ship") and not data["ultimate_moment"] else "typed")
    known: dict[str, Any] = {"ship": binding.ship, "strength": strength, "own_figures": figures}
    return HullGirder.model_construct(**known)


class CasualtyEditor(QWidget):
    def __init__(self, binding: Binding) -> None:
        super().__init__()
        self.binding = binding
        keys = [key for key in Casualty.model_fields if key not in ("accident", "opened", "sailing")]
        self._form = Form(binding, ("casualty",), keys)
        self._opened = Ticks(binding, ("casualty", "opened"), "Tanks open to the sea, for the still-water moment")
        self._sailing = SeaForm(binding, ("casualty", "sailing"), "Sailing", area=False)
        self.sketch, self._hint = PlotStack(210, captions=False), label("", "muted", wrap=True)
        accident = Form(binding, ("casualty",), ("accident",))
        self.setLayout(column(accident, self._hint, self.sketch, self._form, self._opened, self._sailing))
        self.sketch.dragged.connect(self._drag)
        self.sketch.dropped.connect(binding.document.end_typing)
        binding.edited.connect(self._refresh)
        self._refresh()

    def showEvent(self, event: object) -> None:
        self._refresh()

    def _refresh(self) -> None:
        casualty = Casualty.model_construct(**self.binding.get(("casualty",)))
        self._form.show_only(casualty.used)
        self._sailing.setVisible(bool(casualty.used))
        self._offer_tanks(casualty)
        girder = outline_of(self.binding)
        if not all(getattr(girder.particulars, key) for key in _SKETCHED):
            girder = girder.model_construct(ship=girder.ship, strength="section")  # a single side has no other sketch
        if girder.uses_section:
            sized = girder.ship is not None and girder.ship.has_section
        else:
            sized = all(getattr(girder.particulars, key) for key in _SKETCHED)
        hint = "Drag over the sketch, or type the damage." if sized else "This needs a ship with its main dimensions."
        self._hint.setText(
            hint if casualty.used else "For emergency response: the residual strength and Pf of a known damage."
        )
        whole = all(isinstance(getattr(casualty, key), int | float) for key in casualty.extent_keys)
        figures, damage = [], casualty.damage if whole and casualty.used else None
        if sized and casualty.used and self.isVisible():
            figures = [sketch("Sketch", girder, damage)]
        self.sketch.show_figures(figures)

    def _offer_tanks(self, casualty: Casualty) -> None:
        ship, tanks = self.binding.ship, []
        conditions = [(each.name, each.name) for each in ship.loading] if ship else []
        self._form.offer("flooding", [(None, "The first"), *conditions])
        if conditions and casualty.used and self.isVisible():
            flooding = Flooding.model_construct(ship=ship, loading=casualty.flooding)
            if not any(flooding.faults()):
                tanks = [(tank.name, tank.name) for tank in flooding.hull.tanks if not tank.joins]
        self._opened.offer(tanks)
        self._opened.setVisible(bool(casualty.used and (tanks or casualty.opened)))

    def _drag(self, corners: tuple[float, float, float, float]) -> None:
        data = self.binding.get(("casualty",))
        sizes = outline_of(self.binding).particulars
        extents = dragged_extents(data["accident"], corners, sizes.size("breadth"), sizes.size("depth"))
        self.binding.set(("casualty",), data | extents, text="damage", typing=True)
