"""The verdict on a section's levels: Pf over all of them, and the worst loss of one panel."""

from collections.abc import Iterator
from dataclasses import replace

from shiprel_core.analyses.common.target import Aim, period_text
from shiprel_core.analyses.section_levels.inputs import SectionLevels
from shiprel_core.analyses.section_levels.levels import SectionSystem
from shiprel_core.analyses.section_levels.strength import Damaged
from shiprel_core.events.survival import beta_of
from shiprel_core.formatting import fixed
from shiprel_core.report.blocks import Judgement, Verdict, all_met
from shiprel_core.rules.ur_s11 import SENSES


def verdict_lines(inputs: SectionLevels, aim: Aim, system: SectionSystem, worst: Damaged) -> list[Verdict]:
    """Return the two indices against their targets. The first misses only if what is cut off cannot decide it."""
    whole = aim.line("β over all levels", beta_of(system.pf, system.reliability))
    if whole.met is False and aim.met(beta_of(system.least_pf)) is not False:
        whole = replace(whole, met=None)
    return [whole, Aim(inputs.target_beta_damaged).line("Least β with one panel lost", worst.beta)]


def judge(inputs: SectionLevels, aim: Aim, system: SectionSystem, worst: Damaged) -> Judgement:
    """Return the verdict."""
    whole, damaged = verdict_lines(inputs, aim, system, worst)
    governs = f"All levels: {aim.text(beta_of(system.pf, system.reliability))}"
    if whole.met is None and (best := beta_of(system.least_pf)) >= inputs.target_beta > beta_of(system.pf):
        governs += f" (up to {fixed(best)}, if what is cut off is survived)"
    governs += f"; without {worst.name}: {Aim(inputs.target_beta_damaged).text(worst.beta)}"
    met = all_met(line.met for line in (whole, damaged) if line.target)
    return Judgement(met, governs, period_text(aim.years), tuple(_unchecked(inputs, system)))


def _unchecked(inputs: SectionLevels, system: SectionSystem) -> Iterator[str]:
    yield from (f"β in {sense}" for sense in SENSES if sense not in system.strength.demand.senses)
    yield "flooding after an accident" if inputs.accidents else "collision and grounding"
    if inputs.lost:
        yield "the chosen loss, against any target"
    yield from ("the rule's ultimate strength", "a crack that runs on", "repair", "shear", "torsion", "heel")
