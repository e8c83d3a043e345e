"""The members as rows of a table that sorts by number."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from PySide6.QtCore import QAbstractTableModel, Qt
from PySide6.QtGui import QColor, QFont

from shiprel_core.analyses.members.rows import MemberRow
from shiprel_core.analyses.members.tables import BETA_COLUMN, STATUS_WORDS, USAGE_COLUMNS, usage_text
from shiprel_core.formatting import fixed
from shiprel_core.mechanics.members.usage import CHECKS, LIMIT, Check
from shiprel_core.report.blocks import Column
from shiprel_gui.markup import tooltip
from shiprel_gui.theme import colours
from shiprel_gui.widgets.table import LEFT, NO_PARENT, RIGHT, Index, Role

_SEVERITY = {"passes": 0, "unchecked": 1, "fails": 2}
_TEXTS = frozenset((Role.DisplayRole, Role.EditRole))
_ROLES = _TEXTS | {Role.TextAlignmentRole, Role.ToolTipRole, Role.ForegroundRole, Role.FontRole}


@dataclass(frozen=True)
class _Field:
    """`key` is what it sorts by, and None where that is missing. `width` is in digits."""

    column: Column
    width: int
    text: Callable[[MemberRow], str]
    key: Callable[[MemberRow], Any] | None = None
    is_bad: Callable[[MemberRow], bool] = lambda _: False


def _usage(check: Check | None, member: MemberRow) -> float | None:
    return member.usage[check or member.deciding]


def _usage_field(column: Column, check: Check | None) -> _Field:
    usage = partial(_usage, check)
    width = max(len(column.title) + 2, 10)
    return _Field(column, width, lambda each: usage_text(usage(each)), usage, lambda each: (usage(each) or 0) > LIMIT)


def _in_order(text: str) -> list[tuple[float, str]]:
    """Return the key by which L2 comes before L10."""
    parts = re.split(r"(\d+(?:\.\d+)?)", text.casefold())
    return [(float(part), "") if index % 2 else (0.0, part) for index, part in enumerate(parts)]


_USAGE_HELP = "That of the check which fails worst, or else the greater of yield and buckling."
FIELDS = (
    _Field(Column("Member"), 22, lambda each: each.name),
    _Field(
        Column("Rule"),
        13,
        lambda each: STATUS_WORDS[each.status],
        lambda each: (_SEVERITY[each.status], _usage(None, each) or 0.0),
        lambda each: each.status == "fails",
    ),
    _Field(Column("Gross, mm"), 21, lambda each: each.scantling),
    _Field(Column("Governed by"), 26, lambda each: each.in_words(each.deciding)),
    _Field(Column("In the case"), 14, lambda each: each.cases.get(each.deciding, "")),
    _usage_field(Column("Usage", True, _USAGE_HELP), None),
    *(_usage_field(column, check) for column, check in zip(USAGE_COLUMNS, CHECKS, strict=True)),
    _Field(
        BETA_COLUMN,
        8,
        lambda each: fixed(each.best_beta),
        lambda each: each.best_beta,
        lambda each: each.meets_target is False,
    ),
    _Field(Column("y, m", True, "To starboard."), 8, lambda each: fixed(each.y), lambda each: each.y),
    _Field(Column("z, m", True, "Above the baseline."), 7, lambda each: fixed(each.z), lambda each: each.z),
)
RULE = 1  # the column by which the table starts sorted


def in_order(members: Sequence[MemberRow], column: int, *, descending: bool) -> list[MemberRow]:
    """Return the members sorted by a column. Those that have no value in it come last either way."""
    field = FIELDS[column]
    key = field.key or (lambda each: _in_order(field.text(each)))
    known = sorted((each for each in members if key(each) is not None), key=key, reverse=descending)
    return [*known, *(each for each in members if key(each) is None)]


class MemberModel(QAbstractTableModel):
    """Only the cells in view are ever put into words."""

    members: Sequence[MemberRow] = ()

    def show_members(self, members: Sequence[MemberRow]) -> None:
        """Take other rows. If they are as many, the table stays where it is scrolled to."""
        if len(members) != len(self.members):
            self.beginResetModel()
            self.members = members
            self.endResetModel()
        elif members:
            self.members = members
            self.dataChanged.emit(self.index(0, 0), self.index(len(members) - 1, len(FIELDS) - 1))

    def rowCount(self, parent: Index = NO_PARENT) -> int:
        return len(self.members)

    def columnCount(self, parent: Index = NO_PARENT) -> int:
        return len(FIELDS)

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if role not in _ROLES:
            return None
        member, field = self.members[index.row()], FIELDS[index.column()]
        if role in _TEXTS:
            return field.text(member)
        if role == Role.TextAlignmentRole:
            return RIGHT if field.column.numeric else LEFT
        if role == Role.ToolTipRole:
            return tooltip(member.reason and f"It cannot be shown to pass: {member.reason}.")
        is_bad = field.is_bad(member)
        if not is_bad and not (index.column() == RULE and member.status == "unchecked"):
            return None
        if role == Role.ForegroundRole:
            return QColor(colours().bad if is_bad else colours().caution)
        font = QFont()
        font.setBold(True)
        return font

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if orientation != Qt.Orientation.Horizontal:
            return None
        column = FIELDS[section].column
        if role == Role.TextAlignmentRole:
            return RIGHT if column.numeric else LEFT
        return tooltip(column.help) if role == Role.ToolTipRole else column.title if role == Role.DisplayRole else None
