"""The inputs and results of a flooding analysis."""

from contextlib import suppress

from pydantic import ValidationError

from shiprel_core.analyses.flooding.charts import plan_chart
from shiprel_core.analyses.flooding.inputs import Flooding, Layout, Station, Tank, Weight
from shiprel_core.analyses.flooding.result import FloodingResult
from shiprel_core.importers.hull_table import hull_from_table
from shiprel_core.mechanics.flotation.hull import hull_of
from shiprel_core.schema.fields import Record, Spec, specs
from shiprel_gui.model.binding import Binding
from shiprel_gui.model.document import Data
from shiprel_gui.model.results import State
from shiprel_gui.pages.base import AnalysisPage
from shiprel_gui.widgets.basics import button, column, holding, row, scrolling
from shiprel_gui.widgets.block_views import BlockPage, PlotStack
from shiprel_gui.widgets.dialogs import may_replace
from shiprel_gui.widgets.editors import ChoiceEditor
from shiprel_gui.widgets.form import Form
from shiprel_gui.widgets.grid import Grid
from shiprel_gui.widgets.grid_model import GridModel
from shiprel_gui.widgets.import_dialog import ImportDialog
from shiprel_gui.widgets.result_pane import ResultPane
from shiprel_gui.widgets.ticks import Ticks

_SIZES = ("section", "length", "breadth", "depth", "draught", "form")
_HINT = "x in m, then areas in m², or half-breadths in m with a column for each waterline, headed by its height."


class _RecordModel(GridModel):
    def __init__(self, binding: Binding, key: str, record: type[Record]) -> None:
        self._new = {name: "" if each.is_required() else each.default for name, each in record.model_fields.items()}
        super().__init__(binding, (key,), specs(record))

    def new_row(self, rows: list[Data]) -> Data:
        return {key: value for key, value in self._new.items() if value is not None}


class _TankModel(_RecordModel):
    def store(self, rows: list[Data]) -> None:
        """What refers to a tank follows it when it is renamed."""
        before, now = ({each["name"] for each in own} for own in (self.rows, rows))
        pairs = zip(self.rows, rows, strict=False) if len(rows) >= len(self.rows) else ()
        names = {a["name"]: b["name"] for a, b in pairs if a["name"] not in now and b["name"] not in before}
        tanks = [each | {"joins": names[each["joins"]]} if each.get("joins") in names else each for each in rows]
        opened = [names.get(name, name) for name in self.binding.get(("opened",))]
        self.binding.set((), self.binding.entry.data | {"tanks": tanks, "opened": opened}, text="tanks")


class _Results(ResultPane):
    result: FloodingResult

    def __init__(self, binding: Binding) -> None:
        super().__init__(binding)
        self.case, self._curves = ChoiceEditor(Spec("choice", "")), BlockPage()
        self.case.setAccessibleName("Case")
        self.case.chosen.connect(self._fill_curves)
        self.add_blocks("Summary", lambda: self.result.summary())
        self.add_tab("Shear and moment", holding(column(self.case, self._curves, margin=6)), self._fill_curves)
        self.add_blocks("All cases", lambda: self.result.case_tables())

    def _fill_curves(self) -> None:
        self.case.offer_keeping(self.result.shown)
        self._curves.show_blocks(self.result.case_blocks(self.result.shown[self.case.currentText()]))


class Page(AnalysisPage):
    def __init__(self, binding: Binding) -> None:
        super().__init__(binding)
        self._hull = Form(binding, (), (*_SIZES, "block_coefficient", "waterlines"))
        self._stations = Grid(_RecordModel(binding, "stations", Station), "Stations", stretch=1)
        self._tanks = Grid(_TankModel(binding, "tanks", Tank), "Tanks", stretch=len(specs(Tank)) - 1)
        self._layout = Form(binding, ("layout",), Layout.model_fields)
        self._unpack = button("Edit as a table", self._to_table, "Fills the table with the generated tanks.")
        self._opened = Ticks(binding, ("opened",), "Tanks open to the sea")
        for grid in (self._stations, self._tanks):
            grid.view.setMinimumHeight(240)
        self.tabs.addTab(
            scrolling(self._hull, row(None, button("Import a hull form…", self._import)), self._stations, None), "Hull"
        )
        self.tabs.addTab(
            scrolling(Form(binding, (), ("arrangement",)), self._layout, row(None, self._unpack), self._tanks, None),
            "Tanks",
        )
        self.tabs.addTab(
            holding(column(Grid(_RecordModel(binding, "weights", Weight), "Weights"), margin=10)), "Weights"
        )
        self.tabs.addTab(scrolling(self._opened, None), "Your case")
        self.drawing = PlotStack(190, captions=False)
        self.arrange(self.above_drawing(self.drawing), _Results(binding))
        self.setSizes([500, 680])
        binding.edited.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        entry = self.binding.entry
        form, generated = entry.data["form"], entry.data["arrangement"] == "layout"
        self._hull.show_only((*_SIZES, *{"generated": ["block_coefficient"], "offsets": ["waterlines"]}.get(form, [])))
        self._stations.setVisible(form != "generated" or bool(self.binding.fault(("stations",))))
        self._layout.setVisible(generated or bool(self.binding.fault(("layout",))))
        self._tanks.setVisible(not generated or bool(self.binding.fault(("tanks",))))
        self._unpack.setVisible(generated)
        self._unpack.setEnabled(entry.state is not State.INVALID)
        if entry.state is not State.INVALID and isinstance(entry.inputs, Flooding):
            hull = hull_of(entry.inputs)
            self._opened.offer([(tank.name, tank.name) for tank in hull.tanks if not tank.joins])
            self.drawing.show_figures([plan_chart(hull.tanks, entry.inputs.opened, "open", hull)])
        elif not generated:
            tanks, faulty = [], []
            for index, each in enumerate(entry.data["tanks"]):
                with suppress(ValidationError):
                    tanks.append(Tank.model_validate(each))
                    faulty += [each["name"]] * bool(self.binding.fault(("tanks", index)))
            self.drawing.show_figures([plan_chart(tanks, faulty, "to mend")])

    def _to_table(self) -> None:
        inputs = self.binding.entry.inputs
        assert isinstance(inputs, Flooding)
        if inputs.tanks and not may_replace(self, "tanks"):
            return
        hull = hull_of(inputs)
        tanks = [
            each.model_dump(mode="json", exclude_none=True) | {"fill": round(each.fill * hull.fill, 5)}
            for each in hull.tanks
        ]
        self.binding.set((), self.binding.entry.data | {"arrangement": "table", "tanks": tanks}, text="tanks")

    def _import(self) -> None:
        def take(hull: Data) -> None:
            self.binding.set((), self.binding.entry.data | hull, text="hull form")

        ImportDialog(
            self,
            "Hull form",
            _HINT,
            "The table holds",
            {"areas": "Sectional areas", "offsets": "Offsets"},
            hull_from_table,
            take,
        ).open()
