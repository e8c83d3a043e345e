"""The measures that a designer can act on, as a sentence and as tables."""

from collections.abc import Iterator, Sequence

from shiprel_core.analyses.common.glossary import MEANING
from shiprel_core.analyses.system.behaviour import Behaviour
from shiprel_core.analyses.system.failure_event import FailureEvent
from shiprel_core.analyses.system.removing import spared_members
from shiprel_core.analyses.system.reserves import Reserves
from shiprel_core.analyses.system.solution import Solution
from shiprel_core.events.causes import Cause
from shiprel_core.events.strength import MOST_FACTOR, Strength
from shiprel_core.events.survival import FirstFailure, Removal, beta_of, first_failure
from shiprel_core.formatting import MISSING, fixed, listed, number, probability
from shiprel_core.report.blocks import Block, Column, Paragraph, Table

_SHOWN_ERROR = 0.005  # relative; a smaller one is below the last digit
_ROUGH = 0.5  # the relative error beyond which only a bound stands


def percent(share: float) -> str:
    """Return a share with two digits, or with enough of them to tell it from 100 %."""
    if 0.995 <= share < 1:
        return f"{fixed(100 * share, 2)} %" if share < 0.99995 else "over 99.99 %"
    return f"{number(100 * share, 2)} %"


def _survival_text(ends: FirstFailure) -> str:
    survival, error = ends.survival or 0.0, ends.survival_error
    if survival < 0.5 and error > _ROUGH * survival:
        return f"under {percent(min(1.0, survival + error))}"
    if survival >= 0.5 and error > _ROUGH * survival / 2:
        return f"over {percent(max(0.0, survival - error))}"
    return percent(survival)


def _survival_cell(ends: FirstFailure) -> str:
    if ends.survival is None:
        return MISSING
    text, error = _survival_text(ends), ends.survival_error
    if text.startswith(("under", "over")) or error <= _SHOWN_ERROR * ends.survival:
        return text
    return f"{text.removesuffix(' %')} ± {number(100 * error, 1)} %"


def _with_error(text: str, value: float, error: float) -> str:
    return f"{text} ± {number(100 * error / value, 2)} %" if error > _SHOWN_ERROR * value > 0 else text


def _pf_cell(pf: float, error: float) -> str:
    return f"< {probability(error)}" if pf == 0 < error else _with_error(probability(pf), pf, error)


def _beta_cell(pf: float, error: float) -> str:
    return f"> {fixed(beta_of(error))}" if pf == 0 < error else fixed(beta_of(pf))


def sentence(solution: Solution, event: FailureEvent) -> str:
    """Return what follows a first failure, and which member ends the system most often."""
    system = solution.system
    ends = first_failure(system)
    if ends.survival is None:
        return ""
    if ends.survived == 0 == ends.survived_error and not spared_members(system):
        survives = "No member is redundant, so it survives no first failure"
    elif ends.survived == 0 and solution.method == "simulation":
        survives = "No simulated structure survives a first failure"
    elif ends.pf == 0 < ends.pf_error:
        survives = "Every simulated structure survives its first failure"
    else:
        survives = f"Survives {_survival_text(ends)} of first failures"
    return f"{survives}{_leading_cause(system.causes, event)}."


def _leading_cause(causes: Sequence[Cause], event: FailureEvent) -> str:
    """Members whose shares cannot be told apart are named together."""
    if len(causes) < 2:
        return ""
    first = causes[0]
    level = [each for each in causes if first.share - each.share <= first.error + each.error + 0.005 * first.share]
    if len(level) == 1:
        most = "most" if first.share > 0.5 else "the most"
        return f"; {first.member} causes {most} {event.plural} ({percent(first.share)})"
    share = percent(sum(each.share for each in level) / len(level))
    if len(level) == len(causes):
        return f"; all members cause {event.plural} about equally ({share} each)"
    return f"; {listed([each.member for each in level], 3)} cause the most {event.plural} ({share} each)"


def blocks(reserves: Reserves, event: FailureEvent, most: int | None, waiting: str = "") -> Iterator[Block]:
    """Yield the measures with at `most` so many members. `waiting` stands for those that are not yet worked out."""
    solution, is_ready = reserves.solution, reserves.is_worked_out
    strength = reserves.strength() if is_ready else None
    yield _measures(solution, event, strength, is_ready)
    if is_ready:
        yield from _removals(reserves.removed(), solution, strength, most)
        if found := reserves.behaviours():
            yield _behaviours(found)
            yield from (Paragraph(f"{each.name}: {each.reason}") for each in found if each.reason)
    else:
        yield Paragraph(waiting)
    if len(solution.system.causes) > 1:
        yield _causes(solution.system.causes, event, most)


def _measures(solution: Solution, event: FailureEvent, strength: Strength | None, is_ready: bool) -> Table:
    ends, patterns = first_failure(solution.system), solution.system.events(0).robustness.equivalent_events
    index = ends.fu_frangopol
    rows = [
        ("Survival of a first failure", _survival_cell(ends), MEANING["survival"]),
        ("First failure, Pd", probability(ends.p_damage), MEANING["Pd"]),
        ("Fu-Frangopol", _with_error(number(index, 3), index or 0, ends.fu_frangopol_error), MEANING["Fu-Frangopol"]),
        (f"Patterns of {event.noun}", number(patterns, 3), MEANING["patterns"]),
    ]
    if strength is not None:
        reserve = f"> {MOST_FACTOR:g}" if strength.reserve > MOST_FACTOR else fixed(strength.reserve, 3)
        meaning = f"The system fails at this factor on {solution.base.modes.scaled_load}."
        rows.append(("Reserve strength", reserve, meaning))
    elif is_ready:
        rows.append(("Reserve strength", MISSING, "There is none, as no variable is named as the load."))
    return Table((Column("Measure"), Column("Value", numeric=True), Column("Meaning")), tuple(rows))


def _numeric(title: str, term: str) -> Column:
    return Column(title, numeric=True, help=MEANING[term])


def _removals(
    removed: Sequence[Removal], solution: Solution, strength: Strength | None, most: int | None
) -> Iterator[Block]:
    whole, alike = solution.system.pf, dict[str, list[Removal]]()
    for each in (each for each in removed if not each.is_fatal):
        alike.setdefault(each.like or each.member, []).append(each)
    if not alike:
        return
    groups, rows = sorted(alike.values(), key=lambda own: -(own[0].pf or 0.0)), []
    for own in groups[:most]:
        first, cells = own[0], ["not worked out", MISSING, MISSING, MISSING]
        if first.pf is not None:
            ratios = (number(first.vulnerability(whole), 3), number(first.frangopol_curley(whole), 3))
            cells = [_pf_cell(first.pf, first.pf_error), _beta_cell(first.pf, first.pf_error), *ratios]
        if strength is not None:
            left = (strength.residual(each.member) for each in own)
            cells.append(fixed(min((each for each in left if each is not None), default=None), 3))
        rows.append((listed([each.member for each in own], 3), *cells))
    columns = (
        Column("Removed"),
        _numeric("Pf", "removed"),
        _numeric("β", "removed"),
        _numeric("Vulnerability", "vulnerability"),
        _numeric("Frangopol-Curley", "Frangopol-Curley"),
        *([_numeric("Residual strength", "residual")] if strength else []),
    )
    some = f"; the {len(rows)} worst of {len(groups)}" if len(rows) < len(groups) else ""
    yield Table(
        columns, tuple(rows), f"With one member absent from the start (β is {fixed(beta_of(whole))} with all){some}"
    )
    if fatal := [each.member for each in removed if each.is_fatal]:
        yield Paragraph(f"Pf is 1 without a member that is not redundant: {listed(fatal, 4)}.")


def _behaviours(found: Sequence[Behaviour]) -> Table:
    rows = []
    for each in found:
        ends, cells = each.ends, ("no answer", MISSING, MISSING)
        if ends is not None:
            cells = (_pf_cell(ends.pf, ends.pf_error), _beta_cell(ends.pf, ends.pf_error), _survival_cell(ends))
        rows.append((each.name + ", as chosen" * each.is_chosen, *cells))
    columns = (Column("Failed members"), _numeric("Pf", "Pf"), _numeric("β", "beta"), _numeric("Survival", "survival"))
    return Table(columns, tuple(rows), "If a failed member keeps none, some or all of its load")


def _causes(causes: Sequence[Cause], event: FailureEvent, most: int | None) -> Table:
    def share(cause: Cause) -> str:
        error = f" ± {fixed(100 * cause.error, 1)}" if cause.error >= 0.0005 else ""
        return f"{fixed(100 * cause.share, 1)}{error} %"

    rows = [(cause.member, share(cause)) for cause in causes[:most]]
    if rest := causes[len(rows) :]:
        rows.append((f"{len(rest)} more", share(Cause("", sum(cause.share for cause in rest)))))
    columns = (Column("Member"), _numeric("Share of Pf", "share of Pf"))
    return Table(columns, tuple(rows), f"Which member causes the {event.plural}")
