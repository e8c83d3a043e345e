"""From a limit state's inputs to its result."""

from collections.abc import Iterator
from dataclasses import replace

from shiprel_core.analyses.common.target import beside
from shiprel_core.analyses.limit_state import findings as found
from shiprel_core.analyses.limit_state.findings import Finding
from shiprel_core.analyses.limit_state.inputs import METHODS, LimitStateInputs
from shiprel_core.analyses.limit_state.result import LimitStateResult, Target
from shiprel_core.errors import AnalysisError, Notice, Shortfall
from shiprel_core.formatting import fixed, listed
from shiprel_core.monitor import Monitor
from shiprel_core.reliability.check import around_design_points, check_form, pilot, require_defined
from shiprel_core.reliability.design_points import MOST_POINTS, DesignPoints, find_design_points
from shiprel_core.reliability.form import Status
from shiprel_core.reliability.limit_state import LimitState
from shiprel_core.reliability.margin import Margin
from shiprel_core.reliability.second_moments import second_moments
from shiprel_core.reliability.sensitivity import constant_for_beta
from shiprel_core.reliability.simulation.blocks import Plan
from shiprel_core.reliability.simulation.crude import latin_hypercube, monte_carlo
from shiprel_core.reliability.simulation.directional import directional
from shiprel_core.reliability.simulation.estimate import Estimate
from shiprel_core.reliability.simulation.subset import subset
from shiprel_core.reliability.undefined import explain_undefined, may_be_undefined, require_finite
from shiprel_core.schema.variables import correlation_warnings

SIMULATIONS = ("monte_carlo", "latin_hypercube", "importance_sampling", "directional", "subset")
_TARGET_ATTEMPTS, _TARGET_TOLERANCE = 5, 0.03


def run(inputs: LimitStateInputs, monitor: Monitor) -> LimitStateResult:
    monitor.tick(0)
    state, plan = inputs.limit_state(), Plan(inputs.samples, inputs.seed, monitor=monitor)
    require_finite(state)
    points = find_design_points(state)
    if points.nearest.status is Status.CERTAIN:
        certain = check_form(state, points, plan)
        findings: dict[str, Finding] = {
            key: Finding(METHODS[key], None, "not needed") for key in inputs.methods if key != "auto"
        }
        findings["form"] = found.form_finding(points)
        target = _target(inputs, state, plan)
        notices = [Notice(certain.text, ("g",)), *_target_warnings(target)]
        return LimitStateResult(inputs, tuple(notices), state, points, findings, "form", certain.beta, certain, target)
    if not state.names:
        raise AnalysisError(f"g is not a number: {explain_undefined(state, ())}.")
    if may_be_undefined(state) or points.nearest.status is Status.UNDEFINED:
        pilot(state, plan)

    findings = _analytic(inputs, state, points)
    wanted = [method for method in SIMULATIONS if method in inputs.methods]
    stages = len(wanted) + ("auto" in inputs.methods) * (1 + bool(inputs.solve_for))
    if monitor.preview and stages and "form" in findings and points.beta is not None:
        monitor.preview(LimitStateResult(inputs, (), state, points, dict(findings), "form", points.beta))
    plans = [replace(plan, monitor=monitor.part(i / stages, (i + 1) / stages)) for i in range(stages)]
    for method in wanted:
        findings[method] = found.simulation_finding(_simulate(method, state, points, plans.pop(0)))
    check = None
    try:
        if "auto" in inputs.methods:
            check = check_form(state, points, plans.pop(0))
            if check.estimate is not None:
                key = "auto" if check.estimate.method in findings else check.estimate.method
                findings[key] = found.simulation_finding(check.estimate)
        answer = found.choose(findings, points, check)
        if answer is None:
            reasons = " ".join(f"{each.title}: {each.note or 'no value'}." for each in findings.values())
            raise AnalysisError(f"No method has an answer. {reasons} Try the method auto.")
    except AnalysisError as error:
        methods = {key: each.to_json() for key, each in findings.items()}
        raise AnalysisError(str(error), {"beta": None, "method": None, "methods": methods}) from None

    target = _target(inputs, state, plans.pop() if plans else plan)
    notices = [
        *([Notice(check.text, ("methods",))] if check and check.outcome != "confirmed" else []),
        *found.comparison_warnings(findings, answer[0], points, check is not None),
        *_model_warnings(inputs, state, points, answer[1], target),
    ]
    return LimitStateResult(inputs, tuple(dict.fromkeys(notices)), state, points, findings, *answer, check, target)


def _analytic(inputs: LimitStateInputs, state: LimitState, points: DesignPoints) -> dict[str, Finding]:
    findings = {}
    if "fosm" in inputs.methods:
        findings["fosm"] = found.fosm_finding(second_moments(state, inputs.seed))
    if {"auto", "form", "sorm"}.intersection(inputs.methods):
        findings["form"] = found.form_finding(points)
    if "sorm" in inputs.methods:
        findings["sorm"] = found.sorm_finding(points)
    return findings


def _simulate(method: str, state: LimitState, points: DesignPoints, plan: Plan) -> Estimate:
    if method in ("monte_carlo", "latin_hypercube"):
        return require_defined(state, (monte_carlo if method == "monte_carlo" else latin_hypercube)(state, plan))
    margin = Margin(state, pilot(state, plan).flipped)
    if method == "importance_sampling":
        return require_defined(state, around_design_points(margin, points, plan))
    return require_defined(state, (directional if method == "directional" else subset)(margin, plan))


def _target(inputs: LimitStateInputs, state: LimitState, plan: Plan) -> Target | None:
    """With `auto`, the beta asked of FORM is shifted until the simulation finds the target."""
    name, beta = inputs.solve_for, inputs.target_beta
    if name is None or beta is None:
        return None
    by_form = value = constant_for_beta(state, name, beta)
    best, asked, before = Target(name, beta, by_form, by_form, None), beta, None
    for attempt in range(_TARGET_ATTEMPTS if "auto" in inputs.methods else 0):
        if value is None:
            break
        changed = state.changed({name: value})
        own = replace(plan, monitor=plan.monitor.part(attempt / _TARGET_ATTEMPTS, (attempt + 1) / _TARGET_ATTEMPTS))
        reached = check_form(changed, find_design_points(changed), own).beta
        if best.beta_checked is None or abs(reached - beta) < abs(best.beta_checked - beta):
            best = Target(name, beta, by_form, value, reached)
        if abs(reached - beta) < _TARGET_TOLERANCE / 2:
            break
        slope = 1.0 if before is None else min(max((reached - before[1]) / (asked - before[0]), 0.2), 5.0)
        before, asked = (asked, reached), asked + (beta - reached) / slope
        value = constant_for_beta(state, name, asked)
    return best


def _model_warnings(
    inputs: LimitStateInputs, state: LimitState, points: DesignPoints, beta: float | None, target: Target | None
) -> Iterator[Notice]:
    if len(points.points) > 1:
        count = str(len(points.points))
        if len(points.points) == MOST_POINTS:
            count = f"at least {MOST_POINTS}"
            if "auto" not in inputs.methods and {"form", "sorm"}.intersection(inputs.methods):
                yield Notice(f"FORM and SORM count only {MOST_POINTS} design points, so their Pf may be far too low.")
        yield Notice(f"g has {count} design points. The importance and partial factors are those of the nearest alone.")
    if beta is not None and beta < 0:
        yield Notice("Failure is more likely than not. Check the sign of g: failure is g <= 0.", ("g",))
    if beta is not None and inputs.target_beta is not None and beta < inputs.target_beta:
        yield Shortfall(
            f"β is {beside(beta, inputs.target_beta)}, below the target of {inputs.target_beta:g}.", ("target_beta",)
        )
    yield from _target_warnings(target)
    yield from correlation_warnings(inputs.variables, inputs.correlations)
    if unused := [name for name in inputs.variables if name not in state.formula.names]:
        yield Notice(f"Not in the formula: {listed(unused)}.", ("variables", unused[0]))


def _target_warnings(target: Target | None) -> Iterator[Notice]:
    if target is not None and target.value is None:
        yield Notice(f"No value of {target.name} was found at which FORM gives β = {target.beta:g}.", ("solve_for",))
    elif target and target.beta_checked is not None and abs(target.beta_checked - target.beta) > _TARGET_TOLERANCE:
        best = f"The best value of {target.name} that was found gives β = {fixed(target.beta_checked)}"
        yield Notice(f"{best}, not the target of {target.beta:g}.", ("solve_for",))
