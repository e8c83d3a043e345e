"""What studies need of a limit state."""

from collections.abc import Mapping

import numpy as np
from scipy.special import ndtr

from shiprel_core.analyses.base import StudyHooks
from shiprel_core.analyses.limit_state.inputs import LimitStateInputs
from shiprel_core.arrays import Array
from shiprel_core.errors import Place
from shiprel_core.reliability.design_points import find_design_points
from shiprel_core.reliability.form import Status, form
from shiprel_core.reliability.undefined import may_be_undefined

_PROBED = 5
_VALUES_AT_ONCE = 500_000


def _batch(inputs: LimitStateInputs, columns: Mapping[Place, Array]) -> tuple[dict[str, Array], list[str]] | None:
    """FORM over arrays of constants. It follows one design point, so it gives up if a few probes find others."""
    if inputs.methods != ("form",) or any(place[0] != "variables" or len(place) != 2 for place in columns):
        return None
    constants = dict(zip((str(place[1]) for place in columns), np.broadcast_arrays(*columns.values()), strict=True))
    count, state = len(next(iter(constants.values()))), inputs.limit_state()
    if may_be_undefined(state) or not state.names:
        return None
    batches = [
        form(state.changed({name: values[rows] for name, values in constants.items()}, len(rows)))
        for rows in np.array_split(np.arange(count), 1 + count * len(state.program.slots) // _VALUES_AT_ONCE)
        if len(rows)
    ]
    beta, status = (np.concatenate([getattr(batch, key) for batch in batches]) for key in ("beta", "status"))
    for row in np.unique(np.linspace(0, count - 1, _PROBED).astype(int)):
        whole = find_design_points(state.changed({name: values[row] for name, values in constants.items()})).beta
        if not np.isclose(np.nan if whole is None else whole, beta[row], rtol=0, atol=1e-4, equal_nan=True):
            return None
    reasons = [
        f"FORM has no answer: {Status(each).message}." if each > Status.CERTAIN else "" for each in status.tolist()
    ]
    return {"beta": beta, "pf": ndtr(-beta), "reliability": ndtr(beta)}, reasons


def _cautions(inputs: LimitStateInputs) -> list[str]:
    simulated = set(inputs.methods) - {"fosm", "form", "sorm"}
    return [] if simulated else ["No design is checked by simulation; the method auto would check each."]


HOOKS = StudyHooks(metrics=lambda _: ("beta", "pf", "reliability"), batch=_batch, cautions=_cautions)
