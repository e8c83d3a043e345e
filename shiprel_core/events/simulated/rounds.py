"""Adaptive importance sampling: each round shows where the next should look, and the last alone is the answer.

Every round keeps a share of its points at the origin, about the seeds and widely scattered, so that no weight is
unbounded and a region that the fit has passed over can still be met.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from shiprel_core.arrays import Array
from shiprel_core.errors import AnalysisError
from shiprel_core.events.correlated.points import Points
from shiprel_core.events.simulated.cascade import COLLAPSE, TRANSITIVE, first_pushes, refitted_pushes
from shiprel_core.events.simulated.density import NOMINAL_SHARE, draw, effective_count, evened, fitted, nominal, widened
from shiprel_core.events.simulated.sample import LEAST_BLOCK, Sample, take_sample
from shiprel_core.events.simulated.seeds import probed_centres, seed_density, with_narrow_twins
from shiprel_core.events.simulated.source import Logic, Modes
from shiprel_core.monitor import Monitor
from shiprel_core.probability.mixture import Mixture

# Errors of Pf at 95 %, relative, each with the work of one round that it is worth. Work is in rough nanoseconds.
_GOALS = ((1e-4, 2e7), (0.007, 1e8), (0.03, 5e8), (0.065, math.inf))
_DEAR_WORK, _MOST_WORK = 2e8, 8e9  # of one round, and of all
_FIRST_COUNT, _LEAST_COUNT, _MOST_COUNT = 1024, 2048, 262_144
_KINKED_COUNTS = 8192, 2 * _MOST_COUNT  # the first and the most
_SEED_SHARE, _KINKED_SEED_SHARE = 0.09, 0.25
_MOST_VALUES = 10_000_000  # of coordinates and modes at all points
_SETTLED = 80.0  # effective points, below which a round has yet to find the event
_MOST_ROUNDS, _MOST_SEARCHING = 14, 7
_BLURS = (1.0, 0.6, 0.35, 0.2, 0.1)
_BRIEF_COUNT, _BRIEF_ERROR = 512, 0.15  # of a run from a like system: its least points, and the error that serves
ALIKE, _ALIKE_ERROR = 3.0, 0.35  # the ratio of Pf within which systems fail at much the same points, and their error
MOST_TOGETHER = LEAST_BLOCK // _BRIEF_COUNT
_UNDEFINED_LIMIT = 0.01  # of Pf


@dataclass(frozen=True, eq=False)
class Outlook:
    """How a round draws: its density, the direction of failure, its pushes, and the Pf that it expects."""

    density: Mixture
    towards: Array
    pushes: Array
    pf: float = 0.0


class Simulation:
    """`centres` gives a row for each place that is known to be worth a look. `outlook` is the last round's.

    If modes are `kinked`, a centre may lie in a corner that few of the points about it hit, so the rounds are larger
    and keep more points about the centres.
    """

    def __init__(
        self,
        modes: Modes,
        logic: Logic,
        centres: Callable[[], Array],
        seed: int,
        monitor: Monitor,
        kinked: bool = False,
    ) -> None:
        self._modes, self._logic, self._monitor = modes, logic, monitor
        self._first_count, self._most_count = _KINKED_COUNTS if kinked else (_FIRST_COUNT, _MOST_COUNT)
        self._seed_share = _KINKED_SEED_SHARE if kinked else _SEED_SHARE
        self._random, self.work = np.random.default_rng([seed, 12]), 0.0
        self._centres, self._kinked, self._seed = centres, kinked, seed
        self.outlook: Outlook | None = None

    @cached_property
    def _seeds(self) -> Mixture:
        centres = self._centres()
        if self._modes.size:
            probed = probed_centres(self._modes, self._logic, self._random, self._monitor.part(0, 0))
            centres = np.vstack([centres, probed])
        return with_narrow_twins(seed_density(centres)) if self._kinked else seed_density(centres)

    def run(self, fine: bool = True) -> Sample:
        """Return the last round. Unless it is to be `fine`, the two finest goals are left out."""
        size, goals = self._modes.size, _GOALS if fine else _GOALS[2:]
        most = _power_of_two(min(self._most_count, _MOST_VALUES / (size + len(self._logic.owners))) / 2)
        count = min(most, _power_of_two(max(self._first_count, 6 * len(self._seeds.shares))))
        density = Mixture.joined([(0.15, nominal(size)), (0.35, widened(size)), (0.5, self._seeds)])
        outlook = Outlook(density, np.zeros(size), first_pushes(self._logic.members))
        sample = self._round(outlook, count, 0)
        if np.count_nonzero(sample.collapse) < _SETTLED / 2 and size:
            outlook = self._approached(outlook, count)
            sample = self._round(outlook, count, 0)
        # The error of the first round says little of the next, which will look in better places.
        count = max(count, min(most, _LEAST_COUNT))
        for number in range(1, _MOST_ROUNDS):
            outlook = self._refitted(outlook, sample)
            sample = self._round(outlook, count, number)
            limit = min(most, _power_of_two((_MOST_WORK - self.work) / sample.work * count / 2))
            if sample.pf == 0 and number > 2:
                break
            if effective_count(sample.collapse) < _SETTLED and number < _MOST_SEARCHING and count <= limit:
                count = min(limit, 2 * count) if number > 1 else count
            elif (wanted := min(limit, _wanted_count(sample, goals))) > count:
                count = wanted
            else:
                break
        self._require_defined(sample)
        return sample

    def run_from(self, start: Outlook | None, work: float, first: Sample | None = None) -> Sample:
        """Return a sample for about so much `work`, from the `outlook` of a like system.

        A start that does not find the collapses of this system is given up for a whole run. The `first` round may
        have been taken already.
        """
        if start is None:
            return self.run(fine=work >= _DEAR_WORK)
        if self._logic.failed:  # what is left of a fault tree may fail in places of its own
            own = seed_density(self._centres())
            start = replace(start, density=Mixture.joined([(0.6, start.density), (0.4, own)]))
        sample, self.outlook = first or self.one_round(start, _BRIEF_COUNT), start
        while True:
            affordable = _power_of_two(work / sample.work * sample.count / 2)
            if (count := min(self._most_count, affordable, _wanted_count(sample, _GOALS[1:]))) <= sample.count:
                break
            sample = self.one_round(start, count)
        if (
            not _serves(sample, start)
            and sample.count == _BRIEF_COUNT
            and effective_count(sample.collapse) > _SETTLED / 8
        ):
            sample = self.one_round(start, _LEAST_COUNT)
        if not _serves(sample, start):
            return self.run(fine=False)
        self._require_defined(sample)
        return sample

    def one_round(self, outlook: Outlook, count: int) -> Sample:
        """Return a sample whose points are the same in every system with this seed and outlook."""
        self._random = np.random.default_rng([self._seed, 14, count])
        return self._round(outlook, count, 0)

    def first_rounds(self, outlook: Outlook, absent: Sequence[int]) -> list[Sample]:
        """Return the first round of `run_from` without each of at most MOST_TOGETHER redundant members.

        They are followed together, since a level costs much the same for few structures as for many.
        """
        random, copies = np.random.default_rng([self._seed, 14, _BRIEF_COUNT]), len(absent)
        points = Points(*draw(outlook.density, outlook.towards, _BRIEF_COUNT, False, random))
        every = Points(np.tile(points.shared, copies), np.tile(points.weights, copies))
        logic, pf = replace(self._logic, absent=tuple(absent)), copies * outlook.pf
        with np.errstate(under="ignore", over="ignore", divide="ignore"):
            return take_sample(self._modes, logic, every, outlook.pushes, random, self._monitor, pf).split(points)

    def _round(self, outlook: Outlook, count: int, number: int, blur: float = 0.0) -> Sample:
        monitor = self._monitor.part(1 - 0.7**number, 1 - 0.7 ** (number + 1) if number else 0)
        points = Points(*draw(outlook.density, outlook.towards, count, not self._logic.members, self._random))
        with np.errstate(under="ignore", over="ignore", divide="ignore"):
            sample = take_sample(
                self._modes, self._logic, points, outlook.pushes, self._random, monitor, outlook.pf, blur
            )
        size, components = self._modes.size, len(outlook.density.shares)
        sample = replace(sample, work=sample.work + count * (100 * size + (30 + size / 5) * components))
        self.work += sample.work
        self.outlook = outlook
        return sample

    def _approached(self, outlook: Outlook, count: int) -> Outlook:
        """Where hardly a point collapses, margins that are blurred less and less lead the way."""
        for blur in _BLURS:
            outlook = self._refitted(outlook, self._round(outlook, count, 0, blur))
        return replace(outlook, pf=0.0)

    def _refitted(self, outlook: Outlook, sample: Sample) -> Outlook:
        if not sample.collapse.any():
            return outlook
        size, shares, pushes = self._modes.size, evened(sample.collapse), outlook.pushes
        if self._logic.members:
            pushes = refitted_pushes(sample.steps, shares / np.maximum(sample.collapse, 1e-300), pushes)
        if not size:
            return replace(outlook, pushes=pushes, pf=sample.pf)
        points = sample.points.shared
        parts = [(NOMINAL_SHARE, nominal(size)), (0.09, widened(size)), (self._seed_share, self._seeds)]
        # Damage that is survived has entropies of its own, and where collapse is likely it is R that needs the points.
        others = [sample.steps[0].masses[TRANSITIVE], *([sample.survival] if sample.pf > 0.5 else [])]
        parts += [(0.15, fitted(points, evened(masses), self._seeds)) for masses in others if masses.any()]
        # Robustness is of the collapses on level 1, however small a part of Pf they are.
        if 0 < (at_once := sample.steps[0].masses[COLLAPSE]).sum() < 0.05 * sample.pf:
            parts.append((0.06, fitted(points, evened(at_once), self._seeds)))
        collapse = fitted(points, shares, self._seeds)
        parts.append((1 - sum(share for share, _ in parts), collapse))
        return Outlook(Mixture.joined(parts), collapse.shares @ collapse.means, pushes, sample.pf)

    def _require_defined(self, sample: Sample) -> None:
        doubtful = np.where(sample.undefined, sample.collapse, 0.0)
        if doubtful.sum() > _UNDEFINED_LIMIT * sample.collapse.sum():
            column = int(doubtful.argmax())
            structures = self._modes.at(sample.points.shared[:, [column]])
            for step in (step for step in sample.steps if column in step.samples):
                structures.log_survival(np.zeros(1, dtype=np.intp), step.lost[:, step.samples == column])
            if (reason := structures.explain_undefined(0)) is not None:
                raise AnalysisError(reason)


def _serves(sample: Sample, start: Outlook) -> bool:
    """Whether a round from the outlook of a like system has found the collapses.

    If the two have much the same Pf, most of the round's scatter cancels in their ratio.
    """
    is_alike = start.pf / ALIKE < sample.pf < ALIKE * start.pf
    is_close = sample.relative_error < (_ALIKE_ERROR if is_alike else _BRIEF_ERROR)
    return is_close and effective_count(sample.collapse) > _SETTLED / 2


def _wanted_count(sample: Sample, goals: Sequence[tuple[float, float]]) -> int:
    """How many points the next round should have; no more than this one if it is good enough."""
    if not sample.points.shared.size and not sample.steps[0].lost.size:
        return sample.count  # nothing is random in it
    wanted, error = 0.0, min(sample.relative_error, 10)
    if effective_count(sample.collapse) < _SETTLED:
        error = 10  # so few points may scatter little by chance
    for goal, worth in (each for each in goals if error > each[0]):
        # The next round also looks in better places, and a count is rounded up.
        needed = max(1.1, 0.8 * (error / goal) ** 2) * sample.count
        wanted = max(wanted, min(needed, worth / sample.work * sample.count / 2))
    # An error is itself uncertain, so a round that is dear is approached in shorter steps.
    return _power_of_two(min(wanted, (4 if sample.work > _DEAR_WORK else 8) * sample.count))


def _power_of_two(value: float) -> int:
    """The least that is not below the value, and not below 256."""
    return int(2 ** math.ceil(math.log2(max(256, value))))
