"""Each member's share of Pf.

A collapse is laid to the member whose failure ends the system: one that is not redundant, or else the last of too many
redundant ones. Where several fail on the same level, each takes a share in proportion to -ln(1 - pf), which is its
chance of being the first of them if the load comes on gradually.
"""

from dataclasses import dataclass

import numpy as np

from shiprel_core.arrays import Array, Flags, Indices

_SURE = 800.0  # the hazard of a mode that is sure to fail


@dataclass(frozen=True)
class Cause:
    """A member's share of Pf, with the half-width of its 95 % interval."""

    member: str
    share: float
    error: float = 0.0


def blame(owners: Indices, logs: Array, lost: Flags, collapse: Array, weights: Array, sets: Array) -> Array:
    """Return each mode's part of the collapses of some structures, with a row for each mode and a column for each set.

    A structure is a column of `logs`, which is ln(1 - pf) of each mode, and of `lost`, which has a row for each
    redundant member. It has one of the `weights`, of which the part `collapse` collapses. `owners` has each mode's
    redundant member, or one past the last. `sets` has a row for each structure, with the factor by which it counts
    in each set.
    """
    is_fatal = owners == len(lost)
    parts = np.zeros((len(owners), sets.shape[1]))
    fatal = np.minimum(-logs[is_fatal], _SURE)
    at_once = np.minimum(collapse, -np.expm1(-fatal.sum(axis=0)) * weights)
    parts[is_fatal] = _shared(fatal, at_once, sets)
    too_many = collapse - at_once
    if (too_many > 1e-12 * collapse).any():
        spare = np.where(lost[owners[~is_fatal]], 0.0, np.minimum(-logs[~is_fatal], _SURE))
        parts[~is_fatal] = _shared(spare, too_many, sets)
    return parts


def _shared(hazards: Array, masses: Array, sets: Array) -> Array:
    return np.asarray(hazards @ (sets * (masses / np.maximum(hazards.sum(axis=0), 1e-300))[:, None]))


def ranked_causes(members: tuple[str, ...], parts: Array, quantile: float = 2.5) -> list[Cause]:
    """Return the members by falling share, from the member and the `blame` of each mode. None has one if Pf is 0."""
    names = {name: row for row, name in enumerate(dict.fromkeys(members))}
    sums = np.zeros((len(names), parts.shape[1]))
    np.add.at(sums, [names[name] for name in members], parts)
    if not sums.sum() > 0:
        return []
    sums /= sums.sum() / sums.shape[1]
    shares, errors = sums.mean(axis=1), np.zeros(len(names))
    if sums.shape[1] > 1:
        errors = quantile * (sums - shares[:, None] * sums.sum(axis=0)).std(axis=1, ddof=1) / np.sqrt(sums.shape[1])
    causes = map(Cause, names, shares.tolist(), errors.tolist())
    return sorted(causes, key=lambda cause: -round(cause.share, 12))
