"""The probability that each mode holds, given a point of the variables that are sampled.

A point fixes everything but each mode's place on its own line. The modes are then independent, and each holds with
the probability of one side of its line. A mode with no line holds or fails outright.
"""

from collections.abc import Callable, Sequence
from functools import cached_property

import numpy as np
from scipy.special import ndtr, ndtri

from shiprel_core.arrays import Array, Batched, Flags, Indices
from shiprel_core.reliability.simulation.modes.functions import ABSENT, Batch, ModeFunctions, Region
from shiprel_core.reliability.simulation.modes.lines import AlongLines, Lines, along_lines, physical_values
from shiprel_core.reliability.simulation.modes.roots import crossings, holding_places
from shiprel_core.reliability.simulation.modes.tails import FAILED, inverse_map, log_of_holding

# Rough nanoseconds, by which work is counted so that results do not depend on the machine.
_OPERATION, _DRAW, _TAIL, _ROOT_STEP, _BATCH = 2, 30, 40, 60, 200_000


class RandomModes:
    """A point has `size` independent standard normal coordinates, of which the most widely shared come first."""

    def __init__(self, functions: ModeFunctions, lines: Lines, members: int) -> None:
        self.functions, self.lines, self.members = functions, lines, members
        self.persistent = ~np.isin(np.arange(functions.mode_count), functions.given)
        space = functions.space
        sampled = np.flatnonzero((np.abs(lines.direction) != 1) & (space.own > 0) & (lines.users > 0))
        self._sampled = sampled[np.argsort(-lines.users[sampled], kind="stable")]
        self._common = space.common[:, np.argsort(-np.linalg.norm(space.common, axis=0), kind="stable")]
        shared = int((lines.users[sampled] > 1).sum())
        self.size = len(sampled) + self._common.shape[1]
        self._factor_rows = np.arange(shared, shared + self._common.shape[1])
        self._variable_rows = np.setdiff1d(np.arange(self.size), self._factor_rows)
        # The variables of lines that run through several, by mode.
        slanted = np.flatnonzero((lines.direction != 0) & (np.abs(lines.direction) != 1))
        self._slanted = slanted[np.argsort(lines.owner[slanted], kind="stable")]
        _, self._line_starts, self._line_of = np.unique(
            lines.owner[self._slanted], return_index=True, return_inverse=True
        )
        self._inverses: dict[int, Callable[[Batched], Batched]] = {}

    def at(self, points: Array, blur: float = 0.0) -> "RandomStructures":
        """The structures at these points. A `blur` smears each margin by that share of its own scatter."""
        own = np.zeros((len(self.lines.direction), points.shape[1]))
        own[self._sampled] = points[self._variable_rows]
        normal = self._across_lines(own)
        if self._common.size:
            normal = self.functions.space.own[:, None] * normal + self._common @ points[self._factor_rows]
        return RandomStructures(self, normal, blur)

    def design_points(self, regions: Sequence[Region]) -> tuple[Indices, Array, Array]:
        """Return the mode and the beta of each region, and the part of its alpha that lies among the points."""
        alpha = np.zeros((len(self.lines.direction), len(regions)))
        for column, region in enumerate(regions):
            alpha[region.variables, column] = region.alpha
        own, common = self.functions.space.own[:, None] * alpha, self._common.T @ alpha
        length = np.sqrt((own**2).sum(axis=0) + (common**2).sum(axis=0))
        loadings = np.zeros((self.size, len(regions)))
        loadings[self._variable_rows], loadings[self._factor_rows] = self._across_lines(own)[self._sampled], common
        modes = np.array([region.mode for region in regions], dtype=np.intp)
        return modes, np.array([region.beta for region in regions]), (loadings / np.maximum(length, 1e-300)).T

    def inverse(self, variable: int) -> Callable[[Batched], Batched]:
        """The map from a variable's values to standard normal ones."""
        distribution = self.functions.space.distributions[variable]
        if id(distribution) not in self._inverses:
            self._inverses[id(distribution)] = inverse_map(distribution)
        return self._inverses[id(distribution)]

    @cached_property
    def scatter(self) -> Array:
        """Roughly the standard deviation of each mode's margin, with no member lost."""
        space, count = self.functions.space, 256
        normal = np.random.default_rng(0).standard_normal((len(space.distributions), count))
        physical = physical_values(space.distributions, normal, self.lines.users > 0)
        scatter = np.ones(self.functions.mode_count)
        for batch in self.functions.batches(np.zeros((self.members, 1), dtype=bool)):
            along = along_lines(self.functions, 0 * space.own, batch, normal, physical, np.arange(count))
            margins = np.broadcast_to(along.raw(0.0), (len(batch.modes), count))
            low, high = np.quantile(np.nan_to_num(margins), [0.16, 0.84], axis=1)
            scatter[batch.modes] = (high - low) / 2
        return np.maximum(scatter, 1e-300)

    def _across_lines(self, own: Array) -> Array:
        """Take away the part that lies along each slanted line."""
        if self._slanted.size:
            direction = self.lines.direction[self._slanted, None]
            along = np.add.reduceat(direction * own[self._slanted], self._line_starts)
            own[self._slanted] -= direction * along[self._line_of]
        return own


class RandomStructures:
    """`undefined` has for each structure a mode whose g was not a number, or ABSENT, and the members then lost."""

    def __init__(self, modes: RandomModes, normal: Array, blur: float) -> None:
        self._modes, self._normal, self._blur = modes, normal, blur
        self._functions, self._lines = modes.functions, modes.lines
        distributions = self._functions.space.distributions
        mapped = (self._lines.users > 0) & ((self._lines.direction == 0) | (blur > 0))
        self._physical = physical_values(distributions, normal, mapped)
        self._by_count: dict[int, Array] = {}
        self.undefined = np.full((2, normal.shape[1]), ABSENT)
        self.work = normal.shape[1] * sum(_DRAW + distributions[row].effort(True) for row in np.flatnonzero(mapped))

    def log_survival(self, columns: Indices, lost: Flags) -> Array:
        """Return ln(1 - pf) of each mode in these structures, with these members lost. It must not be changed."""
        if not (self._functions.by_count and lost.shape[1] == 1 and len(columns) == self._normal.shape[1]):
            return self._log_survival(columns, lost)
        if (count := int(lost.sum())) not in self._by_count:
            self._by_count[count] = self._log_survival(columns, lost)
        return self._by_count[count]

    def explain_undefined(self, column: int) -> str | None:
        """Say why a g is not a number in this structure; None if that counts as failure."""
        mode, lost_count = self.undefined[:, column].tolist()
        values = physical_values(self._functions.space.distributions, self._normal[:, [column]], self._lines.users > 0)
        return self._functions.explain_undefined(mode, lost_count, values[:, 0])

    def _log_survival(self, columns: Indices, lost: Flags) -> Array:
        logs = np.zeros((self._functions.mode_count, len(columns)))
        logs[self._functions.given] = np.maximum(self._functions.given_log_survival(lost), FAILED)
        for batch in self._functions.batches(lost):
            with np.errstate(all="ignore"):
                index = np.broadcast_to(self._index(batch, columns), (len(batch.modes), len(columns)))
            if (absent := batch.case == ABSENT).any():
                index = np.where(absent, np.inf, index)
            if (undefined := np.isnan(index)).any():
                rows, own = np.nonzero(undefined)
                self.undefined[:, columns[own]] = (
                    batch.modes[rows],
                    np.broadcast_to(lost.sum(axis=0), len(columns))[own],
                )
                index = np.where(undefined, -np.inf, index)
            logs[batch.modes] += log_of_holding(index)
        return logs

    def _index(self, batch: Batch, columns: Indices) -> Batched:
        """The reliability index of each mode, given the point."""
        direction = 0 * self._lines.direction if self._blur else self._lines.direction
        along = along_lines(self._functions, direction, batch, self._normal, self._physical, columns)
        cells = len(batch.modes) * len(columns)
        self.work += _BATCH + cells * (_TAIL + _OPERATION * (along.staged.work + 2 * len(along.staged.steps)))
        if not along.starts:
            margins = along.raw(0.0)
            return margins / (self._blur * self._modes.scatter[batch.modes, None]) if self._blur else _certain(margins)
        moving = batch.variables[along.staged.moving[0]]
        if len(along.starts) == 1 and along.staged.is_affine and (direction[moving] == 1).all():
            return _affine_index(along, self._modes.inverse(int(moving[0])))
        reach = np.broadcast_to(self._lines.reach[batch.modes, None], (len(batch.modes), len(columns)))
        search = _two_sided_index if self._lines.two_sided[batch.modes].any() else _one_sided_index
        index, evaluations = search(along, reach)
        mapping = sum(each.effort(mapped=True) for each in along.distributions)
        self.work += 10 * _BATCH + evaluations * (_ROOT_STEP + mapping + _OPERATION * len(along.staged.steps))
        return index


def _certain(margins: Batched) -> Array:
    """The index of an outcome that is decided; NaN stays."""
    return np.where(margins == 0, -np.inf, margins * np.inf)


def _affine_index(along: AlongLines, to_normal: Callable[[Batched], Batched]) -> Array:
    """The margin is a + b x in one variable, so two values give its root."""
    first, second = along.distributions[0].from_normal(np.array([-1.0, 1.0]))
    at_first, at_second = along.staged([first]), along.staged([second])
    rise = at_second - at_first
    root = (to_normal(first - at_first / rise * (second - first)) - along.starts[0]) / along.slopes[0]
    sloping = np.isfinite(rise) & (rise != 0)
    index = np.where(rise > 0, -root, root)
    return index if sloping.all() else np.where(sloping, index, _certain(at_first))


def _one_sided_index(along: AlongLines, reach: Array) -> tuple[Array, int]:
    """The index of margins that run one way, and how many values it took."""
    at_start, at_end = (np.broadcast_to(along.raw(end), reach.shape) for end in (-reach, reach))
    index = np.where(np.isnan(at_start + at_end), np.nan, _certain(at_start))
    crossing = ((at_start > 0) != (at_end > 0)) & ~np.isnan(index)
    if not crossing.any():
        return index, 2 * index.size
    ends = -reach[crossing], reach[crossing]
    roots, evaluations = crossings(along.only(crossing), *ends, at_start[crossing], at_end[crossing])
    index[crossing] = np.where(at_start[crossing] > 0, roots, -roots)
    return index, 2 * index.size + evaluations


def _two_sided_index(along: AlongLines, reach: Array) -> tuple[Array, int]:
    """The index of margins that hold between two roots, and how many values it took."""
    shape, along, reach = reach.shape, along.only(np.ones(reach.shape, dtype=bool)), reach.ravel()
    inside, at_inside, evaluations = holding_places(along, reach)
    roots, undefined = np.full((2, len(reach)), np.inf), np.zeros(len(reach), dtype=bool)
    for side, root in zip((-1, 1), roots, strict=True):  # each root as its distance outwards
        at_end = along.raw(side * reach)
        undefined |= np.isnan(at_end)
        if (crossing := (at_inside > 0) & (at_end <= 0)).any():
            ends = inside[crossing], side * reach[crossing]
            found, more = crossings(along.only(crossing), *ends, at_inside[crossing], at_end[crossing])
            root[crossing], evaluations = side * found, evaluations + more
    nearer, further = roots.min(axis=0), roots.max(axis=0)
    pf, survival = ndtr(-nearer) + ndtr(-further), np.maximum(ndtr(nearer) - ndtr(-further), 0)
    index = np.where(at_inside > 0, np.where(pf < 0.5, -ndtri(pf), ndtri(survival)), -np.inf)
    return np.where(undefined, np.nan, index).reshape(shape), evaluations
