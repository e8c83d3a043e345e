"""Seeded limit states with many failure regions, kinks and jumps, whose Pf is known by quadrature.

In each, the other variables are independent given one shared variable. The exact values use scipy.stats alone.
The constant c is tuned to a Pf drawn evenly on a logarithmic scale from 1e-2 to 1e-9.
"""

import math
from typing import NamedTuple

import numpy as np
from scipy import optimize, special, stats

U = np.linspace(-9.5, 9.5, 1901)
WEIGHTS = stats.norm.pdf(U) * (U[1] - U[0])


class Known(NamedTuple):
    family: str
    data: dict
    pf: float


class Variable(NamedTuple):
    data: dict
    exact: object

    @property
    def nodes(self):
        return np.where(U < 0, self.exact.ppf(special.ndtr(U)), self.exact.isf(special.ndtr(-U)))


def variable(family, centre, spread):
    """About `centre`, with a COV of roughly `spread`."""
    scale = centre * spread
    parameters, exact = {
        "normal": lambda: ({"location": centre, "scale": scale}, stats.norm(centre, scale)),
        "lognormal": lambda: ({"log_mean": math.log(centre), "log_std": spread}, stats.lognorm(spread, scale=centre)),
        "gumbel": lambda: ({"location": centre, "scale": 0.8 * scale}, stats.gumbel_r(centre, 0.8 * scale)),
        "weibull": lambda: ({"scale": centre, "shape": 1.2 / spread}, stats.weibull_min(1.2 / spread, scale=centre)),
    }[family]()
    return Variable({"distribution": family, **parameters}, exact)


def strengths(random, count):
    family, spread = str(random.choice(["normal", "lognormal", "weibull"])), random.uniform(0.04, 0.12)
    unlike = random.choice([0, 0.05])
    return [variable(family, 100 * (1 + unlike * random.uniform(-1, 1)), spread) for _ in range(count)]


def loads(random, count):
    family, spread = str(random.choice(["normal", "lognormal", "gumbel", "weibull"])), random.uniform(0.08, 0.3)
    unlike = random.choice([0, 0.1])
    return [variable(family, 100 * (1 + unlike * random.uniform(-1, 1)), spread) for _ in range(count)]


def named(letter, variables):
    return {f"{letter}{index}": each.data for index, each in enumerate(variables)}


def how_many(random, most):
    """From 2 to `most`; one case in five has the most."""
    return most if random.random() < 0.2 else round(2 * (most / 2) ** random.random())


def any_of(chances):
    with np.errstate(divide="ignore"):
        return -np.expm1(np.log1p(-np.minimum(chances, 1)).sum(axis=0))


def greatest_load(random, most):
    (r,), s = strengths(random, 1), loads(random, how_many(random, most))
    nodes = r.nodes
    g = f"c * R - max({', '.join(named('S', s))})"
    return g, {"R": r.data, **named("S", s)}, lambda c: any_of([each.exact.sf(c * nodes) for each in s])


def degrading(random, most):
    (r,), s = strengths(random, 1), loads(random, how_many(random, most))
    nodes, left = r.nodes, np.linspace(1, random.uniform(0.7, 1), len(s)).round(5)
    g = f"min({', '.join(f'c * R * {k} - S{i}' for i, k in enumerate(left))})"
    return (
        g,
        {"R": r.data, **named("S", s)},
        lambda c: any_of([each.exact.sf(c * k * nodes) for each, k in zip(s, left, strict=True)]),
    )


def series(random, most):
    """Each margin has a unit of its own, which misleads a search that follows g."""
    r, (s,) = strengths(random, how_many(random, most)), loads(random, 1)
    nodes = s.nodes
    g = f"min({', '.join(f'{10.0 ** random.integers(-2, 4)} * (c * R{i} - S)' for i in range(len(r)))})"
    return g, {"S": s.data, **named("R", r)}, lambda c: any_of([each.exact.cdf(nodes / c) for each in r])


def parallel(random, most):
    r, (s,) = strengths(random, how_many(random, min(most, 40))), loads(random, 1)
    nodes = s.nodes
    g = f"c * max({', '.join(named('R', r))}) - S"
    return g, {"S": s.data, **named("R", r)}, lambda c: np.prod([each.exact.cdf(nodes / c) for each in r], axis=0)


def parallel_groups(random, most):
    size, groups = int(random.integers(2, 5)), how_many(random, max(2, most // 6))
    r, (s,) = strengths(random, size * groups), loads(random, 1)
    nodes, names = s.nodes, np.reshape(list(named("R", r)), (groups, size))
    strongest = [f"max({', '.join(own)})" for own in names]

    def given(c):
        return any_of(np.reshape([each.exact.cdf(nodes / c) for each in r], (groups, size, -1)).prod(axis=1))

    return f"c * min({', '.join(strongest)}) - S", {"S": s.data, **named("R", r)}, given


def k_of_n(random, most):
    """g counts the failed members, so it has steps and no slope."""
    count = how_many(random, min(most, 40))
    (r,), (s,), k = strengths(random, 1), loads(random, 1), int(random.integers(1, min(count, 6) + 1))
    nodes = s.nodes
    g = f"{k - 0.5} - ({' + '.join(f'(c * R{i} < S)' for i in range(count))})"
    return g, {"S": s.data, **named("R", [r] * count)}, lambda c: stats.binom.sf(k - 1, count, r.exact.cdf(nodes / c))


def either_sign(random, most):
    (r,), count = strengths(random, 1), how_many(random, most // 2)
    nodes, means = r.nodes, random.choice([0, 10]) * random.uniform(-1, 1, (count, 1))
    moments = {f"M{i}": {"distribution": "normal", "mean": float(m), "std": 30} for i, m in enumerate(means[:, 0])}
    g = f"c * R - max({', '.join(f'abs({name})' for name in moments)})"
    return (
        g,
        {"R": r.data, **moments},
        lambda c: any_of(special.ndtr((means - c * nodes) / 30) + special.ndtr((-means - c * nodes) / 30)),
    )


def resultant(random, most):
    """The design points form a ring or a sphere."""
    (r,), count, mean = strengths(random, 1), how_many(random, min(most, 12)), float(random.choice([0, 3, 15]))
    nodes = r.nodes
    moments = {f"M{i}": {"distribution": "normal", "mean": 0 if i else mean, "std": 30} for i in range(count)}
    length = stats.ncx2(count, (mean / 30) ** 2) if mean else stats.chi2(count)
    g = f"c * R - sqrt({' + '.join(f'{name}^2' for name in moments)})"
    return g, {"R": r.data, **moments}, lambda c: length.sf((np.maximum(0, c * nodes) / 30) ** 2)


def jumps(random, most):
    """A rare flaw takes a part of a member's strength."""
    r, (s,) = strengths(random, how_many(random, max(2, most // 10))), loads(random, 1)
    nodes, left, rarity = s.nodes, round(random.uniform(0.3, 0.8), 3), round(random.uniform(2, 5), 3)
    flaws = {f"X{i}": {"distribution": "normal", "mean": 0, "std": 1} for i in range(len(r))}
    g = f"c * min({', '.join(f'where(X{i} > {rarity}, {left} * R{i}, R{i})' for i in range(len(r)))}) - S"
    flawed = special.ndtr(-rarity)
    return (
        g,
        {"S": s.data, **named("R", r), **flaws},
        lambda c: any_of([flawed * e.exact.cdf(nodes / c / left) + (1 - flawed) * e.exact.cdf(nodes / c) for e in r]),
    )


def weakest_and_greatest(random, most):
    """A region for each pair of a member and a load. The shared variable is the greatest load."""
    members = how_many(random, math.isqrt(most))
    r, (s,), count = strengths(random, members), loads(random, 1), how_many(random, most // members)
    nodes = s.exact.isf(-np.expm1(special.log_ndtr(U) / count))
    g = f"c * min({', '.join(named('R', r))}) - max({', '.join(named('S', [s] * count))})"
    return g, named("R", r) | named("S", [s] * count), lambda c: any_of([each.exact.cdf(nodes / c) for each in r])


FAMILIES = (
    *(greatest_load, degrading, series, parallel, parallel_groups),
    *(k_of_n, either_sign, resultant, jumps, weakest_and_greatest),
)


def known_limit_state(seed, most=300):
    """The families take turns. A case has at most `most` regions of failure, but for k of n."""
    random, family = np.random.default_rng([12, seed]), FAMILIES[seed % len(FAMILIES)]
    wanted = 10 ** random.uniform(-9, -2)
    g, variables, given = family(random, most)

    def pf(c):
        with np.errstate(all="ignore"):
            return float(given(c) @ WEIGHTS)

    c = round(optimize.brentq(lambda c: math.log(pf(c) / wanted + 1e-300), 0.3, 100, xtol=1e-3), 3)
    data = {"kind": "limit_state", "name": f"Case {seed}", "g": g, "variables": variables | {"c": c}, "seed": seed + 1}
    return Known(family.__name__.replace("_", " "), data, pf(c))
