"""The greatest sea in which a casualty keeps its target index, by heading and duration.

The greatest of n Rayleigh amplitudes of standard deviation s is Gumbel: m_w = a (c + G), where c = 2 ln n,
a = s / sqrt(c) and G is the standard Gumbel variable. So the reliability problem is solved for the greatest scale a
at a few values of c, and that serves every heading, period and duration.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.special import ndtr

from shiprel_core.arrays import Array
from shiprel_core.errors import AnalysisError
from shiprel_core.formatting import finite
from shiprel_core.mechanics.waves.long_term import FEWEST_CYCLES, unit_response
from shiprel_core.mechanics.waves.response import GRAVITY, ClosedForm
from shiprel_core.mechanics.waves.sea import Rao, Sailing
from shiprel_core.probability.distributions import Distribution, Gumbel
from shiprel_core.reliability.formula import parse
from shiprel_core.reliability.limit_state import LimitState
from shiprel_core.reliability.simulation.blocks import generator
from shiprel_core.schema.variables import Correlation

HEADINGS = tuple(range(180, -1, -15))  # degrees; 180 is head sea
DURATIONS = (3.0, 12.0, 24.0, 72.0, 168.0)  # h
PERIODS = np.arange(3, 20.01, 0.25)  # zero-crossing, s
STEEPEST = 0.125  # significant height over wave length
HIGHEST_SEA = 17.0  # m; the top of the North Atlantic table of Rec. 34 Rev.1
SHORTEST_STAY, LONGEST_STAY = 0.5, 2000.0  # h

# The steepest sea often governs, and lies between two of the periods at which the response is worked out.
_FINE_PERIODS = np.arange(100 * PERIODS[0], 100 * PERIODS[-1] + 1) / 100
_NODES = np.linspace(2 * np.log(FEWEST_CYCLES), 36, 31)  # of c
_SIMULATED = slice(None, None, 6)  # the nodes at which FORM is corrected
_MARGIN = "chi_u * (1 - m_red) * m_u - k_us * m_sw - chi_w * chi_nl * a * (c + m_w)"
_SAMPLES, _ITERATIONS, _SETTLED = 40_000, 200, 1e-5
_HOUR = 3600.0


def steepest_height(period: Array | float) -> Array:
    """Return the greatest significant height in m that a sea of this zero-crossing period can have."""
    return np.asarray(STEEPEST * GRAVITY * period**2 / (2 * np.pi))


@dataclass(frozen=True)
class Resistance:
    """The damaged hull in one sense of bending. `values` has all that its margin needs but the waves."""

    values: Mapping[str, Distribution | float]
    correlations: Sequence[Correlation]

    def scales(self, target: float, seed: int | None) -> Array:
        """Return the greatest scale a at each node of c, or 0 if there is none. With no seed it is FORM's."""
        scales, points = self._by_form(target)
        if seed is None:
            return scales
        # Importance sampling round the middle design point. Each sample fails at a scale of its own.
        centre = points[:, len(_NODES) // 2, None]
        half = generator(seed, "sea limits", 0).standard_normal((len(centre), _SAMPLES // 2))
        u = centre + np.hstack([half, -half])
        weights = np.exp((centre**2).sum() / 2 - (centre * u).sum(axis=0)) / _SAMPLES
        found = []
        for failing in self._failing_scales(u, _NODES[_SIMULATED, None]):
            order = failing.argsort()
            reached = np.searchsorted(weights[order].cumsum(), ndtr(-target))
            found.append(failing[order[min(reached, _SAMPLES - 1)]])
        if not all(found):
            return np.zeros(len(_NODES))
        shape = scales if scales.all() else 1 / _NODES
        return np.asarray(shape * np.interp(_NODES, _NODES[_SIMULATED], found / shape[_SIMULATED]))

    def _limit_state(self, scales: Array) -> LimitState:
        values = {**self.values, "m_w": Gumbel(0.0, 1.0)}
        random = {name: each for name, each in values.items() if isinstance(each, Distribution)}
        constants: dict[str, Any] = {name: each for name, each in values.items() if name not in random}
        constants |= {"a": scales, "c": _NODES}
        return LimitState(parse(_MARGIN), random, constants, rows=len(_NODES), correlations=self.correlations)

    def _failing_scales(self, u: Array, c: Array) -> Array:
        """Return the scale at which the hull breaks at each point of standard normal space."""
        state = self._limit_state(np.ones(len(_NODES)))
        x: dict[str, Any] = {**self.values, **dict(zip(state.names, state.physical(u), strict=True))}
        left = x["chi_u"] * (1 - x["m_red"]) * x["m_u"] - x["k_us"] * x["m_sw"]
        return np.asarray(np.maximum(left, 0) / np.maximum(x["chi_w"] * x["chi_nl"] * (c + x["m_w"]), 1e-12))

    def _by_form(self, target: float) -> tuple[Array, Array]:
        """Inverse FORM: the point at the target's distance from the origin at which the least scale breaks the hull."""
        u = np.zeros((len(self._limit_state(_NODES).names), len(_NODES)))
        for step in range(_ITERATIONS):
            scales = self._failing_scales(u, _NODES)
            _, gradient = self._limit_state(scales).value_and_gradient(u)
            aim = -target * gradient / np.maximum(np.linalg.norm(gradient, axis=0), 1e-300)
            if np.abs(aim - u).max() < _SETTLED:
                return scales, u
            u = aim if step < 10 else (u + aim) / 2
        raise AnalysisError("The search for the greatest sea did not settle.")


@dataclass(frozen=True)
class HeadingLimits:
    """For each duration, the greatest significant height in m and the period in s that sets it.

    A height is 0 if no sea is safe and infinite if every one is; the period is then NaN. `stay` is the longest time in
    h at the casualty's own significant height, likewise.
    """

    heading: float
    heights: Array
    periods: Array
    stay: float


@dataclass(frozen=True)
class SeaLimits:
    """The limits on each heading that the RAO covers. `reason` says why there are none."""

    hours: tuple[float, ...]
    headings: tuple[HeadingLimits, ...]
    reason: str = ""

    @property
    def heights(self) -> Array:
        """By heading and duration."""
        return np.array([each.heights for each in self.headings])

    def data(self) -> dict[str, Any]:
        """Return its entry in the JSON. A limit that does not exist is None, and `safe` says so."""
        return {
            "reason": self.reason or None,
            "heights": [
                {"heading": each.heading, "hours": hours, "safe": _safe(height)}
                | {"wave_height": finite(float(height)), "wave_period": finite(float(period))}
                for each in self.headings
                for hours, height, period in zip(self.hours, each.heights, each.periods, strict=True)
            ],
            "stays": [
                {"heading": each.heading, "safe": _safe(each.stay), "hours": finite(each.stay)}
                for each in self.headings
            ],
        }


def _safe(limit: float) -> str:
    return "never" if limit == 0 else "always" if np.isinf(limit) else "up to the limit"


def sea_limits(scales: Array, response: Rao | ClosedForm, sailing: Sailing, height: float, hours: float) -> SeaLimits:
    """Return the limits for the `scales` of a resistance, with the casualty's own significant height and duration."""
    durations = tuple(sorted({*DURATIONS, hours}))
    found, reason = [], ""
    for heading in HEADINGS:
        # Only an imported RAO can differ between the two sides of the ship.
        sides = {heading, -heading % 360} if isinstance(response, Rao) else {heading}
        on_course = sailing.model_copy(update={"headings": tuple(map(float, sides))})
        try:
            variances, rates, _ = unit_response(response, PERIODS, "tz", on_course)
        except AnalysisError as error:
            reason = str(error)
            continue
        deviations, hourly = np.sqrt(_refined(variances)), _refined(rates * _HOUR)
        heights, periods = np.transpose([_greatest_height(scales, deviations, hourly * each) for each in durations])
        found.append(HeadingLimits(heading, heights, periods, _longest_stay(scales, deviations, hourly, height)))
    return SeaLimits(durations, tuple(found), "" if found else reason)


def _refined(values: Array) -> Array:
    """Return at the fine periods what is known at `PERIODS`, along the last axis."""
    from scipy.interpolate import PchipInterpolator  # slow to import and seldom needed

    logarithms = np.log(np.maximum(values, 1e-30))
    return np.asarray(np.exp(PchipInterpolator(PERIODS, logarithms, axis=-1)(_FINE_PERIODS)))


def _borne(scales: Array, c: Array) -> Array:
    """Return the greatest standard deviation of the wave moment, a sqrt(c). 1 / a is all but linear in c."""
    return np.asarray(np.sqrt(c) / np.interp(c, _NODES, 1 / scales))


def _greatest_height(scales: Array, deviations: Array, cycles: Array) -> tuple[float, float]:
    if not scales.all():
        return 0.0, np.nan
    heights = _borne(scales, 2 * np.log(np.maximum(cycles, FEWEST_CYCLES))) / deviations
    heights = np.where(heights <= np.minimum(steepest_height(_FINE_PERIODS), HIGHEST_SEA), heights, np.inf).min(axis=0)
    worst = int(heights.argmin())
    return float(heights[worst]), float(_FINE_PERIODS[worst]) if np.isfinite(heights[worst]) else np.nan


def _longest_stay(scales: Array, deviations: Array, hourly: Array, height: float) -> float:
    if not scales.all():
        return 0.0
    c = np.linspace(_NODES[-1], _NODES[0], 300)
    allowed = np.interp(height * deviations, _borne(scales, c), c, left=np.inf, right=-np.inf)
    possible = min(height, float(steepest_height(PERIODS[-1]))) <= steepest_height(_FINE_PERIODS)
    hours = float((np.exp(allowed / 2) / hourly)[:, possible].min())
    return 0.0 if hours < SHORTEST_STAY else np.inf if hours > LONGEST_STAY else hours
