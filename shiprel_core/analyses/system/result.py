"""The result of an analysis over functional levels."""

from abc import abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from shiprel_core.analyses.base import Result
from shiprel_core.analyses.common.design_point import importance_chart
from shiprel_core.analyses.common.glossary import MEANING
from shiprel_core.analyses.system import charts, tables
from shiprel_core.analyses.system.checks import check_table
from shiprel_core.analyses.system.export import system_json
from shiprel_core.errors import AnalysisError, Notice
from shiprel_core.events.levels import LevelSystem
from shiprel_core.events.mass import Mode, by_member
from shiprel_core.formatting import finite, fixed, listed, probability
from shiprel_core.reliability.check import Check
from shiprel_core.reliability.form import FormBatch, FormResult, Status
from shiprel_core.report.blocks import Block, Heading, Headline, Paragraph
from shiprel_core.report.figures import BarChart, LevelsFigure, Part
from shiprel_core.schema.analysis import SystemAnalysis

PRINTED_EVENTS = 12


@dataclass(frozen=True, eq=False)
class SystemResult(Result):
    """`solutions` has, for each configuration, the batch and row of every mode that FORM solved."""

    inputs: SystemAnalysis
    system: LevelSystem
    solutions: Sequence[Mapping[str, tuple[FormBatch, int]]]
    checks: Mapping[tuple[int, str], Check]

    @cached_property
    def parts(self) -> tuple[Part, ...]:
        """The cross-section, if the structure has one."""
        return ()

    @abstractmethod
    def input_blocks(self) -> Iterator[Block]: ...

    @abstractmethod
    def workings(self, configuration: int, mode: str | None = None) -> Iterator[Block]:
        """How the probability of one mode comes about, or of every mode."""

    def common_workings(self) -> Iterator[Block]:
        """What is worked out once for all modes."""
        return iter(())

    def form(self, configuration: int, mode: str) -> FormResult | None:
        batch, row = self.solutions[configuration].get(mode, (None, 0))
        return None if batch is None else batch[row]

    def check_blocks(self, configuration: int) -> Iterator[Block]:
        own = {mode: check for (index, mode), check in self.checks.items() if index == configuration}
        if own:
            yield check_table(self.system.configurations[configuration], own, self.inputs.simulation == "correct")
        elif self.solutions[configuration]:
            yield Paragraph("These modes are solved by FORM and not checked by simulation.")

    def variable_label(self, name: str) -> str:
        return name

    def member_betas(self, configuration: int) -> dict[str, float]:
        members = by_member(self.system.configurations[configuration].modes)
        return {name: min(mode.beta for mode in modes) for name, modes in members.items()}

    def importance_chart(self, configuration: int, mode: str | None = None) -> BarChart | None:
        """Of the named mode, or else of the likeliest one that FORM solved."""
        modes = sorted(self.system.configurations[configuration].modes, key=lambda each: each.beta)
        for name in [mode] if mode else [each.name for each in modes]:
            solution = self.form(configuration, name)
            if solution is not None and solution.alpha:
                return importance_chart(name, solution, self.variable_label)
        return None

    def data(self) -> dict[str, Any]:
        data = system_json(self.system, self.inputs.renyi_order, self.form)
        for entry in data["modes"]:
            if (check := self.checks.get((0, entry["name"]))) is not None:
                pf, cov = (check.estimate.pf, finite(check.estimate.cov)) if check.estimate else (None, None)
                entry["check"] = {"outcome": check.outcome, "pf_form": check.form_pf, "pf_simulated": pf, "cov": cov}
        return data

    def headlines(self) -> list[Headline]:
        system, events = self.system, self.system.first.events
        values = {
            "R": (probability(system.reliability, system.pf), "Reliability", ""),
            "Pf": (probability(system.pf, system.reliability), "Collapse", ""),
            "RED": (fixed(events.redundancy.value, 3), "Redundancy", "bits"),
            "ROB": (fixed(events.robustness.value, 3), "Robustness", "bits"),
        }
        return [Headline(key, value, label, MEANING[key], unit) for key, (value, label, unit) in values.items()]

    def summary(self) -> Iterator[Block]:
        yield tables.modes(self.system.first, self.inputs.target_beta)
        yield from self.check_blocks(0) if self.checks else ()
        yield tables.levels(self.system)

    def chapter(self) -> Iterator[Block]:
        system, first = self.system, self.system.first
        yield from self.input_blocks()
        yield Heading("Failure modes")
        yield tables.modes(first, self.inputs.target_beta)
        yield from self.check_blocks(0)
        yield charts.betas(first, self.inputs.target_beta)
        if (importance := self.importance_chart(0)) is not None:
            yield importance
        yield Heading("Functional levels")
        yield Paragraph(MEANING["levels" if system.cut_sets is None else "cut sets"])
        yield LevelsFigure("Functional levels and states", system, self.parts)
        yield tables.levels(system)
        if system.redundant:
            yield tables.configurations(system)
            yield tables.betas_after_loss(system)
            yield charts.levels(system)
            yield charts.level_entropies(system)
        yield Heading("Redundancy and robustness")
        yield from tables.measures(system, first, self.inputs.renyi_order)
        yield tables.events(system, first, PRINTED_EVENTS)
        yield charts.events(system, first)
        yield Heading("Workings, with no member lost")
        yield from self.common_workings()
        yield from self.workings(0)


def solved_mode(
    name: str, member: str, solution: tuple[FormBatch, int], lost: Sequence[str], check: Check | None
) -> Mode:
    """The mode as a correcting check found it, or else as FORM did. If neither did, the analysis has no answer."""
    if check is not None:
        return Mode.from_beta(name, member, check.beta)
    batch, row = solution
    if batch.status[row] > Status.CERTAIN:
        where = f" with {listed(lost)} lost" if lost else ""
        raise AnalysisError(
            f'FORM has no answer for the mode "{name}"{where}: {Status(batch.status[row]).message}. '
            "Check its inputs and distributions, or have every mode corrected by simulation."
        )
    return Mode.from_beta(name, member, float(batch.beta[row]))


def system_warnings(inputs: SystemAnalysis, system: LevelSystem, shared: Sequence[str]) -> Iterator[Notice]:
    """`shared` names the random variables that tie modes together."""
    if shared and inputs.dependence == "correlated":
        yield Notice(
            f"Correlated modes were asked for, but this version solves them as independent. They share "
            f"{listed(shared)}, so Pf and the entropies are not those of the correlated system and may be far "
            "from them. Each mode's own beta is not affected.",
            ("dependence",),
        )
    modes = sorted(system.first.modes, key=lambda mode: mode.beta)
    if failing := [mode.name for mode in modes if mode.beta < 0]:
        yield Notice(f"More likely to fail than to hold, with no member lost: {listed(failing, 4)}.")
    if short := [mode for mode in modes if mode.beta < inputs.target_beta]:
        count = "1 mode is" if len(short) == 1 else f"{len(short)} modes are"
        yield Notice(
            f"{count} below the target β of {inputs.target_beta:g}. The lowest is {short[0].name}, "
            f"at {fixed(short[0].beta)}.",
            ("target_beta",),
        )
