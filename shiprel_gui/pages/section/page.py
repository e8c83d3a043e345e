"""The inputs of the analysis of a midship section, over its drawing. The scantlings are the ship's."""

from shiprel_core.analyses.section.inputs import Rule, SectionAnalysis
from shiprel_core.analyses.ship.drawing import section_chart
from shiprel_core.mechanics.damage.extent import Extent, dragged_extents
from shiprel_gui.model.binding import Binding
from shiprel_gui.pages.base import AnalysisPage
from shiprel_gui.pages.section.results import SectionResults
from shiprel_gui.widgets.basics import label, scrolling
from shiprel_gui.widgets.block_views import PlotStack
from shiprel_gui.widgets.form import Form


class Page(AnalysisPage):
    """The damage, the rule's unconfirmed numbers and the method."""

    def __init__(self, binding: Binding) -> None:
        super().__init__(binding)
        self._damage = Form(binding, ("damage",), Extent.model_fields)
        hint = label("Choose an accident, then drag over the drawing or type the damage.", "muted", wrap=True)
        self.tabs.addTab(scrolling(hint, self._damage, Form(binding, (), ("draws", "seed")), None), "Damage")
        self.tabs.addTab(scrolling(Form(binding, ("rule",), Rule.model_fields), None), "Rule")
        self.tabs.addTab(scrolling(Form(binding, (), ("buckling", "element_size", "curvature_step")), None), "Method")
        self.drawing = PlotStack(270, captions=False)
        self.arrange(self.above_drawing(self.drawing), SectionResults(binding))
        self.drawing.dragged.connect(self._drag)
        self.drawing.dropped.connect(binding.document.end_typing)
        binding.edited.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        inputs, ship = self.binding.entry.inputs, self.binding.ship
        self._damage.show_only(("accident", *Extent.model_construct(**self.binding.get(("damage",))).extent_keys))
        damage = None
        if self.binding.valid and isinstance(inputs, SectionAnalysis) and inputs.damage.extent_keys:
            damage = inputs.damage.damage
        self.drawing.show_figures([section_chart(ship.section, damage)] if ship and ship.has_section else [])

    def _drag(self, corners: tuple[float, float, float, float]) -> None:
        ship, damage = self.binding.ship, self.binding.get(("damage",))
        if ship is not None and damage["accident"] != "none":
            section, (y1, z1, y2, z2) = ship.section, corners
            centred = (y1 - section.middle, z1, y2 - section.middle, z2)
            extents = dragged_extents(damage["accident"], centred, section.breadth, section.depth)
            self.binding.set(("damage",), damage | extents, typing=True)
