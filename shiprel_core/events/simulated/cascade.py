"""Each sampled structure, followed from level to level as it loses members.

On a level, the probabilities of intact, transitive and collapse are worked out and not drawn. The structure is then
made to go on: which members fail is drawn, given that some do, and its weight takes up the probability of that. So
every sample reaches the deep levels, however rare they are. Most samples also have the odds of every member raised, to
find the collapses that need many members to fail together.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from shiprel_core.arrays import Array, Flags, Indices
from shiprel_core.events.simulated.source import Logic, Structures
from shiprel_core.events.simulated.sparing import can_spare, chance_of_too_many

INTACT, TRANSITIVE, COLLAPSE = range(3)
_PLAIN_SHARE = 0.3  # of the samples, whose odds are left as they are
_LEVELS_IN_FULL = 3
_SURE = -200.0  # a member whose survival has a lower logarithm is no surer to fail
_PUSHES = np.array([0.15, 0.3, 0.5, 0.75, 1, 1.5, 2, 3, 4, 5, 6.5, 8, 10, 13, 16, 20, 25, 32, 40, 50, 64, 80])


@dataclass(frozen=True, eq=False)
class Step:
    """The samples that reach one level, by rising number. `masses` has the rows INTACT, TRANSITIVE and COLLAPSE.

    `expected` is how many members would fail on average, and `drawn` how many were made to. `modes_failing` is at
    least the mean number of modes that fail.
    """

    samples: Indices
    lost: Flags
    masses: Array
    expected: Array
    drawn: Indices
    modes_failing: Array

    @classmethod
    def only(cls, masses: Array) -> "Step":
        """The one step of structures that have no member to spare."""
        count = masses.shape[1]
        none = np.zeros(count)
        return cls(np.arange(count), np.zeros((0, count), dtype=bool), masses, none, none.astype(np.intp), none)

    def between(self, first: int, end: int) -> "Step":
        """Return the samples with these numbers, counted anew from 0."""
        own = slice(*self.samples.searchsorted([first, end]))
        counts = self.expected[own], self.drawn[own], self.modes_failing[own]
        return Step(self.samples[own] - first, self.lost[:, own], self.masses[:, own], *counts)

    @classmethod
    def joined(cls, parts: Sequence["Step"]) -> "Step":
        """The samples of several blocks."""
        return cls(
            np.concatenate([part.samples for part in parts]),
            np.hstack([part.lost for part in parts]),
            np.hstack([part.masses for part in parts]),
            np.concatenate([part.expected for part in parts]),
            np.concatenate([part.drawn for part in parts]),
            np.concatenate([part.modes_failing for part in parts]),
        )


def first_pushes(members: int) -> Array:
    """Return the pushes to start from. A push is the least number of members that is expected to fail on a level,
    and there is one for each number already lost."""
    return np.full(members + 1, 1.5)


def follow(
    structures: Structures,
    logic: Logic,
    first_logs: Array,
    weights: Array,
    pushes: Array,
    negligible: float,
    persistent: Flags,
    random: Generator,
) -> list[Step]:
    """Follow weighted structures to their ends. `first_logs` is ln(1 - pf) of their modes on level 1.

    On deep levels, a sample that is lighter than `negligible` is either dropped or raised to that weight.
    """
    samples = np.arange(len(weights))
    lost = np.broadcast_to(logic.start(len(weights)), (logic.members, len(weights))).copy()
    pushed = random.random(len(weights)) >= _PLAIN_SHARE
    # How much likelier its path has been made, as a logarithm: if the odds are left, and if they are raised.
    favour = np.zeros((2, len(weights)))
    weakest = logs = first_logs
    natural, steps = weights, list[Step]()
    while True:
        shares, members, holds = outcome_shares(logic, logs, lost)
        masses, some_fail = weights * shares, -np.expm1(members.sum(axis=0))
        expected, drawn = -np.expm1(members).sum(axis=0), np.zeros(len(samples), dtype=np.intp)
        steps.append(Step(samples, lost, masses, expected, drawn, -np.maximum(logs, -1).sum(axis=0)))

        going = np.flatnonzero(masses[TRANSITIVE] > 1e-290)
        if not going.size:
            return steps
        odds, counts = odds_of(members[:, going]), lost[:, going].sum(axis=0)
        factor = _odds_factor(odds, pushes[counts], logic.members - counts)
        failing = some_failing(odds * np.where(pushed[samples[going]], factor, 1.0), random)
        drawn[going] = failing.sum(axis=0)
        favour = favour[:, going] + [-np.log(some_fail[going]), _log_favour(odds, factor, drawn[going])]
        natural, lost = (natural * holds)[going], lost[:, going] | failing
        weights = natural * np.exp(-np.logaddexp(np.log(_PLAIN_SHARE) + favour[0], np.log1p(-_PLAIN_SHARE) + favour[1]))

        # Too many lost is a collapse, whose probability is counted already.
        kept = can_spare(logic.redundancy, lost) & (weights > 0)
        if len(steps) >= _LEVELS_IN_FULL and negligible:
            chance = np.clip(weights / negligible, 1e-300, 1)
            kept &= random.random(len(chance)) < chance
            natural, weights = natural / chance, weights / chance
        if not kept.any():
            return steps
        samples, lost, favour, natural, weights = (
            samples[going[kept]],
            lost[:, kept],
            favour[:, kept],
            natural[kept],
            weights[kept],
        )
        logs, weakest = given_it_held(structures.log_survival(samples, lost), weakest[:, going[kept]], persistent)


def outcome_shares(logic: Logic, logs: Array, lost: Flags) -> tuple[Array, Array, Array]:
    """Return the probabilities of intact, transitive and collapse, given ln(1 - pf) of each mode.

    With them come ln(1 - pf) of each redundant member, and the probability that all the others hold.
    """
    by_member = logic.by_member(logs)
    members, essential = np.where(lost, 0.0, by_member[:-1]), by_member[-1]
    none_fails, too_many = members.sum(axis=0), chance_of_too_many(logic.redundancy, members, lost)
    holds, spared = np.exp(essential), np.maximum(-np.expm1(none_fails) - too_many, 0)
    shares = [holds * np.exp(none_fails), holds * spared, -np.expm1(essential) + holds * too_many]
    return np.array(shares), members, holds


def given_it_held(logs: Array, weakest: Array, persistent: Flags) -> tuple[Array, Array]:
    """Return ln(1 - pf) of modes that have held at their weakest so far, and their weakest from now on."""
    before = weakest if persistent.all() else np.where(persistent[:, None], weakest, 0.0)
    return np.minimum(logs - before, 0), np.minimum(logs, weakest)


def _odds_factor(odds: Array, push: Array, standing: Indices) -> Array:
    """The factor on every member's odds with which about `push` members fail; never below 1."""
    able = np.minimum(np.count_nonzero(odds, axis=0), standing)
    wanted, factor = np.minimum(push, 0.75 * able), np.ones(len(push))
    for _ in range(3):
        raised = odds * factor
        expected = np.clip((raised / (1 + raised)).sum(axis=0), 1e-300, 0.99 * able)
        factor = np.exp(
            np.clip(np.log(factor) + np.log(wanted / (able - wanted) * (able - expected) / expected), 0, 400)
        )
    return factor


def odds_of(log_survival: Array) -> Array:
    """Return the odds of failing, kept finite for what is sure to."""
    return np.asarray(np.expm1(-np.maximum(log_survival, _SURE)))


def some_failing(odds: Array, random: Generator) -> Flags:
    """Draw which members fail, given that at least one does: the first to fail, and then each of the rest."""
    up_to_here = -np.expm1(-np.cumsum(np.log1p(odds), axis=0))
    first = (up_to_here < (1 - random.random(odds.shape[1])) * up_to_here[-1]).sum(axis=0)
    rows = np.arange(len(odds))[:, None]
    return np.asarray((rows == first) | ((rows > first) & (random.random(odds.shape) * (1 + odds) < odds)))


def _log_favour(odds: Array, factor: Array, drawn: Indices) -> Array:
    """How much likelier a draw of so many failures is with raised odds, given that some fail, than by nature."""
    plain, raised = np.log1p(odds).sum(axis=0), np.log1p(odds * factor).sum(axis=0)
    return np.asarray(drawn * np.log(factor) + plain - raised - np.log(-np.expm1(-raised)))


def refitted_pushes(steps: Sequence[Step], scale: Array, pushes: Array) -> Array:
    """Return the pushes that make the paths to collapse likeliest. `scale` multiplies each sample's masses."""
    members, later = len(pushes) - 1, np.zeros(len(scale))
    fit = np.zeros((len(pushes), len(_PUSHES)))
    for step in reversed(steps):
        used = np.flatnonzero((later[step.samples] > 0) & (step.drawn > 0))
        counts = step.lost[:, used].sum(axis=0)
        standing = (members - counts)[:, None]
        # As if the members were alike, the number that fail is binomial, given that it is not zero.
        mean = np.maximum(np.minimum(_PUSHES, 0.75 * standing), step.expected[used, None])
        chance, drawn = np.minimum(mean / standing, 1 - 1e-9), step.drawn[used, None]
        none = standing * np.log1p(-chance)
        likelihood = drawn * (np.log(chance) - np.log1p(-chance)) + none - np.log(-np.expm1(none))
        np.add.at(fit, counts, later[step.samples[used], None] * likelihood)
        later[step.samples] += scale[step.samples] * step.masses[COLLAPSE]
    # Each count borrows a little from its neighbours, since few samples may have met it.
    pooled = fit.copy()
    pooled[1:] += 0.2 * fit[:-1]
    pooled[:-1] += 0.2 * fit[1:]
    return np.where(pooled.any(axis=1), _PUSHES[pooled.argmax(axis=1)], pushes)
