"""Event systems by listing every event and every state, straight from the definitions."""

import math
from itertools import product

import numpy as np


def events(modes):
    """(probability, names of the failed modes) for modes given as (name, member, pf)."""
    for fails in product((False, True), repeat=len(modes)):
        p = math.prod(pf if failed else 1 - pf for (_, _, pf), failed in zip(modes, fails, strict=True))
        yield p, frozenset(name for (name, _, _), failed in zip(modes, fails, strict=True) if failed)


def entropy(probabilities):
    total = math.fsum(probabilities)
    return -math.fsum(p / total * math.log2(p / total) for p in probabilities if p > 0) if total > 0 else None


def levels(modes_with, spared):
    """`modes_with(lost)` lists the modes that remain, and `spared(lost)` says whether the system still works.

    Each level lists its states as (weight, lost, path).
    """
    states, found, so_far = [(1.0, frozenset(), ())], [], 0.0
    while states:
        following, intact, collapse = [], [], []
        for weight, lost, path in states:
            modes = modes_with(lost)
            owner = {name: member for name, member, _ in modes}
            listed = list(events(modes))
            so_far += weight * entropy([p for p, _ in listed])
            for p, failed in listed:
                members = {owner[name] for name in failed}
                if not members:
                    intact.append(weight * p)
                elif spared(lost | members):
                    following.append((weight * p, lost | members, (*path, failed)))
                else:
                    collapse.append(weight * p)
        found.append(
            {
                "list": states,
                "states": len(states),
                "p_intact": math.fsum(intact),
                "p_transitive": math.fsum(weight for weight, _, _ in following),
                "p_collapse": math.fsum(collapse),
                "entropy": so_far,
                "intact_redundancy": entropy(intact),
            }
        )
        states = following
    return found


def histories(thresholds, owners, spared, nodes, weights):
    """Every history of modes with one shared variable, as (level, outcome, probability, states' path).

    `thresholds(lost)` gives for each mode and node the probability that its own variable lies below its threshold.
    A history bounds each own variable from above wherever the mode held, and from below where it failed.
    """

    def visit(path, lost, upper, lower):
        now = thresholds(lost)
        standing = [i for i, owner in enumerate(owners) if owner not in lost]
        for fails in product((False, True), repeat=len(standing)):
            above, below = upper.copy(), lower.copy()
            for i, failed in zip(standing, fails, strict=True):
                if failed:
                    below[i] = now[i]
                else:
                    above[i] = np.minimum(above[i], now[i])
            members = {owners[i] for i, failed in zip(standing, fails, strict=True) if failed}
            outcome = "intact" if not members else "transitive" if spared(lost | members) else "collapse"
            yield len(path) + 1, outcome, float(np.maximum(above - below, 0).prod(axis=0) @ weights), (*path, fails)
            if outcome == "transitive":
                yield from visit((*path, fails), lost | members, above, below)

    shape = (len(owners), len(nodes))
    return list(visit((), frozenset(), np.ones(shape), np.zeros(shape)))
