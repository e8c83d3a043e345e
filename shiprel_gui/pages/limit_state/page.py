"""The formula, variables and methods of a limit state, and its results."""

from functools import partial

from shiprel_core.analyses.limit_state.inputs import METHOD_HELP
from shiprel_core.analyses.limit_state.result import LimitStateResult
from shiprel_gui.model.binding import Binding
from shiprel_gui.pages.base import AnalysisPage
from shiprel_gui.widgets.basics import column, holding, label, scrolling
from shiprel_gui.widgets.block_views import BlockBrowser, PlotStack
from shiprel_gui.widgets.form import Form
from shiprel_gui.widgets.formula_editor import FormulaEditor
from shiprel_gui.widgets.grid import Grid
from shiprel_gui.widgets.result_pane import ResultPane
from shiprel_gui.widgets.ticks import Ticks
from shiprel_gui.widgets.variable_grids import CorrelationModel
from shiprel_gui.widgets.variables import VariablesEditor

_PLOT_TABS = {
    "Importance": ("importance",),
    "Simulation": ("convergence", "histogram"),
    "Normal space": ("slice",),
}


class _Results(ResultPane):
    result: LimitStateResult

    def __init__(self, binding: Binding) -> None:
        super().__init__(binding)
        self.methods, self.workings = BlockBrowser(), BlockBrowser()
        self.plots = {title: PlotStack(empty="This result has nothing to plot here.") for title in _PLOT_TABS}
        self.add_tab("Results", self.methods, self._fill_methods)
        for title, plots in self.plots.items():
            self.add_tab(title, scrolling(plots, None), partial(self._fill_plots, title))
        self.add_tab("Workings", self.workings, lambda: self.workings.show_blocks(self.result.workings()))

    def _fill_methods(self) -> None:
        self.methods.show_blocks([*self.result.method_blocks(), *self.result.design_points()])

    def _fill_plots(self, title: str) -> None:
        self.plots[title].show_figures(filter(None, map(self.result.charts.get, _PLOT_TABS[title])))


class Page(AnalysisPage):
    def __init__(self, binding: Binding) -> None:
        super().__init__(binding)
        self.formula, self.variables = FormulaEditor(binding, ("g",)), VariablesEditor(binding)
        model = column(self.formula, self.variables, margin=10)
        model.setStretch(1, 1)
        pairs = Grid(CorrelationModel(binding), "Correlations")
        hint = label("Pairs that are not listed are independent.", "muted")
        methods = Ticks(binding, ("methods",), "Methods", METHOD_HELP)
        simulation = Form(binding, (), ("samples", "seed"), "Simulation")
        target = Form(binding, (), ("period_years", "target_beta", "solve_for"), "Target")
        self.tabs.addTab(holding(model), "Formula and variables")
        self.tabs.addTab(holding(column(pairs, hint, margin=10)), "Correlations")
        self.tabs.addTab(scrolling(methods, simulation, target, None), "Methods")
        self.arrange(self.tabs, _Results(binding))
