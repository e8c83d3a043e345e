"""What ShipRel registers of this kind: its inputs, its run and the data of a new one."""

from typing import Any

from shiprel_core.analyses.base import Kind, StudyHooks
from shiprel_core.analyses.pillar.inputs import Pillar
from shiprel_core.analyses.pillar.run import pillar_figure, run
from shiprel_core.analyses.system.numbers import system_metrics
from shiprel_core.analyses.system.study_hooks import margins, settled_if_near
from shiprel_core.schema.assumed import starting_values
from shiprel_core.ship.steel import DENSITY


def _new() -> dict[str, Any]:
    data = {
        "kind": "pillar",
        "name": "Pillar",
        "section": "tube",
        "diameter": 168.3,
        "wall": 8.0,
        "length": 3000.0,
        "load": 400.0,
    }
    return data | {"assumed": starting_values(data, *data)}


def _area(pillar: Pillar) -> float:
    return pillar.workings()[0].value


_HOOKS = StudyHooks(
    metrics=lambda _: system_metrics(0),
    quantities={"area": _area, "weight": lambda pillar: DENSITY * _area(pillar) * pillar.length * 1e-9},
    corroding=lambda pillar: {(key,): -1 for key in (("wall",) if pillar.wall else ("width", "depth"))},
    figure=lambda pillar: pillar_figure(pillar, {}),
    margins=margins,
    settled=settled_if_near,
)
KIND = Kind(Pillar, run, _new, _HOOKS)
