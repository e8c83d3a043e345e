"""The method auto on 300 generated limit states whose Pf is known."""

import statistics
import time

from shiprel_core import AnalysisError, project_from_data, run_analysis

from ..known_limit_states import known_limit_state
from .measure import show

CASES = 300


def main():
    errors, times, held, misled = [], [], 0, 0
    for seed in range(CASES):
        known = known_limit_state(seed)
        analysis = project_from_data({"format": 1, "analysis": [known.data]}).analyses[0]
        start = time.perf_counter()
        try:
            result = run_analysis(analysis)
        except AnalysisError as error:  # it counts as a miss
            print(f"  {known.data['name']}, {known.family}: {error}")
            continue
        times.append(time.perf_counter() - start)
        ratio, (low, high) = result.to_json()["pf"] / known.pf, result.check.estimate.interval
        errors.append(abs(ratio - 1))
        held += low <= known.pf <= high
        misled += not 0.5 < ratio < 2 and not any("COV of only" in text for text in result.warnings)
    show(f"Of {CASES} cases, within 10 %", 100 * sum(error <= 0.1 for error in errors) / CASES, "%", at_least=99)
    show("Off by a factor of 2 with no warning", misled, "cases", at_most=0)
    show("95 % intervals that hold the truth", 100 * held / CASES, "%", at_least=90)
    show("Worst error", 100 * max(errors), "%")
    show("Median time", statistics.median(times), "s")
    show("Longest time", max(times), "s")
