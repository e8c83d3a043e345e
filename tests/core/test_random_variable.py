"""The three forms in which a variable can be entered."""

import math

import pytest

from shiprel_core import InputError
from shiprel_core.probability.families import FAMILIES
from shiprel_core.schema.checking import check
from shiprel_core.schema.random_variable import RandomVariable, restated


def moments(data):
    return check(RandomVariable, data).build().moments


@pytest.mark.parametrize(
    ("data", "expected"),
    [
        ({"distribution": "Lognormal", "nominal": 235, "bias": 1.1, "cov": 0.06}, (258.5, 15.51)),
        ({"distribution": "normal", "nominal": 14, "tolerance": 0.3}, (14, 0.1)),
        ({"distribution": "normal", "nominal": 14, "tolerance": 0.3, "sigmas": 2}, (14, 0.15)),
        ({"distribution": "uniform", "nominal": 14, "tolerance": 0.3}, (14, 0.6 / math.sqrt(12))),
        ({"distribution": "Fréchet", "mean": 8, "cov": 0.25, "location": 2}, (8, 2)),
        ({"distribution": "Generalized Pareto", "scale": 3, "shape": -0.5}, (2, math.sqrt(2))),
        ({"distribution": "exponential", "mean": 3}, (3, 3)),
        (
            {"distribution": "rayleigh", "mean": math.sqrt(math.pi / 2)},
            (math.sqrt(math.pi / 2), math.sqrt(2 - math.pi / 2)),
        ),
        ({"distribution": "truncated normal", "mean": 1, "std": 0.9, "lower": 0}, (1, 0.9)),
    ],
)
def test_forms(data, expected):
    assert moments(data) == pytest.approx(expected)


@pytest.mark.parametrize("form", ["moments", "nominal", "parameters"])
@pytest.mark.parametrize("family", FAMILIES)
def test_another_family_or_form_keeps_the_moments(family, form):
    other = restated({"distribution": "gumbel", "location": 40, "scale": 5, "unit": "kN"}, family, form)
    back = restated(other, "normal", "moments")
    assert moments(other) == pytest.approx((42.886078, 6.412749)) == moments(back)
    assert back["unit"] == "kN"


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ({"distribution": "normal"}, "Mean is missing"),
        ({"distribution": "normal", "mean": 1, "std": 0}, "Std must be above 0"),
        ({"distribution": "normal", "mean": 0, "cov": 0.1}, "give std instead"),
        ({"distribution": "normal", "mean": 1, "std": 1, "cov": 1}, "not both"),
        ({"distribution": "normal", "mean": 1, "std": 1, "lower": 0}, "Lower limit does not go"),
        ({"distribution": "gumbel", "location": 1}, "Scale is missing"),
        ({"distribution": "uniform", "lower": 2, "upper": 1}, "must be below the upper"),
        ({"distribution": "beta", "mean": 0.5, "std": 0.6, "lower": 0, "upper": 1}, r"must be below 0\.5"),
        ({"distribution": "beta", "mean": 0.5, "std": 0.1}, "needs a lower and an upper"),
        ({"distribution": "truncated_normal", "mean": 1, "std": 1.2, "lower": 0}, "so large a scatter"),
        ({"distribution": "piecewise_linear", "points": [[1, 1], [0, 1]]}, "rising x"),
        ({"distribution": "piecewise_linear", "points": [[0, 1], [1, -1]]}, "negative"),
        ({"distribution": "piecewise_linear", "mean": 1, "std": 1}, "Points is missing"),
        ({"distribution": "gev", "mean": 5, "std": 1}, "Shape is missing"),
        ({"distribution": "gev", "location": 5, "scale": 1, "shape": 0.5}, "shape: .* becomes infinite"),
        ({"distribution": "frechet", "scale": 1, "shape": 2}, "must be above 2"),
        ({"distribution": "weibull", "scale": 1, "shape": -1}, "Shape must be at least 0.05"),
        ({"distribution": "triangular", "lower": 0, "mode": 2, "upper": 1}, "must lie between the limits"),
        ({"distribution": "lognormal", "mean": 1, "std": 1, "location": 1}, "must be above the location"),
        ({"distribution": "lognormal", "mean": 1e300, "cov": 50}, "too large"),
    ],
)
def test_impossible_variables(data, message):
    with pytest.raises(InputError, match=message):
        check(RandomVariable, data)


@pytest.mark.parametrize(("family", "form"), [("beta", "nominal"), ("normal", "moments"), ("uniform", "nominal")])
def test_the_characteristic_value_survives_a_change_of_form(family, form):
    steel = {"distribution": "normal", "nominal": 235, "bias": 1.15, "tolerance": 30}
    other = check(RandomVariable, restated(steel, family, form))
    assert (other.characteristic_value, other.build().moments) == (235, pytest.approx((270.25, 10)))


@pytest.mark.parametrize("form", ["moments", "nominal"])
@pytest.mark.parametrize(
    "data",
    [
        {"distribution": "gev", "location": 140, "scale": 18, "shape": -0.15},
        {"distribution": "generalised_pareto", "location": 4, "scale": 2, "shape": 0.2},
        {"distribution": "lognormal", "log_mean": 1, "log_std": 0.5, "location": 7},
        {"distribution": "weibull", "scale": 20, "shape": 1.3, "location": 100},
        {"distribution": "triangular", "lower": 0, "mode": 1, "upper": 5},
    ],
    ids=lambda data: data["distribution"],
)
def test_a_third_parameter_survives_a_change_of_form(data, form):
    family = data["distribution"]
    back = restated(restated(data, family, form), family, "parameters")
    assert {key: back[key] for key in data} == pytest.approx(data)
