"""The inputs of a midship section, over its drawing."""

from typing import Any

from shiprel_core.analyses.hull_girder.accidents import Extent, dragged_extents
from shiprel_core.analyses.section.charts import faulty_chart, section_chart
from shiprel_core.analyses.section.inputs import Rule, Section
from shiprel_core.importers.section_table import COLUMNS, strakes_from_table
from shiprel_core.mechanics.strength.elements import elements_of
from shiprel_core.schema.fields import specs
from shiprel_core.ship.strakes import Strake
from shiprel_core.ship.tanker import Tanker
from shiprel_gui.model.binding import Binding
from shiprel_gui.model.document import Data, unused_name
from shiprel_gui.model.results import State
from shiprel_gui.pages.base import AnalysisPage
from shiprel_gui.pages.section.results import SectionResults
from shiprel_gui.widgets.basics import button, column, holding, label, row, scrolling
from shiprel_gui.widgets.block_views import PlotStack
from shiprel_gui.widgets.dialogs import may_replace
from shiprel_gui.widgets.form import Form
from shiprel_gui.widgets.grid import Grid
from shiprel_gui.widgets.grid_model import GridModel
from shiprel_gui.widgets.import_dialog import ImportDialog

_ENDS = ("y1", "z1", "y2", "z2")


class _StrakeModel(GridModel):
    def new_row(self, rows: list[Data]) -> Data:
        """It carries on from the last one."""
        last = rows[-1] if rows else {"y2": 0, "z2": 0, "thickness": "", "grade": "A", "stiffener": "none", "span": ""}
        name = unused_name("Strake", {each["name"] for each in rows})
        return last | {"name": name, "y1": last["y2"], "z1": last["z2"], "y2": "", "z2": "", "arc": False}

    def assigned(self, row: Data, key: str, value: Any) -> Data:
        if key == "stiffener":
            dropped = {"none": ("web_", "flange_", "spacing"), "flat": ("flange_",)}.get(value, ())
            row = {name: each for name, each in row.items() if not name.startswith(dropped)}
        return super().assigned(row, key, value)


class Page(AnalysisPage):
    def __init__(self, binding: Binding) -> None:
        super().__init__(binding)
        self._source = Form(binding, (), ("source", "half"))
        self._strakes = Grid(
            _StrakeModel(binding, ("strakes",), specs(Strake)), "Strakes", stretch=len(specs(Strake)) - 1
        )
        self._tanker = scrolling(Form(binding, ("tanker",), Tanker.model_fields), None)
        self._unpack = button("Edit as strakes", self._to_strakes, "Fills the table with the generated tanker.")
        buttons = row(None, self._unpack, button("Import…", self._import, "Strakes from CSV or xlsx."))
        self.tabs.addTab(
            holding(column(self._source, buttons, self._tanker, self._strakes, margin=10), "sheet"), "Scantlings"
        )
        self._damage = Form(binding, ("damage",), Extent.model_fields)
        hint = label("Choose an accident, then drag over the drawing or type the damage.", "muted", wrap=True)
        self.tabs.addTab(scrolling(hint, self._damage, Form(binding, (), ("draws", "seed")), None), "Damage")
        self.tabs.addTab(scrolling(Form(binding, ("rule",), Rule.model_fields), None), "Rule")
        self.tabs.addTab(
            scrolling(Form(binding, (), ("youngs_modulus", "buckling", "element_size", "curvature_step")), None),
            "Method",
        )
        self.drawing = PlotStack(230, captions=False)
        self.arrange(self.above_drawing(self.drawing), SectionResults(binding))
        self.setSizes([520, 660])
        self.drawing.dragged.connect(self._drag)
        self.drawing.dropped.connect(binding.document.end_typing)
        binding.edited.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        entry = self.binding.entry
        generated, valid = entry.data["source"] == "tanker", entry.state is not State.INVALID
        self._source.show_only(("source", *["half"] * (not generated)))
        self._tanker.setVisible(generated or bool(self.binding.fault(("tanker",))))
        self._strakes.setVisible(not generated or bool(self.binding.fault(("strakes",))))
        self._unpack.setEnabled(generated and valid)
        self._damage.show_only(("accident", *Extent.model_construct(**entry.data["damage"]).extent_keys))
        if not generated and (self.binding.fault(("strakes",)) or entry.inputs is None):
            lines: tuple[list[list[float]], ...] = ([], [])
            for index, each in enumerate(entry.data["strakes"]):
                if all(isinstance(each.get(key), int | float) for key in _ENDS):
                    lines[bool(self.binding.fault(("strakes", index)))].append([each[key] for key in _ENDS])
            self.drawing.show_figures([faulty_chart(*lines)])
        elif isinstance(entry.inputs, Section):
            elements = elements_of(entry.inputs.geometry, False)
            self.drawing.show_figures([section_chart(elements, entry.inputs.damage if valid else None)])

    def _drag(self, corners: tuple[float, ...]) -> None:
        inputs, damage = self.binding.entry.inputs, self.binding.get(("damage",))
        if isinstance(inputs, Section) and damage["accident"] != "none":
            shape = inputs.geometry
            centred = tuple(each - (index % 2 == 0) * sum(shape.sides) / 2 for index, each in enumerate(corners))
            extents = dragged_extents(damage["accident"], centred, shape.breadth, shape.depth)
            self.binding.set(("damage",), damage | extents, typing=True)

    def _take(self, strakes: list[Data], half: bool) -> None:
        self.binding.set(
            (), self.binding.entry.data | {"source": "strakes", "half": half, "strakes": strakes}, text="strakes"
        )

    def _to_strakes(self) -> None:
        inputs = self.binding.entry.inputs
        assert isinstance(inputs, Section)
        if not inputs.strakes or inputs.strakes == inputs.listed or may_replace(self, "strakes"):
            self._take([each.model_dump(mode="json", exclude_none=True) for each in inputs.listed], True)

    def _import(self) -> None:
        ImportDialog(
            self,
            "Strakes",
            f"The columns are {COLUMNS}.",
            "The table holds",
            {True: "Half a section", False: "A whole section"},
            lambda table, half: (strakes_from_table(table), half),
            lambda pair: self._take(*pair),
        ).open()
