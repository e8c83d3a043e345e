"""A fault tree solved module by module, and the one diagram over all its modes that they make together."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from shiprel_core.arrays import Batched, Indices
from shiprel_core.events.bdd import BOTTOM, FALSE, MAX_NODES, TRUE, Bdd, Nodes, OutOfSteps
from shiprel_core.events.logic import Gate
from shiprel_core.events.trees.bounding import lower_diagram
from shiprel_core.events.trees.building import race
from shiprel_core.events.trees.modules import Input, modules_of
from shiprel_core.monitor import Monitor

MAX_STEPS = 3_000_000
_BOUNDING_SHARE = 0.5  # of the limit of steps, which bounds may take besides
_LEAST_STEPS = 1000  # for a module, even once the limit is spent


@dataclass(frozen=True, eq=False)
class Module:
    """`bdd` asks for the `inputs` in their order: modes, and the gates of other modules.

    Unless it is `exact`, the module may also happen where it is FALSE, with a probability of at most `gap`.
    """

    gate: Gate
    inputs: tuple[Input, ...]
    bdd: Bdd
    exact: bool = True
    gap: float = 0.0

    def probability(self, pf: Mapping[Input, Batched]) -> Batched:
        """Return that of the diagram, from those of its inputs."""
        own = [pf[each] for each in self.inputs] or [0.0]
        chances: list[Batched] = [0.0, 1.0]
        for level, low, high in self.bdd.nodes():
            chances.append((1 - own[level]) * chances[low] + own[level] * chances[high])
        return chances[-1]


@dataclass(frozen=True, eq=False)
class SolvedTree:
    """Each module stands after those that it holds, and the last is the whole tree."""

    modules: tuple[Module, ...]

    @cached_property
    def exact(self) -> bool:
        """Whether every module is."""
        return all(module.exact for module in self.modules)

    @property
    def gap(self) -> float:
        """The most by which the tree's probability can exceed that of its diagram."""
        return min(1.0, sum(module.gap for module in self.modules))

    def chances(self, pf: Mapping[str, Batched]) -> dict[Input, Batched]:
        """Return the probability of each mode, as given, and of each module's diagram."""
        chances: dict[Input, Batched] = dict(pf.items())
        for module in self.modules:
            chances[module.gate] = module.probability(chances)
        return chances

    def whole(self) -> tuple[list[str], Bdd]:
        """Return the modes in their order, and the diagram that asks for them. OutOfSteps if it is too large."""
        done: dict[Input, tuple[list[str], Bdd]] = {}
        for module in self.modules:
            parts = [([each], None) if isinstance(each, str) else done.pop(each) for each in module.inputs]
            done[module.gate] = [name for names, _ in parts for name in names], _substituted(module.bdd, parts)
        return done[self.modules[-1].gate]


def solve_tree(tree: Gate, pf: Mapping[str, float], limit: int, monitor: Monitor) -> SolvedTree:
    """Return the modules, exact as far as `limit` steps reach. The modes' `pf` matter only for bounds past that."""
    gates = modules_of(tree)
    if not gates[-1].inputs:
        return SolvedTree((Module(gates[-1], (), Nodes(0, monitor).frozen(FALSE if gates[-1].k else TRUE)),))
    every, solved = set(gates), list[Module]()
    for_bounds = int(_BOUNDING_SHARE * limit)
    for gate in gates:
        own = gate.gates(leaves=every)
        attempt, finished = race(own, max(limit, _LEAST_STEPS), monitor)
        order, limit = attempt.order, limit - attempt.nodes.steps
        if finished:
            solved.append(Module(gate, tuple(order), attempt.diagram()))
            continue
        del attempt  # it is large
        chances = SolvedTree(tuple(solved)).chances(pf)
        bdd, gap = lower_diagram(own, order, [chances[each] for each in order], max(for_bounds, _LEAST_STEPS), monitor)
        solved.append(Module(gate, tuple(order), bdd, exact=False, gap=gap))
        for_bounds //= 2
    return SolvedTree(tuple(solved))


def _substituted(outer: Bdd, parts: Sequence[tuple[list[str], Bdd | None]]) -> Bdd:
    """Each node that asks for a module becomes a copy of that module's diagram, which leads on to where it led."""
    if all(inner is None for _, inner in parts):
        return outer
    first_level = np.cumsum([0, *(len(names) for names, _ in parts)])
    sizes = np.array([1 if inner is None else inner.root - 1 for _, inner in parts])
    asked = outer.level[2:]
    # The new number of each node is that of the root of its copy, which is the copy's last.
    entry: Indices = np.concatenate([[FALSE, TRUE], 1 + np.cumsum(sizes[asked])])
    if entry[-1] > MAX_NODES:
        raise OutOfSteps
    level, low, high = (np.empty(entry[-1] + 1, dtype=np.intp) for _ in range(3))
    level[entry] = np.concatenate([[BOTTOM, BOTTOM], first_level[asked]])
    low[entry], high[entry] = entry[outer.low], entry[outer.high]
    by_level = 2 + np.argsort(asked, kind="stable")
    starts = outer.level[by_level].searchsorted(np.arange(len(parts) + 1))
    for index, (_, inner) in enumerate(parts):
        if inner is not None:
            nodes = by_level[starts[index] : starts[index + 1], None]
            copies = entry[nodes] + np.arange(2 - inner.root, 1)
            targets = np.hstack([entry[outer.low[nodes]], entry[outer.high[nodes]], copies])
            level[copies] = first_level[index] + inner.level[2:]
            low[copies], high[copies] = targets[:, inner.low[2:]], targets[:, inner.high[2:]]
    return Bdd(level, low, high)
