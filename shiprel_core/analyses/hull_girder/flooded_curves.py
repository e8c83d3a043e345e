"""The index of a flooded ship in one sense of bending, for any still-water moment and any ultimate moment.

It is integrated at a few moments and interpolated between them, so that each flooding case costs next to nothing.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.polynomial import chebyshev
from scipy.special import ndtr

from shiprel_core.analyses.hull_girder.cases import Scenario, solve
from shiprel_core.arrays import Array
from shiprel_core.errors import AnalysisError
from shiprel_core.probability.distributions import Distribution, Normal
from shiprel_core.probability.tabulated import Tabulated, needed_strength, product, total
from shiprel_core.schema.variables import Correlation

_SCORES = np.linspace(-8, 14, 111)
_CORRELATED = np.array([0.0, 1.5, 3, 4.5, 6])  # the scores at which FORM finds the effect of correlations
_KNOTS, _ROWS, _COARSE = 9, 129, 3
_APART = 100.0  # between the logarithms of two rows, so that one search serves for all


@dataclass(frozen=True)
class FloodedLoads:
    """The variables of the limit state, but for the loss of strength and the flooded ship's own moment.

    If the `intact` moment is given, K_us is a case's moment over that, and multiplies m_sw. If not, the still-water
    moment is the case's own, with a normal `scatter` in MNm.
    """

    variables: tuple[tuple[str, Distribution | float], ...]
    intact: float | None
    scatter: float

    def values(self, moment: float) -> dict[str, Distribution | float]:
        """Return the variables of a case with this still-water moment, at an intact section."""
        own = dict(self.variables) | {"m_red": 0.0}
        if self.intact is not None:
            return own | {"k_us": moment / self.intact}
        return own | {"k_us": 1.0, "m_sw": Normal(moment, self.scatter) if self.scatter else moment}


class FloodedCurves:
    """For still-water moments from 0 to `greatest`, in MNm."""

    def __init__(self, loads: FloodedLoads, greatest: float, correlations: tuple[Correlation, ...]) -> None:
        self._greatest = greatest
        of = {key: Tabulated.of(each) for key, each in loads.variables}
        waves = product(product(of["chi_w"], of["chi_nl"], _COARSE), of["m_w"], _COARSE)
        waves = product(product(of["k_uw"], of["psi"]), waves)
        knots, needed = chebyshev.chebpts2(_KNOTS), []
        for knot in knots.tolist():
            values = loads.values(greatest * (knot + 1) / 2)
            load = total(product(Tabulated.of(values["k_us"]), Tabulated.of(values["m_sw"])), waves, _COARSE)
            if load.values[-1] <= 0:
                needed.append(np.zeros(len(_SCORES)))
                continue
            curve = needed_strength(load, of["chi_u"], _COARSE)
            needed.append(curve.at(_SCORES - _shifts(values, curve, correlations)))
        fitted = chebyshev.chebval(np.linspace(-1, 1, _ROWS), chebyshev.chebfit(knots, needed, _KNOTS - 1)).T
        # Where a load may be negative the table ends near 0, and the polynomial wavers. Only the upper end is trusted.
        rising = np.minimum.accumulate(fitted[:, ::-1], axis=1)[:, ::-1]
        self._logarithms = np.log(np.clip(rising, 1e-9, 1e15))

    def pf(self, moments: Array, strengths: Array) -> Array:
        """Return the probability of failure of each still-water moment with its ultimate moment."""
        place = moments / self._greatest * (_ROWS - 1)
        row = np.minimum(place.astype(int), _ROWS - 2)
        table, wanted = self._logarithms, np.log(np.maximum(strengths, 1e-12))
        laid_out = (table + _APART * np.arange(_ROWS)[:, None]).ravel()
        scores = []
        for own in (row, row + 1):
            within = np.interp(wanted + _APART * own, laid_out, np.tile(_SCORES, _ROWS))
            scores.append(np.select([wanted < table[own, 0], wanted >= table[own, -1]], _SCORES[[0, -1]], within))
        return np.asarray(ndtr(-(scores[0] + (place - row) * (scores[1] - scores[0]))))


def _shifts(
    values: Mapping[str, Distribution | float], curve: Tabulated, correlations: Sequence[Correlation]
) -> Array | float:
    """Return what the correlations add to β at each score, by FORM with and without them."""
    random = {name for name, each in values.items() if isinstance(each, Distribution)}
    correlations = [each for each in correlations if each[2] and random.issuperset(each[:2])]
    if not correlations:
        return 0.0
    scenario = Scenario("", None, "intact", 1.0, values)
    strengths = {str(index): each for index, each in enumerate(curve.at(_CORRELATED).tolist())}
    tied, free = (
        np.array([case.form.beta for case in solve(scenario, strengths, own)], dtype=float)
        for own in (correlations, ())
    )
    known = np.isfinite(tied - free)
    if not known.any():
        raise AnalysisError("FORM finds no design point of the flooded ship. Leave the correlations out.")
    return np.asarray(np.interp(_SCORES, (_CORRELATED + tied - free)[known], (tied - free)[known]))


curves_of = lru_cache(maxsize=32)(FloodedCurves)
