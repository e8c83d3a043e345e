"""The report of a whole project."""

import hashlib
import json
from collections.abc import Iterator, Sequence

from shiprel_core.analyses import validity
from shiprel_core.analyses.base import Result, analysis_data
from shiprel_core.analyses.kinds import REGISTERED
from shiprel_core.formatting import listed
from shiprel_core.report.blocks import Block, Column, Heading, Paragraph, Report, Table
from shiprel_core.report.settings import ReportSettings
from shiprel_core.schema.analysis import Analysis
from shiprel_core.version import __version__

_HASH_DIGITS = 16


def headline_table(result: Result) -> Table:
    """Return the few numbers that sum up a result, each with its meaning."""
    rows = tuple((line.caption, line.value, line.help) for line in result.headlines())
    return Table((Column("Result"), Column("Value", numeric=True), Column("Meaning")), rows)


def verdict_blocks(result: Result) -> Iterator[Block]:
    """Yield the verdict that a chapter opens on."""
    if (judged := result.judged) is None:
        return
    yield Heading(f"Verdict: {judged.word}")
    remedy = judged.remedy.text if judged.remedy else ""
    sentences = (judged.governs, remedy, judged.outcome, judged.scope, judged.unchecked_text)
    yield from (Paragraph(f"{text.rstrip('.')}.") for text in sentences if text)


def input_hash(*analyses: Analysis) -> str:
    """Of the checked inputs, so the layout of the file does not matter. A study's includes its designs."""
    data = [analysis_data(part) for each in analyses for part in (each, *getattr(each, "designs", ()))]
    return hashlib.sha256(json.dumps(data, sort_keys=True).encode()).hexdigest()[:_HASH_DIGITS]


def project_report(
    title: str,
    description: str,
    results: Sequence[Result],
    settings: ReportSettings | None = None,
    *,
    left_out: Sequence[str] = (),
    validation: Sequence[Block] = (),
) -> Report:
    """Return the report with a chapter for each result, in their order."""
    blocks = [*_summary(results, left_out), *_limits(results)]
    for number, result in enumerate(results, 1):
        blocks += [
            Heading(f"{number}  {result.inputs.name}", 1),
            *verdict_blocks(result),
            Heading(f"Summary: {REGISTERED[result.inputs.kind].title.lower()}"),
            headline_table(result),
            Heading("Warnings"),
            *([Paragraph(text, warning=True) for text in result.warnings] or [Paragraph("None.")]),
            *_assumed(result),
            *result.chapter(),
        ]
    blocks += _record(results)
    if validation:
        blocks += [Heading("Appendix: validation", 1), *validation]
    stamp = input_hash(*(each.inputs for each in results))
    return Report(title or "Untitled project", tuple(blocks), settings or ReportSettings(), description, stamp)


def _assumed(result: Result) -> Iterator[Block]:
    if result.assumptions:
        rows = tuple((each.figure, each.value, f"{each.reason}.") for each in result.assumptions)
        yield Heading("Assumed figures")
        yield Table((Column("Figure"), Column("Assumed"), Column("Why")), rows)


def _verdicts(results: Sequence[Result]) -> Iterator[Table]:
    rows = tuple(
        (f"{number}  {result.inputs.name}", judged.word, judged.governs, judged.period or "–")
        for number, result in enumerate(results, 1)
        if (judged := result.judged) is not None
    )
    if rows:
        yield Table((Column("Chapter"), Column("Verdict"), Column("What governs"), Column("Period")), rows, "Verdicts")


def _summary(results: Sequence[Result], left_out: Sequence[str]) -> Iterator[Block]:
    rows = tuple(
        (
            f"{number}  {result.inputs.name}" * (not index),
            each.what,
            each.value,
            each.target or "–",
            {True: "yes", False: "NO", None: "not known" if each.target else "–"}[each.met],
            str(len(result.warnings)) * (not index),
        )
        for number, result in enumerate(results, 1)
        for index, each in enumerate(result.verdicts())
    )
    columns = (
        Column("Chapter"),
        Column("Result"),
        Column("Value", True),
        Column("Target"),
        Column("Met"),
        Column("Warnings", True),
    )
    yield Heading("Summary", 1)
    yield from _verdicts(results)
    yield Table(columns, rows, "Main results")
    yield Paragraph(
        "A target of β is the designer's own unless its chapter names a source. What is not checked, and the warnings, "
        "stand at the head of each chapter."
    )
    if resting := [str(number) for number, result in enumerate(results, 1) if result.assumptions]:
        chapters = f"Chapter {resting[0]} rests" if len(resting) == 1 else f"Chapters {listed(resting, 30)} rest"
        yield Paragraph(f"{chapters} on assumed figures, which are listed after the warnings.", warning=True)
    if left_out:
        yield Paragraph(f"Left out of this report: {listed(left_out, 20)}.")


def _limits(results: Sequence[Result]) -> Iterator[Block]:
    yield Heading("Assumptions and limits of validity", 1)
    yield from map(Paragraph, validity.GENERAL)
    for kind in dict.fromkeys(each.inputs.kind for each in results):
        yield from (Heading(REGISTERED[kind].title, 3), Paragraph(validity.LIMITS[kind]))


def _record(results: Sequence[Result]) -> Iterator[Block]:
    yield Heading("References and record", 1)
    works = dict.fromkeys(work for each in results for work in validity.REFERENCES.get(each.inputs.kind, ()))
    yield from (Paragraph(f"[{number}]  {work}") for number, work in enumerate(works, 1))
    yield Paragraph("Unless a factor is marked as read in the rule's text, the rules were used through transcriptions.")
    rows = tuple(
        (f"{number}  {each.inputs.name}", str(getattr(each.inputs, "seed", "–")), input_hash(each.inputs))
        for number, each in enumerate(results, 1)
    )
    yield Table(
        (Column("Chapter"), Column("Seed", True), Column("Hash of the inputs")),
        rows,
        f"Calculated with ShipRel {__version__}",
    )
    yield Paragraph(
        f"A hash is the first {_HASH_DIGITS} digits of the SHA-256 of the inputs, defaults included. With the same "
        "version, the same hash means the same inputs and results."
    )
