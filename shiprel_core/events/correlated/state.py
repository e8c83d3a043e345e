"""A state whose modes are independent at each point of the shared variables.

An event's probability is then a weighted sum over the points, and entropy has no closed form. With few modes
every event is listed. With many, events are sampled, with the exact entropy given the point as a control.
"""

import math
from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from shiprel_core.arrays import Array
from shiprel_core.events.correlated.points import error_of, replicate_sums
from shiprel_core.events.diagram import OUTCOMES, Diagram
from shiprel_core.events.likeliest import Event, likeliest_events
from shiprel_core.events.logic import Gate
from shiprel_core.events.mass import Mass, Mode, log_of
from shiprel_core.events.state import State, Sum
from shiprel_core.monitor import SILENT, Monitor

MOST_LISTED = 18  # modes
_QUARTERS = 4
_COUNTING = (Mass(0.0, 0.0, 1),) * 2


class Conditional:
    """Modes given by the logarithm of their survival at each point. The weights need not sum to 1."""

    def __init__(self, weights: Array, log_survival: Array, seed: int, effort: float = 1.0) -> None:
        self.weights, self.seed, self.effort = weights, seed, effort
        self.pf, self.survival = -np.expm1(log_survival), np.exp(log_survival)

    def sums(self, diagram: Diagram, monitor: Monitor = SILENT) -> list[Sum]:
        counts = [mass.count for mass in diagram.masses([_COUNTING] * len(self.pf))]
        if self.can_list(diagram):
            return self._listed_sums(diagram, counts)
        at_points = diagram.probabilities(self.pf, self.survival) * self.weights
        given_point = diagram.informations(self.pf, self.survival) * self.weights
        found = []
        for outcome in OUTCOMES:
            monitor.check()
            p, information, error = float(at_points[outcome].sum()), float(given_point[outcome].sum()), 0.0
            if p > 0 and counts[outcome] == 1:
                information = -p * math.log2(min(p, 1.0))
            elif p > 0 and len(self.weights) > 1:
                logs = np.hstack([logs for _, logs in self.draw(diagram, outcome, at_points[outcome])]) / math.log(2)
                # The exact entropy given the point is itself a mean over the points, with an error of its own.
                of_points = error_of(replicate_sums(given_point[outcome] - information / p * at_points[outcome])) / p
                information, error = _surprise(-logs, information / p)
                error = math.hypot(error, of_points)
                information *= p
            found.append(
                Sum(Mass(p, information, counts[outcome]), error_of(replicate_sums(at_points[outcome])), error)
            )
        return found

    def can_list(self, diagram: Diagram) -> bool:
        size, points = len(diagram.layers), len(self.weights)
        return (
            points > 1
            and size <= MOST_LISTED
            and points << size <= self.effort * 2**31
            and points << (size + 1) // 2 <= 2**23
        )

    def listing(self, diagram: Diagram) -> Array:
        """The probability of every event, in the order of `every_outcome`, by each quarter of the points."""
        rows = [layer.row for layer in diagram.layers]
        halves = []
        for start, own in (
            (self.weights, rows[: len(rows) // 2]),
            (np.ones(len(self.weights)), rows[len(rows) // 2 :]),
        ):
            product = start[None]
            for row in own:
                product = np.vstack([product * self.survival[row], product * self.pf[row]])
            halves.append(np.split(product, _QUARTERS, axis=1))
        return np.array([_QUARTERS * (high @ low.T).ravel() for low, high in zip(*halves, strict=True)])

    def draw(self, diagram: Diagram, outcome: int, masses: Array) -> Iterator[tuple[NDArray[np.bool_], Array]]:
        """Events of an outcome, and three logarithms of the probability of each.

        They are its mean at the points that could have given it, that over all points, and that over its own half.
        The points are taken evenly, from the lightest load to the heaviest.
        """
        random, points = np.random.default_rng([self.seed, outcome]), len(masses)
        count = int(self.effort * min(20_000, max(400, 2e7 / points), max(1000, 3e7 / max(1, diagram.size))))
        order = np.argsort(self.pf.sum(axis=0), kind="stable")
        marks = (np.arange(count) + 0.5) / count * masses.sum()
        chosen = order[np.minimum(np.cumsum(masses[order]).searchsorted(marks), points - 1)]
        for own in np.array_split(chosen, 1 + count * max(points, diagram.size) // 2_000_000):
            failed = diagram.sample(self.pf[:, own], self.survival[:, own], outcome, random)
            logs = self.log_likelihoods(failed)
            top = logs.max(axis=1)
            joint = np.exp(logs - top[:, None]) * self.weights
            halves = joint.reshape(len(own), 2, -1).sum(axis=2)
            sums = np.maximum([halves.sum(axis=1), 2 * halves[np.arange(len(own)), 2 * own // points]], 1e-305)
            yield failed, np.vstack([np.einsum("ij,ij->i", joint, logs) / sums[0], top + np.log(sums)])

    def log_likelihoods(self, failed: NDArray[np.bool_]) -> Array:
        """Of the event in each column, at each point."""
        intact, odds = self._logs
        return np.asarray(intact + failed.T.astype(float) @ odds)

    @cached_property
    def _logs(self) -> tuple[Array, Array]:
        holding = log_of(self.survival, self.pf)
        return holding.sum(axis=0), log_of(self.pf, self.survival) - holding

    def _listed_sums(self, diagram: Diagram, counts: list[int]) -> list[Sum]:
        quarters, outcomes = self.listing(diagram), diagram.every_outcome()
        found = []
        for outcome in OUTCOMES:
            own = quarters[:, outcomes == outcome]
            own = np.vstack([own.mean(axis=0), own])
            p, information = own.sum(axis=1), -(own * np.log2(np.maximum(own, 1e-305))).sum(axis=1)
            whole, *parts = (Mass(float(a), float(b), counts[outcome]) for a, b in zip(p, information, strict=True))
            entropies = np.array([each.entropy or 0.0 for each in parts])
            # 3.18 is Student's quantile for four parts, and 2 the root of their number.
            bias = abs(entropies.mean() - (whole.entropy or 0.0)) / 3
            spread = float((p[1:] / (p[0] or 1)).std(ddof=1) * p[0])
            found.append(Sum(whole, 3.18 / 2 * spread, float(3.18 / 2 * entropies.std(ddof=1) + bias)))
        return found


def _surprise(samples: Array, mean_given_point: float) -> tuple[float, float]:
    """The mean of -log2 p and its error. The same given the point, whose mean is known, is the control variate."""
    given_point, whole, half = samples
    # In an even sample of an ordered list, the differences between neighbours give the variance.
    control, target = np.diff(given_point), np.diff(whole)
    slope = float(control @ target / (control @ control)) if control @ control > 1e-12 else 1.0
    spread = math.sqrt(((target - slope * control) ** 2).mean() / 2 / len(whole))
    bias = bias_of_few_points(float((half - whole).mean()))
    return float(whole.mean() - slope * (given_point.mean() - mean_given_point)), float(2 * spread + bias)


def bias_of_few_points(by_halving: float) -> float:
    """Return the bits that an entropy may lack, given what it loses when half the points are left out.

    Too few points make events look likelier than they are. Once each event rests on its own point alone, halving
    costs a whole bit, and there is no telling how many more are missing.
    """
    return abs(by_halving) / max(1 - abs(by_halving), 0.02)


class CorrelatedState(State):
    """Its modes carry their probabilities given the path to this state."""

    def __init__(self, modes: Sequence[Mode], tree: Gate, conditional: Conditional, monitor: Monitor = SILENT) -> None:
        self.conditional = conditional
        self.weights, self.chances = conditional.weights, (conditional.pf, conditional.survival)
        super().__init__(averaged(modes, conditional), tree, monitor)

    def sums(self, diagram: Diagram) -> list[Sum]:
        return self.conditional.sums(diagram, self.monitor)

    @cached_property
    def _every(self) -> Array:
        """The probability of every event, if they can be listed."""
        return np.asarray(self.conditional.listing(self.diagram).mean(axis=0))

    def likeliest(self, most: int) -> list[Event]:
        """Of many modes, the likeliest among the events that independence favours and those that a sample meets."""
        diagram = self.diagram
        if self.conditional.can_list(diagram):
            every = self._every
            numbers = np.argsort(-every, kind="stable")[:most]
            failed = np.zeros((len(self.modes), len(numbers)), dtype=bool)
            failed[[layer.row for layer in diagram.layers]] = numbers >> np.arange(len(self.modes))[:, None] & 1
            chances = every[numbers]
        else:
            favoured = [[mode in failed for mode in self.modes] for _, failed in likeliest_events(self.modes, 2 * most)]
            random = np.random.default_rng(self.conditional.seed)
            points = random.choice(len(self.weights), 300)  # by the proposal, which favours failures
            met = random.random((len(self.modes), len(points))) < self.chances[0][:, points]
            failed = np.unique(np.hstack([np.array(favoured, dtype=bool).T, met]), axis=1)
            chances = np.exp(self.conditional.log_likelihoods(failed)) @ self.weights
        return [
            (float(chances[i]), tuple(self.modes[row] for row in np.flatnonzero(failed[:, i]).tolist()))
            for i in np.argsort(-chances, kind="stable")[:most]
            if chances[i] > 1e-300
        ]

    def renyi_entropy(self, order: float) -> float | None:
        """Of many modes it is sampled, which fails below order 1, where the rarest events count the most."""
        if abs(order - 1) < 1e-8 or len(self.weights) == 1:
            return super().renyi_entropy(order)
        if self.conditional.can_list(self.diagram):
            every = self._every
            terms = order * np.log(every[every > 0])
        elif order < 1:
            return None
        else:
            masses, parts = self.diagram.probabilities(*self.chances) * self.weights, []
            light = Conditional(self.weights, log_of(*self.chances[::-1]), self.conditional.seed, 0.2)
            for outcome in (outcome for outcome in OUTCOMES if masses[outcome].any()):
                logs = np.concatenate([each[1] for _, each in light.draw(self.diagram, outcome, masses[outcome])])
                parts.append(math.log(masses[outcome].sum() / len(logs)) + (order - 1) * logs)
            terms = np.concatenate(parts)
        return float(np.logaddexp.reduce(terms) / math.log(2) / (1 - order))


def averaged(modes: Sequence[Mode], conditional: Conditional) -> list[Mode]:
    total = conditional.weights.sum() or 1.0
    chances = ((each @ conditional.weights / total).tolist() for each in (conditional.pf, conditional.survival))
    return [mode._replace(pf=pf, survival=survival) for mode, pf, survival in zip(modes, *chances, strict=True)]
