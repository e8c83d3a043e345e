"""What each method found, in one form, and which finding is the answer."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from scipy.special import ndtr, ndtri

from shiprel_core.analyses.limit_state.inputs import METHODS
from shiprel_core.errors import Notice
from shiprel_core.formatting import count, finite, fixed, number, probability
from shiprel_core.reliability.check import ACCEPTED_COV, AGREEMENT, Check, relative_gap
from shiprel_core.reliability.design_points import DesignPoints
from shiprel_core.reliability.form import Status
from shiprel_core.reliability.second_moments import SecondMoments
from shiprel_core.reliability.simulation.estimate import Estimate
from shiprel_core.reliability.sorm import FORMULAS, second_order

_TRUSTED_COV = 0.1


@dataclass(frozen=True)
class Finding:
    """`variants` are further indices of the same method, by title. `extras` are further keys of its JSON."""

    title: str
    beta: float | None
    note: str = ""
    estimate: Estimate | None = None
    variants: Mapping[str, float | None] = field(default_factory=dict)
    extras: Mapping[str, Any] = field(default_factory=dict)

    @property
    def pf(self) -> float | None:
        return self.estimate.pf if self.estimate else pf_of(self.beta)

    def to_json(self) -> dict[str, Any]:
        return {"pf": self.pf, "beta": finite(self.beta), **self.extras}


def pf_of(beta: float | None) -> float | None:
    return None if beta is None else float(ndtr(-beta))


def shown_pf(beta: float | None) -> str:
    return probability(pf_of(beta), None if beta is None else pf_of(-beta))


def bound_text(estimate: Estimate) -> str:
    high = estimate.stages[-1].high
    if high == 1:
        return "no usable sample"
    return f"Pf > 1 − {number(high)}" if estimate.flipped else f"Pf < {number(high)}"


def fosm_finding(moments: SecondMoments) -> Finding:
    note = f"g has mean {number(moments.mean)} and std {number(moments.std)}"
    if moments.safety_factor is not None:
        note += f"; safety factor {fixed(moments.safety_factor)} at the means"
    title = "Cornell" if moments.linear else "Cornell, simulated"
    extras = {"cornell_beta": moments.cornell, "safety_factor": moments.safety_factor}
    return Finding("FOSM", moments.beta, note, None, {title: moments.cornell}, extras)


def form_finding(points: DesignPoints) -> Finding:
    nearest, several = points.nearest, len(points.points) > 1
    extras = {
        "converged": nearest.status is Status.CONVERGED,
        "design_point": nearest.design_point,
        "alpha": nearest.alpha,
        "design_points": [
            {"beta": each.beta, "design_point": each.solution.design_point, "alpha": each.solution.alpha}
            for each in points.points
        ],
        "pf_all_points": points.pf,
    }
    variants = {f"FORM, all {len(points.points)} design points": points.beta} if several else {}
    note = "the nearest design point" if several else nearest.status.message
    return Finding("FORM", nearest.beta, note, None, variants, extras)


def sorm_finding(points: DesignPoints) -> Finding:
    """Over several design points, each is corrected for its curvature and they overlap as in FORM."""
    betas: dict[str, float | None] = dict.fromkeys(FORMULAS)
    if points.points and points.beta is not None:
        each = [second_order(point.beta, point.curvatures) for point in points.points]
        first_order = sum(float(ndtr(-abs(point.beta))) for point in points.points)
        for name in FORMULAS:
            if first_order > 0 and all(found[name] for found in each):
                beyond = sum(found[name] or 0 for found in each) / first_order * float(ndtr(-abs(points.beta)))
                betas[name] = -float(ndtri(beyond)) * math.copysign(1, points.beta) if beyond < 1 else None
    best = next((name for name in reversed(FORMULAS) if betas[name] is not None), None)
    note = "the surface curves too much for these formulas" if points.points else "it needs a design point"
    variants = {f"SORM, {name.capitalize()}": betas[name] for name in FORMULAS if name != best}
    extras = {name: pf_of(beta) for name, beta in betas.items()}
    if best is None:
        return Finding("SORM", None, note, extras=extras)
    return Finding(f"SORM, {best.capitalize()}", betas[best], "", None, variants, extras)


def simulation_finding(estimate: Estimate) -> Finding:
    extras = {"cov": finite(estimate.cov), "samples": estimate.samples, "interval": list(estimate.interval)}
    seen = "every sample failed" if estimate.flipped else "no failure seen"
    note = f"{seen}: {bound_text(estimate)}" if estimate.pf is None else ""
    return Finding(METHODS[estimate.method], estimate.beta, note, estimate, {}, extras | {"seed": estimate.seed})


def choose(
    findings: Mapping[str, Finding], points: DesignPoints, check: Check | None
) -> tuple[str, float | None] | None:
    """The key of the best founded finding, and its beta, which is None where there is only a bound."""
    simulations = sorted(
        ((key, each.estimate) for key, each in findings.items() if each.estimate),
        key=lambda pair: (pair[1].sought_cov, pair[1].stages[-1].high),
    )
    if check is not None:
        return ("form" if check.by_form else next(k for k, each in simulations if each is check.estimate)), check.beta
    analytic = [
        (key, points.beta if key == "form" else findings[key].beta) for key in ("sorm", "form") if key in findings
    ]
    analytic = analytic or [(key, findings[key].beta) for key in findings.keys() & {"fosm"}]
    best = next(((key, beta) for key, beta in analytic if beta is not None), None)
    if not simulations:
        return best
    key, estimate = simulations[0]
    low, high = estimate.interval
    if best and estimate.sought_cov > _TRUSTED_COV and low <= float(ndtr(-best[1])) <= high:
        return best
    return (key, estimate.beta) if estimate.stages[-1].high < 1 or estimate.beta is not None else best


def comparison_warnings(
    findings: Mapping[str, Finding], key: str, points: DesignPoints, checked: bool
) -> Iterator[Notice]:
    """Where the methods leave the answer in doubt, or disagree with it. `checked` says that `auto` has spoken."""
    answer = findings[key].estimate
    if not checked and answer is None:
        advice = "It can be far wrong if g is curved or fails in several ways; the method auto checks it."
        yield Notice(f"The result of {findings[key].title} is not confirmed by a simulation. {advice}", ("methods",))
    if not checked and answer is not None and answer.method in ("directional", "subset"):
        lower = points.pf is not None and answer.pf is not None and answer.pf < 0.5 * points.pf
        gap = f", and FORM finds a higher Pf of {shown_pf(points.beta)}" * lower
        yield Notice(
            f"{findings[key].title} alone can miss a way to fail{gap}. The method auto guards against that.",
            ("methods",),
        )
    if not checked and "form" in findings and points.beta is None:
        yield Notice(f"FORM has no answer: {points.nearest.status.message}.", ("methods",))
    for name, each in findings.items():
        if each.estimate and each.estimate.undefined_share:
            message = "g is not a number in a very small part of the space, which is counted on the rarer side."
            yield Notice(message, ("g",))
        if each.estimate and each.pf is None and not (checked and name == key):
            samples = count(each.estimate.samples)
            yield Notice(f"{each.title}, {samples} samples: {each.note} at 95 % confidence.", ("samples",))
        beta = points.beta if name == "form" else each.beta
        if answer and answer.sought and beta is not None and not (checked and name == "form") and name != "fosm":
            scatter = math.hypot(answer.sought_cov, each.estimate.sought_cov if each.estimate else 0)
            if relative_gap(beta, answer) > max(AGREEMENT, 3.5 * scatter):
                given = f"{each.title} gives Pf = {shown_pf(beta)}"
                yield Notice(
                    f"{given}, but the better founded {findings[key].title.lower()} gives {shown_pf(answer.beta)}."
                )
    if answer and ACCEPTED_COV < answer.sought_cov < math.inf:
        low, high = map(probability, answer.interval)
        message = f"The simulation reached a COV of only {100 * answer.sought_cov:.1f} %: Pf lies from {low} to {high}"
        yield Notice(f"{message} at 95 % confidence. Tick a simulation and give it more samples.", ("samples",))
