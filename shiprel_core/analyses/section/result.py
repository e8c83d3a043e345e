"""The result of a midship section."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from shiprel_core.analyses.base import Result
from shiprel_core.analyses.common.damage import loss_chart
from shiprel_core.analyses.section import charts, tables
from shiprel_core.analyses.section.charts import LossCurve
from shiprel_core.analyses.section.inputs import Section
from shiprel_core.analyses.section.strength import Collapse, RuleCheck, rule_waves
from shiprel_core.arrays import Array
from shiprel_core.formatting import finite, fixed, number
from shiprel_core.mechanics.damage.loss_curves import Sense
from shiprel_core.report.blocks import Block, Column, Heading, Headline, Paragraph, Table, Verdict, Working


@dataclass(frozen=True, eq=False)
class SectionResult(Result):
    """`intact` has sagging and hogging, gross and then net. `losses` are of random damage, by accident and sense."""

    inputs: Section
    intact: Sequence[Collapse]
    residuals: Sequence[Collapse]
    checks: Sequence[RuleCheck]
    losses: Mapping[tuple[str, Sense], Array] = field(default_factory=dict)
    loss_curves: Sequence[LossCurve] = ()

    def loss_of(self, damaged: Collapse) -> float:
        return max(0.0, 1 - damaged.curve.ultimate / self.intact[-2 + (damaged.sense == "hogging")].curve.ultimate)

    def verdicts(self) -> list[Verdict]:
        usages = [each.load / each.capacity for each in self.checks]
        rule = (
            [Verdict("Greatest usage in the rule's checks", fixed(max(usages)), "≤ 1", max(usages) <= 1)]
            if usages
            else []
        )
        moments = (
            Verdict(f"{each.title} Mu in {each.sense}, MNm", number(each.curve.ultimate)) for each in self.intact[-2:]
        )
        return [*moments, *rule]

    def headlines(self) -> list[Headline]:
        gross = self.intact[0].elements
        return [
            *(
                Headline("Mu", number(each.curve.ultimate), each.sense.capitalize(), "Gross, by Smith's method.", "MNm")
                for each in self.intact[:2]
            ),
            Headline("W", number(gross.deck_modulus), "Deck", "The gross section modulus.", "m³"),
            Headline("A", number(gross.area), "Area", "Gross.", "m²"),
        ]

    def data(self) -> dict[str, Any]:
        return _properties(*self.intact[:2]) | {
            "net": _properties(*self.intact[-2:]),
            "residual": [
                {
                    "damage": each.title,
                    "sense": each.sense,
                    "ultimate_mnm": each.curve.ultimate,
                    "m_red": self.loss_of(each),
                }
                | {"fixed_axis_mnm": each.fixed_axis, "by_formula_mnm": finite(each.quick)}
                for each in self.residuals
            ],
            "rule_checks": [
                {"check": each.title, "sense": each.sense, "load_mnm": each.load, "capacity_mnm": each.capacity}
                for each in self.checks
            ],
            "losses": [
                {"damage": name, "sense": sense, "mean": float(each.mean()), "std": float(each.std())}
                for (name, sense), each in self.losses.items()
            ],
        }

    def summary(self) -> Iterator[Block]:
        yield from tables.strength_blocks(self.intact)
        yield from tables.residual_blocks([(each, self.loss_of(each)) for each in self.residuals])
        yield from tables.check_blocks(self.checks)

    def loss_blocks(self) -> Iterator[Block]:
        if not self.losses:
            return
        rows = tuple(
            (
                name.capitalize(),
                sense,
                *(fixed(100 * x) for x in (each.mean(), each.std() / np.sqrt(len(each)), each.std(), each.max())),
            )
            for (name, sense), each in self.losses.items()
        )
        columns = (Column(title, True) for title in ("Mean loss, %", "Its error", "Std, %", "Greatest, %"))
        yield Table((Column("Accident"), Column("Bending"), *columns), rows, "Loss of strength in random damage")
        yield Paragraph(
            f"{self.inputs.draws} draws of each from the densities of IMO MEPC.110(49), on the net section."
        )
        yield from charts.loss_curve_charts(self.loss_curves)
        yield from (
            loss_chart(f"Loss of strength: {name}, {sense}", each) for (name, sense), each in self.losses.items()
        )

    def chapter(self) -> Iterator[Block]:
        yield Heading("The section")
        yield charts.section_chart(self.intact[0].elements)
        yield from tables.input_blocks(self.inputs)
        yield Heading("Strength")
        yield from self.summary()
        if self.checks:
            yield Working(tuple(rule_waves(self.inputs)))
        yield tables.element_table(self.intact[-1].elements)
        yield charts.moment_chart([*self.intact[-2:], *self.residuals[:2]])
        for each in (*self.intact[-2:], *self.residuals[::2]):
            yield charts.state_chart(each, each.curve.peak)
        if self.losses:
            yield from (Heading("Random damage"), *self.loss_blocks())


def _properties(sagging: Collapse, hogging: Collapse) -> dict[str, Any]:
    elements = sagging.elements
    return {
        "area_m2": elements.area,
        "neutral_axis_m": elements.neutral_axis,
        "inertia_m4": elements.inertia,
        "deck_modulus_m3": elements.deck_modulus,
        "plastic_moment_mnm": elements.plastic_moment,
        **{f"ultimate_{each.sense}_mnm": each.curve.ultimate for each in (sagging, hogging)},
        **{f"paik_mansour_{each.sense}_mnm": finite(each.quick) for each in (sagging, hogging)},
    }
