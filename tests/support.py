"""What several test files need."""

import tomllib
from pathlib import Path

import pytest

from shiprel_core import load_project, project_from_data, run_analysis
from shiprel_core.resources import examples

ROOT = Path(__file__).resolve().parent.parent


def example(word):
    return next(each.path for each in examples() if word in each.path.name)


def example_data(word, index=0):
    return tomllib.loads(example(word).read_text(encoding="utf-8"))["analysis"][index]


def trial(*parts):
    return ROOT.joinpath("tests", "trials", *parts)


def mr_tanker(**changes):
    """The data of our own MR tanker, with some of its keys changed. None takes one out."""
    data = tomllib.loads(trial("ships", "mr-tanker.shiprel").read_text(encoding="utf-8"))["ship"][0] | changes
    return {key: value for key, value in data.items() if value is not None}


def of_ship(ship, *analyses, **rest):
    """A project of format 2 with one ship. Each analysis is named after its kind unless it has a name."""
    named = [{"name": each["kind"]} | each for each in analyses]
    return project_from_data({"format": 2, "ship": [ship], "analysis": named, **rest})


def solve_ship(ship, **analysis):
    return run_analysis(of_ship(ship, analysis).analyses[0]).to_json()


def checked(data):
    return project_from_data({"format": 1, "analysis": [data]}).analyses[0]


def solve(data):
    return run_analysis(checked(data)).to_json()


def solve_file(path, index=0):
    return run_analysis(load_project(path).analyses[index]).to_json()


def by_name(modes):
    return {mode["name"]: mode for mode in modes}


def printed(text):
    """Equal to a number as it is printed: within half a unit of its last digit."""
    mantissa, _, exponent = text.partition("e")
    return pytest.approx(float(text), abs=0.5 * 10.0 ** (int(exponent or 0) - len(mantissa.partition(".")[2])), rel=0)


def outside(*parts):
    """A reference file that may not be distributed with the project."""
    path = ROOT.parent.joinpath("shared", *parts)
    if not path.exists():
        pytest.skip(f"{parts[-1]} is not distributed with the project and is not beside the checkout")
    return path
