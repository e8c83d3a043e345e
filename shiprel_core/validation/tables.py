"""The outcomes as report blocks."""

import math
from collections.abc import Iterator
from itertools import groupby

from shiprel_core.formatting import MISSING, fixed, number, scientific
from shiprel_core.monitor import SILENT, Monitor
from shiprel_core.report.blocks import Block, Column, Heading, Paragraph, Table
from shiprel_core.validation.checks import Outcome, last_place
from shiprel_core.validation.suite import Judged, Validation, validate

_COLUMNS = (
    Column("Quantity"),
    Column("Published", True, "As the source prints it."),
    Column("Reference", True, "A closed form, or recomputed from the stated inputs without ShipRel."),
    Column("Computed", True, "By this copy of ShipRel."),
    Column("Tolerance", True, "About the reference, or about the published value if there is no reference."),
    Column("Outcome"),
)
_KEY = (
    "A reference is a closed form, or was recomputed from the stated inputs without ShipRel. The tolerance is half a "
    "unit of the last digit unless the table shows another. Where ShipRel differs from a publication, the reason "
    "follows the table, and the computed value must still meet the reference if there is one."
)


def validation_blocks(monitor: Monitor = SILENT) -> list[Block]:
    validation = validate(monitor)
    blocks: list[Block] = [tally(validation), Paragraph(_KEY)]
    for topic, groups in groupby(validation.groups, lambda each: each.topic):
        blocks.append(Heading(topic))
        for each in groups:
            blocks.extend(_group_blocks(each))
    return blocks


def tally(validation: Validation) -> Paragraph:
    counts = validation.counts
    return Paragraph(
        f"Of {sum(counts.values())} values computed here, {counts['agrees']} agree and {counts['differs']} are known "
        f"differences from a publication. Failed checks: {counts['fails'] or 'none'}.",
        warning=not validation.passed,
    )


def _group_blocks(judged: Judged) -> Iterator[Block]:
    group = judged.group
    reasons = list(dict.fromkeys(each.check.reason for each in judged.outcomes if each.status == "differs"))
    rows = tuple(_row(each, reasons) for each in judged.outcomes)
    yield Table(_COLUMNS, rows, f"{group.title}. Source: {group.source}")
    if group.note:
        yield Paragraph(group.note)
    for index, reason in enumerate(reasons, 1):
        yield Paragraph(f"({index}) {reason}")
    for error in dict.fromkeys(each.error for each in judged.outcomes if each.error):
        yield Paragraph(error, warning=True)


def _row(outcome: Outcome, reasons: list[str]) -> tuple[str, ...]:
    check = outcome.check
    verdict = {"agrees": "agrees", "fails": "FAILS"}.get(outcome.status)
    return (
        check.quantity,
        check.published or MISSING,
        check.reference or MISSING,
        _like(outcome.computed, check.reference or check.published),
        number(outcome.tolerance, 2),
        verdict or f"differs ({reasons.index(check.reason) + 1})",
    )


def _like(value: float | None, printed: str) -> str:
    """In the notation of the printed number, with one more digit unless both are whole."""
    if value is None or not math.isfinite(value):
        return MISSING
    if "e" in printed:
        return scientific(value, sum(map(str.isdigit, printed.partition("e")[0])) + 1)
    return fixed(value, 0 if printed.isdigit() and math.isclose(value, round(value)) else 1 - last_place(printed))
