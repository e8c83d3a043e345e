"""For each mode a line through the variables that it alone uses, along which it is integrated and not sampled.

A line serves only if the margin runs one way along it, or rises and then falls, so that the mode holds on a single
stretch. That is tried on thousands of widely scattered places. A mode with no such line is sampled like the shared
variables.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from scipy.special import log_ndtr

from shiprel_core.arrays import Array, Batched, Flags, Indices
from shiprel_core.probability.distributions import Distribution
from shiprel_core.reliability.simulation.modes.functions import ABSENT, Batch, ModeFunctions, Region
from shiprel_core.reliability.simulation.modes.staged import Staged, picker

_PROBES, _KNOTS, _PROBE_SPREAD = 48, 33, 1.5
_MOST_TRIED = 4
_MINOR_SHARE = 0.05  # of a kinked mode's probability, in regions that its line need not suit
_LEAST_OWN = 0.1  # a variable that is all but fixed by the others leaves nothing to integrate
_LEAST_REACH, _MOST_REACH = 8.0, 37.0


@dataclass(frozen=True, eq=False)
class Lines:
    """`direction` is by variable, and has the length 1 over those of one mode. `reach` is by mode.

    A `two_sided` mode can fail at both ends. `owner` is the mode that alone uses a variable, or ABSENT, and `users`
    is how many modes do.
    """

    direction: Array
    reach: Array
    two_sided: Flags
    owner: Indices
    users: Indices


@dataclass(frozen=True, eq=False)
class AlongLines:
    """The margins of a batch along its lines. The moving variables are at `starts + slopes x distance`."""

    staged: Staged
    distributions: Sequence[Distribution]
    starts: Sequence[Array]
    slopes: Sequence[Array]

    def raw(self, distance: Batched) -> Batched:
        """Return the margins, which may be NaN."""
        moving = zip(self.distributions, self.starts, self.slopes, strict=True)
        return self.staged([each.from_normal(start + slope * distance) for each, start, slope in moving])

    def __call__(self, distance: Array) -> Array:
        """Return the margins, of which an undefined one has failed."""
        margins = self.raw(distance)
        return np.where(np.isnan(margins), -np.inf, margins)

    def only(self, cells: Flags) -> "AlongLines":
        """The same on some of its cells."""
        pick = picker(cells)
        starts, slopes = (list(map(pick, arrays)) for arrays in (self.starts, self.slopes))
        return AlongLines(self.staged.only(cells), self.distributions, starts, slopes)


def along_lines(
    functions: ModeFunctions, direction: Array, batch: Batch, normal: Array, physical: Array, columns: Indices
) -> AlongLines:
    """`normal` and `physical` hold all variables at the foot of the lines, of which `columns` are wanted."""
    space, fixed = functions.space, list[Batched]()
    distributions, starts, slopes = [], [], []
    for variables in batch.variables:
        rows = variables[:1] if variables[0] == variables[-1] else variables
        if direction[rows].any():
            fixed.append(None)
            distributions.append(space.distributions[rows[0]])
            starts.append(_block(normal, rows, columns))
            slopes.append((direction[rows] * space.own[rows])[:, None])
        else:
            fixed.append(_block(physical, rows, columns))
    staged = Staged.of(batch.program, [*fixed, *batch.parameters], _narrowed(batch.case))
    return AlongLines(staged, distributions, starts, slopes)


def _narrowed(case: Indices) -> Indices:
    """Return one column, if each mode has the same case wherever it is present. Its constants are then not spread."""
    if case.ndim < 2 or case.shape[1] == 1:
        return case
    usual = case.max(axis=1, keepdims=True)
    return usual if ((case == usual) | (case == ABSENT)).all() else case


def _block(values: Array, rows: Indices, columns: Indices) -> Array:
    """The columns are distinct and rising, so as many as there are means all."""
    return values[rows] if len(columns) == values.shape[1] else values.take(rows[:, None] * values.shape[1] + columns)


def physical_values(distributions: Sequence[Distribution], normal: Array, wanted: Flags) -> Array:
    """Map the wanted rows of standard normal values to the variables' own units."""
    alike: dict[int, list[int]] = {}
    for row in np.flatnonzero(wanted).tolist():
        alike.setdefault(id(distributions[row]), []).append(row)
    physical = np.empty(normal.shape)
    for rows in alike.values():
        physical[rows] = distributions[rows[0]].from_normal(normal[rows])
    return physical


def variable_users(functions: ModeFunctions, members: int) -> tuple[Indices, Indices]:
    """Return for each variable the one mode that uses it, or ABSENT, and how many do."""
    size = len(functions.space.distributions)
    owner, users = np.full(size, ABSENT), np.zeros(size, dtype=np.intp)
    for batch in functions.batches(np.zeros((members, 1), dtype=bool)):
        np.add.at(users, batch.variables, 1)
        owner[batch.variables] = batch.modes
    return np.where(users == 1, owner, ABSENT), users


def no_lines(functions: ModeFunctions, members: int) -> Lines:
    """Every variable is sampled."""
    owner, users = variable_users(functions, members)
    return Lines(
        np.zeros(len(owner)), np.zeros(functions.mode_count), np.zeros(functions.mode_count, dtype=bool), owner, users
    )


def choose_lines(functions: ModeFunctions, members: int, most_lost: int) -> Lines:
    """Give each mode the first of its candidates that serves."""
    owner, users = variable_users(functions, members)
    regions: dict[int, list[Region]] = {}
    for region in functions.regions:
        regions.setdefault(region.mode, []).append(region)
    reach = np.full(functions.mode_count, _LEAST_REACH)
    for mode, own in regions.items():
        reach[mode] = np.clip(min(abs(region.beta) for region in own) + 3, _LEAST_REACH, _MOST_REACH)

    usable = np.where(functions.space.own > _LEAST_OWN, owner, ABSENT)
    waiting = {
        mode: _candidates(np.flatnonzero(usable == mode), regions.get(mode, []), functions.space.own)
        for mode in np.unique(usable[usable != ABSENT]).tolist()
    }
    direction, two_sided = np.zeros(len(owner)), np.zeros(functions.mode_count, dtype=bool)
    for _ in range(_MOST_TRIED):
        trial = np.zeros(len(owner))
        for candidates in waiting.values():
            for variables, alpha in candidates:
                trial[variables] = alpha
                break
        if not trial.any():
            break
        one_way, peaked = _shapes(functions, trial, reach, members, most_lost)
        passed = one_way | peaked
        two_sided |= peaked & ~one_way
        direction += np.where(passed[owner], trial, 0.0)
        waiting = {mode: candidates for mode, candidates in waiting.items() if not passed[mode]}
    return Lines(direction, reach, two_sided, owner, users)


def _candidates(variables: Indices, regions: Sequence[Region], own: Array) -> Iterator[tuple[Indices, Array]]:
    """FORM's direction if the mode has one design point, and then each variable alone, the weightiest first.

    The regions of a kinked mode may have no variable in common, so each counts by its probability.
    """
    alphas = np.zeros((max(1, len(regions)), len(own)))
    for alpha, region in zip(alphas, regions, strict=False):
        alpha[region.variables] = region.alpha
    alphas = alphas[:, variables] * own[variables]
    lengths = np.linalg.norm(alphas, axis=1)
    aligned = alphas @ alphas[0] > 0.9 * lengths * lengths[0]
    one_direction = aligned.all()
    weights = np.abs(alphas).min(axis=0) + 0.01 * np.abs(alphas).max(axis=0)
    if any(region.kinked for region in regions):
        logs = log_ndtr([-abs(region.beta) for region in regions])
        shares = np.exp(logs - np.logaddexp.reduce(logs))
        one_direction, weights = shares[~aligned].sum() < _MINOR_SHARE, shares @ alphas**2
    if np.count_nonzero(alphas[0]) > 1 and one_direction:
        yield variables, alphas[0] / lengths[0]
    for index in np.argsort(-weights, kind="stable"):
        yield variables[[index]], np.ones(1)


def _shapes(
    functions: ModeFunctions, direction: Array, reach: Array, members: int, most_lost: int
) -> tuple[Flags, Flags]:
    """For each mode, whether its margin runs one way along every probe's line, and whether it has a single peak.

    The stretches on which a mode holds before and after a loss must lie one within the other. So the way must be the
    same in both, and a margin with a peak must nowhere rise by a loss.
    """
    space, random = functions.space, np.random.default_rng(0)
    factors, own = (random.standard_normal((size, _PROBES)) for size in (space.common.shape[1], len(direction)))
    normal = _PROBE_SPREAD * (space.common @ factors + space.own[:, None] * own)
    physical = physical_values(space.distributions, normal, np.ones(len(direction), dtype=bool))
    knots = (np.arange(_KNOTS)[:, None, None] + random.random((_KNOTS, 1, _PROBES))) * 2 / _KNOTS - 1
    knots[0], knots[-1] = -1, 1
    probes = np.arange(_PROBES)
    counts = [probes % most_lost, probes % most_lost + 1] if most_lost else [0 * probes]

    # By loss, knot, mode and probe; 0 for a mode that is absent or has no line.
    margins = np.zeros((len(counts), _KNOTS, functions.mode_count, _PROBES))
    for own, count in zip(margins, counts, strict=True):
        for batch in functions.batches(np.arange(members)[:, None] < count):
            if direction[batch.variables].any():
                along = along_lines(functions, direction, batch, normal, physical, probes)
                own[:, batch.modes] += np.where(batch.case == ABSENT, 0.0, along.raw(knots * reach[batch.modes, None]))
    steps, rounding = np.diff(margins, axis=1), 1e-10 * np.abs(margins[:, 1:])
    rises, falls = steps > rounding, steps < -rounding
    defined = np.isfinite(margins).all(axis=(0, 1, 3))
    both_ways = np.logical_and(rises.any(axis=(0, 1)), falls.any(axis=(0, 1))).any(axis=1)
    dips = (np.logical_or.accumulate(falls, axis=1) & rises).any(axis=(0, 1, 3))
    gains = ((margins[-1] > margins[0] + 1e-10 * np.abs(margins[0])) & (margins[-1] != 0)).any(axis=(0, 2))
    # A peak is found by climbing, which a flat stretch that fails would mislead.
    flat = (~rises & ~falls & (margins[:, 1:] < 0)).any(axis=(0, 1, 3))
    return np.asarray(defined & ~both_ways), np.asarray(defined & ~dips & ~gains & ~flat)
