"""The tables of an event system's result, shared by the window, the report and the terminal."""

import math
from collections.abc import Iterator, Sequence

from shiprel_core.analyses.common.glossary import MEANING
from shiprel_core.events.levels import Configuration, LevelSystem, Node
from shiprel_core.events.likeliest import likeliest_events, likeliest_states
from shiprel_core.events.mass import Mass, Mode
from shiprel_core.events.measures import Entropy, incomplete_entropy, member_loss_events, renyi_entropy
from shiprel_core.formatting import MISSING, count, fixed, listed, number, probability
from shiprel_core.report.blocks import Column, Symbol, Table

MOST_CONFIGURATIONS = 40
_MOST_COMPARED = 6


def _numeric(title: str, term: str) -> Column:
    return Column(title, numeric=True, help=MEANING[term])


_OUTCOMES = (_numeric("Intact", "intact"), _numeric("Transitive", "transitive"), _numeric("Collapse", "collapse"))


def event_name(failed: Sequence[Mode]) -> str:
    return " + ".join(mode.name for mode in failed) or "No failure"


def modes(configuration: Configuration, target: float) -> Table:
    columns = (
        Column("Mode"),
        Column("Member"),
        _numeric("β", "beta"),
        _numeric("Pf", "mode pf"),
        Column(f"Target β {target:g}"),
    )
    rows = tuple(
        (m.name, m.member, fixed(m.beta), probability(m.pf), "below" if m.beta < target else "met")
        for m in configuration.modes
    )
    return Table(columns, rows, f"Failure modes. {configuration.title}")


def levels(system: LevelSystem) -> Table:
    columns = (
        Column("Level"),
        _numeric("States", "states"),
        *_OUTCOMES,
        _numeric("Entropy, bits", "level entropy"),
        _numeric("Intact redundancy, bits", "intact redundancy"),
    )
    rows = [
        (
            str(level.number),
            count(level.states),
            *map(probability, (level.p_intact, level.p_transitive, level.p_collapse)),
            fixed(level.entropy, 3),
            fixed(level.intact_redundancy, 3),
        )
        for level in system.levels
    ]
    total = ("All", "", probability(system.reliability, system.pf), "", probability(system.pf), "", "")
    return Table(columns, (*rows, total), "Functional levels, with unconditional probabilities")


def configurations(system: LevelSystem) -> Table:
    nodes = [node for level in system.levels for node in level.nodes]
    shown = sorted(nodes, key=lambda node: -node.weight)[:MOST_CONFIGURATIONS]
    rows = []
    for node in sorted(shown, key=lambda node: node.level):
        each = system.configurations[node.configuration]
        shares = (node.weight, node.p_intact, node.p_transitive, node.p_collapse)
        entropies = (each.events.entropy, each.events.redundancy, each.events.robustness)
        head = (str(node.level), listed(each.lost) or "none", count(node.states))
        rows.append((*head, *map(probability, shares), *(fixed(entropy.value, 3) for entropy in entropies)))
    columns = (
        Column("Level"),
        Column("Lost"),
        _numeric("States", "states"),
        _numeric("Weight", "weight"),
        *_OUTCOMES,
        *(_numeric(symbol, symbol) for symbol in ("H", "RED", "ROB")),
    )
    some = f"; the {len(shown)} likeliest of {len(nodes)}" if len(shown) < len(nodes) else ""
    return Table(columns, tuple(rows), f"Configurations on each level, with their entropies in bits{some}")


def likeliest_configurations(system: LevelSystem, most: int) -> list[int]:
    """The numbers of the configurations that are reached most often, the intact one first."""
    weight = [0.0] * len(system.configurations)
    for level in system.levels:
        for node in level.nodes:
            weight[node.configuration] += node.weight
    chosen = sorted(range(len(weight)), key=lambda index: -weight[index])[:most]
    return sorted(chosen, key=lambda index: (index.bit_count(), index))


def betas_after_loss(system: LevelSystem) -> Table:
    shown = [system.configurations[index] for index in likeliest_configurations(system, _MOST_COMPARED)]
    betas = [{mode.name: fixed(mode.beta) for mode in each.modes} for each in shown]
    rows = tuple((mode.name, *(each.get(mode.name, MISSING) for each in betas)) for mode in system.first.modes)
    total = len(system.configurations)
    some = f", in the {len(shown)} likeliest of {total} configurations" if len(shown) < total else ""
    columns = (Column("Mode"), *(_numeric(each.title, "beta") for each in shown))
    return Table(columns, rows, f"β of each mode after the load is redistributed{some}")


def measures(system: LevelSystem, configuration: Configuration, renyi_order: float) -> Iterator[Table]:
    state = configuration.events
    groups = {
        "All events: entropy H": state.operational + state.collapse,
        "Operational: redundancy RED": state.operational,
        "Collapse: robustness ROB": state.collapse,
        "Transitive" if system.cut_sets is None else "Damaged but operational": state.transitive,
    }
    yield _groups(groups, f"Entropy of groups of events. {configuration.title}")

    rows = [(Symbol(name), number(value), MEANING[name]) for name, value in state.indices.items()]
    others = [
        ("H(O, F)", number(state.outcome_entropy), "Entropy of working against failing, in bits."),
        (
            f"Rényi, order {renyi_order:g}",
            number(renyi_entropy(configuration.modes, renyi_order)),
            "Entropy of all events in bits; orders above 1 weight the likeliest.",
        ),
    ]
    if system.cut_sets is None and configuration.modes:
        chances = [mode.pf for mode in configuration.modes]
        bounds = f"{probability(max(chances))} to {probability(state.transitive.p + state.collapse.p)}"
        meaning = "Cornell's bounds on the probability of any failure, for positively correlated modes."
        others.append(("First failure", bounds, meaning))
    columns = (Column("Index"), Column("Value", numeric=True), Column("Meaning"))
    yield Table(columns, (*rows, *others), f"Indices. {configuration.title}")

    members = {f"{name} fails": group for name, group in member_loss_events(configuration.modes).items()}
    yield _groups(members, f"Entropy of the events in which a member fails. {configuration.title}")


def _groups(groups: dict[str, Mass], caption: str) -> Table:
    columns = (
        Column("Group"),
        Column("Events", numeric=True),
        Column("Probability", numeric=True),
        Column("Entropy, bits", numeric=True, help="Of the group's events, given that one of them happens."),
        _numeric("Maximum", "maximum"),
        _numeric("Relative", "relative"),
        _numeric("Equivalent events", "equivalent"),
    )
    rows = []
    for name, group in groups.items():
        entropy = Entropy.of(group)
        forms = (fixed(value, 3) for value in (entropy.value, entropy.maximum, entropy.relative))
        chance = probability(1.0 if math.isclose(group.p, 1, rel_tol=1e-13) else group.p)
        rows.append((name, count(group.count), chance, *forms, number(entropy.equivalent_events)))
    return Table(columns, tuple(rows), caption)


def events(system: LevelSystem, configuration: Configuration, most: int) -> Table:
    found = likeliest_events(configuration.modes, most)
    rows = tuple((event_name(failed), system.outcome(failed), probability(p)) for p, failed in found)
    caption = f"The {len(found)} likeliest of {count(1 << len(configuration.modes))} events. {configuration.title}"
    if len(found) == most < 1 << len(configuration.modes):
        rest = 1 - math.fsum(p for p, _ in found)
        left = probability(rest) if rest > 1e-12 else "under 1e-12"
        entropy = incomplete_entropy([p for p, _ in found])
        caption += (
            f". The rest hold a probability of {left}. As an incomplete system these have H1 = "
            f"{fixed(entropy.value, 3)} bits, of at most {fixed(entropy.maximum, 3)}"
        )
    return Table((Column("Modes that fail"), Column("Outcome"), Column("Probability", numeric=True)), rows, caption)


def states(system: LevelSystem, node: Node, most: int) -> Table:
    found = likeliest_states(system, node, most)
    own = system.configurations[node.configuration].events
    intact = own.intact if system.cut_sets is None else own.operational
    shares = (1.0, intact.p, own.transitive.p if system.cut_sets is None else 0.0, own.collapse.p)
    rows = tuple(
        ("  →  ".join(map(event_name, state.path)) or "As built", *(probability(state.weight * p) for p in shares))
        for state in found
    )
    columns = (Column("Failures that lead to the state"), _numeric("Weight", "weight"), *_OUTCOMES)
    some = "" if len(found) == node.states else f"The {len(found)} likeliest of "
    return Table(columns, rows, f"{some}{count(node.states)} state{'s' * (node.states > 1)}")
