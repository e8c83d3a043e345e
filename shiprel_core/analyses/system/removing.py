"""Pf of a solved system with each member absent from the start, by the same method as its own Pf."""

from collections.abc import Hashable, Sequence
from dataclasses import replace

from shiprel_core.analyses.system.variants import Variants
from shiprel_core.errors import AnalysisError
from shiprel_core.events.independent import IndependentSystem
from shiprel_core.events.levels import LevelSystem
from shiprel_core.events.mass import by_member
from shiprel_core.events.removal import pf_from_each_configuration, tree_pf_without
from shiprel_core.events.survival import Removal
from shiprel_core.monitor import Monitor

_MOST_SOLVED = 200  # unlike members that each need a solution of their own


def removals(variants: Variants, monitor: Monitor) -> list[Removal]:
    """Return a removal for each member, in the order of the modes."""
    solution, system = variants.solution, variants.solution.system
    members, spared = list(dict.fromkeys(system.table.members)), spared_members(system)
    is_cut_off = variants.inputs.cutoff and system.redundant
    if not spared or solution.method == "bounds":
        found = {}
    elif solution.method != "independent" or solution.modes.kept_share or is_cut_off:
        found = _one_by_one(variants, spared, monitor)
    elif system.tree is not None:
        found = {name: Removal(name, pf) for name, pf in tree_pf_without(system.state(0), spared, monitor).items()}
    else:
        assert isinstance(system, IndependentSystem)
        pf = dict(zip(system.table.losses, pf_from_each_configuration(system).tolist(), strict=True))
        found = {name: Removal(name, pf[(name,)]) for name in spared}
    unsolved = {name: Removal(name, None) for name in spared}
    return [found.get(name) or unsolved.get(name) or Removal(name, 1.0, is_fatal=True) for name in members]


def spared_members(system: LevelSystem) -> list[str]:
    """Return the members whose loss alone does not end the system."""
    if system.tree is None:
        return list(system.redundant)
    state = system.state(0)
    fatal = {state.modes[row].member for row in state.diagram.fatal_rows()}
    return [
        name
        for name, modes in by_member(state.modes).items()
        if name not in fatal and (len(modes) == 1 or not system.tree.happens({mode.name for mode in modes}))
    ]


def _one_by_one(variants: Variants, members: Sequence[str], monitor: Monitor) -> dict[str, Removal]:
    """Like members are solved once."""
    alike: dict[Hashable, list[str]] = {}
    for name in members:
        alike.setdefault(variants.solution.modes.likeness(name), []).append(name)
    groups, found = list(alike.values())[:_MOST_SOLVED], dict[str, Removal]()
    solved = [group[0] for group in groups]
    for done, (first, *others) in enumerate(groups):
        try:
            own = variants.without(first, solved, monitor.part(done / len(groups), (done + 1) / len(groups)))
        except AnalysisError:  # a limit state has no answer without this member, or its losses are too many
            continue
        found |= {first: own} | {name: replace(own, member=name, like=first) for name in others}
    return found
