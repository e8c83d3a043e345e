"""The members as rows for a spreadsheet, with every digit and the governing cases."""

from collections.abc import Iterable
from typing import Any

from shiprel_core.analyses.members.rows import CHECK_TITLES, MemberRow
from shiprel_core.mechanics.members.usage import CHECKS


def member_sheet(members: Iterable[MemberRow]) -> tuple[list[str], list[list[Any]]]:
    """Return the headings, and a row for each member. A check with no answer is empty; one that does not apply is 0."""
    headings = ["Member", "Type", "Strake", "y, m", "z, m", "Gross scantling, mm", "Corrosion addition, mm", "Rule"]
    headings += ["Governed by", "In the case", "Usage", *(f"Usage in {CHECK_TITLES[check]}" for check in CHECKS)]
    headings += ["Case of yield", "Case of buckling", "Mode of buckling", "β by FORM", "β simulated", "Why unchecked"]
    return headings, [_row(each) for each in members]


def _row(member: MemberRow) -> list[Any]:
    check = member.deciding
    return [
        *(member.name, member.type, member.strake, member.y, member.z, member.scantling, member.corrosion),
        *(member.status, member.in_words(check), member.cases.get(check, ""), member.usage[check]),
        *(member.usage[each] for each in CHECKS),
        *(member.cases["yield"], member.cases["buckling"], member.modes["buckling"]),
        *(member.beta, None if member.simulated is None else member.simulated.beta, member.reason),
    ]
