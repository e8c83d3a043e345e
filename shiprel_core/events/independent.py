"""Functional levels of a system whose modes fail independently of each other."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from shiprel_core.arrays import Array, Indices
from shiprel_core.events.cut_sets import cut_set_events
from shiprel_core.events.levels import Configuration, Level, LevelSystem, Node, Transitions, lost_sets
from shiprel_core.events.mass import NO_EVENTS, Mass, Mode, member_outcomes, none_and_any
from shiprel_core.events.measures import StateEvents
from shiprel_core.monitor import SILENT, Monitor


@dataclass(frozen=True)
class _Exits:
    """The transitive events of a configuration, summed by the configuration to which they lead."""

    target: Indices
    p: Array
    information: Array
    count: NDArray[np.object_]  # Python integers, as these outgrow 64 bits


def solve_levels(redundant: tuple[str, ...], modes: Sequence[Sequence[Mode]], monitor: Monitor = SILENT) -> LevelSystem:
    """`modes` lists the modes that remain in each configuration, in the order of `lost_sets(redundant)`.

    Every redundant member must have a mode for as long as it stands.
    """
    shape = (len(redundant) + 1, len(modes))
    # The sums over the states of each level and configuration, as in Mass.
    weight, information, states = np.zeros(shape), np.zeros(shape), np.zeros(shape, dtype=object)
    weight[0, 0] = states[0, 0] = 1
    configurations, all_exits = [], []
    for mask, lost in enumerate(lost_sets(redundant)):  # a configuration comes after all that lead to it
        monitor.tick(mask / len(modes))
        outcomes = member_outcomes(modes[mask])
        spare = {1 << i: outcomes[name] for i, name in enumerate(redundant) if name not in lost}
        holds, fails = none_and_any(pair for name, pair in outcomes.items() if name not in redundant)
        none, some = none_and_any(spare.values())
        events = StateEvents(holds * none, holds * some, fails * (none + some))
        configurations.append(Configuration(lost, tuple(modes[mask]), events))

        exits = _exits(mask, holds, spare)
        all_exits.append(exits)
        if spare:
            here, there = np.s_[: len(lost) + 1, mask, None], np.s_[1 : len(lost) + 2, exits.target]
            weight[there] += weight[here] * exits.p
            information[there] += information[here] * exits.p + weight[here] * exits.information
            states[there] += states[here] * exits.count

    levels: list[Level] = []
    for index in range(shape[0]):
        reached = {
            mask: Mass(float(weight[index, mask]), float(information[index, mask]), count)
            for mask, count in enumerate(states[index])
            if count
        }
        levels.append(_level(index + 1, reached, configurations, levels[-1].entropy if levels else 0.0))
    return LevelSystem(redundant, None, tuple(configurations), _transitions(all_exits), tuple(levels))


def solve_cut_sets(
    modes: Sequence[Mode], cut_sets: Sequence[Collection[str]], monitor: Monitor = SILENT
) -> LevelSystem:
    events = cut_set_events(modes, cut_sets, monitor)
    node = Node(1, 0, 1, 1.0, events.operational.p, 0.0, events.collapse.p)
    level = Level(1, (node,), events.entropy.value or 0.0, 0.0 if node.p_intact else None)
    nowhere = np.zeros(0, dtype=np.intp)
    return LevelSystem(
        (),
        tuple(map(frozenset, cut_sets)),
        (Configuration((), tuple(modes), events),),
        Transitions(nowhere, nowhere, np.zeros(0)),
        (level,),
    )


def _exits(mask: int, essential_hold: Mass, spare: dict[int, tuple[Mass, Mass]]) -> _Exits:
    target = np.array([mask], dtype=np.intp)
    p, information = np.array([essential_hold.p]), np.array([essential_hold.information])
    count = np.ones(1, dtype=object)
    for bit, pair in spare.items():
        target = np.concatenate([target, target | bit])
        information = np.concatenate([information * part.p + p * part.information for part in pair])
        p = np.concatenate([p * part.p for part in pair])
        count = np.concatenate([count * part.count for part in pair])
    return _Exits(target[1:], p[1:], information[1:], count[1:])


def _level(number: int, reached: dict[int, Mass], configurations: Sequence[Configuration], entropy: float) -> Level:
    nodes, intact = [], NO_EVENTS
    for mask, states in reached.items():
        events = configurations[mask].events
        shares = (states.p * part.p for part in (events.intact, events.transitive, events.collapse))
        nodes.append(Node(number, mask, states.count, states.p, *shares))
        intact += states * events.intact
        entropy += states.p * (events.entropy.value or 0.0)
    return Level(number, tuple(sorted(nodes, key=lambda node: -node.weight)), entropy, intact.entropy)


def _transitions(exits: Sequence[_Exits]) -> Transitions:
    source = np.repeat(np.arange(len(exits)), [len(each.target) for each in exits])
    target = np.concatenate([each.target for each in exits])
    order = np.argsort(target, kind="stable")
    return Transitions(source[order], target[order], np.concatenate([each.p for each in exits])[order])
