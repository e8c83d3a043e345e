"""Orders in which a decision diagram can ask for the inputs of a module.

The size of the diagram can differ a thousandfold between them, and none is the best for every tree.
Each function takes the module's gates, every one after its inputs.
"""

from collections.abc import Callable, Iterator, Sequence

import numpy as np

from shiprel_core.events.logic import Gate
from shiprel_core.events.trees.modules import Input

_WEIGHING_WORK = 1_000_000
_PULLS = 40


def first_order(gates: Sequence[Gate]) -> list[Input]:
    """Return, of two quick orders, the one that keeps the inputs of each gate closest together."""
    inner = set(gates)
    groups = [own for gate in gates if len(own := [each for each in gate.inputs if each not in inner]) > 1]
    plain = _gates_first(gates)
    if len(gates) == 1:
        return plain

    def spread(order: list[Input]) -> int:
        place = {each: index for index, each in enumerate(order)}
        return sum(max(map(place.__getitem__, group)) - min(map(place.__getitem__, group)) for group in groups)

    return min(plain, list(dict.fromkeys([*_by_neighbours(groups), *plain])), key=spread)


def further_orders(gates: Sequence[Gate]) -> Iterator[list[Input]]:
    """Yield the orders that take longer to find."""
    sizes = _sizes(gates)
    largest_first = _depth_first(gates, lambda each: -sizes.get(each, 1))
    yield _by_weights(gates)
    yield _pulled_together(gates, largest_first)
    yield largest_first
    yield _depth_first(gates, lambda each: sizes.get(each, 1))


def _gates_first(gates: Sequence[Gate]) -> list[Input]:
    inner = set(gates)
    return list(dict.fromkeys(each for gate in gates for each in gate.inputs if each not in inner))


def _by_neighbours(groups: list[list[Input]]) -> list[Input]:
    """Breadth first, from the inputs that are in the fewest gates."""
    within: dict[Input, list[int]] = {}
    for index, group in enumerate(groups):
        for each in group:
            within.setdefault(each, []).append(index)
    order: dict[Input, None] = {}
    opened: set[int] = set()
    for start in sorted(within, key=lambda each: len(within[each])):
        queue = [start]
        for each in queue:
            order[each] = None
            queue += [other for index in within[each] if index not in opened for other in groups[index]]
            opened.update(within[each])
    return list(order)


def _sizes(gates: Sequence[Gate]) -> dict[Input, int]:
    """How many of the module's inputs lie below each gate."""
    below: dict[Input, int] = {each: 1 << index for index, each in enumerate(_gates_first(gates))}
    for gate in gates:
        below[gate] = 0
        for each in gate.inputs:
            below[gate] |= below[each]
    return {gate: below[gate].bit_count() for gate in gates}


def _depth_first(gates: Sequence[Gate], key: Callable[[Input], int]) -> list[Input]:
    inner, seen, order = set(gates), set[Input](), []
    stack: list[Input] = [gates[-1]]
    while stack:
        if (each := stack.pop()) not in seen:
            seen.add(each)
            if isinstance(each, Gate) and each in inner:
                stack += sorted(each.inputs, key=key)[::-1]
            else:
                order.append(each)
    return order


def _by_weights(gates: Sequence[Gate]) -> list[Input]:
    """Each gate shares its weight among its inputs. The heaviest is taken out, and the rest are weighed again."""
    left, order = dict.fromkeys(_gates_first(gates)), list[Input]()
    at_once = 1 + len(left) * sum(len(gate.inputs) for gate in gates) // _WEIGHING_WORK
    while left:
        alive: dict[Input, list[Input]] = {}
        for gate in gates:
            if inputs := [each for each in gate.inputs if each in left or each in alive]:
                alive[gate] = inputs
        weights: dict[Input, float] = {gates[-1]: 1.0}
        for above, inputs in reversed(alive.items()):
            for each in inputs:
                weights[each] = weights.get(each, 0.0) + weights[above] / len(inputs)
        for each in sorted((each for each in weights if each in left), key=lambda each: -weights[each])[:at_once]:
            order.append(each)
            del left[each]
    return order


def _pulled_together(gates: Sequence[Gate], start: list[Input]) -> list[Input]:
    """Again and again, each input and gate moves to the mean of the centres of the gates that it is part of."""
    number = {each: index for index, each in enumerate([*start, *gates])}
    place = np.arange(len(number), dtype=float)
    for gate in gates:
        place[number[gate]] = np.mean([place[number[each]] for each in gate.inputs])
    group, member = np.array([(i, number[each]) for i, gate in enumerate(gates) for each in (gate, *gate.inputs)]).T
    for _ in range(_PULLS):
        centres = np.bincount(group, place[member]) / np.bincount(group)
        wanted = np.bincount(member, centres[group]) / np.bincount(member)
        place[np.argsort(wanted, kind="stable")] = np.arange(len(place))
    return [start[index] for index in np.argsort(place[: len(start)]).tolist()]
