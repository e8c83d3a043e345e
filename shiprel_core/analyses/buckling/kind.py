"""What ShipRel registers of this kind: its inputs, its run and the data of a new one."""

from typing import Any

import numpy as np

from shiprel_core.analyses.base import Kind, StudyHooks
from shiprel_core.analyses.buckling.inputs import Buckling
from shiprel_core.analyses.buckling.result import run
from shiprel_core.errors import Place
from shiprel_core.schema.assumed import starting_values
from shiprel_core.schema.random_variable import RandomVariable
from shiprel_core.ship.steel import DENSITY


def _new() -> dict[str, Any]:
    data: dict[str, Any] = {
        "kind": "buckling",
        "name": "Buckling",
        "span": 3.6,
        "spacing": 800.0,
        "thickness": 14.0,
        "profile": "HP 260x11",
        "grade": "AH32",
        "stress_x": 150.0,
    }
    return data | {"assumed": starting_values(data, *data) | {key: data[key] for key in ("profile", "grade")}}


def _weight(inputs: Buckling) -> float:
    """In kg, of a square metre of the panel, so that spacings can be compared. With a table it is the rows' mean."""
    panels = inputs.with_table(inputs.panel)
    return float(np.mean(panels.kilograms_per_metre / (panels["spacing"] / 1000)))


def _metrics(inputs: Buckling) -> tuple[str, ...]:
    return ("usage", "buckling_usage", *("beta", "pf", "reliability") * bool(inputs.random))


def _corroding(inputs: Buckling) -> dict[Place, int]:
    is_constant = not isinstance(inputs.corrosion, RandomVariable)
    return {("corrosion",): 1} if is_constant and ("corrosion",) not in inputs.unused() else {}


_HOOKS = StudyHooks(
    metrics=_metrics,
    quantities={"weight": _weight, "area": lambda inputs: 1e6 * _weight(inputs) / DENSITY},
    corroding=_corroding,
    cautions=lambda inputs: ["No design is checked by simulation."] * bool(inputs.random and not inputs.simulate),
)
KIND = Kind(Buckling, run, _new, _HOOKS)
