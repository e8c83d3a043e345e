"""A system by FORM alone: with independent modes, or with planes that share their variables."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.special import ndtr, ndtri

from shiprel_core.analyses.system.checks import Checks, unanswered
from shiprel_core.analyses.system.source import ModeSolver, SolvedModes
from shiprel_core.events.correlated.planes import integrate_planes
from shiprel_core.events.correlated.points import Sharing
from shiprel_core.events.correlated.routes import MOST_ROUTES, count_routes
from shiprel_core.events.family import every_loss, likely_losses
from shiprel_core.events.independent import IndependentSystem
from shiprel_core.events.levels import LevelSystem, Loss, ModeTable
from shiprel_core.events.logic import Gate, Redundancy
from shiprel_core.monitor import Monitor


def mode_table(modes: SolvedModes, checks: Checks) -> ModeTable:
    """Return each mode's probability: as given, by FORM, or by a check that is used. One with no answer gets 0.5."""
    beta = np.where(np.isnan(modes.given_beta), modes.solutions.betas(), modes.given_beta)
    column = {name: index for index, name in enumerate(modes.names)}
    for (configuration, name), check in checks.items():
        if check.used:
            beta[configuration, column[name]] = check.beta
    by_pf = modes.present & ~np.isnan(modes.given_pf)
    beta = np.where(
        by_pf, 0.0 - ndtri(modes.given_pf), np.where(modes.present, np.where(np.isnan(beta), 0, beta), np.inf)
    )
    pf, survival = np.where(by_pf, modes.given_pf, ndtr(-beta)), np.where(by_pf, 1 - modes.given_pf, ndtr(beta))
    return ModeTable(modes.names, modes.members, modes.losses, modes.present, beta, pf, survival)


def listed_losses(
    redundancy: Redundancy, cutoff: float, solver: ModeSolver, monitor: Monitor, absent: str | None = None
) -> Sequence[Loss] | None:
    """Return the configurations that independent modes are solved in; None if they are too many.

    An `absent` member is lost in all of them.
    """
    if cutoff and redundancy.members:
        return likely_losses(redundancy, cutoff, lambda wave: mode_table(solver(wave, monitor), {}), absent)
    every = every_loss(redundancy)
    return every if every is None or absent is None else [lost for lost in every if absent in lost]


@dataclass(frozen=True, eq=False)
class Linearised:
    """Solved modes with their `checks`, and the `independent` system of their table."""

    modes: SolvedModes
    checks: Checks
    independent: IndependentSystem

    @classmethod
    def of(cls, modes: SolvedModes, checks: Checks, logic: Redundancy | Gate, monitor: Monitor) -> "Linearised":
        """Solve the modes as independent."""
        redundancy, tree = (logic, None) if isinstance(logic, Redundancy) else (Redundancy(), logic)
        return cls(modes, checks, IndependentSystem(mode_table(modes, checks), redundancy, tree, monitor))

    @cached_property
    def sharing(self) -> Sharing:
        """How FORM's planes share their variables, in as few as possible."""
        table = self.independent.table
        loadings = np.nan_to_num(self.modes.loadings()) * np.isfinite(table.beta)[..., None]
        if len(table.losses) == 1:
            loadings = loadings[..., loadings.any(axis=0).sum(axis=0) > 1]
        return Sharing(loadings, self.modes.solutions.batch[0] >= 0).principal(table.beta[0])

    @property
    def is_answered(self) -> bool:
        """Whether every mode has a probability in every configuration."""
        return not unanswered(self.modes, self.checks).any()

    @property
    def has_few_routes(self) -> bool:
        """Whether every order of its losses can be followed."""
        return not self.independent.remainder and count_routes(self.independent) <= MOST_ROUTES

    @property
    def shares_nothing(self) -> bool:
        """Whether the planes are independent, on every level."""
        carried = bool(self.independent.redundant) and self.sharing.persistent.any()
        return not (self.sharing.loadings.any() or carried)

    def planes(self, seed: int, monitor: Monitor, rough: bool) -> LevelSystem:
        """Return the system with each mode taken as its plane. It must have few routes, or one configuration."""
        if self.shares_nothing:
            return self.independent
        return integrate_planes(self.independent, self.sharing, seed, monitor, rough)
