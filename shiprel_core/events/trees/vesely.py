"""The probability that a minimal cut set with a given mode has failed, without listing the sets.

Such a set is the mode, the rest of a minimal set of its module, the rest of a minimal set of the module above, and so
on. These parts share nothing, so their probabilities multiply.
"""

from collections.abc import Iterable, Iterator, Mapping

from shiprel_core.arrays import Batched
from shiprel_core.events.bdd import FALSE, TRUE, Bdd, Nodes, OutOfSteps
from shiprel_core.events.trees.minimal import SetDiagrams
from shiprel_core.events.trees.modules import Input
from shiprel_core.monitor import Monitor


def involvements(
    sets: SetDiagrams, pf: Mapping[str, Batched], names: Iterable[str], limit: int, monitor: Monitor
) -> Iterator[tuple[str, Batched]]:
    """Yield these modes in turn with that probability, passing over those that `limit` steps do not reach.

    `sets` must be minimal. The modes' `pf` may be arrays, each element a case in which they are independent.
    """
    if sum(module.bdd.root for module in sets.tree.modules) > limit:
        return
    chances = sets.tree.chances(pf)
    above: dict[Input, tuple[Input, _Rests, int]] = {}
    for module in sets.tree.modules:
        rests = _Rests(sets.diagrams[module.gate], [chances[each] for each in module.inputs], monitor)
        above |= {each: (module.gate, rests, level) for level, each in enumerate(module.inputs)}
    for name in names:
        probability = pf[name] if name in above else 0.0 * pf[name]
        each: Input = name
        try:
            while each in above:
                each, rests, level = above[each]
                before, rests.limit = rests.steps, rests.steps + limit
                try:
                    probability = probability * rests.probability(level)
                finally:
                    limit -= rests.steps - before
        except OutOfSteps:
            continue
        yield name, probability


class _Rests(Nodes):
    """Of one module: the event that the rest of some minimal set with a given input has failed."""

    def __init__(self, sets: Bdd, pf: list[Batched], monitor: Monitor) -> None:
        super().__init__(0, monitor)
        self.sets, self.pf = sets.nodes(), pf
        self._any_set = [FALSE, TRUE]  # for each node of the sets, the event that one of its sets has failed
        self._chances: list[Batched] = [0.0, 1.0]
        self._found: dict[int, Batched] = {}
        node = sets.root
        while node > TRUE:
            if sets.high[node] == TRUE:  # this input is a set by itself
                self._found[int(sets.level[node])] = 1.0
            node = int(sets.low[node])

    def probability(self, wanted: int) -> Batched:
        if wanted not in self._found:
            self.spend(len(self.sets) // 4)
            for level, low, high in self.sets[len(self._any_set) - 2 :]:
                self._any_set.append(self._either(level, self._any_set[low], self._any_set[high]))
            rests = [FALSE, FALSE]
            for level, low, high in self.sets:
                if level < wanted:
                    rests.append(self._either(level, rests[low], rests[high]))
                else:
                    rests.append(self._any_set[high] if level == wanted else FALSE)
            self.extend_chances(self._chances, self.pf)
            self._found[wanted] = self._chances[rests[-1]]
        return self._found[wanted]

    def _either(self, level: int, without: int, with_it: int) -> int:
        """Sets without the input count whether it has failed or not."""
        if with_it == FALSE:
            return without
        self.spend(1)
        return self.node(level, without, self.join(TRUE, without, with_it))
