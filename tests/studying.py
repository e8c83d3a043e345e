"""What the tests of studies share: a bar whose β has a closed form, and ways to run a study."""

import json
import math

from support import example

from shiprel_core import project_from_data, run_analysis
from shiprel_core.cli import main

BAR = {
    "kind": "limit_state",
    "name": "Bar",
    "g": "A * R - S",
    "methods": ["form"],
    "variables": {
        "A": 1.0,
        "R": {"distribution": "normal", "mean": 300, "std": 30},
        "S": {"distribution": "normal", "mean": 200, "std": 40},
    },
}


def bar_beta(area, load=200):
    return (300 * area - load) / math.hypot(30 * area, 40)


def studied(*designs, **study):
    own = {"analysis": designs[0]["name"]} if study["kind"] != "compare" else {}
    return project_from_data(
        {"format": 1, "analysis": list(designs), "study": [{"name": "Study", **own, **study}]}
    ).studies[0]


def outcome(*designs, **study):
    return run_analysis(studied(*designs, **study)).to_json()


def span(key, start, stop, **keys):
    return {"input": key, "start": start, "stop": stop, **keys}


def sweep_rows(capsys, name, *arguments):
    assert main(["sweep", str(example(name)), "--json", *arguments]) == 0
    return json.loads(capsys.readouterr().out)["rows"]
