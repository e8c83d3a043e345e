"""The tables of a section's levels, of its losses and of its levels under overload."""

from collections.abc import Iterator, Sequence

from shiprel_core.analyses.common.glossary import MEANING
from shiprel_core.analyses.section_levels.levels import SectionSystem
from shiprel_core.analyses.section_levels.overload import Overload
from shiprel_core.analyses.section_levels.strength import Damaged
from shiprel_core.events.survival import beta_of
from shiprel_core.formatting import count, fixed, number, probability
from shiprel_core.report.blocks import Block, Column, Paragraph, Table

LEVELS_NOTE = (
    "A state is a path of losses, and level k + 1 holds those of k losses. One draw of the demand holds along a path, "
    "and a state collapses if it lies above the least ultimate moment so far. A state that stands is intact if no "
    "further loss comes, and else transitive. Sagging and hogging are joined as in a hull girder."
)
OVERLOAD_NOTE = (
    "No panel is lost here. A level begins where half the area of another panel has buckled or yielded. That panel "
    "stays in the section and carries what it can, so collapse is as likely as for the intact hull girder."
)
_MOST_CONFIGURATIONS = 12


def loss_table(caption: str, heading: str, losses: Sequence[Damaged]) -> Table:
    """Return what some losses leave in each sense."""
    columns = [Column(heading)]
    for sense in losses[0].ratios:
        columns += [
            Column(f"Mu {sense[:3]}., MNm", True, f"The ultimate moment in {sense}, on a rotating neutral axis."),
            Column("%", True, "Of the intact ultimate moment: the residual strength."),
            Column(f"β {sense[:3]}.", True, f"In {sense} alone."),
        ]
    columns += [Column("Pf", True, "With these panels absent for the whole period."), Column("β", True, "Of that Pf.")]
    rows = []
    for each in losses:
        cells = [each.name]
        for sense, pf in each.pf_by_sense.items():
            cells += [number(each.moments[sense]), fixed(100 * each.ratios[sense], 1), fixed(beta_of(pf))]
        rows.append((*cells, probability(each.pf), fixed(each.beta)))
    return Table(tuple(columns), tuple(rows), caption)


def level_blocks(system: SectionSystem) -> Iterator[Block]:
    """Yield the levels, and what is cut off after the last."""
    names = [each.name for each in system.strength.demand.conditions]
    columns = (
        Column("Level"),
        Column("States", True, MEANING["states"]),
        Column("Intact", True, MEANING["intact"]),
        Column("Transitive", True, "The probability of arriving here, standing, and meeting another loss."),
        *(Column(f"Collapse: {name}", True) for name in names),
        Column("Entropy, bits", True, MEANING["level entropy"]),
        Column("Intact redundancy, bits", True, MEANING["intact redundancy"]),
    )
    rows = [
        (
            str(level.number),
            count(level.states),
            probability(level.p_intact),
            probability(level.p_transitive) if level.number < len(system.levels) else "cut off",
            *map(probability, collapses),
            fixed(level.entropy, 3),
            fixed(level.intact_redundancy, 3),
        )
        for level, collapses in zip(system.levels, system.overloads.tolist(), strict=True)
    ]
    totals = map(probability, system.overloads.sum(axis=0).tolist())
    rows.append(("All", "", probability(system.reliability, system.pf), "", *totals, "", ""))
    yield Table(columns, tuple(rows), "Functional levels, with unconditional probabilities")
    yield Paragraph(cut_off_text(system))


def cut_off_text(system: SectionSystem) -> str:
    """Return what is not followed, and the bounds that this puts on Pf."""
    if not system.remainder:
        return "Nothing is cut off."
    return (
        f"Paths of {len(system.levels)} or more losses are cut off. Their probability, "
        f"{probability(system.remainder)}, counts as collapse on the last level and makes Pf "
        f"{probability(system.pf)}. If all of them were survived, Pf would be {probability(system.least_pf)}."
    )


def configuration_table(system: SectionSystem) -> Table:
    """Return the configurations in which the section is likeliest to collapse."""
    found = [(node, system.configurations[node.configuration]) for level in system.levels for node in level.nodes]
    shown = sorted(found, key=lambda each: -each[0].p_collapse)[:_MOST_CONFIGURATIONS]
    columns = (
        Column("Lost"),
        Column("Level", True),
        Column("Weight", True, MEANING["weight"]),
        Column("Collapse", True, "On the last level it includes what is cut off."),
        Column("Share of Pf, %", True),
    )
    rows = tuple(
        (
            own.title,
            str(node.level),
            probability(node.weight),
            probability(node.p_collapse),
            fixed(100 * node.p_collapse / system.pf if system.pf else None, 1),
        )
        for node, own in shown
    )
    return Table(columns, rows, f"Where it collapses: the {len(shown)} likeliest of {len(found)} configurations")


def overload_table(overload: Overload) -> Table:
    """Return the levels of one sense."""
    columns = (
        Column("Level"),
        Column("Panels that pass their peak"),
        Column("From, MNm", True),
        Column("% of Mu", True),
        Column("Reached", True, "The probability that the demand passes this moment."),
        Column("Intact", True, "The probability that the demand ends on this level."),
    )
    ultimate = overload.curve.ultimate
    rows = [
        (
            str(level),
            "; ".join(each.panels) or "none",
            number(each.moment),
            fixed(100 * each.moment / ultimate, 1),
            probability(each.weight),
            probability(each.p_intact),
        )
        for level, each in enumerate(overload.levels, 1)
    ]
    rows.append(("", "Collapse", number(ultimate), "100.0", probability(overload.pf), ""))
    return Table(columns, tuple(rows), f"Levels under overload in {overload.sense}")


def panel_list(names: Sequence[str], most: int = 6) -> str:
    """Return names of panels in running text. Some hold a comma, so semicolons part them."""
    return "; ".join(names[:most]) + (f" and {len(names) - most} more" if len(names) > most else "")
