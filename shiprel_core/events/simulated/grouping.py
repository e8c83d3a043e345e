"""Which configurations of a sample are shown by themselves, and which together with their like."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from shiprel_core.arrays import Array, Flags, Indices
from shiprel_core.events.levels import Loss
from shiprel_core.events.logic import Redundancy
from shiprel_core.events.simulated.sample import Sample
from shiprel_core.events.simulated.sparing import ways_by_count

# Of the configurations that lack equally many members: how many may stand alone, and what each must have for that.
_MOST_ALONE, _LEAST_SHARE, _LEAST_MET = 3, 0.1, 30
_MOST_NAMED = 4  # lost members, in a configuration that stands alone among many


@dataclass(frozen=True, eq=False)
class Grouping:
    """`groups` names the `losses` that stand for others. `shown_as` has, by level, the number of each sample's loss."""

    losses: list[Loss]
    groups: dict[int, str]
    shown_as: list[Indices]


def distinct_columns(flags: Flags) -> tuple[Indices, Indices]:
    """Return where each distinct column first stands, and for each column which of them it is."""
    packed = np.ascontiguousarray(np.packbits(flags, axis=0).T)
    _, first, which = np.unique(packed.view(f"V{packed.shape[1]}").ravel(), return_index=True, return_inverse=True)
    return first, which


def group_configurations(sample: Sample, redundancy: Redundancy, every: Sequence[Loss] | None) -> Grouping:
    """Each of `every` is shown by itself if that is given. Otherwise those that lack equally many members are alike."""
    lost = np.hstack([step.lost for step in sample.steps])
    first, which = distinct_columns(lost)
    distinct, names = lost[:, first], np.array(redundancy.members, dtype=object)
    groups: dict[int, str] = {}
    if every is not None:
        losses, place = list(every), {loss: index for index, loss in enumerate(every)}
        shown_as = np.array([place[tuple(names[flags])] for flags in distinct.T])
    else:
        masses = np.concatenate([step.masses.sum(axis=0) for step in sample.steps])
        weights = np.bincount(which, masses).astype(float)
        met, counts = np.bincount(which), distinct.sum(axis=0)
        possible = ways_by_count(redundancy, [1] * len(names))
        losses, shown_as = [], np.zeros(len(first), dtype=np.intp)
        for count in np.unique(counts).tolist():
            alike = np.flatnonzero(counts == count)
            alike = alike[np.argsort(-weights[alike], kind="stable")]
            telling = (weights[alike] >= _LEAST_SHARE * weights[alike].sum()) & (met[alike] >= _LEAST_MET)
            alone = alike[telling][: _MOST_ALONE if count <= _MOST_NAMED else 0]
            for index in alone:
                shown_as[index] = len(losses)
                losses.append(tuple(names[distinct[:, index]]))
            if (rest := np.setdiff1d(alike, alone)).size:
                if possible[count] > len(alone) + 1:
                    groups[len(losses)] = f"Any {'other ' if alone.size else ''}{count} lost"
                shown_as[rest] = len(losses)
                losses.append(tuple(names[_likeliest(distinct[:, rest], weights[rest], met[rest])]))
    ends = np.cumsum([len(step.samples) for step in sample.steps])[:-1]
    return Grouping(losses, groups, np.split(shown_as[which], ends))


def _likeliest(lost: Flags, weights: Array, met: Indices) -> Flags:
    """The weight of a configuration that was met only once says little; how often its members are lost says more."""
    if (met > 1).any():
        return lost[:, np.argmax(np.where(met > 1, weights, -1))]
    return lost[:, np.argmax(np.log(lost @ weights + 1e-300) @ lost)]
