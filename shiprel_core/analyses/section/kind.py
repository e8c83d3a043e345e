"""What ShipRel registers of this kind: its inputs, its run and the data of a new one."""

from typing import Any

from shiprel_core.analyses.base import Kind
from shiprel_core.analyses.section.inputs import Section
from shiprel_core.analyses.section.run import run


def _new() -> dict[str, Any]:
    return {"kind": "section", "name": "Midship section", "source": "tanker"}


KIND = Kind(Section, run, _new)
