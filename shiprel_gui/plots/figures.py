"""Which plot draws which figure. pyqtgraph is slow to import, so that waits for the first plot."""

from typing import Any

from shiprel_core.report.figures import BarChart, Chart


def plot_for(figure: Chart) -> Any:
    """An empty plot whose `draw` takes figures of this type."""
    from shiprel_gui.plots.bars import BarPlot
    from shiprel_gui.plots.curves import CurvePlot

    return BarPlot() if isinstance(figure, BarChart) else CurvePlot()
