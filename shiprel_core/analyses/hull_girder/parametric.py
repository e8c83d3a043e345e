"""The parametric study of Bužančić Primorac (2016): each damaged case with one quantity at the ends of its interval."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from shiprel_core.analyses.hull_girder.case_sum import SummedCase
from shiprel_core.analyses.hull_girder.cases import Case
from shiprel_core.analyses.hull_girder.inputs import HullGirder
from shiprel_core.analyses.hull_girder.parametric_settings import Parametric
from shiprel_core.arrays import Array
from shiprel_core.formatting import finite
from shiprel_core.probability.distributions import Distribution
from shiprel_core.reliability.form import form
from shiprel_core.reliability.formula import parse
from shiprel_core.reliability.limit_state import LimitState
from shiprel_core.schema.variables import Correlation

CONSTANT_SPREAD = 0.1  # the share by which a quantity with no scatter is varied
_CONFIDENCE = 1.96  # standard errors on each side of a 95 % interval
_MARGIN = "chi_u * (1 - loss_factor * m_red) * m_u - ((k_us + k_us_shift) * m_sw + k_uw * psi * chi_w * chi_nl * m_w)"


@dataclass(frozen=True)
class Variation:
    """The index of a case by FORM with the mean of one quantity at each end of its interval. NaN is no answer."""

    quantity: str
    means: tuple[float, float]
    betas: tuple[float, float]


@dataclass(frozen=True)
class VariedCase:
    """A damaged case with its variations. `beta` is its own index, found in the same way as theirs."""

    case: Case
    beta: float
    variations: tuple[Variation, ...]

    def rows(self) -> Iterator[dict[str, Any]]:
        """Yield its entries in the JSON."""
        scenario = self.case.scenario
        names = {"condition": self.case.condition, "loading": scenario.loading, "damage": scenario.damage}
        for each in self.variations:
            yield names | {
                "section": scenario.section,
                "quantity": each.quantity,
                "beta": finite(self.beta),
                "low": each.means[0],
                "high": each.means[1],
                "beta_at_low": finite(each.betas[0]),
                "beta_at_high": finite(each.betas[1]),
            }


def indices(cases: Sequence[Case], means: Sequence[tuple[str, float]], correlations: Sequence[Correlation]) -> Array:
    """Return β by FORM for some cases of one scenario, and for each of some quantities with another mean.

    The loss is scaled to its mean, so an exponential stays one. K_us is shifted, and keeps its scatter.
    """
    values, first = cases[0].scenario.values, cases[0]
    changed = {
        "loss_factor": [mean / first.mean("m_red") if name == "m_red" else 1.0 for name, mean in means],
        "k_us_shift": [mean - first.mean("k_us") if name == "k_us" else 0.0 for name, mean in means],
        "k_uw": [mean if name == "k_uw" else first.mean("k_uw") for name, mean in means],
    }
    random = {name: each for name, each in values.items() if isinstance(each, Distribution)}
    constants: dict[str, Any] = {name: each for name, each in values.items() if name not in random}
    constants |= {name: np.tile(each, len(cases)) for name, each in changed.items()}
    constants["m_u"] = np.repeat([case.strength for case in cases], len(means))
    state = LimitState(parse(_MARGIN), random, constants, rows=len(cases) * len(means), correlations=correlations)
    return form(state).beta.reshape(len(cases), len(means))


def _intervals(case: Case, settings: Parametric) -> dict[str, tuple[float, float]]:
    found = {}
    for name in ("m_red", "k_us"):
        value, mean = case.scenario.values[name], case.mean(name)
        reach = CONSTANT_SPREAD * abs(mean)
        if isinstance(value, Distribution):
            reach = _CONFIDENCE * value.moments[1] / math.sqrt(settings.sample)
        if name == "k_us" and reach:
            found[name] = (float(mean - reach), float(mean + reach))
        elif name == "m_red" and mean > 0:
            found[name] = (max(float(mean - reach), 0.0), min(float(mean + reach), 1.0))
    return found | {"k_uw": (settings.k_uw_low, settings.k_uw_high)}


def _of_a_sum(case: SummedCase, settings: Parametric) -> VariedCase:
    """The losses and the moments of all flooding cases are scaled together, and the cases are summed again."""
    low, high, found = 1 - CONSTANT_SPREAD, 1 + CONSTANT_SPREAD, []
    if (loss := case.mean_loss) > 0:
        betas = case.varied(on_loss=low), case.varied(on_loss=high)
        found.append(Variation("m_red", (low * loss, high * loss), betas))
    if math.isfinite(k_us := case.mean_k_us):
        betas = case.varied(on_moment=low), case.varied(on_moment=high)
        found.append(Variation("k_us", (low * k_us, high * k_us), betas))
    ends = settings.k_uw_low, settings.k_uw_high
    found.append(Variation("k_uw", ends, (case.varied(k_uw=ends[0]), case.varied(k_uw=ends[1]))))
    return VariedCase(case, case.varied(), tuple(found))


def parametric_study(inputs: HullGirder, cases: Sequence[Case]) -> list[VariedCase]:
    """Return the study of every damaged case, in their order."""
    by_scenario: dict[int, list[Case]] = {}
    for case in (case for case in cases if case.scenario.damage is not None and not isinstance(case, SummedCase)):
        by_scenario.setdefault(id(case.scenario), []).append(case)
    varied = {id(case): _of_a_sum(case, inputs.parametric) for case in cases if isinstance(case, SummedCase)}
    for own in by_scenario.values():
        intervals = _intervals(own[0], inputs.parametric)
        means = [("", 0.0), *((name, end) for name, ends in intervals.items() for end in ends)]
        for case, (beta, *ends) in zip(own, indices(own, means, inputs.correlations).tolist(), strict=True):
            pairs = zip(ends[::2], ends[1::2], strict=True)
            variations = (Variation(name, intervals[name], pair) for name, pair in zip(intervals, pairs, strict=True))
            varied[id(case)] = VariedCase(case, beta, tuple(variations))
    return [varied[id(case)] for case in cases if id(case) in varied]
