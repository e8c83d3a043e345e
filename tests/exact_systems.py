"""Seeded event systems whose Pf is known exactly, with nothing taken from ShipRel.

Each has one shared variable, which is integrated by quadrature. Given that, the members are independent, and their
distribution functions come from scipy.stats. A bundle follows Daniels' (1945) condition for collapse.
"""

import math
from dataclasses import dataclass

import numpy as np
from scipy import optimize, special, stats

KINDS = ("series", "parallel", "k of n", "bundle")
STRENGTHS = ("normal", "lognormal", "weibull", "gumbel_min", "gamma")
LOADS = ("normal", "lognormal", "gumbel", "weibull", "gamma")
NODES = np.linspace(-8.2, 8.2, 821)
WEIGHTS = stats.norm.pdf(NODES) * (NODES[1] - NODES[0])


@dataclass(frozen=True)
class Exact:
    title: str
    data: dict
    pf: float


def unit_variable(family, cov):
    """With a mean of 1."""
    if family == "normal":
        return stats.norm(1, cov)
    if family == "lognormal":
        return stats.lognorm(math.sqrt(math.log1p(cov**2)), scale=1 / math.sqrt(1 + cov**2))
    if family == "gamma":
        return stats.gamma(cov**-2, scale=cov**2)
    if family == "weibull":
        shape = optimize.brentq(lambda k: special.gamma(1 + 2 / k) / special.gamma(1 + 1 / k) ** 2 - 1 - cov**2, 1, 200)
        return stats.weibull_min(shape, scale=1 / special.gamma(1 + 1 / shape))
    scale = cov * math.sqrt(6) / math.pi
    if family == "gumbel":
        return stats.gumbel_r(1 - np.euler_gamma * scale, scale)
    return stats.gumbel_l(1 + np.euler_gamma * scale, scale)


def at_nodes(variable):
    return np.where(NODES < 0, variable.ppf(stats.norm.cdf(NODES)), variable.isf(stats.norm.sf(NODES)))


def at_least(needed, chances):
    """That so many of some independent members fail. `chances` has a row for each."""
    counts = np.zeros((needed + 1, chances.shape[1]))
    counts[0] = 1
    for chance in chances:
        more = counts[:-1] * chance
        counts[:-1] *= 1 - chance
        counts[1:] += more
    return counts[-1]


def bundle_collapse(below):
    """That for every k at least k of n like wires are weaker than the k-th stress, where `below[k - 1]` is F there.

    Daniels' recursion sums this with alternating signs, which costs 40 wires all their digits. This sums the same
    multinomial terms, band of strength by band, and they are all positive.
    """
    size = len(below)
    ways = np.zeros((size + 1, below.shape[1]))
    ways[0] = 1
    for needed, band in enumerate(np.diff(below, axis=0, prepend=0).clip(0), 1):
        following, term = ways.copy(), np.ones_like(band)
        for count in range(1, size - needed + 2):
            term = term * band / count
            following[count:] += ways[:-count] * term
        following[:needed] = 0
        ways = following
    return ways[size] * float(math.factorial(size))


def exact_system(seed, most_members=40, most_regions=300):
    """The system of this number. Its load is scaled to a Pf that is drawn from 1e-2 to 1e-9."""
    random = np.random.default_rng([12, seed])
    while (found := _attempt(KINDS[seed % 4], random, most_members, most_regions)) is None:
        pass
    return found


def _attempt(kind, random, most_members, most_regions):
    size = round(2 * ((most_regions if kind == "series" else most_members) / 2) ** random.random() ** 0.7)
    needed = {"series": 1, "k of n": int(random.integers(1, size)) + 1}.get(kind, size)
    # The members share their load, or they share their strength and each has a load of its own.
    own_loads = kind != "bundle" and random.random() < 0.35
    families = str(random.choice(STRENGTHS)), str(random.choice(LOADS))
    covs = round(random.uniform(0.05, 0.25), 3), round(0.03 * 13 ** random.random(), 3)
    strength, load = map(unit_variable, families, covs)
    means = np.ones(size) if kind == "bundle" or random.random() < 0.3 else random.uniform(0.9, 1.1, size).round(3)
    shared = at_nodes(strength if own_loads else load)

    def pf(scale):
        if kind == "bundle":
            below = strength.cdf(scale * shared * size / np.arange(size, 0, -1)[:, None])
            return bundle_collapse(below) @ WEIGHTS
        if own_loads:
            return at_least(needed, load.sf(shared / (scale * means[:, None]))) @ WEIGHTS
        return at_least(needed, strength.cdf(scale * shared / means[:, None])) @ WEIGHTS

    target = -random.uniform(2, 9)
    with np.errstate(over="ignore"):
        if pf(0.05) > 10**target or pf(3) < 10**target:
            return None
        scale = round(optimize.brentq(lambda s: math.log10(pf(s) + 1e-300) - target, 0.05, 3, rtol=1e-3), 4)
        exact = float(pf(scale))

    def variable(role, mean):
        return {"distribution": families[role], "mean": float(mean * 100 * (scale if role else 1)), "cov": covs[role]}

    names = [f"M{i}" for i in range(size)]
    if own_loads:
        margins = [f"R - S{i}" for i in range(size)]
        variables = {"R": variable(0, 1)} | {f"S{i}": variable(1, mean) for i, mean in enumerate(means)}
    else:
        margins = [f"R{i} - {'k * ' if kind == 'bundle' else ''}S" for i in range(size)]
        variables = {"S": variable(1, 1)} | {f"R{i}": variable(0, mean) for i, mean in enumerate(means)}
    logic = {"series": {}, "parallel": {"parallel": True}, "k of n": {"min_failures": needed}}.get(kind)
    if logic is None:
        logic = {"redundant": names, "max_lost": size - 1}
        variables["k"] = [size / left for left in range(size, 0, -1)]
    title = (
        f"{f'{needed} of {size}' if kind == 'k of n' else f'{kind} of {size}'}, {families[0]} {covs[0]} against "
        f"{'their own' if own_loads else 'one'} {families[1]} {covs[1]}"
    )
    modes = [{"name": name, "g": g} for name, g in zip(names, margins, strict=True)]
    return Exact(title, {"kind": "event_system", "name": title, "modes": modes, "variables": variables, **logic}, exact)


KINKS = ("second region", "gate", "bolts", "defects", "gate after a loss")


def kinked_system(seed, most_variables=40):
    """The system of this number whose modes have a kink or a jump, behind which lies a second way to fail.

    That way is an event of further standard normal variables, so its probability has a closed form.
    """
    random, kind = np.random.default_rng([13, seed]), KINKS[seed % len(KINKS)]
    mean, rare = round(random.uniform(230, 300)), 10 ** -random.uniform(4, 7.5)
    size = int(random.integers(3, 1 + (most_variables if kind == "second region" else min(10, most_variables))))
    members = int(random.integers(2, 7))
    needed = int(random.integers(1, members + 1))
    strength, loads = unit_variable("lognormal", 0.08), 100 * at_nodes(unit_variable("gumbel", 0.1))
    hidden, names = [f"U{i}" for i in range(size)], [f"M{i}" for i in range(members)]
    logic, constants = {"min_failures": needed}, {}

    def fails(factor):
        return strength.cdf(factor * loads / mean)

    def enough(chance):
        return at_least(needed, np.array([chance] * members)) @ WEIGHTS

    limit = round(float(stats.norm.isf(rare ** (1 / size))), 3)  # that every hidden variable passes
    all_pass, least = stats.norm.sf(limit) ** size, f"min({', '.join(hidden)})"
    if kind == "second region":
        limit, scale = round(float(stats.norm.isf(rare)) * math.sqrt(size), 3), 10 ** int(random.integers(0, 3))
        margin, second = f"min(R# - S, {scale} * ({limit} - {' - '.join(hidden)}))", stats.norm.sf(limit / size**0.5)
        pf = second + (1 - second) * enough(fails(1))
    elif kind == "gate":
        margin = f"R# - S * where({least} > {limit}, 3, 1)"
        pf = all_pass * enough(fails(3)) + (1 - all_pass) * enough(fails(1))
    elif kind == "bolts":
        margin = f"min(R# - S, 10 * ({limit} - {least}))"
        pf = all_pass + (1 - all_pass) * enough(fails(1))
    elif kind == "defects":
        limit, hidden = round(float(stats.norm.isf(rare ** (1 / needed))), 3), [f"U{i}" for i in range(members)]
        margin = f"R# * where(U# > {limit}, 0.3, 1) - S"
        pf = enough(stats.norm.sf(limit) * fails(1 / 0.3) + stats.norm.cdf(limit) * fails(1))
    else:  # a fuse, and members that feel the gate only once it is lost
        margin, constants, needed = f"R# - S * where({least} > {limit}, k, 1)", {"k": [1, 3]}, 1
        pf = 0.1 * all_pass * enough(fails(3)) + (1 - 0.1 * all_pass) * enough(fails(1))
        logic = {"redundant": ["Fuse"]}

    variables = {"S": {"distribution": "gumbel", "mean": 100, "cov": 0.1}, **constants}
    variables |= {f"R{i}": {"distribution": "lognormal", "mean": mean, "cov": 0.08} for i in range(members)}
    variables |= {name: {"distribution": "normal", "mean": 0, "std": 1} for name in hidden}
    modes = [{"name": name, "g": margin.replace("#", str(i))} for i, name in enumerate(names)]
    modes += [{"name": "Fuse", "pf": 0.1}] if constants else []
    title = f"{kind} in {len(hidden)} variables, {needed} of {members}"
    data = {"kind": "event_system", "name": title, "modes": modes, "variables": variables, **logic}
    return Exact(title, data, float(pf))
