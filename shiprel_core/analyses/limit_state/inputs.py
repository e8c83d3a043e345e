"""Everything that is entered for a limit state."""

from collections.abc import Iterator, Mapping
from typing import Annotated, Any, ClassVar, Literal, TypeAlias

from pydantic import BeforeValidator

from shiprel_core.analyses.common.target import StatedPeriod, Targeted
from shiprel_core.arrays import Batched
from shiprel_core.errors import Notice, suggestion
from shiprel_core.reliability.formula import FormulaError, parse
from shiprel_core.reliability.limit_state import LimitState
from shiprel_core.reliability.simulation.blocks import MAX_SAMPLES
from shiprel_core.schema.analysis import Analysis, seed_field
from shiprel_core.schema.fields import Number, Spec, Text, Whole, as_list, field, part, quantity, text
from shiprel_core.schema.random_variable import family_name
from shiprel_core.schema.variables import Correlation, Variable, distributions, variable_faults

Method: TypeAlias = Literal[
    "auto", "fosm", "form", "sorm", "monte_carlo", "latin_hypercube", "importance_sampling", "directional", "subset"
]
METHODS = {
    "auto": "Automatic",
    "fosm": "FOSM",
    "form": "FORM",
    "sorm": "SORM",
    "monte_carlo": "Crude Monte Carlo",
    "latin_hypercube": "Latin hypercube",
    "importance_sampling": "Importance sampling",
    "directional": "Directional sampling",
    "subset": "Subset simulation",
}
METHOD_HELP = {
    "auto": "FORM at once, and then a simulation that confirms or corrects it.",
    "fosm": "Cornell's index and its first-order form, from means and standard deviations alone.",
    "form": "Replaces the failure surface by a plane at its likeliest point.",
    "sorm": "Corrects FORM for the curvature at that point.",
    "monte_carlo": "Counts failures among random samples. It assumes nothing, and is slow for a small Pf.",
    "latin_hypercube": "Counts failures among samples that are spread evenly over each variable.",
    "importance_sampling": "Samples where failure is likeliest, and weights the samples.",
    "directional": "Follows random rays from the origin. Good with few variables.",
    "subset": "Closes in on failure step by step. Good with many variables.",
}
MAX_VARIABLES = 1000


class LimitStateInputs(StatedPeriod, Targeted, Analysis):
    IN_STUDIES: ClassVar[dict[str, Any]] = {"solve_for": None}

    kind: Literal["limit_state"]
    g: Text = text("Limit state g", "A margin such as R - S. Failure is g <= 0.")
    methods: Annotated[tuple[Annotated[Method, BeforeValidator(family_name)], ...], BeforeValidator(as_list)] = field(
        Spec("names", "Method", choices=tuple(METHODS.items())), ("auto",)
    )
    samples: Whole | None = quantity(
        "Samples",
        "",
        "",
        100,
        MAX_SAMPLES,
        "For each simulation that is ticked. Left empty, each aims at a COV of 1 % within about a second.",
        blank="as needed",
    )
    seed: Whole = seed_field()
    target_beta: Number | None = quantity(
        "Target index", "beta_T", "", -10, 30, "The reliability index to be reached.", blank="none"
    )
    solve_for: Text | None = text(
        "Constant to solve for", "Finds the value of this constant that gives the target.", None, blank="none"
    )
    correlations: tuple[Correlation, ...] = part("Correlations", ())
    variables: dict[str, Variable] = part("Variables", {})

    @property
    def constants(self) -> dict[str, float]:
        return {name: value for name, value in self.variables.items() if isinstance(value, float)}

    def limit_state(self, constants: Mapping[str, Batched] | None = None, rows: int = 1) -> LimitState:
        values = {**self.constants, **(constants or {})}
        return LimitState(
            parse(self.g), distributions(self.variables), values, rows=rows, correlations=self.correlations
        )

    def faults(self) -> Iterator[Notice]:
        if len(self.variables) > MAX_VARIABLES:
            yield Notice(f"There are {len(self.variables)} variables; the limit is {MAX_VARIABLES}.", ("variables",))
            return
        yield from variable_faults(self.variables, self.correlations)
        for name in (name for name, value in self.variables.items() if isinstance(value, tuple)):
            yield Notice("A constant of a limit state is one number, not a list.", ("variables", name))
        if not self.methods:
            yield Notice("Choose at least one method.", ("methods",))
        try:
            formula = parse(self.g)
            formula.require(self.variables)
        except FormulaError as error:
            yield Notice(str(error), ("g",))
            return
        if formula.code[-1].text in ("<", "<=", ">", ">=", "==", "!="):
            yield Notice("g must be a margin such as R - S, not a comparison: failure is g <= 0.", ("g",))
        if self.solve_for is not None:
            used = [name for name in self.constants if name in formula.names]
            if self.solve_for not in used:
                message = f'"{self.solve_for}" is not a constant in the formula.{suggestion(self.solve_for, used)}'
                yield Notice(message, ("solve_for",))
            elif self.target_beta is None:
                yield Notice("Solving for a constant needs a target index.", ("target_beta",))
