"""The result of a panel."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from shiprel_core.analyses.panel import input_tables, workings
from shiprel_core.analyses.panel.cases import KEY_SYMBOL, SCATTER, Case, PanelModel
from shiprel_core.analyses.panel.inputs import Panel
from shiprel_core.analyses.panel.picture import panel_parts
from shiprel_core.analyses.panel.settings import Uncertainties
from shiprel_core.analyses.panel.ship_panel import ShipPanel
from shiprel_core.analyses.system.result import SystemResult
from shiprel_core.report.blocks import Block, Heading, Paragraph, Working
from shiprel_core.report.figures import Part, SectionFigure
from shiprel_core.rules.ur_s11 import WAVE_PERIOD
from shiprel_core.schema.fields import specs

_MOST_WORKED = 24  # cases in print


@dataclass(frozen=True, eq=False)
class PanelResult(SystemResult):
    """`inputs` are as they were stated, and the model has the panel with every figure of its ship filled in."""

    inputs: Panel | ShipPanel
    model: PanelModel

    @cached_property
    def parts(self) -> tuple[Part, ...]:
        return panel_parts(self.model.panel)

    @property
    def period_years(self) -> float | None:
        """That of the rule's wave moment. What a typed one covers is not known."""
        is_by_rule = getattr(self.model.panel.loads, f"wave_{self.model.loads.compressing.sense}") is None
        return WAVE_PERIOD.value if is_by_rule else None

    def variable_label(self, name: str) -> str:
        return f"{specs(Uncertainties)[SCATTER[name]].label}, {name}"

    def section_figure(self, configuration: int) -> SectionFigure:
        state = self.system.configurations[configuration]
        caption = f"Cross-section to scale, in mm, with the least β of each member. {state.title}"
        betas = self.member_betas(configuration)
        return SectionFigure(caption, self.parts, betas, self.inputs.target_beta, state.lost)

    def data(self) -> dict[str, Any]:
        data = super().data()
        loads, layout = self.model.loads, self.model.layout
        data["loads"] = {
            each.sense: {"still_water_knm": each.still_water, "wave_knm": each.wave, "stress_mpa": each.stress}
            for each in (loads.sagging, loads.hogging)
        }
        data["period_years"] = self.period_years
        for entry, case in zip(data["modes"], self.model.intact, strict=True):
            steps = case.template.sheet.work(case.inputs, workings.capacity_symbols(case))
            values = {KEY_SYMBOL[case.mode]: case.inputs.get(KEY_SYMBOL[case.mode])}
            values |= {done.step.symbol: done.value for done in steps}
            entry |= {"type": case.mode, "known": case.known, "values": values}
        for entry in data["configurations"]:
            entry["load_factor"] = layout.load_factor(self.model.indices(entry["lost"]))
        return data

    def summary(self) -> Iterator[Block]:
        yield input_tables.stresses(self.model.loads)
        yield from super().summary()

    def input_blocks(self) -> Iterator[Block]:
        yield Heading("The panel")
        yield self.section_figure(0)
        yield from input_tables.members(self.model.panel)
        yield Heading("Inputs")
        yield from input_tables.settings(self.model.panel, self.inputs)
        yield input_tables.uncertainties(self.model.panel, self.model.intact)
        yield Heading("Assumptions")
        yield from map(Paragraph, input_tables.assumptions(self.model, self.inputs))
        yield Heading("Hull-girder loads")
        yield input_tables.stresses(self.model.loads)
        if self.system.redundant:
            yield workings.redistribution_table(self.model, self.system)

    def common_workings(self) -> Iterator[Block]:
        yield Heading("Hull-girder moments and stress", 3)
        yield Working(self.model.loads.workings)

    def workings(self, configuration: int, mode: str | None = None) -> Iterator[Block]:
        lost = self.system.configurations[configuration].lost
        if lost:
            yield from workings.load_factor(self.model, lost)
        alike: dict[object, list[Case]] = {}
        for case in self.model.cases(lost):
            if mode in (None, case.name):
                alike.setdefault((case.template, case.numbers), []).append(case)
        printed = list(alike.values())
        if len(printed) > _MOST_WORKED:
            beta = {each.name: each.beta for each in self.system.configurations[configuration].modes}
            printed = sorted(printed, key=lambda cases: beta[cases[0].name])[:_MOST_WORKED]
            yield Paragraph(f"These are the {_MOST_WORKED} weakest of {len(alike)} cases. The window has them all.")
        for cases in printed:
            solution = self.form(configuration, cases[0].name)
            assert solution is not None
            yield from workings.mode(cases, solution, self.inputs.uncertainty, bool(lost))
