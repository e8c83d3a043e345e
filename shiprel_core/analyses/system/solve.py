"""From a system's modes to its levels: the steps that every kind with functional levels takes."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TypeVar

import numpy as np
from scipy.special import ndtr, ndtri

from shiprel_core.analyses.system.checks import check_modes, check_warnings
from shiprel_core.analyses.system.direct_simulation import DirectSimulation, direct_warnings, simulate_directly
from shiprel_core.analyses.system.source import ModeSolver, SolvedModes
from shiprel_core.errors import AnalysisError, Notice
from shiprel_core.events.correlated.points import Sharing
from shiprel_core.events.correlated.system import CorrelatedSystem
from shiprel_core.events.family import every_loss, likely_losses
from shiprel_core.events.importance import Importance, MinimalSets, importances, minimal_sets
from shiprel_core.events.independent import IndependentSystem
from shiprel_core.events.levels import LevelSystem, ModeTable
from shiprel_core.events.logic import Gate, Redundancy
from shiprel_core.formatting import fixed, listed, probability
from shiprel_core.monitor import Monitor
from shiprel_core.probability.bivariate import ditlevsen_bounds
from shiprel_core.reliability.check import Check
from shiprel_core.schema.analysis import SystemAnalysis

R = TypeVar("R")
SMALL_SYSTEM = 16  # modes
_MOST_PAIRED = 150  # modes in Ditlevsen's bounds; the less likely ones are added to the upper bound whole


@dataclass(frozen=True, eq=False)
class Solution:
    """`system` is the answer, which is `independent` itself unless the modes are correlated."""

    modes: SolvedModes
    system: LevelSystem
    independent: IndependentSystem
    sharing: Sharing
    checks: Mapping[tuple[int, str], Check]
    direct: DirectSimulation | None = None

    @cached_property
    def cut_sets(self) -> MinimalSets:
        return minimal_sets(self.independent.state(0), paths=False)

    @cached_property
    def path_sets(self) -> MinimalSets:
        return minimal_sets(self.independent.state(0), paths=True)

    @cached_property
    def importances(self) -> list[Importance]:
        return importances(self.system.state(0), self.cut_sets)

    @cached_property
    def bounds(self) -> dict[str, tuple[float, float]]:
        """On the probability that any mode of the whole structure fails, which is Pf for a series system."""
        table = self.system.table
        order = np.argsort(table.beta[0], kind="stable")
        paired, pf = order[:_MOST_PAIRED], table.pf[0]
        loadings = self.sharing.loadings[0][paired] * self.system.correlated
        correlation = loadings @ loadings.T
        low, high = ditlevsen_bounds(table.beta[0][paired], correlation)
        # Independence is the upper bound only if no pair is negatively correlated.
        apart = 1.0 if pf.max() == 1 else -math.expm1(np.log1p(-pf).sum())
        cornell = float(pf.max()), apart if correlation.min() >= 0 else min(1.0, float(pf.sum()))
        return {"cornell": cornell, "ditlevsen": (low, min(1.0, high + float(pf[order[_MOST_PAIRED:]].sum())))}


def solve_system(
    inputs: SystemAnalysis,
    solver: ModeSolver,
    logic: Redundancy | Gate,
    result: Callable[[tuple[Notice, ...], Solution], R],
    monitor: Monitor,
) -> R:
    """`result` makes the kind's result. It is shown as provisional while the direct simulation runs."""
    redundancy, tree = (logic, None) if isinstance(logic, Redundancy) else (Redundancy(), logic)
    if inputs.cutoff and redundancy.members:
        losses = likely_losses(
            redundancy, inputs.cutoff, lambda wave: _table(solver(wave, monitor.part(0, 0)), {}, strict=False)
        )
    else:
        losses = every_loss(redundancy) or []  # the inputs' own check has ruled out too many
    modes = solver(losses, monitor.part(0, 0.25))
    checks = check_modes(inputs, modes, monitor.part(0.25, 0.35))
    table = _table(modes, checks if inputs.simulation == "correct" else {})
    independent = IndependentSystem(table, redundancy, tree, monitor.part(0.35, 0.4))
    correlated = inputs.dependence == "correlated"
    loadings = np.nan_to_num(modes.loadings()) * np.isfinite(table.beta)[..., None]
    loadings = loadings[..., loadings.any(axis=0).sum(axis=0) > 1] if len(losses) == 1 else loadings
    sharing = Sharing(loadings, modes.solutions.batch[0] >= 0)
    system: LevelSystem = independent
    if correlated and (loadings.any() or (len(losses) > 1 and sharing.persistent.any())):
        system = CorrelatedSystem(independent, sharing, inputs.cutoff, inputs.seed, monitor.part(0.4, 0.7))
    solution = Solution(modes, system, independent, sharing, checks)
    simulated = correlated and inputs.direct_samples and sharing.persistent.any()
    # A large system would keep the window waiting for what is not worked out yet.
    if simulated and monitor.preview is not None and len(table.names) <= SMALL_SYSTEM:
        monitor.preview(result((), solution))
    if isinstance(system, CorrelatedSystem) and (simulated or len(table.names) > SMALL_SYSTEM):
        system.finish(monitor.part(0.7, 0.85))
    if simulated:
        solution = replace(solution, direct=simulate_directly(inputs, modes, independent, monitor.part(0.85, 1)))
    monitor.tick(1)
    return result(tuple(_warnings(inputs, solution)), solution)


def _table(modes: SolvedModes, corrections: Mapping[tuple[int, str], Check], strict: bool = True) -> ModeTable:
    beta = np.where(np.isnan(modes.given_beta), modes.solutions.betas(), modes.given_beta)
    column = {name: index for index, name in enumerate(modes.names)}
    for (configuration, name), check in corrections.items():
        beta[configuration, column[name]] = check.beta
    for configuration, mode in np.argwhere(np.isnan(beta)).tolist() if strict else ():
        solution, lost = modes.solutions[configuration, mode], modes.losses[configuration]
        assert solution is not None
        raise AnalysisError(
            f'FORM has no answer for the mode "{modes.names[mode]}"{f" with {listed(lost)} lost" if lost else ""}: '
            f"{solution.status.message}. Check its inputs and distributions, "
            "or have every mode corrected by simulation."
        )
    by_pf = modes.present & ~np.isnan(modes.given_pf)
    beta = np.where(
        by_pf, 0.0 - ndtri(modes.given_pf), np.where(modes.present, np.where(np.isnan(beta), 0, beta), np.inf)
    )
    pf, survival = np.where(by_pf, modes.given_pf, ndtr(-beta)), np.where(by_pf, 1 - modes.given_pf, ndtr(beta))
    return ModeTable(modes.names, modes.members, modes.losses, modes.present, beta, pf, survival)


def _warnings(inputs: SystemAnalysis, solution: Solution) -> Iterator[Notice]:
    system = solution.system
    if system.remainder > 0.01 * system.pf:
        yield Notice(
            f"The cut-off leaves out states with a probability of {probability(system.remainder)}, so Pf lies from "
            f"{probability(system.pf)} to {probability(min(1, system.pf + system.remainder))}. Lower the cut-off.",
            ("cutoff",),
        )
    if system.pf_error > 0.02 * system.pf:
        yield Notice(
            f"Integrating the shared variables leaves Pf uncertain by {100 * system.pf_error / system.pf:.0f} %."
        )
    if system.correlated:
        yield from _integration_warnings(solution)
    if solution.direct is not None:
        yield from direct_warnings(solution.direct, system)
    yield from check_warnings(inputs, solution.checks)
    modes = sorted(system.first.modes, key=lambda mode: mode.beta)
    if failing := [mode.name for mode in modes if mode.beta < 0]:
        yield Notice(f"More likely to fail than to hold, with no member lost: {listed(failing, 4)}.")
    if short := [mode for mode in modes if mode.beta < inputs.target_beta]:
        count = "1 mode is" if len(short) == 1 else f"{len(short)} modes are"
        lowest = f"The lowest is {short[0].name}, at {fixed(short[0].beta)}."
        yield Notice(f"{count} below the target β of {inputs.target_beta:g}. {lowest}", ("target_beta",))


def _integration_warnings(solution: Solution) -> Iterator[Notice]:
    """The points of integration can miss a region, and their own scatter cannot show that."""
    system = solution.system
    first = system.levels[0]
    if system.pf == 0 < solution.independent.pf:
        yield Notice(
            "No point of the integration collapses. Either the modes exclude each other, or Pf is too small to find."
        )
    elif system.tree is None and not system.remainder:
        fatal = np.flatnonzero(system.table.owners(system.redundant) == len(system.redundant))
        fatal = fatal[np.argsort(system.table.beta[0, fatal])][:_MOST_PAIRED]
        loadings = solution.sharing.loadings[0, fatal]
        least = ditlevsen_bounds(system.table.beta[0, fatal], loadings @ loadings.T)[0]
        if first.p_collapse + first.p_errors["p_collapse"] < 0.98 * least:
            yield Notice(
                f"The integration has missed some ways to fail: Pf is at least {probability(least)}, Ditlevsen's bound."
            )
