"""The hull girder's ultimate and residual strength, and its permissible moments against the rule's least."""

from collections.abc import Iterator
from dataclasses import replace

from shiprel_core.analyses.section.inputs import Rule, SectionAnalysis
from shiprel_core.analyses.section.rule_checks import is_covered, rule_damages
from shiprel_core.mechanics.damage.section_loss import kept_after
from shiprel_core.mechanics.loads.cases import LoadCases
from shiprel_core.mechanics.members.girder import GirderCheck, girder_check
from shiprel_core.mechanics.strength.smith import smith_of
from shiprel_core.monitor import Monitor
from shiprel_core.rules.ur_s11 import SENSES, wave_moment
from shiprel_core.ship.model import Ship

_SYMBOLS = ("M_d", "M_R")
_NO_LADEN_MOMENT = "the ship's sagging moment in full load is not stated, and with the permissible one it fails"


def collapse_checks(ship: Ship, rule: Rule, cases: LoadCases, monitor: Monitor) -> Iterator[GirderCheck]:
    """Yield the checks by Smith's method. Its settings and its wave moments are those of a section's analysis."""
    figures = cases.figures
    section = SectionAnalysis.model_construct(ship=ship, rule=rule)
    elements = section.elements(ship, net=True)
    smith = smith_of(elements)
    for sense, still_water in zip(SENSES, figures.at_sea, strict=True):
        monitor.check()
        wave = wave_moment(figures.length, figures.breadth, figures.block_coefficient, sense)
        inputs = {"M_sw": still_water, "M_wv": wave, "M_u": smith.curve(sense, section.curvature_step).ultimate}
        yield girder_check(cases, f"Ultimate strength, {sense}", _SYMBOLS, inputs, ("intact", sense))
        if sense == "hogging" and ship.type == "bulk_carrier" and figures.notation == "BC-A":
            yield girder_check(
                cases, "Ultimate strength, hogging in an empty hold", _SYMBOLS, inputs, ("intact", "empty")
            )
        if sense == "sagging" and ship.type == "tanker":
            laden = inputs | {"M_sw": still_water if ship.laden_sagging is None else abs(ship.laden_sagging)}
            check = girder_check(cases, "Ultimate strength, sagging in full load", _SYMBOLS, laden, ("laden", sense))
            if ship.laden_sagging is None:
                check = replace(check, where="with the permissible moment", doubt=_NO_LADEN_MOMENT)
            yield check
        for extent in rule_damages(section).values():
            monitor.check()
            kept = kept_after(elements, extent.damage)[0]
            left = smith.curve(sense, section.curvature_step, kept).ultimate if kept.sum() > 2 else 0.0
            damaged = inputs | {"M_u": left, "gamma_SD": rule.damaged_factor}
            title = f"Residual strength, {sense} after a {extent.accident}"
            yield girder_check(cases, title, _SYMBOLS, damaged, ("damaged", extent.accident))


def least_moment_checks(ship: Ship, cases: LoadCases) -> Iterator[GirderCheck]:
    """Yield a check for each permissible moment that is below the least which the rules let such a ship have."""
    for sense, moment in zip(SENSES, cases.figures.at_sea, strict=True):
        title = f"Least permissible moment, {sense}"
        check = girder_check(cases, title, ("M_least", "M_sw"), {"M_sw": 1000 * moment}, (sense,))
        if is_covered(ship, cases.figures.length) and check.usage > 1.005:  # a stated moment is rounded
            yield replace(check, demand=check.demand / 1000, capacity=moment, unit="MNm")
