"""FORM checked by simulation: the method `auto`, for any limit state."""

import math
from dataclasses import dataclass, replace
from typing import Literal

from scipy.special import ndtr

from shiprel_core.errors import AnalysisError
from shiprel_core.formatting import number, probability
from shiprel_core.reliability.design_points import DesignPoints
from shiprel_core.reliability.form import Status
from shiprel_core.reliability.limit_state import LimitState
from shiprel_core.reliability.margin import Margin
from shiprel_core.reliability.simulation.blocks import Plan
from shiprel_core.reliability.simulation.crude import monte_carlo
from shiprel_core.reliability.simulation.estimate import UNDEFINED_LIMIT, Estimate
from shiprel_core.reliability.simulation.importance import importance_sampling
from shiprel_core.reliability.simulation.subset import subset
from shiprel_core.reliability.undefined import explain_undefined

ACCEPTED_COV = 0.03
AGREEMENT = 0.10  # FORM is confirmed if it is this close to the simulation, or within its scatter
_CONFIRMING_COV = 0.05  # a rougher simulation confirms nothing
_USELESS_COV = 0.5

Outcome = Literal["confirmed", "corrected", "inconclusive", "replaced", "unchecked", "certain"]


@dataclass(frozen=True, eq=False)
class Check:
    """`beta` is the better founded of FORM's and the simulation's; `by_form` says which it is."""

    outcome: Outcome
    beta: float
    by_form: bool
    form_beta: float | None
    estimate: Estimate | None
    form_status: Status = Status.CONVERGED

    @property
    def pf(self) -> float:
        return float(ndtr(-self.beta))

    @property
    def form_pf(self) -> float | None:
        return None if self.form_beta is None else float(ndtr(-self.form_beta))

    @property
    def text(self) -> str:
        estimate = self.estimate
        if self.outcome == "certain":
            side, verdict = ("above", "impossible") if self.beta > 0 else ("at or below", "certain")
            return f"Failure is {verdict}: within the limits of its variables g stays {side} 0. There is no finite β."
        if estimate is None or estimate.pf is None or self.outcome == "unchecked":
            return "No simulation could reach so small a probability, so FORM's result is not checked."
        # Close to certain failure it is survival that tells the two apart.
        name = "1 − Pf" if estimate.flipped else "Pf"
        found = f"{name} = {probability(estimate.sought)} with a COV of {100 * estimate.sought_cov:.1f} %"
        if self.form_beta is None:
            return f"FORM has no answer: {self.form_status.message}. Simulation gives {found}."
        form = float(ndtr(self.form_beta if estimate.flipped else -self.form_beta))
        if self.outcome == "confirmed":
            return f"Simulation confirms FORM: it gives {found}, against FORM's {probability(form)}."
        if self.outcome == "inconclusive":
            return f"Simulation gives {found}, which is too rough to confirm FORM's {probability(form)}."
        ratio = form / estimate.sought
        times = max(ratio, 1 / max(ratio, 1e-300))
        gap = f"{100 * abs(ratio - 1):.0f} %" if times <= 2 else f"{number(times, 2)} times"
        return (
            f"FORM's {name} of {probability(form)} is {gap} too {'low' if ratio < 1 else 'high'}: the failure "
            f"surface is curved or has other parts. Simulation gives {found}, and that is the answer."
        )

    def against(self, beta: float) -> "Check":
        """The same check of another FORM result, such as one that knew of a single design point."""
        if self.estimate is None or self.outcome == "unchecked":
            return self
        if math.isnan(beta):
            return replace(self, outcome="replaced", form_beta=None, form_status=Status.STALLED)
        return replace(self, outcome=_verdict(beta, self.estimate), form_beta=beta)


def _verdict(beta: float, estimate: Estimate) -> Outcome:
    if estimate.sought_cov <= _CONFIRMING_COV:
        return "confirmed" if relative_gap(beta, estimate) <= max(AGREEMENT, 3 * estimate.sought_cov) else "corrected"
    form, last = float(ndtr(beta if estimate.flipped else -beta)), estimate.stages[-1]
    return "inconclusive" if last.low <= form <= last.high else "corrected"


def pilot(limit_state: LimitState, plan: Plan) -> Estimate:
    """A short crude simulation, which tells whether failure or survival is the rarer."""
    samples = min(50_000, replace(plan, samples=None, effort=0.05).affordable(limit_state, mapped=False))
    return require_defined(
        limit_state, monte_carlo(limit_state, replace(plan, samples=samples, monitor=plan.monitor.part(0, 0)))
    )


def require_defined(limit_state: LimitState, estimate: Estimate) -> Estimate:
    if estimate.undefined_share > UNDEFINED_LIMIT:
        cause = explain_undefined(limit_state, estimate.example)
        raise AnalysisError(
            f"g is not a number in a part of the space that matters: {cause}. "
            "Give the variable a distribution that keeps it in range, or say with where() what happens there."
        )
    return estimate


def around_design_points(margin: Margin, points: DesignPoints, plan: Plan) -> Estimate:
    centres = [point.u for point in points.points if (point.beta < 0) == margin.flipped]
    return importance_sampling(margin, centres, plan)


def simulate(limit_state: LimitState, points: DesignPoints, plan: Plan) -> Estimate:
    """Crude sampling where that is precise enough, else importance sampling, else subset simulation."""
    first = pilot(limit_state, plan)
    if first.sought * plan.affordable(limit_state, mapped=False) >= 0.4 * plan.target**-2:
        return require_defined(limit_state, monte_carlo(limit_state, plan))
    margin = Margin(limit_state, first.flipped)
    best = around_design_points(margin, points, replace(plan, monitor=plan.monitor.part(0, 0.6)))
    if best.sought_cov > ACCEPTED_COV:
        other = subset(margin, replace(plan, effort=1.5 * plan.effort, monitor=plan.monitor.part(0.6, 1)))
        # Either can miss a region, which makes its estimate and its COV too low. So a clearly higher one wins.
        lower, higher = sorted((best, other), key=lambda each: each.sought)
        best = (
            higher
            if higher.stages[-1].low > lower.stages[-1].high
            else min(best, other, key=lambda each: each.sought_cov)
        )
    best = first if first.sought_cov < best.sought_cov or best.sought == 0 else best
    return require_defined(limit_state, best)


def check_form(limit_state: LimitState, points: DesignPoints, plan: Plan) -> Check:
    """AnalysisError if neither FORM nor simulation has an answer."""
    form = points.beta
    if points.nearest.status is Status.CERTAIN and form is not None:
        return Check("certain", form, True, form, None)
    estimate = simulate(limit_state, points, replace(plan, samples=None))
    if estimate.beta is None or (estimate.sought_cov > _USELESS_COV and form is None):
        if form is not None and ndtr(form if estimate.flipped else -form) <= estimate.stages[-1].high:
            return Check("unchecked", form, True, form, estimate)
        event = "safe" if estimate.flipped else "failure"
        raise AnalysisError(
            f"No {event} region was found, by FORM or by simulation. Its probability is below "
            f"{probability(estimate.stages[-1].high)} at 95 % confidence, and there may be none. Check the sign of g: "
            "failure is g <= 0."
        )
    if form is None:
        return Check("replaced", estimate.beta, False, None, estimate, points.nearest.status)
    if (verdict := _verdict(form, estimate)) != "confirmed":
        return Check(verdict, estimate.beta, False, form, estimate)
    within_scatter = estimate.sought_cov <= ACCEPTED_COV and relative_gap(form, estimate) <= 3.5 * estimate.sought_cov
    exact = points.may_be_exact and within_scatter
    return Check("confirmed", form if exact else estimate.beta, exact, form, estimate)


def relative_gap(beta: float, estimate: Estimate) -> float:
    """How far the probability of an index is from a simulated one, on the side of the rarer event."""
    return abs(float(ndtr(beta if estimate.flipped else -beta)) / estimate.sought - 1) if estimate.sought else math.inf
