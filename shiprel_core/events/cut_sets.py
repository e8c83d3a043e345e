"""The events of a system given by cut sets, summed in one pass over a decision diagram."""

from collections.abc import Collection, Sequence

from shiprel_core.errors import AnalysisError
from shiprel_core.events.mass import NO_EVENTS, SURE_EVENT, Mass, Mode
from shiprel_core.events.measures import StateEvents
from shiprel_core.monitor import SILENT, Monitor

MAX_WIDTH = 50_000


def cut_set_events(
    modes: Sequence[Mode], cut_sets: Sequence[Collection[str]], monitor: Monitor = SILENT
) -> StateEvents:
    """Decide one mode after another, merging the events that leave the same question open.

    A node of the diagram holds what is left, as a bit mask, of each cut set whose modes have all failed
    so far. The event with no failure is carried apart from the others.
    """
    ordered = _in_order_of_use(modes, cut_sets)
    bit = {mode.name: 1 << index for index, mode in enumerate(ordered)}
    starting: dict[int, set[int]] = {}
    for cut in cut_sets:
        mask = sum(bit[name] for name in set(cut))
        starting.setdefault(mask & -mask, set()).add(mask)

    intact, collapse = SURE_EVENT, NO_EVENTS
    nodes: dict[frozenset[int], Mass] = {}
    for index, mode in enumerate(ordered):
        this = bit[mode.name]
        holds, fails = mode.outcomes
        collapse *= holds + fails
        following: dict[frozenset[int], Mass] = {}
        for done, (open_cuts, events) in enumerate([(frozenset[int](), intact), *nodes.items()]):
            if done % 256 == 0:
                monitor.tick(index / len(ordered))
            if done:
                left = frozenset(cut for cut in open_cuts if not cut & this)
                following[left] = following.get(left, NO_EVENTS) + events * holds
            left = frozenset(cut & ~this for cut in open_cuts.union(starting.get(this, ())))
            if 0 in left:
                collapse += events * fails
            else:
                left = _minimal(left)
                following[left] = following.get(left, NO_EVENTS) + events * fails
        if len(following) > MAX_WIDTH:
            raise AnalysisError(
                f"The cut sets are too entangled to solve exactly: more than {MAX_WIDTH} partial cases are "
                f'open at the mode "{mode.name}". List cut sets that share modes next to each other.'
            )
        intact, nodes = intact * holds, following
    return StateEvents(intact, sum(nodes.values(), NO_EVENTS), collapse)


def _in_order_of_use(modes: Sequence[Mode], cut_sets: Sequence[Collection[str]]) -> list[Mode]:
    """Keeping the modes of a cut set together keeps the diagram narrow."""
    by_name = {mode.name: mode for mode in modes}
    return [by_name[name] for name in dict.fromkeys([*(name for cut in cut_sets for name in cut), *by_name])]


def _minimal(cuts: frozenset[int]) -> frozenset[int]:
    kept: list[int] = []
    for cut in sorted(cuts, key=int.bit_count):
        if not any(cut & smaller == smaller for smaller in kept):
            kept.append(cut)
    return frozenset(kept)
