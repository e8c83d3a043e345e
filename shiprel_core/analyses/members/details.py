"""All that is known of one member: its governing cases with their pressures and stresses, and its workings."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from shiprel_core.analyses.members.doubts import cautions_at
from shiprel_core.analyses.members.inputs import SCANTLINGS, Members, MemberUncertainties
from shiprel_core.analyses.members.pressure_workings import filled_room
from shiprel_core.analyses.members.rows import MemberRow
from shiprel_core.analyses.members.tables import entry_table, usage_text
from shiprel_core.analyses.members.workings import Workings
from shiprel_core.formatting import MISSING, exact, fixed, number, probability
from shiprel_core.mechanics.members.reliability import Betas
from shiprel_core.mechanics.members.structure import Branch
from shiprel_core.mechanics.members.usage import CHECKS, Check
from shiprel_core.report.blocks import Block, Column, Heading, Paragraph, Table, Working
from shiprel_core.rules.book import Entry
from shiprel_core.rules.ur_s11 import SENSES
from shiprel_core.schema.fields import specs


@dataclass(frozen=True, eq=False)
class Details:
    """A member to port of half a section has the figures of its twin to starboard."""

    analysis: Members
    member: MemberRow
    workings: Workings
    betas: Betas | None

    @cached_property
    def loads(self) -> dict[Check, tuple[float, float]]:
        """For yield and for buckling, the pressure in kPa and the hull-girder stress in MPa, tension positive."""
        structure, bar = self.workings.structure, self.workings.bar
        layout, found = structure.layout, {}
        for check in self.workings.usages.branches:
            branch, number = self.workings.branch(check), self.workings.member
            if bar is None:
                points = layout.fields.load_points[[number]] if check == "yield" else layout.fields.edges[number]
            else:
                points = (structure.bar_tops if check == "yield" else layout.bars.feet)[[bar]]
            pressure = layout.pressures.nominal[self.member.row, branch.case, branch.side]
            found[check] = float(pressure), float(structure.stress(points, branch).min())
        return found

    @property
    def governing_case(self) -> tuple[int, int]:
        """The case and the still-water sense that govern its strength, on the side of the ship where it stands."""
        member = self.member
        check = member.deciding
        if not member.cases.get(check):
            check = max(member.cases, key=lambda each: member.usage[each] or 0.0)
        branch, cases = self.workings.branch(check), self.workings.structure.layout.cases
        return int(cases.mirrored[branch.case] if member.mirrored else branch.case), int(branch.sense)

    def _case_text(self, branch: Branch, *, with_room: bool) -> str:
        layout = self.workings.structure.layout
        case = layout.cases.each[branch.case]
        room = filled_room(layout, self.member.row, branch) if with_room else ""
        if self.member.mirrored:
            case, room = (
                case.mirrored,
                room[:-1] + {"P": "S", "S": "P"}[room[-1]] if room[-2:] in (" P", " S") else room,
            )
        filled = f', "{room}" filled' if room else ""
        return f"{case.name} ({case.title}), with the {SENSES[branch.sense]} still-water moment{filled}"

    def summary(self) -> Iterator[Block]:
        """Yield its scantlings, and each check with its case, its pressure and its stress."""
        member, structure = self.member, self.workings.structure
        if (bar := self.workings.bar) is None:
            width, span = (
                1000 * each[member.number] for each in (structure.layout.fields.widths, structure.layout.fields.spans)
            )
            thickness = number(structure.plates.thickness[member.number])
            sizes = f"{width:.0f} mm wide and {span:.0f} mm long, {thickness} mm net"
        else:
            net = structure.bars
            sizes = f"{number(net.yield_stress[bar])} MPa, spaced {net.spacing[bar]:.0f} mm over {net.span[bar]:.0f} mm"
        where = f"y = {member.y:.2f} m, z = {member.z:.2f} m"
        yield Paragraph(f"{member.scantling}; {sizes}. Corrosion addition {exact(member.corrosion)} mm. At {where}.")
        if member.reason:
            yield Paragraph(f"It cannot be shown to pass: {member.reason}.", warning=True)
        rows = []
        for check in CHECKS:
            pressure, stress = self.loads[check] if member.cases.get(check) else (None, None)
            if check == "buckling" and bar is None:  # pressure does not enter a plate's buckling
                pressure = None
            figures = (MISSING if pressure is None else fixed(abs(pressure), 1), fixed(stress, 1))
            rows.append(
                (
                    check.capitalize(),
                    usage_text(member.usage[check]),
                    member.cases.get(check, ""),
                    *figures,
                )
            )
        stress_column = Column("σ, MPa", True, "The hull-girder stress, with tension positive.")
        yield Table(
            (Column("Check"), Column("Usage", True), Column("Case"), Column("P, kPa", True), stress_column), tuple(rows)
        )
        yield from self._reliability()
        said = cautions_at(structure, self.workings.usages.branches["buckling"])[member.row]
        yield from (Paragraph(each.sentence, warning=each.unsafe) for each in said if member.usage["buckling"])

    def _reliability(self) -> Iterator[Block]:
        member, analysis = self.member, self.analysis
        if self.betas is None or member.beta is None:
            return
        text = f"β in buckling is {fixed(member.beta)} by FORM"
        if member.simulated is not None:
            text += f" and {fixed(member.simulated.beta)} by simulation (Pf {probability(member.simulated.pf)})"
        branch, point = Branch(*self.betas.branches[member.row].tolist()), self.betas.points[member.row]
        text += f", over {number(analysis.period_years)} years; {SCANTLINGS[analysis.scantlings].lower()}."
        case = self._case_text(branch, with_room=member.type == "stiffener")
        yield Paragraph(f"{text} That is {self.betas.modes[member.row]} buckling, in {case}.")
        if np.isfinite(member.beta) and member.beta:
            values = [*analysis.variables.physical(point[:4]), analysis.variables.strength(point[4])]
            rows = tuple(
                (spec.label, fixed(float(value), 3), f"{(u / member.beta) ** 2:.0%}")
                for spec, value, u in zip(specs(MemberUncertainties).values(), values, point, strict=True)
            )
            yield Table((Column("At the design point"), Column("Over nominal", True), Column("Share", True)), rows)

    def steps(self, checks: tuple[Check, ...] = CHECKS) -> Iterator[Block]:
        """Yield the workings of some checks."""
        for check in (each for each in checks if self.member.usage[each]):
            yield Heading(f"{self.member.name}: {self.member.in_words(check)}", 3)
            if check in self.member.cases:
                case = self._case_text(
                    self.workings.branch(check), with_room=check == "yield" or self.member.type == "stiffener"
                )
                twin = " The steps are those of its twin to starboard, in the mirrored case." * self.member.mirrored
                yield Paragraph(f"{case}. As in the rules, y is positive to port and hogging is positive.{twin}")
            if self.member.usage[check] == np.inf and check == "yield":
                yield Paragraph("The hull-girder stress leaves nothing for bending, so it fails.", warning=True)
            yield Working(tuple(self.workings.of(check)))

    def rests_on(self, checks: tuple[Check, ...] = CHECKS) -> list[Entry]:
        """Return the formulas behind some checks that were not read in the rule's own text."""
        worked = [done for check in checks if self.member.usage[check] for done in self.workings.of(check)]
        return [each for each in self.analysis.book.entries_of(worked) if not each.is_confirmed]

    def sources(self) -> Iterator[Block]:
        """Yield the table of those formulas."""
        if entries := self.rests_on():
            yield entry_table(
                f"{self.member.name} rests on these formulas, which were not read in the rule's text", entries
            )
