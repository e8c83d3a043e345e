"""The result of a flooding analysis."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from shiprel_core.analyses.base import Result
from shiprel_core.analyses.flooding import charts, tables, verdict
from shiprel_core.analyses.flooding.inputs import Flooding
from shiprel_core.formatting import finite, fixed, number
from shiprel_core.mechanics.damage.flood_cases import FloodCase, fitted, sinking
from shiprel_core.mechanics.flotation.hull import Afloat, Hull
from shiprel_core.report.blocks import Block, Heading, Headline, Judgement, Paragraph, Verdict


@dataclass(frozen=True, eq=False)
class FloodingResult(Result):
    """`own` is the case of the tanks that the user has opened."""

    inputs: Flooding
    hull: Hull
    intact: Afloat
    cases: Mapping[str, Sequence[FloodCase]]
    own: FloodCase | None

    @property
    def sense(self) -> str:
        """How the intact ship bends."""
        return "sagging" if self.intact.largest() > 0 else "hogging"

    @property
    def shown(self) -> dict[str, FloodCase]:
        """The user's own case, and the worst of each accident."""
        worst = {
            f"Worst {name}": max(
                own, key=lambda case: abs(case.state.largest()) if isinstance(case.state, Afloat) else 0
            )
            for name, own in self.cases.items()
        }
        return ({"Your case": self.own} if self.own else {}) | worst

    def verdicts(self) -> list[Verdict]:
        own = verdict.verdict_lines(self.inputs.ship, self.inputs.condition, self.intact, self.own)
        return [*super().verdicts(), *own]

    def judgement(self) -> Judgement:
        return verdict.judge(self.inputs.ship, self.inputs.condition, self.intact, self.own, self.shown)

    def headlines(self) -> list[Headline]:
        lines = [
            Headline(
                "",
                number(abs(self.intact.largest())),
                f"Intact, {self.sense}",
                "The largest still-water moment.",
                "MNm",
            )
        ]
        for name, cases in self.cases.items():
            text = " ± ".join(map(fixed, fitted(cases, 1)))
            lines.append(Headline("K_us", text, name.capitalize(), "Mean and standard deviation, in the damaged zone."))
        return lines

    def data(self) -> dict[str, Any]:
        return {
            "displacement_t": self.hull.mass,
            "intact": _afloat(self.intact),
            "opened": self.own and _case(self.own),
            "accidents": {
                name: {"p_sinking": sinking(cases), "cases": list(map(_case, cases))}
                | {
                    key: dict(zip(("mean", "std"), map(finite, fitted(cases, index)), strict=True))
                    for index, key in enumerate(("k_us_intact", "k_us_damaged"))
                }
                for name, cases in self.cases.items()
            },
        }

    def summary(self) -> Iterator[Block]:
        yield tables.state_table(self.hull, self.intact, self.shown)
        yield tables.factor_table(self.cases)
        yield Paragraph(
            "Sagging is positive. K_us is the largest moment after flooding over the largest before. Heel and "
            "stability are left out. Open tanks lose all their liquid. The fit is of the cases that float."
        )

    def case_blocks(self, case: FloodCase) -> Iterator[Block]:
        """Yield the curves and the waterlines of one case."""
        fate = f" The ship {case.state}." if isinstance(case.state, str) else ""
        yield Paragraph(f"Open to the sea: {tables.tank_names(self.hull, case)}.{fate}")
        yield from charts.case_charts(self.hull, self.intact, case)

    def case_tables(self) -> Iterator[Block]:
        """Yield the likeliest cases of each accident."""
        return (tables.case_table(self.hull, name, cases) for name, cases in self.cases.items())

    def chapter(self) -> Iterator[Block]:
        yield from (Heading("Results"), *self.summary(), Heading("Ship and tanks"))
        yield from tables.input_blocks(self.inputs)
        for title, case in self.shown.items():
            yield from (Heading(title), *self.case_blocks(case))
        yield from (Heading("All cases"), *self.case_tables())


def _afloat(state: Afloat) -> dict[str, float]:
    return {
        "draught_aft_m": float(state.aft),
        "draught_fore_m": float(state.fore),
        "moment_mnm": state.largest(),
        "lost_t": state.lost,
    }


def _case(case: FloodCase) -> dict[str, Any]:
    own = {
        "tanks": sorted(case.tanks),
        "probability": finite(case.probability),
        "floats": isinstance(case.state, Afloat),
    }
    factors = {"k_us_intact": finite(case.factors[0]), "k_us_damaged": finite(case.factors[1])}
    return own | factors | (_afloat(case.state) if isinstance(case.state, Afloat) else {})
