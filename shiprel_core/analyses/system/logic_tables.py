"""The tables of how a system's result was reached and what its logic implies."""

from collections.abc import Iterator

from shiprel_core.analyses.common.glossary import MEANING
from shiprel_core.analyses.system.solve import Solution
from shiprel_core.events.correlated.system import CorrelatedSystem
from shiprel_core.events.importance import MinimalSets
from shiprel_core.events.levels import LevelSystem
from shiprel_core.formatting import count, fixed, listed, number, probability
from shiprel_core.report.blocks import Block, Column, Paragraph, Table

_MOST_ROWS = 40


def dependence(solution: Solution) -> Iterator[Block]:
    """The result beside its numerical error, the independent result, the simulation and the bounds."""
    system = solution.system

    def row(title: str, each: LevelSystem) -> tuple[str, ...]:
        events = each.events(0)
        entropies = (fixed(entropy.value, 3) for entropy in (events.entropy, events.redundancy, events.robustness))
        return title, probability(each.reliability, each.pf), probability(each.pf), *entropies

    rows = [row("Correlated modes" if system.correlated else "Independent modes", system)]
    if isinstance(system, CorrelatedSystem):
        errors = (system.pf_error, system.pf_error, *system.events(0).errors)
        rows += [
            ("Its numerical error, ±", *(number(each, 2) for each in errors)),
            row("Taken as independent", solution.independent),
        ]
        yield Paragraph(
            f"The modes are linearised by FORM and integrated over the variables that they share, "
            f"at {count(system.points)} points. Errors are at about 95 % confidence."
        )
    else:
        yield Paragraph("The modes are independent, so the sums over their events are exact.")
    if (direct := solution.direct) is not None:
        yield Paragraph(direct.text(system))
        if found := direct.collapse.p:
            rows.append(("Direct simulation", probability(1 - found), probability(found), "", "", ""))
    if system.remainder:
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


def logic(solution: Solution) -> Iterator[Block]:
    ranked = solution.importances
    columns = (
        Column("Mode"),
        *(Column(term, True, MEANING[term]) for term in ("Fussell-Vesely", "Criticality", "Birnbaum")),
    )
    rows = tuple(
        (r.mode, *map(probability, (r.fussell_vesely, r.criticality, r.birnbaum))) for r in ranked[:_MOST_ROWS]
    )
    some = f"; the first {_MOST_ROWS} of {len(ranked)}" * (len(ranked) > _MOST_ROWS)
    yield Table(columns, rows, f"Importance of the modes for collapse on level 1{some}")
    yield _sets(solution, solution.cut_sets, "cut")
    yield _sets(solution, solution.path_sets, "path")


def _sets(solution: Solution, found: MinimalSets, kind: str) -> Block:
    if found.count is None:
        return Paragraph(f"The minimal {kind} sets are too many to derive.")
    sets, state = found.sets[: 10 * _MOST_ROWS if kind == "cut" else _MOST_ROWS], solution.system.state(0)
    chances = state.chances[0 if kind == "cut" else 1]
    ranked = sorted(
        ((float(chances[[state.rows[name] for name in each]].prod(axis=0) @ state.weights), each) for each in sets),
        key=lambda pair: -pair[0],
    )
    rows = tuple((listed(each, 12), str(len(each)), probability(p)) for p, each in ranked[:_MOST_ROWS])
    verb = "fail" if kind == "cut" else "hold"
    some = f"{len(rows)} of " * (len(rows) < found.count)
    columns = (Column(f"Modes that all {verb}"), Column("Size", True), Column("Probability", True))
    return Table(columns, rows, f"Minimal {kind} sets: {some}{count(found.count)}")
