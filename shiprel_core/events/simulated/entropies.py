"""The entropies of the levels after the first, from a sample of their orders of loss.

An entropy is the mean surprise, -log2 p, of a random outcome. Outcomes are drawn along some of the orders, and the
probability of each is integrated over the points, so an outcome that is met only once still has its true surprise.
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.random import Generator
from scipy.special import stdtrit

from shiprel_core.arrays import Array, Flags, Indices
from shiprel_core.events.correlated.state import bias_of_few_points
from shiprel_core.events.mass import Mass
from shiprel_core.events.simulated.cascade import INTACT, Step, odds_of, some_failing
from shiprel_core.events.simulated.density import effective_count
from shiprel_core.events.simulated.trails import Trail, Trails
from shiprel_core.monitor import Monitor

_FEWEST_ORDERS, _MOST_ORDERS = 4, 48
_CELLS_ON_LEVEL_2, _CELLS_IN_ALL = 2_000_000, 8_000_000  # modes times points times steps; a deeper level gets fewer
_DRAWS_ON_A_LEVEL, _FEWEST_DRAWS = 1000, 16


@dataclass(frozen=True)
class Bits:
    """An entropy, and the half-width of its 95 % interval."""

    value: float
    error: float


def deepest_sampled(trails: Trails) -> int:
    """Return the last level whose entropies are worth their work, which grows with every step to it."""
    level, cells = 2, 0
    while (cells := cells + _order_count(trails, level) * (level - 1) * trails.cells) < _CELLS_IN_ALL:
        level += 1
    return max(3, level - 1)


def bounded_gain(step: Step, modes: int) -> Bits:
    """Return the middle of what the mean H of a level's states can be: from 0 to that of independent, like modes."""
    weights = step.masses.sum(axis=0)
    share = min(0.5, float(weights @ step.modes_failing / weights.sum()) / modes)
    most = modes * float((Mass.event(share) + Mass.event(1 - share, share)).information)
    return Bits(most / 2, most / 2)


def _order_count(trails: Trails, level: int) -> int:
    return int(np.clip(_CELLS_ON_LEVEL_2 / trails.cells / (level - 1) ** 1.5, _FEWEST_ORDERS, _MOST_ORDERS))


def level_surprises(
    trails: Trails, level: int, step: Step, most_bits: tuple[float, float], random: Generator, monitor: Monitor
) -> tuple[Bits, Bits]:
    """Return the mean H of a level's states, and its intact redundancy. `most_bits` is the most that each can be."""
    numbers, masses = trails.numbers[level - 1], (step.masses.sum(axis=0), step.masses[INTACT])
    shares = [np.bincount(numbers, own) / (own.sum() or 1) for own in masses]
    chances = _chances(shares[0] + shares[1], _order_count(trails, level))
    chosen = np.flatnonzero(np.diff(np.floor(np.cumsum([random.random(), *chances]))) > 0)
    places = np.unique(numbers, return_index=True)[1][chosen]
    standing_for = [own[chosen] / chances[chosen] for own in shares]
    draws = np.maximum(_FEWEST_DRAWS, _DRAWS_ON_A_LEVEL * (standing_for[0] + standing_for[1]) / 2).astype(int)
    rows = []
    for done, place in enumerate(places.tolist()):
        monitor.tick(done / len(places))
        rows.append(_surprises(trails.along(trails.losses(level, place)), int(draws[done]), random))
    gain, intact = (
        _averaged(np.array([row[i] for row in rows]), standing_for[i], chances[chosen] < 1, masses[i], most_bits[i])
        for i in range(2)
    )
    redundancy = intact.value + math.log2(masses[1].sum() or 1)
    return gain, Bits(min(max(redundancy, 0.0), most_bits[1]), intact.error)


def _chances(sizes: Array, count: int) -> Array:
    """Each order's chance to be among about `count`: in proportion to its size, or 1 if that would be more."""
    if np.count_nonzero(sizes) <= count:
        return np.where(sizes > 0, 1.0, 0.0)
    falling = np.sort(sizes)[::-1]
    factors = (count - np.arange(count)) / np.cumsum(falling[::-1])[::-1][:count]
    return np.asarray(np.minimum(1.0, sizes * factors[np.argmax(factors * falling[:count] <= 1)]))


def _surprises(trail: Trail, draws: int, random: Generator) -> tuple[list[float], list[float]]:
    """Of the next event given the state, and of a state's ending intact. Each is as `_summary` gives it."""
    history, now = trail.history, trail.now
    earlier_odds, holding = _log_odds(history.earlier), now.sum(axis=0)
    with np.errstate(divide="ignore"):
        none_failed = np.log(history.weights) + history.earlier.sum(axis=0)

    def states(masses: Array) -> tuple[Indices, Array]:
        """Points in proportion to the masses, and ln p at every point of a state that is drawn at each."""
        points = np.cumsum(masses).searchsorted((np.arange(draws) + random.random()) / draws * masses.sum())
        points = np.minimum(points, len(masses) - 1)
        odds = odds_of(history.earlier[:, points])
        failed: Flags = np.vstack([some_failing(odds[rows], random) for rows in history.members])
        return points, none_failed + failed.T.astype(float) @ earlier_odds

    gain = intact = [math.nan] * 4
    if (arriving := history.arriving).sum() > 1e-290:
        points, before = states(arriving)
        event = random.random((len(now), draws)) >= np.exp(now[:, points])
        seen = event.any(axis=1)
        after = before + holding + event[seen].T.astype(float) @ _log_odds(now[seen])
        gain = _summary(_log2_sums(before, points) - _log2_sums(after, points))
    if (staying := arriving * np.exp(holding)).sum() > 1e-290:
        points, before = states(staying)
        intact = _summary(-_log2_sums(before + holding, points))
    return gain, intact


def _log_odds(log_survival: Array) -> Array:
    return np.asarray(np.log(np.maximum(-np.expm1(log_survival), 1e-305)) - log_survival)


def _log2_sums(logs: Array, points: Indices) -> Array:
    """For each row: over all points, over the half that holds its own point, and over the first half."""
    top = logs.max(axis=1)
    halves = np.exp(logs - top[:, None]).reshape(len(logs), 2, -1).sum(axis=2)
    whole, own = halves.sum(axis=1), halves[np.arange(len(logs)), 2 * points // logs.shape[1]]
    sums = np.maximum([whole, 2 * own, halves[:, 0] + whole / 2], 1e-305)
    return np.asarray((top + np.log(sums)) / math.log(2))


def _summary(surprises: Array) -> list[float]:
    """The mean and its variance; what it loses on half the points; and how it moves if one half weighs more."""
    whole, own_half, leaning = surprises
    return [whole.mean(), whole.var(ddof=1) / len(whole), (whole - own_half).mean(), (whole - leaning).mean()]


def _averaged(rows: Array, shares: Array, by_chance: Flags, masses: Array, most: float) -> Bits:
    """The mean over the chosen orders. An order that none of the points can follow may have any surprise."""
    followed = ~np.isnan(rows[:, 0]) & (shares > 0)
    if not followed.any():
        return Bits(0.0, most)
    missed = shares[~followed].sum() / shares.sum()
    (means, variances, halving, leaning), by_chance = rows[followed].T, by_chance[followed]
    shares = shares[followed] / shares[followed].sum()
    mean = float(shares @ means)
    # In an even sample of an ordered list, the differences between neighbours give the variance.
    parts = (shares * (means - mean))[by_chance]
    of_choice = (np.diff(parts) ** 2).sum() * len(parts) / max(1, 2 * len(parts) - 2)
    of_draws = (shares**2 * variances)[~by_chance].sum()
    of_weights = shares @ (means - mean) ** 2 / effective_count(masses)
    of_points = (2 * shares @ leaning) ** 2
    quantile = float(stdtrit(max(2, len(means) - 1), 0.975)) if by_chance.any() else 2.0
    spread = math.sqrt(quantile**2 * of_choice + 4 * (of_draws + of_weights + of_points))
    unknown = most if by_chance.any() and len(means) < 2 else missed * most
    return Bits(mean, float(min(most, spread + bias_of_few_points(float(shares @ halving)) + unknown)))
