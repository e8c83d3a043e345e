"""Horizontal bars, named on the left and with their values on the right."""

import math

import pyqtgraph as pg
from PySide6.QtCore import Qt
from PySide6.QtGui import QFontMetricsF

from shiprel_core.report.figures import BarChart
from shiprel_gui.plots.base import Plot
from shiprel_gui.theme import Colours

_ROW = 17
_WIDEST_NAME = 250.0


class BarPlot(Plot):
    def draw(self, chart: BarChart, colours: Colours) -> int:
        """Returns the height that the plot needs."""
        self.reset(colours)
        rows = [row for row, bar in enumerate(chart.bars) if bar.value is not None]
        values = [float(chart.bars[row].value or 0) for row in rows]
        if chart.log:
            values = [math.log10(value) for value in values]
            start = low = math.floor(min(values, default=0) - 0.3)
            high = 0.0
            step = math.ceil(-low / 6)
            decades = [(power, f"1e{power}" if power else "1") for power in range(0, low - 1, -step)]
            self.axes["bottom"].setTicks([decades])
        else:
            ends = [0.0, *values, chart.target or 0.0]
            start, low, high = 0, math.floor(min(ends)), 1.04 * max(ends) or 1.0
            self.axes["bottom"].setTicks(None)
            self.axes["bottom"].setStyle(maxTickLevel=0)
        if rows:
            brushes = [colours.outcome(chart.bars[row].group) for row in rows]
            lengths = [value - start for value in values]
            bars = pg.BarGraphItem(x0=start, width=lengths, y=rows, height=0.62, brushes=brushes, pen=pg.mkPen(None))
            self.plotItem.addItem(bars)
        title = chart.axis
        if chart.target is not None:
            pen = pg.mkPen(colours.text, width=1.5, style=Qt.PenStyle.DashLine)
            self.plotItem.addItem(pg.PlotCurveItem([chart.target] * 2, [-0.6, len(chart.bars) - 0.4], pen=pen))
            title += f"; dashed: target {chart.target:g}"
        self.label_axis("bottom", title, colours)
        self._name_rows("left", [bar.label for bar in chart.bars])
        self._name_rows("right", [bar.note for bar in chart.bars])
        self.plotItem.showGrid(x=True, alpha=0.5)
        self.plotItem.invertY(True)
        margin = 0.04 * (high - low) if chart.log else 0
        self.plotItem.setRange(xRange=(low, high + margin), yRange=(-0.6, len(chart.bars) - 0.4), padding=0)
        return _ROW * len(chart.bars) + 52

    def _name_rows(self, side: str, names: list[str]) -> None:
        metrics = QFontMetricsF(self.text_font)
        names = [metrics.elidedText(name, Qt.TextElideMode.ElideMiddle, _WIDEST_NAME) for name in names]
        axis = self.axes[side]
        axis.setTicks([list(enumerate(names))])
        axis.setStyle(tickLength=0, hideOverlappingLabels=False, textFillLimits=[(0, 10)])
        axis.setWidth(max(map(metrics.horizontalAdvance, names), default=0) + 14)
        axis.show()
