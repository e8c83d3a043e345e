"""The inputs of a known casualty, with a sketch on which its damage is dragged."""

from PySide6.QtWidgets import QWidget

from shiprel_core.analyses.hull_girder.accidents import Casualty, dragged_extents
from shiprel_core.analyses.hull_girder.charts import double_hull, section_sketch
from shiprel_core.analyses.hull_girder.inputs import Ship
from shiprel_core.analyses.section.inputs import Section
from shiprel_core.errors import InputError
from shiprel_core.schema.checking import check
from shiprel_gui.model.binding import Binding
from shiprel_gui.pages.hull_girder.loads import SeaForm
from shiprel_gui.widgets.basics import column, label
from shiprel_gui.widgets.block_views import PlotStack
from shiprel_gui.widgets.form import Form


class CasualtyEditor(QWidget):
    def __init__(self, binding: Binding) -> None:
        super().__init__()
        self.binding, self._ship = binding, Ship()
        self._form = Form(binding, ("casualty",), list(Casualty.model_fields)[1:-1])
        self._sailing = SeaForm(binding, ("casualty", "sailing"), "Sailing", area=False)
        self.sketch, self._hint = PlotStack(210, captions=False), label("", "muted", wrap=True)
        self.setLayout(
            column(Form(binding, ("casualty",), ("accident",)), self._hint, self.sketch, self._form, self._sailing)
        )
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
        try:
            self._ship = check(Ship, self.binding.get(("ship",)))
        except InputError:
            self._ship = Ship()
        sections = (each for each in self.binding.entry.designs if isinstance(each, Section))
        shape = next((each.geometry for each in sections if each.name == self.binding.get(("section",))), None)
        sized = all((self._ship.breadth, self._ship.depth, self._ship.double_side, self._ship.double_bottom))
        if shape is not None:
            self._ship, sized = Ship.model_construct(breadth=shape.breadth, depth=shape.depth), True
        hint = "Drag over the sketch, or type the damage." if sized else "The Ship tab needs the main dimensions."
        self._hint.setText(
            hint if casualty.used else "For emergency response: the residual strength and Pf of a known damage."
        )
        whole = all(isinstance(getattr(casualty, key), int | float) for key in casualty.extent_keys)
        figures, damage = [], casualty.damage if whole and casualty.used else None
        if sized and casualty.used and self.isVisible():
            figures = [section_sketch("Sketch", shape, damage) if shape else double_hull("Sketch", self._ship, damage)]
        self.sketch.show_figures(figures)

    def _drag(self, corners: tuple[float, float, float, float]) -> None:
        data = self.binding.get(("casualty",))
        extents = dragged_extents(data["accident"], corners, self._ship.size("breadth"), self._ship.size("depth"))
        self.binding.set(("casualty",), data | extents, text="damage", typing=True)
