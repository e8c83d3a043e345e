"""Which configurations are solved."""

from collections.abc import Callable, Iterator, Sequence
from itertools import islice

import numpy as np

from shiprel_core.errors import AnalysisError
from shiprel_core.events.independent import member_masses
from shiprel_core.events.levels import Loss, ModeTable
from shiprel_core.events.logic import Redundancy

MAX_CONFIGURATIONS = 5000
TOO_MANY = (
    f"The redundant members can be lost in more than {MAX_CONFIGURATIONS} ways, which is the limit for independent "
    "modes. Take the modes as correlated, limit how many may be lost, or set a higher probability cut-off."
)


def every_loss(redundancy: Redundancy, most: int = MAX_CONFIGURATIONS) -> list[Loss] | None:
    """Each set of members that can be spared, the smaller first; None if there are more than `most`."""

    def grown() -> Iterator[tuple[int, ...]]:
        queue: list[tuple[int, ...]] = [()]
        for lost in queue:
            yield lost
            larger = ((*lost, index) for index in range(lost[-1] + 1 if lost else 0, len(redundancy.members)))
            queue += filter(redundancy.allows, larger) if len(lost) != redundancy.most else ()

    found = list(islice(grown(), most + 1))
    return [_names(redundancy, lost) for lost in found] if len(found) <= most else None


def likely_losses(
    redundancy: Redundancy, cutoff: float, solve: Callable[[Sequence[Loss]], ModeTable], absent: str | None = None
) -> list[Loss]:
    """Those that are reached with at least the cut-off's probability, by an estimate for independent modes.

    It counts the members being lost all at once, or the last of them alone. Being an estimate does no harm,
    because the probability of all that is left out is worked out afterwards. An `absent` member is lost from the start.
    """
    start = () if absent is None else (redundancy.members.index(absent),)
    wave: dict[tuple[int, ...], float] = {start: 1.0}
    losses: list[Loss] = []
    at_once = None
    while wave:
        losses += [_names(redundancy, lost) for lost in wave]
        if len(losses) > MAX_CONFIGURATIONS:
            raise AnalysisError(TOO_MANY)
        fails = np.array([each.p for _, each in member_masses(solve(losses[-len(wave) :]), redundancy.members)[:-1]]).T
        at_once = fails[0] if at_once is None else at_once
        larger: dict[tuple[int, ...], float] = {}
        for (lost, weight), chances in zip(wave.items(), fails.tolist(), strict=True):
            for index in (i for i in range(len(chances)) if i not in lost):
                key = tuple(sorted((*lost, index)))
                if key not in larger:
                    larger[key] = float(at_once[[i for i in key if i not in start]].prod()) if lost != start else 0.0
                larger[key] += weight * chances[index]
        wave = {
            lost: min(1.0, weight)
            for lost, weight in sorted(larger.items())
            if weight >= cutoff and redundancy.allows(lost)
        }
    return losses


def _names(redundancy: Redundancy, lost: tuple[int, ...]) -> Loss:
    return tuple(redundancy.members[index] for index in lost)
