"""The minimal cut and path sets of a state's logic, and the importance of its modes."""

from dataclasses import dataclass
from itertools import islice

import numpy as np

from shiprel_core.errors import AnalysisError
from shiprel_core.events.diagram import COLLAPSE
from shiprel_core.events.logic import cut_set_tree
from shiprel_core.events.state import State

MOST_LISTED = 5000  # modes in all sets together
_SAMPLE = 20


@dataclass(frozen=True)
class MinimalSets:
    """`count` is None if they could not be derived. Of too many, `sets` holds only a few."""

    count: int | None
    sets: tuple[tuple[str, ...], ...]

    @property
    def complete(self) -> bool:
        return self.count == len(self.sets)


@dataclass(frozen=True)
class Importance:
    """Fussell-Vesely needs all minimal cut sets. A share of a Pf of zero has no value."""

    mode: str
    birnbaum: float
    criticality: float | None
    fussell_vesely: float | None


def minimal_sets(state: State, *, paths: bool) -> MinimalSets:
    try:
        count, listing = state.bdd.minimal_sets(paths=paths)
    except AnalysisError:
        return MinimalSets(None, ())
    sets, size = [], 0
    for each in islice(listing, MOST_LISTED if count <= MOST_LISTED else _SAMPLE):
        sets.append(tuple(sorted(each, key=state.rows.__getitem__)))
        if (size := size + len(each)) > MOST_LISTED and len(sets) < count:
            del sets[_SAMPLE:]
            break
    return MinimalSets(count, tuple(sorted(sets, key=lambda each: (len(each), [state.rows[name] for name in each]))))


def importances(state: State, cut_sets: MinimalSets) -> list[Importance]:
    """Birnbaum's is the probability that a mode decides the outcome. Criticality is that it does and has failed."""
    diagram, (pf, survival) = state.diagram, state.chances
    decides, critical = np.zeros((2, len(state.modes)))
    step = max(1, 4_000_000 // max(1, diagram.size))
    for start in range(0, len(state.weights), step):
        part = np.s_[:, start : start + step]
        later = diagram.backward(pf[part], survival[part], COLLAPSE)[1:]
        for (row, holds, fails), here, there in zip(
            diagram.layers, diagram.forward(pf[part], survival[part]), later, strict=False
        ):
            own = np.maximum(0, here * (there[fails] - there[holds])).sum(axis=0) * state.weights[part[1]]
            decides[row] += own.sum()
            critical[row] += own @ pf[part][row]
    holding: dict[str, list[tuple[str, ...]]] = {}
    for cut in cut_sets.sets:
        for name in cut:
            holding.setdefault(name, []).append(cut)
    total, found = state.events.collapse.p, []
    for row, mode in enumerate(state.modes):
        vesely = None
        fatal = holding.get(mode.name) == [(mode.name,)] if cut_sets.complete else state.tree.happens({mode.name})
        if total and fatal:
            vesely = min(1.0, mode.pf / total)
        elif total and cut_sets.complete:
            own_sets = holding.get(mode.name)
            vesely = min(1.0, state.probability(cut_set_tree(own_sets)) / total) if own_sets else 0.0
        found.append(
            Importance(mode.name, float(decides[row]), float(critical[row] / total) if total else None, vesely)
        )
    return sorted(found, key=lambda each: -(each.fussell_vesely or each.criticality or 0))
