"""The rare-event simulation of systems: its speed at real size, and its accuracy on systems with exact answers."""

import math
import os
import statistics
import sys
import time
from pathlib import Path

import numpy as np

from shiprel_core import run_analysis
from shiprel_core.analyses.base import load_kind
from shiprel_core.monitor import Monitor

from .bench_events import barents_sea, checked, timed
from .measure import peak_megabytes, seconds, show

sys.path.insert(0, str(Path(__file__).parents[1]))

from exact_systems import WEIGHTS, at_nodes, bundle_collapse, exact_system, kinked_system, unit_variable
from wide_decks import wide_deck

CASES, KINKED_CASES = 300, 100
WIRES, LOAD = 6, 111.0  # the mean load that gives the bundle a Pf of 1e-6
QUANTILE = 2.49  # a stated error over the standard deviation that it was made from


def cov_of(system):
    return system.pf_error / QUANTILE / system.pf


def until_provisional(data):
    """The seconds until the provisional result has its headlines."""
    analysis, times = checked(data), []

    def preview(result):
        result.prepare()
        result.headlines()
        times.append(time.perf_counter() - start)

    for _ in range(6):
        start = time.perf_counter()
        load_kind(analysis.kind).run(analysis, Monitor(preview=preview))
    return statistics.median(times[1:])


def panels():
    show("Barents Sea panel: provisional", 1000 * until_provisional(barents_sea()), "ms", at_most=100)
    show("  final, with its entropies and direct simulation", timed(barents_sea(), 9), "s", at_most=0.5)
    times = {count: timed(wide_deck(count)) for count in (10, 20, 40)}
    show("40 unlike redundant longitudinals, final", times[40], "s", at_most=5)
    show("  the COV of its Pf", 100 * cov_of(run_analysis(checked(wide_deck(40))).system), "%", at_most=3)
    code = f"from {__name__} import *; run_analysis(checked(wide_deck(40))).to_json()"
    show("  its peak memory", peak_megabytes(code), "MB", at_most=500)
    show("  the power of their number by which time grows from 10", math.log(times[40] / times[10], 4), "", at_most=2)
    show("  and from 20", math.log2(times[40] / times[20]), "", at_most=2)
    show("  provisional", until_provisional(wide_deck(40)), "s")
    like = wide_deck(40)
    like["members"] = [like["members"][i % 2] | {"name": each["name"]} for i, each in enumerate(like["members"])]
    for title, data in (("  each removed, the strengths and ductile members", wide_deck(40)), ("  if alike", like)):
        reserves, start = run_analysis(checked(data)).reserves, time.perf_counter()
        reserves.work_out()
        show(title, time.perf_counter() - start, "s", at_most=5)
    strong = wide_deck(40, deck_modulus=40)
    system = run_analysis(checked(strong)).system
    show(f"  in a hull so strong that Pf is {system.pf:.1e}", timed(strong), "s", at_most=5)
    show("  the COV of that Pf", 100 * cov_of(system), "%", at_most=3)
    by_s35 = wide_deck(40, deck_modulus=14) | {"rules": "ur_s35"}
    result = run_analysis(checked(by_s35))
    show(f"  by UR S35, with all {len(result.model.intact)} modes", timed(by_s35), "s", at_most=5)
    show("  the COV of that Pf", 100 * cov_of(result.system), "%", at_most=3)
    show("  provisional", until_provisional(by_s35), "s")


def bundle(seed):
    wires = [f"R{i}" for i in range(WIRES)]
    variables = {name: {"distribution": "weibull", "mean": 100, "cov": 0.25} for name in wires}
    variables |= {"S": {"distribution": "gumbel", "mean": LOAD, "cov": 0.2}, "m": list(range(WIRES, 0, -1))}
    modes = [{"name": name, "g": f"{name} - S / m"} for name in wires]
    logic = {"redundant": wires, "max_lost": WIRES - 1, "seed": seed}
    return {"kind": "event_system", "name": "Bundle", "modes": modes, "variables": variables, **logic}


def subset_by_openturns(per_step):
    """Its Pf and COV. The margin is Daniels' strength of the bundle less the load, as a symbolic formula."""
    import openturns as ot

    wires = [f"r{i}" for i in range(WIRES)]
    # A wire's rank is how many are at least as strong as it is.
    strength = ", ".join(f"{own} * ({' + '.join(f'({other} >= {own})' for other in wires)})" for own in wires)
    margin = ot.SymbolicFunction([*wires, "s"], [f"(max({strength}) - s) / 100"])
    wire, load = ot.WeibullMinMuSigma(100, 25, 0), ot.GumbelMuSigma(LOAD, 0.2 * LOAD)
    inputs = ot.RandomVector(ot.JointDistribution([wire.getDistribution()] * WIRES + [load.getDistribution()]))
    sampling = ot.SubsetSampling(ot.ThresholdEvent(ot.CompositeRandomVector(margin, inputs), ot.Less(), 0.0))
    sampling.setBlockSize(1000)
    sampling.setMaximumOuterSampling(per_step // 1000)
    sampling.run()
    return sampling.getResult().getProbabilityEstimate(), sampling.getResult().getCoefficientOfVariation()


def against_openturns():
    loads = LOAD * at_nodes(unit_variable("gumbel", 0.2))
    exact = (
        bundle_collapse(unit_variable("weibull", 0.25).cdf(loads / 100 / np.arange(WIRES, 0, -1)[:, None])) @ WEIGHTS
    )
    ours = timed(bundle(1), 5)
    found = [run_analysis(checked(bundle(seed) | {"direct_samples": 0})).system.pf for seed in range(20)]
    cov = float(np.sqrt(np.mean((np.array(found) / exact - 1) ** 2)))
    show(f"A bundle of {WIRES} wires with a Pf of {exact:.2e}, with entropies", ours, "s")
    show("  its root mean square error over 20 seeds", 100 * cov, "%")
    try:
        import openturns as ot
    except ImportError:
        print("  OpenTURNS is not installed")
        return
    ot.TBB.SetThreadsNumber(os.cpu_count())
    ot.RandomGenerator.SetSeed(1)
    runs = []
    theirs = seconds(lambda: runs.append(subset_by_openturns(100_000)), 1)
    their_pf, their_cov = np.mean(runs, axis=0)
    show(f"  OpenTURNS {ot.__version__} subset sampling, 100 000 a step, Pf {their_pf:.2e}", theirs, "s")
    show("  its own estimate of its COV", 100 * their_cov, "%")
    show("  ShipRel against it, scaled to the same COV", theirs / ours * (their_cov / cov) ** 2, "times", at_least=10)


def accuracy(generate, cases, title):
    ratios, held, unwarned, times = [], [], 0, []
    for seed in range(cases):
        exact, start = generate(seed), time.perf_counter()
        result = run_analysis(checked(exact.data))
        times.append(time.perf_counter() - start)
        low, high = result.solution.interval
        ratios.append(result.system.pf / exact.pf)
        held.append(low <= exact.pf <= high)
        warned = any("limit of work" in text or "None of" in text for text in result.warnings)
        if not 0.5 < ratios[-1] < 2 and not warned:
            unwarned += 1
    errors = np.abs(np.array(ratios) - 1)
    show(f"{cases} {title}: within 10 %", 100 * np.mean(errors <= 0.1), "%", at_least=99)
    show("  off by a factor of 2 with no warning", unwarned, "", at_most=0)
    show("  whose 95 % interval holds the truth", 100 * np.mean(held), "%", at_least=90)
    show("  the greatest error", 100 * errors.max(), "%")
    show("  the median time", statistics.median(times), "s")
    show("  the longest", max(times), "s")


def main():
    panels()
    against_openturns()
    accuracy(exact_system, CASES, "systems with exact answers")
    accuracy(kinked_system, KINKED_CASES, "systems with kinks and jumps")
