"""Pf is at least the probability of any mode that is fatal alone, which tests a simulation from outside."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from shiprel_core.analyses.system.checks import TELLING_COV, Checks
from shiprel_core.events.levels import LevelSystem
from shiprel_core.events.logic import Gate
from shiprel_core.reliability.check import AGREEMENT


class FatalMode(NamedTuple):
    """A mode whose failure is collapse, and its own probability."""

    name: str
    pf: float


def fatal_alone(tree: Gate) -> set[str]:
    """Return the modes that make the gate happen with no other."""
    fatal: dict[Gate, set[str]] = {}
    for gate in tree.gates():
        inputs_met = Counter(
            mode for each in gate.inputs for mode in ({each} if isinstance(each, str) else fatal[each])
        )
        fatal[gate] = {mode for mode, count in inputs_met.items() if count >= gate.k}
    return fatal[tree]


def likelier_than_collapse(system: LevelSystem, checks: Sequence[Checks]) -> FatalMode | None:
    """Return the likeliest mode that is fatal alone and yet clearly above Pf with its error, if there is one.

    A mode is judged by each simulation that has measured it, or if none has, by the probability that is shown for it.
    """
    ceiling, fatal = (1 + AGREEMENT) * (system.pf + system.pf_error), fatal_alone(system.tree_of(0))
    found = []
    for mode in (mode for mode in system.first.modes if mode.name in fatal):
        own = [each[0, mode.name] for each in checks if (0, mode.name) in each]
        measured = [(c.pf, c.cov) for c in own if c.pf is not None and c.cov is not None and c.cov <= TELLING_COV]
        if not measured and any(check.form_pf is None for check in own):
            continue  # FORM has no answer either, so what is shown only stands in
        found += [FatalMode(mode.name, pf) for pf, cov in measured or [(mode.pf, 0.0)] if pf * (1 - 3 * cov) > ceiling]
    return max(found, key=lambda mode: mode.pf, default=None)
