"""What ShipRel registers of this kind: its inputs, its run and the data of a new one."""

from typing import Any

from shiprel_core.analyses.base import Kind, StudyHooks
from shiprel_core.analyses.event_system.inputs import EventSystem
from shiprel_core.analyses.event_system.run import run
from shiprel_core.analyses.system.numbers import system_metrics
from shiprel_core.analyses.system.study_hooks import margins, settled


def _new() -> dict[str, Any]:
    modes = [{"name": "Mode 1", "pf": 0.01}, {"name": "Mode 2", "beta": 3.0}]
    return {"kind": "event_system", "name": "Event system", "modes": modes}


def _metrics(system: EventSystem) -> tuple[str, ...]:
    most_lost = min(len(system.spare), system.max_lost or len(system.modes))
    return system_metrics(most_lost, spares=system.logic_key != "redundant", loaded=system.load is not None)


KIND = Kind(EventSystem, run, _new, StudyHooks(_metrics, margins=margins, settled=settled))
