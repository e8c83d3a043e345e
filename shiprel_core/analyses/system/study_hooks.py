"""What studies need of the verdict on a system, whose target is for each mode."""

from collections.abc import Callable, Mapping
from typing import Any

from shiprel_core.analyses.base import Result
from shiprel_core.analyses.system.result import SystemResult

# Of β. The smooth margins of a panel or a pillar leave FORM far nearer than this to their simulation.
NEAR_THE_TARGET = 0.25


def least_beta(result: SystemResult) -> float:
    """Return the β of the weakest mode, as the verdict takes it."""
    return min(result.solution.deciding_betas(result.inputs.target_beta).values())


def margins(result: SystemResult) -> tuple[float, None]:
    """Return the β that is held against the target. A system has no rule usage."""
    return least_beta(result), None


def settled(result: SystemResult, stated: Mapping[str, Any], whole: Callable[[], Result]) -> Result:
    """Return the result with the check of independent modes, if it has any that their simulation could overrule."""
    inputs, modes = result.inputs, result.solution.modes
    is_unchecked = inputs.dependence == "independent" and inputs.simulation == "off" and stated["direct_samples"]
    return whole() if is_unchecked and modes.solutions.batches and not modes.planes_are_exact else result


def settled_if_near(result: SystemResult, stated: Mapping[str, Any], whole: Callable[[], Result]) -> Result:
    """Return the same, for margins that are known to be smooth."""
    is_near = abs(least_beta(result) - result.inputs.target_beta) < NEAR_THE_TARGET
    return settled(result, stated, whole) if is_near else result
