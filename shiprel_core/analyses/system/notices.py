"""What a system's result warns of."""

from collections.abc import Iterator

from shiprel_core.analyses.common.target import beside
from shiprel_core.analyses.system.checks import check_warnings
from shiprel_core.analyses.system.direct_simulation import direct_warnings
from shiprel_core.analyses.system.solution import ACCEPTED_ERROR, Solution
from shiprel_core.errors import Notice, Shortfall
from shiprel_core.formatting import count, listed, probability
from shiprel_core.schema.analysis import SystemAnalysis


def system_warnings(inputs: SystemAnalysis, solution: Solution) -> Iterator[Notice]:
    """First how far the result can be trusted, and then which modes are weak."""
    system = solution.system
    low, high = map(probability, solution.interval)
    if system.remainder > 0.01 * system.pf:
        yield Notice(
            f"The cut-off leaves out states with a probability of {probability(system.remainder)}, so Pf lies from "
            f"{low} to {high}. Lower the cut-off.",
            ("cutoff",),
        )
    if (fatal := solution.contradicting_mode) is not None:
        yield Notice(
            f"Do not rely on this Pf. The simulation gives {probability(system.pf)}, but {fatal.name} alone ends "
            f"the system and has a probability of {probability(fatal.pf)}. Either the simulation has missed a way to "
            "fail, or that figure is too high. Solve the mode as a limit state to tell which."
        )
    elif solution.method == "bounds":
        yield Notice(
            f"The logic is too entangled to solve exactly. Pf lies from {low} to {high}; where one number is given, "
            "it is the upper bound. RED, ROB and the importance of the modes are not known."
        )
    elif system.pf == 0 < system.pf_error:
        yield Notice(
            f"None of {count(system.points)} simulated structures can fail. Pf is below {high} at 95 % "
            "confidence: either the modes exclude each other, or it is too small to find."
        )
    elif system.pf_error > ACCEPTED_ERROR * system.pf:
        yield Notice(
            f"The simulation reached its limit of work before its accuracy, which leaves Pf uncertain. Its scatter "
            f"suggests {low} to {high}. That is a rough guide and no confidence interval: Pf may lie far outside it."
        )
    if inputs.cutoff and system.redundant and solution.method in ("simulation", "planes"):
        yield Notice(
            "The cut-off is not used: it is for independent modes. With correlated ones, no loss is left out for being "
            "unlikely.",
            ("cutoff",),
        )
    if solution.direct is not None:
        yield from direct_warnings(solution.direct, system)
    if inputs.dependence == "independent":
        yield from check_warnings(solution.checks, system.pf)

    modes = sorted(system.first.modes, key=lambda mode: mode.beta)
    if failing := [mode.name for mode in modes if mode.beta < 0]:
        yield Notice(f"More likely to fail than to hold, with no member lost: {listed(failing, 4)}.")
    betas = solution.deciding_betas(inputs.target_beta)
    if short := sorted((name for name in betas if betas[name] < inputs.target_beta), key=betas.__getitem__):
        how_many = "1 mode is" if len(short) == 1 else f"{len(short)} modes are"
        lowest = f"The lowest is {short[0]}, at {beside(betas[short[0]], inputs.target_beta)}."
        yield Shortfall(f"{how_many} below the target β of {inputs.target_beta:g}. {lowest}", ("target_beta",))
