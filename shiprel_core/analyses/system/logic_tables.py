"""The tables of how a system's result was reached and what its logic implies."""

from collections.abc import Iterator

from shiprel_core.analyses.common.glossary import MEANING
from shiprel_core.analyses.system.failure_event import FailureEvent
from shiprel_core.analyses.system.solution import Solution
from shiprel_core.events.importance import MinimalSets
from shiprel_core.events.levels import LevelSystem
from shiprel_core.formatting import count, fixed, listed, number, probability
from shiprel_core.report.blocks import Block, Column, Paragraph, Table

_MOST_ROWS = 40
_TITLES = {
    "independent": "Independent modes",
    "bounds": "At the upper bound of Pf",
    "planes": "Correlated modes",
    "simulation": "The result, by simulation",
}


def method_text(solution: Solution) -> str:
    """How Pf was found, and how well."""
    system = solution.system
    if solution.provisional and solution.method == "planes":
        levels = ", on the first level alone" if system.remainder else ""
        return f"This is provisional: each mode is taken as FORM's plane{levels}, until the simulation is done."
    if solution.method == "independent":
        return "The modes are independent, so the sums over their events are exact."
    low, high = map(probability, solution.interval)
    if solution.method == "bounds":
        return (
            f"The logic is too entangled to solve exactly, so Pf is bounded: it lies from {low} to {high} for certain."
        )
    interval = f"Pf lies from {low} to {high}; all errors are at about 95 % confidence."
    if solution.is_rough:
        interval = f"As a rough guide Pf is {low} to {high}; neither that nor any error is a confidence interval."
    if solution.method == "planes":
        return (
            "Every limit state is linear in normal variables, so FORM's planes are exact. "
            f"The variables that they share are integrated at {count(system.points)} points. {interval}"
        )
    if system.points == 1:
        return "The limit states share no variable, and each is integrated as it is, with no plane and no sampling."
    return (
        f"The limit states are simulated as they are, through the whole progressive failure, at {count(system.points)} "
        f"points that gather where the structure fails. {interval} FORM gives each mode's β and design point, which "
        "explain the result but do not enter it."
    )


def dependence(solution: Solution) -> Iterator[Block]:
    """The result beside its numerical error, the independent result, the simulation and the bounds."""
    system = solution.system

    def row(title: str, each: LevelSystem) -> tuple[str, ...]:
        events = each.events(0)
        entropies = (fixed(entropy.value, 3) for entropy in (events.entropy, events.redundancy, events.robustness))
        return title, probability(each.reliability, each.pf), probability(each.pf), *entropies

    rows = [row(_TITLES[solution.method], system)]
    yield Paragraph(method_text(solution))
    if solution.method in ("planes", "simulation"):
        errors = (system.pf_error, system.pf_error, *system.events(0).errors)
        rows.append(("Its error, ±", *(number(each, 2) for each in errors)))
        if solution.planes is not None:
            rows.append(row("By FORM's planes", solution.planes))
        if system.correlated and solution.independent is not None:
            rows.append(row("Taken as independent", solution.independent))
    if (direct := solution.direct) is not None:
        yield Paragraph(direct.text(system))
        if found := direct.collapse.p:
            rows.append(("Direct simulation", probability(1 - found), probability(found), "", "", ""))
    if system.remainder and not solution.provisional:
        yield Paragraph(
            f"The cut-off leaves out states with a probability of {probability(system.remainder)}, "
            "by which R or Pf may be greater."
        )
    columns = (Column(""), *(Column(symbol, True, MEANING[symbol]) for symbol in ("R", "Pf", "H", "RED", "ROB")))
    yield Table(columns, tuple(rows), "The result and its checks")
    if system.tree is None:
        events = system.events(0)
        bounds = [(name.capitalize(), *map(probability, pair)) for name, pair in solution.bounds.items()]
        first = probability(events.transitive.p + events.collapse.p)
        caption = f"Bounds on the probability of a first failure, which is {first}"
        yield Table((Column("Bounds of"), Column("Lower", True), Column("Upper", True)), tuple(bounds), caption)


def logic(solution: Solution, event: FailureEvent) -> Iterator[Block]:
    """The importance of the modes, and the minimal cut and path sets."""
    if solution.method == "bounds":
        yield Paragraph(
            "The logic is only bounded, so the importance of the modes is not known, and a likelier cut set than those "
            "that were met may be missing."
        )
        yield _sets(solution.cut_sets, "cut")
        return
    ranked = solution.importances
    columns = (
        Column("Mode"),
        *(Column(term, True, MEANING[term]) for term in ("Fussell-Vesely", "Criticality", "Birnbaum")),
    )
    shown = ranked[:_MOST_ROWS]
    rows = tuple((r.mode, *map(probability, (r.fussell_vesely, r.criticality, r.birnbaum))) for r in shown)
    some = f"; the first {_MOST_ROWS} of {len(ranked)}" if len(ranked) > _MOST_ROWS else ""
    yield Table(columns, rows, f"Importance of the modes for {event.noun} on level 1{some}")
    if any(each.fussell_vesely is None and each.criticality is not None for each in shown):
        yield Paragraph(
            "Where the work ran out before Fussell-Vesely, the mode is ranked by criticality, its lower bound."
        )
    yield _sets(solution.cut_sets, "cut")
    yield _sets(solution.path_sets, "path")


def _sets(found: MinimalSets, kind: str) -> Block:
    if found.count is None and not found.sets:
        return Paragraph(f"The minimal {kind} sets are too many to derive.")
    likeliest = zip(found.sets[:_MOST_ROWS], found.probabilities, strict=False)
    rows = tuple((listed(each, 12), str(len(each)), probability(p)) for each, p in likeliest)
    how_many = f"too many to count; {len(rows)} are listed"
    if found.count is not None:
        how_many = count(found.count) if len(rows) == found.count else f"{len(rows)} of {count(found.count)}"
    verb = "fail" if kind == "cut" else "hold"
    columns = (Column(f"Modes that all {verb}"), Column("Size", True), Column("Probability", True))
    return Table(columns, rows, f"Minimal {kind} sets: {how_many}, the likeliest first")
