import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from shiprel_core.reliability.formula import MAX_LENGTH, FormulaError, parse
from shiprel_core.reliability.program import Program


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("1 + 2 * 3", 7),
        ("2 - 3 - 4", -5),
        ("24 / 4 / 2", 3),
        ("-2^2", -4),
        ("2 ** 3 ** 2", 512),
        ("2^-1 * 4", 2),
        ("2 * -3 + 1", -5),
        ("1 + 2^3", 9),
        ("−1.5e1 + .5", -14.5),
        ("min(3, 1, 2) + max(1, 5, 2, 4)", 6),
        ("where(1 + 1 <= 2, 10, 20)", 10),
        ("(1 < 2) + (1 > 2) + (1 == 1) + (1 != 1) + (2 >= 2)", 3),
        ("sqrt(9) + abs(-1) + log(exp(2)) + log10(1000)", 9),
        ("4 * atan(1) + tanh(log(2))", math.pi + 0.6),
        ("Phi(1) - erf(1 / sqrt(2)) / 2", 0.5),
        ("gamma(5) + gamma(0.5)^2", 24 + math.pi),
        ("floor(2.7) + floor(-0.2)", 1),
        ("sin(pi / 2) + cos(0) + tan(pi / 4)", 3),
    ],
)
def test_arithmetic(text, value):
    assert Program(parse(text), (), {}).value(()) == pytest.approx(value)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("__import__('os')", "is not a function"),
        ("R.real", "no meaning"),
        ("R[0]", "no meaning"),
        ("R if S else 1", "expected an operator"),
        ("sqr(R)", 'Did you mean "sqrt"'),
        ("ceil(R)", "is not a function"),
        ("min(R)", "two or more"),
        ("where(R, 1)", "takes 3 arguments"),
        ("(R - S", 'ends where "\\)"'),
        ("", "ends where"),
        ("1,5 * R", "decimals with a point"),
        ("1 < R < 2", "chained"),
        ("1e999", "too large"),
        ("(" * 200 + "1" + ")" * 200, "nested"),
        ("-" * 5000 + "1", "nested"),
        ("1" + "+1" * MAX_LENGTH, "characters at most"),
    ],
    ids=lambda value: value[:20],
)
def test_anything_else_is_refused(text, message):
    with pytest.raises(FormulaError, match=message):
        parse(text)


def test_a_typo_has_a_place_and_a_suggestion():
    with pytest.raises(FormulaError, match='Did you mean "yield"') as error:
        parse("A * yeild - F").require(["A", "yield", "F"])
    assert (error.value.start, error.value.end) == (4, 9)


def test_a_long_sum_is_no_nesting():
    names = [f"x{i}" for i in range(3000)]
    assert Program(parse(" + ".join(names)), names, {}).value([1.0] * 3000) == 3000


def test_gradient_is_exact():
    program = Program(parse("x^3 * sin(y) / exp(x * y) + y^x - max(x, y)"), ("x", "y"), {})
    x, y = 1.3, 0.4
    fade = math.exp(-x * y)
    by_x = (3 * x**2 - y * x**3) * math.sin(y) * fade + y**x * math.log(y) - 1
    by_y = x**3 * (math.cos(y) - x * math.sin(y)) * fade + x * y ** (x - 1)
    assert program.value_and_gradient([x, y])[1] == pytest.approx([by_x, by_y])


def test_a_branch_that_is_not_taken_may_be_undefined():
    with np.errstate(all="ignore"):
        value, gradient = Program(parse("where(x > 0, sqrt(x), 2 * x)"), ("x",), {}).value_and_gradient([-1.0])
    assert (value, gradient) == (-2, [2])


@given(st.lists(st.sampled_from([*"()+-*/^,<=. 12ex", "min", "where", "pi", "**"]), max_size=12).map("".join))
def test_any_text_is_parsed_or_refused(text):
    try:
        formula = parse(text)
    except FormulaError as error:
        assert 0 <= error.start <= len(text)
    else:
        assert np.shape(Program(formula, (), dict.fromkeys(formula.names, 2.0)).value(())) == ()


@pytest.mark.parametrize("function", ["atan", "tanh", "Phi", "erf", "gamma", "floor"])
def test_a_further_function_has_its_slope_and_leaves_its_name_free(function):
    program, x = Program(parse(f"{function} * {function}({function})"), [function], {}), np.array([0.3, 1.7])
    difference = (program.value([x + 1e-6]) - program.value([x - 1e-6])) / 2e-6
    assert program.value_and_gradient([x])[1][0] == pytest.approx(difference, rel=1e-6)
