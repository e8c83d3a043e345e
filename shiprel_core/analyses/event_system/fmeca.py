"""Failure modes, effects and criticality. The classes are those of Blagojević (2005), section 2.7.1."""

from collections.abc import Sequence
from dataclasses import dataclass

from shiprel_core.analyses.event_system.inputs import SEVERITIES, ModeInput
from shiprel_core.events.mass import Mode
from shiprel_core.formatting import MISSING, probability
from shiprel_core.report.blocks import Column, Table

# Each class with the least probability in it.
PROBABILITY_CLASSES = {"frequent": 0.2, "probable": 0.1, "occasional": 0.01, "remote": 0.001, "extremely remote": 0.0}
CRITICALITY_HELP = "Severity (4 for catastrophic to 1) times the probability class (5 for frequent to 1)."


@dataclass(frozen=True)
class FmecaRow:
    mode: str
    cause: str
    effect: str
    severity: str | None
    pf: float
    probability_class: str
    criticality: int | None


def fmeca_rows(inputs: Sequence[ModeInput], modes: Sequence[Mode]) -> list[FmecaRow]:
    """The most critical first."""
    rows = []
    for given, mode in zip(inputs, modes, strict=True):
        rank, name = next(
            (5 - i, name) for i, (name, least) in enumerate(PROBABILITY_CLASSES.items()) if mode.pf >= least
        )
        criticality = rank * (4 - list(SEVERITIES).index(given.severity)) if given.severity else None
        rows.append(
            FmecaRow(mode.name, given.cause or "", given.effect or "", given.severity, mode.pf, name, criticality)
        )
    return sorted(rows, key=lambda row: (-(row.criticality or 0), -row.pf))


def fmeca_table(rows: Sequence[FmecaRow]) -> Table:
    limits = ", ".join(f"{name} from {least:g}" for name, least in PROBABILITY_CLASSES.items())
    columns = (
        *map(Column, ("Mode", "Cause", "Effect", "Severity")),
        Column("Pf", True),
        Column("Probability class", help=limits.capitalize()),
        Column("Criticality", True, CRITICALITY_HELP),
    )
    cells = tuple(
        (
            r.mode,
            r.cause,
            r.effect,
            r.severity or MISSING,
            probability(r.pf),
            r.probability_class,
            str(r.criticality or MISSING),
        )
        for r in rows
    )
    return Table(
        columns,
        cells,
        "Failure modes, effects and criticality, which is severity (1 to 4) × probability class (1 to 5)",
    )
