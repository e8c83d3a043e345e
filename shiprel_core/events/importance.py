"""The minimal cut and path sets of a state's logic, and the importance of its modes."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice

import numpy as np

from shiprel_core.arrays import Array
from shiprel_core.events.diagram import COLLAPSE
from shiprel_core.events.logic import cut_set_tree
from shiprel_core.events.state import State
from shiprel_core.events.trees.minimal import SetDiagrams, set_diagrams
from shiprel_core.events.trees.vesely import involvements

MOST_LISTED = 5000  # modes in all sets together
LIKELIEST = 100  # so many sets are listed, of more than that
_FEWEST_LISTED = 20  # of very large sets
_CUT_SET_STEPS, _PATH_SET_STEPS, _VESELY_STEPS = 1_500_000, 300_000, 400_000
_VALUES_AT_ONCE = 20_000_000
_TYPICAL_POINTS = 6


@dataclass(frozen=True)
class MinimalSets:
    """The likeliest first, with the probability that all modes of each fail, or hold.

    Of too many, `sets` holds only the likeliest. `count` is None if they could not be counted.
    """

    count: int | None
    sets: tuple[tuple[str, ...], ...]
    probabilities: tuple[float, ...] = ()
    diagrams: SetDiagrams | None = field(default=None, repr=False, compare=False)

    @property
    def complete(self) -> bool:
        return self.count == len(self.sets)


@dataclass(frozen=True)
class Importance:
    """Fussell-Vesely is None where the work ran out before it. A share of a Pf of zero has no value."""

    mode: str
    birnbaum: float
    criticality: float | None
    fussell_vesely: float | None


def minimal_sets(state: State, *, paths: bool) -> MinimalSets:
    """Return the minimal cut sets, or the path sets. Of a tree that is only bounded, the cut sets that were met."""
    if paths and not state.logic.exact:
        return MinimalSets(None, ())
    diagrams = set_diagrams(state.logic, paths, _PATH_SET_STEPS if paths else _CUT_SET_STEPS, state.monitor)
    count, chances = diagrams.count, state.chances[1 if paths else 0]
    found: dict[tuple[int, ...], None] = {}
    for view in _views(state, chances):
        listing = diagrams.likeliest(dict(zip(state.rows, view.tolist(), strict=True)))
        if not state.logic.exact:
            listing = (modes for modes in islice(listing, LIKELIEST) if _is_minimal(state, modes))
        found |= dict.fromkeys(tuple(sorted(state.rows[name] for name in each)) for each in _enough(listing, count))
        if len(found) == count:
            break
    probability = {rows: float(chances[list(rows)].prod(axis=0) @ state.weights) for rows in found}
    # Probabilities that differ only by rounding count as equal.
    ranked = sorted(found, key=lambda rows: (-float(f"{probability[rows]:.11e}"), len(rows), rows))
    ranked = ranked if len(ranked) == count else ranked[:LIKELIEST]
    sets = tuple(tuple(state.modes[row].name for row in rows) for rows in ranked)
    return MinimalSets(count, sets, tuple(probability[rows] for rows in ranked), diagrams)


def _views(state: State, chances: Array) -> Iterator[Array]:
    """The modes' chances overall. Modes that share a load go together, so they are ranked in further ways.

    These are each mode's chance given that one just like it has failed, and the chances at points typical of collapse.
    """
    overall = chances @ state.weights
    yield overall / (state.weights.sum() or 1.0)
    if len(state.weights) > 1:
        yield chances**2 @ state.weights / np.maximum(overall, 1e-300)
        masses = np.cumsum(_collapse_at_points(state) * state.weights)
        marks = (np.arange(_TYPICAL_POINTS) + 0.5) / _TYPICAL_POINTS * masses[-1]
        yield from chances.T[np.unique(np.minimum(masses.searchsorted(marks), len(masses) - 1))]


def _collapse_at_points(state: State) -> Array:
    pf, survival = state.chances
    return np.concatenate(
        [state.diagram.probabilities(pf[:, own], survival[:, own])[COLLAPSE] for own in _parts(state)]
    )


def _parts(state: State) -> list[slice]:
    """The points, in parts for which a pass over the diagram takes bounded memory."""
    step = max(1, 4_000_000 // max(1, state.diagram.size))
    return [slice(start, start + step) for start in range(0, len(state.weights), step)]


def _is_minimal(state: State, modes: tuple[str, ...]) -> bool:
    return not any(state.tree.happens(set(modes) - {name}) for name in modes)


def _enough(listing: Iterator[tuple[str, ...]], count: int | None) -> list[tuple[str, ...]]:
    """All the sets if they are few and small enough, and else the first."""
    sets, size = [], 0
    for each in islice(listing, count if count is not None and count <= MOST_LISTED else LIKELIEST):
        sets.append(each)
        if (size := size + len(each)) > MOST_LISTED and len(sets) >= _FEWEST_LISTED and len(sets) != count:
            return sets[:LIKELIEST]
    return sets


def importances(state: State, cut_sets: MinimalSets) -> list[Importance]:
    """Birnbaum's is the probability that a mode decides the outcome. Criticality is that it does and has failed.

    A tree that is only bounded has none.
    """
    if not state.logic.exact:
        return []
    decides, critical = decisive(state)
    total = state.events.collapse.p
    involved = _involved(state, cut_sets, np.argsort(-critical, kind="stable").tolist()) if total else {}
    found = [
        Importance(
            mode.name,
            float(decides[row]),
            float(critical[row] / total) if total else None,
            min(1.0, involved[mode.name] / total) if mode.name in involved else None,
        )
        for row, mode in enumerate(state.modes)
    ]
    return sorted(found, key=lambda each: -(each.fussell_vesely or each.criticality or 0))


def decisive(state: State) -> tuple[Array, Array]:
    """For each mode, the probability that it decides the outcome, and that it does and has failed."""
    diagram = state.diagram
    decides, critical = np.zeros((2, len(state.modes)))
    for part in _parts(state):
        pf, survival = (each[:, part] for each in state.chances)
        later = diagram.backward(pf, survival, COLLAPSE)[1:]
        for (row, holds, fails), here, there in zip(diagram.layers, diagram.forward(pf, survival), later, strict=False):
            own = np.maximum(0, here * (there[fails] - there[holds])).sum(axis=0) * state.weights[part]
            decides[row] += own.sum()
            critical[row] += own @ pf[row]
    return decides, critical


def _involved(state: State, cut_sets: MinimalSets, rows: list[int]) -> dict[str, float]:
    """For each mode that the work reaches, the probability that a minimal cut set with it has failed."""
    modes = [state.modes[row] for row in rows]
    if cut_sets.complete:
        holding: dict[str, list[tuple[str, ...]]] = {mode.name: [] for mode in modes}
        for cut in cut_sets.sets:
            for name in cut:
                holding[name].append(cut)
        fatal = {mode.name: mode.pf for mode in modes if holding[mode.name] == [(mode.name,)]}
        others = {name: tuple(own) for name, own in holding.items() if name not in fatal}
        # Modes that are in the same sets share the work.
        known = {own: state.probability(cut_set_tree(own)) if own else 0.0 for own in set(others.values())}
        unions = {name: known[own] for name, own in others.items()}
        return fatal | {name: each for name, each in unions.items() if each is not None}
    found = {}
    if cut_sets.count is not None and cut_sets.diagrams is not None:
        points = len(state.weights)
        pf = dict(zip(state.rows, state.chances[0] if points > 1 else state.chances[0][:, 0].tolist(), strict=True))
        limit = min(_VESELY_STEPS, _VALUES_AT_ONCE // points)
        for name, each in involvements(cut_sets.diagrams, pf, (mode.name for mode in modes), limit, state.monitor):
            found[name] = float(np.sum(each * state.weights))
    fatal_rows = state.diagram.fatal_rows() if len(found) < len(modes) else []
    return found | {state.modes[row].name: state.modes[row].pf for row in fatal_rows}
