"""How an event system presents its inputs and workings."""

from collections.abc import Iterator
from dataclasses import dataclass

from shiprel_core.analyses.common.design_point import formula_workings
from shiprel_core.analyses.common.variables import variable_blocks
from shiprel_core.analyses.event_system.inputs import EventSystem, ModeInput, after_loss
from shiprel_core.analyses.system.result import SystemResult
from shiprel_core.formatting import fixed, probability
from shiprel_core.reliability.formula import parse
from shiprel_core.report.blocks import Block, Column, Heading, Paragraph, Table
from shiprel_core.report.inputs import input_rows, input_table
from shiprel_core.schema.fields import specs
from shiprel_core.schema.random_variable import RandomVariable


@dataclass(frozen=True, eq=False)
class EventSystemResult(SystemResult):
    inputs: EventSystem

    def input_blocks(self) -> Iterator[Block]:
        inputs = self.inputs
        yield Heading("Inputs")
        fields = {k: s for k, s in specs(ModeInput).items() if any(getattr(m, k) is not None for m in inputs.modes)}
        rows = tuple(tuple(spec.show(getattr(mode, key)) for key, spec in fields.items()) for mode in inputs.modes)
        caption = "Modes. A list holds the values with no member lost, with one, and so on"
        yield Table(tuple(Column(spec.label) for spec in fields.values()), rows, caption)
        yield from variable_blocks(inputs.variables, inputs.correlations)
        if inputs.cut_sets is not None:
            cuts = tuple((str(n), " + ".join(cut)) for n, cut in enumerate(inputs.cut_sets, 1))
            yield Table((Column("Cut set"), Column("Modes that must all fail")), cuts, "Cut sets")
        yield input_table(
            "Method",
            input_rows(inputs, ("redundant", "dependence", "simulation", "seed", "target_beta", "renyi_order")),
        )
        yield Paragraph("The modes are solved as independent of each other, on every level.")

    def workings(self, configuration: int, mode: str | None = None) -> Iterator[Block]:
        state = self.system.configurations[configuration]
        sources = {each.name: each for each in self.inputs.modes}
        chosen = [each for each in state.modes if mode in (None, each.name)]
        for each in (each for each in chosen if sources[each.name].g is None):
            beta, pf = fixed(each.beta, 3), probability(each.pf)
            if sources[each.name].pf is not None:
                yield Paragraph(f"{each.name}: Pf = {pf} is given, so β = −Φ⁻¹(Pf) = {beta}.")
            else:
                yield Paragraph(f"{each.name}: β = {beta} is given, so Pf = Φ(−β) = {pf}.")
        for each in chosen:
            if (g := sources[each.name].g) is not None:
                yield Heading(each.name, 3)
                yield from self._formula_workings(configuration, each.name, g)

    def _formula_workings(self, configuration: int, mode: str, g: str) -> Iterator[Block]:
        lost = len(self.system.configurations[configuration].lost)
        solution = self.form(configuration, mode)
        assert solution is not None
        at_loss = {
            n: v if isinstance(v, RandomVariable) else after_loss(v, lost)
            for n, v in self.inputs.variables.items()
            if n in parse(g).names
        }
        yield from formula_workings(g, at_loss, solution)
