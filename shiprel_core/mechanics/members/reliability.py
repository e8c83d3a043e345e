"""The reliability of each member against buckling: g = chi_u gamma_c - 1, the least over all branches at sea.

The strength model's factor chi_u can be solved for on the failure surface. So FORM is a least-squares problem in the
other four variables, which is solved for the likeliest branches of all members at once.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.special import logsumexp, ndtr, ndtri

from shiprel_core.arrays import Array, Batched, Indices
from shiprel_core.mechanics.members.buckling import arc_buckling, bar_loads, loaded_field, net_bar
from shiprel_core.mechanics.members.structure import Branch, Scatter, Structure
from shiprel_core.mechanics.members.usage import Family, every_branch, families, in_batches
from shiprel_core.monitor import SILENT, Monitor
from shiprel_core.probability.distributions import Distribution
from shiprel_core.reliability.simulation.blocks import generator
from shiprel_core.rules.ur_s35.plate import plate_buckling
from shiprel_core.rules.ur_s35.stiffener import PRESSURE_MOMENT, stiffener_buckling

MODES: dict[Family, tuple[str, ...]] = {
    "flat": ("plate",),
    "curved": ("curved plate",),
    "stiffener": ("stiffener-induced", "plate-induced", "pressure alone"),
}
_PRESSURE_ALONE = 2
# No model factor acts where the pressure alone yields a stiffener. A narrow scatter stands in for that sharp limit.
_SHARP = 0.005

# Points in standard normal space at which the branches are ranked: the medians, great waves, and great still water.
_PROBES = np.array([(0, 0, 0, 0), (3, 1.5, 0.5, -1), (0.5, 0.5, 3, -1)], dtype=float)
_FAR_ON_THE_SAFE_SIDE = np.array([-2, -3, 0, 6], dtype=float)
_STEP, _SETTLED, _MOST_STEPS, _MOST_ROUNDS = 1e-4, 1e-4, 60, 4
_NEAR = 0.9  # a case is simulated if it reaches this share of the greatest usage at some point that was tried


@dataclass(frozen=True)
class Variables:
    """The wave extreme, its model factor, the still water and the yield, each over its nominal value or else constant.

    `longer` is added to the wave extreme, for a period other than the rule's. chi_u is normal or lognormal.
    """

    factors: tuple[Distribution | float, ...]
    longer: float
    strength_mean: float
    strength_cov: float
    is_lognormal: bool

    def physical(self, u: Array) -> list[Batched]:
        """Return the four variables at points in standard normal space, which lie along the first axis."""
        pairs = zip(self.factors, u, strict=True)
        wave, *rest = (own.from_normal(z) if isinstance(own, Distribution) else own + 0 * z for own, z in pairs)
        return [wave + self.longer, *rest]

    def scatter(self, u: Array) -> Scatter:
        """Return the factors on the loads and on the steel at such points."""
        wave, model, still_water, strength = self.physical(u)
        return Scatter(wave * model, still_water, np.maximum(strength, 1e-3))

    def strength(self, u: float) -> float:
        """Return chi_u at a standard normal value."""
        if not self.is_lognormal:
            return self.strength_mean * (1 + self.strength_cov * u)
        return self.strength_mean * math.exp(self._spread * (u - self._spread / 2))

    @property
    def _spread(self) -> float:
        return math.sqrt(math.log1p(self.strength_cov**2))

    def fractile(self, usage: Batched) -> Batched:
        """Return the standard normal value at which chi_u equals a usage."""
        if not self.is_lognormal:
            return (usage / self.strength_mean - 1) / self.strength_cov
        return np.log(np.maximum(usage, 1e-9) / self.strength_mean) / self._spread + self._spread / 2


@dataclass(frozen=True, eq=False)
class Betas:
    """A row for each of `members`. Beta is NaN where there is no answer, and minus infinity if failure is certain.

    `points` are the design points in standard normal space, chi_u last. `near` marks the cases that may govern.
    """

    members: Indices
    beta: Array
    modes: Batched
    branches: Indices
    points: Array
    near: Batched


class Simulated(NamedTuple):
    """A probability of failure with its coefficient of variation."""

    pf: float
    cov: float

    @property
    def beta(self) -> float:
        """The reliability index."""
        return float(-ndtri(self.pf))


@dataclass(frozen=True, eq=False)
class LimitStates:
    """The modes of one family of members."""

    structure: Structure
    variables: Variables
    family: Family

    def usages(self, index: Batched, branch: Branch, u: Array) -> list[Batched]:
        """Return the usage of each mode, without the rule's test of whether the mode is checked."""
        structure, scatter = self.structure, self.variables.scatter(u)
        if self.family == "flat":
            return [plate_buckling(*loaded_field(structure, index, branch, scatter)).usage]
        if self.family == "curved":
            return [arc_buckling(structure, index, branch, scatter).usage]
        net, (stresses, pressure, carrying) = (
            net_bar(structure, index, scatter.strength),
            bar_loads(structure, index, branch, scatter),
        )
        done = stiffener_buckling(net, stresses, pressure, carrying)
        moment = net.safety * pressure * net.spacing * net.span**2 / (1000 * PRESSURE_MOMENT[0])
        alone = np.maximum(
            -moment / (done.top_modulus * net.yield_stress), moment / (done.plate_modulus * net.plate_yield)
        )
        return [done.stiffener_root, done.plate_root, alone]

    def fractiles(self, rows: Indices, u: Array) -> Array:
        """Return where chi_u lies when each row just fails. A row is an index, a branch's four indices and a mode."""
        index, *branch, mode = rows.T
        usage = np.choose(mode, self.usages(index, Branch(*branch), u))
        return np.asarray(np.where(mode == _PRESSURE_ALONE, (usage - 1) / _SHARP, self.variables.fractile(usage)))

    def form(self, rows: Indices) -> tuple[Array, Array]:
        """Return the index and the design point of each row, by Gauss-Newton steps that are halved until they gain."""
        u = np.zeros((4, len(rows)))
        fractile = self.fractiles(rows, u)
        sign = np.where(fractile < 0, 1.0, -1.0)
        if np.any(stuck := np.isinf(fractile)):
            u[:, stuck] = _FAR_ON_THE_SAFE_SIDE[:, None]
            fractile[stuck] = self.fractiles(rows[stuck], u[:, stuck])
        squared, share = (u**2).sum(axis=0) + fractile**2, np.ones(len(rows))
        active = np.flatnonzero(np.isfinite(squared))
        for _ in range(_MOST_STEPS):
            if not active.size:
                break
            here, own = u[:, active], fractile[active]
            nudged = here[:, None] + _STEP * np.eye(4)[:, :, None]
            slope = np.nan_to_num((self.fractiles(rows[active], nudged) - own) / _STEP, posinf=0.0)
            step = slope * ((slope * here).sum(axis=0) - own) / (1 + (slope**2).sum(axis=0)) - here
            trial = here + share[active] * step
            reached = self.fractiles(rows[active], trial)
            gain = squared[active] - (trial**2).sum(axis=0) - reached**2
            taken = active[gain > 0]
            u[:, taken], fractile[taken] = trial[:, gain > 0], reached[gain > 0]
            squared[taken] -= gain[gain > 0]
            is_settled = share[active] * (step**2).sum(axis=0) < _SETTLED
            share[active] = np.where(gain > 0, np.minimum(1, 2 * share[active]), share[active] / 3)
            active = active[~is_settled]
        return sign * np.sqrt(np.maximum(squared, 0)), np.vstack([u, fractile]).T

    def likeliest(self, indices: Indices, cases: Indices, u: Array) -> tuple[Indices, Batched]:
        """Return the rows that are most used at a point for each member, and which of the cases come near them."""
        rows, near, branch = [], [], every_branch(cases)
        for batch in in_batches(len(indices), len(cases)):
            usages = self.usages(indices[batch], branch, u if u.ndim == 1 else u[:, batch])
            for mode, usage in enumerate(usages):
                case, *rest = np.unravel_index(usage.reshape(-1, usage.shape[-1]).argmax(axis=0), usage.shape[:-1])
                rows.append(np.column_stack([indices[batch], cases[case], *rest, np.full(len(case), mode)]))
            by_case = np.max([usage.max(axis=(1, 2, 3)) for usage in usages[:_PRESSURE_ALONE]], axis=0)
            near.append((by_case >= _NEAR * by_case.max(axis=0)).T)
        return np.concatenate(rows), np.concatenate(near)


def betas_of(structure: Structure, variables: Variables, monitor: Monitor = SILENT) -> Betas:
    """Return the least FORM index of each checked member."""
    layout, members = structure.layout, structure.layout.own
    count, cases = len(members), np.flatnonzero(~layout.cases.is_static)
    found = Betas(
        members,
        np.full(count, np.inf),
        np.full(count, "", dtype=object),
        np.zeros((count, 4), dtype=np.intp),
        np.zeros((count, 5)),
        np.zeros((count, len(layout.cases.each)), dtype=bool),
    )
    for family, places, indices in families(layout, members):
        monitor.tick(places[0] / count)
        states, tried = LimitStates(structure, variables, family), set[tuple[int, ...]]()
        points, again = list(_PROBES), np.arange(len(indices))
        # Each round ranks all branches at the last design points, and so finds any that fails before them.
        for _ in range(_MOST_ROUNDS):
            fresh = set[tuple[int, ...]]()
            for point in points:
                monitor.check()
                rows, near = states.likeliest(indices[again], cases, point)
                found.near[places[again, None], cases] |= near
                fresh |= set(map(tuple, rows.tolist())) - tried
            if not fresh:
                break
            tried |= fresh
            rows = np.array(sorted(fresh))
            again = _keep_least(found, family, places, np.searchsorted(indices, rows[:, 0]), rows, states.form(rows))
            if not again.size:
                break
            points = [found.points[places[again], :4].T]
    return found


def _keep_least(
    found: Betas, family: Family, places: Indices, owners: Indices, rows: Indices, solved: tuple[Array, Array]
) -> Indices:
    """Enter each member's least index among some rows, if it is less than before. Return the members that changed."""
    beta, points = solved
    order = np.lexsort((np.where(np.isnan(beta), -np.inf, beta), owners))
    least = order[np.unique(owners[order], return_index=True)[1]]
    before = found.beta[places[owners[least]]]
    least = least[~(beta[least] >= before - 1e-6) & ~np.isnan(before)]
    changed = places[owners[least]]
    found.beta[changed], found.points[changed], found.branches[changed] = beta[least], points[least], rows[least, 1:5]
    found.near[changed, rows[least, 1]] = True
    found.modes[changed] = np.array(MODES[family], dtype=object)[rows[least, 5]]
    return np.asarray(owners[least][np.isfinite(beta[least])])


def simulate(structure: Structure, variables: Variables, betas: Betas, row: int, samples: int, seed: int) -> Simulated:
    """Return one member's Pf in all its modes and in the cases that can govern, by importance sampling.

    Half of the samples lie round the design point, and the rest round the probes at its distance, where other branches
    may fail. Each sample gives the exact chance that chi_u is less than its usage.
    """
    ((family, _, (index,)),) = families(structure.layout, betas.members[row : row + 1])
    design = betas.points[row, :4] * (betas.beta[row] > 0)
    others = _PROBES[1:] * np.linalg.norm(design) / np.linalg.norm(_PROBES[1:], axis=1, keepdims=True)
    centres = np.array([design, design, *others])
    u = generator(seed, "members", 0).standard_normal((samples, 4)) + np.resize(centres, (samples, 4))
    weights = np.exp(np.log(len(centres)) - logsumexp(u @ centres.T - (centres**2).sum(axis=1) / 2, axis=1))
    states, cases, failing = LimitStates(structure, variables, family), np.flatnonzero(betas.near[row]), []
    for batch in in_batches(samples, len(cases)):
        usages = states.usages(np.array([index]), every_branch(cases), u[batch].T)[:_PRESSURE_ALONE]
        greatest = np.max([usage.max(axis=(0, 1, 2, 3)) for usage in usages], axis=0)
        # A flat bar that has lost its web in a sample has failed.
        failing.append(ndtr(variables.fractile(np.where(np.isnan(greatest), np.inf, greatest))))
    terms = weights * np.concatenate(failing)
    pf = float(terms.mean())
    return Simulated(min(pf, 1.0), float(terms.std() / math.sqrt(samples) / pf) if pf else math.inf)
