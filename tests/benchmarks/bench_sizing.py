"""The sizing of the MR tanker's whole section."""

import time

from .bench_members import mr_tanker
from .measure import peak_megabytes, show


def sized(**targets):
    from shiprel_core import Sizing, run_analysis

    start = time.perf_counter()
    result = run_analysis(Sizing(ship=mr_tanker(), **targets))
    assert result.met
    return result, time.perf_counter() - start


def main():
    result, seconds = sized()
    show("MR tanker: the rules and a beta of 3", seconds, "s", at_most=60)
    show("  its weight over the present one", result.sized.mass / result.present.mass, "times")
    show(
        "A beta of 4.5, and 3.9 with any one panel lost",
        sized(target_beta=4.5, target_beta_damaged=3.9)[1],
        "s",
        at_most=60,
    )
    show(
        "Peak memory",
        peak_megabytes(f"from {__name__} import sized; sized(target_beta_damaged=3.5)"),
        "MB",
        at_most=500,
    )
