"""One section of a flooded ship in one sense of bending: the probability of failure of each flooding case."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from shiprel_core.analyses.hull_girder.exposures import Exposure
from shiprel_core.analyses.hull_girder.flooded_curves import curves_of
from shiprel_core.analyses.hull_girder.inputs import HullGirder
from shiprel_core.analyses.hull_girder.steel_lost import Left
from shiprel_core.arrays import Array
from shiprel_core.mechanics.damage.flood_cases import FloodCase
from shiprel_core.mechanics.flotation.hull import Afloat
from shiprel_core.rules.ur_s11 import SENSES, Sense

_HEADROOM = 1.2  # the curves reach beyond the greatest moment, for the parametric study


class Bent:
    """`by_pair` and `by_case` have the probabilities of each strength condition. `moments` are in still water."""

    def __init__(
        self, inputs: HullGirder, exposure: Exposure, cases: Sequence[FloodCase], sense: Sense, section: str, left: Left
    ) -> None:
        self.sense, self.section, self.left = sense, section, left
        own = next(each for each in SENSES if (each != sense) == exposure.mirrored)
        self.moments = np.array([getattr(case, own if section == "intact" else f"zone_{own}") for case in cases])
        # Both accidents and both sections read the same curves.
        every = (case for each in exposure.flooding.cases.values() for case in each if isinstance(case.state, Afloat))
        self._greatest = _HEADROOM * max(1e-6, *(getattr(case, own) for case in every))
        self._loads, self._correlations = exposure.loads[sense], inputs.correlations
        self._strengths = inputs.strengths(sense)
        self.by_pair = {condition: self.pf(condition) for condition in self._strengths}
        self.by_case = {condition: left.pairs.mean_by_case(pf) for condition, pf in self.by_pair.items()}

    def pf(self, condition: str, on_loss: float = 1.0, on_moment: float = 1.0, k_uw: float | None = None) -> Array:
        """Return the probability of each pair, perhaps with factors on the losses and the moments, or another K_uw."""
        loads, left = self._loads, self.left
        if k_uw is not None:
            loads = replace(loads, variables=tuple((dict(loads.variables) | {"k_uw": k_uw}).items()))
        strengths = self._strengths[condition] * (1 - on_loss * left.loss) * left.by_heel
        curves = curves_of(loads, self._greatest, self._correlations)
        return curves.pf(on_moment * self.moments[left.pairs.cases], strengths)
