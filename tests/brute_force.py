"""Event systems by listing every event and every state, straight from the definitions."""

import math
from itertools import product


def events(modes):
    """(probability, names of the failed modes) for modes given as (name, member, pf)."""
    for fails in product((False, True), repeat=len(modes)):
        p = math.prod(pf if failed else 1 - pf for (_, _, pf), failed in zip(modes, fails, strict=True))
        yield p, frozenset(name for (name, _, _), failed in zip(modes, fails, strict=True) if failed)


def entropy(probabilities):
    total = math.fsum(probabilities)
    return -math.fsum(p / total * math.log2(p / total) for p in probabilities if p > 0) if total > 0 else None


def levels(modes_with, redundant):
    """`modes_with(lost)` lists the modes that remain. Each level lists its states as (weight, lost, path)."""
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
                elif members <= set(redundant):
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
