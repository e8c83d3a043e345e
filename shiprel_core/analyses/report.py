"""The report of a whole project."""

from collections.abc import Sequence

from shiprel_core.analyses.base import Result
from shiprel_core.analyses.kinds import REGISTERED
from shiprel_core.report.blocks import Block, Column, Heading, Paragraph, Report, Table
from shiprel_core.version import __version__


def headline_table(result: Result) -> Table:
    rows = tuple((line.caption, line.value, line.help) for line in result.headlines())
    return Table((Column("Result"), Column("Value", numeric=True), Column("Meaning")), rows)


def project_report(title: str, description: str, results: Sequence[Result]) -> Report:
    blocks: list[Block] = [Paragraph(description)] if description else []
    blocks.append(
        Paragraph(f"Calculated with ShipRel {__version__}. This is a calculation for review, not a class approval.")
    )
    for number, result in enumerate(results, 1):
        blocks += [
            Heading(f"{number}  {result.inputs.name}", 1),
            Heading(f"Summary: {REGISTERED[result.inputs.kind].title.lower()}"),
            headline_table(result),
            Heading("Warnings"),
            *([Paragraph(text, warning=True) for text in result.warnings] or [Paragraph("None.")]),
            *result.chapter(),
        ]
    return Report(title or "Untitled project", tuple(blocks))
