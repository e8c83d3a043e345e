"""Event systems of real size."""

import tomllib

import numpy as np

from shiprel_core import project_from_data, run_analysis
from shiprel_core.events.independent import IndependentSystem
from shiprel_core.events.levels import ModeTable
from shiprel_core.events.logic import Redundancy
from shiprel_core.resources import examples

from .measure import peak_megabytes, seconds, show


def checked(data):
    return project_from_data({"format": 1, "analysis": [data]}).analyses[0]


def timed(data, repeats=3):
    analysis = checked(data)
    return seconds(lambda: run_analysis(analysis), repeats)


def barents_sea():
    return tomllib.loads(examples()[0].path.read_text(encoding="utf-8"))["analysis"][0]


def wide_panel(dependence):
    """No two longitudinals are alike, so no two configurations are."""
    data = barents_sea()
    bulb, plate = data["members"][:2]
    members = [
        bulb | {"name": f"L{i // 2 + 1}", "corrosion_addition": 0, "deduction": (i / 40) ** 1.5}
        if i % 2
        else plate | {"name": f"P{i // 2 + 1}", "width": 780 + i}
        for i in range(41)
    ]
    return data | {"members": members, "max_lost": 3, "dependence": dependence}


def neighbours(count):
    modes = [{"name": f"m{i}", "pf": 0.001 + i * 1e-5} for i in range(count)]
    cuts = [[f"m{j}" for j in range(i, min(i + 3, count))] for i in range(0, count, 2)]
    return {"kind": "event_system", "name": "Neighbours", "modes": modes, "cut_sets": cuts}


def enumerated(pf):
    """The quickest plain numpy way that we know: all 2^n probabilities by doubling, then the three entropies."""
    p = np.ones(1)
    for each in pf:
        p = np.concatenate([p * (1 - each), p * each])
    information = -p * np.log2(p)
    failed = p[1:].sum()
    return information.sum(), 0.0, information[1:].sum() / failed + np.log2(failed)


def main():
    pf = np.linspace(0.001, 0.05, 24)
    names = tuple(f"m{i}" for i in range(24))
    table = ModeTable(names, names, ((),), np.ones((1, 24), dtype=bool), np.zeros((1, 24)), pf[None], 1 - pf[None])

    def engine():
        events = IndependentSystem(table, Redundancy()).events(0)
        return events.entropy.value, events.redundancy.value, events.robustness.value

    listing = seconds(lambda: enumerated(pf), 3)
    show(
        "24 modes in series: greatest difference from enumeration",
        np.abs(np.subtract(engine(), enumerated(pf))).max(),
        "bit",
    )
    show("  the engine against enumeration", listing / seconds(engine, 201), "times", at_least=1000)
    modes = [{"name": name, "pf": float(each)} for name, each in zip(names, pf, strict=True)]
    show(
        "  the whole run_analysis against it",
        listing / timed({"kind": "event_system", "name": "", "modes": modes}, 51),
        "times",
    )
    small, large = timed(neighbours(100), 9), timed(neighbours(1000), 9)
    show("1000 modes in 500 overlapping cut sets", large, "s", at_most=1)
    show("  over 100 modes in 50", large / small, "times")
    analysis = checked(neighbours(1000))
    show(
        "  with minimal sets, importance and JSON", seconds(lambda: run_analysis(analysis).to_json(), 3), "s", at_most=1
    )
    show("20 longitudinals, up to 3 lost: independent", timed(wide_panel("independent")), "s", at_most=2)
    show("  correlated, with its direct simulation", timed(wide_panel("correlated"), 1), "s", at_most=20)
    code = f"from {__name__} import *; run_analysis(checked(wide_panel('correlated'))).to_json()"
    show("  its peak memory", peak_megabytes(code), "MB", at_most=500)
