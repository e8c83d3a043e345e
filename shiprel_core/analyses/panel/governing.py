"""Which of a mode's load cases has the greatest usage, and which others may have a lower β.

Static loads are all but certain and the waves are not. So a case with less load, most of it from the waves, can be
the likelier one to fail.
"""

from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from shiprel_core.analyses.panel.settings import Uncertainties
from shiprel_core.arrays import Array, Flags
from shiprel_core.reliability.program import Program
from shiprel_core.reliability.sheet import Sheet

# Where a design point may lie, in standard deviations of the still water, and of the wave and its model factor each.
_STILL_WATER, _WAVES = np.array([(0, 0), (0.5, 0.7), (0.5, 1.5), (0.5, 3), (2, 0.5), (2, 2), (4, 1)]).T


class Screened(NamedTuple):
    """`candidates` are numbers of load cases. The first has the greatest nominal `usage`."""

    usage: float
    candidates: tuple[int, ...]


@lru_cache(maxsize=16)
def _trial_factors(uncertainties: Uncertainties) -> dict[str, Array]:
    """Return the factors on the loads, with a row for the nominal loads and one for each trial point."""
    places = {
        "f_s": (uncertainties.still_water, _STILL_WATER),
        "f_p": (uncertainties.pressure, _STILL_WATER),
        "f_w": (uncertainties.wave, _WAVES),
        "x_w": (uncertainties.wave_model, _WAVES),
        "x_s": (uncertainties.still_water_model, 0 * _WAVES),
        "x_sw": (uncertainties.nonlinear_model, 0 * _WAVES),
    }
    return {
        symbol: np.append(1.0, own.build().from_normal(normal) if own.cov else own.bias + 0 * normal)[:, None]
        for symbol, (own, normal) in places.items()
    }


def screened(
    sheet: Sheet, columns: Mapping[str, Array], sagging: Flags, counts: list[int], uncertainties: Uncertainties
) -> list[Screened]:
    """Screen several members at once. `columns` hold their load cases one after another, so many of each."""
    factors = _trial_factors(uncertainties)
    factors = factors | {"x_sw": np.where(sagging, factors["x_sw"], 1.0)}
    constants = {symbol: own[0] if own.min() == own.max() else own for symbol, own in columns.items()} | factors
    usages = Program(sheet.definitions["usage"], (), constants, sheet.definitions).value(())
    usages = np.broadcast_to(usages, (len(_WAVES) + 1, len(sagging)))
    return [
        Screened(float(own[0].max()), tuple(dict.fromkeys(own.argmax(axis=1).tolist())))
        for own in np.split(usages, np.cumsum(counts)[:-1], axis=1)
    ]
