"""What ShipRel registers of this kind: its inputs, its run and the data of a new one."""

from typing import Any

from shiprel_core.analyses.base import Kind
from shiprel_core.analyses.limit_state.inputs import LimitStateInputs
from shiprel_core.analyses.limit_state.run import run
from shiprel_core.analyses.limit_state.study_hooks import HOOKS


def _new() -> dict[str, Any]:
    variables = {
        "R": {"distribution": "lognormal", "mean": 300.0, "cov": 0.1},
        "S": {"distribution": "gumbel", "mean": 150.0, "cov": 0.2},
    }
    return {"kind": "limit_state", "name": "Limit state", "g": "R - S", "variables": variables}


KIND = Kind(LimitStateInputs, run, _new, HOOKS)
