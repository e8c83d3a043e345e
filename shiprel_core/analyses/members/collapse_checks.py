"""The hull girder's ultimate and residual strength, and its permissible moments against the rule's least."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from shiprel_core.analyses.section.inputs import Rule, SectionAnalysis
from shiprel_core.analyses.section.rule_checks import is_covered, rule_damages
from shiprel_core.arrays import Array
from shiprel_core.mechanics.damage.extent import ACCIDENTS
from shiprel_core.mechanics.damage.section_loss import kept_after
from shiprel_core.mechanics.loads.cases import LoadCases
from shiprel_core.mechanics.loads.figures import DesignFigures
from shiprel_core.mechanics.members.girder import GirderCheck, girder_check
from shiprel_core.mechanics.members.structure import Structure
from shiprel_core.mechanics.strength.elements import Elements, elements_of
from shiprel_core.mechanics.strength.smith import smith_of
from shiprel_core.monitor import Monitor
from shiprel_core.rules.ur_s11 import SENSES, Sense, wave_moment
from shiprel_core.ship.model import Ship

_NO_LADEN_MOMENT = "the ship's sagging moment in full load is not stated, and with the permissible one it fails"


class Collapsing(NamedTuple):
    """One check by Smith's method. `when` are its cases of the rule book. The intact ship has no `accident`."""

    sense: Sense
    accident: str
    when: tuple[str, str]


@dataclass(frozen=True, eq=False)
class CollapseChecks:
    """Each is worked out when it is asked for. The settings and the wave moments are those of a section's analysis."""

    structure: Structure
    rule: Rule
    _moments: dict[tuple[Sense, str], float] = field(default_factory=dict, init=False)

    @cached_property
    def _section(self) -> SectionAnalysis:
        return SectionAnalysis.model_construct(ship=self.structure.layout.ship, rule=self.rule)

    @cached_property
    def elements(self) -> Elements:
        """The net section, cut for Smith's method."""
        return elements_of(self.structure.scantlings, self._section.element_size / 1000, self._section.buckling)

    @cached_property
    def each(self) -> dict[str, Collapsing]:
        """The checks that the ship has, by their titles."""
        ship, found = self.structure.layout.ship, {}
        for sense in SENSES:
            found[f"Ultimate strength, {sense}"] = Collapsing(sense, "", ("intact", sense))
            if sense == "sagging" and ship.type == "tanker":
                found["Ultimate strength, sagging in full load"] = Collapsing(sense, "", ("laden", sense))
            if sense == "hogging" and ship.type == "bulk_carrier" and self._figures.notation == "BC-A":
                found["Ultimate strength, hogging in an empty hold"] = Collapsing(sense, "", ("intact", "empty"))
            for accident in ACCIDENTS:
                found[f"Residual strength, {sense} after a {accident}"] = Collapsing(
                    sense, accident, ("damaged", accident)
                )
        return found

    @property
    def curvature_step(self) -> float:
        """As a share of the yield curvature."""
        return self._section.curvature_step

    @property
    def _figures(self) -> DesignFigures:
        return self.structure.layout.cases.figures

    def kept(self, accident: str) -> Array | None:
        """Return which elements the rule's damage leaves, or None for the intact ship."""
        extents = (each for each in rule_damages(self._section).values() if each.accident == accident)
        return next((kept_after(self.elements, each.damage)[0] for each in extents), None)

    def moment(self, sense: Sense, accident: str = "") -> float:
        """Return an ultimate moment in MNm."""
        if (sense, accident) not in self._moments:
            kept, step = self.kept(accident), self.curvature_step
            is_gone = kept is not None and kept.sum() < 3
            self._moments[sense, accident] = (
                0.0 if is_gone else smith_of(self.elements).curve(sense, step, kept).ultimate
            )
        return self._moments[sense, accident]

    def check(self, title: str) -> GirderCheck:
        """Return the check with this title."""
        (sense, accident, when), figures, laden = (
            self.each[title],
            self._figures,
            self.structure.layout.ship.laden_sagging,
        )
        inputs = {
            "M_sw": abs(laden) if "laden" in when and laden is not None else figures.at_sea[SENSES.index(sense)],
            "M_wv": wave_moment(figures.length, figures.breadth, figures.block_coefficient, sense),
            "M_u": self.moment(sense, accident),
            "gamma_SD": self.rule.damaged_factor,
        }
        check = girder_check(self.structure.layout.cases, title, ("M_d", "M_R"), inputs, when)
        if "laden" in when and laden is None:
            return replace(check, where="with the permissible moment", doubt=_NO_LADEN_MOMENT)
        return check

    def all(self, monitor: Monitor) -> Iterator[GirderCheck]:
        """Yield every check."""
        for title in self.each:
            monitor.check()
            yield self.check(title)


def least_moment_checks(ship: Ship, cases: LoadCases) -> Iterator[GirderCheck]:
    """Yield a check for each permissible moment that is below the least which the rules let such a ship have."""
    for sense, moment in zip(SENSES, cases.figures.at_sea, strict=True):
        title = f"Least permissible moment, {sense}"
        check = girder_check(cases, title, ("M_least", "M_sw"), {"M_sw": 1000 * moment}, (sense,))
        if is_covered(ship, cases.figures.length) and check.usage > 1.005:  # a stated moment is rounded
            yield replace(check, demand=check.demand / 1000, capacity=moment, unit="MNm")
