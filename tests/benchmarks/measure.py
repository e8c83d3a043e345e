"""Timing and printing for the benchmarks."""

import statistics
import subprocess
import sys
import time

import psutil


def seconds(work, repeats=9):
    """The median, after one run to warm up."""
    work()
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def peak_megabytes(code):
    """The greatest resident memory of a fresh Python that runs the code, sampled every 2 ms."""
    process, peak = psutil.Popen([sys.executable, "-c", code], stdout=subprocess.DEVNULL), 0
    while process.poll() is None:
        try:
            peak = max(peak, process.memory_info().rss)
        except psutil.NoSuchProcess:
            break
        time.sleep(0.002)
    if process.wait():
        raise RuntimeError("The measured code failed.")
    return peak / 1e6


def show(what, value, unit, *, at_most=None, at_least=None):
    goal = ""
    if at_most is not None:
        goal = f"goal: at most {at_most:g}, {'met' if value <= at_most else 'MISSED'}"
    if at_least is not None:
        goal = f"goal: at least {at_least:g}, {'met' if value >= at_least else 'MISSED'}"
    print(f"  {what:<66}{value:>10.4g} {unit:<10}{goal}", flush=True)
