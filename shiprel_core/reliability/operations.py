"""Everything that a formula can do, with the partial derivatives of each operation."""

import operator
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy import special

from shiprel_core.arrays import Batched


@dataclass(frozen=True)
class Operation:
    """`partials` has a function for each argument; it receives the result and then the arguments."""

    apply: Callable[..., Batched]
    partials: tuple[Callable[..., Batched], ...]


def _zero(*_: Batched) -> float:
    return 0.0


def _one(*_: Batched) -> float:
    return 1.0


def _comparison(compare: Callable[[Batched, Batched], Batched]) -> Operation:
    # An undefined operand gives an undefined result, where numpy would answer "false".
    def apply(a: Batched, b: Batched) -> Batched:
        undefined = np.isnan(a) | np.isnan(b)
        return np.where(undefined, np.nan, compare(a, b)) if undefined.any() else np.asarray(compare(a, b), dtype=float)

    return Operation(apply, (_zero, _zero))


def _where(condition: Batched, yes: Batched, no: Batched) -> Batched:
    chosen, undefined = np.where(condition != 0, yes, no), np.isnan(condition)
    return np.where(undefined, np.nan, chosen) if undefined.any() else np.asarray(chosen, dtype=float)


def _gamma_density(a: Batched, x: Batched) -> Batched:
    return np.exp(special.xlogy(a - 1, x) - x)


def _trisect(cosine: Batched) -> Batched:
    """Return the cosine of a third of the angle, which is the greatest root c of 4 c^3 - 3 c = cosine."""
    return np.cos(np.arccos(np.clip(cosine, -1, 1)) / 3)


def _unknown(*_: Batched) -> float:
    return np.nan


_GAMMA = Operation(special.gamma, (lambda r, a: r * special.digamma(a),))

# Operands are always numpy values, whose operators give NaN or infinity where Python's would raise.
OPERATIONS: dict[str, Operation] = {
    "+": Operation(operator.add, (_one, _one)),
    "-": Operation(operator.sub, (_one, lambda r, a, b: -1.0)),
    "*": Operation(operator.mul, (lambda r, a, b: b, lambda r, a, b: a)),
    "/": Operation(operator.truediv, (lambda r, a, b: 1 / b, lambda r, a, b: -r / b)),
    "**": Operation(operator.pow, (lambda r, a, b: b * a ** (b - 1), lambda r, a, b: r * np.log(a))),
    "negative": Operation(operator.neg, (lambda r, a: -1.0,)),
    "<": _comparison(np.less),
    "<=": _comparison(np.less_equal),
    ">": _comparison(np.greater),
    ">=": _comparison(np.greater_equal),
    "==": _comparison(np.equal),
    "!=": _comparison(np.not_equal),
    "sqrt": Operation(np.sqrt, (lambda r, a: 0.5 / r,)),
    "exp": Operation(np.exp, (lambda r, a: r,)),
    "log": Operation(np.log, (lambda r, a: 1 / a,)),
    "log10": Operation(np.log10, (lambda r, a: 1 / (a * np.log(10)),)),
    "sin": Operation(np.sin, (lambda r, a: np.cos(a),)),
    "cos": Operation(np.cos, (lambda r, a: -np.sin(a),)),
    "tan": Operation(np.tan, (lambda r, a: 1 + r * r,)),
    "abs": Operation(np.abs, (lambda r, a: np.sign(a),)),
    "min": Operation(np.minimum, (lambda r, a, b: 1.0 * (a <= b), lambda r, a, b: 1.0 * (a > b))),
    "max": Operation(np.maximum, (lambda r, a, b: 1.0 * (a >= b), lambda r, a, b: 1.0 * (a < b))),
    "where": Operation(_where, (_zero, lambda r, c, a, b: 1.0 * (c != 0), lambda r, c, a, b: 1.0 * (c == 0))),
    "atan": Operation(np.arctan, (lambda r, a: 1 / (1 + a * a),)),
    "tanh": Operation(np.tanh, (lambda r, a: np.cosh(a) ** -2,)),
    "Phi": Operation(special.ndtr, (lambda r, a: np.exp(-a * a / 2) / np.sqrt(2 * np.pi),)),
    "erf": Operation(special.erf, (lambda r, a: 2 * np.exp(-a * a) / np.sqrt(np.pi),)),
    "gamma": _GAMMA,
    "floor": Operation(np.floor, (_zero,)),
    "ceil": Operation(np.ceil, (_zero,)),
    "trisect": Operation(_trisect, (lambda r, a: 1 / (12 * r * r - 3),)),
    "Gamma": _GAMMA,
    "Gamma_upper": Operation(
        lambda a, x: special.gamma(a) * special.gammaincc(a, x), (_unknown, lambda r, a, x: -_gamma_density(a, x))
    ),
    "Gamma_lower": Operation(
        lambda a, x: special.gamma(a) * special.gammainc(a, x), (_unknown, lambda r, a, x: _gamma_density(a, x))
    ),
}

# No variable may have the name of one of these.
RESERVED_FUNCTIONS = ("sqrt", "exp", "log", "log10", "sin", "cos", "tan", "abs", "min", "max", "where")
# The functions open to a formula in a project file. The further ones are functions only before a bracket.
USER_FUNCTIONS = (*RESERVED_FUNCTIONS, "atan", "tanh", "Phi", "erf", "gamma", "floor")
# ShipRel's own rule formulas may use these as well.
RULE_FUNCTIONS = (*USER_FUNCTIONS, "ceil", "trisect", "Gamma", "Gamma_upper", "Gamma_lower")
# The operations that pick one of their arguments and ignore the others.
SELECTING = ("min", "max", "where")
