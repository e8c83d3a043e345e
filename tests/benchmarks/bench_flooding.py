"""Flotation with heel: one equilibrium on a mesh, all cases of the MR tanker, and a ship of 400 tanks."""

import time
import tomllib
from itertools import pairwise

import numpy as np

from shiprel_core import project_from_data, run_analysis
from shiprel_core.resources import resource

from .measure import peak_megabytes, seconds, show


def flooding(ship, **keys):
    data = {"format": 2, "ship": [ship], "analysis": [{"kind": "flooding", "name": "Flooding", **keys}]}
    return project_from_data(data).analyses[0]


def many_tanks(holds):
    """A tanker with ten tanks in each hold: five across in the double bottom, and five above."""
    tanks = [
        {"name": f"{hold} {row} {tier}", "aft": aft, "fore": fore, "port": port, "starboard": starboard}
        | {"bottom": bottom, "top": top, "fill": 0.8 if tier and 0 < row < 4 else 0}
        for hold, (aft, fore) in enumerate(pairwise(np.linspace(24, 216, holds + 1).tolist()))
        for row, (port, starboard) in enumerate(pairwise((-20, -17, -6, 6, 17, 20)))
        for tier, (bottom, top) in enumerate(pairwise((0, 2.5, 21)))
    ]
    sizes = {"length": 240, "breadth": 40, "depth": 21, "draught": 14, "block_coefficient": 0.92}
    weights = [{"name": "Lightship", "aft": 0, "fore": 240, "mass": 18_000, "vcg": 11}]
    return flooding({"name": "Many", **sizes, "tanks": tanks, "loading": [{"name": "Laden", "weights": weights}]})


def timed_cases(inputs):
    start = time.process_time()
    count = sum(map(len, run_analysis(inputs).cases.values()))
    return count, time.process_time() - start


def tanker_conditions():
    """The example's conditions. A weight without a height is put at half the depth."""
    ship = tomllib.loads(resource("examples", "14-mr-tanker.shiprel").read_text(encoding="utf-8"))["ship"][0]
    for condition in ship["loading"]:
        condition["weights"] = [{"vcg": ship["depth"] / 2} | each for each in condition["weights"]]
    return [flooding(ship, loading=each["name"]) for each in ship["loading"]]


def main():
    conditions = tanker_conditions()
    counts, times = zip(*map(timed_cases, conditions), strict=True)
    show(f"The MR tanker with heel: {sum(counts)} cases in {len(counts)} conditions", sum(times), "s", at_most=2)
    show("The same, unchanged", seconds(lambda: list(map(run_analysis, conditions)), 3), "s")
    for holds in (10, 20, 40):
        count, spent = timed_cases(many_tanks(holds))
        show(f"{10 * holds} tanks: {count} cases in {spent:.1f} s, so each in", 1000 * spent / count, "ms")
    code = f"from {__name__} import *; run_analysis(many_tanks(40))"
    show("Memory with 400 tanks", peak_megabytes(code), "MB", at_most=500)
