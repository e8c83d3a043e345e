"""The targets, the groups and the loads of a sizing, beside the section that it finds."""

from shiprel_core.analyses.members import tables
from shiprel_core.analyses.section.inputs import Rule
from shiprel_core.analyses.sizing.result import METHOD, SETTING_KEYS, SizingResult
from shiprel_core.errors import Place
from shiprel_core.project.tables import unused_name
from shiprel_core.report.blocks import Paragraph
from shiprel_core.ship.sketch import sketch_of_ship
from shiprel_gui.model.binding import Binding
from shiprel_gui.pages.base import AnalysisPage
from shiprel_gui.pages.members.formulas import FormulasTab
from shiprel_gui.pages.members.map_view import MapView
from shiprel_gui.pages.section_levels.demand import DemandEditor
from shiprel_gui.pages.sizing.strakes import ChoiceModel
from shiprel_gui.widgets.basics import button, column, holding, label, row, scrolling
from shiprel_gui.widgets.block_views import PlotStack
from shiprel_gui.widgets.form import Form
from shiprel_gui.widgets.grid import Grid
from shiprel_gui.widgets.result_pane import ResultPane
from shiprel_gui.widgets.table import ResultTable


class _Results(ResultPane):
    result: SizingResult

    def __init__(self, binding: Binding) -> None:
        super().__init__(binding)
        self.sizes, self.map, self.charts = ResultTable(), MapView(self._describe), PlotStack(200, captions=False)
        self.sizes.setAccessibleName("Plating and profiles")
        self.add_tab("Sizes", self.sizes, lambda: self.sizes.show_table(self.result.group_table()))
        self.add_tab(
            "Weight against β", scrolling(self.charts, None), lambda: self.charts.show_figures(self.result.charts())
        )
        self.add_tab("Usage", self.map, self._draw, lambda own: own.usage_map)
        self.add_blocks("Designs", lambda: [self.result.design_table(), Paragraph(METHOD)])
        self.add_blocks("Hull girder", lambda: [tables.girder_table(self.result.girder)])

    def _draw(self) -> None:
        self.map.show_map(self.result.usage_map, sketch_of_ship(self.result.inputs.ship))

    def _describe(self, number: int) -> str:
        member = next(each for each in self.result.members if each.number == number)
        return f"{member.name}: {member.in_words(member.governing)} {tables.usage_text(member.greatest)}"


class Page(AnalysisPage):
    """The verdict's Apply gives the ship the sizes that were found."""

    results: _Results

    def __init__(self, binding: Binding) -> None:
        super().__init__(binding)
        self.choices = ChoiceModel(binding)
        self.grid = Grid(self.choices, "Groups and locks", bare=True)
        buttons = row(
            button("Group", self.group, "Give the selected strakes one thickness and one profile."),
            button(
                "Lock",
                lambda: self._assign(lock_plating=True, lock_profile=True),
                "Keep the selected strakes as they are.",
            ),
            button(
                "Free", lambda: self._assign(group=None, lock_plating=None, lock_profile=None), "Size each on its own."
            ),
            None,
        )
        hint = label("Every member must meet the rule. Cancelling keeps the best design so far.", "muted", wrap=True)
        residual = Form(binding, ("rule",), Rule.model_fields, "Residual strength of the hull girder")
        self.tabs.addTab(scrolling(Form(binding, (), SETTING_KEYS), hint, residual, None), "Targets")
        self.tabs.addTab(holding(column(buttons, self.grid, margin=6)), "Groups")
        self._demand = DemandEditor(binding)
        smith = Form(binding, ("smith",), ("buckling", "element_size", "curvature_step"), "Smith's method, for β")
        self.tabs.addTab(scrolling(self._demand, smith, None), "Demand")
        self.tabs.addTab(scrolling(FormulasTab(binding)), "Rule formulas")
        self.arrange(self.tabs, _Results(binding))

    def reveal(self, place: Place) -> None:
        self._demand.turn_to(place)
        super().reveal(place)

    @property
    def _selected(self) -> set[int]:
        return {index.row() for index in self.grid.view.selectedIndexes()}

    def _assign(self, **values: object) -> None:
        if self._selected:
            self.choices.assign_all(self._selected, values)
        else:
            self.choices.refused.emit("Select some strakes first.")

    def group(self) -> None:
        """Put the selected strakes in a new group, which is named after them if they differ by their numbers alone."""
        rows = self.choices.rows
        stems = {rows[index]["name"].rstrip("0123456789 ") for index in self._selected}
        others = {each.get("group", "") for index, each in enumerate(rows) if index not in self._selected}
        self._assign(group=unused_name((len(stems) == 1 and stems.pop()) or "Group", others))
