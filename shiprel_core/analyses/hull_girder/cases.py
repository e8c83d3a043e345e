"""The cases of a hull girder, by FORM and by simulation."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from scipy.special import ndtr, ndtri

from shiprel_core.errors import AnalysisError
from shiprel_core.formatting import finite
from shiprel_core.probability.distributions import Distribution
from shiprel_core.reliability.check import Check, check_form
from shiprel_core.reliability.design_points import find_design_points
from shiprel_core.reliability.form import FormResult, form
from shiprel_core.reliability.formula import parse
from shiprel_core.reliability.limit_state import LimitState
from shiprel_core.reliability.sheet import Sheet, Step, WorkedStep
from shiprel_core.reliability.simulation.blocks import Plan
from shiprel_core.schema.variables import Correlation

_STRENGTH, _LOAD = "chi_u * (1 - m_red) * m_u", "k_us * m_sw + k_uw * psi * chi_w * chi_nl * m_w"
G = f"{_STRENGTH} - ({_LOAD})"
_SHEET = Sheet(
    (Step("R", _STRENGTH, "MNm", "Strength"), Step("S", _LOAD, "MNm", "Load"), Step("g", "(R - S) / R", "", "Margin"))
)


def index_of(pf: float | None) -> float | None:
    """Return the reliability index of a probability."""
    return None if pf is None else -float(ndtri(min(pf, 1.0)))


@dataclass(frozen=True)
class Scenario:
    """A ship's state in one loading condition. `values` has all that g needs but the ultimate moment."""

    loading: str
    damage: str | None
    section: str
    probability: float
    values: Mapping[str, Distribution | float]

    @property
    def title(self) -> str:
        """What the case is called in the tables."""
        return (
            "Intact ship"
            if self.damage is None
            else f"{self.damage[:1].upper()}{self.damage[1:]}, {self.section} section"
        )

    def limit_state(self, strength: Any, correlations: Sequence[Correlation]) -> LimitState:
        """Return the margin for some ultimate moments."""
        random = {name: each for name, each in self.values.items() if isinstance(each, Distribution)}
        if not random:
            raise AnalysisError("Nothing in the limit state is random. Give at least one variable a distribution.")
        constants = {name: each for name, each in self.values.items() if name not in random} | {"m_u": strength}
        try:
            return LimitState(parse(G), random, constants, rows=np.size(strength), correlations=correlations)
        except ValueError as error:
            raise AnalysisError(str(error)) from None


@dataclass(frozen=True)
class Case:
    """One scenario at one strength condition, solved."""

    scenario: Scenario
    condition: str
    strength: float
    form: FormResult
    check: Check | None = None

    @property
    def pf_simulated(self) -> float | None:
        """The probability by simulation, if it was checked."""
        return self.check.estimate.pf if self.check and self.check.estimate else None

    @property
    def pf(self) -> float | None:
        """The better founded of FORM's and the simulation's."""
        return self.check.pf if self.check else self.form.pf

    @property
    def beta(self) -> float | None:
        """The index of the best probability that it has."""
        return self.check.beta if self.check else self.form.beta

    @property
    def beta_unconditional(self) -> float | None:
        """By FORM."""
        if self.form.beta is None or self.scenario.probability == 1:
            return self.form.beta
        return index_of(float(ndtr(-self.form.beta)) * self.scenario.probability)

    @property
    def note(self) -> str:
        """How far its design point can be trusted."""
        return self.check.text if self.check else "This is FORM alone, with no check by simulation."

    def mean(self, name: str) -> float:
        """Return the mean of one of its variables."""
        value = self.scenario.values[name]
        return value.moments[0] if isinstance(value, Distribution) else value

    @property
    def shares(self) -> dict[str, float]:
        """|alpha| over the sum of all, which is how the thesis states importance."""
        return {name: abs(each) / sum(map(abs, self.form.alpha.values())) for name, each in self.form.alpha.items()}

    @property
    def partial_factors(self) -> dict[str, float]:
        """The design value over the mean."""
        return {
            name: x / self.mean(name) if self.mean(name) else math.nan for name, x in self.form.design_point.items()
        }

    def workings(self) -> tuple[WorkedStep, ...]:
        """At the design point."""
        values = {name: self.form.design_point.get(name, self.mean(name)) for name in self.scenario.values}
        return tuple(_SHEET.work(values | {"m_u": self.strength}, ["g"]))

    def checked(self, correlations: Sequence[Correlation], plan: Plan) -> "Case":
        """Return the same case with its check by simulation."""
        limit_state = self.scenario.limit_state(self.strength, correlations)
        check = check_form(limit_state, find_design_points(limit_state), plan)
        return replace(self, check=check.against(math.nan if self.form.beta is None else self.form.beta))

    def data(self) -> dict[str, Any]:
        estimate = self.check.estimate if self.check else None
        return {
            "condition": self.condition,
            "loading": self.scenario.loading,
            "damage": self.scenario.damage,
            "section": self.scenario.section,
            "method": "form",
            "beta": finite(self.form.beta),
            "pf": self.form.pf,
            "pf_simulated": self.pf_simulated,
            "cov_simulated": finite(estimate.cov) if estimate else None,
            "beta_unconditional": finite(self.beta_unconditional),
            "design_point": self.form.design_point,
            "alpha": self.form.alpha,
            "shares": self.shares,
            "partial_factors": {name: finite(each) for name, each in self.partial_factors.items()},
        }


def solve(scenario: Scenario, strengths: Mapping[str, float], correlations: Sequence[Correlation]) -> list[Case]:
    """Return a scenario at each strength condition, by FORM."""
    batch = form(scenario.limit_state(np.array(list(strengths.values())), correlations))
    cases = [Case(scenario, name, strength, batch[row]) for row, (name, strength) in enumerate(strengths.items())]
    # A small sample of losses makes a bumpy surface, on which a search from another start may do better.
    return [
        replace(case, form=find_design_points(scenario.limit_state(case.strength, correlations)).nearest)
        if case.form.beta is None
        else case
        for case in cases
    ]
