"""A mesh on its way into a ship, with a preview and an account of what was mended."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QFormLayout, QWidget

from shiprel_core.analyses.ship.hull_blocks import body_plan, profile
from shiprel_core.analyses.ship.hull_doubts import mesh_doubts
from shiprel_core.formatting import number
from shiprel_core.importers.mesh.options import MeshOptions
from shiprel_core.monitor import Monitor
from shiprel_core.report.blocks import Paragraph
from shiprel_core.report.figures import XYChart
from shiprel_core.schema.checking import check
from shiprel_core.schema.fields import specs
from shiprel_core.ship.model import Ship
from shiprel_gui.model.document import Data
from shiprel_gui.model.runner import Job, Runner
from shiprel_gui.widgets.basics import button, column, label, row
from shiprel_gui.widgets.block_views import BlockBrowser, PlotStack
from shiprel_gui.widgets.dialogs import choose_file
from shiprel_gui.widgets.editors import editor_for

_PAUSE = 0.3  # s after an option is changed


def _read(path: Path, stated: Data, ship: Ship | None, monitor: Monitor) -> tuple[Data, list[Paragraph], list[XYChart]]:
    """Return the hull's keys, what is to be told of it, and its drawings."""
    from shiprel_core.importers.mesh.hull import hull_from_mesh  # kept off the start-up path

    length, draught = (None, None) if ship is None else (ship.length, ship.draught)
    hull = hull_from_mesh(path, check(MeshOptions, stated), length=length, draught=draught, monitor=monitor)
    doubts = () if ship is None else mesh_doubts(ship.changed(**hull.data()))
    told = [*(Paragraph(each.message, warning=True) for each in doubts), *hull.account.blocks()]
    if draught and 0 < draught < hull.form.depth and hull.solid.triangles[:, :, 2].min() < 0.98 * draught:
        own = hull.at(draught)
        figures = f"{number(own.volume, 5)} m³, with LCB {number(own.lcb, 5)} m and KB {number(own.kb)} m"
        told.append(Paragraph(f"At the ship's draught of {number(draught)} m it displaces {figures}."))
    return hull.data(), told, [body_plan(hull.form), profile(hull.form)]


class MeshDialog(QDialog):
    """`take` receives the keys that give the ship this hull."""

    def __init__(self, parent: QWidget, ship: Ship | None, take: Callable[[Data], None]) -> None:
        super().__init__(parent)
        self.setWindowTitle("Hull from a mesh")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._ship, self._runner = ship, Runner(self)
        self._path: Path | None = None
        self._job: Job | None = None
        self._stated: Data = {}
        self._hull: Data = {}
        self.status, self.account = label("An STL or OBJ file.", "muted", wrap=True), BlockBrowser()
        self.plan, self.side = PlotStack(340), PlotStack(170)
        options = QFormLayout()
        for key, spec in specs(MeshOptions).items():
            editor = editor_for(spec)
            editor.setAccessibleName(spec.label)
            editor.setToolTip(spec.help)
            editor.chosen.connect(partial(self._state, key))
            options.addRow(f"{spec.label}, {spec.unit}" if spec.unit else spec.label, editor)
        self.use = button("Use", self.accept)
        self.use.setEnabled(False)
        self.account.setFixedWidth(400)
        self.status.setFixedWidth(400)
        left = column(row(button("Choose a file…", self._choose), None), self.status, options, self.account)
        body = row(left, column(self.plan, self.side, row(None), None))
        body.setSpacing(14)
        self.setLayout(column(body, row(None, self.use, button("Cancel", self.reject)), margin=10))
        self.resize(1000, 660)
        self._runner.finished.connect(self._show)
        self.finished.connect(self._runner.close)
        self.accepted.connect(lambda: take(self._hull))

    def read(self, path: Path, delay: float = 0.0) -> None:
        """Start to read a file with the options as they stand."""
        if self._job is not None:
            self._job.stop.set()
        self._path = path
        self.use.setEnabled(False)
        self.status.setText(f"Reading {path.name}…")
        self._job = self._runner.start(partial(_read, path, dict(self._stated), self._ship), delay)

    def _choose(self) -> None:
        start = self._path.parent if self._path else Path.home()
        if path := choose_file(self, "Import a mesh", start, "Meshes (*.stl *.obj *.STL *.OBJ)"):
            self.read(path)

    def _state(self, key: str, value: Any) -> None:
        self._stated[key] = value
        if self._path is not None:
            self.read(self._path, _PAUSE)

    def _show(self, job: Job) -> None:
        if job is not self._job or self._path is None:
            return
        self._hull, told, charts = job.outcome or ({}, [Paragraph(job.error, warning=True)], [])
        self.status.setText(self._path.name if self._hull else f"{self._path.name} cannot be used.")
        self.account.show_blocks(told)
        self.plan.show_figures(charts[:1])
        self.side.show_figures(charts[1:])
        self.use.setEnabled(bool(self._hull))
