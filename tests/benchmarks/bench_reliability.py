"""FORM and Monte Carlo on the damaged hull, beside OpenTURNS in the same run."""

import json
import os
import time
import tomllib
from pathlib import Path

import numpy as np

from shiprel_core import load_project, monte_carlo, project_from_data, run_analysis, solve_form
from shiprel_core.resources import resource

from .measure import peak_megabytes, seconds, show

CASE = resource("examples", "06-damaged-hull-formula.shiprel")
STRENGTHS = np.linspace(6500, 9500, 1000)
SAMPLES = 10_000_000


def main():
    analysis = load_project(CASE).analyses[0]
    one = seconds(lambda: solve_form(analysis), 501)
    many = seconds(lambda: solve_form(analysis, {"Mu": STRENGTHS}), 51)
    rate = SAMPLES / seconds(lambda: monte_carlo(analysis, SAMPLES), 5)
    random = np.random.default_rng(1)
    raw = SAMPLES / seconds(lambda: [random.standard_normal(50_000) for _ in range(SAMPLES // 50_000)], 5)
    show("One FORM", 1000 * one, "ms")
    show("1000 FORM", 1000 * many, "ms")
    show("Crude Monte Carlo", rate / 1e6, "M/s")
    show("Its random numbers, over numpy's raw normal rate on one core", 7 * rate / raw, "times")
    code = f"import shiprel_core as s; s.monte_carlo(s.load_project({str(CASE)!r}).analyses[0], 10**8)"
    show("Peak memory of 1e8 samples", peak_megabytes(code), "MB", at_most=300)
    data = tomllib.loads(CASE.read_text(encoding="utf-8"))["analysis"][0]
    whole = _checked({key: data[key] for key in ("kind", "name", "g", "variables")} | {"methods": ["form"]})
    show(
        "run_analysis with FORM: many starts, sensitivities, JSON",
        1000 * seconds(lambda: run_analysis(whole).to_json()),
        "ms",
    )
    try:
        peer = _Peer(analysis)
    except ImportError:
        print("  OpenTURNS is not installed, so there is no comparison.")
    else:
        show("Difference of the two betas", abs(peer.form(8246) - solve_form(analysis).beta), "")
        show("One FORM, against OpenTURNS", seconds(lambda: peer.form(8246), 101) / one, "times", at_least=3)
        theirs = seconds(lambda: [peer.form(each) for each in STRENGTHS], 1)
        show("1000 FORM, against OpenTURNS", theirs / many, "times", at_least=200)
        show("Monte Carlo, against OpenTURNS", rate / SAMPLES * seconds(peer.monte_carlo, 3), "times", at_least=3)
        show("One FORM, against its bare optimiser", seconds(peer.bare_optimiser(), 501) / one, "times")
    _problems()


def _checked(data):
    return project_from_data({"format": 1, "analysis": [data]}).analyses[0]


def _problems():
    path = Path(__file__).parents[3] / "shared" / "data" / "reliability_benchmarks.json"
    if not path.exists():
        print("  The TNO benchmark problems are not beside the checkout.")
        return
    errors, covs, times = [], [], []
    for problem in json.loads(path.read_text()):
        start = time.perf_counter()
        result = run_analysis(
            _checked({"kind": "limit_state"} | {key: problem[key] for key in ("name", "g", "variables")})
        ).to_json()
        times.append(time.perf_counter() - start)
        errors.append(abs(result["pf"] / problem["pf"] - 1))
        covs.append(min(entry.get("cov", 1) for entry in result["methods"].values()))
    show(f"{len(times)} TNO problems by auto: worst error", 100 * max(errors), "%", at_most=10)
    show("  worst COV", 100 * max(covs), "%", at_most=3)
    show("  longest time", max(times), "s", at_most=2)


class _Peer:
    """OpenTURNS at its best: a symbolic g scaled to order 1, Abdo-Rackwitz, every core, and its quickest block size."""

    def __init__(self, analysis):
        import openturns as ot

        ot.TBB.SetThreadsNumber(os.cpu_count())
        self.ot = ot
        random = {name: each for name, each in analysis.variables.items() if name != "Mu"}
        families = {
            "normal": ot.Normal,
            "lognormal": lambda mean, std: ot.LogNormalMuSigma(mean, std).getDistribution(),
            "gumbel": lambda mean, std: ot.GumbelMuSigma(mean, std).getDistribution(),
            "exponential": lambda mean, _: ot.Exponential(1 / mean),
        }
        self.joint = ot.JointDistribution(
            [families[each.distribution](*each.build().moments) for each in random.values()]
        )
        self.names, self.g = list(random), analysis.g
        self.events = {each: self._event(each) for each in (8246, *STRENGTHS)}

    def _event(self, strength):
        ot = self.ot
        g = ot.SymbolicFunction(self.names, [f"({self.g.replace('Mu', str(strength))}) / 8246"])
        return ot.ThresholdEvent(ot.CompositeRandomVector(g, ot.RandomVector(self.joint)), ot.LessOrEqual(), 0.0)

    def form(self, strength):
        solver = self.ot.AbdoRackwitz()
        solver.setStartingPoint(self.joint.getMean())
        algorithm = self.ot.FORM(solver, self.events[strength])
        algorithm.run()
        result = algorithm.getResult()
        result.getPhysicalSpaceDesignPoint(), result.getImportanceFactors(), result.getEventProbability()
        return result.getHasoferReliabilityIndex()

    def bare_optimiser(self):
        ot = self.ot
        g = ot.SymbolicFunction(self.names, [f"({self.g.replace('Mu', '8246')}) / 8246"])
        problem = ot.NearestPointProblem(
            ot.ComposedFunction(g, self.joint.getInverseIsoProbabilisticTransformation()), 0.0
        )

        def run():
            solver = ot.AbdoRackwitz(problem)
            solver.setStartingPoint([0.0] * self.joint.getDimension())
            solver.run()

        return run

    def monte_carlo(self):
        ot = self.ot
        algorithm = ot.ProbabilitySimulationAlgorithm(self.events[8246], ot.MonteCarloExperiment())
        algorithm.setBlockSize(1000)
        algorithm.setMaximumOuterSampling(SAMPLES // 1000)
        algorithm.setMaximumCoefficientOfVariation(0.0)
        algorithm.run()
