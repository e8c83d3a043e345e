"""The reserve strength of a solved system, and its residual strength without each member."""

import numpy as np

from shiprel_core.analyses.system.source import SolvedModes
from shiprel_core.events.levels import LevelSystem
from shiprel_core.events.logic import Gate
from shiprel_core.events.strength import Strength, collapse_factors, first_failing, tree_factors
from shiprel_core.monitor import Monitor


def strength_of(system: LevelSystem, modes: SolvedModes, monitor: Monitor) -> Strength | None:
    """Return None if the system has no load that can be scaled."""
    if not modes.scaled_load:
        return None
    with np.errstate(all="ignore"):
        return _of_levels(system, modes, monitor) if system.tree is None else _of_tree(system.tree, modes)


def _of_levels(system: LevelSystem, modes: SolvedModes, monitor: Monitor) -> Strength:
    """The first structure is whole, and each of the others lacks one member."""
    members, owners = system.redundant, system.table.owners(system.redundant)
    lost = np.eye(len(members), len(members) + 1, 1, dtype=bool)
    if modes.kept_share:  # the margins then tell a member that was never there from one that has failed
        parts = [(absent, lost[:, [column]]) for column, absent in enumerate((None, *members))]
    else:
        parts = [(None, lost)]
    reserve, *without = np.concatenate(
        [collapse_factors(modes.load_margins(absent), system.redundancy, owners, own, monitor) for absent, own in parts]
    ).tolist()
    return Strength(reserve, dict(zip(members, without, strict=True)))


def _of_tree(tree: Gate, modes: SolvedModes) -> Strength:
    """No load passes from mode to mode, so each fails at a factor of its own."""
    margins = modes.load_margins(None)(np.zeros((0, 1), dtype=bool))
    own = first_failing(lambda factors: ~(margins(factors[:, None])[:, 0] > 0), np.zeros(len(modes.names)))
    members = list(dict.fromkeys(modes.members))
    cases = np.array(["", *members])
    of_modes = zip(modes.names, modes.members, own.tolist(), strict=True)
    top = tree_factors(tree, {name: np.where(cases == member, 0.0, factor) for name, member, factor in of_modes})
    reserve, *without = top.tolist()
    return Strength(reserve, dict(zip(members, without, strict=True)))
